//! The dialog for mending several of the desk's files at once, and what came of that.

use hubcheck::work::{Standing, text::wording::count};
use hubcheck_www::{
    messages::{RecipeFile, Remedy},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use crate::{
    platform::Client,
    state::{Desk, DeskFile, DeskMending},
    widgets::{
        FileLink, bullets, button, checkbox, confirm_button, details, dialog, each, select, shown,
        text, when,
    },
};

const ABOUT: &str = "Safe fixes never change what a record means. A recipe works only on files \
    with the columns that it was made for, and uses its own guideline. Your original files stay as \
    they are.";

const WITH_MATCHES: &str = "First take the likely matches, so that those columns are fixed too";

/// The menu of what to do. `None` stands for the safe fixes.
#[component]
fn Task(chosen: RwSignal<Option<RecipeFile>>) -> impl IntoView {
    let (asked, given, known) = (
        Client::get().recipes(),
        DeskMending::get().given,
        RwSignal::new(Vec::new()),
    );
    spawn_local(async move { drop(known.try_set(asked.await.unwrap_or_default())) });
    Effect::new(move || chosen.set(given.get()));
    let recipes = Memo::new(move |_| {
        given
            .get()
            .into_iter()
            .chain(known.get())
            .collect::<Vec<RecipeFile>>()
    });
    let place = move || {
        recipes
            .get()
            .iter()
            .position(|recipe| chosen.get().as_ref() == Some(recipe))
    };
    let place = Signal::derive(move || place().map(|place| place.to_string()).unwrap_or_default());
    let choose = move |place: String| {
        chosen.set(
            place
                .parse()
                .ok()
                .and_then(|at: usize| recipes.get_untracked().get(at).cloned()),
        )
    };
    let menu = move |recipes: Vec<RecipeFile>| {
        let options = recipes
            .iter()
            .enumerate()
            .map(|(at, recipe)| (at.to_string(), format!("Follow the recipe {}", recipe.name)));
        select(
            "What to do",
            [(String::new(), "Make the safe fixes".to_owned())]
                .into_iter()
                .chain(options)
                .collect(),
            place,
            choose,
        )
    };
    view! {
        <div class="row bottom">
            {when(move || Some(recipes.get()), menu)} <FileLink label="Use a recipe from a file" endings=".toml" />
        </div>
    }
}

#[component]
fn MendingForm() -> impl IntoView {
    let (desk, mending, recipe) = (
        Desk::get(),
        DeskMending::get(),
        RwSignal::new(None::<RecipeFile>),
    );
    let has_records = |file: &DeskFile| {
        file.verdict
            .as_ref()
            .is_some_and(|verdict| verdict.outlook.is_some())
    };
    let with_tick = |file: DeskFile| {
        (
            RwSignal::new(file.entry.standing != Standing::Accepted),
            file,
        )
    };
    let files = StoredValue::new(
        desk.files
            .get_untracked()
            .into_iter()
            .filter(has_records)
            .map(with_tick)
            .collect::<Vec<_>>(),
    );
    let ticked = move || {
        files
            .get_value()
            .into_iter()
            .filter(|(tick, _)| tick.get())
            .map(|(_, file)| file)
            .collect::<Vec<_>>()
    };
    let tick_all = move |on| files.get_value().iter().for_each(|(tick, _)| tick.set(on));
    let line = |(tick, file): (RwSignal<bool>, DeskFile)| {
        checkbox(file.entry.name, tick.into(), move |on| tick.set(on))
    };
    let with_matches = RwSignal::new(false);
    let answers = Memo::new(move |_| {
        recipe
            .get()
            .map(|recipe| recipe.answers)
            .filter(|answers| !answers.is_empty())
    });
    // Partners share a template's columns, but not their name or their rights.
    Effect::new(move || answers.get().iter().for_each(|_| tick_all(false)));
    let warning = |answers: Vec<String>| {
        view! {
            <div class="note warning">
                <strong>"This recipe fills in the answers below. Tick a file only if they are true \
                    of its records."</strong>
                {bullets("", answers)}
            </div>
        }
        .into_any()
    };
    let matches = move || {
        checkbox(WITH_MATCHES, with_matches.into(), move |on| {
            with_matches.set(on)
        })
    };
    let run = move || {
        let safe_fixes = Remedy::SafeFixes {
            with_likely_matches: with_matches.get_untracked(),
        };
        mending.run(
            untrack(ticked),
            recipe.get_untracked().map_or(safe_fixes, Remedy::Recipe),
        );
    };
    let label = Signal::derive(move || format!("Mend {}", count(ticked().len(), "file")));
    view! {
        {text("muted", ABOUT)}
        <Task chosen=recipe />
        {shown(move || recipe.with(Option::is_none), matches)}
        {when(move || answers.get(), warning)}
        <fieldset>
            <legend>"In these files"</legend>
            <div class="row spaced">
                {button("link", "Tick all", move || tick_all(true))} {button("link", "Tick none", move || tick_all(false))}
            </div>
            <div class="members wide">{each(files.get_value(), line)}</div>
        </fieldset>
        {confirm_button(label, Signal::derive(move || !ticked().is_empty()), run)}
    }
}

#[component]
pub fn Mending() -> impl IntoView {
    let mending = DeskMending::get();
    let outcome = move |(sentence, remarks): (String, Vec<String>)| {
        let remarks = (!remarks.is_empty()).then(|| {
            details(
                "why",
                count(remarks.len(), "remark"),
                bullets("", remarks.clone()),
            )
        });
        view! {
            <div class="note">
                {sentence}" "{button("link", "Dismiss", move || mending.outcome.set(None))}{remarks}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="notes" aria-live="polite">{when(move || mending.outcome.get(), outcome)}</div>
        {dialog("Mend several files", mending.is_asking, || view! { <MendingForm /> }.into_any())}
    }
}
