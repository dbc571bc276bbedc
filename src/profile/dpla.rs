//! What DPLA takes from a hub. Each hub has a mapping of its own there, and a profile gives its
//! facts.

use serde::{Deserialize, Serialize};

use super::{Field, Profile, is_default};
use crate::value::Kind;

/// The hub's mapping at DPLA. Each field's `dpla` key says what becomes of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Mapping {
    /// Where the facts come from.
    pub source: String,
    /// The day on which they held, as `YYYY-MM-DD`.
    pub date: String,
    /// The form in which DPLA reads the hub's records.
    pub reads: Records,
    /// The properties that it also reads from an item's pages. As a relation, it reads a page's
    /// title.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from_pages: Vec<Property>,
    /// The properties that take only their first value.
    #[serde(default, skip_serializing_if = "is_default")]
    pub only_first: Vec<Property>,
    /// What is dropped from the format.
    #[serde(default, skip_serializing_if = "is_default")]
    pub not_formats: Vec<NoFormat>,
    /// Whether a size that is dropped from the format is shown as the extent.
    #[serde(default, skip_serializing_if = "is_default")]
    pub moves_sizes: bool,
    /// Whether an extent is dropped unless it looks like a size.
    #[serde(default, skip_serializing_if = "is_default")]
    pub only_sizes_as_extent: bool,
    /// The number of characters at which a description is cut.
    #[serde(default, skip_serializing_if = "is_default")]
    pub longest_description: Option<usize>,
}

/// The form in which DPLA reads a hub's records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Records {
    /// MODS.
    Mods,
    /// Qualified Dublin Core.
    Qdc,
    /// The same elements within `oai_dc:dc`.
    QdcInOaiDc,
}

/// A kind of value that is no format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum NoFormat {
    /// The usual formats of files, such as `image/jpeg` or `PDF`.
    FileFormats,
    /// `Image`, `Text` and the like.
    Types,
    /// What starts with a digit or has two sides.
    Sizes,
}

/// A property of a record at DPLA, in the order in which they are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Property {
    Title,
    AlternativeTitle,
    Date,
    Description,
    Creator,
    Contributor,
    Publisher,
    Subject,
    Place,
    Period,
    Type,
    Format,
    Extent,
    Language,
    Identifier,
    Relation,
    Collection,
    /// Statements by their address, and words.
    Rights,
    /// Words, even if they hold an address.
    RightsText,
    RightsHolder,
    DataProvider,
    IntermediateProvider,
    ItemUrl,
    Preview,
}

impl Property {
    pub fn label(self) -> &'static str {
        match self {
            Self::Title => "Title",
            Self::AlternativeTitle => "Alternative title",
            Self::Date => "Date",
            Self::Description => "Description",
            Self::Creator => "Creator",
            Self::Contributor => "Contributor",
            Self::Publisher => "Publisher",
            Self::Subject => "Subject",
            Self::Place => "Place",
            Self::Period => "Period",
            Self::Type => "Type",
            Self::Format => "Format",
            Self::Extent => "Extent",
            Self::Language => "Language",
            Self::Identifier => "Identifier",
            Self::Relation => "Relation",
            Self::Collection => "Collection",
            Self::Rights | Self::RightsText => "Rights",
            Self::RightsHolder => "Rights holder",
            Self::DataProvider => "Contributing institution",
            Self::IntermediateProvider => "Supporting institution",
            Self::ItemUrl => "Link to the item",
            Self::Preview => "Thumbnail",
        }
    }

    /// Where most hubs' mappings take the field's Dublin Core term.
    fn usual_for(field: &Field) -> Option<Self> {
        let term = field.term()?;
        Some(match (term.element, term.refinement) {
            (_, Some("alternative")) => Self::AlternativeTitle,
            (_, Some("temporal")) => Self::Period,
            (_, Some("extent")) => Self::Extent,
            (_, Some("isPartOf")) => Self::Collection,
            (_, Some("rightsHolder")) => Self::RightsHolder,
            (Some("identifier"), _) if field.kind == Kind::Url => Self::ItemUrl,
            (Some("identifier"), _) => Self::Identifier,
            (Some("title"), _) => Self::Title,
            (Some("date"), _) => Self::Date,
            (Some("description"), _) => Self::Description,
            (Some("creator"), _) => Self::Creator,
            (Some("contributor"), _) => Self::Contributor,
            (Some("publisher"), _) => Self::Publisher,
            (Some("subject"), _) => Self::Subject,
            (Some("coverage"), _) => Self::Place,
            (Some("type"), _) => Self::Type,
            (Some("format"), _) => Self::Format,
            (Some("language"), _) => Self::Language,
            (Some("relation"), _) => Self::Relation,
            (Some("rights"), _) => Self::Rights,
            _ => return None,
        })
    }
}

impl Profile {
    /// `None` if the field does not reach DPLA.
    pub fn at_dpla(&self, field: &Field) -> Option<Property> {
        let usual = || Property::usual_for(field).filter(|_| self.dpla.is_none());
        field.dpla.or_else(usual).filter(|_| field.public)
    }

    /// The form in which DPLA reads this hub, if the profile says.
    pub fn dpla_reads(&self) -> Option<Records> {
        self.dpla.as_ref().map(|mapping| mapping.reads)
    }
}
