//! Reads the ZIP of XML parts that an XLSX or ODS file is, within the limits on size.

use std::io::{BufRead, BufReader, Cursor, Read};

use zip::{ZipArchive, result::ZipError};

use super::xml::{self, Flow, Node};
use crate::sheet::{
    error::ReadError,
    limits::{MAX_FILE_BYTES, MAX_UNPACKED_BYTES},
};

/// An open ZIP file.
pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The names of its entries, in order.
    pub names: Vec<String>,
}

impl<'a> Package<'a> {
    /// Opens a ZIP, unless it is damaged or claims to unpack to more than the limit.
    pub fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        let archive = ZipArchive::new(Cursor::new(bytes))
            .map_err(|_| ReadError::damaged("its table of contents is missing"))?;
        let sizes =
            (0..archive.len()).filter_map(|index| Some(archive.by_index_data(index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > MAX_UNPACKED_BYTES {
            return Err(ReadError::UnpacksTooLarge);
        }
        let names = archive
            .file_names()
            .map(|name| name.unwrap_or_default().replace('\\', "/"))
            .collect();
        Ok(Self { archive, names })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names
            .iter()
            .position(|entry| entry.trim_start_matches('/').eq_ignore_ascii_case(name))
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// An entry's content. It ends at the size that the ZIP declares, so a ZIP that lies gains
    /// nothing.
    fn entry(&mut self, index: usize) -> Result<impl Read, ReadError> {
        let entry = self.archive.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED)
            | ZipError::InvalidPassword => ReadError::Password,
            other => ReadError::damaged(other),
        })?;
        let size = entry.size();
        Ok(entry.take(size.saturating_add(1)))
    }

    /// An entry's bytes, if they are no more than `most`.
    pub fn bytes(&mut self, index: usize, most: u64) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        self.entry(index)?
            .take(most + 1)
            .read_to_end(&mut bytes)
            .map_err(ReadError::damaged)?;
        if bytes.len() as u64 > most {
            Err(ReadError::TooLarge)
        } else {
            Ok(bytes)
        }
    }

    /// Walks through an XML part. Names come without their prefix.
    pub fn walk(
        &mut self,
        name: &str,
        visit: impl FnMut(Node<'_>) -> Result<Flow, ReadError>,
    ) -> Result<(), ReadError> {
        let index = self
            .find(name)
            .ok_or_else(|| ReadError::damaged(format!("its part {name} is missing")))?;
        let mut entry = BufReader::with_capacity(64 << 10, self.entry(index)?);
        if xml::other_encoding(entry.fill_buf().map_err(ReadError::damaged)?).is_none() {
            return xml::walk(&mut entry, name, visit);
        }
        drop(entry);
        xml::walk(
            &mut xml::decoded(self.bytes(index, MAX_FILE_BYTES)?, None)?.as_bytes(),
            name,
            visit,
        )
    }
}
