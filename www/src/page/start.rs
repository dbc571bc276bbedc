//! The first screen.

use hubcheck::wording::count;
use hubcheck_www::protocol::{Ask, Js, SavedWork, Source};
use leptos::prelude::*;

use crate::{
    app::{App, Screen, saved_source},
    browser::{self, Handover},
    widgets::{bullets, button, drop_zone, each, icon, profile_select, when},
};

const EXAMPLE: &str = "example.csv";

fn try_example(app: App) {
    if app.may_leave_work() {
        app.run(async move {
            let data = browser::fetch_asset(EXAMPLE)
                .await
                .map_err(|_| "The example could not be loaded. Reload the page and try again.")?;
            app.open(Source { name: EXAMPLE.to_owned(), data: Js(data), work: None }, None).await
        });
    }
}

/// Erases one piece of work, or all of it.
pub fn forget(app: App, work: Option<String>, has_changes: bool) {
    let question =
        "Erase this work and your changes from this browser? Your original file and any downloads stay as they are.";
    if has_changes && !window().confirm_with_message(question).unwrap_or(true) {
        return;
    }
    if work.is_none() || work == app.work.get_untracked() {
        app.close();
    }
    app.run(async move {
        let erased = app.client.forget(work).await;
        app.go(Screen::Start);
        app.done.set(erased.is_ok().then(|| "Erased from this browser".to_owned()));
        erased
    });
}

fn saved(app: App, all: Vec<SavedWork>) -> AnyView {
    let item = move |work: SavedWork| {
        let SavedWork { id, name, verdict, steps, saved } = work;
        let (same_id, changes) =
            (id.clone(), if steps > 0 { format!(" · {}", count(steps, "change")) } else { String::new() });
        let resume = move || {
            if app.may_leave_work() {
                app.run(app.open(saved_source(id.clone()), None))
            }
        };
        view! {
            <li>
                <div>
                    <strong>{name}</strong>
                    <span class="muted">{format!("{verdict}{changes} · {}", browser::date_in_words(saved))}</span>
                </div>
                {button("", "Continue", resume)}
                {button("quiet", "Forget this file", move || forget(app, Some(same_id.clone()), steps > 0))}
            </li>
        }
        .into_any()
    };
    view! {
        <section class="saved">
            <h2>"Pick up where you left off"</h2>
            <ul>{each(all, item)}</ul>
        </section>
    }
    .into_any()
}

pub fn screen(app: App) -> AnyView {
    let wanted = Signal::derive(move || app.wanted_profile.get().unwrap_or_default());
    let want = Callback::new(move |id: String| app.wanted_profile.set(Some(id).filter(|id| !id.is_empty())));
    let faults = |faults: Vec<String>| {
        view! {
            <div class="note warning">
                <strong>"Whoever runs this site needs to mend its setup."</strong>
                {bullets("", faults)}
            </div>
        }
        .into_any()
    };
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
        ("Take the corrected file", "Download it for Excel or CONTENTdm, or as Dublin Core that is ready for DPLA."),
    ];
    view! {
        <div class="start">
            <h1>"Is your spreadsheet ready for the hub?"</h1>
            <p class="lead">"Drop in your collection’s records and learn what the hub would send back."</p>
            {when(move || Some(app.site.with(|site| site.faults.clone())).filter(|all| !all.is_empty()), faults)}
            <div class="card">
                {drop_zone(
                    app,
                    "Drop a spreadsheet here, or choose a file",
                    "Excel, CSV, TSV or OpenDocument. Several files or a ZIP work too.",
                    true,
                )}
                <div class="row bottom">
                    {profile_select(app, Some("Suggest one from my columns"), wanted, want)}
                    {button("quiet", "Choose a folder", move || app.receive(Handover::pick_folder()))}
                    {button("", "Try an example", move || try_example(app))}
                </div>
            </div>
            <p class="private">{icon("lock")}"Your file stays on this computer. Nothing is uploaded."</p>
            {when(
                move || Some(app.site.with(|site| site.saved.clone())).filter(|all| !all.is_empty()),
                move |all| saved(app, all),
            )}
            <ol class="steps">{each(steps, step)}</ol>
        </div>
    }
    .into_any()
}
