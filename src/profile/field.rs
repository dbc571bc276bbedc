//! One field of a guideline, and everything that can be asked of its values.

use std::{collections::BTreeMap, fmt};

use serde::{Deserialize, Serialize};

use super::{DcTerm, dpla::Property, is_default};
use crate::{
    media::Fact,
    text::same_but_for_case,
    value::{Kind, date::DateForm, language::LanguageForm},
};

fn yes() -> bool {
    true
}

/// One field of the guideline.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Field {
    /// The column's name.
    pub name: String,
    /// Other headers that mean this field. Case, spacing and punctuation never matter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub aliases: Vec<String>,
    /// Whether the field must be filled.
    #[serde(default)]
    pub obligation: Obligation,
    /// Whether each page of an item must fill it too. Without it, a page needs its file's name and
    /// nothing else.
    #[serde(default, skip_serializing_if = "is_default")]
    pub for_pages: Option<Obligation>,
    /// Whether it may hold several values.
    #[serde(default = "yes")]
    pub repeatable: bool,
    /// Whether visitors see it. A hidden field never reaches Dublin Core output.
    #[serde(default = "yes")]
    pub public: bool,
    /// Whether a visitor's search looks in it.
    #[serde(default = "yes")]
    pub searchable: bool,
    /// What its values are.
    #[serde(default)]
    pub kind: Kind,
    /// The Dublin Core element, with a qualifier after a full stop: `coverage.spatial`. Or `none`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dc: String,
    /// The element in qualified Dublin Core, where the hub has another than `dc` gives:
    /// `edm:isShownAt`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub qdc: Option<String>,
    /// The values of a feed that it takes: an element's, or some of them, as in
    /// `identifier (link)`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from_feed: Vec<String>,
    /// What DPLA shows it as. Where the profile has a `[dpla]` table, a field without this does not
    /// reach DPLA.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dpla: Option<Property>,
    /// Words that output puts before each value, with a colon.
    #[serde(default, skip_serializing_if = "is_default")]
    pub prefix: Option<String>,
    /// The MARC tag, indicators, subfield and any fixed subfields: `650 #7 $a $2aat`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub marc: Option<String>,
    /// The path under `mods`, such as `note[@type='content']`, or `none`. Without it, the Dublin
    /// Core term decides.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mods: Option<String>,
    /// What it takes from the record's file. Without it, a media type, the title and the
    /// description take theirs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from_file: Option<Fact>,
    /// What to type, for someone who is no cataloguer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub help: String,
    /// Good values. Messages quote the first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub examples: Vec<String>,
    /// The field is required in records where this holds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub required_when: Option<Condition>,
    /// The field should be empty unless this holds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub only_when: Option<Condition>,
    /// Whether a value is a mistake, unless the file is a CONTENTdm export.
    #[serde(default, skip_serializing_if = "is_default")]
    pub leave_empty: bool,
    /// Whether it stays empty when the answer is not known, so that `Unknown` is a placeholder.
    #[serde(default, skip_serializing_if = "is_default")]
    pub empty_if_unknown: bool,
    /// Whether no two records may have the same value, ignoring case.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unique: bool,
    /// The one value that every record has.
    #[serde(default, skip_serializing_if = "is_default")]
    pub constant: Option<String>,
    /// A field whose value this one repeats.
    #[serde(default, skip_serializing_if = "is_default")]
    pub same_as: Option<String>,
    /// The profile's own list of values.
    #[serde(default, skip_serializing_if = "is_default")]
    pub terms: Vec<String>,
    /// The ids of term lists, such as `lcsh`, `tgm`, `aat` or one that the hub supplies.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lists: Vec<String>,
    /// What a value outside `terms` and `lists` is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub other_terms: OtherTerms,
    /// Local spellings, each with the value to offer in its place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub use_instead: BTreeMap<String, String>,
    /// Values that the guideline takes just as they are, though the field's kind would not.
    #[serde(default, skip_serializing_if = "is_default")]
    pub also_accepted: Vec<String>,
    /// What stands between a heading's subdivisions, if only one spelling is right.
    #[serde(default, skip_serializing_if = "is_default")]
    pub subdivision_separator: Option<String>,
    /// Values that go in another field.
    #[serde(default, skip_serializing_if = "is_default")]
    pub belongs_in: Option<BelongsIn>,
    /// Whether terms are in the plural.
    #[serde(default, skip_serializing_if = "is_default")]
    pub plural: bool,
    /// Whether values are places. In a text field that maps to `coverage.spatial` and has no
    /// `terms` or `lists`, they are even without this key.
    #[serde(default, skip_serializing_if = "is_default")]
    pub places: bool,
    /// Whether terms for the item's own form, such as Photographs, belong elsewhere.
    #[serde(default, skip_serializing_if = "is_default")]
    pub no_genres: bool,
    /// Whether an abbreviated name needs its full form beside it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spelled_out: bool,
    /// Whether a value that the cataloguer made up goes without square brackets.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unbracketed: bool,
    /// A regular expression that each whole value matches.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pattern: Option<String>,
    /// What the pattern asks for, to finish the sentence "Type …".
    #[serde(default, skip_serializing_if = "is_default")]
    pub pattern_words: Option<String>,
    /// The forms that a date may take. Without it: `YYYY-MM-DD`, `YYYY-MM` or `YYYY`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub date_forms: Vec<DateForm>,
    /// Whether a date may end in a question mark.
    #[serde(default, skip_serializing_if = "is_default")]
    pub uncertain_dates: bool,
    /// The field that an estimated date belongs in.
    #[serde(default, skip_serializing_if = "is_default")]
    pub estimates_to: Option<String>,
    /// A date field that this date cannot precede.
    #[serde(default, skip_serializing_if = "is_default")]
    pub not_before: Option<String>,
    /// How a language is written.
    #[serde(default, skip_serializing_if = "is_default")]
    pub language_form: LanguageForm,
    /// Whether rights need the address of a standard statement.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rights_uri: RightsUri,
    /// Whether personal names have the surname first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inverted: bool,
    /// Whether a name may end in a role, which is spelled out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roles: bool,
    /// Whether a file name may have folders or a web address before it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub folders: bool,
    /// The system column of a CONTENTdm export that stands in for this field.
    #[serde(default, skip_serializing_if = "is_default")]
    pub contentdm_column: Option<String>,
}

