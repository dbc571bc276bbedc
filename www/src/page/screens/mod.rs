//! The screens. All but the first are fetched when the user first turns to one.

mod about;
mod desk;
mod guidelines;
mod hub_site;
mod loading;
mod result;
mod start;
mod step;

use about::AboutScreen;
use desk::DeskScreen;
use guidelines::GuidelinesScreen;
use hub_site::HubSiteScreen;
use hubcheck_www::MissingPart;
use leptos::{prelude::*, task::spawn_local};
use loading::LoadingScreen;
use result::ResultScreen;
use start::StartScreen;
use step::StepScreen;
use wasm_split_helpers::wasm_split;

use crate::{
    panels::which_hub::WhichHub,
    platform::Client,
    state::{Current, Keeping, Navigation, Opening, Screen, Tasks},
    widgets::when,
};

/// A screen, with what makes it be drawn afresh.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Shown {
    screen: Screen,
    opening: u32,
    /// A file's screens give way to this question until it is answered.
    needs_hub: bool,
}

type Draw = fn(Shown) -> AnyView;

#[wasm_split(screens, fallible)]
fn all_screens() -> Result<Draw, MissingPart> {
    Ok(|shown| match shown.screen {
        _ if shown.needs_hub => view! { <WhichHub /> }.into_any(),
        Screen::Start => view! { <StartScreen /> }.into_any(),
        Screen::Result => view! { <ResultScreen /> }.into_any(),
        Screen::Step(stage) => view! { <StepScreen stage /> }.into_any(),
        Screen::Desk => view! { <DeskScreen /> }.into_any(),
        Screen::Guidelines => view! { <GuidelinesScreen /> }.into_any(),
        Screen::HubSite => view! { <HubSiteScreen /> }.into_any(),
        Screen::About => view! { <AboutScreen /> }.into_any(),
    })
}

/// Fetches the other screens once they are needed. A failure takes a user who is waiting back to
/// the start.
fn fetched_screens() -> RwSignal<Option<Draw>> {
    let (client, tasks, navigation, keeping) = (
        Client::get(),
        Tasks::get(),
        Navigation::get(),
        Keeping::get(),
    );
    let fetched = RwSignal::new(None);
    let fetch = move || async move {
        match all_screens().await {
            Ok(draw) => {
                fetched.set(Some(draw));
                keeping.screens_have_come();
                client.fetch_for_work().await;
            }
            Err(_) if navigation.screen.get_untracked() == Screen::Start => {}
            Err(missing) => {
                navigation.screen.set(Screen::Start);
                tasks.error.set(Some(missing.into()));
            }
        }
    };
    Effect::new(move || {
        if navigation.needs_screens.get() && fetched.with_untracked(Option::is_none) {
            spawn_local(fetch());
        }
    });
    fetched
}

#[component]
pub fn ScreenInView() -> impl IntoView {
    let (navigation, current, opening, fetched) = (
        Navigation::get(),
        Current::get(),
        Opening::get(),
        fetched_screens(),
    );
    // `None` while the screen is on its way: what the user began on the start screen then would be
    // lost when it came.
    let shown = Memo::new(move |_| match navigation.screen.get() {
        screen if screen != Screen::Start && fetched.with(Option::is_none) => None,
        screen if screen.is_of_file() => Some(Shown {
            screen,
            opening: current.openings.get(),
            needs_hub: opening.needs_hub.get(),
        }),
        screen => Some(Shown {
            screen,
            opening: 0,
            needs_hub: false,
        }),
    });
    when(
        move || Some(shown.get()),
        move |shown| match (shown, fetched.get()) {
            (Some(shown), Some(draw)) => draw(shown),
            (Some(_), None) => view! { <StartScreen /> }.into_any(),
            (None, _) => view! { <LoadingScreen /> }.into_any(),
        },
    )
}
