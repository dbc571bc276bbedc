//! What a field's values are, from its name, its mapping, its help, its example and its scheme.

use super::{
    mapping::UNMAPPED,
    schemes::{self, DATE_SCHEMES, FREE_TEXT, MEDIA_TYPE_SCHEMES},
};
use crate::{
    profile::{Field, Obligation, OtherTerms, RightsUri},
    text::{WordList, fold, letters, word_list, words},
    value::{
        Kind,
        date::{DateForm, Point},
        dcmi_type,
        language::LanguageForm,
    },
    vocabulary::{languages, media_types},
};

static RETIRED: WordList = word_list!("dictionaries", "retired");
static SYSTEM: WordList = word_list!("dictionaries", "system");
static MEDIA_TYPE_NAMES: WordList = word_list!("dictionaries", "media_type_names");
static ADDRESSES: WordList = word_list!("dictionaries", "addresses");
static ADDRESS_PROPERTIES: WordList = word_list!("dictionaries", "address_properties");
static STATEMENT_PROPERTIES: WordList = word_list!("dictionaries", "statement_properties");
static LANGUAGE_NAMES: WordList = word_list!("dictionaries", "language_names");
static DOUBTFUL_DATES: WordList = word_list!("dictionaries", "doubtful_dates");
static IDENTIFIERS: WordList = word_list!("dictionaries", "identifiers");
static AGENTS: WordList = word_list!("dictionaries", "agents");
static PROSE: WordList = word_list!("dictionaries", "prose");

const NO_DATE_FORM: &str =
    "no form of date is given, so 1896, 1896-07-04, 1890-1899 and EDTF are all accepted";
const NO_LANGUAGE_FORM: &str = "no form of language is given, so both English and eng are accepted";

/// What an entry tells about its field. The name, the scheme and the prose are folded.
struct Clues {
    name: String,
    scheme: String,
    /// The help, the scheme and the example.
    prose: String,
    dc: String,
    /// Such as `edm:rights`.
    property: String,
    example: String,
}

impl Clues {
    fn says(&self, phrase: &str) -> bool {
        self.prose.contains(phrase)
    }

    fn says_any(&self, phrases: &WordList) -> bool {
        phrases.occurs_in(&self.prose)
    }

    fn is_called(&self, word: &str) -> bool {
        words(&self.name).any(|named| named == word) || letters(&self.name) == word
    }

    fn element(&self) -> &str {
        self.dc.split('.').next().unwrap_or_default()
    }

    /// The first of the example's values.
    fn sample(&self) -> &str {
        self.example.split([' ', ';']).next().unwrap_or_default()
    }

    /// Whether nothing speaks against the kind that the mapping alone suggests.
    fn is_unsaid(&self) -> bool {
        self.example.is_empty() && !self.says_any(&FREE_TEXT) && !self.is_called("display")
    }

    fn has_date_form(&self) -> bool {
        self.says_any(&DATE_SCHEMES) || Point::iso(&self.example).is_some()
    }

    fn is_date(&self) -> bool {
        if FREE_TEXT.occurs_in(&self.name) {
            return false;
        }
        let is_unmapped = self.dc == UNMAPPED;
        let is_plain = self.element() == "date" || is_unmapped && self.is_called("date");
        (is_plain || self.is_called("date")) && self.has_date_form() || is_plain && self.is_unsaid()
    }

    /// A field that maps to `type` can as well be a genre, so its name or its words have to say
    /// more.
    fn is_dcmi_type(&self) -> bool {
        let has_other_list = !schemes::thesauri_in(&self.prose).is_empty()
            || schemes::lacking_in(&self.prose).next().is_some()
            || self.is_called("genre");
        let is_plain = letters(&self.name) == "type" && self.is_unsaid();
        self.says("dcmi")
            || !has_other_list && (dcmi_type::parse(self.sample()).is_some() || is_plain)
    }

    fn is_media_type(&self) -> bool {
        let is_shown =
            self.says_any(&MEDIA_TYPE_SCHEMES) || media_types::find(self.sample()).is_some();
        self.dc == "format" && is_shown
            || MEDIA_TYPE_NAMES.has(&letters(&self.name)) && (is_shown || self.is_unsaid())
    }

    fn is_address(&self) -> bool {
        let is_only_scheme = words(&self.scheme).all(|word| word == "xsd" || ADDRESSES.has(word));
        ADDRESSES.iter().any(|word| self.is_called(word))
            || self.prose.starts_with("url ")
            || ADDRESS_PROPERTIES.has(&self.property)
            || !self.scheme.is_empty() && is_only_scheme
    }

    fn language_form(&self) -> Option<LanguageForm> {
        if self.says_any(&LANGUAGE_NAMES) {
            Some(LanguageForm::Name)
        } else if self.says("639-3") && !self.says("639-2") {
            Some(LanguageForm::Part3)
        } else if self.says("639-2") && !self.says("639-3") {
            Some(LanguageForm::Part2)
        } else {
            (self.says("639") || languages::by_code(self.sample()).is_some())
                .then_some(LanguageForm::AnyCode)
        }
    }

    /// A script maps to `language` too, and some hubs want a sentence there.
    fn is_language(&self) -> bool {
        let has_short_example = !self.example.is_empty() && self.sample() == self.example;
        self.language_form().is_some()
            || self.name.contains("lang") && (self.is_unsaid() || has_short_example)
    }

