//! What the start screen has to say about the site and about the link that led to it.

use hubcheck::work::profile::is_from_link;
use leptos::prelude::*;

use crate::{
    state::{Hub, Navigation, Screen},
    widgets::{bullets, button, shown, when},
};

pub const FROM_A_LINK: &str = "It is not this site’s own guideline, and anyone can make such a \
    link. Use it only if you know who sent it.";

#[component]
pub fn SiteNotes() -> impl IntoView {
    let (hub, navigation) = (Hub::get(), Navigation::get());
    let incomplete = || {
        view! {
            <div class="note error" role="alert">
                <strong>"This site’s own guideline could not be loaded. "</strong>
                "For now, you must choose a guideline yourself to check a file. "
                {button("link", "Try again", || drop(location().reload()))}
            </div>
        }
        .into_any()
    };
    let faults = |faults: Vec<String>| {
        view! {
            <div class="note warning">
                <strong>"Whoever runs this site needs to mend its setup."</strong>
                {bullets("", faults)}
            </div>
        }
        .into_any()
    };
    let linked = move |_| {
        view! {
            <div class="note notice">
                <strong>"The guideline that is chosen below came from a link. "</strong>
                {FROM_A_LINK}
                " "
                {button("link", "Read it", move || navigation.go(Screen::Guidelines))}
            </div>
        }
        .into_any()
    };
    view! {
        {shown(move || hub.site.with(|site| site.is_incomplete), incomplete)}
        {when(move || Some(hub.site.with(|site| site.faults.clone())).filter(|faults| !faults.is_empty()), faults)}
        {when(move || hub.wanted.get().filter(|id| is_from_link(id)), linked)}
    }
}
