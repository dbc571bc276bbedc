//! What a dictionary's words say about a field. Nothing is assumed without a word or an example for it.

use crate::{
    profile::{DcTerm, Field, Obligation},
    text::{WordList, fold, letters, word_list, words},
    value::{
        Kind,
        date::{DateForm, Point},
        dcmi_type,
        language::LanguageForm,
    },
    vocabulary::{catalog, dcmi, languages, media_types},
};

static YES: WordList = word_list!("dictionaries", "yes");
static NO: WordList = word_list!("dictionaries", "no");
static REQUIRED: WordList = word_list!("dictionaries", "required");
static RECOMMENDED: WordList = word_list!("dictionaries", "recommended");
static OPTIONAL: WordList = word_list!("dictionaries", "optional");
static CONDITIONS: WordList = word_list!("dictionaries", "conditions");
static UNMAPPED: WordList = word_list!("dictionaries", "unmapped");
static RETIRED: WordList = word_list!("dictionaries", "retired");
static SYSTEM: WordList = word_list!("dictionaries", "system");
static DATE_SCHEMES: WordList = word_list!("dictionaries", "date_schemes");
static MEDIA_TYPE_SCHEMES: WordList = word_list!("dictionaries", "media_type_schemes");
static LANGUAGE_NAMES: WordList = word_list!("dictionaries", "language_names");
static DOUBTFUL_DATES: WordList = word_list!("dictionaries", "doubtful_dates");
static IDENTIFIERS: WordList = word_list!("dictionaries", "identifiers");
static PROSE: WordList = word_list!("dictionaries", "prose");

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    let folded = fold(text);
    let first = words(&folded).next()?;
    (YES.has(first) || NO.has(first)).then(|| YES.has(first))
}

/// Whether a field is required and whether it repeats, from `0...1`, `{1..n}` or `1-*`.
pub(super) fn cardinality(text: &str) -> Option<(bool, bool)> {
    let bounds: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric() && c != '*').filter(|bound| !bound.is_empty()).collect();
    match bounds[..] {
        [least @ ("0" | "1"), most] => Some((least == "1", most != "1")),
        _ => None,
    }
}

pub(super) fn obligation(text: &str) -> Option<Obligation> {
    let folded = fold(text);
    let says = |list: &WordList| words(&folded).any(|word| list.has(word));
    if let Some(named) = Obligation::ALL.into_iter().find(|obligation| fold(obligation.words()) == folded) {
        return Some(named);
    } else if says(&RECOMMENDED) {
        return Some(Obligation::Recommended);
    }
    let by_bounds = cardinality(text).map(|(is_required, _)| is_required);
    match yes_or_no(text).or(by_bounds).or(says(&REQUIRED).then_some(true)) {
        Some(true) if says(&CONDITIONS) => Some(Obligation::IfApplicable),
        Some(true) => Some(Obligation::Required),
        Some(false) => Some(Obligation::Optional),
        None => (folded.is_empty() || says(&OPTIONAL)).then_some(Obligation::Optional),
    }
}

/// What a cell says first, without a label before it or the remarks and alternatives after it.
fn first_statement(text: &str) -> &str {
    // Copying from a page can run a paragraph into the next, which shows where that opens with an abbreviation.
    let is_seam = |bytes: &[u8]| matches!(bytes, [b'a'..=b'z', b'A'..=b'Z', b'A'..=b'Z']);
    let seam = text.as_bytes().windows(3).position(is_seam).map(|before| before + 1);
    let end = [text.find([';', ',']), text.find(". "), seam].into_iter().flatten().min();
    let statement = &text[..end.unwrap_or(text.len())];
    let labelled = statement.split_once(": ").filter(|(label, _)| label.contains(' '));
    labelled.map_or(statement, |(_, rest)| rest).trim().trim_end_matches('.')
}

/// The profile's spelling of `Relation-Is Part Of`, `dcterms:spatial` or a term's address.
pub(super) fn mapping(text: &str) -> Option<String> {
    let lower = first_statement(text).to_ascii_lowercase();
    if UNMAPPED.has(&lower) || lower.starts_with("local:") {
        return Some("none".to_owned());
    }
    let namespaces = dcmi::NAMESPACES.into_iter().chain(["dcterms:", "dcterms.", "dct:", "dc:", "dc."]);
    let name =
        namespaces.into_iter().find_map(|start| lower.split_once(start)).map_or(&*lower, |(_, name)| name).trim();
    let (element, qualifier) = name.split_once(['-', '.', '_', ' ']).unwrap_or((name, ""));
    let element = element.strip_suffix('s').filter(|singular| dcmi::ELEMENTS.contains(singular)).unwrap_or(element);
    let dotted = format!("{element}.{}", letters(qualifier));
    [dotted.trim_end_matches('.'), &letters(name)].into_iter().find_map(|text| {
        let term = DcTerm::parse(text).ok()??;
        let is_qualifier =
            |refinement: &&str| term.qualifier.is_some_and(|written| written.eq_ignore_ascii_case(refinement));
        Some(DcTerm { qualifier: term.refinement.filter(is_qualifier).or(term.qualifier), ..term }.to_string())
    })
}

