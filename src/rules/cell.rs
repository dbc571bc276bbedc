//! The rules that need only one cell, in the order in which they run.

use super::{
    Cell, Notes, characters, dates, formats, garbled, languages, markup, names, presence, separators, shapes,
    spreadsheet, terms,
};
use crate::{profile::Kind, spelling::is_blank};

/// Whether the text is printable ASCII with nothing in it for the character rules. Free of branches, so that it is
/// vectorised: most of a sheet's bytes pass only through here.
#[inline]
fn is_ordinary(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_odd = |byte: u8| !(b' '..=b'~').contains(&byte) | (byte == b'<') | (byte == b'&') | (byte == b'#');
    let Some((first, rest)) = bytes.split_first() else { return true };
    let odd = bytes.iter().zip(rest).fold(false, |odd, (a, b)| odd | is_odd(*b) | ((*a == b' ') & (*b == b' ')));
    !(odd || is_odd(*first) || *first == b' ' || text.ends_with(' '))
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
    let mut count = 0;
    for value in cell.values() {
        count += 1;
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
        separators::check(cell, count, out);
    }
}
