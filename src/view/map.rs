//! Where a record's places are, and the whole collection's.

use serde::{Deserialize, Serialize};

use super::charts::counted;
use crate::{
    check::Checked,
    profile::FieldId,
    sheet::RowNumber,
    value::place::{Coordinates, Place, coordinates},
    vocabulary::{catalog::PLACES, gazetteer::Gazetteer},
};

const MOST_VALUES: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot {
    pub field: FieldId,
    pub value: String,
    pub records: usize,
    pub latitude: f32,
    pub longitude: f32,
}

/// The map's spots for the record `only`, or for all records, with the commonest first. A value
/// that has no known position is left out.
pub fn spots(checked: Checked<'_>, only: Option<RowNumber>) -> Vec<Spot> {
    let (records, gazetteer) = (
        checked.records,
        checked
            .findings
            .rulebook
            .context
            .lists
            .get(PLACES)
            .map(|list| Gazetteer(list)),
    );
    let rows: Vec<_> = only.map_or_else(
        || records.sheet.rows().collect(),
        |row| Vec::from_iter(records.sheet.find(row)),
    );
    let position = |value: &str| match coordinates(value) {
        Some(Coordinates::Sound(position)) => Some(position),
        Some(_) => None,
        None => Place::parse(value, gazetteer?).position(gazetteer?),
    };
    let mut spots = Vec::new();
    for (field, _) in records
        .profile
        .each_field()
        .filter(|(_, field)| field.holds_places())
    {
        let values = rows.iter().flat_map(|row| {
            records
                .get(*row)
                .values(field)
                .map(|(_, value)| value.into())
                .collect::<Vec<_>>()
        });
        for value in counted(values).into_iter().take(MOST_VALUES) {
            spots.extend(position(&value.label).map(|at| Spot {
                field,
                value: value.label,
                records: value.count,
                latitude: at.latitude,
                longitude: at.longitude,
            }));
        }
    }
    spots
}
