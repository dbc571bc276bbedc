//! The proposed matches, each with three of its values, and the rows that seem to be no records.

use hubcheck::work::{
    edit::Action,
    profile::FieldId,
    text::wording::count,
    view::{Proposal, Stage},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::nothing_to_do;
use crate::{
    state::{App, Tab},
    widgets::{button, confirm_button, each, remarks, select, text, when},
};

/// The proposed fields come first.
fn options(app: App, proposed: &[FieldId]) -> Vec<(String, String)> {
    let all = (0..app.profile.with_untracked(|profile| profile.fields.len()) as u16).map(FieldId);
    let option = |field: FieldId| (field.0.to_string(), app.field_name(field));
    let first = proposed.iter().copied().map(option).chain([(String::new(), "No field: leave it out".to_owned())]);
    first.chain(all.filter(|field| !proposed.contains(field)).map(option)).collect()
}

fn form(app: App, proposals: Vec<Proposal>) -> AnyView {
    let first = |proposal: &Proposal| (proposal.column, proposal.fields.first().copied());
    let matches = RwSignal::new(proposals.iter().map(first).collect::<Vec<_>>());
    let item = |(index, Proposal { column, name, fields, values }): (usize, Proposal)| {
        let current = Signal::stored(fields.first().map(|field| field.0.to_string()).unwrap_or_default());
        let choose = move |value: String| matches.update(|matches| matches[index].1 = value.parse().ok().map(FieldId));
        view! {
            <li>
                <div>
                    <strong><span class="place">{column.to_string()}</span>{name.clone()}</strong>
                    <p>{each(values, |value| view! { <samp>{value}</samp> }.into_any())}</p>
                </div>
                {select(format!("Field for column {column}, {name}"), true, options(app, &fields), current, choose)}
            </li>
        }
        .into_any()
    };
    let label = Signal::stored(format!("Accept {}", count(proposals.len(), "match")));
    let accept = move || {
        app.act(Action::MatchAll(matches.get_untracked()));
        app.dialog(Stage::Columns).set(false);
    };
    view! {
        {text("", "These columns look like fields of the guideline. Change any that is not right. No cell is altered.")}
        <ul class="proposals">{each(proposals.into_iter().enumerate(), item)}</ul>
        {confirm_button(label, Signal::stored(true), accept)}
    }
    .into_any()
}

pub fn content(app: App) -> AnyView {
    let answer = app.watch(move || Box::pin(app.client.proposals()));
    let proposals = Memo::new(move |_| answer.get());
    let about_rows = Memo::new(move |_| {
        app.about(|file| file.file_problems.iter().filter(|problem| problem.is_about_rows).cloned().collect::<Vec<_>>())
    });
    Effect::new(move |had_some: Option<bool>| {
        let has_some = about_rows.with(|problems| !problems.is_empty());
        if had_some == Some(true) && !has_some && proposals.get_untracked().is_none_or(|left| left.is_empty()) {
            app.dialog(Stage::Columns).set(false);
        }
        has_some
    });
    let to_columns = move || {
        app.dialog(Stage::Columns).set(false);
        app.tab.set(Tab::Columns);
    };
    let proposed = move |proposals: Vec<Proposal>| match proposals.is_empty() {
        false => form(app, proposals),
        true => view! {
            {about_rows.get().is_empty().then(|| nothing_to_do("matches to confirm"))}
            <p>{button("link", "See every column and its field", to_columns)}</p>
        }
        .into_any(),
    };
    view! {
        {when(
            move || Some(about_rows.get()).filter(|problems| !problems.is_empty()),
            move |problems| view! { <ul class="remarks">{each(problems, |problem| remarks::file_problem(app, problem))}</ul> }.into_any(),
        )}
        {when(move || proposals.get(), proposed)}
    }
    .into_any()
}
