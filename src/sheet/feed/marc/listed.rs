//! The fields that go into columns by the lists of `schemas/words/marc-columns.toml`.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::{
    field::Field,
    punctuation::{append, bare, joined, without_leading_mark},
    row::Row,
};
use crate::text::{WordList, word_list};

static ADDRESSES: WordList = word_list!("marc-columns", "addresses");
static TERMS: WordList = word_list!("marc-columns", "terms");
static NUMBERS: WordList = word_list!("marc-columns", "numbers");
static PHRASES: WordList = word_list!("marc-columns", "phrases");
static TITLES: WordList = word_list!("marc-columns", "titles");
static NOTES: WordList = word_list!("marc-columns", "notes");

/// How a field's subfields become values. The comments in `marc-columns.toml` explain each form.
#[derive(Clone, Copy)]
enum Form {
    Address,
    Term,
    Number,
    Phrase,
    Title,
    Note,
}

struct Mapping {
    /// The indicators that the field must have, where `*` fits any.
    indicators: &'static str,
    codes: &'static str,
    column: &'static str,
    form: Form,
}

fn mappings_by_tag() -> HashMap<&'static str, Vec<Mapping>> {
    let lists = [
        (&NOTES, Form::Note),
        (&TITLES, Form::Title),
        (&PHRASES, Form::Phrase),
        (&NUMBERS, Form::Number),
        (&TERMS, Form::Term),
        (&ADDRESSES, Form::Address),
    ];
    let mut by_tag: HashMap<_, Vec<_>> = HashMap::default();
    for (list, form) in lists {
        for (selector, column) in list.iter().filter_map(|entry| entry.split_once('=')) {
            let (tags, codes) = selector.rsplit_once(' ').unwrap_or_default();
            for tag in tags.split(' ') {
                let (tag, indicators) = tag.split_once('/').unwrap_or((tag, "**"));
                by_tag.entry(tag).or_default().push(Mapping {
                    indicators,
                    codes,
                    column,
                    form,
                });
            }
        }
    }
    by_tag
}

/// Takes a note together with its `$3`, which says which part of the item the note is true of.
pub fn take_note(field: &Field<'_>, codes: &str) -> String {
    let note = field.take(codes);
    let part = if note.is_empty() {
        String::new()
    } else {
        field.take("3")
    };
    match (bare(&part), without_leading_mark(&note)) {
        ("", note) => note.to_owned(),
        (part, note) => format!("{part}: {note}"),
    }
}

fn take_numbers(field: &Field<'_>, codes: &str) -> Vec<String> {
    let mut numbers: Vec<String> = Vec::new();
    for subfield in field.coded(codes) {
        match numbers.last_mut().filter(|_| subfield.code != 'a') {
            Some(number) => append(number, "", subfield.take()),
            None => numbers.push(subfield.take().to_owned()),
        }
    }
    numbers
}

fn mark_in_title(tag: &str, code: char) -> &'static str {
    match code {
        'b' if tag.starts_with('2') => " :",
        'd' | 'f' | 'g' | 'm' | 'r' => ",",
        _ => ".",
    }
}

fn apply(mapping: &Mapping, field: &Field<'_>, row: &mut Row<'_>) {
    let Mapping { codes, column, .. } = *mapping;
    match mapping.form {
        Form::Note => row.put(column, &take_note(field, codes)),
        Form::Title => row.put(
            column,
            bare(&joined(field.coded(codes), |code| {
                mark_in_title(&field.tag, code)
            })),
        ),
        Form::Phrase => row.put(column, bare(&take_note(field, codes))),
        Form::Number => take_numbers(field, codes)
            .iter()
            .for_each(|number| row.put(column, bare(number))),
        Form::Term => field
            .coded(codes)
            .for_each(|term| row.put(column, bare(term.take()))),
        Form::Address => {
            for subfield in field.coded(codes) {
                if let Some(address) = subfield.address() {
                    subfield.take();
                    row.put(column, address);
                }
            }
        }
    }
}

pub fn read(field: &Field<'_>, row: &mut Row<'_>) {
    static BY_TAG: LazyLock<HashMap<&str, Vec<Mapping>>> = LazyLock::new(mappings_by_tag);
    for mapping in BY_TAG.get(&*field.tag).into_iter().flatten() {
        if mapping
            .indicators
            .chars()
            .zip(field.indicators)
            .all(|(wanted, found)| wanted == '*' || wanted == found)
        {
            apply(mapping, field, row);
        }
    }
}

/// Reads field 852. An institution that is only a code, such as `DLC` or `MtHi`, is not published
/// as a name.
pub fn read_location(field: &Field<'_>, row: &mut Row<'_>) {
    let is_code = |text: &str| !text.contains(' ') && text.is_ascii();
    for institution in field
        .coded("a")
        .filter(|institution| !is_code(&institution.text))
    {
        row.put("Holding institution", bare(institution.take()));
    }
    read(field, row);
}
