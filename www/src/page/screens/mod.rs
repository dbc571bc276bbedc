//! The screens. All but the first are fetched when the user first turns to one.

mod about;
mod desk;
mod guidelines;
mod result;
mod start;

use hubcheck_www::MissingPart;
use leptos::{prelude::*, task::spawn_local};
use wasm_split_helpers::wasm_split;

use crate::{
    state::{App, Screen},
    widgets::when,
};

type Draw = fn(App, Screen) -> AnyView;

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

/// A failure takes a user who is waiting back to the start.
async fn fetch(app: App, fetched: RwSignal<Option<Draw>>) {
    match all_screens().await {
        Ok(draw) => {
            fetched.set(Some(draw));
            app.screens_have_come();
            app.client.fetch_for_work().await;
        }
        Err(_) if app.screen.get_untracked() == Screen::Start => {}
        Err(missing) => {
            app.screen.set(Screen::Start);
            app.error.set(Some(missing.into()));
        }
    }
}

/// The screen in view.
pub fn current(app: App) -> AnyView {
    let fetched = RwSignal::new(None::<Draw>);
    Effect::new(move || {
        if app.needs_screens.get() && fetched.with_untracked(Option::is_none) {
            spawn_local(fetch(app, fetched));
        }
    });
    // `None` while the screen is on its way: what the user began on the start screen then would be lost when it came.
    let screen = Memo::new(move |_| match app.screen.get() {
        Screen::Start => Some((Screen::Start, 0)),
        _ if fetched.with(Option::is_none) => None,
        Screen::Result => Some((Screen::Result, app.files_opened.get())),
        screen => Some((screen, 0)),
    });
    when(
        move || Some(screen.get()),
        move |screen| match (screen, fetched.get()) {
            (Some((screen, _)), Some(draw)) => draw(app, screen),
            (Some(_), None) => start::screen(app),
            (None, _) => view! { <p class="loading">"Loading…"</p> }.into_any(),
        },
    )
}
