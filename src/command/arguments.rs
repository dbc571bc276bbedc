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
    after_help = "Exit status: 0 if all is well, 1 if check found errors, and 2 for an unreadable file, an incomplete harvest or a mistake in the arguments."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// A folder of term lists, each named for its id, such as tgm.terms [default:
    /// $HUBCHECK_VOCABULARIES]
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
        /// A spreadsheet or an XML file
        file: PathBuf,
        #[command(flatten)]
        input: Input,
    },
    /// Write a spreadsheet in another format
    Export(Export),
    /// Download the pages of an OAI-PMH feed into a folder, unchanged
    Harvest(Harvest),
    /// Make a first sheet for a folder of scans, filled in from the files' embedded metadata
    Start {
        /// The folder of scans
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// A profile's id or its TOML file
        #[arg(long, value_name = "ID|PATH")]
        profile: String,
        /// The file to write: a workbook if it ends in .xlsx, otherwise CSV [default: standard
        /// output]
        #[arg(short, long)]
        output: Option<PathBuf>,
        /// Also fill in the titles and captions embedded in the files, and the values that Hubcheck
        /// suggests from those
        #[arg(long)]
        suggestions: bool,
        /// Which files to group as the pages of one item. The command lists the groups that it
        /// made, and those that it passed over
        #[arg(long, value_enum, value_name = "WHICH", default_value = "likely")]
        group: Grouping,
    },
    /// Print the format, size and embedded metadata of each file in a folder, as JSON
    Facts {
        /// The folder of scans or recordings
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
    /// Convert a term list to a compact .terms file
    Vocabulary {
        /// The list as N-Triples, TSV or one term on each line. It may be gzipped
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
        /// Print it as a DCTAP table rather than TOML
        #[arg(long)]
        dctap: bool,
        /// The file to write [default: standard output]
        #[arg(short, long)]
        output: Option<PathBuf>,
    },
    /// Make a profile from a data dictionary or a DCTAP, and list what was not understood
    Import {
        /// The data dictionary or DCTAP, as a spreadsheet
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
    /// The report's format. Text sums up each kind of problem; the others list the findings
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
    /// The earlier file
    pub old: PathBuf,
    /// The later file
    pub new: PathBuf,
    /// A profile's id or its TOML file [default: the one that the new file's headers suggest]
    #[arg(long, value_name = "ID|PATH")]
    pub profile: Option<String>,
    /// The comparison's format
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
    /// The format to write
    #[arg(long, value_parser = formats(), value_name = "FORMAT")]
    pub to: String,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    /// Use the guideline's fields as the columns, in the guideline's order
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
    /// For oai-static: the gateway's address followed by the file's, such as
    /// https://gateway.example.net/oai/museum.example.org/photos.xml
    #[arg(long, value_name = "URL")]
    pub base_url: Option<String>,
    /// For oai-static: the e-mail address of the repository's administrator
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
    /// How long to wait for the repository before asking for a page again
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = clap::value_parser!(u16).range(1..))]
    pub timeout: u16,
    /// A new or empty folder. Name the folder of an unfinished harvest to resume it
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
}

#[derive(Args, Clone, Default)]
pub struct Matching {
    /// A profile's id or its TOML file [default: the one that the headers suggest]
    #[arg(long, value_name = "ID|PATH")]
    pub profile: Option<String>,
    /// The catalogue program that exported the file, as the profile names it, such as "PastPerfect
    /// Photos"
    #[arg(long, value_name = "NAME", requires = "profile")]
    pub catalogue: Option<String>,
    /// Check the items' files in this folder too, and suggest values from them
    #[arg(long, value_name = "DIR")]
    pub media: Option<PathBuf>,
    /// Treat every row as an item, even if the sheet says that it is a page
    #[arg(long)]
    pub no_pages: bool,
    /// Treat the rows that Hubcheck would skip as records, including any above the column names
    #[arg(long)]
    pub put_back: bool,
    /// Repeat the choices in this recipe, with its profile unless --profile is given
    #[arg(long, value_name = "FILE", help_heading = MENDING)]
    pub recipe: Option<PathBuf>,
    /// Check a column as a field, as in "Taken By=Creator". With nothing after the =, the column is
    /// not checked. Can be given many times
    #[arg(long = "match", value_name = "HEADER=FIELD", value_parser = matched, help_heading = MENDING)]
    pub matches: Vec<(String, String)>,
    /// Group rows or files as the pages of one item, where the sheet does not link them
    #[arg(long, value_enum, value_name = "WHICH", help_heading = MENDING)]
    pub group: Option<Grouping>,
    /// What to do with all the records that the sheet keeps from the public
    #[arg(long, value_enum, value_name = "CHOICE", help_heading = MENDING)]
    pub withheld: Option<Withheld>,
    /// Apply the safe fixes
    #[arg(long, help_heading = MENDING)]
    pub fix: bool,
    /// Match each column to its likely field, then apply the suggestions for errors and damaged
    /// text. Suggestions about rights are never applied
    #[arg(long, help_heading = MENDING)]
    pub suggestions: bool,
    /// Like --suggestions, but also apply possible matches and ideas, which are often wrong
    #[arg(long, help_heading = MENDING)]
    pub ideas: bool,
    /// Fill a field's empty cells, as in "Type=Image". Skips a record that contradicts the value,
    /// or that fills an alternative to the field. Can be given many times
    #[arg(long = "answer", value_name = "FIELD=VALUE", value_parser = answered, help_heading = MENDING)]
    pub answers: Vec<(String, String)>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Withheld {
    /// Keep them only in a plain copy of the sheet
    LeaveOut,
    /// Treat them as public
    Public,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Grouping {
    /// Group nothing
    None,
    /// Group those that are likely to be one item, such as letter_p1.jpg and letter_p2.jpg
    Likely,
    /// Also group the doubtful ones, such as photo_1.jpg and photo_2.jpg
    All,
}

const MENDING: &str = "Mending first (in this order)";

/// A header can hold an equals sign, and a field's name hardly does.
fn matched(text: &str) -> Result<(String, String), String> {
    let (header, field) = text
        .rsplit_once('=')
        .ok_or("give a header, an equals sign and a field, as in \"Taken By=Creator\"")?;
    Ok((header.trim().to_owned(), field.trim().to_owned()))
}

fn answered(text: &str) -> Result<(String, String), String> {
    let (field, value) = text
        .split_once('=')
        .ok_or("give a field, an equals sign and a value, as in \"Type=Image\"")?;
    Ok((field.trim().to_owned(), value.to_owned()))
}

#[derive(Args)]
#[command(next_help_heading = "Reading (worked out from the content unless given)")]
pub struct Input {
    /// Which sheet of a workbook to read
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The row that holds the column names
    #[arg(long, value_name = "ROW", value_parser = clap::value_parser!(u32).range(1..))]
    header_row: Option<u32>,
    /// The text's encoding, such as utf-8, utf-16le, windows-1252 or macintosh
    #[arg(long)]
    encoding: Option<String>,
    /// What separates the cells: comma, tab, semicolon, pipe, or any one character
    #[arg(long, value_parser = separator)]
    separator: Option<char>,
    /// Whether quotation marks enclose cells (true) or are ordinary text (false)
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
