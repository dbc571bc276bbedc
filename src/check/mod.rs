//! A file with its findings, kept up to date as it is edited.

mod groups;
mod pass;
mod scanner;

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, OnceLock},
};

pub(crate) use groups::Group;
pub use groups::{GroupKey, Tally};
use pass::Pass;
use scanner::Scanner;
pub(crate) use scanner::check_record;
use serde::{Deserialize, Serialize};

use crate::{
    Day,
    columns::{Choices, Columns, pages, pages::Pages},
    edit::History,
    order::Order,
    profile::Profile,
    rules::{
        self, Accepted, Context, Detail, Mark, Record, Words,
        file::FileFinding,
        repeats::{self, Compared, Gatherer, Link},
    },
    sheet::{ColumnId, RowId, RowNumber, Sheet},
    vocabulary::Lists,
};

/// What the user has said about a file, apart from changing its cells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub columns: Choices,
    /// Rows that are, or are not, pages of a compound object whatever they look like.
    pub pages: BTreeMap<RowNumber, bool>,
    pub accepted: BTreeSet<Accepted>,
}

/// A file that a partner sends to the hub.
pub struct Submission {
    pub name: String,
    pub(crate) sheet: Sheet,
    pub(crate) context: Context,
    pub(crate) settings: Settings,
    pub(crate) history: History,
    pub(crate) pages: Pages,
    pub(crate) file_findings: Vec<FileFinding>,
    /// These two have an entry for every row that was read.
    marks: Vec<Box<[Mark]>>,

    /// A bit for each severity that the row has.
    severities: Vec<u8>,
    compared: Vec<Compared>,
    tally: Tally,
}

impl Submission {
    /// It has no findings until [`Self::check`] is called.
    pub fn new(name: &str, sheet: Sheet, profile: Arc<Profile>, settings: Settings, today: Day) -> Self {
        let (columns, lists, accepted, patterns, past_header, filled) = Default::default();
        let (history, pages, file_findings, compared, tally) = Default::default();
        let rows = sheet.rows_read();
        let mut submission = Self {
            name: name.to_owned(),
            context: Context { profile, columns, lists, today, accepted, patterns, past_header, filled },
            marks: vec![Box::default(); rows],

            severities: vec![0; rows],
            sheet,
            settings,
            history,
            pages,
            file_findings,
            compared,
            tally,
        };
        submission.match_columns();
        submission
    }

    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    pub fn profile(&self) -> &Arc<Profile> {
        &self.context.profile
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// Edits and their history stay. Check again afterwards.
    pub fn set_profile(&mut self, profile: Arc<Profile>) {
        self.context.profile = profile;
        self.match_columns();
    }

    /// Column choices to start from, which are no step to undo. Check again afterwards.
    pub fn set_choices(&mut self, choices: Choices) {
        self.settings.columns = choices;
        self.match_columns();
    }

    pub(crate) fn match_columns(&mut self) {
        let context = &mut self.context;
        context.columns = Columns::new(self.sheet.header(), &context.profile, &self.settings.columns);
        context.filled = vec![OnceLock::new(); self.sheet.header().len()];
        context.accepted = self.settings.accepted.clone();
        context.patterns =
            context.profile.fields.iter().map(|field| rules::compile_pattern(field.pattern.as_ref()?).ok()).collect();
        let unclaimed = |column: &ColumnId| {
            self.sheet.is_past_header(*column) && context.columns.of(*column).how != crate::columns::How::Chosen
        };
        context.past_header = self.sheet.columns().filter(unclaimed).collect();
    }

    /// The ids of the term lists that filled columns need and that the last check did not have.
    pub fn lists_lacking(&self) -> Vec<String> {
        let needed = rules::file::lists_needed(&self.context, &self.sheet).into_iter().map(|(id, ..)| id);
        needed.filter(|id| self.context.lists.get(id).is_none()).collect()
    }

    /// Checks everything. `progress` hears the share of rows done.
    pub fn check(&mut self, lists: &Lists, progress: &mut dyn FnMut(f32)) {
        self.context.lists = lists.clone();
        self.check_all(progress);
    }

    fn find_pages(&self) -> Pages {
        pages::find(&self.sheet, &self.context.columns, &self.context.profile, &self.settings.pages)
    }

    pub(crate) fn check_all(&mut self, progress: &mut dyn FnMut(f32)) {
        self.pages = self.find_pages();
        let (sheet, context, pages) = (&self.sheet, &self.context, &self.pages);
        self.compared =
            repeats::comparisons(context).into_iter().map(|comparison| Compared::new(comparison, sheet)).collect();
        Pass { sheet, context, pages }.over_all(&mut self.marks, &mut self.compared, progress);
        self.count();
    }

    /// Checks what a change to these rows and columns can affect.
    pub(crate) fn check_again(&mut self, rows: &BTreeSet<RowId>, columns: &BTreeSet<ColumnId>) {
        columns.iter().for_each(|column| self.context.filled[column.index()] = OnceLock::new());
        if self.find_pages() != self.pages {
            return self.check_all(&mut |_| {});
        }
        let (sheet, mut scanner) = (&self.sheet, Scanner::new(&self.context));
        let changed = || rows.iter().copied().filter(|id| sheet.has(*id));
        for id in changed() {
            self.marks[id.index()] =
                scanner.scan(Record { row: sheet.row(id), changes: &[], is_page: self.pages.contains_key(&id) });
        }
        for compared in
            self.compared.iter_mut().filter(|own| columns.iter().any(|column| own.comparison.reads(*column)))
        {
            let (needs_all, mut gatherer) = (compared.comparison.needs_all_rows(), compared.gatherer(&self.context));
            let add = |id| {
                Gatherer::add_to_each(
                    std::slice::from_mut(&mut gatherer),
                    id,
                    sheet.row(id),
                    self.pages.contains_key(&id),
                )
            };
            if needs_all {
                sheet.rows().for_each(add)
            } else {
                changed().for_each(add)
            }
            gatherer.finish(sheet);
        }
        drop(scanner);
        self.count();
    }

    pub(crate) fn record(&self, id: RowId) -> Record<'_> {
        Record { row: self.sheet.row(id), changes: &[], is_page: self.pages.contains_key(&id) }
    }

