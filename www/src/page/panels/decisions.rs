//! Every decision about the open file, and taking one back.

use hubcheck::work::{edit::Action, text::wording::count, view::Decided};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::{Current, Editing},
    widgets::{button, dialog, each, text, when},
};

const MOST_LISTED: usize = 300;
const ABOUT: &str = "The newest decision is first. Taking one back leaves your later work as it \
    is. To change where a column goes, open “Your columns”.";

#[component]
fn DecisionList() -> impl IntoView {
    let (editing, decided) = (
        Editing::get(),
        Current::get().watch(|client| Box::pin(client.decided())),
    );
    let item = move |Decided {
                         place,
                         words,
                         can_take_back,
                     }| {
        let take_back = can_take_back.then(|| {
            button("link", "Take back", move || {
                editing.act(Action::TakeBack(place))
            })
        });
        view! {
            <li data-problem=can_take_back>
                <span>{words}</span>
                {take_back}
            </li>
        }
        .into_any()
    };
    let list = move |decided: Vec<Decided>| {
        let unlisted = decided.len().saturating_sub(MOST_LISTED);
        view! {
            {text(
                "muted",
                if decided.is_empty() { "You have not decided anything about this file yet." } else { ABOUT },
            )}
            <ul class="lines">{each(decided.into_iter().take(MOST_LISTED), item)}</ul>
            {(unlisted > 0)
                .then(|| text("muted", format!("Not listed here, but kept in the recipe: {}.",
                    count(unlisted, "earlier decision"))))}
        }
        .into_any()
    };
    view! {
        <div class="stack" data-problems>
            {when(move || decided.get(), list)}
        </div>
    }
}

#[component]
pub fn DecisionsDialog(open: RwSignal<bool>) -> impl IntoView {
    dialog("Your decisions", open, || {
        view! { <DecisionList /> }.into_any()
    })
}
