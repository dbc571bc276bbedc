//! A file that has been read and waits for its term lists.

use std::sync::Arc;

use super::{Library, OpenFile};
use crate::{
    check::Findings,
    columns::{Columns, Pages, Records, find_pages, lists_needed, topic_list},
    edit::Draft,
    media::Folder,
    profile::Profile,
    rules::Context,
    sheet::Sheet,
    value::date::Day,
    vocabulary::Lists,
};

pub struct Unchecked {
    pub name: String,
    pub draft: Draft,
    pub profile: Arc<Profile>,
    pub folder: Option<Arc<Folder>>,
}

impl Unchecked {
    pub(super) fn new(name: &str, sheet: Sheet, profile: Arc<Profile>) -> Self {
        Self { name: name.to_owned(), draft: Draft::new(sheet), profile, folder: None }
    }

    fn columns(&self) -> Columns {
        Columns::of_sheet(self.draft.sheet(), self.draft.samples(), &self.profile, &self.draft.settings().columns)
    }

    /// The ids of the term lists that filled columns need and that are not among these.
    pub fn lists_lacking(&self, lists: &Lists) -> Vec<String> {
        lacking(self.draft.sheet(), &self.profile, &self.columns(), lists)
    }

    /// `progress` hears the share of rows done.
    pub fn check(self, library: &Library, progress: &mut dyn FnMut(f32)) -> OpenFile {
        let findings = self.findings(library.lists.clone(), library.today, progress);
        OpenFile::new(self, findings)
    }

    pub(super) fn findings(&self, lists: Lists, today: Day, progress: &mut dyn FnMut(f32)) -> Findings {
        let (sheet, settings, columns) = (self.draft.sheet(), self.draft.settings(), self.columns());
        let pages = find_pages(sheet, &columns, &self.profile, &settings.pages);
        let context = Context {
            profile: self.profile.clone(),
            columns,
            pages,
            usual_words: self.draft.usual_words().clone(),
            lists,
            folder: self.folder.clone(),
            today,
            accepted: settings.accepted.clone(),
        };
        Findings::new(sheet, context, progress)
    }
}

/// Those that filled columns need, and the one that subjects are suggested from if a record has none.
pub(super) fn lacking(sheet: &Sheet, profile: &Profile, columns: &Columns, lists: &Lists) -> Vec<String> {
    let mut needed: Vec<&str> = lists_needed(sheet, profile, columns).into_iter().map(|need| need.id).collect();
    if let Some((field, list)) =
        topic_list(profile).filter(|(_, list)| !needed.contains(list) && lists.get(list).is_none())
    {
        let (records, subjects) =
            (Records { sheet, profile, columns, pages: &Pages::new() }, profile.alternatives_of(field));
        needed.extend(sheet.rows().any(|row| records.get(row).lacks(&subjects)).then_some(list));
    }
    needed.into_iter().filter(|id| lists.get(id).is_none()).map(str::to_owned).collect()
}
