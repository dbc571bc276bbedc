//! Matches a header to a field by the guideline's own names and aliases. The whole header must fit,
//! because a part of one proves nothing.

use super::{
    Ground, How, Match,
    decorations::{Bare, undecorated},
    header_words::word_set,
};
use crate::{
    profile::{Catalogue, DcTerm, Field, FieldId, Profile},
    text::{CompactSort, letters, slips, slips_allowed, words},
};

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
    /// The names come first, so that they win over aliases.
    spellings: Vec<Spelling>,
}

impl<'a> Matcher<'a> {
    pub fn new(profile: &'a Profile, catalogue: Option<&str>) -> Self {
        let names = profile
            .each_field()
            .map(|(id, field)| (id, How::Name, &field.name));
        let aliases = profile.each_field().flat_map(|(id, field)| {
            field
                .aliases
                .iter()
                .map(move |alias| (id, How::Alias, alias))
        });
        // Several fields can share a Dublin Core element, so it names none of them. An element of
        // another schema, such as `edm:preview`, counts as an alias of its field.
        let elements = profile
            .each_field()
            .filter_map(|(id, field)| Some((id, How::Alias, field.qdc.as_ref()?)));
        let own_elements = elements.filter(|(_, _, element)| !element.starts_with("dc"));
        let spelling = |(field, how, text): (_, _, &String)| Spelling {
            field,
            how,
            letters: letters(text),
            word_set: word_set(text),
        };
        let catalogue = profile
            .catalogues
            .iter()
            .find(|known| Some(letters(&known.name)) == catalogue.map(letters));
        Self {
            profile,
            catalogue,
            spellings: names
                .chain(aliases)
                .chain(own_elements)
                .map(spelling)
                .collect(),
        }
    }

    /// Whether the header is a field's name or alias, with nothing around it.
    pub fn is_exact_name(&self, header: &str) -> bool {
        self.by_spelling(&[letters(header)]).is_some()
    }

    /// Matches the header to a field's name, an alias or a catalogue's header. The words of a name
    /// or alias may be in any order.
    pub fn by_own_words(&self, header: &str) -> Option<Match> {
        let bare = undecorated(header);
        let keys = [letters(header), letters(&bare.name)];
        if keys[0].is_empty() {
            return None;
        }
        let set = word_set(&bare.name);
        let same_words =
            || Self::only(self.spelt(|spelling| spelling.word_set == set && !set.is_empty()));
        self.by_catalogue(&keys)
            .or_else(|| self.by_spelling(&keys))
            .or_else(same_words)
    }

    /// Matches the header to a field's Dublin Core term, to a field's name without its parenthesis,
    /// or to a name of which it is a mistyping.
    pub fn loosely(&self, header: &str) -> Match {
        let bare = undecorated(header);
        if letters(&bare.name).is_empty() {
            return Match::none();
        }
        let by_stem = || Self::only(self.with_stem(&word_set(&bare.name)));
        Self::only(self.by_mapping(&bare))
            .or_else(by_stem)
            .unwrap_or_else(|| self.guess(&bare.name))
    }

    /// Makes a sure match of one field, and a proposal of several.
    fn only(fields: Vec<FieldId>) -> Option<Match> {
        match fields[..] {
            [] => None,
            [only] => Some(Match::sure(only, How::Reworded)),
            _ => Some(Match::proposing(fields, Ground::Header)),
        }
    }

    fn by_catalogue(&self, keys: &[String]) -> Option<Match> {
        let (_, names) = self
            .catalogue?
            .headers
            .iter()
            .find(|(header, _)| keys.contains(&letters(header)))?;
        let mut fields = names.iter().filter_map(|name| self.profile.find(name));
        Some(Match {
            field: fields.next(),
            others: fields.collect(),
            how: How::Catalogue,
            ..Match::none()
        })
    }

    fn by_spelling(&self, keys: &[String]) -> Option<Match> {
        let spelling = keys.iter().find_map(|key| {
            self.spellings
                .iter()
                .find(|spelling| spelling.letters == *key)
        })?;
        Some(Match::sure(spelling.field, spelling.how))
    }

    fn spelt(&self, fits: impl Fn(&Spelling) -> bool) -> Vec<FieldId> {
        let mut fields: Vec<FieldId> = self
            .spellings
            .iter()
            .filter(|spelling| fits(spelling))
            .map(|spelling| spelling.field)
            .collect();
        fields.compact_sort();
        fields.dedup();
        fields
    }

    fn fields(&self, fits: impl Fn(&Field) -> bool) -> Vec<FieldId> {
        self.profile
            .each_field()
            .filter(|(_, field)| fits(field))
            .map(|(id, _)| id)
            .collect()
    }

    fn with_stem(&self, set: &str) -> Vec<FieldId> {
        self.fields(|field| word_set(before_parenthesis(&field.name)) == set)
    }

    /// The fields that map to the term that the header names. A bare `source` may mean anything, so
    /// an element counts only in a header that says it is Dublin Core.
    fn by_mapping(&self, bare: &Bare) -> Vec<FieldId> {
        let spellings = [
            words(&bare.name).collect::<Vec<_>>().join("."),
            letters(&bare.name),
        ];
        let Some(named) = spellings
            .iter()
            .find_map(|text| DcTerm::parse(text).ok().flatten())
        else {
            return Vec::new();
        };
        if named.refinement.is_some() {
            let exact = self.fields(|field| {
                field
                    .term()
                    .is_some_and(|term| term.refinement == named.refinement)
            });
            // A kind of relation that has no field of its own can go into the general one, except
            // `isReferencedBy`, in which hubs keep IIIF manifests. Other terms are not broadened: a
            // date of copyright is not the item's date.
            let is_broadened = exact.is_empty()
                && bare.is_dublin_core
                && named.element == Some("relation")
                && named.refinement != Some("isReferencedBy");
            return if is_broadened {
                self.fields(|field| field.dc == "relation")
            } else {
                exact
            };
        } else if !bare.is_dublin_core {
            return Vec::new();
        }
        let is_same =
            |term: DcTerm<'_>| term.element == named.element && term.qualifier == named.qualifier;
        let mapped = self.fields(|field| field.term().is_some_and(is_same));
        if mapped.is_empty()
            && named
                .qualifier
                .is_none_or(|qualifier| !qualifier.contains('.') && named.element != Some("date"))
        {
            self.fields(|field| Some(&*letters(&field.name)) == named.element)
        } else {
            mapped
        }
    }

    /// Proposes the fields whose names this may be a mistyping of. Failing that, it lists the
    /// fields whose names are the same up to a parenthesis.
    fn guess(&self, name: &str) -> Match {
        let key = letters(name);
        // Short headers are not checked for typing mistakes, because one letter can make another
        // word, as with "Date" and "Data".
        let most = if key.len() < 5 {
            0
        } else {
            slips_allowed(key.len())
        };
        for slips_made in 1..=most {
            let mistyped = self.spelt(|spelling| {
                // Two more letters at the end are another word, as in `collectionid`.
                let is_longer_name = key
                    .strip_prefix(&spelling.letters)
                    .is_some_and(|rest| rest.len() > 1);
                !is_longer_name
                    && slips(key.as_bytes(), spelling.letters.as_bytes(), slips_made).is_some()
            });
            if !mistyped.is_empty() {
                return Match {
                    typo: true,
                    ..Match::proposing(mistyped, Ground::Slip)
                };
            }
        }
        Match {
            others: self.with_stem(&word_set(before_parenthesis(name))),
            ..Match::none()
        }
    }
}
