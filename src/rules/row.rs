//! The rules that look at several cells of a row, set up once for a sheet's columns.

use super::{Context, Notes, Record, dates, formats, presence, relations, rights, separators, spreadsheet};
use crate::{profile::FieldId, sheet::ColumnId};

type Run = Box<dyn Fn(Record<'_>, &mut Notes<'_>) + Send + Sync>;

pub(crate) struct RowCheck {
    /// The only columns that it reads, where knowing that saves time: a row like the last has the same findings.
    pub inputs: Option<Vec<ColumnId>>,
    pub run: Run,
}

impl RowCheck {
    pub(super) fn new(run: impl Fn(Record<'_>, &mut Notes<'_>) + Send + Sync + 'static) -> Self {
        Self { inputs: None, run: Box::new(run) }
    }

    pub(super) fn reading(self, context: &Context, fields: &[FieldId]) -> Self {
        Self { inputs: Some(fields.iter().flat_map(|field| context.columns.filling(*field)).collect()), ..self }
    }
}

pub(crate) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let families = [
        presence::row_checks,
        separators::row_checks,
        dates::row_checks,
        formats::row_checks,
        rights::row_checks,
        relations::row_checks,
        spreadsheet::row_checks,
    ];
    families.iter().flat_map(|family| family(context)).collect()
}

/// The fields of a kind that the sheet has columns for.
pub(super) fn fields_of(context: &Context, kind: crate::profile::Kind) -> Vec<FieldId> {
    let present = |id: &FieldId| !context.columns.holding(*id).is_empty();
    context.profile.each_field().filter(|(_, field)| field.kind == kind).map(|(id, _)| id).filter(present).collect()
}
