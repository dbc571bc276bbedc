//! A folder of scans: for the open file, or as the start of a new one.

use hubcheck_www::{messages::Source, protocol::Ask};
use leptos::prelude::*;

use super::{App, Part, Tab};
use crate::platform::browser;

/// The folder that the first of the files is in.
fn name_of(files: &[Source]) -> String {
    files.first().and_then(|file| file.name.split_once('/')).map_or("scans", |(folder, _)| folder).to_owned()
}

impl App {
    async fn read_folder(self, files: &[Source]) -> Result<Option<String>, String> {
        self.is_reading_folder.set_value(true);
        let read = browser::read_folder(files, move |stage, share| self.client.progress.set((stage, share))).await;
        self.is_reading_folder.set_value(false);
        read
    }

    async fn set_folder(self, folder: Option<(String, String)>) -> Result<(), String> {
        let (name, files) = folder.unzip();
        // The pictures of another folder can have the same names.
        self.folder.set(None);
        self.overview.set(Some(self.client.use_folder(files).await?));
        self.folder.set(name);
        Ok(())
    }

    pub(super) async fn use_folder(self, files: Vec<Source>) -> Result<(), String> {
        let opening = self.files_opened.get_untracked();
        match self.read_folder(&files).await? {
            Some(read) if opening == self.files_opened.get_untracked() => {
                self.set_folder(Some((name_of(&files), read))).await
            }
            _ => Ok(()),
        }
    }

    pub fn leave_folder(self) {
        self.run(self.set_folder(None));
    }

    pub(super) async fn start_from_folder(self, files: Vec<Source>) -> Result<(), String> {
        self.expect_file();
        let Some(read) = self.read_folder(&files).await? else { return Ok(()) };
        let (data, profile) = self.client.start_sheet(read.clone(), self.wanted_profile.get_untracked()).await?;
        self.open(Source { name: format!("{}.csv", name_of(&files)), data, ..Source::default() }, Some(profile))
            .await?;
        self.set_folder(Some((name_of(&files), read))).await?;
        self.tab.set(Tab::Media);
        self.part.set(Part::Edit);
        Ok(())
    }
}
