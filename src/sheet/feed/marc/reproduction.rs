//! Field 533: who made the copy that is at hand, and when. The rest of the record describes the
//! original.

use super::{field::Field, listed::take_note, punctuation::bare, row::Row, transcribed_dates};
use crate::text::{WordList, word_list};

static DIGITAL: WordList = word_list!("marc-codes", "digital_reproductions");

pub fn read(field: &Field<'_>, row: &mut Row<'_>) {
    let is_digital = field
        .coded("a")
        .any(|kind| DIGITAL.occurs_in(&kind.text.to_lowercase()));
    // An agency that is named without a place or date is the library itself. With those, it is just
    // as often a vendor.
    if (is_digital || !field.has("a")) && field.has("c") && !field.has("bdefmn3") {
        field.take("a");
        return field
            .coded("c")
            .for_each(|agency| row.put("Contributing institution", bare(agency.take())));
    }
    for subfield in field.coded("d").filter(|_| is_digital) {
        let date = transcribed_dates::read(bare(&subfield.text)).date;
        row.put("Date digitized", &date.unwrap_or_default());
    }
    row.put("Reproduction details", &take_note(field, "abcdefmn"));
}
