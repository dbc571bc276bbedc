//! Making a download, and the formats besides the one that is recommended.

use gloo::storage::{LocalStorage, Storage};
use hubcheck::work::{
    export::{FORMATS, Format, Options, Repository, Section},
    profile::Profile,
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::{Client, browser},
    state::{Current, Tasks},
    widgets::{bullets, button, checkbox, details, each, icon, input, shown, text},
};

/// The number is the version of what is stored.
const REPOSITORY_KEY: &str = "hubcheck-repository-1";

const BASE_URL_HELP: &str = "For the base URL, type your gateway’s address, then a slash, then \
    this file’s web address without https://.";
const OWN_COLUMNS: &str =
    "A sheet in your own columns includes private columns and records. Keep it for yourself.";

/// The file's name and what its format could not hold, or why there is no file.
type Downloaded = Result<(String, Vec<String>), String>;

#[derive(Clone, Copy)]
pub struct Downloader {
    client: Client,
    tasks: Tasks,
    last: RwSignal<Option<Downloaded>>,
}

impl Downloader {
    pub fn new() -> Self {
        let (current, last) = (Current::get(), RwSignal::new(None));
        let step = Memo::new(move |_| current.about(|file| file.undo.clone()));
        // What was said of a download no longer holds once the file has changed.
        Effect::new(move || step.with(|_| last.set(None)));
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            last,
        }
    }

    pub fn download(self, format: &'static Format, options: Options) {
        self.last.set(None);
        self.tasks.run(async move {
            let file = self.client.export(format.id.to_owned(), options).await;
            let file = file.inspect(|file| browser::save_file(&file.name, &file.data.0));
            self.last
                .try_set(Some(file.map(|file| (file.name, file.remarks))));
            Ok(())
        });
    }

    /// How the last download went.
    pub fn outcome(self) -> AnyView {
        match self.last.get() {
            None => ().into_any(),
            Some(Err(cause)) => text("note error", cause),
            Some(Ok((name, remarks))) if remarks.is_empty() => {
                view! { <p class="note ready">{icon("ready")}{format!("Downloaded {name}.")}</p> }
                    .into_any()
            }
            Some(Ok((name, remarks))) => view! {
                <div class="note" tabindex="0">
                    <strong>{format!("Downloaded {name}. Please note:")}</strong>
                    {bullets("", remarks)}
                </div>
            }
            .into_any(),
        }
    }
}

fn offered(profile: RwSignal<Profile>, section: Section) -> impl Iterator<Item = &'static Format> {
    FORMATS
        .iter()
        .filter(move |format| format.section == section && profile.with_untracked(format.suits))
}

#[component]
fn Tiles(section: Section, download: Callback<&'static Format>) -> impl IntoView {
    let tile = |format: &'static Format| {
        view! {
            <button type="button" class="tile" on:click=move |_| download.run(format)>
                <strong>{format.name}</strong>
                <span>{format.description}</span>
            </button>
        }
        .into_any()
    };
    view! { <div class="tiles">{each(offered(Current::get().profile, section), tile)}</div> }
}

#[component]
fn RepositoryForm(
    format: &'static Format,
    options: RwSignal<Options>,
    download: Callback<&'static Format>,
) -> impl IntoView {
    let about = move |label: &'static str, kind, key: fn(&mut Repository) -> &mut String| {
        let typed = move |text| {
            options.update(|options| *key(&mut options.repository) = text);
            // Identifiers are made from the base URL, so the next export should have the same one.
            let _ = LocalStorage::set(REPOSITORY_KEY, options.get_untracked().repository);
        };
        input(
            label,
            kind,
            Signal::derive(move || key(&mut options.get().repository).clone()),
            typed,
        )
    };
    let form = view! {
        <div class="form-grid">
            {about("Repository name", "text", |about| &mut about.name)}
            {about("Base URL", "url", |about| &mut about.base_url)}
            {about("Contact e-mail", "email", |about| &mut about.contact)}
        </div>
        {text("muted", BASE_URL_HELP)}
        {button("", "Download the repository", move || download.run(format))}
    };
    details("folded", format.name, form.into_any())
}

#[component]
pub fn OtherDownloads(downloader: Downloader, only_ready: Signal<bool>) -> impl IntoView {
    let (client, tasks, current) = (Client::get(), Tasks::get(), Current::get());
    let (has_other_columns, has_pages) =
        untrack(|| current.about(|file| (!file.is_in_hub_columns, file.tally.pages > 0)));
    let hub_columns =
        has_other_columns && current.profile.with_untracked(|profile| !profile.fallback);
    let repository = LocalStorage::get(REPOSITORY_KEY).unwrap_or_default();
    let options = RwSignal::new(Options {
        byte_order_mark: true,
        hub_columns,
        repository,
        ..Options::default()
    });
    let download = Callback::new(move |format| {
        downloader.download(
            format,
            Options {
                only_ready: only_ready.get_untracked(),
                ..options.get_untracked()
            },
        );
    });
    let flag = move |label: &'static str, key: fn(&mut Options) -> &mut bool| {
        checkbox(
            label,
            Signal::derive(move || *key(&mut options.get())),
            move |on| options.update(|options| *key(options) = on),
        )
    };
    let copy_note = move || {
        tasks.run(async move { client.note().await.map(|note| tasks.copy(note, "the note")) })
    };
    view! {
        <h2>"The corrected sheet"</h2>
        {has_other_columns
            .then(|| flag("In the guideline’s own columns and order", |options| &mut options.hub_columns))}
        {shown(move || !options.get().hub_columns, || text("muted", OWN_COLUMNS))}
        <Tiles section=Section::Sheet download />
        {flag(
            "Start the CSV with a byte order mark, so that Excel shows accents",
            |options| &mut options.byte_order_mark,
        )}
        <h2>"For next time"</h2>
        <Tiles section=Section::Recipe download />
        <h2>"The findings"</h2>
        <Tiles section=Section::Findings download />
        <div class="row">{button("link", "Copy a note for the partner", copy_note)}</div>
        <h2>"The records, for other systems"</h2>
        <Tiles section=Section::Records download />
        {has_pages.then(|| flag("Give each page a record of its own", |options| &mut options.with_pages))}
        {each(
            offered(current.profile, Section::Repository),
            |format| view! { <RepositoryForm format options download /> }.into_any(),
        )}
    }
}
