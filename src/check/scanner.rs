//! Runs the rules over rows, judging each of a column's distinct values once.

use std::ops::Range;

use crate::{
    bytes::same_bytes,
    profile::FieldId,
    rules::{self, Context, Detail, Mark, Notes, Record, RowCheck, Words},
    sheet::{CellKind, ColumnId},
    texts::Distinct,
};

/// A column with more distinct values than this goes on remembering them only if many are faulty. A sound value is
/// judged about as quickly as it is found in a large table.
const TRIAL: usize = 1024;
/// How many different rows a check that names its inputs remembers.
const RECENT: usize = 8;

/// A column, and the marks that its values have had. The ranges are of the scanner's `remembered`.
struct Memory<'a> {
    column: ColumnId,
    field: FieldId,
    last: (&'a [u8], CellKind),
    last_marks: Option<Range<usize>>,
    seen: Option<(Distinct, Vec<Range<usize>>)>,
    faulty: usize,
}

type Judged<'a> = (Record<'a>, Vec<Mark>);

pub(super) struct Scanner<'a> {
    columns: Vec<Memory<'a>>,
    /// Each with the rows that it saw last, the latest first, and their marks.
    checks: Vec<(RowCheck, Vec<Judged<'a>>)>,
    /// For each matched column, whether the latest row has the same cell as the one before.
    repeats: Vec<bool>,
    remembered: Vec<Mark>,
    notes: Notes<'a>,
}

fn matched(context: &Context) -> Vec<(ColumnId, FieldId)> {
    context.columns.all().filter_map(|column| Some((column, context.columns.field(column)?))).collect()
}

impl<'a> Memory<'a> {
    /// The marks of a value that differs from the last. If they are not remembered, they are in `notes` already.
    #[inline(never)]
    fn judge(&mut self, record: Record<'a>, notes: &mut Notes<'a>, remembered: &mut Vec<Mark>) -> Range<usize> {
        // Only text is remembered, as a workbook's date or number can fare differently from the same text.
        let mut seen = self.seen.as_mut().filter(|_| self.last.1 == CellKind::Text);
        self.last_marks =
            seen.as_mut().and_then(|(values, marks)| marks.get(values.number(record.row.text(self.column))).cloned());

        if let Some(marks) = &self.last_marks {
            return marks.clone();
        }
        let before = notes.marks.len();
        rules::check_cell(&notes.context.cell(record, self.column, self.field), notes);
        if let Some((_, known)) = seen {
            let marks = remembered.len()..remembered.len() + notes.marks.len() - before;
            remembered.extend_from_slice(&notes.marks[before..]);
            known.push(marks.clone());
            self.faulty += usize::from(!marks.is_empty());
            self.last_marks = Some(marks);
            if known.len() > TRIAL && self.faulty * 4 < known.len() {
                self.seen = None;
            }
        }
        0..0
    }
}

impl<'a> Scanner<'a> {
    pub fn new(context: &'a Context) -> Self {
        let memory = |(column, field)| Memory {
            column,
            field,
            last: (&[], CellKind::Text),
            last_marks: None,
            seen: Some(Default::default()),
            faulty: 0,
        };
        Self {
            columns: matched(context).into_iter().map(memory).collect(),
            checks: rules::row_checks(context).into_iter().map(|check| (check, Vec::new())).collect(),
            repeats: context.columns.all().map(|_| false).collect(),
            remembered: Vec::new(),
            notes: Notes::new(context, Detail::Marks),
        }
    }

    /// A browser optimises a function only between calls to it, so this must not become a part of the loop over rows.
    #[inline(never)]
    pub fn scan(&mut self, record: Record<'a>) -> Box<[Mark]> {
        let Self { notes, remembered, repeats, .. } = self;
        notes.marks.clear();
        for memory in &mut self.columns {
            let (text, kind) = record.row.raw(memory.column);
            if text.is_empty() {
                (repeats[memory.column.index()], memory.last.0) = (memory.last.0.is_empty(), text);
                continue;
            }
            let is_repeat = kind == memory.last.1 && same_bytes(text, memory.last.0);
            (repeats[memory.column.index()], memory.last) = (is_repeat, (text, kind));
            let marks = match &memory.last_marks {
                Some(marks) if is_repeat => marks.clone(),
                _ => memory.judge(record, notes, remembered),
            };
            if !marks.is_empty() {
                notes.marks.extend_from_slice(&remembered[marks]);
            }
        }
        for (check, recent) in &mut self.checks {
            let Some(inputs) = &check.inputs else {
                (check.run)(record, notes);
                continue;
            };
            let is_like = |(index, (other, _)): (usize, &(Record<'_>, _))| {
                let agrees = |column: &ColumnId| {
                    index == 0 && repeats[column.index()]
                        || same_bytes(other.row.raw(*column).0, record.row.raw(*column).0)
                };
                other.is_page == record.is_page && inputs.iter().all(agrees)
            };
            match recent.iter().enumerate().position(is_like) {
                Some(index) => {
                    recent.swap(0, index);
                    notes.marks.extend_from_slice(&recent[0].1);
                }
                None => {
                    let before = notes.marks.len();
                    (check.run)(record, notes);
                    recent.truncate(RECENT - 1);
                    recent.insert(0, (record, notes.marks[before..].to_vec()));
                }
            }
        }
        if notes.marks.is_empty() { Box::default() } else { notes.marks.as_slice().into() }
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
