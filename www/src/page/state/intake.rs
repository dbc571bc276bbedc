//! From files that the user hands over to an open file, a desk or a guideline.

use hubcheck::work::{
    media::is_scan_name,
    sheet::{format_names, is_sheet_name},
};
use hubcheck_www::{
    messages::{RecipeFile, Source},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{Comparing, Desk, Hub, Keeping, Navigation, Opening, ProfileDraft, Scans, Screen, Tab, Tasks, Viewing};
use crate::platform::{
    Client,
    browser::{self, Handover},
};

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

#[derive(Clone, Copy)]
pub struct Intake {
    client: Client,
    tasks: Tasks,
    hub: Hub,
    viewing: Viewing,
    navigation: Navigation,
    keeping: Keeping,
    comparing: Comparing,
    draft: ProfileDraft,
    opening: Opening,
    scans: Scans,
    desk: Desk,
    /// A recipe that the user gave before its spreadsheet.
    waiting_recipe: StoredValue<Option<RecipeFile>>,
}

impl Intake {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            hub: Hub::get(),
            viewing: Viewing::get(),
            navigation: Navigation::get(),
            keeping: Keeping::get(),
            comparing: Comparing::get(),
            draft: ProfileDraft::get(),
            opening: Opening::get(),
            scans: Scans::get(),
            desk: Desk::get(),
            waiting_recipe: StoredValue::default(),
        }
    }

    /// Does with files what the screen in view is for.
    pub fn receive(self, handover: Handover) {
        browser::end_typing();
        spawn_local(async move {
            let given = handover.files().await;
            self.tasks.run(async move {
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
        let (screen, is_one) = (self.navigation.screen.get_untracked(), files.len() == 1 && !from_folder);
        let is_sheet = is_one && is_sheet_name(&first.name);
        if screen == Screen::Result
            && self.viewing.tab.get_untracked() == Tab::Media
            && !is_sheet
            && !self.comparing.is_on.get_untracked()
        {
            return self.scans.use_folder(files).await;
        }
        if let Some(sheet) = sheet_among_scans(&files).filter(|_| !is_one && screen != Screen::Desk) {
            match sheet {
                None if !screen.is_of_file() => return self.scans.start_sheet(files).await,
                None => {}
                Some(sheet) => self.opening.open(sheet.clone(), self.hub.wanted.get_untracked()).await?,
            }
            return self.scans.use_folder(files).await;
        }
        if is_one && (screen == Screen::Guidelines || first.name.to_lowercase().ends_with(".toml")) {
            return self.import_guideline(files.remove(0)).await;
        }
        let mut sheets = if is_sheet { files } else { self.client.gather(files, from_folder).await? };
        match sheets.len() {
            1 if self.comparing.is_on.get_untracked() => {
                self.comparing.compare(sheets.remove(0)).await;
                Ok(())
            }
            1 if screen == Screen::Desk => self.desk.add(sheets).await,
            0 => Err(format!(
                "There is no spreadsheet or scan in that folder. Hubcheck reads {} files.",
                format_names("and")
            )),
            _ if self.comparing.is_on.get_untracked() => {
                Err("Give one earlier file, or the pages of one harvest.".to_owned())
            }
            1 => {
                self.opening.open(sheets.remove(0), self.hub.wanted.get_untracked()).await?;
                self.follow_waiting_recipe().await
            }
            _ => {
                self.opening.close();
                self.keeping.save();
                self.desk.add(sheets).await
            }
        }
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
        if !self.navigation.screen.get_untracked().is_of_file() {
            self.tasks.done.set(Some("Now choose the spreadsheet, and the recipe will be followed".to_owned()));
        } else if let Some(recipe) = self.waiting_recipe.try_update_value(Option::take).flatten() {
            self.opening.follow(recipe).await?;
        }
        Ok(())
    }

    async fn import_guideline(self, file: Source) -> Result<(), String> {
        let (name, imported) = (file.name.clone(), self.client.import_profile(file).await);
        self.draft.open(Some(imported.map_err(|cause| format!("{name} could not be made into a guideline. {cause}"))?));
        self.navigation.go(Screen::Guidelines);
        Ok(())
    }
}
