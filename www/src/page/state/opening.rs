//! From files that the user hands over to an open file, a desk or a guideline.

use hubcheck::work::{
    media::is_scan_name,
    sheet::{ReadOptions, format_names, is_sheet_name},
    view::Filter,
};
use hubcheck_www::{
    messages::{Opened, RecipeFile, Source},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{App, Part, Screen, Tab, app::Task};
use crate::platform::{
    STOPPED,
    browser::{self, Handover},
};

pub fn saved_source(id: String) -> Source {
    Source { work: Some(id), keeps_profile: true, ..Source::default() }
}

/// If the files are scans with at most one sheet: that sheet. Texts and XML beside scans are mostly about them.
fn sheet_among_scans(files: &[Source]) -> Option<Option<&Source>> {
    let ends_in =
        |file: &Source, endings: &[&str]| endings.iter().any(|ending| file.name.to_lowercase().ends_with(ending));
    let is_listing = |file: &&Source| is_sheet_name(&file.name) || ends_in(file, &[".zip"]);
    let (notes, sheets): (Vec<&Source>, Vec<&Source>) =
        files.iter().filter(is_listing).partition(|file| ends_in(file, &[".txt", ".xml"]));
    let scans = files.iter().filter(|file| !is_listing(file) && is_scan_name(&file.name)).count();
    match sheets[..] {
        _ if scans == 0 || notes.len() > 2 * scans => None,
        [] => Some(None),
        [only] if !ends_in(only, &[".zip"]) && notes.len() <= scans => Some(Some(only)),
        _ => None,
    }
}

impl App {
    /// Fetches what opening a file needs, while the user is still choosing or dragging one. On a slow line the
    /// parts come sooner one by one, as each can be used while the next is on its way.
    pub fn expect_file(self) {
        spawn_local(async move {
            self.client.fetch_for_check().await;
            self.needs_screens.set(true);
            let _ = self.client.warm_up().await;
        });
    }

    /// Does with files what the screen in view is for.
    pub fn receive(self, handover: Handover) {
        browser::end_typing();
        spawn_local(async move {
            let given = handover.files().await;
            self.run(async move {
                let (files, from_folder) = given?;
                self.use_files(files, from_folder).await
            });
        });
    }

    async fn use_files(self, mut files: Vec<Source>, from_folder: bool) -> Result<(), String> {
        if !from_folder && self.take_recipe(&mut files).await? && files.is_empty() {
            return self.follow_waiting_recipe().await;
        }
        let Some(first) = files.first() else { return Ok(()) };
        let (screen, is_one) = (self.screen.get_untracked(), files.len() == 1 && !from_folder);
        let is_sheet = is_one && is_sheet_name(&first.name);
        if screen == Screen::Result
            && self.tab.get_untracked() == Tab::Media
            && !is_sheet
            && !self.is_comparing.get_untracked()
        {
            return self.use_folder(files).await;
        }
        if let Some(sheet) = sheet_among_scans(&files).filter(|_| !is_one && screen != Screen::Desk) {
            match sheet {
                None if screen != Screen::Result => return self.start_from_folder(files).await,
                None => {}
                Some(sheet) => self.open(sheet.clone(), self.wanted_profile.get_untracked()).await?,
            }
            return self.use_folder(files).await;
        }
        if is_one && (screen == Screen::Guidelines || first.name.to_lowercase().ends_with(".toml")) {
            return self.import_guideline(files.remove(0)).await;
        }
        let mut sheets = if is_sheet { files } else { self.client.gather(files, from_folder).await? };
        match sheets.len() {
            1 if self.is_comparing.get_untracked() => self.compare(sheets.remove(0)).await,
            1 if screen == Screen::Desk => self.desk.add(self, sheets).await,
            0 => Err(format!(
                "There is no spreadsheet or scan in that folder. Hubcheck reads {} files.",
                format_names("and")
            )),
            _ if self.is_comparing.get_untracked() => {
                Err("Give one earlier file, or the pages of one harvest.".to_owned())
            }
            1 => {
                self.open(sheets.remove(0), self.wanted_profile.get_untracked()).await?;
                self.follow_waiting_recipe().await
            }
            _ => {
                self.close();
                self.save();
                self.desk.add(self, sheets).await
            }
        }
    }

    async fn compare(self, earlier: Source) -> Result<(), String> {
        let name = earlier.name.clone();
        let compared = self.client.compare(earlier).await;
        self.comparison.set(Some(compared.map_err(|cause| format!("{name} could not be opened. {cause}"))));
        Ok(())
    }

    /// True if one of the files was a recipe, which now waits.
    async fn take_recipe(self, files: &mut Vec<Source>) -> Result<bool, String> {
        let Some(index) = files.iter().position(|file| file.name.to_lowercase().ends_with(".toml")) else {
            return Ok(false);
        };
        let read = self.client.read_recipe(files[index].clone()).await;
        let read = read.map_err(|cause| format!("The recipe {} could not be used. {cause}", files[index].name))?;
        let Some(recipe) = read else { return Ok(false) };
        files.remove(index);
        self.waiting_recipe.set_value(Some(recipe));
        Ok(true)
    }

    async fn follow_waiting_recipe(self) -> Result<(), String> {
        if self.screen.get_untracked() != Screen::Result {
            self.done.set(Some("Now choose the spreadsheet, and the recipe will be followed".to_owned()));
        } else if let Some(recipe) = self.waiting_recipe.try_update_value(Option::take).flatten() {
            self.follow(recipe).await?;
        }
        Ok(())
    }

    /// A recipe names the fields of its own guideline, so that is chosen first.
    pub async fn follow(self, recipe: RecipeFile) -> Result<(), String> {
        if self.profile.with_untracked(|profile| profile.id != recipe.profile) {
            self.show(self.client.choose_profile(recipe.profile.clone()).await?);
        }
        self.change(self.client.follow(recipe));
        Ok(())
    }

    async fn import_guideline(self, file: Source) -> Result<(), String> {
        let (name, imported) = (file.name.clone(), self.client.import_profile(file).await);
        self.draft.set(Some(imported.map_err(|cause| format!("{name} could not be made into a guideline. {cause}"))?));
        self.go(Screen::Guidelines);
        Ok(())
    }

    /// With no profile, the headers choose.
    pub async fn open(self, source: Source, profile: Option<String>) -> Result<(), String> {
        let name = if source.name.is_empty() { "The saved work".to_owned() } else { source.name.clone() };
        self.expect_file();
        let asked = async move {
            let source = if source.work.is_some() { self.with_latest_work(source).await } else { source };
            self.client.open(source, profile, ReadOptions::default()).await
        };
        let opened = self.replace_file(Box::pin(asked)).await;
        opened.map_err(|cause| if cause == STOPPED { cause } else { format!("{name} could not be opened. {cause}") })
    }

    /// The engine answers in order, so once it has answered anything, the page has every change that was asked before.
    pub(super) async fn with_latest_work(self, source: Source) -> Source {
        let _ = self.client.catch_up().await;
        if source.backup.is_some() { source } else { self.backups.complete(source) }
    }

    /// Reads the open file in another way. The work on it so far stays as separate work.
    pub async fn read_again(self, options: ReadOptions) -> Result<(), String> {
        self.replace_file(Box::pin(self.client.read_again(options))).await
    }

    async fn replace_file(self, asked: Task<Opened>) -> Result<(), String> {
        self.files_opening.update_value(|count| *count += 1);
        let answer = asked.await;
        self.files_opening.update_value(|count| *count -= 1);
        let opened = answer?;
        self.forget_views();
        self.selected.set(opened.overview.first_row);
        self.work.set(Some(opened.work.clone()));
        self.files_opened.update(|count| *count += 1);
        self.show(opened);
        self.go(Screen::Result);
        Ok(())
    }

    pub fn choose_profile(self, id: String) {
        self.run(async move { self.client.choose_profile(id).await.map(|opened| self.show(opened)) });
    }

    fn show(self, opened: Opened) {
        self.filter.set(Filter::default());
        self.profile.set(opened.profile);
        self.options.set(opened.options);
        self.overview.set(Some(opened.overview));
        self.save();
    }

    fn forget_views(self) {
        self.record.set(None);
        self.folder.set(None);
        self.is_comparing.set(false);
        self.done.set(None);
        self.unsaved.set(None);
        self.has_forked.set(false);
        self.unapplied.set(Vec::new());
        self.dialogs.iter().for_each(|open| open.set(false));
        self.tab.set(Tab::Rows);
        self.part.set(Part::DublinCore);
    }

    pub(super) fn close(self) {
        self.work.set(None);
        self.overview.set(None);
        self.forget_views();
        if self.screen.get_untracked() == Screen::Result {
            self.screen.set(Screen::Start);
        }
    }
}
