//! A data dictionary's columns, each with some of its values and what it says about a field.

use hubcheck::work::{
    profile::{Dictionary, Field, Imported, Obligation, Role},
    text::wording::count,
};
use hubcheck_www::{messages::GuidelineDraft, protocol::Ask};
use leptos::{prelude::*, task::spawn_local};

use crate::{
    platform::{Client, browser::show_top},
    state::{ProfileDraft, Tasks},
    widgets::{button, choice, each, unseen},
};

const NO_NAMES: &str = "Say which column has the fields’ names. If this is a sheet of records, use “Check a file” instead.";

fn summary(Imported { profile, .. }: &Imported) -> String {
    let with = |has: fn(&Field) -> bool| profile.fields.iter().filter(|field| has(field)).count();
    format!(
        "{}: {} required, {} mapped to Dublin Core, {} with a term list.",
        count(profile.fields.len(), "field"),
        with(|field| field.obligation == Obligation::Required),
        with(|field| field.term().is_some()),
        with(|field| !field.lists.is_empty() || !field.terms.is_empty()),
    )
}

#[component]
fn ColumnLine(dictionary: RwSignal<Dictionary>, index: usize) -> impl IntoView {
    let (heading, values) =
        dictionary.with_untracked(|it| (it.headings[index].trim().to_owned(), it.values(index)));
    let heading = if heading.is_empty() {
        format!("Column {}", index + 1)
    } else {
        heading
    };
    let role = move || dictionary.with(|dictionary| dictionary.roles[index]);
    let options = [(None, "Leave it out")]
        .into_iter()
        .chain(Role::ALL.map(|(role, _, words)| (Some(role), words)));
    let choose = move |role| dictionary.update(|dictionary| dictionary.roles[index] = role);
    let menu = choice(
        unseen(format!("What {heading} says")),
        options,
        role,
        choose,
    );
    view! {
        <li>
            <div>
                <strong>{heading}</strong>
                <p class="muted column-values">{each(values, |value| view! { <samp>{value}</samp> }.into_any())}</p>
            </div>
            <div class:unplaced=move || role().is_none()>{menu}</div>
        </li>
    }
}

#[component]
pub fn DictionaryColumns(dictionary: Dictionary) -> impl IntoView {
    let (client, tasks, draft) = (Client::get(), Tasks::get(), ProfileDraft::get());
    let filled: Vec<usize> = (0..dictionary.headings.len())
        .filter(|index| !dictionary.values(*index).is_empty())
        .collect();
    let other_way = if dictionary.is_turned {
        "No, it has a row for each"
    } else {
        "No, it has a column for each"
    };
    let lead = match dictionary.is_turned {
        false => format!(
            "{} has a row for each field. Choose what each of its columns holds.",
            dictionary.file_name
        ),
        true => format!(
            "{} has a column for each field. Choose what each of its rows holds.",
            dictionary.file_name
        ),
    };
    let (dictionary, imported) = (
        RwSignal::new(dictionary),
        RwSignal::new(None::<Result<Imported, String>>),
    );
    Effect::new(move || {
        let now = dictionary.get();
        draft.keep(Some(&GuidelineDraft::at_columns(now.clone())));
        imported.set(None);
        spawn_local(async move {
            let answer = if now.has_names() {
                client.import_dictionary(now.clone()).await
            } else {
                Err(NO_NAMES.to_owned())
            };
            if dictionary.try_with_untracked(|latest| *latest == now) == Some(true) {
                imported.set(Some(answer));
            }
        });
    });
    let status = move || match imported.get() {
        None => "Working it out…".to_owned(),
        Some(answer) => answer.map_or_else(|cause| cause, |imported| summary(&imported)),
    };
    let turn = move || {
        let asked = client.turn_dictionary(dictionary.get_untracked());
        tasks.run(async move {
            asked
                .await
                .map(|turned| draft.open(Some(GuidelineDraft::at_columns(turned))))
        });
    };
    let go_on = move |_| {
        if let Some(Ok(Imported { profile, doubts })) = imported.get_untracked() {
            draft.open(Some(GuidelineDraft {
                profile,
                doubts,
                dictionary: Some(dictionary.get_untracked()),
                ..GuidelineDraft::default()
            }));
            show_top();
        }
    };
    view! {
        <h1>"Your dictionary’s columns"</h1>
        <p class="lead">{lead}" "{button("link", other_way, turn)}</p>
        <div class="with-side">
            <div class="card form-card">
                <ul class="column-lines">{each(filled, |index| view! { <ColumnLine dictionary index /> }.into_any())}</ul>
            </div>
            <div class="beside">
                <div class="card actions">
                    <p role="status">{status}</p>
                    <button
                        type="button"
                        class="primary"
                        disabled=move || !matches!(imported.get(), Some(Ok(_)))
                        on:click=go_on
                    >
                        "Make the guideline"
                    </button>
                    <p>{button("link", "Discard", move || draft.open(None))}</p>
                </div>
            </div>
        </div>
    }
}
