//! A hub's own site: what is to go into it, and the ZIP file that holds it.

mod taking;
mod writing;

use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize};
pub use writing::Release;

/// A path and its bytes.
pub type GivenFile = (String, Vec<u8>);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SitePlan {
    pub name: String,
    /// An e-mail address or a web address.
    pub contact: String,
    pub logo: Option<Logo>,
    /// A guideline that extends another comes after it in this list.
    pub guidelines: Vec<SiteGuideline>,
    pub default_profile: Option<String>,
    pub recipes: Vec<SiteRecipe>,
    /// The hub's own term lists, by id.
    pub lists: Vec<(String, Content)>,
    /// The files that an earlier configuration or a guideline names, and that have not been given
    /// yet.
    pub lacking: Vec<Lacking>,
}

/// A file's bytes, in Base64.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Content(String);

impl Content {
    fn of(bytes: &[u8]) -> Self {
        Self(STANDARD.encode(bytes))
    }

    fn bytes(&self) -> Vec<u8> {
        STANDARD.decode(&self.0).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Logo {
    ending: String,
    media_type: String,
    content: Content,
}

impl Logo {
    pub fn data_url(&self) -> String {
        format!("data:{};base64,{}", self.media_type, self.content.0)
    }
}

/// Where a guideline comes from. Of two with the same id, the later in this order is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Origin {
    EarlierSite,
    Browser,
    File,
}

impl Origin {
    pub fn words(self) -> &'static str {
        [
            "From the earlier site",
            "As this browser keeps it",
            "From the file that you added",
        ][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SiteGuideline {
    pub id: String,
    pub name: String,
    pub origin: Origin,
    pub is_included: bool,
    /// The guideline's text as it was given, with its comments.
    pub toml: String,
}

impl SiteGuideline {
    /// Called when the guideline is about to be changed in the browser, so that the changed version
    /// takes its place in the plan.
    pub fn give_way(&mut self) {
        if self.origin == Origin::File {
            self.origin = Origin::EarlierSite;
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SiteRecipe {
    pub name: String,
    pub profile: String,
    /// How many changes to single records the recipe has. They hold text from somebody's sheet,
    /// which the site would publish.
    pub record_changes: usize,
    toml: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lacking {
    /// The path, relative to the site's folder.
    pub path: String,
    part: Part,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Part {
    Logo,
    Guideline,
    Recipe,
    List(String),
}
