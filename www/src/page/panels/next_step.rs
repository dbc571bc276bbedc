//! The one next step, as a sentence with a button.

use hubcheck::work::{edit::Stage, view::Way};
use hubcheck_www::{
    messages::{EarlierWork, RecipeFile},
    protocol::Ask,
};
use leptos::prelude::*;

use super::way::WayList;
use crate::{
    platform::Client,
    state::{Current, Navigation, Opening, Screen, Steps, Tasks, Typing, saved_source},
    widgets::{Menu, button, last_touched, when},
};

/// What the main button does.
#[derive(Clone, PartialEq)]
enum Next {
    /// The newest of so many versions.
    Continue(EarlierWork, usize),
    Recipe(RecipeFile),
    Step(Stage, String),
    MendByHand(String),
}

impl Next {
    fn by_way(way: &Way) -> Self {
        let (stage, sentence) = (
            way.next().stage,
            way.next().to_do.clone().unwrap_or_default(),
        );
        if stage == Stage::Rest && way.is_rest_by_hand {
            Self::MendByHand(sentence)
        } else {
            Self::Step(stage, sentence)
        }
    }

    fn sentence(self) -> String {
        match self {
            Self::Continue(EarlierWork { work, is_same_file }, _) => {
                let which = if is_same_file {
                    "this file"
                } else {
                    "another file of this name"
                };
                format!("You have saved work on {which}: {}.", last_touched(&work))
            }
            Self::Recipe(recipe) => {
                let whose = if recipe.is_sites {
                    "The hub has a recipe"
                } else {
                    "You have a recipe"
                };
                format!(
                    "{whose} for these columns, “{}”. It repeats the choices made for an earlier \
                     file.",
                    recipe.name
                )
            }
            Self::Step(_, sentence) | Self::MendByHand(sentence) => sentence,
        }
    }

    fn label(&self) -> &'static str {
        match self {
            Self::Continue(..) => "Continue that work",
            Self::Recipe(_) => "Follow the recipe",
            Self::Step(Stage::Columns, _) => "Look at your columns",
            Self::Step(Stage::Items, _) => "See what belongs together",
            Self::Step(Stage::Collection, _) => "Answer the questions",
            Self::Step(Stage::Tidy, _) => "Tidy up",
            Self::Step(Stage::Guesses, _) => "Look at the guesses",
            Self::Step(Stage::Rest, _) => "See what is left",
            Self::Step(Stage::HandIn, _) => "Hand it in",
            Self::MendByHand(_) => "Mend what is left",
        }
    }
}

/// What could spare the user the way. `typed_in` is `None` unless the file has just been handed
/// over.
async fn shortcuts(client: Client, typed_in: Option<Vec<String>>) -> Result<Option<Next>, String> {
    let earlier = match typed_in {
        Some(typed_in) => client.earlier_work(typed_in).await?,
        None => Vec::new(),
    };
    let continue_with = |newest| Next::Continue(newest, earlier.len());
    let same = earlier
        .iter()
        .find(|earlier| earlier.is_same_file)
        .cloned()
        .map(continue_with);
    let recipe = client.offered_recipe().await?.map(Next::Recipe);
    Ok(same
        .or(recipe)
        .or(earlier.first().cloned().map(continue_with)))
}

#[component]
pub fn NextStep() -> impl IntoView {
    let (current, typing, opening) = (Current::get(), Typing::get(), Opening::get());
    let (tasks, steps, navigation) = (Tasks::get(), Steps::get(), Navigation::get());
    let way = current.watch(|client| Box::pin(client.way()));
    let offered = current.watch(move |client| {
        let is_open_to_offers = !current.has_history() && !opening.has_declined.get();
        let typed_in = opening.is_fresh.get().then(|| typing.typed_in());
        Box::pin(async move {
            if is_open_to_offers {
                shortcuts(client, typed_in).await
            } else {
                Ok(None)
            }
        })
    });
    // Until both are known, the button could change under the pointer.
    let next = Memo::new(move |_| {
        offered
            .get()?
            .or_else(|| way.with(|way| way.as_ref().map(Next::by_way)))
    });
    let press = move |_| match next.get_untracked() {
        Some(Next::Continue(earlier, _)) => {
            tasks.run(opening.open_instead(saved_source(earlier.work.id), None, Screen::Result))
        }
        Some(Next::Recipe(recipe)) => tasks.run(opening.follow(recipe)),
        Some(Next::Step(stage, _)) => steps.open(stage),
        Some(Next::MendByHand(_)) => steps.mend_next(),
        None => {}
    };
    let decline = move |next: Next| match next {
        Next::Continue(_, versions) => {
            let see_all = (versions > 1).then(|| {
                button("link", format!("See all {versions} versions"), move || {
                    navigation.go(Screen::Start)
                })
            });
            view! {
                {button("link", "Start afresh", move || opening.is_fresh.set(false))}
                " "
                {see_all}
            }
            .into_any()
        }
        Next::Recipe(_) => button("link", "Not this time", move || {
            opening.has_declined.set(true)
        }),
        _ => ().into_any(),
    };
    let stage = Signal::derive(move || {
        way.with(|way| way.as_ref().map_or(Stage::Columns, |way| way.next().stage))
    });
    let place = Signal::derive(move || {
        let stages = way.with(|way| Way::stages(way.as_ref()));
        format!(
            "Step {} of {}",
            stages
                .iter()
                .filter(|earlier| **earlier <= stage.get())
                .count(),
            stages.len()
        )
    });
    // The button stays the same element from step to step, so that it keeps the keyboard's focus.
    view! {
        <div class="next-step" role="group" aria-label="Next step">
            <button type="button" class="primary" data-next-step on:click=press>
                {move || next.get().map_or("Working it out…", |next| next.label())}
            </button>
            <p>{move || next.get().map(Next::sentence)}" "{when(move || next.get(), decline)}</p>
            <Menu label=place>
                <WayList way=way.into() marked=stage />
            </Menu>
        </div>
    }
}
