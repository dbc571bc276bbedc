//! A file that has been read and waits for its term lists.

use std::sync::Arc;

use super::{Library, OpenFile};
use crate::{
    check::Findings,
    columns::{Columns, Items, Records, WholeColumns, topic_list},
    edit::Draft,
    media::Folder,
    profile::Profile,
    rules::{Context, derive::Precedents, lists_needed},
    sheet::Sheet,
    value::date::Day,
    vocabulary::Lists,
};

pub struct Unchecked {
    pub name: String,
    pub draft: Draft,
    pub profile: Arc<Profile>,
    pub folder: Option<Arc<Folder>>,
    /// Whether the check is only to find all the errors. Some warnings and notices are then missed.
    pub is_for_verdict: bool,
}

impl Unchecked {
    pub(super) fn new(name: &str, sheet: Sheet, profile: Arc<Profile>) -> Self {
        Self {
            name: name.to_owned(),
            draft: Draft::new(sheet),
            profile,
            folder: None,
            is_for_verdict: false,
        }
    }

    fn columns(&self) -> Columns {
        Columns::of_sheet(
            self.draft.sheet(),
            self.draft.samples(),
            &self.profile,
            &self.draft.settings().columns,
        )
    }

    /// The ids of the term lists that filled columns need and that `lists` lacks.
    pub fn lists_lacking(&self, lists: &Lists) -> Vec<String> {
        let (sheet, profile, columns) = (self.draft.sheet(), &*self.profile, &self.columns());
        let needed = lists_needed(sheet, profile, columns, |id| lists.get(id).is_none());
        let records = Records {
            sheet,
            profile,
            columns,
            items: &Items::default(),
        };
        lacking(
            records,
            needed.into_iter().map(|need| need.id).collect(),
            lists,
        )
    }

    /// Checks the file. `progress` is called with the share of the rows that is done.
    pub fn check(self, library: &Library, progress: &mut dyn FnMut(f32)) -> OpenFile {
        let findings = Findings::new(
            self.draft.sheet(),
            self.context(library.lists.clone(), library.today),
            progress,
        );
        OpenFile::new(self, findings)
    }

    /// Checks every cell in full and remembers nothing. Tests hold [`check`](Self::check) to this.
    pub fn check_without_shortcuts(self, library: &Library) -> OpenFile {
        let context = Context {
            takes_shortcuts: false,
            ..self.context(library.lists.clone(), library.today)
        };
        let findings = Findings::new(self.draft.sheet(), context, &mut |_| {});
        OpenFile::new(self, findings)
    }

    pub(super) fn context(&self, lists: Lists, today: Day) -> Context {
        let (sheet, settings, columns) =
            (self.draft.sheet(), self.draft.settings(), self.columns());
        let items = settings.structure.items(sheet);
        Context {
            profile: self.profile.clone(),
            is_published: sheet
                .reading
                .feed
                .as_ref()
                .is_some_and(|feed| feed.is_published),
            header: sheet.header().to_vec(),
            whole: WholeColumns::of(Records {
                sheet,
                profile: &self.profile,
                columns: &columns,
                items: &items,
            }),
            columns,
            items,
            usual_words: self.draft.usual_words().clone(),
            precedents: Precedents::new(&self.profile),
            lists,
            folder: self.folder.clone(),
            today,
            accepted: settings.accepted.clone(),
            is_for_verdict: self.is_for_verdict,
            takes_shortcuts: true,
            corrections: Arc::default(),
        }
    }
}

/// The ids in `needed` that are not loaded yet. If a record has no subject, the list that subjects
/// are suggested from counts as needed too.
pub(super) fn lacking(records: Records<'_>, mut needed: Vec<String>, lists: &Lists) -> Vec<String> {
    let is_unasked = |list: &str| needed.iter().all(|id| id != list) && lists.get(list).is_none();
    if let Some((field, list)) = topic_list(records.profile).filter(|(_, list)| is_unasked(list)) {
        let subjects = records.profile.alternatives_of(field);
        needed.extend(
            records
                .sheet
                .rows()
                .any(|row| records.get(row).lacks(&subjects))
                .then(|| list.to_owned()),
        );
    }
    needed.retain(|id| lists.get(id).is_none());
    needed
}
