//! What a sheet's described records teach about the others: the subjects, genres and types that go
//! with which words.

use std::{
    collections::BTreeMap,
    sync::{Arc, OnceLock},
};

use foldhash::HashMap;

use super::{Source, first_value, likeness::Likeness, ranking::Scored};
use crate::{
    columns::{Cell, Record, Records},
    profile::{FieldId, Profile},
    rules::Context,
    sheet::RowId,
    text::{
        CompactSort, squeeze,
        wording::{count, excerpt, quote},
    },
    value::{
        Kind, dcmi_type, name,
        placeholder::{is_placeholder, is_unknown},
        topic,
    },
};

/// In a longer sheet only some of the described records teach, evenly spread, so that learning
/// again after an edit is quick.
const MOST_EXAMPLES: usize = 5000;
const MOST_OTHERS: usize = 500;
const MOST_TERMS_OF_RECORD: usize = 30;
const LONGEST_TERM: usize = 150;
/// Of the terms that share their rarest word, only so many are looked for in a text.
const MOST_FILED_TOGETHER: usize = 32;
/// What is usual in the whole sheet counts as much as a record whose likeness, squared, is this.
const WEIGHT_OF_USUAL: f32 = 0.1;
/// A few records are no habit yet: a term's share is taken as if there were so many more without
/// it.
const CAUTION: f32 = 3.0;
/// With no like record to speak for it, a term must be so usual.
const LEAST_USUAL_SHARE: f32 = 0.5;
const MOST_USUAL: usize = 5;

/// What has been learnt for each field and its alternatives. Nothing is until an idea is asked for.
#[derive(Clone)]
pub struct Precedents(Arc<[OnceLock<Learnt>]>);

impl Precedents {
    pub fn new(profile: &Profile) -> Self {
        Self(profile.fields.iter().map(|_| OnceLock::new()).collect())
    }
}

struct Term {
    field: FieldId,
    text: String,
    words: Vec<u64>,
    /// A person or a people is never taken over from another record: the record's own words must
    /// name it.
    is_name: bool,
    /// How many of the examples have it, how many name it in their words, and how many do both.
    given: usize,
    named: usize,
    named_and_given: usize,
}

struct Example {
    row: RowId,
    /// By their places among all terms.
    terms: Vec<usize>,
}

pub(super) struct Learnt {
    examples: Vec<Example>,
    likeness: Likeness,
    terms: Vec<Term>,
    /// The terms by the rarest of their words.
    filed: HashMap<u64, Vec<usize>>,
    /// The commonest terms.
    usual: Vec<usize>,
}

fn words_in(record: &Record<'_>, source: Source) -> Vec<u64> {
    first_value(record, source.meaning)
        .map(topic::keywords)
        .unwrap_or_default()
}

/// In order, each once.
fn words_of(record: &Record<'_>) -> Vec<u64> {
    let mut words = [Source::TITLE, Source::DESCRIPTION]
        .map(|source| words_in(record, source))
        .concat();
    words.sort_unstable();
    words.dedup();
    words
}

fn has_all(words: &[u64], wanted: &[u64]) -> bool {
    !wanted.is_empty() && wanted.iter().all(|word| words.binary_search(word).is_ok())
}

/// The value as it is to be offered. `None` for one that would only spread a fault.
fn sound(cell: &Cell<'_>, value: &str, context: &Context) -> Option<String> {
    let (field, value) = (cell.field, squeeze(value));
    if field.kind == Kind::Type {
        return dcmi_type::parse(&value).map(str::to_owned);
    }
    let mut lists = field
        .lists
        .iter()
        .map(|id| context.lists.get(id).filter(|list| !list.about.subdivided));
    // Headings can be built, and a list that is not at hand may have the term.
    let is_closed =
        lists.clone().all(|list| list.is_some()) && field.lists.len() + field.terms.len() > 0;
    let in_terms = field
        .terms
        .iter()
        .map(String::as_str)
        .find(|term| term.eq_ignore_ascii_case(&value));
    match in_terms.or_else(|| lists.find_map(|list| list?.find(&value)?.preferred().next())) {
        Some(listed) => Some(listed.to_owned()),
        None if is_closed
            || value.len() > LONGEST_TERM
            || is_placeholder(&value)
            || is_unknown(&value) =>
        {
            None
        }
        None => Some(value.into_owned()),
    }
}

