//! The site's name and the way to each screen.

use leptos::prelude::*;

use crate::{
    state::{App, Screen},
    widgets::{icon, live, shown, when},
};

pub fn header(app: App) -> AnyView {
    let link = move |screen: Screen, words: &'static str| {
        let go = move |_| if screen == Screen::Desk { app.run(app.desk.add(app, Vec::new())) } else { app.go(screen) };
        let current = move || (app.screen.get() == screen).then_some("page");
        view! {
            <button type="button" aria-current=current on:click=go>
                {words}
            </button>
        }
        .into_any()
    };
    let site = Memo::new(move |_| app.site.with(|site| (site.logo.clone(), site.name.clone())));
    Effect::new(move || {
        let file = (app.screen.get() == Screen::Result).then(|| app.about(|file| file.name.clone()));
        document().set_title(
            &file.into_iter().chain(site.get().1).chain(["Hubcheck".to_owned()]).collect::<Vec<_>>().join(" – "),
        );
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
                {link(Screen::Start, "Check a file")}
                {shown(move || app.desk.is_open(app), move || link(Screen::Desk, "All files"))}
                {shown(move || app.work.with(Option::is_some), move || link(Screen::Result, "Current file"))}
                {link(Screen::Guidelines, "Guidelines")} {link(Screen::About, "About")}
            </nav>
        </header>
    }
    .into_any()
}
