//! What surrounds every screen: the header, messages, progress, and the window's own events.

use gloo::timers::callback::Timeout;
use hubcheck_www::protocol::Ask;
use leptos::{ev, prelude::*};
use wasm_bindgen::{JsCast, JsValue};

use crate::{
    app::{App, Screen},
    browser::Handover,
    screens,
    widgets::{button, icon, live, shown, when},
};

const DIED: &str = "The checker stopped unexpectedly, perhaps because a file was too large for this browser's memory. \
                    It has been started again, and saved work is still here.";

fn listen(app: App, dragging: RwSignal<bool>) {
    let has_files = |event: &web_sys::DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(ev::dragenter, move |event| {
        if has_files(&event) {
            app.expect_file();
        }
    });
    window_event_listener(ev::dragover, move |event| {
        if has_files(&event) {
            event.prevent_default();
            dragging.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |_| dragging.set(false));
    window_event_listener(ev::drop, move |event| {
        dragging.set(false);
        if has_files(&event) {
            event.prevent_default();
            app.receive(Handover::from(&JsValue::from(event.data_transfer())));
        }
    });
    window_event_listener(ev::beforeunload, move |event| {
        if app.would_lose_work() {
            event.prevent_default();
        }
    });
    window_event_listener(ev::keydown, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let is_typing = target.is_some_and(|target| target.matches("textarea, input, dialog *").unwrap_or_default());
        if is_typing || !(event.ctrl_key() || event.meta_key()) || app.screen.get_untracked() != Screen::Result {
            return;
        }
        match (event.key().to_lowercase().as_str(), event.shift_key()) {
            ("z", false) => app.change(app.client.undo()),
            ("z", true) | ("y", _) => app.change(app.client.redo()),
            _ => return,
        }
        event.prevent_default();
    });
    // A worker that cannot even start would otherwise be started for ever.
    Effect::new(move || match app.client.deaths.get() {
        0 => {}
        deaths if deaths > 8 => {
            app.client.stop();
            app.error.set(Some("The checker keeps stopping. Reload the page, or try another browser.".to_owned()));
        }
        _ => untrack(|| app.restart(Some(DIED))),
    });
}

fn header(app: App) -> AnyView {
    let link = move |screen: Screen, words: &'static str| {
        let current = move || (app.screen.get() == screen).then_some("page");
        view! {
            <button type="button" aria-current=current on:click=move |_| app.go(screen)>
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
                {shown(move || app.desk.is_open(), move || link(Screen::Desk, "All files"))}
                {shown(move || app.work.with(Option::is_some), move || link(Screen::Result, "Current file"))}
                {link(Screen::Guidelines, "Guidelines")} {link(Screen::About, "About")}
            </nav>
        </header>
    }
    .into_any()
}

/// Most tasks are over before anyone could read a progress bar.
fn progress(app: App) -> AnyView {
    let (is_busy, is_slow) = (Memo::new(move |_| app.busy.get() > 0), RwSignal::new(false));
    Effect::new(move |_: Option<Option<Timeout>>| {
        is_slow.set(false);
        is_busy.get().then(|| Timeout::new(300, move || is_slow.set(true)))
    });
    shown(
        move || is_slow.get() && app.site.with(|site| !site.profiles.is_empty()),
        move || {
            let (stage, share) = (
                move || app.client.progress.get().0,
                move || Some(app.client.progress.get().1).filter(|share| *share >= 0.0),
            );
            let cancel = move || app.cancel();
            view! {
                <div class="toast">
                    <span>{stage}"…"</span>
                    <progress aria-label=stage max="1" value=share></progress>
                    {button("", "Cancel", cancel)}
                </div>
            }
            .into_any()
        },
    )
}

fn messages(app: App) -> AnyView {
    Effect::new(move |_: Option<Option<Timeout>>| {
        app.done.get().map(|_| Timeout::new(5000, move || app.done.set(None)))
    });
    let done = |words: String| view! { <div class="toast done">{icon("ready")}{words}</div> }.into_any();
    let error = move |words: String| {
        view! {
            <div class="alert" role="alert">
                {icon("error")}
                <p>{words}</p>
                {button("quiet", "Dismiss", move || app.error.set(None))}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="alerts">{when(move || app.error.get(), error)}</div>
        <div class="toasts" aria-live="polite">
            {when(move || app.done.get(), done)}
            {progress(app)}
        </div>
    }
    .into_any()
}

pub fn shell() -> impl IntoView {
    let (app, dragging) = (App::new(), RwSignal::new(false));
    listen(app, dragging);
    app.start();
    let contact = |contact: String| {
        let address = if contact.starts_with("http") { contact.clone() } else { format!("mailto:{contact}") };
        view! {
            <span>
                "Questions? "<a href=address rel="noreferrer">
                    {contact}
                </a>
            </span>
        }
        .into_any()
    };
    view! {
        {header(app)}
        <main id="main" tabindex="-1" class:dragging=dragging>
            {messages(app)}
            {screens::current(app)}
        </main>
        <footer>
            <span>"Hubcheck is free software. It runs in your browser and sends nothing anywhere."</span>
            {when(move || app.site.with(|site| site.contact.clone()), contact)}
        </footer>
    }
}
