//! A finding with its fixes, wherever it is shown.

use hubcheck::{
    Severity,
    edit::Action,
    profile::FieldId,
    rules,
    sheet::RowNumber,
    view::{FileProblem, Offer, Remark},
    wording::count,
};
use leptos::prelude::*;

use crate::{
    app::{App, Tab},
    widgets::{button, details, each, severity_badge, text, when},
};

pub fn why(rule: &str) -> AnyView {
    let Some(rule) = rules::find(rule) else { return ().into_any() };
    details(
        "why",
        "Why?",
        view! { <p>{rule.why}" "<span class="muted">"For example: "{rule.example}</span></p> }.into_any(),
    )
}

pub fn field_help(app: App, field: FieldId) -> AnyView {
    app.profile.with_untracked(|profile| {
        let Some(field) = profile.fields.get(usize::from(field.0)) else { return ().into_any() };
        let examples =
            each(field.examples.iter().take(3), |example| view! { <samp>{example.clone()}</samp> }.into_any());
        view! {
            <p class="help">
                <strong>{profile.obligation_in_words(field)}". "</strong>
                {field.help.clone()}
                " "
                {examples}
            </p>
        }
        .into_any()
    })
}

/// The fixes as buttons, for one row or for every cell of the column that has the value.
pub fn offers(app: App, remark: &Remark, row: Option<RowNumber>) -> Vec<AnyView> {
    let offer = |offer: &Offer| {
        let action = Action::Replace {
            group: remark.group.clone(),
            value: Some(remark.value.clone()),
            row,
            with: offer.with.clone(),
        };
        let (class, title) =
            if offer.safe { ("fix safe", "A safe fix") } else { ("fix", "A suggestion: check that it is right") };
        view! {
            <button type="button" class=class title=title on:click=move |_| app.act(action.clone())>
                {offer.label.clone()}
            </button>
        }
        .into_any()
    };
    each(&remark.offers, offer)
}

pub fn accept(app: App, remark: &Remark) -> Option<AnyView> {
    let action = Action::Accept { group: remark.group.clone(), value: remark.value.clone() };
    (remark.severity != Severity::Error && remark.group.column.is_some())
        .then(|| button("link", "It’s intended", move || app.act(action.clone())))
}

pub fn remark(app: App, remark: Remark) -> AnyView {
    let place =
        remark.group.column.map(|column| view! { <span class="place">{format!("{column}{}", remark.row)}</span> });
    let delete = (remark.group.column.is_none() && remark.group.field.is_none())
        .then(|| button("fix", "Delete this row", move || app.act(Action::DeleteRow(remark.row))));
    let add = remark.group.field.filter(|_| remark.group.column.is_none());
    let add = add.map(|field| {
        button("fix", format!("Add {}", app.field_name(field)), move || {
            app.act(Action::Fill { field, text: String::new() })
        })
    });
    view! {
        <li class="remark">
            {severity_badge(remark.severity)} <div>
                <p>{place}{remark.message.clone()}</p>
                <div class="row">
                    {offers(app, &remark, Some(remark.row))}{delete}{add}{accept(app, &remark)}{why(&remark.group.rule)}
                </div>
            </div>
        </li>
    }
    .into_any()
}

pub fn list(app: App, remarks: Vec<Remark>) -> AnyView {
    if remarks.is_empty() {
        ().into_any()
    } else {
        view! { <ul class="remarks">{each(remarks, |one| remark(app, one))}</ul> }.into_any()
    }
}

/// What is wrong with the file as a whole. Notices, of which an export can have dozens, are folded away.
pub fn file_problems(app: App) -> AnyView {
    let item = move |problem: FileProblem| {
        let actions =
            each(problem.actions.clone(), |(label, action)| button("fix", label, move || app.act(action.clone())));
        let to_columns =
            (!problem.actions.is_empty()).then(|| button("link", "Match columns", move || app.tab.set(Tab::Columns)));
        view! {
            <li class="remark">
                {severity_badge(problem.severity)}
                <div>{text("", problem.message)}<div class="row">{actions}{to_columns}{why(&problem.rule)}</div></div>
            </li>
        }
        .into_any()
    };
    let all = Memo::new(move |_| app.about(|file| file.file_problems.clone()));
    when(
        move || Some(all.get()).filter(|all| !all.is_empty()),
        move |all| {
            let (folded, open): (Vec<_>, Vec<_>) =
                all.into_iter().partition(|one| one.severity == Severity::Notice && one.rule != "missing-list");
            let summary = format!("{} about the columns and the file", count(folded.len(), "notice"));
            let folded = (!folded.is_empty()).then(|| {
                details("folded", summary, view! { <ul class="remarks">{each(folded, item)}</ul> }.into_any())
            });
            let open = (!open.is_empty()).then(|| {
                view! {
                    <h2>"The whole file"</h2>
                    <ul class="remarks">{each(open, item)}</ul>
                }
            });
            view! { <div class="card whole-file">{open}{folded}</div> }.into_any()
        },
    )
}
