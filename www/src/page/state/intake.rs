//! From files that the user hands over to an open file, a desk or a guideline.

use hubcheck::work::{
    Configuration, SiteGuideline,
    media::is_scan_name,
    sheet::{format_names, is_sheet_name},
    text::wording::some_of,
};
use hubcheck_www::{
    MissingPart,
    messages::{GuidelineDraft, Js, RecipeFile, Source},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};
use wasm_split_helpers::wasm_split;

use super::{
    Comparing, Desk, DeskMending, Hub, Keeping, Navigation, Opening, ProfileDraft, Scans, Screen,
    SiteMaker, Tab, Tasks, Viewing, tasks::Task,
};
use crate::platform::{
    Client,
    browser::{self, Handover},
};

const SCANS_UNUSED: &str = "The folder has several sheets, so its scans are not in use. Open one sheet, and then choose \
                            “Add the folder of scans” under “More”.";

fn ends_in(file: &Source, endings: &[&str]) -> bool {
    endings
        .iter()
        .any(|ending| file.name.to_lowercase().ends_with(ending))
}

/// If the files are scans: the sheets among them. Texts and XML beside scans are mostly about them.
fn sheets_among_scans(files: &[Source]) -> Option<Vec<Source>> {
    let is_listing = |file: &&Source| is_sheet_name(&file.name) || ends_in(file, &[".zip"]);
    let (notes, sheets): (Vec<&Source>, Vec<&Source>) = files
        .iter()
        .filter(is_listing)
        .partition(|file| ends_in(file, &[".txt", ".xml"]));
    let scans = files
        .iter()
        .filter(|file| !is_listing(file) && is_scan_name(&file.name))
        .count();
    let most_notes = if sheets.is_empty() { 2 * scans } else { scans };
    (scans > 0 && notes.len() <= most_notes).then(|| sheets.into_iter().cloned().collect())
}

// These two lead to other screens, so their code is fetched with those.

#[wasm_split(screens, fallible)]
fn taking_site(maker: SiteMaker, files: Vec<Source>) -> Result<Task, MissingPart> {
    Ok(Box::pin(maker.take(files)))
}