    /// A row's findings in full, worst first and then from left to right.
    pub(crate) fn worded(&self, id: RowId) -> Vec<(Mark, Words)> {
        if self.severities[id.index()] == 0 {
            return Vec::new();
        }
        self.worded_by(&rules::row_checks(&self.context), id)
    }

    /// As [`Self::worded`], for callers that go through many rows with one set of checks.
    pub(crate) fn worded_by(&self, checks: &[rules::RowCheck], id: RowId) -> Vec<(Mark, Words)> {
        let mut all = Vec::new();
        if !self.marks[id.index()].is_empty() {
            all = check_record(&self.context, checks, self.record(id), Detail::Everything);
        }
        all.extend(self.links_of(id).map(|link| (link.mark, link.words(&self.context, &self.sheet))));
        all.order_by_key(|(mark, _)| (mark.severity, mark.column));
        all
    }

    fn links_of(&self, id: RowId) -> impl Iterator<Item = &Link> {
        let own = move |links: &'_ [Link]| {
            links.partition_point(|link| link.row < id)..links.partition_point(|link| link.row <= id)
        };
        self.compared.iter().flat_map(move |compared| &compared.links[own(&compared.links)])
    }

    pub(crate) fn marks_of(&self, id: RowId) -> impl Iterator<Item = &Mark> {
        self.marks[id.index()].iter().chain(self.links_of(id).map(|link| &link.mark))
    }

    /// Every mark: first each row's own in order, then each comparison's in order.
    pub(crate) fn marks(&self) -> impl Iterator<Item = (RowId, &Mark)> {
        let own = self.sheet.rows().flat_map(|id| self.marks[id.index()].iter().map(move |mark| (id, mark)));
        own.chain(self.compared.iter().flat_map(|compared| &compared.links).map(|link| (link.row, &link.mark)))
    }

    /// The faulty text that a mark points to.
    pub(crate) fn part(&self, id: RowId, mark: &Mark) -> &str {
        mark.column.map_or("", |column| &self.sheet.text(id, column)[mark.part()])
    }
}
