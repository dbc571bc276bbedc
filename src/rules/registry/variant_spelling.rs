//! One value spelt in several ways within a column.

use std::{cmp::Reverse, hash::BuildHasher};

use foldhash::{HashMap, HashMapExt, fast::FixedState};

use super::{name::is_out_of_form, place::is_in_doubt, spelling::has_misspelling};
use crate::{
    columns::Cell,
    profile::{Field, FieldId, OtherTerms, Severity},
    rules::{CellJudge, Check, Context, Fault, Flags, Rule, Survey, Topic, phrases::named},
    sheet::ColumnId,
    text::{
        Distinct, fold, scan, squeeze,
        wording::{count, quote},
        words,
    },
    value::{
        Kind, debris, marks,
        name::{self, Person},
        usual::UsualValues,
        values,
    },
};

static VARIANT: Fault = Fault {
    name: "variant-spelling",
    topic: Topic::Spellings,
    severity: Severity::Notice,
    headline: "Spelt in more than one way",
    why: "Each spelling becomes a separate entry when visitors browse or filter.",
    example: "Museum of The Rockies. beside Museum of the Rockies.",
};

pub struct VariantSpelling;

impl Rule for VariantSpelling {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&VARIANT]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let is_surveyed = |(column, id): &(ColumnId, FieldId)| {
            is_free_text(context.profile.field(*id)) && Some(*column) != context.columns.title
        };
        let surveyed = context
            .columns
            .matched()
            .filter(|_| context.severity(&VARIANT).is_some())
            .filter(is_surveyed);
        surveyed
            .map(|(column, id)| Check::Column(column, id, survey_for(context.profile.field(id))))
            .collect()
    }
}

/// What a column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holding {
    Text,
    Names,
    InvertedNames,
}

fn survey_for(field: &Field) -> Survey {
    match (field.kind, field.inverted) {
        (Kind::Name, true) => |cells| survey(cells, Holding::InvertedNames),
        (Kind::Name, false) => |cells| survey(cells, Holding::Names),
        _ => |cells| survey(cells, Holding::Text),
    }
}

/// Whether nothing else says how the field's values are spelt, and records are meant to share them.
fn is_free_text(field: &Field) -> bool {
    let is_listed = !field.lists.is_empty()
        || !field.terms.is_empty() && field.other_terms != OtherTerms::Allowed;
    matches!(field.kind, Kind::Text | Kind::Name)
        && !is_listed
        && field.constant.is_none()
        && !field.unique
}

/// A hash that is the same for two spellings of one value. It is of the folded words, starting from
/// the first in the alphabet, so that `Rockies, Museum of the` meets its natural order. Numbers
/// keep their order, as box 1, folder 2 is not box 2, folder 1.
fn key(value: &str) -> Option<u64> {
    let mut folded = fold(value);
    if folded.contains('&') {
        folded = folded.replace('&', " and ");
    }
    if !folded.contains(char::is_alphabetic) || scan::contains(&folded, "://") {
        return None;
    }
    let mut words: Vec<&str> = folded
        .split(|c: char| !c.is_alphanumeric() && !matches!(c, '?' | '+' | '#'))
        .filter(|word| !word.is_empty())
        .collect();
    if !folded.bytes().any(|byte| byte.is_ascii_digit()) {
        let first = (0..words.len()).min_by_key(|index| words[*index])?;
        words.rotate_left(first);
    }
    Some(FixedState::default().hash_one(words))
}

/// Whether another rule would change the value. To send others to it would have the two rules undo
/// each other.
fn is_faulty(value: &str, holding: Holding) -> bool {
    holding != Holding::Text && is_out_of_form(value, holding == Holding::InvertedNames)
        || marks::cleaned(value, Kind::Text).is_some()
        || !debris::find(value).is_empty()
}

/// 0 for a name in natural order or a body's, 1 for `Coyote, Barney Old`, and 2 for
/// `Old Coyote, Barney`.
fn fitness(value: &str, holding: Holding) -> u8 {
    let person = Person::parse(value).filter(|_| holding == Holding::InvertedNames);
    person.map_or(0, |person| {
        if person
            .name
            .rsplit(' ')
            .next()
            .is_some_and(name::is_translated)
        {
            1
        } else {
            2
        }
    })
}

/// Brackets around all of it, a space on one side of a dash, or a mark at its end that ends no
/// abbreviation.
fn has_stray_mark(value: &str) -> bool {
    const LONGEST_ABBREVIATION: usize = 4;
    let last_word = value
        .strip_suffix('.')
        .and_then(|rest| rest.rsplit([' ', '.']).next());
    let is_lopsided = value.matches("-- ").count() != value.matches(" --").count();
    is_lopsided
        || value.starts_with('[')
        || value.ends_with([',', '-'])
        || last_word.is_some_and(|word| word.len() > LONGEST_ABBREVIATION)
}

/// Of two with one key. Without a comma or a parenthesis, words in another order say another thing:
/// a guide dog.
fn is_same_value(one: &str, other: &str) -> bool {
    let first_word = |value: &str| words(value).next().map(fold);
    let is_inverted = |value: &str| value.contains([',', '(']) && !value.contains("--");
    first_word(one) == first_word(other) || is_inverted(one) || is_inverted(other)
}