#[wasm_split(screens, fallible)]
fn importing_guideline(intake: Intake, file: Source) -> Result<Task, MissingPart> {
    Ok(Box::pin(intake.import_guideline(file, None)))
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
    mending: DeskMending,
    site_maker: SiteMaker,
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
            mending: DeskMending::get(),
            site_maker: SiteMaker::get(),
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
        let screen = self.navigation.screen.get_untracked();
        if screen == Screen::HubSite
            || !from_folder && files.iter().any(|file| file.name == Configuration::FILE)
        {
            self.once_fetched(taking_site(self.site_maker, files))
                .await?;
            self.navigation.go(Screen::HubSite);
            return Ok(());
        }
        if !from_folder && self.take_recipe(&mut files).await? && files.is_empty() {
            return self.follow_waiting_recipe().await;
        }
        let Some(first) = files.first() else {
            return Ok(());
        };
        let is_one = files.len() == 1 && !from_folder;
        let is_sheet = is_one && is_sheet_name(&first.name);
        if screen == Screen::Result
            && self.viewing.tab.get_untracked() == Tab::Media
            && !is_sheet
            && !self.comparing.is_on.get_untracked()
        {
            return self.scans.use_folder(files).await;
        }
        let beside_scans = sheets_among_scans(&files).filter(|_| !is_one && screen != Screen::Desk);
        match beside_scans.as_deref() {
            Some([]) if !screen.is_of_file() => return self.scans.start_sheet(files).await,
            Some([]) => return self.scans.use_folder(files).await,
            Some(sheets) => {
                if let Some(sheet) = self.sheet_of_scans(sheets, &files).await? {
                    return self.open_with_scans(sheet, sheets, files).await;
                }
            }
            None => {}
        }
        let is_toml = ends_in(first, &[".toml"]);
        if is_one && !is_toml && screen == Screen::Guidelines && self.draft.is_at_form() {
            self.draft.trial_sheet.set(files.pop());
            return Ok(());
        } else if is_one && (is_toml || screen == Screen::Guidelines) {
            return self
                .once_fetched(importing_guideline(self, files.remove(0)))
                .await;
        }
        let mut sheets = if is_sheet {
            files
        } else {
            self.client.gather(files, from_folder).await?
        };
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
            _ if self.comparing.is_on.get_untracked() => Err(
                "To compare, choose just one earlier file, or the pages of one harvest.".to_owned(),
            ),
            1 => {
                self.opening
                    .open(sheets.remove(0), self.hub.wanted.get_untracked())
                    .await?;
                self.follow_waiting_recipe().await
            }
            _ => {
                self.opening.close();
                self.keeping.save();
                let added = self.desk.add(sheets).await;
                if beside_scans.is_some() {
                    self.tasks.error.set(Some(SCANS_UNUSED.to_owned()));
                }
                added
            }
        }
    }

    async fn once_fetched(
        self,
        task: impl Future<Output = Result<Task, MissingPart>>,
    ) -> Result<(), String> {
        let task = self.client.unless_stopped(task).await??;
        task.await
    }

    /// The only one, or else the one that describes the scans.
    async fn sheet_of_scans(
        self,
        sheets: &[Source],
        files: &[Source],
    ) -> Result<Option<Source>, String> {
        if let [only] = sheets {
            return Ok(Some(only.clone()).filter(|only| !ends_in(only, &[".zip"])));
        }
        let scans = files
            .iter()
            .filter(|file| is_scan_name(&file.name))
            .map(|file| file.name.clone())
            .collect();
        Ok(self
            .client
            .sheet_of_scans(sheets.to_vec(), scans)
            .await?
            .map(|place| sheets[place].clone()))
    }

    async fn open_with_scans(
        self,
        sheet: Source,
        sheets: &[Source],
        files: Vec<Source>,
    ) -> Result<(), String> {
        let others: Vec<&str> = sheets
            .iter()
            .map(|other| other.name.as_str())
            .filter(|name| *name != sheet.name)
            .collect();
        self.opening
            .open(sheet, self.hub.wanted.get_untracked())
            .await?;
        self.scans.use_folder(files).await?;
        if !others.is_empty() {
            let others = some_of(others.iter().take(3), others.len());
            self.tasks.done.set(Some(format!(
                "Opened the sheet that describes the scans. Did not open {others}"
            )));
        }
        Ok(())
    }

    /// True if one of the files was a recipe, which now waits.
    async fn take_recipe(self, files: &mut Vec<Source>) -> Result<bool, String> {
        let Some(index) = files
            .iter()
            .position(|file| file.name.to_lowercase().ends_with(".toml"))
        else {
            return Ok(false);
        };
        let read = self.client.read_recipe(files[index].clone()).await;
        let read = read.map_err(|cause| {
            format!(
                "The recipe {} could not be used. {cause}",
                files[index].name
            )
        })?;
        let Some(recipe) = read else { return Ok(false) };
        files.remove(index);
        self.waiting_recipe.set_value(Some(recipe));
        Ok(true)
    }

    async fn follow_waiting_recipe(self) -> Result<(), String> {
        let screen = self.navigation.screen.get_untracked();
        if screen == Screen::Desk {
            self.waiting_recipe
                .try_update_value(Option::take)
                .flatten()
                .into_iter()
                .for_each(|it| self.mending.offer(it));
        } else if !screen.is_of_file() {
            self.tasks.done.set(Some(
                "Now choose the spreadsheet, and the recipe will be followed".to_owned(),
            ));
        } else if let Some(recipe) = self.waiting_recipe.try_update_value(Option::take).flatten() {
            self.opening.follow(recipe).await?;
        }
        Ok(())
    }

    /// Opens a guideline of the site that is being made, under its own id, so that the change takes
    /// its place there.
    pub async fn adjust(self, SiteGuideline { id, toml, .. }: SiteGuideline) -> Result<(), String> {
        let data = Js(js_sys::Uint8Array::from(toml.as_bytes()).into());
        self.import_guideline(
            Source {
                name: format!("{id}.toml"),
                data,
                ..Source::default()
            },
            Some(id),
        )
        .await
    }

    async fn import_guideline(self, file: Source, adjusts: Option<String>) -> Result<(), String> {
        let (name, imported) = (file.name.clone(), self.client.import_profile(file).await);
        let imported = imported
            .map_err(|cause| format!("{name} could not be made into a guideline. {cause}"))?;
        if !self.draft.exists()
            || browser::confirm(
                "Discard the guideline that you were adjusting, and start from this file?",
            )
        {
            self.draft.open(Some(GuidelineDraft {
                adjusts,
                ..imported
            }));
            self.navigation.go(Screen::Guidelines);
        }
        Ok(())
    }
}
