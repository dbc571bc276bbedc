//! The names under which values are gathered, such as `dc:title`, and the column headers that are
//! made from them.

use foldhash::HashMap;

use super::{IDENTIFIER_COLUMN, SET_COLUMN, STAMP_COLUMN};
use crate::{
    text::{CompactSort, WordList, fold, word_list, words},
    value::{language, variety::Variety},
};

static IDENTIFIERS: WordList = word_list!("feeds", "identifiers");
static SHORT_VALUES: WordList = word_list!("feeds", "short_values");

/// A name's place among those met so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(usize);

/// A column, once one of its cells is filled, and the column for the addresses of its values.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub values: Option<u16>,
    pub addresses: Option<u16>,
}

pub struct Named {
    header: String,
    /// The name that this one is a variety or a language of, or else itself.
    base: Name,
    /// The order in which the name was first given a value.
    met: Option<usize>,
    /// The name of the same variety without a language. Its `count` covers all the languages.
    counter: Name,
    /// The last row that had such values, and how many.
    count: (usize, usize),
    variety: Variety,
    language: String,
    /// The varieties into which its values are sorted, such as links among identifiers.
    pub varieties: &'static [Variety],
    pub is_short: bool,
    pub is_private: bool,
    /// How well its values identify a record, where lower is better. It is `None` if they do not.
    pub as_identifier: Option<u8>,
    /// The columns for a record's first, second and later values of this name.
    pub places: Vec<Place>,
}

impl Named {
    fn is_filled(&self) -> bool {
        self.places.iter().any(|place| place.values.is_some())
    }

    /// Builds a header such as `dc:type 2 (DCMI type)[en]`. `middle` goes between the number and
    /// the language.
    fn header(&self, number: usize, middle: &str) -> String {
        let private = if self.is_private { "Private " } else { "" };
        // A longer number would be taken for a part of the name.
        let number = if number == 1 {
            String::new()
        } else {
            format!(" {}", number.min(99))
        };
        let name = format!("{private}{}{number}{middle}", self.header);
        let bracketed = format!("{name}[{}]", self.language);
        match &*self.language {
            "" => name,
            tag if language::of_header(&bracketed) == Some(tag) => bracketed,
            tag => format!("{name}@{tag}"),
        }
    }
}

#[derive(Default)]
pub struct Names {
    all: Vec<Named>,
    by_header: HashMap<String, Name>,
    /// For each base name, the names of its varieties and languages.
    narrower: HashMap<Name, Vec<Name>>,
    met: usize,
}

/// `identifier` for `dc:identifier` or `dc.identifier`.
fn dublin_core_element(header: &str) -> Option<&str> {
    ["dc:", "dc.", "Dublin Core:"]
        .iter()
        .find_map(|prefix| header.strip_prefix(prefix))
}

/// Adds the headers for the columns of one variety. A record's second title has the number 2,
/// whatever its language is.
fn add_headers(languages: &[&Named], variety: &str, headers: &mut Vec<(u16, String)>) {
    let filled_at = |place: usize| {
        languages.iter().filter_map(move |named| {
            let Place { values, addresses } = *named.places.get(place)?;
            Some((named, values?, addresses))
        })
    };
    let most = languages
        .iter()
        .map(|named| named.places.len())
        .max()
        .unwrap_or_default();
    for (place, number) in (0..most)
        .filter(|place| filled_at(*place).next().is_some())
        .zip(1..)
    {
        for (named, values, addresses) in filled_at(place) {
            headers.push((values, named.header(number, variety)));
            headers.extend(
                addresses.map(|column| (column, named.header(number, &format!("{variety} URI")))),
            );
        }
    }
}

impl Names {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&mut self, name: Name) -> &mut Named {
        &mut self.all[name.0]
    }

    pub fn base(&self, name: Name) -> Name {
        self.all[name.0].base
    }

    /// Counts a value in that row, and returns how many values of its element and variety came
    /// before it there.
    pub fn meet(&mut self, name: Name, row: usize) -> usize {
        self.all[name.0].met.get_or_insert_with(|| {
            self.met += 1;
            self.met
        });
        let counter = self.all[name.0].counter;
        let count = &mut self.all[counter.0].count;
        *count = (row, if count.0 == row { count.1 + 1 } else { 1 });
        count.1 - 1
    }

    pub fn name(&mut self, header: &str) -> Name {
        if let Some(name) = self.by_header.get(header) {
            return *name;
        }
        let (name, folded) = (Name(self.all.len()), fold(header));
        self.all.push(Named {
            header: header.to_owned(),
            base: name,
            counter: name,
            count: (0, 0),
            met: None,
            variety: Variety::Other,
            language: String::new(),
            varieties: dublin_core_element(header).map_or(&[], Variety::all_of),
            is_short: words(&folded)
                .last()
                .is_some_and(|word| SHORT_VALUES.has(word)),
            is_private: false,
            as_identifier: IDENTIFIERS
                .iter()
                .position(|mark| folded.contains(mark))
                .map(|rank| rank as u8),
            places: Vec::new(),
        });
        self.by_header.insert(header.to_owned(), name);
        name
    }

    /// The name for those of its values that are of one variety and in one language.
    pub fn narrowed(&mut self, base: Name, variety: Variety, language: &str) -> Name {
        if variety == Variety::Other && language.is_empty() {
            return base;
        }
        let counter = (!language.is_empty()).then(|| self.narrowed(base, variety, ""));
        let known = self.narrower.entry(base).or_default();
        let is_same = |name: &&Name| {
            self.all[name.0].variety == variety && self.all[name.0].language == language
        };
        if let Some(name) = known.iter().find(is_same) {
            return *name;
        }
        let (name, broad) = (Name(self.all.len()), &self.all[base.0]);
        known.push(name);
        self.all.push(Named {
            header: broad.header.clone(),
            met: None,
            counter: counter.unwrap_or(name),
            count: (0, 0),
            variety,
            language: language.to_owned(),
            places: Vec::new(),
            ..*broad
        });
        name
    }

    /// Each column with its header. The title comes first and the OAI header last, and the rest as
    /// they were met.
    pub fn headers(&self) -> Vec<(u16, String)> {
        let is_title = |header: &str| {
            header
                .rsplit([':', '.'])
                .next()
                .is_some_and(|name| name.eq_ignore_ascii_case("title"))
        };
        let is_envelope =
            |header: &str| [STAMP_COLUMN, IDENTIFIER_COLUMN, SET_COLUMN].contains(&header);
        let mut filled: Vec<&Named> = self.all.iter().filter(|named| named.is_filled()).collect();
        filled.compact_sort_by_key(|named| {
            (
                !is_title(&named.header),
                is_envelope(&named.header),
                named.base,
                named.met,
            )
        });
        let mut headers = Vec::new();
        for family in filled.chunk_by(|a, b| a.base == b.base) {
            // An element whose values are all of one variety keeps its plain name.
            let is_mixed = family
                .iter()
                .any(|named| named.variety != family[0].variety);
            let mut varieties: Vec<Variety> = Vec::new();
            family.iter().for_each(|named| {
                varieties.extend((!varieties.contains(&named.variety)).then_some(named.variety))
            });
            for variety in varieties {
                let languages: Vec<&Named> = family
                    .iter()
                    .copied()
                    .filter(|named| named.variety == variety)
                    .collect();
                add_headers(
                    &languages,
                    &if is_mixed {
                        format!(" ({})", variety.words())
                    } else {
                        String::new()
                    },
                    &mut headers,
                );
            }
        }
        headers
    }
}
