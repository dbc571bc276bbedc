//! The page's state, and the things that change it.

use std::pin::Pin;

use hubcheck::{
    edit::Action,
    profile::{FieldId, Imported, Profile},
    sheet::{ReadOptions, RowNumber},
    view::{Filter, Overview, RecordView},
};
use hubcheck_www::protocol::{Ask, Changed, Download, Js, Opened, Site, Source};
use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::JsValue;

use crate::{
    browser::{self, Handover},
    client::{Client, STOPPED},
    desk::Desk,
    screens::{self, Draw},
};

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

pub type Task<T = ()> = Pin<Box<dyn Future<Output = Result<T, String>>>>;

#[derive(Clone, Copy)]
pub struct App {
    pub client: Client,
    pub screen: RwSignal<Screen>,
    pub screens: RwSignal<Option<Draw>>,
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

    /// The id of the open work. The rest is about that.
    pub work: RwSignal<Option<String>>,
    pub overview: RwSignal<Option<Overview>>,
    pub profile: RwSignal<Profile>,
    pub options: RwSignal<ReadOptions>,
    /// Why the work is not saved.
    pub unsaved: RwSignal<Option<String>>,
    saving: RwSignal<u32>,
    pub tab: RwSignal<Tab>,
    pub filter: RwSignal<Filter>,
    pub selected: RwSignal<Option<RowNumber>>,
    pub record: RwSignal<Option<RecordView>>,
    pub media: RwSignal<Option<Vec<String>>>,
}

pub fn saved_source(id: String) -> Source {
    Source { name: String::new(), data: Js(JsValue::UNDEFINED), work: Some(id) }
}

