//! What the workbook formats share: several sheets, one of which holds the records.

pub mod number_format;
pub mod package;

use super::{ReadError, ReadOptions, Reading, formats::FileFormat, grid::Grid, layout};
use crate::text::wording::{quote, series};

/// One sheet of a workbook.
pub struct Tab {
    pub name: String,
    pub hidden: bool,
}

pub trait Workbook {
    fn tabs(&self) -> &[Tab];
    /// Reads a sheet, stopping after `most` filled rows.
    fn grid(&mut self, tab: usize, most: usize) -> Result<Grid, ReadError>;
}

/// How many filled rows of each sheet the choice rests on, and of how many sheets.
pub const PREVIEW_ROWS: usize = 2 * layout::ROWS_SEARCHED;
pub const PREVIEW_TABS: usize = 100;

/// The sheet that was asked for, or the likeliest; and the others that look like records too.
fn choose(book: &mut dyn Workbook, wanted: Option<&str>) -> Result<(usize, Vec<String>), ReadError> {
    let tabs = book.tabs();
    if let Some(wanted) = wanted {
        let named = tabs.iter().position(|tab| tab.name == wanted);
        let found = named.or_else(|| tabs.iter().position(|tab| tab.name.trim().eq_ignore_ascii_case(wanted.trim())));
        return found.map(|tab| (tab, Vec::new())).ok_or_else(|| ReadError::NoSuchSheet {
            wanted: wanted.into(),
            present: series(&tabs.iter().map(|tab| quote(&tab.name)).collect::<Vec<_>>(), "and"),
        });
    }
    match tabs.len() {
        0 => return Err(ReadError::Empty),
        1 => return Ok((0, Vec::new())),
        _ => {}
    }
    let mut scores = Vec::new();
    for index in 0..tabs.len().min(PREVIEW_TABS) {
        let grid = book.grid(index, PREVIEW_ROWS)?;
        let tab = &book.tabs()[index];
        scores.push((layout::sheet_score(&tab.name, tab.hidden, &grid), grid.lines.len() > 1));
    }
    let best = scores.iter().map(|(score, _)| *score).fold(0.0, f32::max);
    let chosen = scores.iter().position(|(score, _)| *score >= 0.95 * best).unwrap_or(0);
    let rivals = scores
        .iter()
        .enumerate()
        .filter(|(index, (score, has_rows))| *index != chosen && *has_rows && *score >= 0.75 * best);
    Ok((chosen, rivals.map(|(index, _)| book.tabs()[index].name.clone()).collect()))
}

/// Reads the sheet that holds the records.
pub fn read(book: &mut dyn Workbook, format: FileFormat, options: &ReadOptions) -> Result<(Grid, Reading), ReadError> {
    let (chosen, rivals) = choose(book, options.sheet.as_deref())?;
    let grid = book.grid(chosen, usize::MAX)?;
    let sheets: Vec<String> = book.tabs().iter().map(|tab| tab.name.clone()).collect();
    let mut doubts = Vec::new();
    if !rivals.is_empty() {
        let rivals = series(&rivals.iter().map(|name| quote(name)).collect::<Vec<_>>(), "and");
        doubts.push(format!(
            "Only the sheet {} was checked. {rivals} may hold records too: choose another sheet to check it.",
            quote(&sheets[chosen])
        ));
    }
    doubts.extend(grid.strays.iter().map(|(address, text)| {
        format!("Cell {address} holds {}, far outside the table. It was left out; move or delete it.", quote(text))
    }));
    Ok((grid, Reading { sheet: Some(sheets[chosen].clone()), sheets, doubts, ..Reading::of(format) }))
}