/// What an entry tells about its field. The name and the prose are folded.
struct Clues {
    name: String,
    /// The help, the named scheme and the example.
    prose: String,
    dc: String,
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

    fn is_date(&self) -> bool {
        let has_form = self.says_any(&DATE_SCHEMES) || Point::iso(&self.example).is_some();
        has_form && (self.element() == "date" || self.is_called("date"))
    }

    fn names_language_scheme(&self) -> bool {
        self.says("639") || self.says_any(&LANGUAGE_NAMES)
    }

    fn kind(&self) -> Kind {
        let sample = self.sample();
        match self.element() {
            _ if self.is_date() => Kind::Date,
            "type" if self.says("dcmi") || dcmi_type::parse(sample).is_some() => Kind::Type,
            "format" if self.says_any(&MEDIA_TYPE_SCHEMES) || media_types::find(sample).is_some() => Kind::MediaType,
            "language" if self.names_language_scheme() || languages::by_code(sample).is_some() => Kind::Language,
            _ if self.is_called("filename") => Kind::FileName,
            _ if self.dc == "identifier" || IDENTIFIERS.has(&letters(&self.name)) => Kind::Identifier,
            _ if self.is_called("url") || self.prose.starts_with("url ") => Kind::Url,
            _ if self.name.starts_with("number of") => Kind::Number,
            "rights" if self.says("rightsstatements.org") => Kind::Rights,
            "creator" | "contributor" => Kind::Name,
            "title" | "description" | "rights" => Kind::Prose,
            _ if self.dc.ends_with("extent") || self.dc.ends_with("Citation") => Kind::Prose,
            _ if PROSE.iter().any(|word| self.is_called(word)) => Kind::Prose,
            _ => Kind::Text,
        }
    }

    /// Empty for the usual ones.
    fn date_forms(&self) -> Vec<DateForm> {
        let usual_and = |form| vec![DateForm::Day, DateForm::Month, DateForm::Year, form];
        if self.says("mm/dd/yyyy") {
            vec![DateForm::AmericanShort]
        } else if self.says("edtf") {
            usual_and(DateForm::Extended)
        } else if self.says("yyyy-yyyy") {
            usual_and(DateForm::Years)
        } else {
            Vec::new()
        }
    }

    fn language_form(&self) -> LanguageForm {
        if self.says_any(&LANGUAGE_NAMES) {
            LanguageForm::Name
        } else if self.says("639-3") {
            LanguageForm::Part3
        } else if self.says("639-2") {
            LanguageForm::Part2
        } else {
            LanguageForm::AnyCode
        }
    }

    /// The id of the thesaurus that the name has in it, or else that the prose mentions first.
    fn thesaurus(&self) -> Option<String> {
        let mention = |list: &catalog::Published| {
            let by_id = || self.prose.find(&format!(" {}", list.id));
            let by_title = || self.prose.find(list.known_as.as_ref()?);
            if self.is_called(&list.id) { Some(0) } else { by_id().or_else(by_title) }
        };
        let mentioned = catalog::thesauri().filter_map(|list| Some((mention(list)?, &list.id)));
        mentioned.min().map(|(_, id)| id.clone())
    }
}

/// The words of `Supply prefix: Scribe.` A sentence that only comes to a prefix further on is a remark.
fn prefix(help: &str) -> Option<String> {
    help.split('.').find_map(|sentence| {
        let (before, after) = sentence.split_once("prefix").or_else(|| sentence.split_once("Prefix"))?;
        let stated = after.split_once(':').map_or(after, |(_, stated)| stated).trim();
        (words(before).count() <= 1 && stated.starts_with(char::is_uppercase)).then(|| stated.to_owned())
    })
}

/// Sets the kind, lists and the like from the name, the mapping, the help, the example and any named scheme.
pub(super) fn details(field: &mut Field, scheme: &str) {
    let example = field.examples.first().cloned().unwrap_or_default();
    let prose = fold(&format!("{} {scheme} {example}", field.help));
    let clues = Clues { name: fold(&field.name), prose, dc: field.dc.clone(), example };
    if clues.says_any(&RETIRED) {
        field.obligation = Obligation::Retired;
    } else if clues.says_any(&SYSTEM) {
        field.obligation = Obligation::System;
    }
    field.kind = clues.kind();
    field.prefix = prefix(&field.help);
    match field.kind {
        Kind::Date => (field.date_forms, field.uncertain_dates) = (clues.date_forms(), clues.says_any(&DOUBTFUL_DATES)),
        Kind::Language => field.language_form = clues.language_form(),
        Kind::Identifier | Kind::FileName => field.unique = true,
        Kind::Text if clues.element() == "subject" || clues.is_called("subject") || clues.is_called("genre") => {
            field.lists.extend(clues.thesaurus());
        }
        _ => {}
    }
    // Copying runs a list of examples together, and a message should not quote that.
    let spaces = clues.example.matches(' ').count();
    if matches!(field.kind, Kind::Type | Kind::MediaType | Kind::Date) && spaces > 0 {
        field.examples = vec![clues.sample().to_owned()];
    } else if !field.lists.is_empty() && !clues.example.contains(';') && spaces > 2 {
        field.examples.clear();
    }
}
