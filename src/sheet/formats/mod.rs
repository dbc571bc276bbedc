//! A reader for each input format. To add one, write its file, give it a line in [`READERS`], and
//! name the format in `file_format.rs`.

mod excel_xml;
mod html;
mod ods;
mod reader;
pub(super) mod text;
mod xls;
mod xlsx;
pub(super) mod xml;

use reader::Reader;

/// The first reader that recognises a file reads it.
pub(super) const READERS: &[Reader] = &[
    text::READER,
    xlsx::READER,
    xls::READER,
    ods::READER,
    html::READER,
    excel_xml::READER,
    xml::READER,
];

#[cfg(test)]
mod tests {
    use super::READERS;
    use crate::sheet::file_format::FILE_FORMATS;

    #[test]
    fn the_formats_that_are_named_are_those_that_are_read() {
        let read: Vec<&str> = READERS.iter().map(|reader| reader.format.id).collect();
        assert_eq!(read, FILE_FORMATS.map(|format| format.id));
    }
}
