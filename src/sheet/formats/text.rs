//! Reading CSV, TSV and their kin.

use std::sync::Arc;

use super::reader::Reader;
use crate::sheet::{
    ReadError, ReadOptions, Reading,
    delimited::{self, Decoded, Dialect},
    file_format,
    grid::Grid,
    sniff::{self, Content},
};

pub const READER: Reader = Reader {
    format: file_format::TEXT,
    recognises: |content| matches!(content, Content::Text),
    read: |bytes, options| {
        read_decoded(
            delimited::decode(bytes, options.encoding.as_deref())?,
            options,
        )
    },
};

/// The dialect, and where the table starts.
fn dialect(text: &str, options: &ReadOptions) -> Result<(Dialect, usize), ReadError> {
    let declared = delimited::separator_line(text);
    let start = declared.map_or(0, |(_, start)| start);
    let separator = match (options.separator, declared) {
        (Some(chosen), _) if delimited::can_separate(chosen) => chosen as u8,
        (Some(chosen), _) => return Err(ReadError::NoSuchSeparator(chosen)),
        (None, Some((declared, _))) => declared,
        (None, None) => delimited::likeliest_separator(text),
    };
    let quoted = options
        .quoted
        .unwrap_or_else(|| separator != b'\t' || delimited::tabs_are_quoted(&text[start..]));
    Ok((Dialect { separator, quoted }, start))
}

pub fn read_decoded(
    mut decoded: Decoded,
    options: &ReadOptions,
) -> Result<(Grid, Reading), ReadError> {
    sniff::require_table(&decoded.text)?;
    // DOS ended a text with Ctrl-Z, and some exports are padded with zeros.
    decoded
        .text
        .truncate(decoded.text.trim_end_matches(['\u{1A}', '\0']).len());
    let text = Arc::new(decoded.text);
    let (dialect, start) = dialect(&text, options)?;
    let (grid, suspect) = delimited::read(&text, start, dialect)?;
    let swallowed = suspect.map(|row| {
        format!(
            "Row {row} has a quoted cell that runs over several lines, and each line looks like a record of its own. \
             If they are separate records, remove the stray quotation marks."
        )
    });
    let mut doubts: Vec<String> = decoded.doubt.into_iter().chain(swallowed).collect();
    doubts.extend(grid.strays_in_words());
    let reading = Reading {
        encoding: Some(decoded.encoding.into()),
        separator: Some(dialect.separator.into()),
        quoted: Some(dialect.quoted),
        doubts,
        ..Reading::of(file_format::TEXT)
    };
    Ok((grid, reading))
}
