//! A sample of each column's values, as the file had them. Edits do not change the samples, so a
//! column's match never changes while the user is editing.

use std::sync::LazyLock;

use super::{
    Habits,
    looks::{Look, Repetition},
};
use crate::{
    sheet::{RowId, Sheet},
    text::{is_blank, trim},
    value::{Kind, shape::Shape, thing::Thing, values},
};

const ROWS: usize = 256;
const MOST_VALUES: usize = 24;
const LONGEST_VALUE: usize = 300;

#[derive(Clone, Debug, Default)]
pub struct Sample {
    /// Distinct values from all over the sheet.
    pub values: Vec<String>,
    /// For each sampled row, whether it has a value.
    filled: Vec<bool>,
    /// How many distinct values the sampled rows have.
    distinct: usize,
    pub(super) habits: Habits,
}

impl Sample {
    /// An empty sample, for a column that was added after the file was read.
    pub(super) fn none() -> &'static Self {
        static NONE: LazyLock<Sample> = LazyLock::new(Sample::default);
        &NONE
    }

    /// The rows that are sampled, spread evenly over the sheet.
    pub fn rows_of(sheet: &Sheet) -> impl Iterator<Item = RowId> {
        let spread = (0..sheet.rows_read()).step_by(sheet.rows_read().div_ceil(ROWS).max(1));
        spread
            .map(|index| RowId(index as u32))
            .filter(|row| sheet.has(*row))
    }

    /// Takes a sample of each column.
    pub fn all_of(sheet: &Sheet) -> Vec<Self> {
        let rows: Vec<_> = Self::rows_of(sheet).collect();
        let sample = |column| {
            let texts = || rows.iter().map(|row| trim(sheet.text(*row, column)));
            let mut distinct: Vec<&str> = Vec::new();
            let mut seen = foldhash::HashSet::default();
            distinct.extend(texts().filter(|text| !is_blank(text) && seen.insert(*text)));
            let spread = distinct
                .iter()
                .step_by(distinct.len().div_ceil(MOST_VALUES).max(1));
            Self {
                values: spread
                    .map(|text| text[..text.floor_char_boundary(LONGEST_VALUE)].to_owned())
                    .collect(),
                filled: texts().map(|text| !is_blank(text)).collect(),
                distinct: distinct.len(),
                habits: Habits::of(&distinct),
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

    /// Whether the two columns are never filled in the same row, like a title and a supplied title.
    pub(super) fn alternates_with(&self, other: &Self) -> bool {
        let overlaps = self
            .filled
            .iter()
            .zip(&other.filled)
            .any(|(here, there)| *here && *there);
        !self.values.is_empty() && !overlaps
    }

    /// Whether nearly every record says the same.
    pub(super) fn is_constant(&self) -> bool {
        self.values.len() <= 2 || self.values.len() == 3 && self.times_filled() > 30
    }

    /// Whether the records share a few values between them.
    pub(super) fn has_few_values(&self) -> bool {
        self.is_constant() || self.distinct * 8 <= self.times_filled()
    }

    pub(super) fn has_repeats(&self) -> bool {
        self.distinct * 10 < self.times_filled() * 9
    }

    /// Whether most of the values cannot be that thing. An authority's address counts as the name,
    /// place or term that it stands for. It does not count as a body, because such a column would
    /// keep the user from being asked for the body's name.
    pub(super) fn speaks_against(&self, thing: Thing) -> bool {
        let kind = if matches!(thing, Thing::Size | Thing::Rights) {
            Kind::Prose
        } else {
            Kind::Text
        };
        let misfit = |cell: &str| thing.misfit(values(cell, kind).next()?);
        self.share(|cell| {
            misfit(cell).is_some_and(|shape| shape != Shape::Reference || thing == Thing::Body)
        }) > 0.5
    }

    /// The share of the values that pass the test, from 0 to 1.
    pub(super) fn share(&self, passes: impl Fn(&str) -> bool) -> f32 {
        self.values.iter().filter(|value| passes(value)).count() as f32
            / self.values.len().max(1) as f32
    }

    pub(super) fn share_like(&self, looks: &[Look]) -> f32 {
        let repetition = Repetition {
            has_repeats: self.has_repeats(),
            has_few_values: self.has_few_values(),
            is_constant: self.is_constant(),
        };
        self.share(|value| looks.iter().any(|look| look.fits(value, repetition)))
    }

    pub(super) fn mostly(&self, looks: &[Look]) -> bool {
        self.share_like(looks) >= 0.6
    }
}
