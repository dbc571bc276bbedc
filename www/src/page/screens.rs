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

/// Starts fetching the screens, unless they are here. A failure leaves the user at the start.
pub fn fetch(app: App) {
    if app.screens.with_untracked(Option::is_some) {
        return;
    }
    spawn_local(async move {
        match all_screens().await {
            Ok(draw) => app.screens.set(Some(draw)),
            Err(missing) => {
                app.screen.set(Screen::Start);
                app.error.set(Some(missing.into()));
            }
        }
    });
}

pub fn current(app: App) -> AnyView {
    // Another file gets a fresh screen.
    let screen = Memo::new(move |_| match app.screen.get() {
        _ if app.screens.with(Option::is_none) => (Screen::Start, None),
        Screen::Result => app.work.get().map_or((Screen::Start, None), |work| (Screen::Result, Some(work))),
        screen => (screen, None),
    });
    when(
        move || Some(screen.get()),
        move |(screen, _)| app.screens.get().map_or_else(|| start::screen(app), |draw| draw(app, screen)),
    )
}
