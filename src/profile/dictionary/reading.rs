//! Finding the dictionary in a file: a table, or the text that copying one out of a PDF or a web
//! page leaves.

use super::{Dictionary, Role};
use crate::{
    sheet::{self, MAX_COLUMNS, ReadOptions, RowNumber, Sheet},
    text::{Error, wording::number},
};

/// How many rows above the first guess at the headings are tried, and how many sheets of a
/// workbook.
const MOST_TRIED: usize = 10;

/// The headings, and each entry with the line where it starts.
type Table = (Vec<String>, Vec<(u32, Vec<String>)>);

/// A small table for each field, with a heading and its value on each line.
fn from_blocks(text: &str) -> Option<Table> {
    let pairs = || {
        text.lines()
            .zip(1..)
            .filter_map(|(line, number)| Some((number, line.split_once('\t')?)))
    };
    let opens = |heading: &str| Role::of_heading(heading) == Some(Role::Name);
    pairs()
        .filter(|(_, (heading, value))| opens(heading) && !value.contains('\t'))
        .nth(1)?;
    let (mut headings, mut entries): (Vec<String>, Vec<(u32, Vec<String>)>) = Default::default();
    for (number, (heading, value)) in pairs() {
        if opens(heading) {
            entries.push((number, Vec::new()));
        }
        if entries.len() == 1 && !headings.iter().any(|known| known == heading) {
            headings.push(heading.to_owned());
        }
        if let Some(((_, cells), index)) = entries
            .last_mut()
            .zip(headings.iter().position(|known| known == heading))
        {
            cells.resize(cells.len().max(index + 1), String::new());
            if cells[index].is_empty() {
                cells[index] = value.to_owned();
            }
        }
    }
    Some((headings, entries))
}

/// A cell on each line, closed by a bar; a bar before it starts a row.
fn from_bars(text: &str) -> Option<Table> {
    let lines = || {
        text.lines()
            .map(str::trim)
            .zip(1..)
            .filter(|(line, _)| !line.is_empty())
    };
    if !lines().all(|(line, _)| line.ends_with('|'))
        || lines().all(|(line, _)| line.starts_with('|'))
    {
        return None;
    }
    let mut rows: Vec<(u32, Vec<String>)> = Vec::new();
    for (line, number) in lines() {
        if line.len() > 1 && line.starts_with('|') {
            rows.push((number, Vec::new()));
        }
        rows.last_mut()?
            .1
            .push(line.trim_matches(['|', ' ']).to_owned());
    }
    let (_, headings) = (!rows.is_empty()).then(|| rows.remove(0))?;
    Some((headings, rows))
}

/// The sheet with a row for each field, and the same with a column for each.
fn both_ways(sheet: &Sheet) -> [Dictionary; 2] {
    let cells = |row| {
        sheet
            .columns()
            .map(|column| sheet.text(row, column).to_owned())
            .collect::<Vec<_>>()
    };
    let rows = sheet
        .rows()
        .map(|row| (sheet.number(row).0, cells(row)))
        .filter(|(_, cells)| cells != sheet.header());
    let upright = Dictionary {
        may_have_broken_rows: true,
        ..Dictionary::new(sheet.header().to_vec(), rows.collect())
    };
    let turned = upright.turned();
    [upright, turned]
}

/// A dictionary's entries look more like column names than its own headings do, so the reader's
/// guess is only one of those that are tried. The likeliest wins.
fn from_sheet(bytes: Vec<u8>) -> Result<Dictionary, Error> {
    let read = |sheet: Option<&String>, header_row: Option<RowNumber>| {
        let options = ReadOptions {
            sheet: sheet.cloned(),
            header_row,
            keep_all_rows: true,
            ..ReadOptions::default()
        };
        sheet::read(bytes.clone(), &options)
    };
    let first = read(None, None)?;
    let others = first
        .reading
        .sheets
        .iter()
        .filter(|name| first.reading.sheet.as_ref() != Some(name));
    let others: Vec<Sheet> = others
        .take(MOST_TRIED)
        .filter_map(|name| read(Some(name), None).ok())
        .collect();
    let mut candidates = Vec::new();
    for sheet in [first]
        .iter()
        .chain(&others)
        .filter(|sheet| sheet.rows_read() <= MAX_COLUMNS)
    {
        let above = sheet.reading.set_aside.iter().take(MOST_TRIED);
        candidates.extend(both_ways(sheet));
        for other in
            above.filter_map(|aside| read(sheet.reading.sheet.as_ref(), Some(aside.row)).ok())
        {
            candidates.extend(both_ways(&other));
        }
    }
    candidates
        .into_iter()
        .rev()
        .max_by_key(Dictionary::likelihood)
        .ok_or_else(too_long)
}

fn too_long() -> Error {
    format!(
        "It has more than {} entries, which is too many for a data dictionary.",
        number(MAX_COLUMNS)
    )
    .into()
}

pub(super) fn read(bytes: Vec<u8>) -> Result<Dictionary, Error> {
    let text = sheet::decode_text(bytes.clone()).ok();
    match text.and_then(|text| from_blocks(&text).or_else(|| from_bars(&text))) {
        Some((headings, rows)) if rows.len().max(headings.len()) > MAX_COLUMNS => Err(too_long()),
        Some((headings, rows)) => Ok(Dictionary::new(headings, rows)),
        None => from_sheet(bytes),
    }
}
