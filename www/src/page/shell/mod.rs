//! What surrounds every screen.

mod events;
mod header;
mod messages;

use events::listen;
use header::header;
use leptos::prelude::*;
use messages::messages;

use crate::{screens, state::App, widgets::when};

/// `drawn` is the element that it is drawn in.
pub fn shell(drawn: web_sys::Element) -> impl IntoView {
    let (app, dragging) = (App::new(), RwSignal::new(false));
    listen(app, dragging);
    app.start(drawn);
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
