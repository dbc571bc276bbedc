//! The sheet as CSV.

use super::{Format, Section, Writer};
use crate::{
    export::{Audience, Export, Source, table::Table},
    sheet::CsvWriter,
    text::Error,
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Sheet,
        "csv",
        "CSV",
        "Plain text in UTF-8.",
        "corrected.csv",
    ),
    write,
};

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (table, mut csv) = (
        Table::of(source, Audience::Owner)?,
        CsvWriter::new(source.options.byte_order_mark),
    );
    csv.row(table.columns.iter().map(|column| column.name));
    for &row in &table.rows {
        csv.row(table.columns.iter().map(|column| table.text(row, column)));
    }
    Ok(Export {
        remarks: table.remarks,
        ..csv.finish().into()
    })
}
