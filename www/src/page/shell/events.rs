//! The window's own events, and the worker's death.

use leptos::{ev, prelude::*};
use wasm_bindgen::{JsCast, JsValue};

use crate::{
    platform::{Client, browser::Handover},
    state::{Editing, Hub, Intake, Keeping, Navigation, Opening, Recovery, Screen, Tasks},
};

/// A worker that cannot even start would otherwise be started for ever.
const MOST_DEATHS: u32 = 8;
const DIED: &str = "The checker stopped unexpectedly, perhaps because a file was too large for this browser's memory. \
                    It has been started again, and your work is still here.";

fn listen_for_files(dragging: RwSignal<bool>) {
    let (opening, intake) = (Opening::get(), Intake::get());
    let has_files = |event: &web_sys::DragEvent| {
        event
            .data_transfer()
            .is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(ev::dragenter, move |event| {
        if has_files(&event) {
            opening.expect_file();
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
            intake.receive(Handover::from(&JsValue::from(event.data_transfer())));
        }
    });
}

fn listen_for_undo() {
    let (navigation, editing) = (Navigation::get(), Editing::get());
    window_event_listener(ev::keydown, move |event| {
        let target = event
            .target()
            .and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let is_typing = target.is_some_and(|target| {
            target
                .matches("textarea, input:not([type=checkbox]), dialog *")
                .unwrap_or_default()
        });
        if is_typing
            || !(event.ctrl_key() || event.meta_key())
            || !navigation.screen.get_untracked().is_of_file()
        {
            return;
        }
        match (event.key().to_lowercase().as_str(), event.shift_key()) {
            ("z", false) => editing.undo(),
            ("z", true) | ("y", _) => editing.redo(),
            _ => return,
        }
        event.prevent_default();
    });
}

/// A link that is followed from this very page changes only the fragment, and loads nothing.
fn listen_for_links() {
    let (tasks, hub, navigation) = (Tasks::get(), Hub::get(), Navigation::get());
    window_event_listener(ev::hashchange, move |_| {
        if Hub::link_in_address().is_some() {
            navigation.stay_at(Screen::Start);
            tasks.run(async move {
                hub.load_site()
                    .await
                    .and_then(|()| hub.choose_as_addressed())
            });
        }
    });
}

pub fn listen(dragging: RwSignal<bool>) {
    let (client, tasks, keeping, recovery) =
        (Client::get(), Tasks::get(), Keeping::get(), Recovery::get());
    listen_for_files(dragging);
    listen_for_undo();
    listen_for_links();
    window_event_listener(ev::popstate, move |_| recovery.follow_history());
    window_event_listener(ev::beforeunload, move |event| {
        if keeping.would_lose_work() {
            event.prevent_default();
        }
    });
    Effect::new(move || match client.deaths.get() {
        0 => {}
        deaths if deaths > MOST_DEATHS => {
            client.stop();
            tasks.error.set(Some(
                "The checker keeps stopping. Reload the page, or try another browser.".to_owned(),
            ));
        }
        _ => untrack(|| recovery.recover(DIED)),
    });
}
