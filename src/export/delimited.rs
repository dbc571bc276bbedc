//! CSV that a spreadsheet program shows as text and never runs.

use crate::{
    check::Submission,
    edit::{Change, Made},
    sheet::{ColumnId, RowId, formula_guard::guard},
};

pub struct CsvWriter(csv::Writer<Vec<u8>>);

impl CsvWriter {
    /// Excel takes a file for UTF-8 only if it starts with a byte order mark; some other programs stumble on one.
    pub fn new(byte_order_mark: bool) -> Self {
        let start = if byte_order_mark { "\u{FEFF}".into() } else { Vec::new() };
        Self(csv::WriterBuilder::new().flexible(true).terminator(csv::Terminator::CRLF).from_writer(start))
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        // A flexible writer into memory has no way to fail.
        for cell in cells {
            let _ = self.0.write_field(guard(cell.as_ref()).as_bytes());
        }
        let _ = self.0.write_record(None::<&[u8]>);
    }

    pub fn finish(self) -> Vec<u8> {
        self.0.into_inner().unwrap_or_default()
    }
}

pub(super) fn sheet(submission: &Submission, rows: &[RowId], byte_order_mark: bool) -> Vec<u8> {
    let (sheet, mut out) = (submission.sheet(), CsvWriter::new(byte_order_mark));
    out.row(sheet.header());
    rows.iter().for_each(|row| out.row(sheet.columns().map(|column| submission.output_text(*row, column))));
    out.finish()
}

pub(super) fn changes(submission: &Submission) -> Vec<u8> {
    let mut out = CsvWriter::new(true);
    out.row(["Step", "Row", "Column", "Column name", "Before", "After"]);
    for Made { label, change, before } in submission.changes_made() {
        let place = |column: &ColumnId| [column.to_string(), submission.sheet().name(*column).to_owned()];
        let (row, [column, name], after) = match change {
            Change::Set { row, column, text } => (Some(row), place(column), text.clone()),
            Change::DeleteRow { row } => (Some(row), Default::default(), "(row deleted)".to_owned()),
            Change::AddColumn { name } => (None, [String::new(), name.clone()], "(column added)".to_owned()),
            Change::Match { column, field } => {
                (None, place(column), format!("(read as {})", field.as_deref().unwrap_or("no field")))
            }
            Change::Catalogue { name } => {
                (None, Default::default(), format!("(catalogue: {})", name.as_deref().unwrap_or("none")))
            }
            Change::Page { row, is_page } => {
                (Some(row), Default::default(), if *is_page { "(a page)" } else { "(an item)" }.to_owned())
            }
            Change::Accept(accepted) => {
                (None, [String::new(), accepted.field.clone()], format!("(accepted as intended: {})", accepted.value))
            }
        };
        out.row([label, &row.map(ToString::to_string).unwrap_or_default(), &column, &name, before, &after]);
    }
    out.finish()
}