impl Field {
    /// A field with what a profile file leaves unsaid.
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            repeatable: true,
            public: true,
            searchable: true,
            ..Self::default()
        }
    }

    pub fn date_forms(&self) -> &[DateForm] {
        if self.date_forms.is_empty() {
            &[DateForm::Day, DateForm::Month, DateForm::Year]
        } else {
            &self.date_forms
        }
    }

    pub fn holds_places(&self) -> bool {
        self.places
            || self.kind == Kind::Text
                && self.dc.eq_ignore_ascii_case("coverage.spatial")
                && self.terms.is_empty()
                && self.lists.is_empty()
    }

    /// What it takes from the record's file.
    pub fn fact(&self) -> Option<Fact> {
        let usual = match (self.kind, &*self.dc) {
            _ if self.prefix.is_some()
                || self.same_as.is_some()
                || self.obligation == Obligation::Retired =>
            {
                None
            }
            (Kind::MediaType, _) => Some(Fact::Type),
            (Kind::Prose, "title") => Some(Fact::Title),
            (Kind::Prose, "description") if self.name.eq_ignore_ascii_case("description") => {
                Some(Fact::Caption)
            }
            _ => None,
        };
        self.from_file.or(usual).filter(|fact| *fact != Fact::None)
    }

    /// Where the field goes in Dublin Core, if anywhere.
    pub fn term(&self) -> Option<DcTerm<'_>> {
        DcTerm::parse(&self.dc).ok().flatten()
    }

    /// What the guideline says to use for a local spelling.
    pub fn instead_of(&self, text: &str) -> Option<&str> {
        self.use_instead
            .iter()
            .find(|(local, _)| same_but_for_case(local, text))
            .map(|(_, right)| right.as_str())
    }
}

/// Whether a field must be filled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Obligation {
    /// Empty is an error.
    Required,
    /// Empty is a warning: the item may have no such thing, or it may not be known.
    IfApplicable,
    /// Empty is a warning: the record is accepted, but is harder to find.
    Recommended,
    /// Empty is fine.
    #[default]
    Optional,
    /// The repository fills it.
    System,
    /// A value is a notice.
    Retired,
}

impl Obligation {
    pub const ALL: [Self; 6] = [
        Self::Required,
        Self::IfApplicable,
        Self::Recommended,
        Self::Optional,
        Self::System,
        Self::Retired,
    ];

    pub fn words(self) -> &'static str {
        match self {
            Self::Required => "Required",
            Self::IfApplicable => "Required if applicable",
            Self::Recommended => "Recommended",
            Self::Optional => "Optional",
            Self::System => "Filled by the system",
            Self::Retired => "No longer used",
        }
    }
}

/// What a value outside a field's list is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum OtherTerms {
    /// The list is closed.
    Error,
    /// The list is preferred.
    #[default]
    Warning,
    /// The list is open, and only helps with typing.
    Allowed,
}

/// Whether rights need the address of a standard statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum RightsUri {
    /// Every record needs one.
    Required,
    /// Every record needs one, with no words beside it in this field.
    Alone,
    /// Text will do, but a broken address alone will not.
    OrText,
    /// Addresses are checked where they occur.
    #[default]
    Optional,
}

/// Something that holds of another field. With no test given, that it is filled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Condition {
    /// The other field's name.
    pub field: String,
    /// One of its values is this.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is: Option<String>,
    /// One of its values contains this.
    #[serde(default, skip_serializing_if = "is_default")]
    pub contains: Option<String>,
    /// One of its values is a number above this.
    #[serde(default, skip_serializing_if = "is_default")]
    pub over: Option<u32>,
}

impl Condition {
    /// That the field with this name is filled.
    pub fn filled(field: String) -> Self {
        Self {
            field,
            is: None,
            contains: None,
            over: None,
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.is, &self.contains, self.over) {
            (Some(value), ..) => write!(f, "{} is {value}", self.field),
            (_, Some(value), _) => write!(f, "{} says \"{value}\"", self.field),
            (.., Some(number)) => write!(f, "{} is over {number}", self.field),
            _ => write!(f, "{} is filled", self.field),
        }
    }
}

/// Values that go in another field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct BelongsIn {
    /// The other field's name.
    pub field: String,
    /// The values.
    pub values: Vec<String>,
}
