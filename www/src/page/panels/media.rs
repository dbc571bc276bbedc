//! The Scans view: the selected record's item, and how the folder agrees with the sheet.

use hubcheck::work::{
    edit::Stage,
    text::wording::{count, number},
    view::MediaCheck,
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::pages::{PageStrip, ScansInView};
use crate::{
    platform::browser::Handover,
    state::{Current, Intake, Scans, Steps, Tab, Tasks, Viewing},
    widgets::{badge, bullets, button, details, each, shown, text, when},
};

const MOST_LISTED: usize = 300;
const INVITATION: &str = "Drop the folder of scans or recordings here. You will see each item \
    beside its record, and its file can fill in the format, size and date. Your browser may say \
    “upload”, but nothing leaves this computer.";

fn without_row(paths: Vec<String>) -> Option<AnyView> {
    let tasks = Tasks::get();
    let (whole_list, total) = (paths.join("\n"), paths.len());
    let content = view! {
        {bullets("", paths.into_iter().take(MOST_LISTED))}
        {button("link", "Copy the whole list", move || tasks.copy(whole_list.clone(), "the list"))}
    };
    (total > 0).then(|| {
        details(
            "folded",
            format!("{} with no row", count(total, "file")),
            content.into_any(),
        )
    })
}

fn outcome(check: MediaCheck) -> AnyView {
    let viewing = Viewing::get();
    let fault = |(headline, times): (String, usize)| {
        button(
            "link",
            format!("{headline}: {}", number(times)),
            move || viewing.tab.set(Tab::Problems),
        )
    };
    view! {
        <div class="row">
            {badge(
                if check.faults.is_empty() { "ready" } else { "warning" },
                format!("{} found", count(check.found, "file")),
            )} {each(check.faults, fault)}
        </div>
        {without_row(check.without_row)}
    }
    .into_any()
}

#[component]
fn Viewer(name: String) -> impl IntoView {
    let (viewing, steps, intake, folder) =
        (Viewing::get(), Steps::get(), Intake::get(), Scans::get());
    let checked =
        Current::get().watch(|client| Box::pin(async move { Ok(client.media_check().await) }));
    let has_none = move || viewing.scans().is_some_and(|files| files.is_empty());
    view! {
        <div class="viewer">
            {shown(has_none, || text("empty", "The folder has no file for this record."))}<ScansInView /><PageStrip />
        </div>
        <div class="stack" aria-live="polite">
            {when(
                move || checked.get(),
                move |checked| checked.map_or_else(|cause| text("note warning", cause), outcome),
            )}
        </div>
        <div class="row">
            {button("", "Fill fields from the files", move || steps.open(Stage::Guesses))}
            {button("link", "Choose another folder", move || intake.receive(Handover::pick_folder()))}
            {button("link", format!("Stop using {name}"), move || folder.leave_folder())}
        </div>
    }
}

#[component]
pub fn MediaView() -> impl IntoView {
    let (intake, scans) = (Intake::get(), Scans::get());
    let folder = Memo::new(move |_| scans.folder());
    let invitation = move || {
        view! {
            <div class="card media">
                <h2>"See each item, and let its file fill its fields"</h2>
                {text("", INVITATION)}
                {button("primary", "Choose the folder", move || intake.receive(Handover::pick_folder()))}
            </div>
        }
        .into_any()
    };
    when(
        move || Some(folder.get()),
        move |name| name.map_or_else(invitation, |name| view! { <Viewer name /> }.into_any()),
    )
}
