//! From one header to one field. Whole words only: a part of a header proves nothing.

use super::{How, Match};
use crate::{
    order::Order,
    profile::{Catalogue, DcTerm, FieldId, Profile},
    spelling::{fold, letters, slips, slips_allowed, words},
};

/// What programs put before an element's name, and whether that says it is Dublin Core.
const PREFIXES: [(&str, bool); 11] = [
    ("item", false),
    ("dublin core", true),
    ("dublincore", true),
    ("dcterms", true),
    ("dct", true),
    ("dc", true),
    ("qdc", true),
    ("metadata", false),
    ("mods", false),
    ("field", false),
    ("edm", false),
];

/// Words in parentheses that instruct the typist rather than name the field.
const REMARKS: [&str; 14] = [
    "dc",
    "dcterms",
    "dublin",
    "core",
    "required",
    "optional",
    "recommended",
    "mandatory",
    "repeatable",
    "if",
    "applicable",
    "known",
    "mm",
    "dd",
];

/// A header without what a program or a template added, and whether it called itself Dublin Core.
fn undecorated(header: &str) -> (String, bool) {
    let folded = fold(header);
    let (mut text, mut is_dc) = (folded.as_str(), false);
    for start in ["http://purl.org/dc/terms/", "http://purl.org/dc/elements/1.1/"] {
        if let Some(rest) = text.strip_prefix(start) {
            (text, is_dc) = (rest, true);
        }
    }
    for (prefix, says_dc) in PREFIXES {
        // A plain space follows "Item" in "Item Title" and "Field" in "Field Notes", which are names.
        let is_joint =
            |rest: &&str| rest.trim_start().starts_with(['.', ':', '_', '-', ';']) || says_dc && rest.starts_with(' ');
        if let Some(rest) = text.strip_prefix(prefix).filter(is_joint) {
            (text, is_dc) = (rest.trim_start_matches(|c: char| !c.is_alphanumeric()), is_dc || says_dc);
        }
    }
    // The name's own numbered abbreviation, as in `ti1:title`. `ti1:type` is something else.
    if let Some((_, rest)) = text.split_once(':').filter(|(code, rest)| {
        let short = code.trim_end_matches(|c: char| c.is_ascii_digit());
        short.len() == 2 && code.len() > 2 && rest.starts_with(short)
    }) {
        text = rest;
    }
    for ending in [" - text", "#text"] {
        text = text.strip_suffix(ending).unwrap_or(text);
    }
    if let Some((before, _)) =
        text.strip_suffix(']').and_then(|text| text.rsplit_once('[')).filter(|(_, tag)| tag.len() <= 5)
    {
        text = before;
    }
    if let Some((before, remark)) =
        text.trim_end_matches(['*', ' ']).strip_suffix(')').and_then(|text| text.rsplit_once('('))
        && words(remark).all(|word| REMARKS.contains(&word) || word == "yyyy" || word.parse::<u8>().is_ok())
    {
        (text, is_dc) = (before, is_dc || remark.starts_with("dc") || remark.starts_with("dublin"));
    }
    let unnumbered = text.trim_end_matches(|c: char| c.is_ascii_digit());
    (if text.len() - unnumbered.len() <= 2 { unnumbered } else { text }.trim().to_owned(), is_dc)
}

/// The words in order of the alphabet and in the singular: `TGM Subjects` and `Subject (TGM)` agree.
#[inline(never)]
fn word_set(text: &str) -> String {
    let folded = fold(text);
    let kept = words(&folded).filter(|word| !["of", "the", "s"].contains(word));
    let mut set: Vec<&str> = kept.map(|word| word.strip_suffix('s').unwrap_or(word)).collect();
    set.order();
    set.join(" ")
}

fn before_parenthesis(text: &str) -> &str {
    text.split('(').next().unwrap_or(text)
}

struct Spelling {
    field: FieldId,
    how: How,
    letters: String,
    word_set: String,
}

pub(super) struct Matcher<'a> {
    profile: &'a Profile,
    catalogue: Option<&'a Catalogue>,
    /// Names before aliases.
    spellings: Vec<Spelling>,
}

impl<'a> Matcher<'a> {
    pub fn new(profile: &'a Profile, catalogue: Option<&str>) -> Self {
        let names = profile.each_field().map(|(id, field)| (id, How::Name, &field.name));
        let aliases =
            profile.each_field().flat_map(|(id, field)| field.aliases.iter().map(move |alias| (id, How::Alias, alias)));
        let spelling = |(field, how, text): (_, _, &String)| Spelling {
            field,
            how,
            letters: letters(text),
            word_set: word_set(text),
        };
        let catalogue = profile.catalogues.iter().find(|own| Some(letters(&own.name)) == catalogue.map(letters));
        Self { profile, catalogue, spellings: names.chain(aliases).map(spelling).collect() }
    }

