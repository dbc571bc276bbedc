//! A few of each column's values, as the file had them. Edits never change them, so no match shifts under the user.

use super::looks::Look;
use crate::{
    sheet::Sheet,
    text::{is_blank, trim},
};

const ROWS: usize = 256;
const MOST_VALUES: usize = 24;
const LONGEST_VALUE: usize = 300;

#[derive(Clone, Debug, Default)]
pub struct Sample {
    /// Distinct, and from all over the sheet.
    pub values: Vec<String>,
    /// Of the rows that were looked at, which have a value.
    filled: Vec<bool>,
}

impl Sample {
    /// One for each column.
    pub fn all_of(sheet: &Sheet) -> Vec<Self> {
        let rows: Vec<_> = sheet.rows().step_by(sheet.rows_read().div_ceil(ROWS).max(1)).collect();
        let sample = |column| {
            let texts = || rows.iter().map(|row| trim(sheet.text(*row, column)));
            let mut distinct: Vec<&str> = Vec::new();
            let mut seen = foldhash::HashSet::default();
            distinct.extend(texts().filter(|text| !is_blank(text) && seen.insert(*text)));
            let spread = distinct.iter().step_by(distinct.len().div_ceil(MOST_VALUES).max(1));
            Self {
                values: spread.map(|text| text[..text.floor_char_boundary(LONGEST_VALUE)].to_owned()).collect(),
                filled: texts().map(|text| !is_blank(text)).collect(),
            }
        };
        sheet.columns().map(sample).collect()
    }

    pub(super) fn times_filled(&self) -> usize {
        self.filled.iter().filter(|is_filled| **is_filled).count()
    }

    pub(super) fn is_mostly_filled(&self) -> bool {
        self.times_filled() * 2 > self.filled.len()
    }

    /// Whether each has values only where the other has none, like a title and a supplied title.
    pub(super) fn alternates_with(&self, other: &Self) -> bool {
        let overlaps = self.filled.iter().zip(&other.filled).any(|(here, there)| *here && *there);
        !self.values.is_empty() && !overlaps
    }

    /// Whether nearly every record says the same.
    pub(super) fn is_constant(&self) -> bool {
        self.values.len() <= 2 || self.values.len() == 3 && self.times_filled() > 30
    }

    /// The share of the values that pass the test, from 0 to 1.
    pub(super) fn share(&self, passes: impl Fn(&str) -> bool) -> f32 {
        self.values.iter().filter(|value| passes(value)).count() as f32 / self.values.len().max(1) as f32
    }

    pub(super) fn share_like(&self, looks: &[Look]) -> f32 {
        self.share(|value| looks.iter().any(|look| look.fits(value, self)))
    }

    pub(super) fn mostly(&self, looks: &[Look]) -> bool {
        self.share_like(looks) >= 0.6
    }
}
