//! The Media files view: the sheet's file names against a folder of scans.

use hubcheck::work::{
    text::wording::{count, number},
    view::MediaCheck,
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::browser::Handover,
    state::App,
    widgets::{badge, bullets, button, text, when},
};

const MOST_LISTED: usize = 300;

fn listing(app: App, heading: &'static str, lines: Vec<String>) -> Option<AnyView> {
    let (whole_list, unlisted) = (lines.join("\n"), lines.len().saturating_sub(MOST_LISTED));
    (!lines.is_empty()).then(|| {
        view! {
            <div class="card">
                <div class="problem-head">
                    <h2>{heading}</h2>
                    {button("quiet", "Copy the list", move || app.copy(whole_list.clone(), "the list"))}
                </div>
                {bullets("", lines.into_iter().take(MOST_LISTED))}
                {(unlisted > 0).then(|| text("muted", format!("The copied list has {} more.", number(unlisted))))}
            </div>
        }
        .into_any()
    })
}

fn outcome(app: App, check: MediaCheck) -> AnyView {
    let MediaCheck { matched, without_file, without_row } = check;
    let tally = |total: usize, noun: &str, words: &str, kind: &str| {
        badge(if total == 0 { "ready" } else { kind }, format!("{} {words}", count(total, noun)))
    };
    let lacking = without_file.iter().map(|(row, name, like)| {
        format!(
            "Row {row}: {name}{}",
            like.as_ref().map(|like| format!(" (the folder has {like})")).unwrap_or_default()
        )
    });
    view! {
        <div class="row">
            {tally(matched, "name", "found", "ready")} {tally(without_file.len(), "name", "with no file", "error")}
            {tally(without_row.len(), "file", "with no row", "warning")}
        </div>
        {listing(app, "Names with no file", lacking.collect())}
        {listing(app, "Files with no row", without_row.clone())}
    }
    .into_any()
}

pub fn view(app: App) -> AnyView {
    let checked = app.watch(move || {
        let paths = app.media.get();
        Box::pin(async move { Ok(app.client.compare_media(paths.ok_or("")?).await) })
    });
    view! {
        <div class="card media">
            <h2>"Does every record have its file?"</h2>
            {text(
                "",
                "Drop the folder of scans or recordings here. Only the names are read, even if your browser calls it an upload.",
            )}
            {button("primary", "Choose the folder", move || app.receive(Handover::pick_folder()))}
        </div>
        <div class="stack" aria-live="polite">
            {when(
                move || checked.get(),
                move |checked| checked.map_or_else(|cause| text("note warning", cause), |check| outcome(app, check)),
            )}
        </div>
    }
    .into_any()
}
