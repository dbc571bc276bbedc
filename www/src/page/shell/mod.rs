//! What surrounds every screen.

mod events;
mod header;
mod messages;

use events::listen;
use header::Header;
use leptos::prelude::*;
use messages::Messages;
use web_sys::Element;

use crate::{
    platform::first_screen,
    screens::ScreenInView,
    state::{self, Hub, Intake, Navigation, Opening, Tasks},
    widgets::when,
};

/// From the first screen of index.html to the page's own.
fn take_over(drawn: Element) {
    let (hub, opening, intake) = (Hub::get(), Opening::get(), Intake::get());
    // After a reload, the history's entry still names the screen from before.
    Navigation::get().renew_entry();
    Tasks::get().run(async move {
        let started = hub.load_site().await.and_then(|()| hub.choose_at_start());
        first_screen::give_way(&drawn, move |files| intake.receive(files));
        started
    });
    first_screen::when_file_is_coming(move || opening.expect_file());
}

/// `drawn` is the element that it is drawn in.
pub fn shell(drawn: Element) -> impl IntoView {
    state::provide_all();
    let (hub, dragging) = (Hub::get(), RwSignal::new(false));
    listen(dragging);
    take_over(drawn);
    let contact = |contact: String| {
        let address = if contact.starts_with("http") {
            contact.clone()
        } else {
            format!("mailto:{contact}")
        };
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
        <Header />
        <main id="main" tabindex="-1" class:dragging=dragging>
            <Messages />
            <ScreenInView />
        </main>
        <footer>
            <span>"Hubcheck is free software. It runs in your browser and sends nothing anywhere."</span>
            {when(move || hub.site.with(|site| site.contact.clone()), contact)}
        </footer>
    }
}