    fn kind(&self) -> Kind {
        match self.element() {
            _ if self.is_date() => Kind::Date,
            "type" if self.is_dcmi_type() => Kind::Type,
            _ if self.is_media_type() => Kind::MediaType,
            "language" if self.is_language() => Kind::Language,
            "rights" if self.dc != "rights.accessRights" && !self.is_called("holder") => {
                Kind::Rights
            }
            _ if self.is_called("filename") => Kind::FileName,
            _ if self.is_address() => Kind::Url,
            _ if self.dc == "identifier" || IDENTIFIERS.has(&letters(&self.name)) => {
                Kind::Identifier
            }
            _ if self.name.starts_with("number of") => Kind::Number,
            "creator" | "contributor" | "rightsHolder" => Kind::Name,
            _ if AGENTS.occurs_in(&self.scheme) => Kind::Name,
            "title" | "description" | "rights" => Kind::Prose,
            _ if self.dc.ends_with("extent") || self.dc.ends_with("Citation") => Kind::Prose,
            _ if PROSE.iter().any(|word| self.is_called(word)) => Kind::Prose,
            _ => Kind::Text,
        }
    }

    /// Empty for the usual ones.
    fn date_forms(&self) -> Vec<DateForm> {
        let mut forms = vec![DateForm::Day, DateForm::Month, DateForm::Year];
        if self.says("mm/dd/yyyy") {
            return vec![DateForm::AmericanShort];
        }
        forms.extend((self.says("yyyy-yyyy") || !self.has_date_form()).then_some(DateForm::Years));
        let is_extended = self.says("edtf") || self.says("extended date") || !self.has_date_form();
        forms.extend(is_extended.then_some(DateForm::Extended));
        if forms.len() == 3 { Vec::new() } else { forms }
    }

    fn rights_uri(&self) -> RightsUri {
        if STATEMENT_PROPERTIES.has(&self.property) {
            RightsUri::Alone
        } else if self.scheme.contains("rightsstatements") && !schemes::is_open(&self.scheme) {
            RightsUri::Required
        } else {
            RightsUri::Optional
        }
    }

    /// The thesaurus that the name has in it, or all that the scheme names, or the first that the
    /// help mentions.
    fn thesauri(&self) -> Vec<String> {
        let is_subject =
            self.element() == "subject" || self.is_called("subject") || self.is_called("genre");
        let may_have_terms = is_subject || matches!(self.element(), "type" | "format");
        let mentioned = schemes::thesauri_in(&self.prose)
            .into_iter()
            .take(usize::from(is_subject))
            .collect();
        let named = [
            schemes::thesauri_in(&self.name),
            schemes::thesauri_in(&self.scheme),
            mentioned,
        ];
        named
            .into_iter()
            .find(|ids| may_have_terms && !ids.is_empty())
            .unwrap_or_default()
    }
}

/// The words of `Supply prefix: Scribe.` A sentence that only comes to a prefix further on is a
/// remark.
fn prefix(help: &str) -> Option<String> {
    help.split('.').find_map(|sentence| {
        let (before, after) = sentence
            .split_once("prefix")
            .or_else(|| sentence.split_once("Prefix"))?;
        let stated = after
            .split_once(':')
            .map_or(after, |(_, stated)| stated)
            .trim();
        (words(before).count() <= 1 && stated.starts_with(char::is_uppercase))
            .then(|| stated.to_owned())
    })
}

/// Sets the field's kind and what goes with that. Gives the form that had to be assumed, if any.
pub(super) fn infer(field: &mut Field, scheme: &str) -> Option<&'static str> {
    let example = field.examples.first().cloned().unwrap_or_default();
    let clues = Clues {
        name: fold(&field.name),
        scheme: fold(scheme),
        prose: fold(&format!("{} {scheme} {example}", field.help)),
        dc: field.dc.clone(),
        property: field.qdc.clone().unwrap_or_default(),
        example,
    };
    if clues.says_any(&RETIRED) {
        field.obligation = Obligation::Retired;
    } else if clues.says_any(&SYSTEM) {
        field.obligation = Obligation::System;
    }
    field.kind = if field.terms.is_empty() {
        clues.kind()
    } else {
        Kind::Text
    };
    field.prefix = prefix(&field.help);
    match field.kind {
        Kind::Date => {
            (field.date_forms, field.uncertain_dates) =
                (clues.date_forms(), clues.says_any(&DOUBTFUL_DATES))
        }
        Kind::Language => {
            field.language_form = clues.language_form().unwrap_or(LanguageForm::NameOrPart3)
        }
        Kind::Rights => field.rights_uri = clues.rights_uri(),
        // Several items can share a call number.
        Kind::Identifier => {
            field.unique = IDENTIFIERS.has(&letters(&clues.name))
                || clues.says("unique")
                || clues.is_called("unique")
        }
        Kind::FileName => field.unique = true,
        Kind::Text => field.lists = clues.thesauri(),
        _ => {}
    }
    if !field.lists.is_empty()
        && (schemes::is_open(&clues.scheme) || schemes::lacking_in(&field.help).next().is_some())
    {
        field.other_terms = OtherTerms::Allowed;
    }
    // Copying runs a list of examples together, and a message should not quote that.
    let spaces = clues.example.matches(' ').count();
    if matches!(field.kind, Kind::Type | Kind::MediaType | Kind::Date) && spaces > 0 {
        let is_sound =
            field.kind != Kind::Date || clues.sample().contains(|c: char| c.is_ascii_digit());
        field.examples = Vec::from_iter(is_sound.then(|| clues.sample().to_owned()));
    } else if !field.lists.is_empty() && !clues.example.contains(';') && spaces > 2 {
        field.examples.clear();
    }
    match field.kind {
        Kind::Date if !clues.has_date_form() => Some(NO_DATE_FORM),
        Kind::Language if clues.language_form().is_none() => Some(NO_LANGUAGE_FORM),
        _ => None,
    }
}
