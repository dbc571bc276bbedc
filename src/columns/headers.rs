//! From one header to one field. Whole words only: a part of a header proves nothing.

use super::{
    How, Match,
    decorations::{Bare, undecorated},
};
use crate::{
    profile::{Catalogue, DcTerm, Field, FieldId, Profile},
    text::{fold, letters, slips, slips_allowed, words},
};

/// The words in order of the alphabet and in the singular: `TGM Subjects` and `Subject (TGM)` agree.
#[inline(never)]
fn word_set(text: &str) -> String {
    let folded = fold(text);
    let kept = words(&folded).filter(|word| !["of", "the", "s"].contains(word));
    let mut set: Vec<&str> = kept.map(|word| word.strip_suffix('s').unwrap_or(word)).collect();
    set.sort_unstable();
    set.join(" ")
}

fn before_parenthesis(text: &str) -> &str {
    text.split('(').next().unwrap_or(text)
}

/// A name or an alias of a field, in the forms in which it is compared.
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
        let catalogue = profile.catalogues.iter().find(|known| Some(letters(&known.name)) == catalogue.map(letters));
        Self { profile, catalogue, spellings: names.chain(aliases).map(spelling).collect() }
    }

    pub fn find(&self, header: &str) -> Match {
        let bare = undecorated(header);
        let keys = [letters(header), letters(&bare.name)];
        if keys[0].is_empty() {
            return Match::none();
        }
        self.by_catalogue(&keys)
            .or_else(|| self.by_spelling(&keys))
            .or_else(|| self.reworded(&bare))
            .unwrap_or_else(|| self.guess(&bare.name))
    }

    fn by_catalogue(&self, keys: &[String]) -> Option<Match> {
        let (_, names) = self.catalogue?.headers.iter().find(|(header, _)| keys.contains(&letters(header)))?;
        let mut fields = names.iter().filter_map(|name| self.profile.find(name));
        Some(Match { field: fields.next(), others: fields.collect(), ..Match::new(None, How::Catalogue) })
    }

    fn by_spelling(&self, keys: &[String]) -> Option<Match> {
        let spelling = keys.iter().find_map(|key| self.spellings.iter().find(|spelling| spelling.letters == *key))?;
        Some(Match::new(Some(spelling.field), spelling.how))
    }

    /// By the same words in another order, by the Dublin Core term, or by the name before its parenthesis.
    fn reworded(&self, bare: &Bare) -> Option<Match> {
        let set = word_set(&bare.name);
        let same_words = self.spelt(|spelling| spelling.word_set == set && !set.is_empty());
        let fields =
            [same_words, self.by_mapping(bare), self.with_stem(&set)].into_iter().find(|fields| !fields.is_empty())?;
        Some(match fields[..] {
            [only] => Match::new(Some(only), How::Reworded),
            _ => Match { others: fields, ..Match::none() },
        })
    }

    fn spelt(&self, fits: impl Fn(&Spelling) -> bool) -> Vec<FieldId> {
        let mut fields: Vec<FieldId> =
            self.spellings.iter().filter(|spelling| fits(spelling)).map(|spelling| spelling.field).collect();
        fields.sort_unstable();
        fields.dedup();
        fields
    }

    fn fields(&self, fits: impl Fn(&Field) -> bool) -> Vec<FieldId> {
        self.profile.each_field().filter(|(_, field)| fits(field)).map(|(id, _)| id).collect()
    }

    fn with_stem(&self, set: &str) -> Vec<FieldId> {
        self.fields(|field| word_set(before_parenthesis(&field.name)) == set)
    }

    /// The fields that map to the term that the header names. A bare `source` may mean anything, so an element
    /// counts only in a header that says it is Dublin Core.
    fn by_mapping(&self, bare: &Bare) -> Vec<FieldId> {
        let spellings = [words(&bare.name).collect::<Vec<_>>().join("."), letters(&bare.name)];
        let Some(named) = spellings.iter().find_map(|text| DcTerm::parse(text).ok().flatten()) else {
            return Vec::new();
        };
        if named.refinement.is_some() {
            return self.fields(|field| field.term().is_some_and(|term| term.refinement == named.refinement));
        } else if !bare.is_dublin_core {
            return Vec::new();
        }
        let is_same = |term: DcTerm<'_>| term.element == named.element && term.qualifier == named.qualifier;
        let mapped = self.fields(|field| field.term().is_some_and(is_same));
        if mapped.is_empty() { self.fields(|field| Some(&*letters(&field.name)) == named.element) } else { mapped }
    }

    /// No match, but the fields that the name may be a mistyping of, or whose names start as it does.
    fn guess(&self, name: &str) -> Match {
        let key = letters(name);
        // One letter parts "Date" from "Data" and "Note" from "Name"; a short header has too little to go on.
        let most = if key.len() < 5 { 0 } else { slips_allowed(key.len()) };
        for slips_made in 1..=most {
            let mistyped = self.spelt(|spelling| {
                // Two more letters at the end are another word, as in `collectionid`.
                let is_longer_name = key.strip_prefix(&spelling.letters).is_some_and(|rest| rest.len() > 1);
                !is_longer_name && slips(key.as_bytes(), spelling.letters.as_bytes(), slips_made).is_some()
            });
            if !mistyped.is_empty() {
                return Match { typo: true, others: mistyped, ..Match::none() };
            }
        }
        Match { others: self.with_stem(&word_set(before_parenthesis(name))), ..Match::none() }
    }
}
