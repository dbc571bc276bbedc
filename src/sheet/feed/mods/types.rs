//! `typeOfResource`, whose values have names of their own for the DCMI types.

use super::marks::{Marked, take_authority};
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{WordList, word_list},
    value::dcmi_type,
};

static TYPES: WordList = word_list!("mods-columns", "types");
static TYPE_LISTS: WordList = word_list!("mods-columns", "type_lists");

const COLUMN: &str = "dc:type";

pub fn is_dcmi_genre(genre: Element<'_>) -> bool {
    TYPE_LISTS.has_in_any_case(&genre.peek("authority"))
        && dcmi_type::parse(&genre.text()).is_some()
}

pub fn read(element: Element<'_>, rows: &mut Rows) {
    if element
        .attribute_if("collection", |flag| flag == "yes")
        .is_some()
    {
        rows.put_once(COLUMN, "Collection");
        if element.text() == "mixed material" {
            element.take();
        }
    }
    if !element.is_left() {
        return;
    }
    let text = element.take();
    let named = dcmi_type::parse(&text);
    let mapped = TYPES.value_of(&text).or_else(|| {
        TYPES
            .value_of(&text.to_lowercase())
            .filter(|_| named.is_none())
    });
    let mut value = Marked {
        text: mapped.map_or(text, Into::into),
        ..Marked::default()
    };
    // The address of "cartographic" is not that of Image.
    if mapped.is_none() || mapped == named {
        value.take_address(element, "valueURI");
    }
    if mapped.or(named).is_some() {
        take_authority(element);
    } else {
        value.language = element.language();
    }
    value.put_once(COLUMN, rows);
}
