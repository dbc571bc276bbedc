//! The work that this browser keeps, for the first screen.

use hubcheck::work::text::wording::count;
use hubcheck_www::messages::SavedWork;
use leptos::prelude::*;

use crate::{
    state::{Hub, Keeping, Opening, Recovery, Tasks, Typing, saved_source},
    widgets::{button, details, each, last_touched, text, when},
};

const MOST_UNFOLDED: usize = 2;
const MAY_BE_ERASED: &str = "A browser may erase saved work: Safari does after seven days without \
    a visit. To be safe, open your work and choose “Keep a copy” under “More”.";

#[derive(Clone, PartialEq)]
struct Entry {
    work: SavedWork,
    /// Whether only this page has it.
    is_at_risk: bool,
    /// Where other work has the same name: `newest of 2`.
    version: Option<String>,
}

/// Newest first, but work that has been touched before files that were only looked at.
fn entries(at_risk: Vec<SavedWork>, mut stored: Vec<SavedWork>, typed_in: &[String]) -> Vec<Entry> {
    stored.retain(|work| at_risk.iter().all(|newer| newer.id != work.id));
    let is_touched = |work: &SavedWork| work.steps > 0 || typed_in.contains(&work.id);
    stored.sort_by_key(|work| !is_touched(work));
    let all: Vec<&SavedWork> = at_risk.iter().chain(&stored).collect();
    let entry = |(place, work): (usize, &&SavedWork)| {
        let namesakes = |among: &[&SavedWork]| {
            among
                .iter()
                .filter(|other| other.name == work.name && is_touched(other) == is_touched(work))
                .count()
        };
        let version = match (namesakes(&all[..place]), namesakes(&all)) {
            (_, 1) => None,
            (0, total) => Some(format!("newest of {total}")),
            (newer, total) => Some(format!("version {} of {total}", total - newer)),
        };
        Entry {
            work: (*work).clone(),
            is_at_risk: place < at_risk.len(),
            version,
        }
    };
    all.iter().enumerate().map(entry).collect()
}

fn item(
    Entry {
        work,
        is_at_risk,
        version,
    }: Entry,
) -> AnyView {
    let (tasks, opening, recovery) = (Tasks::get(), Opening::get(), Recovery::get());
    let whom = Hub::get()
        .name_of(&work.profile)
        .map(|name| format!(" for {name}"))
        .unwrap_or_default();
    let typed = Typing::get()
        .typed_in()
        .contains(&work.id)
        .then_some(" · with what you were typing");
    let (id, has_changes) = (StoredValue::new(work.id.clone()), work.steps > 0);
    view! {
        <li>
            <div>
                <span>
                    <strong>{work.name.clone()}</strong>
                    " "
                    {version.map(|words| view! { <span class="place">{words}</span> })}
                </span>
                <span class="muted">{work.verdict.clone()}{whom}</span>
                <span class="muted">{last_touched(&work)}{typed}</span>
                {is_at_risk.then(|| text("note warning", "Not saved: download it before you leave this page."))}
            </div>
            {button("", "Continue", move || tasks.run(opening.open(saved_source(id.get_value()), None)))}
            {button("quiet", "Forget this file", move || recovery.forget(id.get_value(), has_changes))}
        </li>
    }
    .into_any()
}

#[component]
pub fn SavedWorkList() -> impl IntoView {
    let (hub, keeping, typing) = (Hub::get(), Keeping::get(), Typing::get());
    let all = Memo::new(move |_| {
        entries(
            keeping.backups.at_risk(),
            hub.site.with(|site| site.saved.clone()),
            &typing.typed_in(),
        )
    });
    let section = |mut first: Vec<Entry>| {
        let has_changes = first.iter().any(|entry| entry.work.steps > 0);
        let unfolded = first
            .iter()
            .filter(|entry| entry.is_at_risk)
            .count()
            .max(MOST_UNFOLDED)
            .min(first.len());
        let rest = Some(first.split_off(unfolded)).filter(|rest| !rest.is_empty());
        view! {
            <section class="saved card">
                <h2>"Pick up where you left off"</h2>
                <ul>{each(first, item)}</ul>
                {rest
                    .map(|rest| details(
                        "folded",
                        count(rest.len(), "more file"),
                        view! { <ul>{each(rest, item)}</ul> }.into_any(),
                    ))}
                {has_changes.then(|| text("muted", MAY_BE_ERASED))}
            </section>
        }
        .into_any()
    };
    when(
        move || Some(all.get()).filter(|all| !all.is_empty()),
        section,
    )
}
