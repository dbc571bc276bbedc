//! A list of terms, found whatever their case and accents.

use std::sync::OnceLock;

use hashbrown::HashTable;
use serde::{Deserialize, Serialize};

use super::near::NearIndex;
use crate::text::{
    CompactSort, Texts, fold, fold_into, hash, in_latin_letters, plural, scan, shared_start, words,
};

/// What a list says about itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct About {
    pub edition: String,
    /// How many preferred terms the source gave.
    pub terms: usize,
    /// Whether terms are headings that take subdivisions after `--`.
    pub subdivided: bool,
}

/// One line of a list: the term, then after tabs its code and the terms to use instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<'a>(&'a str);

impl<'a> Term<'a> {
    pub fn text(self) -> &'a str {
        scan::find(self.0.as_bytes(), [b'\t']).map_or(self.0, |tab| &self.0[..tab])
    }

    pub fn code(self) -> Option<&'a str> {
        let rest = &self.0[scan::find(self.0.as_bytes(), [b'\t'])? + 1..];
        Some(Term(rest).text()).filter(|code| !code.is_empty())
    }

    /// The preferred terms, if this one is a variant.
    pub fn use_instead(self) -> impl Iterator<Item = &'a str> {
        self.0.split('\t').skip(2)
    }

    /// The term itself if it is preferred, or else those to use instead.
    pub fn preferred(self) -> impl Iterator<Item = &'a str> {
        self.use_instead()
            .chain(self.is_preferred().then(|| self.text()))
    }

    pub fn is_preferred(self) -> bool {
        self.0.bytes().filter(|byte| *byte == b'\t').count() < 2
    }
}

fn is_subdivided(term: &str) -> bool {
    scan::find(term.as_bytes(), [b'-']).is_some_and(|first| {
        term.as_bytes()[first..]
            .windows(2)
            .any(|pair| pair[0] == b'-' && pair[1] == b'-')
    })
}

/// Texts of which only the hashes are kept, so that finding one does not fetch any text.
struct Hashes(HashTable<u64>);

impl Hashes {
    fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut table = HashTable::with_capacity(texts.size_hint().0);
        for hashed in texts.map(|text| hash(text.as_bytes())) {
            table
                .entry(hashed, |known| *known == hashed, |known| *known)
                .or_insert(hashed);
        }
        Self(table)
    }

    #[inline]
    fn contains(&self, text: impl AsRef<[u8]>) -> bool {
        let hashed = hash(text.as_ref());
        self.0.find(hashed, |known| *known == hashed).is_some()
    }
}

/// For a longer list, hashing every line costs more time than it saves.
const MOST_HASHED: usize = 100_000;

pub struct TermList {
    pub about: About,
    /// In the order of their keys, so that equal keys and shared beginnings lie together.
    pub(super) lines: Texts,
    /// Each line's term, folded.
    keys: Texts,
    // Each index is made when it is first needed.
    plain_terms: OnceLock<Hashes>,
    first_lines: OnceLock<HashTable<u32>>,
    near: OnceLock<NearIndex>,
    words: OnceLock<Hashes>,
    hashed_keys: OnceLock<Hashes>,
    subdivisions: OnceLock<Vec<(String, usize)>>,
}

impl TermList {
    #[inline(never)]
    pub(super) fn new(about: About, lines: Texts) -> Self {
        let mut keys = Texts::like(&lines);
        lines
            .iter()
            .for_each(|line| keys.push_with(|key| fold_into(Term(line).text(), key)));
        let (plain_terms, first_lines, near, words, hashed_keys, subdivisions) = Default::default();
        Self {
            about,
            lines,
            keys,
            plain_terms,
            first_lines,
            near,
            words,
            hashed_keys,
            subdivisions,
        }
    }

