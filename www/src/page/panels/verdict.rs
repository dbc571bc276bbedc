//! The verdict on the open file, whom it is for, how much it rests on, and the next step.

use hubcheck::work::text::wording::series;
use hubcheck_www::protocol::Ask;
use leptos::{prelude::*, task::spawn_local};

use super::{file_line::FileLine, next_step::NextStep};
use crate::{
    platform::Client,
    state::{Current, Opening, Tasks},
    widgets::{ProfileSelect, unseen},
};

/// Has the check finished as the lists come in, and says which it still waits for. Else it says
/// what the verdict rests on.
#[component]
pub fn Reach() -> impl IntoView {
    let (client, current, is_waiting) = (Client::get(), Current::get(), RwSignal::new(false));
    let expected = Memo::new(move |_| current.about(|file| file.still_to_check.clone()));
    Effect::new(move || {
        if !is_waiting.get() && !expected.get().is_empty() {
            is_waiting.set(true);
            spawn_local(async move {
                let Ok(overview) = client.finish_checking().await else {
                    return;
                };
                if is_waiting.try_set(false).is_none() {
                    current.overview.set(Some(overview));
                }
            });
        }
    });
    let still_checking = move || {
        Some(expected.get())
            .filter(|names| !names.is_empty())
            .map(|names| format!("Still checking {}… ", series(&names, "and")))
    };
    let rests_on = move || {
        current.about(|file| {
            file.tally
                .coverage()
                .into_iter()
                .chain([file.reading_in_words.clone()])
                .collect::<Vec<_>>()
                .join(" · ")
        })
    };
    view! {
        <p class="muted reach" title=rests_on>
            <span class="still-checking" aria-live="polite">
                {still_checking}
            </span>
            <span class="reading">{rests_on}</span>
        </p>
    }
}

#[component]
pub fn Verdict() -> impl IntoView {
    let (current, tasks, opening) = (Current::get(), Tasks::get(), Opening::get());
    let chosen = Signal::derive(move || current.about(|file| file.profile.clone()));
    let choose = Callback::new(move |id| tasks.run(opening.choose_profile(id)));
    let whom = move || {
        current
            .profile
            .with(|profile| format!(" for {}", profile.name))
    };
    view! {
        <section class="outcome card" aria-label="Verdict">
            <FileLine>
                <h1>{move || current.about(|file| file.name.clone())}</h1>
                <Reach />
            </FileLine>
            <div class="outcome-line">
                <p role="status">
                    {move || current.about(|file| file.tally.verdict())}<span class="unseen">{whom}</span>
                </p>
                <div class="for-whom">
                    <span aria-hidden="true">"for"</span>
                    <ProfileSelect label=unseen("Hub or guideline") chosen choose />
                </div>
            </div>
            <NextStep />
        </section>
    }
}
