//! The window's own events, and the worker's death.

use hubcheck_www::protocol::Ask;
use leptos::{ev, prelude::*};
use wasm_bindgen::{JsCast, JsValue};

use crate::{
    platform::browser::Handover,
    state::{App, Screen},
};

/// A worker that cannot even start would otherwise be started for ever.
const MOST_DEATHS: u32 = 8;
const DIED: &str = "The checker stopped unexpectedly, perhaps because a file was too large for this browser's memory. \
                    It has been started again, and your work is still here.";

pub fn listen(app: App, dragging: RwSignal<bool>) {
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
    Effect::new(move || match app.client.deaths.get() {
        0 => {}
        deaths if deaths > MOST_DEATHS => {
            app.client.stop();
            app.error.set(Some("The checker keeps stopping. Reload the page, or try another browser.".to_owned()));
        }
        _ => untrack(|| app.recover(DIED)),
    });
}
