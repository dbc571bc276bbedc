//! Errors, confirmations and progress.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::{
    platform::Client,
    state::{Hub, Recovery, Tasks},
    widgets::{button, icon, shown, when},
};

/// Most tasks are over before anyone could read a progress bar.
#[component]
fn Progress() -> impl IntoView {
    let (client, tasks, hub, recovery) = (Client::get(), Tasks::get(), Hub::get(), Recovery::get());
    let (is_busy, is_slow) = (
        Memo::new(move |_| tasks.busy.get() > 0),
        RwSignal::new(false),
    );
    Effect::new(move |_: Option<Option<Timeout>>| {
        is_slow.set(false);
        is_busy
            .get()
            .then(|| Timeout::new(300, move || is_slow.set(true)))
    });
    shown(
        move || is_slow.get() && hub.site.with(|site| !site.profiles.is_empty()),
        move || {
            let (stage, share) = (
                move || client.progress.get().0,
                move || Some(client.progress.get().1).filter(|share| *share >= 0.0),
            );
            let cancel = move || recovery.cancel();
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

#[component]
pub fn Messages() -> impl IntoView {
    let tasks = Tasks::get();
    Effect::new(move |_: Option<Option<Timeout>>| {
        tasks
            .done
            .get()
            .map(|_| Timeout::new(5000, move || tasks.done.set(None)))
    });
    let done =
        |words: String| view! { <div class="toast done">{icon("ready")}{words}</div> }.into_any();
    let error = move |words: String| {
        view! {
            <div class="alert" role="alert">
                {icon("error")}
                <p>{words}</p>
                {button("quiet", "Dismiss", move || tasks.error.set(None))}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="alerts">{when(move || tasks.error.get(), error)}</div>
        <div class="toasts" aria-live="polite">
            {when(move || tasks.done.get(), done)}
            <Progress />
        </div>
    }
}
