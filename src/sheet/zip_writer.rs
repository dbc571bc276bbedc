//! Writes ZIP files, for downloads and for a collection of XML files that is kept as one.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use crate::text::Error;

/// Builds a ZIP file in memory.
pub struct Zip(zip::ZipWriter<Cursor<Vec<u8>>>, SimpleFileOptions);

impl Default for Zip {
    fn default() -> Self {
        Self(
            zip::ZipWriter::new(Cursor::default()),
            SimpleFileOptions::default(),
        )
    }
}

impl Zip {
    /// Starts a ZIP file whose members bear this date and time, in place of the default of 1980.
    pub fn dated(year: u16, [month, day, hour, minute, second]: [u8; 5]) -> Self {
        let time = zip::DateTime::from_date_and_time(year, month, day, hour, minute, second)
            .unwrap_or_default();
        Self(
            zip::ZipWriter::new(Cursor::default()),
            SimpleFileOptions::default().last_modified_time(time),
        )
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        self.0
            .start_file(name, self.1)
            .map_err(|error| error.to_string())?;
        Ok(self.0.write_all(bytes).map_err(|error| error.to_string())?)
    }

    pub fn finish(self) -> Result<Vec<u8>, Error> {
        Ok(self
            .0
            .finish()
            .map_err(|error| error.to_string())?
            .into_inner())
    }
}
