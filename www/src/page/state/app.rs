//! The page's state, and running tasks on it.

use std::pin::Pin;

use hubcheck::work::{
    profile::{FieldId, Imported, Profile},
    report::Comparison,
    sheet::{ReadOptions, RowNumber},
    view::{Filter, Overview, RecordView, Stage},
};
use hubcheck_www::{
    messages::{Download, RecipeFile, Site},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{backups::Backups, desk::Desk};
use crate::platform::{Client, STOPPED, browser};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Start,
    Result,
    Desk,
    Guidelines,
    About,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Rows,
    Problems,
    Sheet,
    Columns,
    Media,
}

/// What is shown of the selected record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    DublinCore,
    Edit,
    Public,
    Dpla,
    Mods,
    Marc,
    Mappings,
}

/// With the same as a table to download.
pub type Compared = Result<(Comparison, Download), String>;
pub type Task<T = ()> = Pin<Box<dyn Future<Output = Result<T, String>>>>;

#[derive(Clone, Copy)]
pub struct App {
    pub client: Client,
    pub screen: RwSignal<Screen>,
    /// Tells the shell that screens besides the first are about to be needed.
    pub needs_screens: RwSignal<bool>,
    pub(super) has_screens: StoredValue<bool>,
    pub site: RwSignal<Site>,
    /// The profile for the next file. With none, the headers choose.
    pub wanted_profile: RwSignal<Option<String>>,
    /// How many long tasks are under way.
    pub busy: RwSignal<u32>,
    pub error: RwSignal<Option<String>>,
    /// What has just been done.
    pub done: RwSignal<Option<String>>,
    pub desk: Desk,
    /// A profile that is being adjusted.
    pub draft: RwSignal<Option<Imported>>,
    /// A recipe that the user gave before its spreadsheet.
    pub(super) waiting_recipe: StoredValue<Option<RecipeFile>>,
    pub backups: Backups,
    pub(super) is_saving_closed_work: StoredValue<bool>,
    /// How many changes the engine has yet to answer, and how many files it has yet to open.
    pub(super) changes_asked: StoredValue<u32>,
    pub(super) files_opening: StoredValue<u32>,
    /// Counts the openings, as each gets a fresh screen.
    pub files_opened: RwSignal<u32>,

    /// The id of the open work. The rest is about that.
    pub work: RwSignal<Option<String>>,
    pub overview: RwSignal<Option<Overview>>,
    pub profile: RwSignal<Profile>,
    pub options: RwSignal<ReadOptions>,
    /// Why the work is not saved.
    pub unsaved: RwSignal<Option<String>>,
    /// Whether another tab had changed the work, so that it now goes on separately.
    pub has_forked: RwSignal<bool>,
    /// Whether the browser has agreed never to erase what is saved. It is asked at the first change.
    pub is_storage_lasting: RwSignal<Option<bool>>,
    /// What a recipe or several answers at once could not do.
    pub unapplied: RwSignal<Vec<String>>,
    /// By stage of the way: whether its dialog is open.
    pub(super) dialogs: [RwSignal<bool>; 6],
    pub tab: RwSignal<Tab>,
    pub part: RwSignal<Part>,
    pub filter: RwSignal<Filter>,
    /// The headline of the problem that the filter keeps to.
    pub filtered_problem: RwSignal<String>,
    pub selected: RwSignal<Option<RowNumber>>,
    pub record: RwSignal<Option<RecordView>>,
    /// The name of the folder of scans that is in use.
    pub folder: RwSignal<Option<String>>,
    pub(super) is_reading_folder: StoredValue<bool>,
    /// Whether a file that is handed over is an earlier version of the open one.
    pub is_comparing: RwSignal<bool>,
    pub comparison: RwSignal<Option<Compared>>,
}