impl Term {
    fn new(field: FieldId, text: String) -> Self {
        let is_name = name::bearer_of_heading(&text) == Some(name::Bearer::Person)
            || text.contains(' ') && text.split(' ').all(name::is_translated)
            || topic::names_people(&text);
        // A record says "Crow" for "Crow Indians", and has a name without its dates and with the
        // surname last.
        let parts = text
            .split([',', '('])
            .filter(|part| !part.contains(char::is_numeric) || part.contains("--"));
        let plain = parts.rev().collect::<Vec<_>>().join(" ").replace("--", " ");
        let words = topic::keywords(&if is_name {
            plain.replace(" Indians", "")
        } else {
            plain
        });
        Self {
            field,
            text,
            words,
            is_name,
            given: 0,
            named: 0,
            named_and_given: 0,
        }
    }

    /// How often a record that names it is given it. With no record to tell, that is one in two.
    fn trust_in_naming(&self) -> f32 {
        (self.named_and_given as f32 + 1.0) / (self.named as f32 + 2.0)
    }
}

fn evenly(rows: &[RowId], most: usize) -> impl Iterator<Item = RowId> {
    rows.iter()
        .copied()
        .step_by(rows.len().div_ceil(most).max(1))
}

/// The described records, and all their terms.
fn gather(
    records: Records<'_>,
    fields: &[FieldId],
    context: &Context,
) -> (Vec<Example>, Vec<Term>) {
    let is_described = |row: &RowId| !records.is_page(*row) && !records.get(*row).lacks(fields);
    let described: Vec<RowId> = records.sheet.rows().filter(is_described).collect();
    let (mut examples, mut terms) = (Vec::new(), Vec::<Term>::new());
    let (mut by_value, mut by_text) = (HashMap::default(), HashMap::default());
    for row in evenly(&described, MOST_EXAMPLES) {
        let (record, mut own) = (records.get(row), Vec::new());
        for (cell, value) in record.values_of(fields).take(MOST_TERMS_OF_RECORD) {
            let place = *by_value.entry((cell.id, value)).or_insert_with(|| {
                let text = sound(&cell, value, context)?;
                Some(
                    *by_text
                        .entry((cell.id, text.to_lowercase()))
                        .or_insert_with(|| {
                            terms.push(Term::new(cell.id, text));
                            terms.len() - 1
                        }),
                )
            });
            own.extend(place.filter(|place| !own.contains(place)));
        }
        own.iter().for_each(|place| terms[*place].given += 1);
        examples.extend((!own.is_empty()).then_some(Example { row, terms: own }));
    }
    examples.compact_sort_by_key(|example| example.row);
    (examples, terms)
}

fn by_rarest_word(terms: &[Term]) -> HashMap<u64, Vec<usize>> {
    let (mut uses, mut filed) = (
        HashMap::<u64, usize>::default(),
        HashMap::<u64, Vec<usize>>::default(),
    );
    terms
        .iter()
        .flat_map(|term| &term.words)
        .for_each(|word| *uses.entry(*word).or_default() += 1);
    for (place, term) in terms.iter().enumerate() {
        if let Some(rarest) = term.words.iter().min_by_key(|word| uses[*word]) {
            filed.entry(*rarest).or_default().push(place);
        }
    }
    filed
}

impl Learnt {
    /// `fields` are a field and its alternatives.
    pub fn about<'a>(record: &Record<'_>, fields: &[FieldId], context: &'a Context) -> &'a Self {
        context.precedents.0[fields[0].index()]
            .get_or_init(|| Self::from(context.records(record.sheet), fields, context))
    }

