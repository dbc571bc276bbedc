//! The command line. The comments here are its help.

use std::path::PathBuf;

use clap::{
    Args, Parser, Subcommand, ValueEnum,
    builder::{PossibleValue, PossibleValuesParser},
};
use hubcheck::work::{
    export::FORMATS,
    sheet::{ReadOptions, RowNumber},
};

/// Checks library and museum metadata spreadsheets against a hub's guideline
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 if all is well, 1 if check found errors, 2 for an unreadable file, a harvest that is not whole, or a wrong call."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// A folder of term lists, each named for its id [default: $HUBCHECK_VOCABULARIES]
    #[arg(long, global = true, value_name = "DIR")]
    pub vocabularies: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report what is wrong with spreadsheets
    Check(Check),
    /// Show what has changed since an earlier file, and which problems were mended
    Compare(Compare),
    /// Print how a file is read, and its rows, as JSON
    Read {
        file: PathBuf,
        #[command(flatten)]
        input: Input,
    },
    /// Write a spreadsheet in another format
    Export(Export),
    /// Save the pages of an OAI-PMH feed in a folder, as they come
    Harvest(Harvest),
    /// Make a first sheet for a folder of scans, with what their headers say
    Start {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// A profile's id or its TOML file
        #[arg(long, value_name = "ID|PATH")]
        profile: String,
        /// The file to write: a workbook if it ends in .xlsx, and else CSV [default: standard
        /// output]
        #[arg(short, long)]
        output: Option<PathBuf>,
        /// Also fill in the titles and captions that the files hold, and what follows from them
        #[arg(long)]
        suggestions: bool,
        /// Which files to make one item of. Each grouping is told, and so is each that was not made
        #[arg(long, value_enum, value_name = "WHICH", default_value = "likely")]
        group: Grouping,
    },
    /// Print what the headers of a folder's files say, as JSON
    Facts {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Write a blank XLSX workbook for a profile
    Template {
        /// A profile's id or its TOML file
        profile: String,
        /// The workbook to write
        #[arg(short, long)]
        output: PathBuf,
    },
    /// Store a term list compactly, from N-Triples, TSV or one term a line, gzipped or not
    Vocabulary {
        file: PathBuf,
        /// The list's id in profiles [default: the output's name up to its first full stop]
        #[arg(long)]
        id: Option<String>,
        /// What reports call this edition [default: a checksum]
        #[arg(long)]
        edition: Option<String>,
        /// The .terms file to write
        #[arg(short, long)]
        output: PathBuf,
    },
    /// List, show and import profiles
    #[command(subcommand)]
    Profile(ProfileCommand),
    /// Print every rule and its reason, as Markdown
    Rules,
}

#[derive(Subcommand)]
pub enum ProfileCommand {
    /// List the built-in profiles
    List,
    /// Print a profile in full, which also tests a profile file
    Show {
        /// A profile's id or its TOML file
        profile: String,
        /// As DCTAP rather than TOML
        #[arg(long)]
        dctap: bool,
        /// The file to write [default: standard output]
        #[arg(short, long)]
        output: Option<PathBuf>,
    },
    /// Make a profile from a data dictionary or a DCTAP, and list what was not understood
    Import {
        file: PathBuf,
        /// The TOML file to write [default: standard output]
        #[arg(short, long)]
        output: Option<PathBuf>,
    },
    /// Print the JSON Schema of the profile format
    Schema,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    Csv,
    Html,
}

