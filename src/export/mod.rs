//! Everything that can be taken away.

mod contentdm;
mod delimited;
mod dspace;
mod oai_static;
mod sheets;
mod template;
pub mod workbook;
pub(crate) mod xml;

use std::io::{Cursor, Write};

pub use delimited::CsvWriter;
pub use oai_static::Repository;
use serde::{Deserialize, Serialize};
pub use template::template;
use workbook::Workbook;
use xml::Xml;

use crate::{
    Error, Report,
    check::Submission,
    crosswalk::{dublin_core, dublin_core::Flavour, marc},
    report,
    sheet::RowId,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(clap::ValueEnum))]
pub enum Format {
    /// The sheet as CSV in UTF-8
    Csv,
    /// The sheet as a workbook whose cells are all text
    Xlsx,
    /// The sheet as tab-separated text for CONTENTdm
    Contentdm,
    /// The sheet as a workbook with faulty cells coloured and annotated
    MarkedXlsx,
    /// Simple Dublin Core XML
    #[cfg_attr(feature = "command", value(name = "oai_dc"))]
    OaiDc,
    /// Qualified Dublin Core XML
    Qdc,
    /// MARC 21 XML
    Marcxml,
    /// DSpace Simple Archive Format, zipped
    Dspace,
    /// An OAI-PMH static repository
    OaiStatic,
    /// The changes made, as CSV
    Changes,
    #[cfg_attr(feature = "command", value(skip))]
    FindingsCsv,
    #[cfg_attr(feature = "command", value(skip))]
    FindingsJson,
    #[cfg_attr(feature = "command", value(skip))]
    FindingsHtml,
}

impl Format {
    /// A name for the export of a file with this name.
    pub fn file_name(self, source: &str) -> String {
        let name = source.rsplit(['/', '\\']).next().unwrap_or(source);
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).trim_end_matches("-corrected");
        let ending = match self {
            Self::Csv => "corrected.csv",
            Self::Xlsx => "corrected.xlsx",
            Self::Contentdm => "contentdm.txt",
            Self::MarkedXlsx => "marked.xlsx",
            Self::OaiDc => "oai_dc.xml",
            Self::Qdc => "qdc.xml",
            Self::Marcxml => "marc.xml",
            Self::Dspace => "dspace.zip",
            Self::OaiStatic => "oai-static.xml",
            Self::Changes => "changes.csv",
            Self::FindingsCsv => "findings.csv",
            Self::FindingsJson => "findings.json",
            Self::FindingsHtml => "report.html",
        };
        format!("{stem}-{ending}")
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Options {
    pub only_ready: bool,
    /// Whether record formats hold the pages of compound objects. Sheets always do.
    pub with_pages: bool,
    pub byte_order_mark: bool,
    pub repository: Repository,
}

/// A workbook is only described here, so that the site can leave the large XLSX writer out of its first download.
pub enum Content {
    Bytes(Vec<u8>),
    Workbook(Workbook),
}

impl Content {
    pub fn into_bytes(self) -> Result<Vec<u8>, Error> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            Self::Workbook(workbook) => workbook.write(),
        }
    }
}

pub struct Export {
    pub content: Content,
    /// What the format could not hold as it was.
    pub remarks: Vec<String>,
}

/// Builds a ZIP file in memory.
pub struct Zip(zip::ZipWriter<Cursor<Vec<u8>>>);

impl Default for Zip {
    fn default() -> Self {
        Self(zip::ZipWriter::new(Cursor::default()))
    }
}

impl Zip {
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        self.0.start_file(name, zip::write::SimpleFileOptions::default()).map_err(|error| error.to_string())?;
        Ok(self.0.write_all(bytes).map_err(|error| error.to_string())?)
    }

    pub fn finish(self) -> Result<Vec<u8>, Error> {
        Ok(self.0.finish().map_err(|error| error.to_string())?.into_inner())
    }
}

impl Submission {
    pub fn export(&self, format: Format, options: &Options) -> Result<Export, Error> {
        let rows: Vec<RowId> = self.sheet.rows().filter(|row| !options.only_ready || self.is_ready(*row)).collect();
        let records: Vec<RowId> =
            rows.iter().copied().filter(|row| options.with_pages || !self.pages.contains_key(row)).collect();
        let report = || Report::new(vec![self.report()]);
        let mut remarks = Vec::new();
        let is_report = matches!(
            format,
            Format::Changes | Format::FindingsCsv | Format::FindingsJson | Format::FindingsHtml | Format::MarkedXlsx
        );
        if options.only_ready && rows.is_empty() && !is_report {
            return Err("No record is ready yet, so there is nothing to export.".into());
        }
        let bytes = match format {
            Format::Xlsx => return Ok(sheets::plain_workbook(self, &rows)),
            Format::MarkedXlsx => return Ok(sheets::marked_workbook(self)),
            Format::Csv => delimited::sheet(self, &rows, options.byte_order_mark),
            Format::Contentdm => contentdm::text(self, &rows, &mut remarks),
            Format::OaiDc => self.dublin_core(&records, Flavour::Simple),
            Format::Qdc => self.dublin_core(&records, Flavour::Qualified),
            Format::Marcxml => self.marcxml(&records)?,
            Format::Dspace => dspace::archive(self, &records)?,
            Format::OaiStatic => oai_static::repository(self, &records, &options.repository)?,
            Format::Changes => delimited::changes(self),
            Format::FindingsCsv => report::to_csv(&report()),
            Format::FindingsJson => report().to_json().into_bytes(),
            Format::FindingsHtml => report::to_html(&report()).into_bytes(),
        };
        Ok(Export { content: Content::Bytes(bytes), remarks })
    }

    fn dublin_core(&self, rows: &[RowId], flavour: Flavour) -> Vec<u8> {
        let mut xml = Xml::document();
        xml.open("records", &[]);
        rows.iter().for_each(|row| dublin_core::write(&mut xml, &self.values(*row), flavour));
        xml.finish().into_bytes()
    }

    fn marcxml(&self, rows: &[RowId]) -> Result<Vec<u8>, Error> {
        if !self.profile().has_marc() {
            return Err(format!("The profile {} has no MARC mapping.", self.profile().id).into());
        }
        let mut xml = Xml::document();
        xml.open("collection", &[("xmlns", "http://www.loc.gov/MARC21/slim")]);
        rows.iter().for_each(|row| marc::record(&self.values(*row), self.context.today).write(&mut xml));
        Ok(xml.finish().into_bytes())
    }
}
