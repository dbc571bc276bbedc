//! The collection as a whole: how full its columns are, and what they hold.

use std::borrow::Cow;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::{
    check::Submission,
    columns::How,
    dates::{Meaning, Point, understand},
    order::Order,
    profile::{Field, FieldId, Kind},
    sheet::{ColumnId, RowId},
    spelling::{is_blank, squeeze},
    vocabulary::{dcmi, rights},
    wording::excerpt,
};

const MOST_VALUES: usize = 100;
const MOST_BARS: u16 = 14;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Count {
    pub label: String,
    pub count: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ColumnUse {
    pub column: ColumnId,
    pub name: String,
    pub field: Option<FieldId>,
    pub how: How,
    pub others: Vec<FieldId>,
    pub filled: usize,
    pub sample: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    pub bars: Vec<Count>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Collection {
    pub columns: Vec<ColumnUse>,
    /// The fields that the sheet has no column for.
    pub absent: Vec<FieldId>,
    pub charts: Vec<Chart>,
}

fn ranked<'a>(labels: impl Iterator<Item = (Cow<'a, str>, usize)>) -> Vec<Count> {
    let mut counts: HashMap<Cow<'a, str>, usize> = HashMap::default();
    labels.for_each(|(label, count)| *counts.entry(label).or_default() += count);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.order_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    counts.into_iter().map(|(label, count)| Count { label: label.into_owned(), count }).collect()
}

impl Submission {
    /// How many distinct values a field has, and the commonest.
    pub fn field_values(&self, field: FieldId) -> (usize, Vec<Count>) {
        let values = self.sheet.rows().flat_map(|row| self.context.values(self.record(row), field));
        let mut counts = ranked(values.map(|(_, value)| (squeeze(value), 1)));
        (counts.len(), counts.drain(..counts.len().min(MOST_VALUES)).collect())
    }

    /// For each item, the first thing that `read` makes of its values in the wanted fields. `None` if there are no such fields.
    fn per_item<T: Clone>(
        &self,
        wanted: impl Fn(&Field) -> bool,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<Vec<Option<T>>> {
        let fields: Vec<FieldId> = self
            .profile()
            .each_field()
            .filter(|(id, field)| wanted(field) && self.context.columns.has(*id))
            .map(|(id, _)| id)
            .collect();
        let mut known: HashMap<&str, Option<T>> = HashMap::default();
        let first = |row: RowId| {
            let mut values = fields.iter().flat_map(|field| self.context.values(self.record(row), *field));
            values.find_map(|(_, value)| known.entry(value).or_insert_with(|| read(value)).clone())
        };
        (!fields.is_empty()).then(|| self.sheet.rows().filter(|row| !self.pages.contains_key(row)).map(first).collect())
    }

    fn dates_chart(&self) -> Option<Chart> {
        let this_year = self.context.today.year;
        let year = |value: &str| match Point::iso(value)
            .map_or_else(|| understand(value, this_year, false), |point| Meaning::Sure(point.into()))
        {
            Meaning::Sure(when) | Meaning::Estimate(Some(when)) => Some(when.start.year),
            Meaning::Guesses(all) if all.iter().all(|when| when.start.year == all[0].start.year) => {
                all.first().map(|when| when.start.year)
            }
            _ => None,
        };
        let is_original = |field: &Field| field.dc.starts_with("date") && field.not_before.is_none();
        let years = self.per_item(is_original, |value| year(value).filter(|year| *year <= this_year))?;
        let (first, last) = (*years.iter().flatten().min()?, *years.iter().flatten().max()?);
        let width = [1, 5, 10, 25, 50, 100, 500].into_iter().find(|width| last / width - first / width < MOST_BARS)?;
        let label = |bin: u16| {
            if width == 1 { bin.to_string() } else { format!("{}–{}", bin * width, bin * width + width - 1) }
        };
        let mut bars: Vec<Count> =
            (first / width..=last / width).map(|bin| Count { label: label(bin), count: 0 }).collect();
        years.iter().flatten().for_each(|year| bars[usize::from(year / width - first / width)].count += 1);
        let undated = years.iter().filter(|year| year.is_none()).count();
        bars.extend((undated > 0).then(|| Count { label: "No clear year".to_owned(), count: undated }));
        Some(Chart { title: "Dates".to_owned(), bars })
    }

    fn split_chart(
        &self,
        title: &str,
        otherwise: &str,
        wanted: impl Fn(&Field) -> bool,
        read: impl Fn(&str) -> Option<String>,
    ) -> Option<Chart> {
        let labels = self.per_item(wanted, read)?;
        Some(Chart {
            title: title.to_owned(),
            bars: ranked(labels.iter().map(|label| (label.as_deref().unwrap_or(otherwise).into(), 1))),
        })
    }

    pub fn collection(&self) -> Collection {
        let used = |column| {
            let found = self.context.columns.of(column);
            let name = self.sheet.name(column).to_owned();
            ColumnUse {
                column,
                name,
                field: found.field,
                how: found.how,
                others: found.others.clone(),
                filled: 0,
                sample: String::new(),
            }
        };
        let mut columns: Vec<ColumnUse> = self.sheet.columns().map(used).collect();
        for (column, text) in
            self.sheet.rows().flat_map(|row| self.sheet.row(row).cells()).filter(|(_, text)| !is_blank(text))
        {
            let own = &mut columns[column.index()];
            own.filled += 1;
            if own.sample.is_empty() {
                own.sample = excerpt(text, 60);
            }
        }
        let statement = |value: &str| {
            rights::addresses(value).iter().find_map(|address| address.statement).map(rights::Statement::name)
        };
        let charts = [
            self.dates_chart(),
            self.split_chart(
                "Types",
                "No DCMI type",
                |field| field.kind == Kind::Type,
                |value| dcmi::find_type(value).map(str::to_owned),
            ),
            self.split_chart(
                "Rights",
                "No standard statement",
                |field| field.kind == Kind::Rights || field.dc == "rights",
                statement,
            ),
        ];
        let absent =
            self.profile().each_field().map(|(id, _)| id).filter(|id| self.context.columns.holding(*id).is_empty());
        Collection { columns, absent: absent.collect(), charts: charts.into_iter().flatten().collect() }
    }
}
