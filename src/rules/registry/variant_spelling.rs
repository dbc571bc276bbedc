//! One value spelt in several ways within a column.

use std::{borrow::Cow, cmp::Reverse};

use foldhash::HashMap;

use crate::{
    columns::Cell,
    profile::{Field, FieldId, OtherTerms, Severity},
    rules::{CellJudge, Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    sheet::ColumnId,
    text::{
        fold, squeeze,
        wording::{count, quote},
    },
    value::{Kind, values},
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
        let surveyed = context.columns.matched().filter(|_| context.severity(&VARIANT).is_some()).filter(is_surveyed);
        surveyed.map(|(column, field)| Check::Column(column, field, survey)).collect()
    }
}

/// Whether nothing else says how the field's values are spelt, and records are meant to share them.
fn is_free_text(field: &Field) -> bool {
    let is_listed = !field.lists.is_empty() || !field.terms.is_empty() && field.other_terms != OtherTerms::Allowed;
    matches!(field.kind, Kind::Text | Kind::Name) && !is_listed && field.constant.is_none() && !field.unique
}

/// The words, starting from the first in the alphabet, so that `Rockies, Museum of the` meets its natural order.
/// Numbers keep their order, as box 1, folder 2 is not box 2, folder 1.
fn key(value: &str) -> Option<String> {
    let folded = fold(value).replace('&', " and ");
    let mut words: Vec<&str> =
        folded.split(|c: char| !c.is_alphanumeric() && !"?+#".contains(c)).filter(|word| !word.is_empty()).collect();
    if !folded.contains(|c: char| c.is_ascii_digit()) {
        let first = (0..words.len()).min_by_key(|index| words[*index])?;
        words.rotate_left(first);
    }
    (folded.contains(char::is_alphabetic) && !folded.contains("://")).then(|| words.join(" "))
}

/// The greatest is the spelling to offer: the commonest, and of those the earliest.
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
            let unseen = Rank { times: 0, arrival: Reverse(spellings.len()) };
            spellings.entry(squeeze(value)).or_insert(unseen).times += times;
        }
    }
    spellings
}

/// For each rarer spelling, the commonest and how often that occurs.
type Commonest = HashMap<String, (String, usize)>;

fn survey(cells: &[(&str, usize)]) -> Option<CellJudge> {
    let spellings = spellings(cells);
    let mut by_key: HashMap<String, Vec<(Rank, &str)>> = HashMap::default();
    for (spelling, rank) in &spellings {
        if let Some(key) = key(spelling) {
            by_key.entry(key).or_default().push((*rank, spelling));
        }
    }
    let mut commonest = Commonest::default();
    for alike in by_key.values() {
        let Some((rank, usual)) = alike.iter().max() else { continue };
        for (_, rarer) in alike.iter().filter(|(_, spelling)| spelling != usual) {
            commonest.insert((*rarer).to_owned(), ((*usual).to_owned(), rank.times));
        }
    }
    if commonest.is_empty() { None } else { Some(Box::new(move |cell, flags| judge(cell, &commonest, flags))) }
}

fn judge(cell: &Cell<'_>, commonest: &Commonest, flags: &mut Flags<'_>) {
    for value in cell.values() {
        let Some((usual, times)) = commonest.get(squeeze(value).as_ref()) else { continue };
        flags.raise(&VARIANT, cell, value).suggest(|| [usual]).say(|| {
            let (here, usual, times) = (named(cell, value), quote(usual), count(*times, "time"));
            format!("{here} is spelt {usual} elsewhere in the column ({times}). Use one spelling.")
        });
    }
}
