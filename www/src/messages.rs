//! What passes between the page and the engine, besides the core's own views.

use hubcheck::work::{
    DeskEntry,
    profile::{Dictionary, Profile},
    sheet::ReadOptions,
    view::Overview,
    vocabulary::catalog::Published,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// A `File`, a `Blob` or bytes, passed along as it is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Js(#[serde(with = "serde_wasm_bindgen::preserve")] pub JsValue);

/// A file that the user gave, and the work on it if there is any.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub name: String,
    pub data: Js,
    /// The id of saved work.
    pub work: Option<String>,
    /// The work itself, if the browser has not stored it.
    pub backup: Option<Backup>,
    /// Whether the work stays with its own profile, whichever is asked for.
    pub keeps_profile: bool,
}

/// The page's own copy of a piece of work. A worker can end at any moment and storage can refuse,
/// so no edit is shown before the page has this.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Backup {
    pub about: SavedWork,
    /// The work's record, as JSON.
    pub record: String,
    /// The record in storage that this one goes on from.
    pub stored_as: Option<String>,
    /// A `Blob`, which threads share rather than copy.
    pub file: Js,
    /// How many steps were sent before and are left out here.
    pub steps_left_out: usize,
    pub steps: Vec<Js>,
}

impl Backup {
    pub fn is_stored(&self) -> bool {
        self.stored_as.as_ref() == Some(&self.record)
    }
}

/// How storing a piece of work went.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stored {
    /// The work's id before. It has another now if another tab had changed it, so that both are
    /// kept.
    pub work: String,
    pub backup: Backup,
    pub failure: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProfileEntry {
    pub id: String,
    pub name: String,
    /// The heading that it stands under in a menu.
    pub group: String,
    /// Whether the user made it and this browser keeps it.
    pub is_own: bool,
    /// Whether every site has it.
    pub is_built_in: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedWork {
    pub id: String,
    pub name: String,
    /// The id of the guideline that the verdict is for.
    pub profile: String,
    pub verdict: String,
    /// How many there are, with those that have been undone, and the label of the last in force.
    pub steps: usize,
    pub last_step: Option<String>,
    /// Milliseconds since 1970.
    pub saved: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EarlierWork {
    pub work: SavedWork,
    /// Whether it is on the very same file, and not just on one of the same name.
    pub is_same_file: bool,
}

/// What the page knows of how it was opened.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Visit {
    /// Whether the site was made for a hub, so that it must have a configuration.
    pub is_hubs_own_site: bool,
    /// The address's fragment, if it carries a guideline.
    pub link: Option<String>,
}

/// What the start screen needs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Site {
    pub name: Option<String>,
    pub logo: Option<String>,
    pub contact: Option<String>,
    pub default_profile: Option<String>,
    pub profiles: Vec<ProfileEntry>,
    pub saved: Vec<SavedWork>,
    /// How many files the stored desk has.
    pub desk_files: usize,
    pub credits: Vec<Published>,
    /// What is wrong with the host's configuration.
    pub faults: Vec<String>,
    /// Whether the guideline that the site starts with may be missing.
    pub is_incomplete: bool,
    /// The id of the guideline that came with the link, or why it could not be read.
    pub linked: Option<Result<String, String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    pub work: String,
    pub overview: Overview,
    pub profile: Profile,
    pub options: ReadOptions,
    /// The id of the guideline that the work was saved with, if that is gone.
    pub lost_profile: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Changed {
    pub overview: Overview,
    /// What was done and the work as it is now, unless nothing was.
    pub done: Option<(String, Backup)>,
    /// Why parts of what was asked could not be done.
    pub unapplied: Vec<String>,
}

/// A recipe that has been found sound.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RecipeFile {
    pub name: String,
    pub profile: String,
    pub toml: String,
    /// Whether the hub publishes it.
    pub is_sites: bool,
    /// What it fills in for a whole collection: `Digital Collection: Farm life`.
    pub answers: Vec<String>,
}

/// What to do in several of the desk's files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Remedy {
    SafeFixes { with_likely_matches: bool },
    Recipe(RecipeFile),
}

/// What came of mending one of the desk's files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mended {
    /// The work, unless nothing was changed.
    pub stored: Option<Stored>,
    /// Why nothing was, or what could not be applied.
    pub remarks: Vec<String>,
}

/// A guideline that is being made. The browser keeps it as JSON, and one that has only the first
/// two keys still opens.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct GuidelineDraft {
    pub profile: Profile,
    pub doubts: Vec<String>,
    /// The table that it is made from, if any.
    pub dictionary: Option<Dictionary>,
    /// Whether the user has yet to say what the dictionary's columns are.
    pub is_at_columns: bool,
    /// The id of the kept guideline that it is a change to. To replace any other, the user is
    /// asked.
    pub adjusts: Option<String>,
}

impl GuidelineDraft {
    pub fn at_columns(dictionary: Dictionary) -> Self {
        Self {
            dictionary: Some(dictionary),
            is_at_columns: true,
            ..Self::default()
        }
    }
}

/// Files of the desk, and why they could not be stored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DeskFiles {
    pub files: Vec<(DeskEntry, Js)>,
    pub failure: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guide {
    pub profile: Profile,
    pub rule_changes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Download {
    pub name: String,
    pub data: Js,
    pub remarks: Vec<String>,
}

impl Download {
    pub fn of(name: String, bytes: &[u8]) -> Self {
        Self {
            name,
            data: Js(js_sys::Uint8Array::from(bytes).into()),
            remarks: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ProfileFile {
    Toml,
    Dctap,
    Template,
}
