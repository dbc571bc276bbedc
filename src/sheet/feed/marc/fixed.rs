//! The leader and field 008, in which each character's meaning depends on its position.

use std::ops::Range;

use super::field::Field;
use crate::{
    sheet::feed::tree::Element,
    text::{WordList, word_list},
    value::language,
};

static OTHER_FORMATS: WordList = word_list!("marc-codes", "other_formats");
static NO_LANGUAGES: WordList = word_list!("marc-codes", "no_languages");

const LEADER_LENGTH: usize = 24;
const GENERAL_LENGTH: usize = 40;
const LANGUAGE: Range<usize> = 35..38;

pub struct Fixed {
    leader: Vec<char>,
    /// Field 008.
    general: Vec<char>,
    /// The record's `type` attribute, in small letters.
    format: String,
}

/// The text's characters in lower case, with a space for each sign that catalogues use for a blank.
fn characters(text: &str) -> Vec<char> {
    let is_blank = |c: char| c.is_whitespace() || ['#', '^', '\\', '_', '*'].contains(&c);
    text.chars()
        .map(|c| {
            if is_blank(c) {
                ' '
            } else {
                c.to_ascii_lowercase()
            }
        })
        .collect()
}

/// Restores the positions in a leader or an 008. Each opens with `opening` digits, which may be
/// blank. Indenting the XML adds blanks there, and trimming removes them.
fn aligned(text: &str, length: usize, opening: usize) -> Vec<char> {
    let written = characters(text);
    if written.len() == length && !text.contains('\n') {
        return written;
    }
    let trimmed = characters(text.trim());
    match trimmed.iter().position(|c| *c != ' ') {
        Some(start) if trimmed[start].is_ascii_alphabetic() => {
            [&vec![' '; opening], &trimmed[start..]].concat()
        }
        _ => trimmed,
    }
}

impl Fixed {
    pub fn of(record: Element<'_>, fields: &[Field<'_>]) -> Self {
        let control = |tags: &[&str]| {
            fields
                .iter()
                .find(|field| tags.contains(&&*field.tag))
                .map(|field| field.element)
        };
        let read = |element: Option<Element<'_>>, length, opening| {
            let element = element
                .filter(|element| element.is_value())
                .inspect(|element| element.dismiss());
            aligned(
                element.map_or("", Element::text_as_written),
                length,
                opening,
            )
        };
        Self {
            leader: read(
                record.child("leader").or_else(|| control(&["LDR", "000"])),
                LEADER_LENGTH,
                5,
            ),
            general: read(control(&["008"]), GENERAL_LENGTH, 6),
            format: record.attribute("type").to_lowercase(),
        }
    }

    pub fn leader(&self, place: usize) -> char {
        self.leader.get(place).copied().unwrap_or(' ')
    }

    /// The name of the record's format, unless that is the bibliographic one.
    pub fn other_format(&self) -> Option<&'static str> {
        let mut names = OTHER_FORMATS
            .iter()
            .filter_map(|pair| Some(pair.split_once('=')?.1));
        OTHER_FORMATS
            .value_of(&self.leader(6).to_string())
            .or_else(|| names.find(|name| *name == self.format))
    }

    /// A part of the 008, filled up with blanks.
    pub fn general(&self, places: Range<usize>) -> String {
        places
            .map(|place| self.general.get(place).unwrap_or(&' '))
            .collect()
    }

    /// Whether the 008 has kept its runs of blanks. Its last two places may have been trimmed.
    fn is_whole(&self) -> bool {
        (LANGUAGE.end..=GENERAL_LENGTH).contains(&self.general.len())
    }

    /// One of the places 18 to 34 of the 008, whose meaning depends on the type of record.
    pub fn detail(&self, place: usize) -> char {
        if self.is_whole() {
            self.general[place]
        } else {
            ' '
        }
    }

    pub fn language(&self) -> Option<String> {
        const EARLIEST_START: usize = 16;
        let is_code = |code: &String| code.bytes().all(|byte| byte.is_ascii_lowercase());
        let in_place = Some(self.general(LANGUAGE)).filter(|code| self.is_whole() && is_code(code));
        if in_place.is_some() || self.general.len() == GENERAL_LENGTH {
            return in_place;
        }
        // Where blanks were lost or added, the code still stands before the last two places.
        let start = self
            .general
            .len()
            .checked_sub(5)
            .filter(|start| *start >= EARLIEST_START)?;
        Some(self.general(start..start + 3))
            .filter(|code| is_code(code) && language::parse(code).is_some())
    }

    /// The parts to report as not carried: a damaged 008, or a language code that names no
    /// language.
    pub fn left(&self) -> impl Iterator<Item = &'static str> {
        let is_damaged = !self.general.is_empty() && !self.is_whole();
        let says_no_language = self
            .language()
            .is_some_and(|code| code != "und" && NO_LANGUAGES.has(&code));
        [
            is_damaged.then_some("008"),
            says_no_language.then_some("008/35-37"),
        ]
        .into_iter()
        .flatten()
    }
}
