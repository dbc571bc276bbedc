//! The first screen.

use hubcheck::work::{sheet::format_names, text::wording::count};
use hubcheck_www::messages::{Js, SavedWork, Source};
use leptos::prelude::*;

use crate::{
    platform::browser::{self, Handover},
    state::{App, saved_source},
    widgets::{bullets, button, drop_zone, each, icon, profile_select, text, when},
};

const EXAMPLE: &str = "example.csv";
const MAY_BE_ERASED: &str = "A browser may erase saved work: Safari does after seven days without a visit. To be safe, \
                             continue and choose “Keep a copy”.";

fn try_example(app: App) {
    app.run(async move {
        let data = browser::fetch_asset(EXAMPLE).await;
        let data = data.map_err(|_| "The example could not be loaded. Reload the page and try again.")?;
        app.open(Source { name: EXAMPLE.to_owned(), data: Js(data), ..Source::default() }, None).await
    });
}

/// Each piece of work, and whether only this page has it.
fn work_to_resume(app: App) -> Vec<(SavedWork, bool)> {
    let (at_risk, mut stored) = (app.backups.at_risk(), app.site.with(|site| site.saved.clone()));
    stored.retain(|work| at_risk.iter().all(|newer| newer.id != work.id));
    at_risk.into_iter().map(|work| (work, true)).chain(stored.into_iter().map(|work| (work, false))).collect()
}

fn resume_item(app: App, (work, is_at_risk): (SavedWork, bool)) -> AnyView {
    let SavedWork { id, name, verdict, steps, saved } = work;
    let (id, changes) =
        (StoredValue::new(id), if steps > 0 { format!(" · {}", count(steps, "change")) } else { String::new() });
    view! {
        <li>
            <div>
                <strong>{name}</strong>
                <span class="muted">{format!("{verdict}{changes} · {}", browser::date_in_words(saved))}</span>
                {is_at_risk.then(|| text("note warning", "Not saved: download it before you leave this page."))}
            </div>
            {button("", "Continue", move || app.run(app.open(saved_source(id.get_value()), None)))}
            {button("quiet", "Forget this file", move || app.forget(Some(id.get_value()), steps > 0))}
        </li>
    }
    .into_any()
}

fn saved(app: App, work: Vec<(SavedWork, bool)>) -> AnyView {
    let has_changes = work.iter().any(|(work, _)| work.steps > 0);
    view! {
        <section class="saved">
            <h2>"Pick up where you left off"</h2>
            <ul>{each(work, |work| resume_item(app, work))}</ul>
            {has_changes.then(|| text("muted", MAY_BE_ERASED))}
        </section>
    }
    .into_any()
}

pub fn screen(app: App) -> AnyView {
    let wanted = Signal::derive(move || app.wanted_profile.get().unwrap_or_default());
    let want = Callback::new(move |id: String| app.wanted_profile.set(Some(id).filter(|id| !id.is_empty())));
    let to_resume = Memo::new(move |_| work_to_resume(app));
    let formats = format!("{}. Or several files, a ZIP, or a folder of scans.", format_names("or"));
    let faults = |faults: Vec<String>| {
        view! {
            <div class="note warning">
                <strong>"Whoever runs this site needs to mend its setup."</strong>
                {bullets("", faults)}
            </div>
        }
        .into_any()
    };
    let desk = move |files: usize| {
        let show = move || app.run(app.desk.add(app, Vec::new()));
        view! { <p>{button("link", format!("Your desk has {}", count(files, "file")), show)}</p> }.into_any()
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
            {when(move || Some(app.site.with(|site| site.faults.clone())).filter(|faults| !faults.is_empty()), faults)}
            <div class="card">
                {drop_zone(
                    app,
                    "Drop a spreadsheet here, or choose a file",
                    formats,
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
                move || Some(to_resume.get()).filter(|work| !work.is_empty()),
                move |work| saved(app, work),
            )}
            {when(move || Some(app.site.with(|site| site.desk_files)).filter(|files| *files > 0), desk)}
            <ol class="steps">{each(steps, step)}</ol>
        </div>
    }
    .into_any()
}
