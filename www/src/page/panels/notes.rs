//! What has gone wrong in saving or changing the open file.

use leptos::prelude::*;

use crate::{
    state::{Editing, Keeping, Opening},
    widgets::{bullets, button, shown, text, when},
};

const FORKED: &str = "This file was also changed in another tab. Both versions are kept: this one has the changes made \
                      here, and the other is under “Check a file”.";

#[component]
pub fn Notes() -> impl IntoView {
    let (keeping, editing, opening) = (Keeping::get(), Editing::get(), Opening::get());
    let lost = |id: String| {
        let advice = "The file is now checked against another guideline. If that is the wrong one, \
            choose yours from the menu.";
        text(
            "note warning",
            format!("This work was for the guideline \"{id}\", which is no longer here. {advice}"),
        )
    };
    let unsaved = |why: String| {
        let advice = "Your changes will be lost when you leave, so keep a copy or download the corrected file first.";
        text("note warning", format!("{why} {advice}"))
    };
    let unapplied = move |causes: Vec<String>| {
        view! {
            <div class="note warning">
                <strong>"Not everything could be applied."</strong>
                " "
                {button("link", "Dismiss", move || editing.unapplied.set(Vec::new()))}
                {bullets("", causes)}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="notes" aria-live="polite">
            {when(move || keeping.unsaved.get(), unsaved)}
            {when(move || opening.lost_profile.get(), lost)}
            {shown(move || keeping.has_forked.get(), || text("note warning", FORKED))}
            {when(move || Some(editing.unapplied.get()).filter(|causes| !causes.is_empty()), unapplied)}
        </div>
    }
}
