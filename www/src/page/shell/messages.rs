//! Errors, confirmations and progress.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::{
    state::App,
    widgets::{button, icon, shown, when},
};

/// Most tasks are over before anyone could read a progress bar.
fn progress(app: App) -> AnyView {
    let (is_busy, is_slow) = (Memo::new(move |_| app.busy.get() > 0), RwSignal::new(false));
    Effect::new(move |_: Option<Option<Timeout>>| {
        is_slow.set(false);
        is_busy.get().then(|| Timeout::new(300, move || is_slow.set(true)))
    });
    shown(
        move || is_slow.get() && app.site.with(|site| !site.profiles.is_empty()),
        move || {
            let (stage, share) = (
                move || app.client.progress.get().0,
                move || Some(app.client.progress.get().1).filter(|share| *share >= 0.0),
            );
            let cancel = move || app.cancel();
            view! {
                <div class="toast">
                    <span>{stage}"…"</span>
                    <progress aria-label=stage max="1" value=share></progress>
                    {button("", "Cancel", cancel)}
                </div>
            }
            .into_any()
        },
    )
}

pub fn messages(app: App) -> AnyView {
    Effect::new(move |_: Option<Option<Timeout>>| {
        app.done.get().map(|_| Timeout::new(5000, move || app.done.set(None)))
    });
    let done = |words: String| view! { <div class="toast done">{icon("ready")}{words}</div> }.into_any();
    let error = move |words: String| {
        view! {
            <div class="alert" role="alert">
                {icon("error")}
                <p>{words}</p>
                {button("quiet", "Dismiss", move || app.error.set(None))}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="alerts">{when(move || app.error.get(), error)}</div>
        <div class="toasts" aria-live="polite">
            {when(move || app.done.get(), done)}
            {progress(app)}
        </div>
    }
    .into_any()
}
