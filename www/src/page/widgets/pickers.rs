//! Choosing a file or a guideline.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{icon, select, when};
use crate::{platform::browser::Handover, state::App};

/// The whole zone is the file input. Dropping is handled for the whole window.
pub fn drop_zone(app: App, invitation: &'static str, formats: impl Into<String>, multiple: bool) -> AnyView {
    let chosen = move |event: web_sys::Event| app.receive(Handover::from(&JsValue::from(event.target())));
    view! {
        <label class="drop">
            <input type="file" multiple=multiple on:click=move |_| app.expect_file() on:change=chosen />
            {icon("upload")}
            <strong>{invitation}</strong>
            <span>{formats.into()}</span>
        </label>
    }
    .into_any()
}

/// A file input that looks like a link.
pub fn file_link(app: App, label: &'static str, endings: &'static str) -> AnyView {
    let chosen = move |event: web_sys::Event| app.receive(Handover::from(&JsValue::from(event.target())));
    view! {
        <label class="file-link">
            <input type="file" class="unseen" accept=endings on:change=chosen />
            {label}
        </label>
    }
    .into_any()
}

/// The profiles by name, after an option for letting the headers choose if that is given.
pub fn profile_select(
    app: App,
    automatic: Option<&'static str>,
    current: Signal<String>,
    choose: Callback<String>,
) -> AnyView {
    let entries = Memo::new(move |_| app.site.with(|site| site.profiles.clone()));
    when(
        move || Some(entries.get()),
        move |entries| {
            let options = automatic
                .map(|words| (String::new(), words.to_owned()))
                .into_iter()
                .chain(entries.into_iter().map(|entry| (entry.id, entry.name)));
            select("Guideline", false, options.collect(), current, move |id| choose.run(id))
        },
    )
}
