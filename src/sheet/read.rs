//! From bytes to a sheet: each format's reader gives a grid, and the layout makes a table of it.

use std::sync::Arc;

use super::{
    Sheet,
    delimited::{self, Dialect},
    dialect,
    encoding::{self, Decoded},
    error::{MAX_FILE_BYTES, MAX_ROWS, ReadError},
    grid::Grid,
    layout,
    ods::Ods,
    package::Package,
    reading::{Aside, FileFormat, ReadOptions, Reading, SetAside},
    sniff::{self, Container},
    workbook::{self, Workbook},
    xls::Xls,
    xlsx::Xlsx,
};
use crate::{
    spelling::is_blank,
    wording::{quote, series},
};

/// Reads a file of any supported format.
pub fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Sheet, ReadError> {
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    let (grid, reading) = match sniff::container(&bytes)? {
        Container::Text => read_text(encoding::decode(bytes, options.encoding.as_deref())?, options)?,
        Container::Compound => read_workbook(&mut Xls::open(&bytes)?, FileFormat::Xls, options)?,
        Container::Zip => {
            let mut package = Package::open(&bytes)?;
            match zip_format(&mut package)? {
                FileFormat::Ods => read_workbook(&mut Ods::open(package)?, FileFormat::Ods, options)?,
                format => read_workbook(&mut Xlsx::open(package)?, format, options)?,
            }
        }
    };
    lay_out(grid, reading, options)
}

/// Reads what is plainly text in UTF-8 just as [`read`] would, and gives any other file back. It reaches no other
/// format's reader, so the site can fetch those when they are needed.
pub fn read_if_utf_8(bytes: Vec<u8>, options: &ReadOptions) -> Result<Result<Sheet, ReadError>, Vec<u8>> {
    let is_text = bytes.len() as u64 <= MAX_FILE_BYTES && matches!(sniff::container(&bytes), Ok(Container::Text));
    if !is_text || options.encoding.is_some() {
        return Err(bytes);
    }
    let read = read_text(encoding::plain_utf_8(bytes)?, options);
    Ok(read.and_then(|(grid, reading)| lay_out(grid, reading, options)))
}

/// The text of a file in whatever encoding it has.
pub fn decode_text(bytes: Vec<u8>) -> Result<String, ReadError> {
    Ok(encoding::decode(bytes, None)?.text)
}

const PLAIN_ZIP: ReadError = ReadError::NotASpreadsheet("a ZIP archive");

/// The files in a ZIP archive, or `None` if the bytes are a document of their own.
pub fn as_archive(bytes: &[u8]) -> Option<Package<'_>> {
    let Ok(Container::Zip) = sniff::container(bytes) else { return None };
    let mut package = Package::open(bytes).ok()?;
    (zip_format(&mut package) == Err(PLAIN_ZIP)).then_some(package)
}

fn zip_format(package: &mut Package<'_>) -> Result<FileFormat, ReadError> {
    if let Some(index) = package.find("mimetype") {
        let is_sheet = String::from_utf8_lossy(&package.bytes(index, 1024)?).contains("spreadsheet");
        return if is_sheet {
            Ok(FileFormat::Ods)
        } else {
            Err(ReadError::NotASpreadsheet("a text document or presentation"))
        };
    }
    let has = |name| package.find(name).is_some();
    match () {
        () if has("xl/workbook.bin") => Err(ReadError::Unsupported("a binary Excel workbook (XLSB)")),
        () if has("Index/Document.iwa") => Err(ReadError::Unsupported("an Apple Numbers or Pages document")),
        () if has("word/document.xml") => Err(ReadError::NotASpreadsheet("a Word document")),
        () if has("ppt/presentation.xml") => Err(ReadError::NotASpreadsheet("a PowerPoint presentation")),
        () if has("xl/workbook.xml") || has("[Content_Types].xml") => Ok(FileFormat::Xlsx),
        () if has("content.xml") => Ok(FileFormat::Ods),
        () => Err(PLAIN_ZIP),
    }
}

fn read_text(mut decoded: Decoded, options: &ReadOptions) -> Result<(Grid, Reading), ReadError> {
    sniff::require_table(&decoded.text)?;
    // DOS ended a text with Ctrl-Z, and some exports are padded with zeros.
    decoded.text.truncate(decoded.text.trim_end_matches(['\u{1A}', '\0']).len());
    let text = Arc::new(decoded.text);
    let declared = delimited::separator_line(&text);
    let start = declared.map_or(0, |(_, start)| start);
    let separator = match options.separator {
        Some(separator) if delimited::can_separate(separator) => separator as u8,
        Some(other) => return Err(ReadError::NoSuchSeparator(other)),
        None => declared.map_or_else(|| dialect::separator(&text, start), |(separator, _)| separator),
    };
    let quoted = options.quoted.unwrap_or_else(|| separator != b'\t' || dialect::tabs_are_quoted(&text, start));
    let (grid, suspect) = delimited::read(&text, start, Dialect { separator, quoted })?;
    let swallowed = suspect.map(|row| {
        format!("Row {row} has a quoted cell that runs over several lines, and each line looks like a record of its own. If they are separate records, remove the stray quotation marks.")
    });
    let reading = Reading {
        encoding: Some(decoded.encoding.into()),
        separator: Some(separator.into()),
        quoted: Some(quoted),
        doubts: decoded.doubt.into_iter().chain(swallowed).collect(),
        ..Reading::of(FileFormat::Text)
    };
    Ok((grid, reading))
}

fn read_workbook(
    book: &mut dyn Workbook,
    format: FileFormat,
    options: &ReadOptions,
) -> Result<(Grid, Reading), ReadError> {
    let (chosen, rivals) = workbook::choose(book, options.sheet.as_deref())?;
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

fn lay_out(mut grid: Grid, mut reading: Reading, options: &ReadOptions) -> Result<Sheet, ReadError> {
    if grid.lines.is_empty() {
        return Err(ReadError::Empty);
    }
    let header_line = match options.header_row {
        Some(row) => grid.lines.iter().position(|line| line.number == row).ok_or(ReadError::NoSuchHeaderRow(row.0))?,
        None => layout::header_line(&grid),
    };
    reading.header_row = grid.lines[header_line].number;
    let mut header: Vec<String> = grid.cells(&grid.lines[header_line]).map(str::to_owned).collect();
    let mut lines = std::mem::take(&mut grid.lines);
    let (mut records, mut width) = (0, header.len());
    lines.retain(|line| {
        let reason = match () {
            () if line.number == reading.header_row => return false,
            () if line.number < reading.header_row => Aside::AboveHeader,
            () if !options.keep_all_rows && layout::repeats_header(&grid, line, &header) => Aside::RepeatedHeader,
            () if !options.keep_all_rows && records == 0 && layout::is_instruction_row(&grid, line) => {
                Aside::Instructions
            }
            () => {
                records += 1;
                width = width.max(grid.spans(line).len());
                return true;
            }
        };
        reading.set_aside.push(SetAside { row: line.number, reason });
        false
    });
    if records > MAX_ROWS {
        return Err(ReadError::TooManyRows);
    }
    grid.lines = lines;
    let named_width = header.iter().rposition(|name| !is_blank(name)).map_or(0, |last| last + 1);
    header.resize(width, String::new());
    Ok(Sheet { grid, header, named_width, reading })
}
