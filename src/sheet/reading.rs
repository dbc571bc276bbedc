//! The options that the user gives for reading a file, and the account of how it was read.

use serde::{Deserialize, Serialize};

use super::{
    Feed, RowNumber,
    delimited::encoding_label,
    file_format::{FILE_FORMATS, FileFormat},
};
use crate::text::wording::{quote, some_of};

/// What the user says about a file. Whatever is left out is worked out from the content.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// The name of the workbook's sheet.
    pub sheet: Option<String>,
    /// The row that holds the column names.
    pub header_row: Option<RowNumber>,
    /// A label such as `windows-1252`.
    pub encoding: Option<String>,
    /// What separates a text file's cells.
    pub separator: Option<char>,
    /// Whether quotes wrap a text file's cells, rather than being part of them.
    pub quoted: Option<bool>,
    /// Whether rows that look like instructions or a repeated header are records after all.
    pub keep_all_rows: bool,
    /// Whether XML is read into the rows and columns that saved work of versions 1 and 2 names.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub earlier_xml: bool,
}

/// Why a filled row is not a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Aside {
    /// It stands above the header.
    AboveHeader,
    /// It tells people how to fill the sheet in.
    Instructions,
    /// It repeats the header.
    RepeatedHeader,
    /// It names the columns a second time, in a program's terms such as `dc:title`.
    ElementNames,
}

impl Aside {
    const ALL: [Self; 4] = [
        Self::AboveHeader,
        Self::Instructions,
        Self::RepeatedHeader,
        Self::ElementNames,
    ];

    pub fn words(self) -> &'static str {
        match self {
            Self::AboveHeader => "above the column names",
            Self::Instructions => "instructions",
            Self::RepeatedHeader => "the column names again",
            Self::ElementNames => "a second row of column names",
        }
    }
}

/// A filled row that is not a record.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SetAside {
    /// The row's number.
    pub row: RowNumber,
    /// Why it is not a record.
    pub reason: Aside,
}

/// How a file was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The id of the format that the content turned out to have.
    pub format: String,
    /// A text file's encoding.
    pub encoding: Option<String>,
    /// A text file's separator.
    pub separator: Option<char>,
    /// Whether quotes wrap a text file's cells.
    pub quoted: Option<bool>,
    /// The sheet that was read.
    pub sheet: Option<String>,
    /// All the workbook's sheets.
    pub sheets: Vec<String>,
    /// The row that holds the column names.
    pub header_row: RowNumber,
    /// The filled rows that are not records.
    pub set_aside: Vec<SetAside>,
    /// Warnings for the user, such as that the file could be read in another way.
    pub doubts: Vec<String>,
    /// What else was found, if the file is XML.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feed: Option<Feed>,
}

impl Reading {
    pub(super) fn of(format: FileFormat) -> Self {
        let (sheets, set_aside, doubts) = Default::default();
        Self {
            format: format.id.to_owned(),
            encoding: None,
            separator: None,
            quoted: None,
            sheet: None,
            sheets,
            header_row: RowNumber(1),
            set_aside,
            doubts,
            feed: None,
        }
    }

    fn format_in_words(&self) -> String {
        let format = FILE_FORMATS
            .iter()
            .find(|format| format.id == self.format)
            .map_or("a table", |format| format.words);
        let (Some(encoding), Some(separator)) = (&self.encoding, self.separator) else {
            return format.to_owned();
        };
        let separators = match separator {
            ',' => "commas".to_owned(),
            '\t' => "tabs".to_owned(),
            ';' => "semicolons".to_owned(),
            '|' => "pipes".to_owned(),
            other => quote(&other.to_string()),
        };
        let quotes = if self.quoted == Some(false) {
            ", quotes kept as typed"
        } else {
            ""
        };
        format!(
            "{} {format} separated by {separators}{quotes}",
            encoding_label(encoding)
        )
    }

    /// Tells the user how the file was read, in a few sentences.
    pub fn describe(&self) -> String {
        if let Some(feed) = &self.feed {
            return feed.describe();
        }
        let mut text = format!("Read as {}", self.format_in_words());
        if let Some(sheet) = &self.sheet {
            let others = if self.sheets.len() > 1 {
                format!(" (one of {})", self.sheets.len())
            } else {
                String::new()
            };
            text += &format!(", sheet {}{others}", quote(sheet));
        }
        text += &format!(", with the column names in row {}.", self.header_row);
        for reason in Aside::ALL {
            let rows: Vec<RowNumber> = self
                .set_aside
                .iter()
                .filter(|aside| aside.reason == reason)
                .map(|aside| aside.row)
                .collect();
            if !rows.is_empty() {
                let noun = if rows.len() == 1 { "row" } else { "rows" };
                text += &format!(
                    " Left out {noun} {} ({}).",
                    some_of(rows.iter().take(5), rows.len()),
                    reason.words()
                );
            }
        }
        text
    }
}
