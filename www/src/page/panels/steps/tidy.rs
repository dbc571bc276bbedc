//! Tidy up: the safe fixes in groups, each with a tick, before and after they are made.

use hubcheck::work::{
    edit::{Action, Instruction, Stage},
    text::wording::{count, number},
    view::SafeGroup,
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::frame::StepFrame;
use crate::{
    state::{Current, Steps},
    widgets::{change, checkbox, each, text, when},
};

const ABOUT: &str =
    "These changes cannot alter what a record means. Untick any that you do not want.";

/// For the groups whose tick the user has changed: what does otherwise.
type Flipped = RwSignal<Vec<Instruction>>;

fn is_ticked(group: &SafeGroup, flipped: &[Instruction]) -> bool {
    group.is_refused
        == group
            .otherwise
            .as_ref()
            .is_some_and(|otherwise| flipped.contains(otherwise))
}

#[component]
fn FixGroup(group: SafeGroup, flipped: Flipped) -> impl IntoView {
    let label = format!("{} ({})", group.headline, number(group.count));
    let samples = each(group.samples.clone(), |texts| change(None, texts));
    let heading = match group.otherwise.clone() {
        None => view! { <strong>{label}</strong> }.into_any(),
        Some(otherwise) => {
            let is_refused = group.is_refused;
            let flip = move |is_on: bool| {
                flipped.update(|all| {
                    if is_on == is_refused {
                        all.push(otherwise.clone())
                    } else {
                        all.retain(|it| *it != otherwise)
                    }
                });
            };
            checkbox(
                label,
                Signal::derive(move || flipped.with(|flipped| is_ticked(&group, flipped))),
                flip,
            )
        }
    };
    view! { <li>{heading}<ul class="samples">{samples}</ul></li> }
}

fn label_of(groups: &[SafeGroup], flipped: &[Instruction]) -> Option<String> {
    let total = |is_made: bool| -> usize {
        groups
            .iter()
            .filter(|it| it.is_made == is_made && is_ticked(it, flipped) != is_made)
            .map(|it| it.count)
            .sum()
    };
    match (total(false), total(true)) {
        (0, 0) => None,
        (fixes, 0) => Some(format!("Apply {}", count(fixes, "fix"))),
        (0, back) => Some(format!("Put back {}", count(back, "cell"))),
        (fixes, back) => Some(format!(
            "Apply {} and put back {}",
            count(fixes, "fix"),
            count(back, "cell")
        )),
    }
}

fn actions(groups: &[SafeGroup], flipped: &[Instruction]) -> Vec<Action> {
    let listed = flipped.iter().filter(|it| {
        groups
            .iter()
            .any(|group| group.otherwise.as_ref() == Some(it))
    });
    // Making all that are not refused also makes the fixes that one fix uncovers.
    listed
        .cloned()
        .map(Action::Follow)
        .chain([Action::FixSafely(None)])
        .collect()
}

#[component]
pub fn TidyStep() -> impl IntoView {
    let (steps, answer) = (
        Steps::get(),
        Current::get().watch(|client| Box::pin(client.safe_groups())),
    );
    let (groups, flipped) = (
        Memo::new(move |_| answer.get()),
        steps.kept(Stage::Tidy, "flipped", Vec::new()),
    );
    let list = move |groups: Vec<SafeGroup>| {
        view! { <ul class="safe-groups">{each(groups, |group| view! { <FixGroup group flipped /> }.into_any())}</ul> }
    };
    let lists = move |groups: Vec<SafeGroup>| {
        let nothing = groups
            .is_empty()
            .then(|| text("empty", "There is nothing to tidy."));
        let (made, waiting): (Vec<_>, Vec<_>) = groups.into_iter().partition(|group| group.is_made);
        view! {
            {nothing}
            {(!waiting.is_empty())
                .then(|| {
                    view! {
                        {text("muted", ABOUT)}
                        {list(waiting)}
                    }
                })}
            {(!made.is_empty())
                .then(|| {
                    view! {
                        <h2>"Already tidied"</h2>
                        {text("muted", "Untick a field to put its cells back as they were.")}
                        {list(made)}
                    }
                })}
        }
        .into_any()
    };
    let label = Signal::derive(move || {
        Some(label_of(&groups.get()?, &flipped.get()).unwrap_or("Continue".to_owned()))
    });
    let press = Callback::new(move |()| {
        let (groups, flipped) = (
            groups.get_untracked().unwrap_or_default(),
            flipped.get_untracked(),
        );
        steps.settle(
            Stage::Tidy,
            label_of(&groups, &flipped).unwrap_or("Leave it untidied".to_owned()),
            actions(&groups, &flipped),
        );
    });
    view! {
        <StepFrame stage=Stage::Tidy label press>
            {when(move || groups.get(), lists)}
        </StepFrame>
    }
}
