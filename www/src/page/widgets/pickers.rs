//! Choosing a file or a guideline.

use hubcheck::work::profile::is_from_link;
use hubcheck_www::messages::ProfileEntry;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{
    controls::{Label, OptionGroup, grouped_select},
    icon, when,
};
use crate::{
    platform::browser::Handover,
    state::{Hub, Intake, Opening},
};

fn receiver() -> impl Fn(web_sys::Event) {
    let intake = Intake::get();
    move |event| intake.receive(Handover::from(&JsValue::from(event.target())))
}

/// The whole zone is the file input. Dropping is handled for the whole window.
#[component]
pub fn DropZone(
    invitation: &'static str,
    #[prop(into)] formats: String,
    #[prop(optional)] multiple: bool,
) -> impl IntoView {
    let opening = Opening::get();
    view! {
        <label class="drop">
            <input type="file" multiple=multiple on:click=move |_| opening.expect_file() on:change=receiver() />
            {icon("upload")}
            <strong>{invitation}</strong>
            <span>{formats}</span>
        </label>
    }
}

/// A file input that looks like a link.
#[component]
pub fn FileLink(
    label: &'static str,
    #[prop(optional)] endings: &'static str,
    #[prop(optional)] multiple: bool,
) -> impl IntoView {
    view! {
        <label class="file-link">
            <input type="file" class="unseen" accept=endings multiple=multiple on:change=receiver() />
            {label}
        </label>
    }
}

/// Those of the user and of the site first, then the hubs, and the general ones last.
pub fn grouped_profiles(entries: Vec<ProfileEntry>) -> Vec<OptionGroup> {
    let mut groups: Vec<OptionGroup> = Vec::new();
    for ProfileEntry {
        id,
        name,
        group,
        is_own,
        ..
    } in entries
    {
        let heading = if is_own && !is_from_link(&id) {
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
    groups.sort_by_key(|(heading, _)| {
        ["Hubs", "Collections", "General"]
            .iter()
            .position(|last| last == heading)
    });
    groups
}

#[component]
pub fn ProfileSelect(
    #[prop(default = "Hub or guideline".into())] label: Label,
    /// The words of a first option, which is for choosing none.
    #[prop(optional)]
    none: Option<&'static str>,
    chosen: Signal<String>,
    choose: Callback<String>,
) -> impl IntoView {
    let hub = Hub::get();
    let entries = Memo::new(move |_| hub.site.with(|site| site.profiles.clone()));
    let select = move |entries| {
        let first = none.map(|words| (String::new(), vec![(String::new(), words.to_owned())]));
        let groups = first.into_iter().chain(grouped_profiles(entries)).collect();
        grouped_select(
            label.clone(),
            groups,
            chosen,
            Box::new(move |id| choose.run(id)),
        )
    };
    when(move || Some(entries.get()), select)
}