    fn from(records: Records<'_>, fields: &[FieldId], context: &Context) -> Self {
        let (examples, terms) = gather(records, fields, context);
        let words: Vec<Vec<u64>> = examples
            .iter()
            .map(|example| words_of(&records.get(example.row)))
            .collect();
        let lacking: Vec<RowId> = records
            .sheet
            .rows()
            .filter(|row| !examples.is_empty() && records.get(*row).lacks(fields))
            .collect();
        let others = evenly(&lacking, MOST_OTHERS).map(|row| words_of(&records.get(row)));
        let likeness = Likeness::of(
            examples.iter().map(|example| example.row).collect(),
            &words,
            others,
        );
        let mut usual: Vec<usize> = (0..terms.len()).collect();
        usual.compact_sort_by_key(|place| std::cmp::Reverse(terms[*place].given));
        usual.truncate(MOST_USUAL);
        let mut learnt = Self {
            filed: by_rarest_word(&terms),
            examples,
            likeness,
            terms,
            usual,
        };
        for (at, words) in words.iter().enumerate() {
            for place in learnt.named_by(words) {
                learnt.terms[place].named += 1;
                learnt.terms[place].named_and_given +=
                    usize::from(learnt.examples[at].terms.contains(&place));
            }
        }
        learnt
    }

    fn named_by(&self, words: &[u64]) -> Vec<usize> {
        let filed = words
            .iter()
            .filter_map(|word| self.filed.get(word))
            .flat_map(|places| places.iter().take(MOST_FILED_TOGETHER));
        filed
            .copied()
            .filter(|place| has_all(words, &self.terms[*place].words))
            .collect()
    }

    /// Every term that the examples have, with its field.
    pub fn terms(&self) -> impl Iterator<Item = (FieldId, &str)> {
        self.terms
            .iter()
            .map(|term| (term.field, term.text.as_str()))
    }

    /// The terms of the records most like this one, those that it names, and the usual ones.
    pub fn scored(&self, record: &Record<'_>) -> Vec<Scored> {
        let words = words_of(record);
        let (alike, named) = (
            self.likeness.most_like(record.id, &words),
            self.named_by(&words),
        );
        let all_votes = alike
            .iter()
            .map(|(_, likeness)| likeness.powi(2))
            .sum::<f32>()
            + WEIGHT_OF_USUAL;
        // For each term, its votes and the most like record that has it.
        let mut votes: BTreeMap<usize, (f32, Option<RowId>)> = named
            .iter()
            .chain(&self.usual)
            .map(|place| (*place, (0.0, None)))
            .collect();
        for (example, likeness) in alike
            .iter()
            .map(|(at, likeness)| (&self.examples[*at], likeness))
        {
            for place in &example.terms {
                let (sum, first) = votes.entry(*place).or_default();
                (*sum, *first) = (*sum + likeness.powi(2), first.or(Some(example.row)));
            }
        }
        let in_title = words_in(record, Source::TITLE);
        let scored = |(place, (sum, like)): (usize, (f32, Option<RowId>))| {
            let term = &self.terms[place];
            let share = term.given as f32 / (self.examples.len() as f32 + CAUTION);
            let as_usual = WEIGHT_OF_USUAL * share;
            let score = (sum + as_usual) / all_votes;
            if named.contains(&place) {
                let source = if has_all(&in_title, &term.words) {
                    Source::TITLE
                } else {
                    Source::DESCRIPTION
                };
                return Some(Scored::new(
                    term.field,
                    &term.text,
                    source,
                    1.0 - (1.0 - score) * (1.0 - term.trust_in_naming()),
                ));
            }
            let (source, precedent) = match like.filter(|_| sum > as_usual) {
                Some(row) => (Source::LIKE_RECORDS, Precedent::Row(row)),
                None if share < LEAST_USUAL_SHARE => return None,
                None => (
                    Source::OTHER_RECORDS,
                    Precedent::Share(term.given, self.examples.len()),
                ),
            };
            let mut scored = Scored::new(term.field, &term.text, source, score);
            scored.idea.precedent = Some(precedent);
            (!term.is_name).then_some(scored)
        };
        votes.into_iter().filter_map(scored).collect()
    }
}

/// What an idea that comes from other records rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedent {
    /// The most like record that has the term.
    Row(RowId),
    /// So many of so many described records have it.
    Share(usize, usize),
}

impl Precedent {
    /// To follow "from".
    pub(super) fn in_words(self, record: &Record<'_>) -> String {
        match self {
            Self::Row(row) => {
                let title = record
                    .columns
                    .title
                    .map_or("", |column| record.sheet.text(row, column).trim());
                let title = if title.is_empty() {
                    String::new()
                } else {
                    format!(", {}", quote(&excerpt(title, 60)))
                };
                format!("row {}{title}", record.sheet.number(row))
            }
            Self::Share(having, all) => format!("{having} of {}", count(all, "described record")),
        }
    }
}
