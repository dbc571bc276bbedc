//! Is this right? Every guess with its own tick, and the selected one's record beside the list.

mod detail;
mod list;
mod state;

use detail::GuessDetail;
use hubcheck::work::{
    edit::Stage,
    text::wording::{count, number},
    view::GuessTotals,
};
use leptos::prelude::*;
use list::GuessList;
use state::Review;

use super::frame::StepFrame;
use crate::{
    state::Steps,
    widgets::{shown, text},
};

const ABOUT: &str = "Only ticked guesses go into your sheet. Hubcheck remembers the ones that you \
    untick. Ideas are often wrong, so they start unticked.";
const KEYS: &str = "Up and Down move, Space ticks, Enter changes a guess, and Left and Right go from group to group.";

fn label_of(
    GuessTotals {
        to_take, to_refuse, ..
    }: GuessTotals,
) -> Option<String> {
    match (to_take, to_refuse) {
        (0, 0) => None,
        (0, _) => Some(format!("Refuse {}", count(to_refuse, "guess"))),
        (_, 0) => Some(format!("Take {}", count(to_take, "guess"))),
        _ => Some(format!(
            "Take {} and refuse {}",
            count(to_take, "guess"),
            number(to_refuse)
        )),
    }
}

#[component]
pub fn GuessesStep() -> impl IntoView {
    let (steps, review) = (Steps::get(), Review::new());
    let totals = Memo::new(move |_| {
        review
            .page
            .with(|page| page.as_ref().map(|page| page.totals))
    });
    let label = Signal::derive(move || {
        totals
            .get()
            .map(|totals| label_of(totals).unwrap_or("Continue".to_owned()))
    });
    let press = Callback::new(move |()| {
        let label = totals
            .get_untracked()
            .and_then(label_of)
            .unwrap_or("Leave the guesses as they are".to_owned());
        steps.settle_guesses(label, review.ticks.get_untracked());
    });
    let content = move || {
        view! {
            {text("muted", ABOUT)}
            <div class="review">
                <GuessList review />
                <GuessDetail review />
            </div>
            <p class="muted keys" id="guess-keys">
                {KEYS}
            </p>
        }
        .into_any()
    };
    view! {
        <StepFrame stage=Stage::Guesses label press>
            {shown(move || totals.get().is_some_and(|totals| totals.guesses > 0), content)}
            {shown(
                move || totals.get().is_some_and(|totals| totals.guesses == 0),
                || text("empty", "Hubcheck has no guesses about this file."),
            )}
        </StepFrame>
    }
}
