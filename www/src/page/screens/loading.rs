//! What is shown while the other screens are being fetched.

use leptos::prelude::*;

use crate::{
    state::{Current, Navigation, Opening},
    widgets::when,
};

/// On a slow line a file is checked before the screen for its result has arrived. The verdict need
/// not wait for that.
#[component]
pub fn LoadingScreen() -> impl IntoView {
    let (navigation, current, opening) = (Navigation::get(), Current::get(), Opening::get());
    let outcome = move || {
        let has_verdict = navigation.screen.get().is_of_file() && !opening.needs_hub.get();
        has_verdict.then(|| current.about(|file| (file.name.clone(), file.tally.verdict())))
    };
    let card = |(name, verdict): (String, String)| {
        view! {
            <section class="outcome card" aria-label="Verdict">
                <div class="file-line"><h1>{name}</h1></div>
                <div class="outcome-line"><p role="status">{verdict}</p></div>
            </section>
        }
        .into_any()
    };
    view! {
        {when(outcome, card)}
        <p class="loading">"Loading…"</p>
    }
}
