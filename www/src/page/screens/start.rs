//! The first screen.

use hubcheck::work::{sheet::format_names, text::wording::count};
use hubcheck_www::messages::{Js, Source};
use leptos::prelude::*;

use crate::{
    panels::{saved::SavedWorkList, site_notes::SiteNotes},
    platform::browser::{self, Handover},
    state::{Desk, Hub, Intake, Navigation, Opening, ProfileDraft, Screen, Tasks},
    widgets::{DropZone, ProfileSelect, button, each, icon, when},
};

const EXAMPLE: &str = "example.csv";

async fn open_example(opening: Opening) -> Result<(), String> {
    let data = browser::fetch_asset(EXAMPLE).await;
    let data =
        data.map_err(|_| "The example could not be loaded. Reload the page and try again.")?;
    opening
        .open(
            Source {
                name: EXAMPLE.to_owned(),
                data: Js(data),
                ..Source::default()
            },
            None,
        )
        .await
}

/// The ways back to a desk and to a guideline that is being adjusted.
#[component]
fn Unfinished() -> impl IntoView {
    let (tasks, hub, desk, navigation) = (Tasks::get(), Hub::get(), Desk::get(), Navigation::get());
    let link = |words: String, press: Box<dyn Fn()>| {
        view! { <p>{button("link", words, press)}</p> }.into_any()
    };
    let to_desk = move |files: usize| {
        link(
            format!("Your desk has {}", count(files, "file")),
            Box::new(move || tasks.run(desk.add(Vec::new()))),
        )
    };
    let to_draft = || {
        link(
            "You were adjusting a guideline".to_owned(),
            Box::new(move || navigation.go(Screen::Guidelines)),
        )
    };
    view! {
        {when(move || Some(hub.site.with(|site| site.desk_files)).filter(|files| *files > 0), to_desk)}
        {ProfileDraft::get().exists().then(to_draft)}
    }
}

#[component]
pub fn StartScreen() -> impl IntoView {
    let (tasks, hub, opening, intake) = (Tasks::get(), Hub::get(), Opening::get(), Intake::get());
    let (chosen, choose) = (
        Signal::derive(move || hub.wanted.get().unwrap_or_default()),
        Callback::new(move |id| hub.choose(id)),
    );
    let none = if hub.has_chosen_none() {
        "No hub, unless my columns say"
    } else {
        "Ask me, unless my columns say"
    };
    let formats = format!(
        "{}. Or several files, a ZIP, or a folder of scans.",
        format_names("or")
    );
    let step = |(heading, words): (&'static str, &'static str)| {
        view! {
            <li>
                <strong>{heading}</strong>
                {words}
            </li>
        }
        .into_any()
    };
    let steps = [
        (
            "See what needs mending",
            "Every row is checked against your guideline, and each problem is put in plain words.",
        ),
        (
            "Mend it here",
            "Most problems take one click. You can undo anything, and your original file is never changed.",
        ),
        (
            "Take the corrected file",
            "Download it for Excel or CONTENTdm, or as Dublin Core that is ready for DPLA.",
        ),
    ];
    // `js/first-screen.js` finds these two buttons by their `data-action`.
    let choose_folder = move |_| intake.receive(Handover::pick_folder());
    let try_example = move |_| tasks.run(open_example(opening));
    view! {
        <div class="start">
            <h1>"Is your spreadsheet ready for the hub?"</h1>
            <p class="lead">"Drop in your collection’s records and learn what the hub would send back."</p>
            <SiteNotes />
            <SavedWorkList />
            <Unfinished />
            <div class="card">
                <DropZone invitation="Drop a spreadsheet here, or choose a file" formats multiple=true />
                <div class="row bottom">
                    <ProfileSelect none chosen choose />
                    <button type="button" class="quiet" data-action="folder" on:click=choose_folder>
                        "Choose a folder"
                    </button>
                    <button type="button" data-action="example" on:click=try_example>
                        "Try an example"
                    </button>
                </div>
            </div>
            <p class="private">{icon("lock")}"Your file stays on this computer. Nothing is uploaded."</p>
            <ol class="steps">{each(steps, step)}</ol>
        </div>
    }
}
