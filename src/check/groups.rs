//! Findings counted, and gathered by rule and column: one mistake often fills a column.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::Submission;
use crate::{
    order::Order,
    profile::FieldId,
    rules::{self, Mark, Severity},
    sheet::{ColumnId, RowId},
    wording::{count, number},
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// Pages of compound objects among them.
    pub records: usize,
    pub ready: usize,
    pub pages: usize,
    /// Errors, warnings and notices.
    pub findings: [usize; 3],
    /// Rows that have an error, a warning, a notice.
    pub rows: [usize; 3],
    pub safe_fixes: usize,
    /// Whether an error about the whole file keeps every record from being ready.
    pub blocked: bool,
}

impl Tally {
    /// `412 records: 371 ready, 41 need work`.
    pub fn verdict(&self) -> String {
        let (records, waiting) = (count(self.records, "record"), self.records - self.ready);
        match waiting {
            0 if self.records == 0 => "No records".to_owned(),
            0 => format!("{records}: {} ready", number(self.ready)),
            _ => format!(
                "{records}: {} ready, {} {} work",
                number(self.ready),
                number(waiting),
                if waiting == 1 { "needs" } else { "need" }
            ),
        }
    }

    /// `3 errors, 1 warning, 0 notices`.
    pub fn counts(&self) -> String {
        [Severity::Error, Severity::Warning, Severity::Notice]
            .map(|one| count(self.findings[one as usize], one.name()))
            .join(", ")
    }
}

/// Names a group for as long as the columns stay as they are.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GroupKey {
    pub rule: String,
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
}

impl GroupKey {
    pub(crate) fn of(mark: &Mark) -> Self {
        Self { rule: mark.rule.name.to_owned(), column: mark.column, field: mark.field }
    }

    pub(crate) fn holds(&self, mark: &Mark) -> bool {
        self.column == mark.column && self.field == mark.field && self.rule == mark.rule.name
    }
}

pub(crate) struct Group<'a> {
    /// Never empty, and in order of row.
    pub marks: Vec<(RowId, &'a Mark)>,
}

impl<'a> Group<'a> {
    pub fn first(&self) -> &'a Mark {
        self.marks[0].1
    }

    pub fn rows(&self) -> Vec<RowId> {
        let mut rows: Vec<RowId> = self.marks.iter().map(|(row, _)| *row).collect();
        rows.dedup();
        rows
    }
}

impl Submission {
    pub(super) fn count(&mut self) {
        self.file_findings = rules::file::check(&self.context, &self.sheet);
        let (mut tally, mut severities) = (Tally::default(), vec![0_u8; self.sheet.rows_read()]);
        self.marks().for_each(|(row, mark)| {
            severities[row.index()] |= 1 << mark.severity as u8;
            tally.findings[mark.severity as usize] += 1;
            tally.safe_fixes += usize::from(mark.has_safe_fix);
        });
        tally.rows = [0, 1, 2].map(|bit| severities.iter().filter(|own| *own & (1 << bit) != 0).count());
        for one in &self.file_findings {
            tally.findings[one.finding.severity as usize] += 1;
            tally.blocked |= one.finding.severity == Severity::Error;
        }
        (tally.records, tally.pages) = (self.sheet.rows().count(), self.pages.len());
        tally.ready = if tally.blocked { 0 } else { tally.records - tally.rows[0] };
        (self.tally, self.severities) = (tally, severities);
    }

    pub(crate) fn has(&self, row: RowId, severity: Severity) -> bool {
        self.severities[row.index()] & (1 << severity as u8) != 0
    }

    pub(crate) fn worst(&self, row: RowId) -> Option<Severity> {
        [Severity::Error, Severity::Warning, Severity::Notice].into_iter().find(|severity| self.has(row, *severity))
    }

    pub(crate) fn is_ready(&self, row: RowId) -> bool {
        !self.tally.blocked && !self.has(row, Severity::Error)
    }

    /// Worst first, then biggest first.
    pub(crate) fn groups(&self) -> Vec<Group<'_>> {
        let mut by_key: HashMap<_, Vec<(RowId, &Mark)>> = HashMap::default();
        self.marks().for_each(|(row, mark)| {
            by_key.entry((std::ptr::from_ref(mark.rule), mark.column, mark.field)).or_default().push((row, mark))
        });
        let mut groups: Vec<Group<'_>> = by_key.into_values().map(|marks| Group { marks }).collect();
        groups.order_by_key(|group| {
            let mark = group.first();
            (mark.severity, usize::MAX - group.marks.len(), mark.column, mark.field, mark.rule.name)
        });
        groups
    }

    /// `Date Original: a date in another form`.
    pub(crate) fn headline(&self, mark: &Mark) -> String {
        let Some(field) = mark.field.map(|field| self.context.profile.field(field)) else {
            return mark.rule.headline.to_owned();
        };
        let headline = mark.rule.headline;
        let group = self.context.profile.group_of(field).filter(|_| *mark.rule == rules::presence::ONE_OF);
        let name = group.map_or(field.name.clone(), |group| crate::wording::series(&group.fields, "or"));
        let is_spread = mark.field.is_some_and(|field| self.context.columns.holding(field).len() > 1);
        let name = mark.column.filter(|_| is_spread).map_or(name.clone(), |column| format!("{name} (column {column})"));
        let keeps_capital = headline.starts_with("HTML");
        format!(
            "{name}: {}{}",
            if keeps_capital { headline[..1].to_owned() } else { headline[..1].to_lowercase() },
            &headline[1..]
        )
    }
}
