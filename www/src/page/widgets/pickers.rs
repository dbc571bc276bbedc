//! Choosing a file or a guideline.

use hubcheck_www::messages::ProfileEntry;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{
    controls::{OptionGroup, grouped_select},
    icon, when,
};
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
pub fn file_link(app: App, label: &'static str, endings: &'static str, multiple: bool) -> AnyView {
    let chosen = move |event: web_sys::Event| app.receive(Handover::from(&JsValue::from(event.target())));
    view! {
        <label class="file-link">
            <input type="file" class="unseen" accept=endings multiple=multiple on:change=chosen />
            {label}
        </label>
    }
    .into_any()
}

/// Those of the user and of the site first, then the hubs, and the general ones last.
fn grouped(entries: Vec<ProfileEntry>) -> Vec<OptionGroup> {
    let mut groups: Vec<OptionGroup> = Vec::new();
    for ProfileEntry { id, name, group, is_own } in entries {
        let heading = if is_own {
            "Your own"
        } else if group.is_empty() {
            "This site"
        } else {
            &group
        };
        match groups.iter_mut().find(|(other, _)| other == heading) {
            Some((_, options)) => options.push((id, name)),
            None => groups.push((heading.to_owned(), vec![(id, name)])),
        }
    }
    groups.sort_by_key(|(heading, _)| ["Hubs", "Collections", "General"].iter().position(|last| last == heading));
    groups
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
            let first = automatic.map(|words| (String::new(), vec![(String::new(), words.to_owned())]));
            grouped_select(
                "Guideline".into(),
                false,
                first.into_iter().chain(grouped(entries)).collect(),
                current,
                Box::new(move |id| choose.run(id)),
            )
        },
    )
}
