//! Putting a workbook's rows in order, and filling the cells that a merge covers.

use crate::{
    sheet::{
        ReadError, RowNumber,
        grid::{Grid, Merge},
        limits::MAX_CELLS,
    },
    text::CompactSort,
};

/// Copies the cells of `other` into `line`. Returns false, and copies nothing, if both fill the
/// same column.
fn take_in(grid: &mut Grid, line: usize, other: usize) -> Result<bool, ReadError> {
    let columns = 0..grid.spans(&grid.lines[other]).len();
    let filled: Vec<usize> = columns
        .filter(|column| !grid.span(other, *column).range().is_empty())
        .collect();
    if filled
        .iter()
        .any(|column| !grid.span(line, *column).range().is_empty())
    {
        return Ok(false);
    }
    filled
        .into_iter()
        .rev()
        .try_for_each(|column| grid.fill(line, column, grid.span(other, column)))?;
    Ok(true)
}

/// Makes the row numbers unique, because a fix names its row by number. A row that is written in
/// two pieces is joined. If two rows with one number overlap, the second takes the next number.
/// Returns the first number for which that happened.
pub(super) fn number_once(grid: &mut Grid) -> Result<Option<RowNumber>, ReadError> {
    if grid.lines.is_sorted_by(|a, b| a.number < b.number) {
        return Ok(None);
    }
    grid.lines.compact_sort_by_key(|line| line.number);
    let (mut kept, mut clash, mut last_written) = (0_usize, None, None);
    for index in 0..grid.lines.len() {
        let written = grid.lines[index].number;
        if last_written.replace(written) == Some(written) && take_in(grid, kept - 1, index)? {
            continue;
        }
        grid.lines[kept] = grid.lines[index];
        if let Some(before) = kept
            .checked_sub(1)
            .map(|before| grid.lines[before].number)
            .filter(|before| *before >= written)
        {
            clash.get_or_insert(written);
            grid.lines[kept].number =
                RowNumber(before.0.checked_add(1).ok_or(ReadError::TooManyRows)?);
        }
        kept += 1;
    }
    grid.lines.truncate(kept);
    Ok(clash)
}

/// Copies a cell that is merged downwards into each row that it covers. A row that holds nothing
/// else stays empty.
pub(super) fn fill_merged(grid: &mut Grid) -> Result<(), ReadError> {
    let mut covered = 0;
    for Merge {
        column,
        first_row,
        last_row,
    } in std::mem::take(&mut grid.merges)
    {
        let mut lines = grid.lines_in(first_row, last_row);
        covered += lines.len();
        if covered > MAX_CELLS {
            return Err(ReadError::TooManyCells);
        }
        let top = lines
            .next()
            .filter(|top| grid.lines[*top].number.0 == first_row)
            .map(|top| grid.span(top, column));
        let Some(span) = top.filter(|span| !span.range().is_empty()) else {
            continue;
        };
        for line in lines {
            if grid.span(line, column).range().is_empty() {
                grid.fill(line, column, span)?;
            }
        }
    }
    Ok(())
}