impl App {
    pub fn new() -> Self {
        Self {
            client: Client::new(),
            screen: RwSignal::new(Screen::Start),
            needs_screens: RwSignal::new(false),
            has_screens: StoredValue::default(),
            site: RwSignal::default(),
            wanted_profile: RwSignal::default(),
            busy: RwSignal::default(),
            error: RwSignal::default(),
            done: RwSignal::default(),
            desk: Desk::default(),
            draft: RwSignal::default(),
            waiting_recipe: StoredValue::default(),
            backups: Backups::new(),
            is_saving_closed_work: StoredValue::default(),
            changes_asked: StoredValue::default(),
            files_opening: StoredValue::default(),
            files_opened: RwSignal::default(),
            work: RwSignal::default(),
            overview: RwSignal::default(),
            profile: RwSignal::default(),
            options: RwSignal::default(),
            unsaved: RwSignal::default(),
            has_forked: RwSignal::default(),
            is_storage_lasting: RwSignal::default(),
            unapplied: RwSignal::default(),
            dialogs: Default::default(),
            tab: RwSignal::new(Tab::Rows),
            part: RwSignal::new(Part::DublinCore),
            filter: RwSignal::default(),
            filtered_problem: RwSignal::default(),
            selected: RwSignal::default(),
            record: RwSignal::default(),
            folder: RwSignal::default(),
            is_reading_folder: StoredValue::default(),
            is_comparing: RwSignal::default(),
            comparison: RwSignal::default(),
        }
    }

    /// Runs a task, and shows its error if it has one. If it is slow, the user sees its progress and can cancel it.
    pub fn run(self, task: impl Future<Output = Result<(), String>> + 'static) {
        self.run_boxed(Box::pin(task));
    }

    fn run_boxed(self, task: Task) {
        self.error.set(None);
        self.client.progress.set(("Working".to_owned(), -1.0));
        self.busy.update(|count| *count += 1);
        spawn_local(async move {
            if let Some(error) = task.await.err().filter(|error| error != STOPPED) {
                self.error.set(Some(error));
            }
            self.busy.update(|count| *count -= 1);
        });
    }

    /// The engine's answer about the open file, asked again whenever the file or anything that `ask` reads changes.
    pub fn watch<T: Send + Sync + 'static>(self, ask: impl Fn() -> Task<T> + 'static) -> RwSignal<Option<T>> {
        let answer = RwSignal::new(None);
        Effect::new(move || {
            if self.overview.with(Option::is_some) {
                let asked = ask();
                spawn_local(async move { drop(asked.await.map(|value| answer.try_set(Some(value)))) });
            }
        });
        answer
    }

    /// Something about the open file.
    pub fn about<T: Default>(self, read: impl FnOnce(&Overview) -> T) -> T {
        self.overview.with(|overview| overview.as_ref().map(read).unwrap_or_default())
    }

    pub fn dialog(self, stage: Stage) -> RwSignal<bool> {
        self.dialogs[stage as usize]
    }

    pub fn field_name(self, field: FieldId) -> String {
        self.profile.with_untracked(|profile| {
            profile.fields.get(field.index()).map(|field| field.name.clone()).unwrap_or_default()
        })
    }

    pub fn profile_name(self, id: &str) -> Option<String> {
        self.site
            .with_untracked(|site| site.profiles.iter().find(|entry| entry.id == id).map(|entry| entry.name.clone()))
    }

    pub fn go(self, screen: Screen) {
        self.error.set(None);
        self.screen.set(screen);
        browser::reveal("main", true);
        if screen == Screen::Start {
            spawn_local(async move { drop(self.load_site().await) });
        } else {
            self.needs_screens.set(true);
        }
    }

    pub async fn load_site(self) -> Result<(), String> {
        self.site.set(self.client.site().await?);
        Ok(())
    }

    pub fn download(self, asked: impl Future<Output = Result<Download, String>> + 'static) {
        self.run(async move { asked.await.map(|file| browser::save_file(&file.name, &file.data.0)) });
    }

    pub fn copy(self, text: String, what: &'static str) {
        self.run(async move {
            let copied = browser::copy_text(&text).await.is_truthy();
            self.done.set(copied.then(|| format!("Copied {what}")));
            if copied { Ok(()) } else { Err("The browser did not allow copying.".to_owned()) }
        });
    }
}
