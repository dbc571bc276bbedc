//! What the workbook formats share: several sheets, one of which holds the records.

pub mod number_format;
pub mod package;
mod rows;
pub mod xml;

use super::{
    ReadError, ReadOptions, Reading, file_format::FileFormat, grid::Grid, layout,
    limits::ROWS_SEARCHED,
};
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

/// The sheets of a format that is read whole.
pub struct Tables {
    pub tabs: Vec<Tab>,
    pub grids: Vec<Grid>,
}

impl Workbook for Tables {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn grid(&mut self, tab: usize, most: usize) -> Result<Grid, ReadError> {
        Ok(if most == usize::MAX {
            std::mem::take(&mut self.grids[tab])
        } else {
            self.grids[tab].clone()
        })
    }
}

/// The choice of a sheet rests on this many filled rows from each of the first [`PREVIEW_TABS`]
/// sheets.
pub const PREVIEW_ROWS: usize = 2 * ROWS_SEARCHED;
pub const PREVIEW_TABS: usize = 100;

/// Chooses the sheet that was asked for, or else the likeliest. Also returns the names of other
/// sheets that look like records. The names of sheets that cannot be read are added to `damaged`.
fn choose(
    book: &mut dyn Workbook,
    wanted: Option<&str>,
    damaged: &mut Vec<String>,
) -> Result<(usize, Vec<String>), ReadError> {
    let tabs = book.tabs();
    if let Some(wanted) = wanted {
        let named = tabs.iter().position(|tab| tab.name == wanted);
        let found = named.or_else(|| {
            tabs.iter()
                .position(|tab| tab.name.trim().eq_ignore_ascii_case(wanted.trim()))
        });
        return found
            .map(|tab| (tab, Vec::new()))
            .ok_or_else(|| ReadError::NoSuchSheet {
                wanted: wanted.into(),
                present: series(
                    &tabs.iter().map(|tab| quote(&tab.name)).collect::<Vec<_>>(),
                    "and",
                ),
            });
    }
    match tabs.len() {
        0 => return Err(ReadError::Empty),
        1 => return Ok((0, Vec::new())),
        _ => {}
    }
    let mut scores = Vec::new();
    for index in 0..tabs.len().min(PREVIEW_TABS) {
        // A damaged sheet is no reason to refuse the others. If it is chosen after all, reading it
        // names the cause.
        let (preview, tab) = (book.grid(index, PREVIEW_ROWS), &book.tabs()[index]);
        damaged.extend(preview.is_err().then(|| tab.name.clone()));
        let grid = preview.unwrap_or_default();
        scores.push((layout::sheet_score(&tab.name, &grid), grid.lines.len() > 1));
    }
    let is_hidden = |index: usize| book.tabs()[index].hidden;
    // A hidden sheet is chosen only if no visible one holds anything.
    if (0..scores.len()).any(|index| !is_hidden(index) && scores[index].0 > 0.0) {
        (0..scores.len())
            .filter(|index| is_hidden(*index))
            .for_each(|index| scores[index].0 = 0.0);
    }
    let best = scores.iter().map(|(score, _)| *score).fold(0.0, f32::max);
    let chosen = scores
        .iter()
        .position(|(score, _)| *score >= 0.95 * best)
        .unwrap_or(0);
    let rivals = scores
        .iter()
        .enumerate()
        .filter(|(index, (score, has_rows))| {
            *index != chosen && *has_rows && *score >= 0.75 * best
        });
    Ok((
        chosen,
        rivals
            .map(|(index, _)| book.tabs()[index].name.clone())
            .collect(),
    ))
}

/// Reads the sheet that holds the records.
pub fn read(
    book: &mut dyn Workbook,
    format: FileFormat,
    options: &ReadOptions,
) -> Result<(Grid, Reading), ReadError> {
    let mut damaged = Vec::new();
    let (chosen, rivals) = choose(book, options.sheet.as_deref(), &mut damaged)?;
    let mut grid = book.grid(chosen, usize::MAX)?;
    let clash = rows::number_once(&mut grid)?;
    rows::fill_merged(&mut grid)?;
    let sheets: Vec<String> = book.tabs().iter().map(|tab| tab.name.clone()).collect();
    let mut doubts = Vec::new();
    if !rivals.is_empty() {
        let rivals = series(
            &rivals.iter().map(|name| quote(name)).collect::<Vec<_>>(),
            "and",
        );
        doubts.push(format!(
            "Only the sheet {} was checked. {rivals} may hold records too: choose another sheet to check it.",
            quote(&sheets[chosen])
        ));
    }
    doubts.extend(
        damaged
            .iter()
            .map(|name| format!("The sheet {} is damaged, so it was skipped.", quote(name))),
    );
    doubts.extend(clash.map(|row| {
        format!(
            "The workbook has two rows numbered {row}. Both were read, so some later rows are \
             numbered differently here."
        )
    }));
    doubts.extend(grid.strays_in_words());
    Ok((
        grid,
        Reading {
            sheet: Some(sheets[chosen].clone()),
            sheets,
            doubts,
            ..Reading::of(format)
        },
    ))
}
