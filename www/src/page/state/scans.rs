//! A folder of scans: for the open file, or as the start of a new one.

use hubcheck::work::edit::Stage;
use hubcheck_www::{messages::Source, protocol::Ask};
use leptos::prelude::*;

use super::{Current, Hub, Navigation, Opening, Part, Screen, Tab, Tasks, Viewing};
use crate::platform::{Client, browser};

/// The folder that the first of the files is in.
fn name_of(files: &[Source]) -> String {
    files
        .first()
        .and_then(|file| file.name.split_once('/'))
        .map_or("scans", |(folder, _)| folder)
        .to_owned()
}

#[derive(Clone)]
struct Folder {
    name: String,
    /// Its files with their facts, as JSON for the engine.
    files: String,
}

#[derive(Clone, Copy)]
pub struct Scans {
    client: Client,
    tasks: Tasks,
    hub: Hub,
    current: Current,
    viewing: Viewing,
    opening: Opening,
    navigation: Navigation,
    /// The name of the folder that is in use, and the opening of a file that it is for.
    in_use: RwSignal<Option<(String, u32)>>,
    /// The same for a folder whose sheet has to be started again, once the user has said which hub
    /// it is for.
    awaiting_hub: StoredValue<Option<(Folder, u32)>>,
    pub(super) is_reading: StoredValue<bool>,
}

impl Scans {
    pub(super) fn new() -> Self {
        let (client, tasks, hub, current) =
            (Client::get(), Tasks::get(), Hub::get(), Current::get());
        let (viewing, opening, (in_use, awaiting_hub, is_reading)) =
            (Viewing::get(), Opening::get(), Default::default());
        Self {
            client,
            tasks,
            hub,
            current,
            viewing,
            opening,
            navigation: Navigation::get(),
            in_use,
            awaiting_hub,
            is_reading,
        }
    }

    /// The name of the open file's.
    pub fn folder(self) -> Option<String> {
        self.in_use
            .get()
            .filter(|(_, opening)| *opening == self.current.openings.get())
            .map(|(name, _)| name)
    }

    async fn read(self, files: &[Source]) -> Result<Option<Folder>, String> {
        self.is_reading.set_value(true);
        let read = browser::read_folder(files, move |stage, share| {
            self.client.progress.set((stage, share))
        })
        .await;
        self.is_reading.set_value(false);
        Ok(read?.map(|read| Folder {
            name: name_of(files),
            files: read,
        }))
    }

    async fn set(self, folder: Option<Folder>) -> Result<(), String> {
        let (name, files) = folder.map(|folder| (folder.name, folder.files)).unzip();
        // The pictures of another folder can have the same names.
        self.in_use.set(None);
        self.current
            .overview
            .set(Some(self.client.use_folder(files).await?));
        self.in_use
            .set(name.map(|name| (name, self.current.openings.get_untracked())));
        Ok(())
    }

    pub(super) async fn use_folder(self, files: Vec<Source>) -> Result<(), String> {
        let opening = self.current.openings.get_untracked();
        match self.read(&files).await? {
            Some(folder) if opening == self.current.openings.get_untracked() => {
                self.set(Some(folder)).await
            }
            _ => Ok(()),
        }
    }

    pub fn leave_folder(self) {
        self.tasks.run(self.set(None));
    }

    /// A first sheet for the folder, and its profile.
    async fn first_sheet(self, folder: &Folder) -> Result<(Source, Option<String>), String> {
        let (data, profile) = self
            .client
            .start_sheet(folder.files.clone(), self.hub.wanted.get_untracked())
            .await?;
        Ok((
            Source {
                name: format!("{}.csv", folder.name),
                data,
                ..Source::default()
            },
            Some(profile),
        ))
    }

    async fn begin_describing(self, folder: Folder) -> Result<(), String> {
        self.viewing.tab.set(Tab::Media);
        self.viewing.part.set(Part::Edit);
        self.set(Some(folder)).await?;
        // What belongs together is settled before anything is described.
        if !self.opening.needs_hub.get_untracked() && self.client.way().await?.has_items_step {
            self.navigation.go(Screen::Step(Stage::Items));
        }
        Ok(())
    }

    pub(super) async fn start_sheet(self, files: Vec<Source>) -> Result<(), String> {
        self.opening.expect_file();
        let Some(folder) = self.read(&files).await? else {
            return Ok(());
        };
        let (sheet, profile) = self.first_sheet(&folder).await?;
        self.opening.open(sheet, profile).await?;
        let awaiting = self
            .opening
            .needs_hub
            .get_untracked()
            .then(|| (folder.clone(), self.current.openings.get_untracked()));
        self.awaiting_hub.set_value(awaiting);
        self.begin_describing(folder).await
    }

    /// A sheet that was started from a folder gets the columns of the hub that has now been chosen.
    /// False for any other.
    pub async fn start_sheet_again(self) -> Result<bool, String> {
        let awaiting = self.awaiting_hub.try_update_value(Option::take).flatten();
        let Some((folder, _)) =
            awaiting.filter(|(_, opening)| *opening == self.current.openings.get_untracked())
        else {
            return Ok(false);
        };
        let (sheet, profile) = self.first_sheet(&folder).await?;
        self.opening
            .open_instead(sheet, profile, Screen::Result)
            .await?;
        self.begin_describing(folder).await.map(|()| true)
    }
}
