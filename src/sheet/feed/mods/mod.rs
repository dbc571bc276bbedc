//! MODS records. Only a record's own children describe it: a `relatedItem` has titles and names of
//! its own.
//!
//! What is private is taken first, so every other reader looks only at what is still left.

mod children;
mod coded_date;
mod dates;
mod labelled;
mod languages;
mod links;
mod marks;
mod name_parts;
mod names;
mod origin;
mod plain;
mod private;
mod punctuation;
mod related;
mod rights;
mod roles;
mod subjects;
mod titles;
mod types;

pub use labelled::LABELLED;

use super::{rows::Rows, tree::Element};
use crate::text::{WordList, word_list};

static IDLE_WHEN_EMPTY: WordList = word_list!("mods-columns", "idle_when_empty");

/// A form's unused fields come out as empty elements, whose attributes are no loss.
fn dismiss_blanks(part: Element<'_>) {
    for leaf in part
        .all()
        .filter(|element| element.is_value() && !element.is_left() && !element.is_taken())
    {
        if leaf.attributes_left().all(|name| IDLE_WHEN_EMPTY.has(name)) {
            leaf.dismiss();
        }
    }
}

pub fn read(record: Element<'_>, rows: &mut Rows) {
    let is_own = labelled::take_mark(record);
    let private_values = private::take(record, is_own);
    if is_own {
        labelled::read(record, rows);
    }
    let (main_titles, item_link) = (titles::Main::of(record), links::of_item(record));
    let (marks_creator, mut has_met_origin) = (names::marks_creator(record), false);
    for element in record.children().filter(|element| !element.is_taken()) {
        match element.name() {
            "extension" | "recordInfo" | "part" => continue,
            "titleInfo" => titles::read(element, &main_titles, rows),
            "name" => names::read(element, marks_creator, rows),
            "subject" => subjects::read(element, rows),
            "language" => languages::read(element, rows),
            "accessCondition" => rights::read(element, rows),
            "relatedItem" => related::read(element, rows),
            "typeOfResource" => types::read(element, rows),
            "genre" if types::is_dcmi_genre(element) => types::read(element, rows),
            "originInfo" => {
                if !std::mem::replace(&mut has_met_origin, true) {
                    origin::read_dates(record, rows);
                }
                origin::read(element, rows);
            }
            "location" => {
                links::read(element, &item_link, rows);
                plain::read(element, record, rows);
            }
            _ => plain::read(element, record, rows),
        }
        dismiss_blanks(element);
    }
    origin::read_date_of_original(record, rows);
    for (header, text) in private_values {
        rows.put(&header, &text);
    }
}
