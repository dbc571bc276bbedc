//! Whether the work is saved, how long that lasts, and a copy of it to keep.

use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::Client,
    state::{Keeping, Tasks, Typing},
    widgets::{button, dialog, text},
};

const LASTING: &str =
    "This browser has agreed to keep your work until you erase it or clear its data.";
const NOT_LASTING: &str = "A browser may erase your saved work. Safari does so after seven days \
    without a visit. A private window does so when you close it.";
const COPY: &str = "A copy holds your file and every change. Drop it on Hubcheck to go on where you left off, on this \
                    computer or another.";

#[component]
pub fn CopyDialog(open: RwSignal<bool>) -> impl IntoView {
    let (client, tasks, keeping) = (Client::get(), Tasks::get(), Keeping::get());
    let download = move || {
        open.set(false);
        tasks.download(client.work_file());
    };
    let content = move || {
        view! {
            <p>{move || if keeping.is_storage_lasting.get() == Some(true) { LASTING } else { NOT_LASTING }}</p>
            {text("", COPY)}
            <p>{button("primary", "Download my work", download)}</p>
        }
        .into_any()
    };
    dialog("Keep a copy of your work", open, content)
}

#[component]
pub fn SavedStatus() -> impl IntoView {
    let (keeping, typing) = (Keeping::get(), Typing::get());
    let words = move || match keeping.unsaved.with(Option::is_some) || typing.is_at_risk() {
        true => "Not saved",
        false if keeping.is_saved() => "Saved in this browser",
        false => "Saving…",
    };
    view! { <span class="muted saved-status">{words}</span> }
}
