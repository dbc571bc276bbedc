//! The Media files view: the selected record's item, and how the folder agrees with the sheet.

use hubcheck::work::{
    text::wording::{count, number},
    view::{MediaCheck, Stage},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::browser::Handover,
    state::{App, Tab},
    widgets::{badge, bullets, button, details, each, live, scans, text, when},
};

const MOST_LISTED: usize = 300;
const INVITATION: &str = "Drop the folder of scans or recordings here. You will see each item beside its record, and its \
    file can fill in the format, size and date. Nothing leaves this computer, even if your browser calls it an upload.";

fn without_row(app: App, paths: Vec<String>) -> Option<AnyView> {
    let (whole_list, total) = (paths.join("\n"), paths.len());
    let content = view! {
        {bullets("", paths.into_iter().take(MOST_LISTED))}
        {button("link", "Copy the whole list", move || app.copy(whole_list.clone(), "the list"))}
    };
    (total > 0).then(|| details("folded", format!("{} with no row", count(total, "file")), content.into_any()))
}

fn outcome(app: App, check: MediaCheck) -> AnyView {
    let fault = |(headline, times): (String, usize)| {
        button("link", format!("{headline}: {}", number(times)), move || app.tab.set(Tab::Problems))
    };
    view! {
        <div class="row">
            {badge(if check.faults.is_empty() { "ready" } else { "warning" }, format!("{} found", count(check.found, "file")))}
            {each(check.faults, fault)}
        </div>
        {without_row(app, check.without_row)}
    }
    .into_any()
}

fn with_folder(app: App, name: String) -> AnyView {
    let checked = app.watch(move || Box::pin(async move { Ok(app.client.media_check().await) }));
    let files = Memo::new(move |_| app.record.with(|record| record.as_ref().map(|record| record.scans.clone())));
    let item = |files: Vec<_>| {
        if files.is_empty() { text("empty", "The folder has no file for this record.") } else { scans(files) }
    };
    view! {
        <div class="viewer">{when(move || files.get(), item)}</div>
        <div class="stack" aria-live="polite">
            {when(move || checked.get(), move |checked| checked.map_or_else(|cause| text("note warning", cause), |check| outcome(app, check)))}
        </div>
        <div class="row">
            {button("", "Fill fields from the files", move || app.dialog(Stage::Suggestions).set(true))}
            {button("link", "Choose another folder", move || app.receive(Handover::pick_folder()))}
            {button("link", format!("Stop using {name}"), move || app.leave_folder())}
        </div>
    }
    .into_any()
}

pub fn view(app: App) -> AnyView {
    let invitation = move || {
        view! {
            <div class="card media">
                <h2>"See each item, and let its file fill its fields"</h2>
                {text("", INVITATION)}
                {button("primary", "Choose the folder", move || app.receive(Handover::pick_folder()))}
            </div>
        }
        .into_any()
    };
    live(move || app.folder.get().map_or_else(invitation, |name| untrack(|| with_folder(app, name))))
}
