//! The pages of CONTENTdm's compound objects.
//!
//! Pages come just before their parent, whose file name ends in `.cpd`, but nothing marks where they begin and single
//! items can stand before them. So a row counts as a page only while it looks like one.

use std::collections::BTreeMap;

use super::Columns;
use crate::{
    profile::Profile,
    sheet::{Row, RowId, RowNumber, Sheet},
    text::{WordList, fold, is_blank, trim, word_list, words},
    value::file_name,
};

/// Each page, and its parent if it has one.
pub type Pages = BTreeMap<RowId, Option<RowId>>;

static PAGE_WORDS: WordList = word_list!("values", "page_titles");

fn is_page_title(title: &str) -> bool {
    let folded = fold(title);
    let is_numeral =
        |word: &str| word.bytes().all(|byte| b"ivxl".contains(&byte)) || word.starts_with(|c: char| c.is_ascii_digit());
    let is_page_word = |word: &str| PAGE_WORDS.has(word.trim_end_matches(|c: char| c.is_ascii_digit()));
    let words: Vec<&str> = words(&folded).collect();
    let numbered = matches!(words[..], [.., "page" | "p", number] | ["page", number, ..] if is_numeral(number));
    numbered || words.iter().all(|word| is_page_word(word) || is_numeral(word))
}

fn ends_with(name: &str, extension: &str) -> bool {
    file_name::extension(trim(name)).is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// `overruled` holds the rows of which the user has said whether they are pages.
pub fn find_pages(sheet: &Sheet, columns: &Columns, profile: &Profile, overruled: &BTreeMap<RowNumber, bool>) -> Pages {
    let mut pages = Pages::new();
    if columns.system_file_name.is_none() && overruled.is_empty() && sheet.reading.feed.is_none() {
        return pages;
    }
    let title_column = profile.mapped_to("title").and_then(|field| columns.holding(field).first().copied());
    let fullness = |row: Row<'_>| {
        row.cells().filter(|(column, text)| columns.of(*column).how != super::How::System && !is_blank(text)).count()
    };
    let mut parent: Option<(RowId, usize)> = None;
    for id in sheet.rows().rev() {
        let row = sheet.row(id);
        let file = columns.system_file_name.map_or("", |column| row.text(column));
        let looks_like_page = |(parent, parent_fullness): (RowId, usize)| {
            let titled_so = title_column.is_some_and(|column| {
                is_page_title(row.text(column)) || trim(row.text(column)) == trim(sheet.text(parent, column))
            });
            titled_so || fullness(row) * 2 <= parent_fullness
        };
        let is_parent = ends_with(file, "cpd");
        let seems = !is_parent && (ends_with(file, "pdfpage") || parent.is_some_and(looks_like_page));
        if overruled.get(&sheet.number(id)).copied().or(sheet.marked_as_page(id)).unwrap_or(seems) {
            pages.insert(id, parent.map(|(parent, _)| parent));
        } else {
            parent = is_parent.then(|| (id, fullness(row)));
        }
    }
    pages
}
