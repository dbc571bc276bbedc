//! Faults of a column as a whole, which are reported once and not in each row.

use super::{Records, Sample};
use crate::{
    profile::FieldId,
    sheet::ColumnId,
    value::{shape::Shape, thing::Thing},
};

/// With fewer values than this, each is a finding of its own.
const FEWEST_MISFITS: usize = 3;
const RECORDS_ON_A_SCREEN: usize = 10;

/// A column in which most values are not the kind of thing that its field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misfit {
    pub column: ColumnId,
    pub thing: Thing,
    /// What its values commonly are instead.
    pub shape: Shape,
}

/// What is true of whole columns as the sheet stands now. An edit can change it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WholeColumns {
    /// The fields whose columns were in the file but have no value in any record. None is listed
    /// for a sheet of one record.
    pub empty: Vec<FieldId>,
    /// Whether there are more records than a screen shows.
    pub is_long: bool,
    pub misfits: Vec<Misfit>,
    /// The last column, if it is beyond the header and nearly every record fills it.
    pub unnamed: Option<ColumnId>,
}

fn unnamed(records: Records<'_>) -> Option<ColumnId> {
    let [column] = records.columns.past_header[..] else {
        return None;
    };
    let rows: Vec<_> = Sample::rows_of(records.sheet).collect();
    let filled = rows
        .iter()
        .filter(|row| !records.sheet.text(**row, column).trim().is_empty())
        .count();
    (filled > RECORDS_ON_A_SCREEN && filled * 10 > rows.len() * 9).then_some(column)
}

fn misfit(records: Records<'_>, column: ColumnId, field: FieldId) -> Option<Misfit> {
    /// This many values are enough to judge a column by.
    const MOST_TRIED: usize = 64;
    let thing = records.columns.thing(field)?;
    let cells = Sample::rows_of(records.sheet)
        .filter_map(|row| records.get(row).cell(column, field).values().next());
    let values: Vec<&str> = cells.collect();
    let tried = values
        .iter()
        .step_by(values.len().div_ceil(MOST_TRIED).max(1));
    let shapes: Vec<Shape> = tried
        .clone()
        .filter_map(|value| thing.misfit(value))
        .collect();
    let shape = *shapes
        .iter()
        .max_by_key(|shape| shapes.iter().filter(|other| other == shape).count())?;
    (shapes.len() >= FEWEST_MISFITS && shapes.len() * 2 > tried.count()).then_some(Misfit {
        column,
        thing,
        shape,
    })
}

impl WholeColumns {
    pub fn of(records: Records<'_>) -> Self {
        let Records {
            sheet,
            profile,
            columns,
            ..
        } = records;
        let is_bare = |column: ColumnId| {
            column.index() < sheet.header_as_read().len() && !sheet.has_text(column)
        };
        let fields = profile
            .each_field()
            .map(|(id, _)| id)
            .filter(|_| sheet.rows().nth(1).is_some());
        Self {
            empty: fields
                .filter(|id| columns.has(*id) && columns.filling(*id).all(is_bare))
                .collect(),
            unnamed: unnamed(records),
            is_long: sheet.rows().nth(RECORDS_ON_A_SCREEN).is_some(),
            misfits: columns
                .matched()
                .filter_map(|(column, field)| misfit(records, column, field))
                .collect(),
        }
    }
}
