//! Reads a file into a sheet. The reader of its format gives a grid of cells. Then the header is
//! found in that grid, and the rows that are not records are set aside.

use std::io::BufRead;

use super::{
    Sheet, aside, delimited,
    error::ReadError,
    formats::{self, READERS},
    grid::Grid,
    layout,
    limits::{MAX_FILE_BYTES, MAX_ROWS},
    reading::{Aside, ReadOptions, Reading, SetAside},
    sniff::{self, Content},
    workbook::xml::other_encoding,
};

/// Reads a file of any supported format.
pub fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Sheet, ReadError> {
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    let reader = {
        let content = Content::of(&bytes)?;
        READERS
            .iter()
            .find(|reader| (reader.recognises)(&content))
            .ok_or(ReadError::NotASpreadsheet("a ZIP archive"))?
    };
    let (grid, reading) = (reader.read)(bytes, options)?;
    lay_out(grid, reading, options)
}

/// Reads delimited text in UTF-8 just as [`read`] would, and hands the bytes of any other file
/// back. It calls no other format's reader, so the site can put off loading those until they are
/// needed.
pub fn read_if_utf_8(
    bytes: Vec<u8>,
    options: &ReadOptions,
) -> Result<Result<Sheet, ReadError>, Vec<u8>> {
    if bytes.len() as u64 > MAX_FILE_BYTES
        || options.encoding.is_some()
        || !sniff::is_plain_text(&bytes)
    {
        return Err(bytes);
    }
    let read = formats::text::read_decoded(delimited::plain_utf_8(bytes)?, options);
    Ok(read.and_then(|(grid, reading)| lay_out(grid, reading, options)))
}

/// Reads XML in UTF-8 just as [`read`] would, but as a stream, so that it can be of any size.
/// Returns `None` for any other file.
pub fn read_if_xml(
    source: &mut impl BufRead,
    options: &ReadOptions,
) -> Option<Result<Sheet, ReadError>> {
    let start = source.fill_buf().ok()?;
    if options.encoding.is_some()
        || options.earlier_xml
        || !sniff::is_xml(start)
        || other_encoding(start).is_some()
    {
        return None;
    }
    Some(
        formats::xml::read_stream(source)?
            .and_then(|(grid, reading)| lay_out(grid, reading, options)),
    )
}

/// The text of a file in whatever encoding it has.
pub fn decode_text(bytes: Vec<u8>) -> Result<String, ReadError> {
    Ok(delimited::decode(bytes, None)?.text)
}

fn lay_out(
    mut grid: Grid,
    mut reading: Reading,
    options: &ReadOptions,
) -> Result<Sheet, ReadError> {
    if grid
        .lines
        .first()
        .is_none_or(|line| grid.spans(line).is_empty())
    {
        return Err(ReadError::Empty);
    }
    let header_line = match options.header_row {
        _ if reading.feed.is_some() => 0,
        Some(row) => grid
            .lines
            .iter()
            .position(|line| line.number == row)
            .ok_or(ReadError::NoSuchHeaderRow(row.0))?,
        None => layout::header_line(&grid),
    };
    reading.header_row = grid.lines[header_line].number;
    let header: Vec<String> = grid
        .cells(&grid.lines[header_line])
        .map(str::to_owned)
        .collect();
    let mut lines = std::mem::take(&mut grid.lines);
    lines.remove(header_line);
    let (mut records, mut width) = (0, 0);
    for index in 0..lines.len() {
        let (line, next) = (&lines[index], lines.get(index + 1));
        let reason = match line.number < reading.header_row {
            true => Some(Aside::AboveHeader),
            false if options.keep_all_rows || reading.feed.is_some() => None,
            false if aside::repeats_header(&grid, line, &header) => Some(Aside::RepeatedHeader),
            false if records == 0 => aside::of_first_row(&grid, line, next, &header),
            false => None,
        };
        if let Some(reason) = reason {
            reading.set_aside.push(SetAside {
                row: line.number,
                reason,
            });
            lines[index].deleted = true;
        } else {
            (records, width) = (records + 1, width.max(grid.spans(line).len()));
        }
    }
    if records > MAX_ROWS {
        return Err(ReadError::TooManyRows);
    }
    grid.lines = lines;
    Ok(Sheet::new(grid, header, width, reading))
}
