//! Reading feeds and exports in XML: one document, or a ZIP file of them as one collection.

use std::io::Read;

use super::reader::Reader;
use crate::{
    sheet::{
        MAX_FILE_BYTES, ReadError, ReadOptions, Reading,
        feed::{FirstReading, Harvest, earlier, is_xml_name, natural_order},
        file_format,
        grid::Grid,
        is_sheet_name,
        sniff::Content,
        workbook::{package::Package, xml::decoded},
    },
    text::{CompactSort, wording::excerpt},
};

pub const READER: Reader = Reader {
    format: file_format::XML,
    recognises: |content| match content {
        Content::Zip(package) => members(package).is_some(),
        _ => matches!(content, Content::Xml),
    },
    read,
};

/// The indexes of a ZIP file's XML documents, in order. Returns `None` if it has none, or has other
/// sheets too.
fn members(package: &Package<'_>) -> Option<Vec<usize>> {
    let mut members: Vec<usize> = (0..package.names.len())
        .filter(|index| is_sheet_name(&package.names[*index]))
        .collect();
    members.compact_sort_by_key(|index| natural_order(&package.names[*index]));
    (!members.is_empty()
        && members
            .iter()
            .all(|index| is_xml_name(&package.names[*index])))
    .then_some(members)
}

fn finish(harvest: Harvest) -> Result<(Grid, Reading), ReadError> {
    let (grid, feed) = harvest.finish()?;
    Ok((
        grid,
        Reading {
            feed: Some(feed),
            ..Reading::of(file_format::XML)
        },
    ))
}

/// Hands on the file, or each file of a ZIP with its name.
fn each_document(
    bytes: Vec<u8>,
    mut add: impl FnMut(&str, Vec<u8>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    if !bytes.starts_with(b"PK") {
        return add("", bytes);
    }
    let mut package = Package::open(&bytes)?;
    for index in members(&package).unwrap_or_default() {
        let name = excerpt(&package.names[index], 200);
        let added = package
            .bytes(index, MAX_FILE_BYTES)
            .and_then(|bytes| add(&name, bytes));
        added.map_err(|error| ReadError::InMember(name, Box::new(error)))?;
    }
    Ok(())
}

fn read_as_earlier(bytes: Vec<u8>, encoding: Option<&str>) -> Result<(Grid, Reading), ReadError> {
    let mut harvest = earlier::Harvest::default();
    each_document(bytes, |name, bytes| {
        harvest.add(name, &decoded(bytes, encoding)?)
    })?;
    let (grid, feed) = harvest.finish()?;
    Ok((
        grid,
        Reading {
            feed: Some(feed),
            doubts: vec![earlier::DOUBT.to_owned()],
            ..Reading::of(file_format::XML)
        },
    ))
}

fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<(Grid, Reading), ReadError> {
    let (mut harvest, encoding) = (Harvest::default(), options.encoding.as_deref());
    if options.earlier_xml {
        return read_as_earlier(bytes, encoding);
    }
    each_document(bytes, |name, bytes| harvest.add(name, bytes, encoding))?;
    finish(harvest)
}

/// Reads one document as a stream. Returns `None` if it has to be read whole after all.
pub fn read_stream(source: &mut dyn Read) -> Option<Result<(Grid, Reading), ReadError>> {
    let mut harvest = Harvest::default();
    match harvest.add_stream("", source) {
        Ok(FirstReading::Recognised) => Some(finish(harvest)),
        Ok(FirstReading::Unrecognised) | Err(ReadError::WrongEncoding { .. }) => None,
        Err(error) => Some(Err(error)),
    }
}
