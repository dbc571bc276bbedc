//! The rights chooser: from what a partner knows to a statement, for all records or for groups of
//! them.

use hubcheck::work::{
    edit::{Scope, Stage},
    text::wording::count,
    view::{Question, RightsChoice, RightsGroup},
};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::questions::{Asked, answer, kept_answer};
use crate::{
    state::{Current, Steps},
    widgets::{button, each, live, select, text, toggle, when},
};

const CAUTION: &str = "This is not legal advice. What a record already says about its rights is \
    kept. If that contradicts your answer, the record is left for you to decide.";

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
enum Grouping {
    All,
    ByWords,
    ByDate,
}

impl Grouping {
    fn of(group: &RightsGroup) -> Self {
        match group.scope {
            None => Self::All,
            Some(Scope::Saying(_) | Scope::Owned) => Self::ByWords,
            Some(_) => Self::ByDate,
        }
    }
}

/// `chosen` is the statement's address, or empty.
pub(super) fn statement_select(
    label: String,
    statements: Vec<RightsChoice>,
    chosen: RwSignal<String>,
) -> AnyView {
    let options = statements
        .iter()
        .map(|choice| (choice.uri.clone(), choice.words.clone()));
    let options = [(String::new(), "Choose what you know".to_owned())]
        .into_iter()
        .chain(options)
        .collect();
    let statement = move || {
        statements
            .iter()
            .find(|choice| choice.uri == chosen.get())
            .cloned()
    };
    let outcome = |choice: RightsChoice| {
        view! { <p class="help">"The statement: "<strong>{choice.name}</strong>" "<samp>{choice.uri}</samp></p> }
            .into_any()
    };
    view! {
        {select(label, options, chosen.into(), move |uri| chosen.set(uri))}
        {when(statement, outcome)}
    }
    .into_any()
}

fn group_form(
    group: RightsGroup,
    statements: Vec<RightsChoice>,
    chosen: RwSignal<String>,
) -> AnyView {
    let hinted = statements
        .iter()
        .find(|choice| group.hint.as_ref() == Some(&choice.kind))
        .cloned();
    let hint = move |hint: RightsChoice| {
        button(
            "link",
            format!("Their words point to {}", hint.name),
            move || chosen.set(hint.uri.clone()),
        )
    };
    let named = group
        .named
        .map(|named| format!(": {named}"))
        .unwrap_or_default();
    let label = format!(
        "The {} {}{named}",
        count(group.records, "record"),
        group.words
    );
    view! {
        <div>
            {statement_select(label, statements, chosen)}
            {when(move || hinted.clone().filter(|_| chosen.get().is_empty()), hint)}
        </div>
    }
    .into_any()
}

pub(super) fn chooser(
    Question {
        field,
        groups,
        statements,
        ..
    }: Question,
) -> Asked {
    let (name, first) = (
        Current::get().field_name(field),
        groups.first().map_or(Grouping::All, Grouping::of),
    );
    // The groups change as they are answered, so a choice among other groups is not taken up.
    let grouping = Steps::get().kept(
        Stage::Collection,
        &format!("grouping/{}/{}", field.0, groups.len()),
        first,
    );
    let with_answer = |group: RightsGroup| {
        (
            kept_answer(field, group.scope.as_ref(), String::new()),
            group,
        )
    };
    let groups: Vec<(RwSignal<String>, RightsGroup)> =
        groups.into_iter().map(with_answer).collect();
    let mut groupings = vec![
        (Grouping::All, "One answer for all"),
        (Grouping::ByWords, "By what they say"),
        (Grouping::ByDate, "By date"),
    ];
    groupings.retain(|(kind, _)| groups.iter().any(|(_, group)| Grouping::of(group) == *kind));
    let groups = StoredValue::new(groups);
    let in_view = move || {
        groups
            .get_value()
            .into_iter()
            .filter(move |(_, group)| Grouping::of(group) == grouping.get())
    };
    let chip = |(kind, words): (Grouping, &'static str)| {
        toggle(
            Signal::stored(words.to_owned()),
            Signal::derive(move || grouping.get() == kind),
            move || grouping.set(kind),
        )
    };
    let chips = (groupings.len() > 1).then(|| {
        view! {
            <div class="row" role="group" aria-label="Which records the answer is for">
                {each(groupings, chip)}
            </div>
        }
    });
    let forms = move || {
        each(in_view(), |(chosen, group)| {
            untrack(|| group_form(group, statements.clone(), chosen))
        })
        .into_any()
    };
    let form = view! {
        <div>
            <h2>{name.clone()}</h2>
            {chips}
            {live(forms)}
        </div>
        {text("help", CAUTION)}
    };
    let answers = move || {
        in_view()
            .filter_map(|(chosen, group)| answer(&name, &group.scope, chosen.get()))
            .collect()
    };
    (form.into_any(), Signal::derive(answers))
}
