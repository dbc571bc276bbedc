//! The collection's dates, types and rights, as bars.

use std::borrow::Cow;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::{
    columns::Records,
    profile::{Field, FieldId},
    text::CompactSort,
    value::{
        Kind,
        date::{Interpretation, Point, understand},
        dcmi_type, rights,
    },
    vocabulary::rights::Statement,
};

const MOST_BARS: u16 = 14;
const YEARS_PER_BAR: [u16; 7] = [1, 5, 10, 25, 50, 100, 500];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Count {
    pub label: String,
    pub count: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    pub bars: Vec<Count>,
}

/// Counts how often each label occurs, and puts the commonest first.
pub(super) fn counted<'a>(labels: impl Iterator<Item = Cow<'a, str>>) -> Vec<Count> {
    let mut counts: HashMap<Cow<'a, str>, usize> = HashMap::default();
    labels.for_each(|label| *counts.entry(label).or_default() += 1);
    let mut counts: Vec<Count> = counts
        .into_iter()
        .map(|(label, count)| Count {
            label: label.into_owned(),
            count,
        })
        .collect();
    counts.compact_sort_by(|a, b| b.count.cmp(&a.count).then_with(|| a.label.cmp(&b.label)));
    counts
}

/// For each item, the first of its values in the wanted fields that `read` can make sense of.
/// `None` if the sheet has no column for any such field.
fn per_item<T: Clone>(
    records: Records<'_>,
    wanted: impl Fn(&Field) -> bool,
    read: impl Fn(&str) -> Option<T>,
) -> Option<Vec<Option<T>>> {
    let fields = records
        .profile
        .each_field()
        .filter(|(id, field)| wanted(field) && records.columns.has(*id));
    let fields: Vec<FieldId> = fields.map(|(id, _)| id).collect();
    if fields.is_empty() {
        return None;
    }
    let (mut known, mut readings) = (HashMap::<&str, Option<T>>::default(), Vec::new());
    for row in records.sheet.rows().filter(|row| !records.is_page(*row)) {
        let record = records.get(row);
        let mut values = record.values_of(&fields);
        readings.push(
            values.find_map(|(_, value)| known.entry(value).or_insert_with(|| read(value)).clone()),
        );
    }
    Some(readings)
}

/// The year in which a date starts, if that is clear.
fn year_of(text: &str, this_year: u16) -> Option<u16> {
    if let Some(point) = Point::iso(text) {
        return Some(point.year);
    }
    match understand(text, this_year, false) {
        Interpretation::Sure(when) | Interpretation::Estimate(Some(when)) => Some(when.start.year),
        Interpretation::Guesses(guesses) => {
            let year = guesses.first()?.start.year;
            guesses
                .iter()
                .all(|guess| guess.start.year == year)
                .then_some(year)
        }
        _ => None,
    }
}

fn dates(records: Records<'_>, this_year: u16) -> Option<Chart> {
    let is_of_original = |field: &Field| field.dc.starts_with("date") && field.not_before.is_none();
    let years = per_item(records, is_of_original, |text| {
        year_of(text, this_year).filter(|year| *year <= this_year)
    })?;
    let (first, last) = (
        *years.iter().flatten().min()?,
        *years.iter().flatten().max()?,
    );
    let width = YEARS_PER_BAR
        .into_iter()
        .find(|width| last / width - first / width < MOST_BARS)?;
    let mut bars = Vec::new();
    for start in (first / width..=last / width).map(|bar| bar * width) {
        let label = if width == 1 {
            start.to_string()
        } else {
            format!("{start}–{}", start + width - 1)
        };
        bars.push(Count { label, count: 0 });
    }
    years
        .iter()
        .flatten()
        .for_each(|year| bars[usize::from(year / width - first / width)].count += 1);
    let undated = years.iter().filter(|year| year.is_none()).count();
    bars.extend((undated > 0).then(|| Count {
        label: "No clear year".to_owned(),
        count: undated,
    }));
    Some(Chart {
        title: "Dates".to_owned(),
        bars,
    })
}

fn shares(title: &str, labels: &[Option<String>], otherwise: &str) -> Chart {
    let labels = labels
        .iter()
        .map(|label| label.as_deref().unwrap_or(otherwise).into());
    Chart {
        title: title.to_owned(),
        bars: counted(labels),
    }
}

fn types(records: Records<'_>) -> Option<Chart> {
    let types = per_item(
        records,
        |field| field.kind == Kind::Type,
        |text| dcmi_type::parse(text).map(str::to_owned),
    )?;
    Some(shares("Types", &types, "No DCMI type"))
}

fn statements(records: Records<'_>) -> Option<Chart> {
    let name = |text: &str| {
        rights::addresses(text)
            .iter()
            .find_map(|address| address.statement)
            .map(Statement::name)
    };
    let names = per_item(
        records,
        |field| field.kind == Kind::Rights || field.dc == "rights",
        name,
    )?;
    Some(shares("Rights", &names, "No standard statement"))
}

pub(super) fn charts(records: Records<'_>, this_year: u16) -> Vec<Chart> {
    [
        dates(records, this_year),
        types(records),
        statements(records),
    ]
    .into_iter()
    .flatten()
    .collect()
}
