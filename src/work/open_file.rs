//! A file with its findings, which are kept up to date as it is edited.

use std::sync::Arc;

use super::{Unchecked, unchecked::lacking};
use crate::{
    check::{Checked, Findings, Tally},
    columns::{Choices, WholeColumns},
    edit::{Action, Draft, Touched, plan},
    export::{self, Export},
    profile::Profile,
    report::{self, Comparison, FileReport, Verdict},
    sheet::Sheet,
    text::Error,
    value::date::Day,
    view::{self, Overview, Way},
    vocabulary::Lists,
};

pub struct OpenFile {
    pub(super) file: Unchecked,
    findings: Findings,
}

impl OpenFile {
    pub(super) fn new(file: Unchecked, findings: Findings) -> Self {
        Self { file, findings }
    }

    /// Discards the findings and keeps the edits, so that the file can be checked again in full,
    /// perhaps with another profile or more lists.
    pub fn into_unchecked(self) -> Unchecked {
        Unchecked {
            is_for_verdict: false,
            ..self.file
        }
    }

    /// Whether the check looked only for errors, and so may have missed warnings and notices.
    pub fn is_checked_for_verdict(&self) -> bool {
        self.file.is_for_verdict
    }

    pub fn name(&self) -> &str {
        &self.file.name
    }

    pub fn draft(&self) -> &Draft {
        &self.file.draft
    }

    pub fn sheet(&self) -> &Sheet {
        self.file.draft.sheet()
    }

    pub fn profile(&self) -> &Arc<Profile> {
        &self.file.profile
    }

    pub fn checked(&self) -> Checked<'_> {
        self.findings.of(self.sheet())
    }

    pub fn tally(&self) -> &Tally {
        &self.findings.tally
    }

    pub(super) fn today(&self) -> Day {
        self.findings.rulebook.context.today
    }

    /// The term lists as they were when the file was checked.
    pub fn lists(&self) -> &Lists {
        &self.findings.rulebook.context.lists
    }

    /// The ids of the term lists that filled columns need and that the check did not have.
    pub fn lists_lacking(&self) -> Vec<String> {
        lacking(
            self.checked().records,
            self.findings.lists_needed.clone(),
            self.lists(),
        )
    }

    /// Does what is asked as one step, and gives the step's label. `None` if there was nothing to
    /// change.
    pub fn act(&mut self, action: Action) -> Result<Option<String>, Error> {
        let Some(step) = plan(action, self.checked(), self.draft())? else {
            return Ok(None);
        };
        let label = step.label.clone();
        let touched = self.file.draft.take(step)?;
        self.check_again(touched);
        Ok(Some(label))
    }

    /// Gives the label of the step taken back, if there was one.
    pub fn undo(&mut self) -> Option<String> {
        let touched = self.file.draft.undo()?;
        self.check_again(touched);
        self.draft().next_to_redo().map(|step| step.label.clone())
    }

    pub fn redo(&mut self) -> Result<Option<String>, Error> {
        let Some(touched) = self.file.draft.redo()? else {
            return Ok(None);
        };
        self.check_again(touched);
        Ok(self.draft().next_to_undo().map(|step| step.label.clone()))
    }

    /// Whether the rules' context still holds after an edit: which rows are pages, and what is true
    /// of whole columns. If not, every row has to be checked again.
    fn has_same_context(&self) -> bool {
        let records = self.checked().records;
        self.draft().settings().structure.items(records.sheet) == *records.items
            && WholeColumns::of(records) == self.findings.rulebook.context.whole
    }

    fn check_again(&mut self, touched: Touched) {
        match touched {
            Touched::Cells { rows, columns } if self.has_same_context() => {
                self.findings
                    .update(self.file.draft.sheet(), &rows, &columns);
            }
            _ => {
                let context = self.file.context(self.lists().clone(), self.today());
                self.findings.renew(self.file.draft.sheet(), context);
            }
        }
    }

    pub fn overview(&self) -> Overview {
        let mut expected = self.lists_lacking();
        expected.retain(|id| self.lists().is_expected(id));
        view::overview(self.name(), self.checked(), self.draft(), &expected)
    }

    pub fn way(&self) -> Way {
        view::way(self.checked(), self.draft())
    }

    pub fn report(&self) -> FileReport {
        report::file_report(self.name(), self.checked())
    }

    /// Each kind of problem in a line or two, for a terminal.
    pub fn summary(&self) -> String {
        report::summary(self.name(), self.checked())
    }

    pub fn note_for_partner(&self) -> String {
        report::note_for_partner(self.name(), self.checked(), self.draft().steps_done() > 0)
    }

    /// Gives another file's columns the fields that were chosen here for those of the same name.
    pub fn share_matches(&self, other: &mut Unchecked) {
        let (own, sheet) = (&self.draft().settings().columns, other.draft.sheet());
        let namesake = |column| {
            sheet
                .columns()
                .find(|other| sheet.name(*other) == self.sheet().name(column))
        };
        let fields = own
            .fields
            .iter()
            .filter_map(|(column, field)| Some((namesake(*column)?, field.clone())))
            .collect();
        other.draft.start_with(Choices {
            catalogue: own.catalogue.clone(),
            fields,
        });
    }

    /// What has become of an earlier file's records and problems in this one.
    pub fn compare_with(&self, earlier: &Self) -> Comparison {
        Comparison::of(
            [earlier.name(), self.name()],
            [earlier.checked(), self.checked()],
        )
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::new(self.name(), self.checked(), self.note_for_partner())
    }

    /// `format` is the id of one of the [`export::FORMATS`].
    pub fn export(&self, format: &str, options: &export::Options) -> Result<Export, Error> {
        let (today, recipe) = (self.today(), &|| self.recipe());
        let mut export = export::export(
            format,
            &export::Source {
                name: self.name(),
                checked: self.checked(),
                draft: self.draft(),
                recipe,
                today,
                options,
            },
        )?;
        let has_records = export::Format::find(format).is_some_and(export::Format::holds_records);
        if let Some(feed) = self.sheet().reading.feed.as_ref().filter(|_| has_records) {
            export.remarks.extend(
                feed.gap
                    .clone()
                    .into_iter()
                    .chain(feed.not_carried_in_words()),
            );
        }
        Ok(export)
    }
}
