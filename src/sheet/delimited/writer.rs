//! CSV that a spreadsheet program shows as text and never runs.

use crate::sheet::formula_guard::guard;

pub struct CsvWriter(csv::Writer<Vec<u8>>);

impl CsvWriter {
    /// Excel takes a file for UTF-8 only if it starts with a byte order mark; some other programs
    /// stumble on one.
    pub fn new(byte_order_mark: bool) -> Self {
        let start = if byte_order_mark {
            "\u{FEFF}".into()
        } else {
            Vec::new()
        };
        Self(
            csv::WriterBuilder::new()
                .flexible(true)
                .terminator(csv::Terminator::CRLF)
                .from_writer(start),
        )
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
