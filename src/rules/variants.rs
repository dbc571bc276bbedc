//! One value spelt in several ways within a column.

use std::{borrow::Cow, sync::Arc};

use foldhash::{HashMap, HashMapExt};

use super::{
    Context, Detail, Notes, Remedy, Words,
    repeats::{Link, Target},
    values::values,
};
use crate::{
    bytes::same_bytes,
    order::Order,
    profile::{FieldId, Kind},
    sheet::{ColumnId, Row, Sheet},
    spelling::{fold, range_in, squeeze},
    texts::Distinct,
    wording::quote,
};

rules! {
    VARIANT = "variant-spelling", Notice, "Spelt in more than one way",
        "Each spelling becomes a separate entry when visitors browse or filter.",
        "Museum of The Rockies. beside Museum of the Rockies.";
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

/// How often a spelling occurs, and then how early, so that the greatest is the one to offer.
type Rank = (usize, usize);

/// How often each of a column's cells occurs.
#[derive(Default)]
pub(super) struct Counts<'a> {
    cells: Distinct,
    times: Vec<usize>,
    /// The latest cell and its number.
    last: (&'a [u8], usize),
}

impl<'a> Counts<'a> {
    #[inline(always)]
    pub fn add(&mut self, row: Row<'a>, column: ColumnId) {
        let (bytes, _) = row.raw(column);
        if bytes.is_empty() {
            return;
        }
        if !same_bytes(bytes, self.last.0) {
            self.last = (bytes, self.cells.number(row.text(column)));
            self.times.resize(self.cells.texts.len(), 0);
        }
        self.times[self.last.1] += 1;
    }

    #[inline(never)]
    pub fn finish(self, context: &Context, sheet: &Sheet, column: ColumnId, field: FieldId) -> Vec<Link> {
        // Stray spaces have a rule of their own.
        let mut spellings: HashMap<Cow<'_, str>, Rank> = HashMap::new();
        for (cell, times) in self.cells.texts.iter().zip(&self.times) {
            for value in values(cell, Kind::Text) {
                let order = usize::MAX - spellings.len();
                spellings.entry(squeeze(value)).or_insert((0, order)).0 += times;
            }
        }
        let mut by_key: HashMap<String, Vec<(&str, Rank)>> = HashMap::with_capacity(spellings.len());
        for (spelling, rank) in &spellings {
            if let Some(key) = key(spelling) {
                by_key.entry(key).or_default().push((spelling, *rank));
            }
        }
        let mut rarer: HashMap<&str, Target> = HashMap::new();
        for mut set in by_key.into_values().filter(|set| set.len() > 1) {
            set.order_by_key(|(_, rank)| std::cmp::Reverse(*rank));
            let target = Target::Spelling(Arc::from(set[0].0), set[0].1.0);
            rarer.extend(set[1..].iter().map(|(spelling, _)| (*spelling, target.clone())));
        }
        let (mut notes, mut links) = (Notes::new(context, Detail::Marks), Vec::new());
        for row in sheet.rows().take_while(|_| !rarer.is_empty()) {
            let text = sheet.text(row, column);
            for (value, to) in
                values(text, Kind::Text).filter_map(|value| Some((value, rarer.get(squeeze(value).as_ref())?)))
            {
                notes.flag_at(&VARIANT, Some(column), Some(field), text, range_in(text, value));
                links.extend(notes.marks.pop().map(|mark| Link { row, mark, to: to.clone() }));
            }
        }
        links
    }
}

pub(super) fn words(own: &str, commonest: &str, times: &str) -> Words {
    Words {
        message: format!("{own} is spelt {} elsewhere in the column ({times}). Use one spelling.", quote(commonest)),
        remedies: vec![Remedy { safe: false, text: commonest.to_owned(), move_to: None }],
    }
}
