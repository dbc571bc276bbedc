//! An open file: the verdict, the views, and the selected record beside them.

use hubcheck::{
    Severity,
    work::{
        check::Tally,
        edit::Action,
        text::wording::{count, number},
    },
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::{columns, downloads, grid, media, problems, reading, record, rows, safe_fixes},
    state::{App, Tab},
    widgets::{badge, bar, button, dialog, each, icon, live, profile_select, shown, tabs, text, when},
};

const FORKED: &str = "This file was also changed in another tab. Both versions are kept: this one has the changes made \
                      here, and the other is under “Check a file”.";

const TABS: [(Tab, &str); 5] = [
    (Tab::Rows, "Rows"),
    (Tab::Problems, "Problems"),
    (Tab::Sheet, "Sheet"),
    (Tab::Columns, "Columns"),
    (Tab::Media, "Media files"),
];

fn history(app: App, name: &'static str, label: Signal<Option<String>>, press: Callback<()>) -> AnyView {
    // A disabled button would drop the keyboard's focus after the last step.
    view! {
        <button
            type="button"
            class="quiet"
            aria-disabled=move || label.with(Option::is_none).to_string()
            title=move || label.get().map(|label| format!("{name}: {label}"))
            on:click=move |_| {
                if app.work.with_untracked(Option::is_some) {
                    press.run(())
                }
            }
        >
            {icon(&name.to_lowercase())}
            {name}
        </button>
    }
    .into_any()
}

fn counts(app: App, tally: Tally) -> AnyView {
    let found = [Severity::Error, Severity::Warning, Severity::Notice]
        .into_iter()
        .filter(|severity| tally.findings_of(*severity) > 0);
    let badges = each(found, |severity| badge(severity.name(), count(tally.findings_of(severity), severity.name())));
    let pages = (tally.pages > 0).then(|| {
        view! {
            <span class="muted">{format!("{} of the rows are pages of compound objects.", number(tally.pages))}</span>
            {button("link", "Treat every row as an item", move || app.act(Action::NoPages))}
        }
    });
    view! {
        {bar(tally.ready, tally.records)}
        <div class="row">{(!tally.has_errors()).then(|| badge("ready", "Ready to send"))}{badges}{pages}</div>
    }
    .into_any()
}

fn verdict(app: App) -> AnyView {
    let tally = Memo::new(move |_| app.about(|file| file.tally.clone()));
    let (fixing, downloading) = (RwSignal::new(false), RwSignal::new(false));
    let profile = Signal::derive(move || app.about(|file| file.profile.clone()));
    let choose = Callback::new(move |id| app.choose_profile(id));
    let has_fixes = move || tally.with(|tally| tally.safe_fixes > 0);
    let saved = move || {
        if app.unsaved.with(Option::is_some) {
            "Not saved"
        } else if app.work.get().is_some_and(|work| app.backups.is_stored(&work)) {
            "Saved in this browser"
        } else {
            "Saving…"
        }
    };
    let unsaved = |why: String| {
        text(
            "note warning",
            format!("{why} Your changes will be lost when you leave, so download the corrected file first."),
        )
    };
    view! {
        <section class="verdict card" aria-label="Verdict">
            <div class="verdict-words">
                <h1>{move || app.about(|file| file.name.clone())}</h1>
                <p role="status">{move || tally.with(Tally::verdict)}</p>
                {live(move || counts(app, tally.get()))}
            </div>
            <div class="verdict-tools">
                {profile_select(app, None, profile, choose)}
                <div class="row">
                    {shown(has_fixes, move || button("primary", "Fix all safe problems", move || fixing.set(true)))}
                    <button type="button" class:primary=move || !has_fixes() on:click=move |_| downloading.set(true)>
                        {icon("download")}
                        "Download"
                    </button>
                </div>
            </div>
            <div class="verdict-foot">
                {reading::summary(app)} <div class="row">
                    <span class="muted">{saved}</span>
                    {button(
                        "link",
                        "Forget this file",
                        move || app.forget(app.work.get_untracked(), app.about(|file| file.undo.is_some() || file.redo.is_some())),
                    )}
                </div>
            </div>
        </section>
        {when(move || app.unsaved.get(), unsaved)}
        <div aria-live="polite">{shown(move || app.has_forked.get(), || text("note warning", FORKED))}</div>
        {dialog("Fix all safe problems", fixing, move || safe_fixes::content(app, fixing))}
        {dialog("Download", downloading, move || downloads::content(app))}
    }
    .into_any()
}

pub fn screen(app: App) -> AnyView {
    let chosen = Signal::derive(move || TABS.iter().position(|(tab, _)| *tab == app.tab.get()).unwrap_or_default());
    // The views hold fields by their place in the profile, so another profile needs them drawn afresh.
    let profile = Memo::new(move |_| app.profile.get());
    let view = Memo::new(move |_| app.tab.get());
    let panel = when(
        move || profile.with(|_| Some(view.get())),
        move |tab| match tab {
            Tab::Rows => rows::view(app),
            Tab::Problems => problems::view(app),
            Tab::Sheet => grid::view(app),
            Tab::Columns => columns::view(app),
            Tab::Media => media::view(app),
        },
    );
    let label = move |undo: bool| {
        Signal::derive(move || app.about(|file| if undo { file.undo.clone() } else { file.redo.clone() }))
    };
    view! {
        {verdict(app)}
        <div class="workspace">
            <section class="views" aria-label="Findings">
                <div class="history">
                    {history(app, "Undo", label(true), Callback::new(move |()| app.change(app.client.undo())))}
                    {history(app, "Redo", label(false), Callback::new(move |()| app.change(app.client.redo())))}
                </div>
                {tabs(
                    "view",
                    "Views",
                    TABS.map(|(_, name)| name).into(),
                    chosen,
                    Callback::new(move |index: usize| app.tab.set(TABS[index].0)),
                    panel,
                )}
            </section>
            {when(move || profile.with(|_| Some(())), move |()| record::panel(app))}
        </div>
    }
    .into_any()
}
