//! MARC 21 Bibliographic records. `schemas/words/marc-columns.toml` has the fields that need no
//! assembling.

mod coded_dates;
mod field;
mod fixed;
mod imprint;
mod languages;
mod links;
mod listed;
mod names;
mod privacy;
mod punctuation;
mod reproduction;
mod roles;
mod row;
mod subjects;
mod titles;
mod transcribed_dates;
mod types;

use self::{field::Field, fixed::Fixed, row::Row};
use super::{rows::Rows, tree::Element};
use crate::text::CompactSort;

/// Reads a record into the current row. What no column takes is reported to `left` by its tag and
/// subfield, because all MARC fields have the same element name.
pub fn read(record: Element<'_>, rows: &mut Rows, mut left: impl FnMut(&str)) {
    let mut fields: Vec<Field<'_>> = record.children().filter_map(Field::of).collect();
    // The 880 fields are read last, because each depends on what its romanised field has given.
    fields.compact_sort_by_key(|field| field.is_other_script);
    let (fixed, mut row) = (Fixed::of(record, &fields), Row::new(rows));
    for field in fields.iter().filter(|field| field.tag == "001") {
        row.put("Control number", &field.element.take());
    }
    if let Some(kind) = fixed.other_format() {
        // The same tags mean other things there: an authority record's 100 is no creator.
        row.put("MARC format", kind);
        left(&format!("MARC {kind} records, which describe no item"));
        return record.dismiss();
    }
    let public = privacy::set_aside(&fields, &mut row);
    read_description(&public, &fixed, &mut row);
    fixed.left().for_each(&mut left);
    fields
        .iter()
        .for_each(|field| field.name_what_is_left(&mut left));
}

fn read_description(fields: &[&Field<'_>], fixed: &Fixed, row: &mut Row<'_>) {
    let (mut names, mut imprint) = (names::Names::default(), imprint::Imprint::default());
    for field in fields {
        match &*field.tag {
            "100" | "110" | "111" | "700" | "710" | "711" | "720" => names.read(field, row),
            "245" => titles::read_title(field, row),
            "260" | "264" => imprint.read(field, row),
            "440" | "490" | "800" | "810" | "811" | "830" => titles::read_series(field, row),
            "533" => reproduction::read(field, row),
            "600" | "610" | "611" | "630" | "647" | "648" | "650" | "651" | "654" | "655"
            | "656" | "657" | "688" | "690" | "691" => subjects::read_heading(field, row),
            "662" | "752" => subjects::read_place(field, row),
            "852" => listed::read_location(field, row),
            _ => listed::read(field, row),
        }
    }
    links::read(fields, row);
    imprint.put_dates(coded_dates::read(fields, fixed), row);
    languages::read(fields, fixed, row);
    types::read(fields, fixed, row);
    if fixed.leader(5) == 'd' {
        row.put("Record status", "deleted");
    }
}
