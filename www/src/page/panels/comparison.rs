//! The open file against an earlier one.

use hubcheck::work::{
    report::{Comparison, Entry, Problems},
    text::wording::{excerpt, number},
};
use hubcheck_www::messages::Download;
use leptos::prelude::*;

use crate::{
    platform::browser,
    state::{Comparing, Tasks},
    widgets::{DropZone, button, change, details, dialog, each, severity_badge, shown, text, when},
};

const MOST_LISTED: usize = 50;
const LONGEST_SHOWN: usize = 200;

fn section(heading: &str, total: usize, items: Vec<AnyView>, is_cut: bool) -> Option<AnyView> {
    let rest = is_cut.then(|| text("muted", "Download the comparison to see them all."));
    let list = view! {
        <ul class="compared">{items}</ul>
        {rest}
    };
    (total > 0).then(|| {
        details(
            "folded",
            format!("{heading}: {}", number(total)),
            list.into_any(),
        )
    })
}

fn records(heading: &str, entries: &[Entry]) -> Option<AnyView> {
    let item = |entry: &Entry| {
        let changes = each(&entry.changes, |cell| {
            change(
                Some(cell.field.clone()),
                [&cell.before, &cell.after].map(|text| excerpt(text, LONGEST_SHOWN)),
            )
        });
        let changes = (!changes.is_empty()).then(|| view! { <ul class="samples">{changes}</ul> });
        view! { <li>{entry.describe()}{changes}</li> }.into_any()
    };
    section(
        heading,
        entries.len(),
        each(entries.iter().take(MOST_LISTED), item),
        entries.len() > MOST_LISTED,
    )
}

fn problems(heading: &str, groups: &[Problems]) -> Option<AnyView> {
    let item = |group: &Problems| {
        view! { <li>{severity_badge(group.severity)}" "{group.describe()}</li> }.into_any()
    };
    section(heading, Problems::total(groups), each(groups, item), false)
}

fn outcome(comparison: Comparison, table: Download) -> AnyView {
    let (tasks, note) = (Tasks::get(), comparison.note.clone());
    view! {
        {text("muted", format!("Since {}. {}", comparison.earlier, comparison.method()))}
        <h3>{comparison.records_in_words()}</h3>
        <div>
            {records("Added", &comparison.added)}
            {records("Removed, by their rows in the earlier file", &comparison.removed)}
            {records("Changed", &comparison.changed)}
        </div>
        <h3>{comparison.problems_in_words()}</h3>
        <div>
            {problems("Mended", &comparison.mended)} {problems("Remaining", &comparison.remaining)}
            {problems("New", &comparison.new)}
        </div>
        <div class="dialog-foot">
            <div class="row">
                {button("primary", "Copy a note for the partner", move || tasks.copy(note.clone(), "the note"))}
                {button("", "Download the comparison", move || browser::save_file(&table.name, &table.data.0))}
                <span class="muted" aria-live="polite">
                    {move || tasks.done.get().filter(|done| done.starts_with("Copied"))}
                </span>
            </div>
        </div>
    }
    .into_any()
}

#[component]
fn Invitation(cause: Option<String>) -> impl IntoView {
    let tasks = Tasks::get();
    view! {
        <DropZone
            invitation="Drop the earlier file here, or choose it"
            formats="You will see what has changed, and which problems were mended."
            multiple=true
        />
        <div class="dialog-foot" aria-live="polite">
            {when(move || cause.clone().or_else(|| tasks.error.get()), |cause| text("note error", cause))}
            {shown(move || tasks.busy.get() > 0, || view! { <progress aria-label="Comparing"></progress> }.into_any())}
        </div>
    }
}

#[component]
pub fn ComparisonDialog() -> impl IntoView {
    let comparing = Comparing::get();
    let content = |compared| match compared {
        Some(Ok((comparison, table))) => outcome(comparison, table),
        failed => view! { <Invitation cause=failed.and_then(Result::err) /> }.into_any(),
    };
    dialog("What has changed", comparing.is_on, move || {
        when(move || Some(comparing.outcome.get()), content)
    })
}
