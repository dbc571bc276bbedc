//! Which records an answer about rights is for.

use super::said_in;
use crate::{
    columns::Record,
    profile::{Field, FieldId, RightsUri},
    value::{Kind, rights},
};

/// Whether words alone leave the field unanswered.
pub fn wants_statement(field: &Field) -> bool {
    field.kind == Kind::Rights && field.rights_uri == RightsUri::Required
}

/// Whether the item has neither a statement's address nor its exact name, which a safe fix completes.
pub fn lacks_statement(record: &Record<'_>, field: FieldId) -> bool {
    let has_one = |text: &str| {
        rights::addresses(text).iter().any(|address| address.statement.is_some())
            || rights::named_in(text).is_some_and(|named| named.is_whole && named.statement.is_standard())
    };
    !record.is_page && !record.filled(field).any(|cell| has_one(cell.text))
}

/// Whether the record's words about its rights say the opposite of the answer.
pub(super) fn contradicts(record: &Record<'_>, field: FieldId, answer: &str, this_year: u16) -> bool {
    let statement = rights::addresses(answer).first().and_then(|address| address.statement);
    statement.is_some_and(|statement| rights::contradicts(&said_in(record, field), statement, this_year))
}
