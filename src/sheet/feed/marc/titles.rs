//! The title, and the titles of series.

use super::{
    field::Field,
    punctuation::{Brackets, append, bare, without_leading_mark},
    row::Row,
};

/// Some catalogues put `<<` and `>>` around an article that sorting skips.
fn without_sorting_marks(title: &str) -> String {
    match title
        .strip_prefix("<<")
        .and_then(|rest| rest.split_once(">>"))
    {
        Some((article, rest)) => format!("{article}{rest}"),
        None => title.to_owned(),
    }
}

/// The mark at the end of a subfield, spaced as it is between two parts of a title.
fn closing_mark(text: &str) -> &'static str {
    let marks = [" :", " ;", " =", ",", "."];
    marks
        .into_iter()
        .find(|mark| text.ends_with(mark.trim_start()))
        .unwrap_or_default()
}

pub fn read_title(field: &Field<'_>, row: &mut Row<'_>) {
    let (mut title, mut previous, mut held_mark) = (String::new(), ' ', "");
    for subfield in field.coded("abcfghknps") {
        // The medium and the statement of responsibility are no part of the title, but the mark
        // after them is.
        if matches!(subfield.code, 'c' | 'h') {
            held_mark = closing_mark(&subfield.text);
            continue;
        }
        if !held_mark.is_empty() && !title.is_empty() || title.ends_with(" /") {
            title.truncate(without_leading_mark(&title).len());
            title.push_str(if title.ends_with('.') && held_mark == "." {
                ""
            } else {
                held_mark
            });
        }
        let mark = match (previous, subfield.code) {
            (_, 'b' | 'k') => " :",
            ('n', 'p') | (_, 'f' | 'g') => ",",
            _ => ".",
        };
        append(&mut title, mark, subfield.take());
        (previous, held_mark) = (subfield.code, "");
    }
    // Most hubs allow one title. In simple Dublin Core, an alternative one is a title too.
    let column = if field.is_other_script && row.has("dc:title") {
        "dcterms:alternative"
    } else {
        "dc:title"
    };
    // A bracket may close in the statement of responsibility.
    row.put(
        column,
        &without_sorting_marks(&Brackets::default().balanced(&title)),
    );
}

/// Reads a series title. Its number is put after a comma, because ISBD's semicolon would make it a
/// value of its own.
pub fn read_series(field: &Field<'_>, row: &mut Row<'_>) {
    let mut series = String::new();
    for subfield in field.coded(if field.tag.starts_with('4') {
        "anpv"
    } else {
        "abcdfgklnpqstv"
    }) {
        if subfield.code == 'v' {
            series.truncate(without_leading_mark(&series).len());
            series.push_str(if series.is_empty() { "" } else { "," });
        }
        append(
            &mut series,
            if "cdq".contains(subfield.code) {
                ","
            } else {
                "."
            },
            subfield.take(),
        );
    }
    row.put("dcterms:isPartOf", &without_sorting_marks(bare(&series)));
}