impl App {
    pub fn new() -> Self {
        Self {
            client: Client::new(),
            screen: RwSignal::new(Screen::Start),
            screens: RwSignal::default(),
            site: RwSignal::default(),
            wanted_profile: RwSignal::default(),
            busy: RwSignal::default(),
            error: RwSignal::default(),
            done: RwSignal::default(),
            desk: Desk::default(),
            draft: RwSignal::default(),
            work: RwSignal::default(),
            overview: RwSignal::default(),
            profile: RwSignal::default(),
            options: RwSignal::default(),
            unsaved: RwSignal::default(),
            saving: RwSignal::default(),
            tab: RwSignal::new(Tab::Rows),
            filter: RwSignal::default(),
            selected: RwSignal::default(),
            record: RwSignal::default(),
            media: RwSignal::default(),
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

    pub fn field_name(self, field: FieldId) -> String {
        self.profile.with_untracked(|profile| {
            profile.fields.get(usize::from(field.0)).map(|own| own.name.clone()).unwrap_or_default()
        })
    }

    pub fn go(self, screen: Screen) {
        self.error.set(None);
        self.screen.set(screen);
        browser::reveal("main", true);
        if screen == Screen::Start {
            spawn_local(async move { drop(self.load_site().await) });
        } else {
            screens::fetch(self);
        }
    }

    pub async fn load_site(self) -> Result<(), String> {
        self.site.set(self.client.site().await?);
        Ok(())
    }

    pub fn start(self) {
        self.wanted_profile.set(browser::url_parameter("profile"));
        self.run(async move {
            self.load_site().await?;
            spawn_local(async move { drop(self.client.warm_up().await) });
            let (site, asked) = (self.site.get_untracked(), self.wanted_profile.get_untracked());
            let unknown = asked.clone().filter(|id| site.profiles.iter().all(|own| own.id != *id));
            self.wanted_profile.set(asked.filter(|_| unknown.is_none()).or(site.default_profile));
            unknown.map_or(Ok(()), |id| {
                Err(format!(
                    "The link names a guideline, \"{id}\", that this site does not have. Choose one from the list."
                ))
            })
        });
    }

    /// Whether leaving the page now would lose changes.
    pub fn would_lose_work(self) -> bool {
        let is_edited =
            self.overview.with_untracked(|overview| overview.as_ref().is_some_and(|own| own.undo.is_some()));
        is_edited && (self.unsaved.with_untracked(Option::is_some) || self.saving.get_untracked() > 0)
    }

    pub fn may_leave_work(self) -> bool {
        let question = "Your changes are not saved in this browser and will be lost. Go on?";
        self.unsaved.with_untracked(Option::is_none)
            || !self.would_lose_work()
            || window().confirm_with_message(question).unwrap_or(true)
    }

    /// Saving waits a moment, so that the views get their answers first.
    fn save(self) {
        self.saving.update(|count| *count += 1);
        spawn_local(async move {
            gloo::timers::future::TimeoutFuture::new(0).await;
            if self.work.with_untracked(Option::is_some) {
                let failure = self.client.save().await.err().filter(|error| error != STOPPED);
                self.unsaved.set(failure);
            }
            self.saving.update(|count| *count -= 1);
        });
    }

    pub fn is_saving(self) -> bool {
        self.saving.get() > 0
    }

    pub fn show(self, opened: Opened) {
        if self.work.get_untracked().as_ref() != Some(&opened.work) {
            self.selected.set(opened.overview.first_row);
            self.record.set(None);
            self.media.set(None);
            self.done.set(None);
            self.tab.set(Tab::Rows);
            self.work.set(Some(opened.work));
            self.go(Screen::Result);
        }
        self.filter.set(Filter::default());
        self.profile.set(opened.profile);
        self.options.set(opened.options);
        self.overview.set(Some(opened.overview));
        self.save();
    }

    pub async fn open(self, source: Source, profile: Option<String>) -> Result<(), String> {
        let name = if source.name.is_empty() { "The saved work".to_owned() } else { source.name.clone() };
        screens::fetch(self);
        let opened = self.client.open(source, profile, ReadOptions::default()).await;
        self.show(
            opened.map_err(
                |cause| if cause == STOPPED { cause } else { format!("{name} could not be opened. {cause}") },
            )?,
        );
        self.go(Screen::Result);
        Ok(())
    }

    /// Fetches what opening a file needs, while the user is still choosing or dragging one.
    pub fn expect_file(self) {
        screens::fetch(self);
        spawn_local(async move { drop(self.client.get_ready().await) });
    }

    /// Does with files what the screen in view is for.
    pub fn receive(self, handover: Handover) {
        spawn_local(async move {
            let given = handover.files().await;
            self.run(async move {
                let (mut files, from_folder) = given?;
                let (screen, is_one) = (self.screen.get_untracked(), files.len() == 1 && !from_folder);
                let is_sheet = is_one && hubcheck::triage::is_sheet_name(&files[0].name);
                if files.is_empty() {
                    return Ok(());
                } else if screen == Screen::Result && self.tab.get_untracked() == Tab::Media && !is_sheet {
                    self.media.set(Some(files.into_iter().map(|file| file.name).collect()));
                    return Ok(());
                } else if is_one && (screen == Screen::Guidelines || files[0].name.to_lowercase().ends_with(".toml")) {
                    let (name, imported) = (files[0].name.clone(), self.client.import_profile(files.remove(0)).await);
                    self.draft.set(Some(
                        imported.map_err(|cause| format!("{name} could not be made into a guideline. {cause}"))?,
                    ));
                    self.go(Screen::Guidelines);
                    return Ok(());
                } else if !self.may_leave_work() {
                    return Ok(());
                }
                let mut sheets = if is_sheet { files } else { self.client.gather(files, from_folder).await? };
                match sheets.len() {
                    0 => {
                        Err("There is no spreadsheet in that folder. Hubcheck reads CSV, TSV, XLSX, XLS and ODS files."
                            .to_owned())
                    }
                    1 => self.open(sheets.remove(0), self.wanted_profile.get_untracked()).await,
                    _ => {
                        self.close();
                        self.desk.begin(self, sheets);
                        Ok(())
                    }
                }
            });
        });
    }

    pub fn change(self, asked: impl Future<Output = Result<Changed, String>> + 'static) {
        let asked: Task<Changed> = Box::pin(asked);
        self.run(async move {
            let Changed { overview, label } = asked.await?;
            self.overview.set(Some(overview));
            if label.is_some() {
                self.done.set(label);
                self.save();
            }
            Ok(())
        });
    }

    pub fn act(self, action: Action) {
        self.change(self.client.act(action));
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

    pub fn close(self) {
        self.work.set(None);
        self.overview.set(None);
        self.unsaved.set(None);
        self.done.set(None);
    }

    /// Stopping the worker takes any unsaved changes with it, so the user is asked first.
    pub fn cancel(self) {
        if self.may_leave_work() {
            self.restart(None);
        }
    }

    /// Replaces the worker, and opens the work again from what is saved.
    pub fn restart(self, explanation: Option<&'static str>) {
        self.client.stop();
        let work = self.work.get_untracked().filter(|_| self.unsaved.with_untracked(Option::is_none));
        self.close();
        if self.screen.get_untracked() == Screen::Result {
            self.screen.set(Screen::Start);
        }
        self.run(async move {
            self.error.set(explanation.map(str::to_owned));
            self.load_site().await?;
            self.desk.resume(self, explanation.is_some());
            // Work that killed the worker may do so again, so then the user decides whether to open it.
            match work.filter(|_| explanation.is_none()) {
                Some(id) => self.open(saved_source(id), None).await,
                None => Ok(()),
            }
        });
    }
}
