//! Which screen is in view. All but the start screen are fetched when the user first turns to one.

use hubcheck_www::MissingPart;
use leptos::{prelude::*, task::spawn_local};
use wasm_split_helpers::wasm_split;

use crate::{
    about,
    app::{App, Screen},
    desk, guidelines, result, start,
    widgets::when,
};

pub type Draw = fn(App, Screen) -> AnyView;

#[wasm_split(screens, fallible)]
fn all_screens() -> Result<Draw, MissingPart> {
    Ok(|app, screen| match screen {
        Screen::Start => start::screen(app),
        Screen::Result => result::screen(app),
        Screen::Desk => desk::screen(app),
        Screen::Guidelines => guidelines::screen(app),
        Screen::About => about::screen(app),
    })
}

/// Starts fetching the screens, unless they are here. A failure takes a user who is waiting back to the start.
pub fn fetch(app: App) {
    if app.screens.with_untracked(Option::is_some) {
        return;
    }
    spawn_local(async move {
        match all_screens().await {
            Ok(draw) => app.screens.set(Some(draw)),
            Err(_) if app.screen.get_untracked() == Screen::Start => {}
            Err(missing) => {
                app.screen.set(Screen::Start);
                app.error.set(Some(missing.into()));
            }
        }
    });
}

pub fn current(app: App) -> AnyView {
    // `None` while the screen is on its way: what the user began on the start screen then would be lost when it came.
    // Another file gets a fresh screen.
    let screen = Memo::new(move |_| match app.screen.get() {
        Screen::Start => Some((Screen::Start, None)),
        _ if app.screens.with(Option::is_none) => None,
        Screen::Result => Some(app.work.get().map_or((Screen::Start, None), |work| (Screen::Result, Some(work)))),
        screen => Some((screen, None)),
    });
    when(
        move || Some(screen.get()),
        move |screen| match (screen, app.screens.get()) {
            (Some((screen, _)), Some(draw)) => draw(app, screen),
            (Some(_), None) => start::screen(app),
            (None, _) => view! { <p class="loading">"Loading…"</p> }.into_any(),
        },
    )
}
