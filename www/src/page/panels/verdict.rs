//! The verdict on the open file, how much it rests on, and the next step.

use hubcheck::work::{
    check::Tally,
    edit::Action,
    text::wording::{count, number, series},
    view::Stage,
};
use hubcheck_www::protocol::Ask;
use leptos::{prelude::*, task::spawn_local};

use crate::{
    panels::{comparison, keeping, reading, way},
    state::{App, Tab},
    widgets::{SEVERITIES, badge, bullets, button, each, icon, live, profile_select, shown, text, when},
};

const FORKED: &str = "This file was also changed in another tab. Both versions are kept: this one has the changes made \
                      here, and the other is under “Check a file”.";
const FALLBACK: &str = "This is only a general check. Choose your hub’s guideline for its rules.";

fn counts(tally: Tally) -> AnyView {
    let found = SEVERITIES.into_iter().filter(|severity| tally.findings_of(*severity) > 0);
    let badges = each(found, |severity| badge(severity.name(), count(tally.findings_of(severity), severity.name())));
    view! { <div class="row">{badges}</div> }.into_any()
}

/// How far the verdict can be trusted.
fn reach(app: App, tally: Tally) -> AnyView {
    let is_fallback = app.profile.with(|profile| profile.fallback);
    let is_mostly_read = tally.columns_checked.is_none_or(|(checked, filled)| checked * 2 >= filled);
    let is_ready = !tally.has_errors() && (is_mostly_read || !is_fallback);
    let coverage = tally.coverage().map(|words| button("link", words, move || app.tab.set(Tab::Columns)));
    let pages = (tally.pages > 0).then(|| {
        view! {
            <span class="muted">{format!("{} of the rows are pages of compound objects.", number(tally.pages))}</span>
            {button("link", "Treat every row as an item", move || app.act(Action::NoPages))}
        }
    });
    let fallback = (is_fallback && coverage.is_some()).then(|| view! { <span class="hint">{FALLBACK}</span> });
    view! { {is_ready.then(|| badge("ready", "Ready to send"))}{coverage}{fallback}{pages} }.into_any()
}

fn file_line(app: App) -> AnyView {
    view! {
        <div class="file-line">
            <h1>{move || app.about(|file| file.name.clone())}</h1>
            {reading::summary(app)}
            {comparison::link(app)}
            {keeping::status(app)}
        </div>
    }
    .into_any()
}

fn notes(app: App) -> AnyView {
    let unsaved = |why: String| {
        let advice = "Your changes will be lost when you leave, so keep a copy or download the corrected file first.";
        text("note warning", format!("{why} {advice}"))
    };
    let unapplied = move |causes: Vec<String>| {
        view! {
            <div class="note warning">
                <strong>"Not everything could be applied."</strong>" "
                {button("link", "Dismiss", move || app.unapplied.set(Vec::new()))}
                {bullets("", causes)}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="notes" aria-live="polite">
            {when(move || app.unsaved.get(), unsaved)}
            {shown(move || app.has_forked.get(), || text("note warning", FORKED))}
            {when(move || Some(app.unapplied.get()).filter(|causes| !causes.is_empty()), unapplied)}
        </div>
    }
    .into_any()
}

/// Has the check finished as the lists come in, and says which it still waits for.
fn still_checking(app: App) -> AnyView {
    let (expected, is_waiting) =
        (Memo::new(move |_| app.about(|file| file.still_to_check.clone())), RwSignal::new(false));
    Effect::new(move || {
        if !is_waiting.get() && !expected.get().is_empty() {
            is_waiting.set(true);
            spawn_local(async move {
                let Ok(overview) = app.client.finish_checking().await else { return };
                if is_waiting.try_set(false).is_none() {
                    app.overview.set(Some(overview));
                }
            });
        }
    });
    let words = move || {
        Some(expected.get())
            .filter(|names| !names.is_empty())
            .map(|names| format!("Still checking {}…", series(&names, "and")))
    };
    view! { <span class="muted still-checking" aria-live="polite" title=words>{words}</span> }.into_any()
}

pub fn panel(app: App) -> AnyView {
    let tally = Memo::new(move |_| app.about(|file| file.tally.clone()));
    let profile = Signal::derive(move || app.about(|file| file.profile.clone()));
    view! {
        <section class="outcome card" aria-label="Verdict">
            {file_line(app)}
            <div class="outcome-line">
                <div class="row">
                    <p role="status">{move || tally.with(Tally::verdict)}</p>
                    {live(move || reach(app, tally.get()))}
                    {still_checking(app)}
                </div>
                <div class="outcome-tools">
                    {profile_select(app, None, profile, Callback::new(move |id| app.choose_profile(id)))}
                    <button type="button" on:click=move |_| app.dialog(Stage::Download).set(true)>
                        {icon("download")}
                        "Download"
                    </button>
                </div>
            </div>
            {way::panel(app, live(move || counts(tally.get())))}
        </section>
        {notes(app)}
    }
    .into_any()
}
