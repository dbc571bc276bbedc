//! Whether the work is saved, how long that lasts, and a copy of it to keep.

use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::App,
    widgets::{button, dialog, shown, text},
};

const LASTING: &str = "This browser has agreed to keep your work until you erase it or clear its data.";
const NOT_LASTING: &str = "A browser may erase what a site has saved. Safari does so after seven days without a visit, \
                           and a private window when it is closed.";
const COPY: &str = "A copy holds your file and every change. Drop it on Hubcheck to go on where you left off, on this \
                    computer or another.";

fn content(app: App, open: RwSignal<bool>) -> AnyView {
    let download = move || {
        open.set(false);
        app.download(app.client.work_file());
    };
    view! {
        <p>{move || if app.is_storage_lasting.get() == Some(true) { LASTING } else { NOT_LASTING }}</p>
        {text("", COPY)}
        <p>{button("primary", "Download my work", download)}</p>
    }
    .into_any()
}

pub fn status(app: App) -> AnyView {
    let saved = move || {
        if app.unsaved.with(Option::is_some) {
            "Not saved"
        } else if app.work.get().is_some_and(|work| app.backups.is_stored(&work)) {
            "Saved in this browser"
        } else {
            "Saving…"
        }
    };
    let (open, has_changes) =
        (RwSignal::new(false), move || app.about(|file| file.undo.is_some() || file.redo.is_some()));
    view! {
        <span class="muted">{saved}</span>
        {shown(has_changes, move || button("link", "Keep a copy", move || open.set(true)))}
        {button("link", "Forget this file", move || app.forget(app.work.get_untracked(), has_changes()))}
        {dialog("Keep a copy of your work", open, move || content(app, open))}
    }
    .into_any()
}
