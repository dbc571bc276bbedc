//! The site's name and the way to each screen.

use leptos::prelude::*;

use crate::{
    state::{Current, Desk, Hub, Navigation, Screen, Tasks},
    widgets::{icon, live, shown, when},
};

#[component]
pub fn Header() -> impl IntoView {
    let (tasks, hub, file, navigation, desk) = (
        Tasks::get(),
        Hub::get(),
        Current::get(),
        Navigation::get(),
        Desk::get(),
    );
    // `js/first-screen.js` finds a button by its action, to repeat a press made while the page
    // loaded.
    let link = move |screen: Screen, action: &'static str, words: &'static str| {
        let go = move |_| {
            if screen == Screen::Desk {
                tasks.run(desk.add(Vec::new()))
            } else {
                navigation.go(screen)
            }
        };
        let current = move || (navigation.screen.get() == screen).then_some("page");
        view! {
            <button type="button" data-action=action aria-current=current on:click=go>
                {words}
            </button>
        }
        .into_any()
    };
    let site = Memo::new(move |_| hub.site.with(|site| (site.logo.clone(), site.name.clone())));
    Effect::new(move || {
        let screen = navigation.screen.get();
        let step = if let Screen::Step(stage) = screen {
            Some(stage.title().to_owned())
        } else {
            None
        };
        let name = screen
            .is_of_file()
            .then(|| file.about(|file| file.name.clone()));
        let parts = [step, name, site.get().1, Some("Hubcheck".to_owned())];
        document().set_title(&parts.into_iter().flatten().collect::<Vec<_>>().join(" – "));
    });
    view! {
        <header class="masthead">
            <div class="brand">
                {live(move || {
                    site.get().0.map_or_else(|| icon("mark"), |logo| view! { <img src=logo alt="" /> }.into_any())
                })} <strong>"Hubcheck"</strong>
                {when(move || site.get().1, |name| view! { <span class="hub">{name}</span> }.into_any())}
            </div>
            <nav aria-label="Site">
                {link(Screen::Start, "start", "Check a file")}
                {shown(move || desk.is_open(), move || link(Screen::Desk, "desk", "All files"))}
                {shown(
                    move || file.work.with(Option::is_some) && !navigation.screen.get().is_of_file(),
                    move || link(Screen::Result, "result", "Current file"),
                )} {link(Screen::Guidelines, "guidelines", "Guidelines")} {link(Screen::About, "about", "About")}
            </nav>
        </header>
    }
}
