//! Runs the rules over rows, judging each of a column's distinct values once.

use std::ops::Range;

use foldhash::HashMap;

use crate::{
    profile::FieldId,
    rules::{self, Context, Detail, Mark, Notes, Record, RowCheck, Words},
    sheet::{CellKind, ColumnId},
};

/// A column stops remembering values once this many lookups have shown that they seldom recur.
const TRIAL: usize = 4096;

type Value<'a> = (&'a str, CellKind);

struct Memory<'a> {
    column: ColumnId,
    field: FieldId,
    last: Option<(Value<'a>, Range<usize>)>,
    /// Each value's marks, as a range of the scanner's.
    seen: Option<HashMap<Value<'a>, Range<usize>>>,
    lookups: usize,
}

pub(super) struct Scanner<'a> {
    columns: Vec<Memory<'a>>,
    /// Each with the marks that it gave the previous row.
    checks: Vec<(RowCheck, Vec<Mark>)>,
    previous: Option<Record<'a>>,
    remembered: Vec<Mark>,
    notes: Notes<'a>,
}

fn matched(context: &Context) -> Vec<(ColumnId, FieldId)> {
    let all = context
        .profile
        .each_field()
        .flat_map(|(id, _)| context.columns.holding(id).iter().map(move |column| (*column, id)));
    let mut all: Vec<_> = all.collect();
    all.sort_unstable();
    all
}

impl<'a> Scanner<'a> {
    pub fn new(context: &'a Context) -> Self {
        let memory = |(column, field)| Memory { column, field, last: None, seen: Some(HashMap::default()), lookups: 0 };
        Self {
            columns: matched(context).into_iter().map(memory).collect(),
            checks: rules::row_checks(context).into_iter().map(|check| (check, Vec::new())).collect(),
            previous: None,
            remembered: Vec::new(),
            notes: Notes::new(context, Detail::Marks),
        }
    }

    pub fn scan(&mut self, record: Record<'a>) -> Box<[Mark]> {
        let Self { notes, remembered, .. } = self;
        notes.marks.clear();
        for memory in &mut self.columns {
            let value = record.row.cell(memory.column);
            if value.0.is_empty() {
                continue;
            }
            let known = match &memory.last {
                Some((last, marks)) if *last == value => Some(marks.clone()),
                _ => memory.seen.as_ref().and_then(|seen| seen.get(&value).cloned()),
            };
            memory.lookups += 1;
            if let Some(marks) = known {
                if !marks.is_empty() {
                    notes.marks.extend_from_slice(&remembered[marks.clone()]);
                }
                memory.last = Some((value, marks));
                continue;
            }
            let before = notes.marks.len();
            rules::check_cell(&notes.context.cell(record, memory.column, memory.field), notes);
            if let Some(seen) = &mut memory.seen {
                let marks = remembered.len()..remembered.len() + notes.marks.len() - before;
                remembered.extend_from_slice(&notes.marks[before..]);
                seen.insert(value, marks.clone());
                memory.last = Some((value, marks));
                if memory.lookups >= TRIAL && seen.len() * 10 > memory.lookups * 9 {
                    memory.seen = None;
                }
            }
        }
        for (check, last) in &mut self.checks {
            let Some(inputs) = &check.inputs else {
                (check.run)(record, notes);
                continue;
            };
            let is_like = |previous: Record<'_>| {
                previous.is_page == record.is_page
                    && inputs.iter().all(|column| previous.row.text(*column) == record.row.text(*column))
            };
            if self.previous.is_some_and(is_like) {
                notes.marks.extend_from_slice(last);
            } else {
                let before = notes.marks.len();
                (check.run)(record, notes);
                last.clear();
                last.extend_from_slice(&notes.marks[before..]);
            }
        }
        self.previous = Some(record);
        notes.marks.as_slice().into()
    }
}

/// The same rules for one record, with no memory and in as much detail as is asked.
pub(crate) fn check_record(
    context: &Context,
    checks: &[RowCheck],
    record: Record<'_>,
    detail: Detail,
) -> Vec<(Mark, Words)> {
    let mut notes = Notes::new(context, detail);
    for (column, field) in matched(context).into_iter().filter(|(column, _)| !record.text(*column).is_empty()) {
        rules::check_cell(&context.cell(record, column, field), &mut notes);
    }
    checks.iter().for_each(|check| (check.run)(record, &mut notes));
    notes.marks.into_iter().zip(notes.words).collect()
}
