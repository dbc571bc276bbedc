//! The suggestions for empty and faulty cells, a group at a time.

use hubcheck::work::{
    edit::{Action, Instruction},
    text::wording::{count, number},
    view::{Example, Stage, Suggested},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::nothing_to_do;
use crate::{
    state::App,
    widgets::{button, change, confirm_button, each, text, when},
};

fn group(app: App, Suggested { instruction, headline, reason, count: total, examples }: Suggested) -> AnyView {
    let example = |Example { row, before, after }| change(Some(format!("Row {row}")), [before, after]);
    let is_derived = matches!(instruction, Instruction::Derive { .. });
    view! {
        <li class:derived=is_derived>
            <div class="problem-head">
                <h3>{headline}</h3>
                {button("fix", format!("Accept {}", number(total)), move || app.act(Action::Follow(instruction.clone())))}
            </div>
            {text("muted", reason)}
            <ul class="samples">{each(examples, example)}</ul>
        </li>
    }
    .into_any()
}

fn groups(app: App, groups: Vec<Suggested>) -> AnyView {
    if groups.is_empty() {
        return nothing_to_do("suggestions");
    }
    let total = count(groups.iter().map(|group| group.count).sum(), "suggestion");
    let actions: Vec<Action> = groups.iter().map(|group| Action::Follow(group.instruction.clone())).collect();
    let (label, step) = (Signal::stored(format!("Accept all {total}")), format!("Take {total}"));
    let accept = move || {
        app.change(app.client.act_all(step.clone(), actions.clone()));
        app.dialog(Stage::Suggestions).set(false);
    };
    view! {
        {text("", "These are guesses, so look at the examples. Each press is one step to undo.")}
        <ul class="safe-groups">{each(groups, |one| group(app, one))}</ul>
        {confirm_button(label, Signal::stored(true), accept)}
    }
    .into_any()
}

pub fn content(app: App) -> AnyView {
    let suggestions = app.watch(move || Box::pin(app.client.suggestions()));
    Effect::new(move |had_some: Option<bool>| {
        let has_some = suggestions.with(|groups| groups.as_ref().is_some_and(|groups| !groups.is_empty()));
        if had_some == Some(true) && !has_some {
            app.dialog(Stage::Suggestions).set(false);
        }
        has_some
    });
    when(move || suggestions.get(), move |found| groups(app, found))
}
