//! Every column, with some of its values and where it goes.

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    columns::{How, Mark, Match},
    edit::{Draft, Instruction, column_name},
    profile::FieldId,
    sheet::ColumnId,
    text::{is_blank, trim, wording::excerpt},
};

const MOST_VALUES: usize = 3;
const LONGEST_VALUE: usize = 48;
/// The search for different sample values stops after this many cells of a column.
const MOST_COMPARED: usize = 500;

/// What is known of where a column goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Placing {
    Sure(FieldId),
    Likely(FieldId),
    Possible(FieldId),
    /// The user has chosen its field, or with `None` has chosen to leave it out.
    Chosen(Option<FieldId>),
    Private,
    /// The column is bookkeeping of the system that exported the sheet.
    System,
    /// It says which rows are the pages of which item, or where their files lie.
    Structure,
    /// It annotates the values of that other column, as with their authority addresses.
    Paired(Mark, ColumnId),
    Undecided,
}

impl Placing {
    fn of(found: &Match) -> Self {
        match (found.how, found.field, found.proposed().first()) {
            (How::Chosen, field, _) => Self::Chosen(field),
            (_, Some(field), _) => Self::Sure(field),
            (_, None, Some(first)) if found.is_likely() => Self::Likely(*first),
            (_, None, Some(first)) => Self::Possible(*first),
            (How::Private, ..) => Self::Private,
            (How::System, ..) => Self::System,
            _ => Self::Undecided,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ColumnMatch {
    pub column: ColumnId,
    /// The column's name as decisions and recipes write it: see `column_name`.
    pub name: String,
    pub placing: Placing,
    /// Fields that it may be, best first.
    pub others: Vec<FieldId>,
    /// For a column of start dates, the name of the column of their ends.
    pub range_end: Option<String>,
    /// If the column has been joined with another into a range of dates: the field that got the
    /// range, and the index of that decision.
    pub joined: Option<(String, usize)>,
    pub filled: usize,
    /// A few of the column's values, all different.
    pub values: Vec<String>,
}

pub fn column_matches(checked: Checked<'_>, draft: &Draft) -> Vec<ColumnMatch> {
    let (sheet, columns, decisions) = (
        checked.records.sheet,
        checked.records.columns,
        draft.decisions().standing(),
    );
    let unfilled = |column: ColumnId| {
        let (found, name) = (columns.of(column), column_name(sheet.header(), column));
        let joined = decisions
            .iter()
            .find_map(|(place, decision)| match decision {
                Instruction::JoinDates { start, end, field } if [start, end].contains(&&name) => {
                    Some((field.clone(), *place))
                }
                _ => None,
            });
        let range_end = found.range_end.map(|end| column_name(sheet.header(), end));
        let is_structure =
            checked.records.items.is_linking(column) || columns.own.folder == Some(column);
        let is_structure = is_structure && found.field.is_none() && found.proposed().is_empty();
        let placing = match columns.pairs.iter().find(|pair| pair.marks == column) {
            Some(pair) => Placing::Paired(pair.mark, pair.values),
            None if is_structure => Placing::Structure,
            None => Placing::of(found),
        };
        let others = found.others.clone();
        ColumnMatch {
            column,
            name,
            placing,
            others,
            range_end,
            joined,
            filled: 0,
            values: Vec::new(),
        }
    };
    let mut matches: Vec<ColumnMatch> = sheet.columns().map(unfilled).collect();
    for (column, text) in sheet
        .rows()
        .flat_map(|row| sheet.row(row).cells())
        .filter(|(_, text)| !is_blank(text))
    {
        let Some(ColumnMatch { filled, values, .. }) = matches.get_mut(column.index()) else {
            continue;
        };
        *filled += 1;
        if values.len() < MOST_VALUES && *filled <= MOST_COMPARED {
            let value = excerpt(trim(text), LONGEST_VALUE);
            values.extend((!values.contains(&value)).then_some(value));
        }
    }
    matches
}