    fn term(&self, index: usize) -> Term<'_> {
        Term(self.lines.get(index))
    }

    /// Each key's first line, by the key's hash.
    fn first_lines(&self) -> &HashTable<u32> {
        self.first_lines.get_or_init(|| {
            let key_hash = |index: &u32| hash(self.keys.get(*index as usize).as_bytes());
            let mut table = HashTable::with_capacity(self.keys.len());
            for index in 0..self.keys.len() {
                let is_first =
                    index == 0 || !scan::same(self.keys.get(index - 1), self.keys.get(index));
                // A subdivided heading is only ever offered while typing, which needs no table.
                if is_first && !(self.about.subdivided && is_subdivided(self.lines.get(index))) {
                    table.insert_unique(key_hash(&(index as u32)), index as u32, key_hash);
                }
            }
            table
        })
    }

    fn near_index(&self) -> &NearIndex {
        let whole_terms =
            (0..self.keys.len()).filter(|index| !is_subdivided(self.keys.get(*index)));
        self.near
            .get_or_init(|| NearIndex::new(&self.keys, whole_terms))
    }

    fn words(&self) -> &Hashes {
        self.words.get_or_init(|| {
            let mut previous = "";
            Hashes::of(
                self.keys
                    .iter()
                    .filter(|key| !is_subdivided(key))
                    .flat_map(|key| {
                        // The keys are in order, so the words that this one shares with the last
                        // are there already.
                        let shared =
                            &key.as_bytes()[..shared_start(key.as_bytes(), previous.as_bytes())];
                        previous = key;
                        words(&key[shared.iter().rposition(|byte| *byte == b' ').unwrap_or(0)..])
                    }),
            )
        })
    }

    /// Judging a heading takes three indexes that are slow to make, so they are made side by side
    /// where there are threads.
    fn index_headings(&self) {
        if cfg!(target_family = "wasm") || !self.about.subdivided || self.near.get().is_some() {
            return;
        }
        std::thread::scope(|scope| {
            scope.spawn(|| self.words());
            self.first_lines();
            self.near_index();
        });
    }

    /// Whether the text is a preferred term just as it stands. It is quick, and misses those that
    /// have a code.
    #[inline]
    pub fn has_exactly(&self, text: &str) -> bool {
        if self.lines.len() > MOST_HASHED {
            self.index_headings();
            return self
                .with_key(&fold(text))
                .any(|term| scan::same(term.0, text));
        }
        self.plain_terms
            .get_or_init(|| Hashes::of(self.lines.iter().filter(|line| !line.contains('\t'))))
            .contains(text)
    }

    /// The terms that fold to the key.
    pub(super) fn with_key<'a>(&'a self, key: &str) -> impl Iterator<Item = Term<'a>> {
        let has_key = move |index: usize| scan::same(self.keys.get(index), key);
        let first = self
            .first_lines()
            .find(hash(key.as_bytes()), |index| has_key(*index as usize));
        let from_first = first.map_or(0..0, |first| *first as usize..self.keys.len());
        from_first
            .take_while(move |index| has_key(*index))
            .map(|index| self.term(index))
    }

    /// The term that the text stands for: a preferred one before a variant, the same spelling
    /// before another.
    pub fn find(&self, text: &str) -> Option<Term<'_>> {
        self.with_key(&fold(text))
            .min_by_key(|term| (!term.is_preferred(), term.text() != text))
    }

    /// The terms that differ from the text at most in case, accents and typography.
    pub fn spellings_of(&self, text: &str) -> Vec<Term<'_>> {
        self.with_key(&fold(text)).collect()
    }

    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        self.lines.iter().map(Term)
    }

    /// The terms that begin with the text, in alphabetical order.
    pub fn starting_with(&self, text: &str) -> impl Iterator<Item = Term<'_>> + use<'_> {
        let key = fold(text);
        let (mut low, mut high) = (0, self.keys.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.keys.get(middle) < key.as_str() {
                low = middle + 1
            } else {
                high = middle
            }
        }
        let beginning_so =
            (low..self.keys.len()).take_while(move |index| self.keys.get(*index).starts_with(&key));
        beginning_so.map(|index| self.term(index))
    }

    /// The term that the text would be without a final stop, with `&` for `and` or the other way
    /// round, in the plural, or in Latin letters. `key` is the folded text.
    fn reworded(&self, text: &str, key: &str) -> Option<Term<'_>> {
        let replaced = |old, new| scan::contains(key, old).then(|| key.replace(old, new));
        let rewordings = [
            key.ends_with(['.', ','])
                .then(|| key.trim_end_matches(['.', ',']).to_owned()),
            replaced(" and ", " & "),
            replaced(" & ", " and "),
            Some(plural(key)),
            (!text.is_ascii()).then(|| fold(&in_latin_letters(text))),
        ];
        let mut others = rewordings.iter().flatten().filter(|other| *other != key);
        others.find_map(|other| self.find(other))
    }

    /// The terms that a text which is none may be meant as, likeliest first.
    pub fn near(&self, text: &str) -> Vec<Term<'_>> {
        let key = fold(text);
        let reworded = self.reworded(text, &key);
        let slipped = self
            .near_index()
            .search(&self.keys, &key)
            .into_iter()
            .map(|index| self.term(index));
        reworded.into_iter().chain(slipped).collect()
    }

    /// What follows `--` in any heading, and in how many.
    pub fn subdivisions(&self) -> &[(String, usize)] {
        self.subdivisions.get_or_init(|| {
            let mut counts = foldhash::HashMap::<&str, usize>::default();
            let subdivided = self
                .terms()
                .filter(|term| is_subdivided(term.0) && term.is_preferred())
                .map(Term::text);
            subdivided
                .flat_map(|text| text.split("--").skip(1))
                .for_each(|part| *counts.entry(part).or_default() += 1);
            let mut counts: Vec<_> = counts
                .into_iter()
                .map(|(part, times)| (part.to_owned(), times))
                .collect();
            counts.compact_sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
            counts
        })
    }

    /// The term that is written just so, in a list whose terms are all folded. It allocates
    /// nothing.
    #[inline]
    pub fn find_folded(&self, key: &str) -> Option<Term<'_>> {
        self.with_key(key).next()
    }

    /// Whether a term folds to these bytes. It fetches no text, so it is quick enough for every
    /// word of a sheet.
    #[inline]
    pub fn has_folded(&self, key: &[u8]) -> bool {
        self.hashed_keys
            .get_or_init(|| Hashes::of(self.keys.iter()))
            .contains(key)
    }

    /// Whether any term holds the folded word.
    pub fn has_word(&self, word: &str) -> bool {
        self.words().contains(word)
    }
}
