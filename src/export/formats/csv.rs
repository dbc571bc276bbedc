//! The sheet as CSV.

use super::{Format, Section, Writer};
use crate::{
    crosswalk::output_text,
    export::{Export, Source},
    sheet::CsvWriter,
    text::Error,
};

pub const WRITER: Writer =
    Writer { format: Format::new(Section::Sheet, "csv", "CSV", "Plain text in UTF-8.", "corrected.csv"), write };

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (records, mut table) = (source.checked.records, CsvWriter::new(source.options.byte_order_mark));
    table.row(records.sheet.header());
    for row in source.rows()? {
        table.row(records.sheet.columns().map(|column| output_text(&records.get(row), column)));
    }
    Ok(table.finish().into())
}