#[derive(Args)]
pub struct Check {
    /// Spreadsheets, XML files, folders of them, or ZIP files
    #[arg(required = true, value_name = "FILE|DIR")]
    pub paths: Vec<PathBuf>,
    /// Text sums up each kind of problem; the others list every finding
    #[arg(long, value_enum, default_value = "text")]
    pub format: ReportFormat,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub matching: Matching,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ComparisonFormat {
    Text,
    Json,
    Csv,
    /// A note for the partner
    Note,
}

#[derive(Args)]
pub struct Compare {
    pub old: PathBuf,
    pub new: PathBuf,
    /// A profile's id or its TOML file [default: the one that the new file's headers suggest]
    #[arg(long, value_name = "ID|PATH")]
    pub profile: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    pub format: ComparisonFormat,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Export {
    /// A spreadsheet, an XML file, or a folder or ZIP of XML files that are one collection
    pub file: PathBuf,
    #[arg(long, value_parser = formats(), value_name = "FORMAT")]
    pub to: String,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    /// Give a sheet the guideline's fields as its columns, in its order
    #[arg(long)]
    pub hub_columns: bool,
    /// Leave out the records that have errors
    #[arg(long)]
    pub only_ready: bool,
    /// Give each page a record of its own in XML and DSpace output
    #[arg(long)]
    pub with_pages: bool,
    /// Start CSV with a byte order mark, which Excel needs to show accents
    #[arg(long)]
    pub bom: bool,
    /// For oai-static: the repository's name
    #[arg(long)]
    pub name: Option<String>,
    /// For oai-static: the gateway's address, a slash, and the file's address without its https://
    #[arg(long, value_name = "URL")]
    pub base_url: Option<String>,
    /// For oai-static: the e-mail address of whoever looks after it
    #[arg(long, value_name = "EMAIL")]
    pub contact: Option<String>,
    #[command(flatten)]
    pub matching: Matching,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Harvest {
    /// The repository's base address, such as https://example.org/oai
    pub url: String,
    /// Only the set with this setSpec
    #[arg(long)]
    pub set: Option<String>,
    /// The records' format, as a metadataPrefix [default: oai_dc]
    #[arg(long)]
    pub prefix: Option<String>,
    /// Only records changed on or after this day, such as 2024-01-31
    #[arg(long, value_name = "DATE")]
    pub from: Option<String>,
    /// Only records changed on or before this day
    #[arg(long, value_name = "DATE")]
    pub until: Option<String>,
    /// How long the repository may stay silent before a page is tried again
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = clap::value_parser!(u16).range(1..))]
    pub timeout: u16,
    /// A new or empty folder, or that of an unfinished harvest to go on with
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
}

#[derive(Args, Clone, Default)]
pub struct Matching {
    /// A profile's id or its TOML file [default: the one that the headers suggest]
    #[arg(long, value_name = "ID|PATH")]
    pub profile: Option<String>,
    /// The profile's catalogue that the file was exported from, such as "PastPerfect Photos"
    #[arg(long, value_name = "NAME", requires = "profile")]
    pub catalogue: Option<String>,
    /// Check the items' files in this folder too, and suggest values from them
    #[arg(long, value_name = "DIR")]
    pub media: Option<PathBuf>,
    /// Treat every row as an item, even if the sheet says that it is a page
    #[arg(long)]
    pub no_pages: bool,
    /// Make records of the rows that reading leaves out, those above the column names too
    #[arg(long)]
    pub put_back: bool,
    /// Repeat the choices in this recipe. Its profile is the default
    #[arg(long, value_name = "FILE", help_heading = MENDING)]
    pub recipe: Option<PathBuf>,
    /// This column is that field; with no field, it is not checked. Can be given many times
    #[arg(long = "match", value_name = "HEADER=FIELD", value_parser = matched, help_heading = MENDING)]
    pub matches: Vec<(String, String)>,
    /// Make one item of rows or files that belong together, though the sheet does not link them
    #[arg(long, value_enum, value_name = "WHICH", help_heading = MENDING)]
    pub group: Option<Grouping>,
    /// What to do with all the records that the sheet keeps from the public
    #[arg(long, value_enum, value_name = "CHOICE", help_heading = MENDING)]
    pub withheld: Option<Withheld>,
    /// Apply the safe fixes
    #[arg(long, help_heading = MENDING)]
    pub fix: bool,
    /// Take each column's likely match, then the suggestions for errors and damaged text, but none
    /// about rights
    #[arg(long, help_heading = MENDING)]
    pub suggestions: bool,
    /// Take the suggestions, and also possible matches and ideas, which are often wrong
    #[arg(long, help_heading = MENDING)]
    pub ideas: bool,
    /// Fill the field where it, or its whole group, is empty and the record does not say otherwise.
    /// Can be given many times
    #[arg(long = "answer", value_name = "FIELD=VALUE", value_parser = answered, help_heading = MENDING)]
    pub answers: Vec<(String, String)>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Withheld {
    /// Keep them only in a plain copy of the sheet
    LeaveOut,
    /// They may be published after all
    Public,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Grouping {
    None,
    /// Those that seem to be one item, such as letter_p1.jpg and letter_p2.jpg
    Likely,
    /// Also those that only may be, such as photo_1.jpg and photo_2.jpg
    All,
}

const MENDING: &str = "Mending first (in this order)";

/// A header can hold an equals sign, and a field's name hardly does.
fn matched(text: &str) -> Result<(String, String), String> {
    let (header, field) = text
        .rsplit_once('=')
        .ok_or("give a header, an equals sign and a field")?;
    Ok((header.trim().to_owned(), field.trim().to_owned()))
}

fn answered(text: &str) -> Result<(String, String), String> {
    let (field, value) = text
        .split_once('=')
        .ok_or("give a field, an equals sign and a value")?;
    Ok((field.trim().to_owned(), value.to_owned()))
}

#[derive(Args)]
#[command(next_help_heading = "Reading (worked out from the content unless given)")]
pub struct Input {
    /// The workbook's sheet
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The row that holds the column names
    #[arg(long, value_name = "ROW", value_parser = clap::value_parser!(u32).range(1..))]
    header_row: Option<u32>,
    /// Such as utf-8, utf-16le, windows-1252 or macintosh
    #[arg(long)]
    encoding: Option<String>,
    /// comma, tab, semicolon, pipe, or the character
    #[arg(long, value_parser = separator)]
    separator: Option<char>,
    /// Whether quotes wrap cells, rather than being a part of them
    #[arg(long, value_name = "true|false", hide_possible_values = true)]
    quoted: Option<bool>,
    /// Read rows that look like instructions or a repeated header as records
    #[arg(long)]
    keep_all_rows: bool,
}

fn formats() -> PossibleValuesParser {
    let offered = FORMATS.iter().filter(|format| format.is_for_command);
    PossibleValuesParser::new(offered.map(|format| PossibleValue::new(format.id).help(format.name)))
}

fn separator(text: &str) -> Result<char, String> {
    match text {
        "comma" => Ok(','),
        "tab" | "\\t" => Ok('\t'),
        "semicolon" => Ok(';'),
        "pipe" => Ok('|'),
        _ => text
            .parse()
            .map_err(|_| "give comma, tab, semicolon, pipe, or one character".to_owned()),
    }
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            sheet: self.sheet.clone(),
            header_row: self.header_row.map(RowNumber),
            encoding: self.encoding.clone(),
            separator: self.separator,
            quoted: self.quoted,
            keep_all_rows: self.keep_all_rows,
            ..ReadOptions::default()
        }
    }
}