    pub fn find(&self, header: &str) -> Match {
        let (bare, is_dc) = undecorated(header);
        let keys = [letters(header), letters(&bare)];
        if keys[0].is_empty() {
            return Match::new(None, How::Unmatched);
        }
        let listed = self
            .catalogue
            .iter()
            .flat_map(|catalogue| &catalogue.headers)
            .find(|(name, _)| keys.contains(&letters(name)));
        if let Some((_, names)) = listed {
            let mut fields = names.iter().filter_map(|name| self.profile.find(name));
            return Match { field: fields.next(), others: fields.collect(), ..Match::new(None, How::Catalogue) };
        }
        if let Some(spelling) = keys.iter().find_map(|key| self.spellings.iter().find(|own| own.letters == *key)) {
            return Match::new(Some(spelling.field), spelling.how);
        }

        let set = word_set(&bare);
        let same_words = self.fields(|own| own.word_set == set && !set.is_empty());
        let same_stem = self.named(|name| word_set(before_parenthesis(name)) == set);
        let found =
            [same_words, self.by_mapping(&bare, is_dc), same_stem].into_iter().find(|fields| !fields.is_empty());
        match found {
            Some(fields) if fields.len() == 1 => Match::new(Some(fields[0]), How::Reworded),
            Some(others) => Match { others, ..Match::new(None, How::Unmatched) },
            None => self.guess(&bare),
        }
    }

    fn fields(&self, fits: impl Fn(&Spelling) -> bool) -> Vec<FieldId> {
        let mut fields: Vec<FieldId> = self.spellings.iter().filter(|own| fits(own)).map(|own| own.field).collect();
        fields.order();
        fields.dedup();
        fields
    }

    fn named(&self, fits: impl Fn(&str) -> bool) -> Vec<FieldId> {
        self.profile.each_field().filter(|(_, field)| fits(&field.name)).map(|(id, _)| id).collect()
    }

    /// The fields that map to the term that the header names. A bare `source` may mean anything, so an element
    /// counts only in a header that says it is Dublin Core.
    fn by_mapping(&self, bare: &str, is_dc: bool) -> Vec<FieldId> {
        let dotted = words(bare).collect::<Vec<_>>().join(".");
        let Some(term) = [dotted, letters(bare)].iter().find_map(|text| {
            DcTerm::parse(text)
                .ok()
                .flatten()
                .map(|term| (term.element, term.refinement, term.qualifier.map(str::to_owned)))
        }) else {
            return Vec::new();
        };
        let (element, refinement, qualifier) = term;
        let mapped = |fits: &dyn Fn(DcTerm<'_>) -> bool| -> Vec<FieldId> {
            let fields = self
                .profile
                .each_field()
                .filter(|(_, field)| DcTerm::parse(&field.dc).ok().flatten().is_some_and(fits));
            fields.map(|(id, _)| id).collect()
        };
        if refinement.is_some() {
            return mapped(&|own| own.refinement == refinement);
        } else if !is_dc {
            return Vec::new();
        }
        let same = mapped(&|own| own.element == element && own.qualifier == qualifier.as_deref());
        if same.is_empty() { self.named(|name| Some(letters(name).as_str()) == element) } else { same }
    }

    fn guess(&self, bare: &str) -> Match {
        let key = letters(bare);
        // One letter parts "Date" from "Data" and "Note" from "Name"; a short header has too little to go on.
        let most = if key.len() < 5 { 0 } else { slips_allowed(key.len()) };
        let near = |most| {
            self.fields(|own| {
                // Two more letters at the end are another word, as in `collectionid`.
                let is_longer_name = key.strip_prefix(&own.letters).is_some_and(|rest| rest.len() > 1);
                !is_longer_name && slips(key.as_bytes(), own.letters.as_bytes(), most).is_some()
            })
        };
        let typos = (1..=most).map(near).find(|fields| !fields.is_empty());
        let stem = word_set(before_parenthesis(bare));
        let by_stem = || self.named(|name| word_set(before_parenthesis(name)) == stem);
        Match { typo: typos.is_some(), others: typos.unwrap_or_else(by_stem), ..Match::new(None, How::Unmatched) }
    }
}
