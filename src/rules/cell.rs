//! The rules that need only one cell, in the order in which they run.
//!
//! Those that most cells skip are `#[inline(never)]`, which keeps [`check_cell`] small enough to be quick in a browser.

use super::{
    Cell, Notes, characters, dates, formats, garbled, languages, markup, names, presence, separators, shapes,
    spreadsheet, terms,
};
use crate::{bytes, profile::Kind, spelling::is_blank};

/// Whether the text has nothing in it for the rules about characters. Most of a sheet's bytes pass only through here.
fn is_ordinary(text: &str) -> bool {
    bytes::is_plain(text, [b'<', b'&', b'#'])
        && text.as_bytes().first() != Some(&b' ')
        && text.as_bytes().last() != Some(&b' ')
}

/// What this finds depends on the cell's text and kind alone, so it holds for every equal cell of the column.
pub(crate) fn check_cell(cell: &Cell<'_>, out: &mut Notes<'_>) {
    if !is_ordinary(cell.text) {
        if spreadsheet::check_formula_error(cell, out) {
            return;
        }
        // Garbled text holds no-break spaces and control characters that are really halves of letters.
        if !garbled::check(cell, out) {
            characters::check(cell, out);
        }
        markup::check(cell, out);
        if is_blank(cell.text) {
            return;
        }
    }
    spreadsheet::check_damage(cell, out);
    if presence::check_filled(cell, out) {
        return;
    }
    // Only a cell with two values of one length can hold a value twice.
    let (mut count, mut lengths, mut may_repeat) = (0, 0_u64, false);
    for value in cell.values() {
        let length = 1 << (value.len() % 64);
        (count, may_repeat, lengths) = (count + 1, may_repeat || lengths & length != 0, lengths | length);
        match cell.field.kind {
            Kind::Date => dates::check(cell, value, out),
            Kind::Type => formats::check_type(cell, value, out),
            Kind::MediaType => formats::check_media_type(cell, value, out),
            Kind::FileName => formats::check_file_name(cell, value, out),
            Kind::Language => languages::check(cell, value, out),
            Kind::Name => names::check(cell, value, out),
            _ => {}
        }
        shapes::check(cell, value, out);
        terms::check(cell, value, out);
    }
    if !cell.field.kind.is_prose() {
        separators::check(cell, count, may_repeat, out);
    }
}
