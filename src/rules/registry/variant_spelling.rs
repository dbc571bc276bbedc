//! One value spelt in several ways within a column.

use std::{borrow::Cow, cmp::Reverse};

use foldhash::HashMap;

use super::{name::is_out_of_form, place::is_in_doubt, spelling::has_misspelling};
use crate::{
    columns::Cell,
    profile::{Field, FieldId, OtherTerms, Severity},
    rules::{CellJudge, Check, Context, Fault, Flags, Rule, Survey, Topic, phrases::named},
    sheet::ColumnId,
    text::{
        fold, squeeze,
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

/// The words, starting from the first in the alphabet, so that `Rockies, Museum of the` meets its
/// natural order. Numbers keep their order, as box 1, folder 2 is not box 2, folder 1.
fn key(value: &str) -> Option<String> {
    let folded = fold(value).replace('&', " and ");
    let mut words: Vec<&str> = folded
        .split(|c: char| !c.is_alphanumeric() && !"?+#".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    if !folded.contains(|c: char| c.is_ascii_digit()) {
        let first = (0..words.len()).min_by_key(|index| words[*index])?;
        words.rotate_left(first);
    }
    (folded.contains(char::is_alphabetic) && !folded.contains("://")).then(|| words.join(" "))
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

/// Of spellings that are equally fit, the greatest is the one to offer: the commonest, and of those
/// the earliest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    times: usize,
    arrival: Reverse<usize>,
}

/// Stray spaces have a rule of their own, and make no other spelling.
fn spellings<'a>(cells: &[(&'a str, usize)]) -> HashMap<Cow<'a, str>, Rank> {
    let mut spellings = HashMap::default();
    for (cell, times) in cells {
        for value in values(cell, Kind::Text) {
            let unseen = Rank {
                times: 0,
                arrival: Reverse(spellings.len()),
            };
            spellings.entry(squeeze(value)).or_insert(unseen).times += times;
        }
    }
    spellings
}

/// The spelling to offer for a rarer one.
struct Usual {
    text: String,
    times: usize,
    /// Whether the rarer one has a mistyped word, and not just other capitals or punctuation.
    is_for_slip: bool,
}

fn survey(cells: &[(&str, usize)], holding: Holding) -> Option<CellJudge> {
    let spellings = spellings(cells);
    let mut by_key: HashMap<String, Vec<(Rank, &str)>> = HashMap::default();
    for (spelling, rank) in &spellings {
        if let Some(key) = key(spelling) {
            by_key.entry(key).or_default().push((*rank, spelling));
        }
    }
    let (mut usual, mut standing) = (HashMap::<String, Usual>::default(), Vec::new());
    for mut alike in by_key.into_values() {
        if alike.len() > 1 {
            alike.retain(|(_, spelling)| !is_faulty(spelling, holding));
            alike.sort_by_key(|(rank, spelling)| {
                (fitness(spelling, holding), !has_stray_mark(spelling), *rank)
            });
        }
        let Some((Rank { times, .. }, best)) = alike.pop() else {
            continue;
        };
        let to_best = |(_, rarer): (Rank, &str)| {
            (
                rarer.to_owned(),
                Usual {
                    text: best.to_owned(),
                    times,
                    is_for_slip: false,
                },
            )
        };
        usual.extend(
            alike
                .into_iter()
                .filter(|(_, rarer)| is_same_value(rarer, best))
                .map(to_best),
        );
        standing.push((best, times));
    }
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