/// One way in which a value is written in the column.
#[derive(Clone, Copy)]
struct Spelling<'a> {
    text: &'a str,
    times: usize,
}

/// The column's distinct values in the order of their first use, and how often each occurs. Stray
/// spaces have a rule of their own, and make no other spelling.
fn count_values(cells: &[(&str, usize)]) -> (Distinct, Vec<usize>) {
    let (mut distinct, mut counts) = (Distinct::with_capacity(cells.len()), Vec::new());
    for (cell, times) in cells {
        for value in values(cell, Kind::Text) {
            let number = distinct.number(&squeeze(value));
            counts.resize(distinct.texts().len(), 0);
            counts[number] += times;
        }
    }
    (distinct, counts)
}

/// Calls `take` with each group of spellings that share a [`key`], in the order in which they came.
fn for_each_group<'a>(
    spellings: impl Iterator<Item = Spelling<'a>>,
    mut take: impl FnMut(&[Spelling<'a>]),
) {
    // Nearly every key has one spelling, so the others are kept apart, by the first one's position.
    let mut firsts = Vec::new();
    let mut position_of_key = HashMap::with_capacity(spellings.size_hint().0);
    let mut groups = HashMap::<usize, Vec<Spelling<'a>>>::default();
    for spelling in spellings {
        let Some(key) = key(spelling.text) else {
            continue;
        };
        let position = *position_of_key.entry(key).or_insert(firsts.len());
        match firsts.get(position) {
            Some(first) => groups
                .entry(position)
                .or_insert_with(|| vec![*first])
                .push(spelling),
            None => firsts.push(spelling),
        }
    }
    for (position, first) in firsts.into_iter().enumerate() {
        take(groups.get(&position).map_or(&[first], Vec::as_slice));
    }
}

/// The spelling to offer: the fittest, then the commonest, then the earliest.
fn best_of<'a>(sound: &[Spelling<'a>], holding: Holding) -> Option<Spelling<'a>> {
    sound
        .iter()
        .copied()
        .min_by_key(|Spelling { text, times }| {
            Reverse((fitness(text, holding), !has_stray_mark(text), *times))
        })
}

/// The spelling to offer for a rarer one.
struct Usual {
    text: String,
    times: usize,
    /// Whether the rarer one has a mistyped word, and not just other capitals or punctuation.
    is_for_slip: bool,
}

fn survey(cells: &[(&str, usize)], holding: Holding) -> Option<CellJudge> {
    let (distinct, counts) = count_values(cells);
    let spellings = distinct
        .texts()
        .iter()
        .zip(counts)
        .map(|(text, times)| Spelling { text, times });
    let (mut usual, mut standing) = (HashMap::<String, Usual>::default(), Vec::new());
    for_each_group(spellings, |alike| {
        if let [only] = alike {
            return standing.push((only.text, only.times));
        }
        let mut sound = alike.to_vec();
        sound.retain(|spelling| !is_faulty(spelling.text, holding));
        let Some(Spelling { text: best, times }) = best_of(&sound, holding) else {
            return;
        };
        for rarer in sound {
            if rarer.text != best && is_same_value(rarer.text, best) {
                let offer = Usual {
                    text: best.to_owned(),
                    times,
                    is_for_slip: false,
                };
                usual.insert(rarer.text.to_owned(), offer);
            }
        }
        standing.push((best, times));
    });
    // People with the surname first have a rule of their own.
    let is_comparable = |value: &str| holding == Holding::Text || Person::parse(value).is_none();
    let often = UsualValues::among(&standing, |value| {
        is_comparable(value) && !is_faulty(value, holding)
    });
    for (rarer, times) in standing {
        if let Some((meant, times)) = often.meant_by(rarer, times) {
            usual.insert(
                rarer.to_owned(),
                Usual {
                    text: meant.to_owned(),
                    times,
                    is_for_slip: true,
                },
            );
        }
    }
    if usual.is_empty() {
        None
    } else {
        Some(Box::new(move |cell, flags| judge(cell, &usual, flags)))
    }
}

fn judge(cell: &Cell<'_>, usual: &HashMap<String, Usual>, flags: &mut Flags<'_>) {
    let context = flags.context;
    let is_flagged = |value: &str| {
        has_misspelling(cell, value, context)
            || cell.field.holds_places() && is_in_doubt(value, context)
    };
    for value in cell.values() {
        let Some(Usual {
            text,
            times,
            is_for_slip,
        }) = usual.get(squeeze(value).as_ref())
        else {
            continue;
        };
        if *is_for_slip && (is_flagged(value) || is_flagged(text)) {
            continue;
        }
        flags
            .raise(&VARIANT, cell, value)
            .suggest(|| [text])
            .say(|| {
                let (here, usual, times) = (named(cell, value), quote(text), count(*times, "time"));
                format!(
                    "{here} is spelt {usual} elsewhere in the column ({times}). Use one spelling."
                )
            });
    }
}
