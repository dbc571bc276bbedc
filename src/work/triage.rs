//! A file on the hub's desk, as the browser keeps it.

use serde::{Deserialize, Serialize};

use crate::{report::Verdict, sheet::CsvWriter};

const VERSION: u32 = 1;

/// Where a file stands with the hub.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    #[default]
    New,
    InReview,
    SentBack,
    Accepted,
}

impl Standing {
    pub const ALL: [Self; 4] = [Self::New, Self::InReview, Self::SentBack, Self::Accepted];

    pub fn words(self) -> &'static str {
        ["New", "In review", "Sent back", "Accepted"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DeskEntry {
    version: u32,
    /// A hash of the file's name and content.
    pub id: String,
    pub name: String,
    /// Milliseconds since 1970.
    pub added: f64,
    pub standing: Standing,
    pub remark: String,
    /// The guideline that was chosen for the desk.
    pub profile: Option<String>,
    /// The id of the work that was done on the file, and whether that has a profile of its own.
    pub work: Option<String>,
    pub keeps_profile: bool,
}

impl DeskEntry {
    pub fn new(id: String, name: String, added: f64) -> Self {
        let (standing, remark, profile, work, keeps_profile) = Default::default();
        Self {
            version: VERSION,
            id,
            name,
            added,
            standing,
            remark,
            profile,
            work,
            keeps_profile,
        }
    }

    /// `None` if it is damaged, or of a later version.
    pub fn from_json(text: &str) -> Option<Self> {
        serde_json::from_str(text)
            .ok()
            .filter(|entry: &Self| entry.version == VERSION)
    }
}

/// The desk's table, with what the hub has noted.
pub fn desk_table(files: &[(Verdict, DeskEntry)]) -> Vec<u8> {
    let mut table = CsvWriter::new(true);
    table.row(
        Verdict::HEADINGS
            .into_iter()
            .chain(["State", "Remark"])
            .chain(Verdict::OUTLOOK_HEADINGS),
    );
    for (verdict, entry) in files {
        let noted = [entry.standing.words().to_owned(), entry.remark.clone()];
        table.row(
            [&verdict.cells()[..], &noted, &verdict.outlook_cells()]
                .concat()
                .iter()
                .map(String::as_str),
        );
    }
    table.finish()
}
