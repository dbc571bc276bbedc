//! The way to ready as a short list that shows what is done. Nobody has to follow it.

use hubcheck::work::{
    edit::Stage,
    text::wording::count,
    view::{StepStatus, Way},
};
use leptos::prelude::*;

use crate::{
    state::Steps,
    widgets::{icon, menu_closer},
};

fn state_of(step: &StepStatus, is_rough: bool) -> Option<String> {
    let about = if is_rough { "about " } else { "" };
    match step {
        StepStatus { to_do: None, .. } => Some("Done".to_owned()),
        StepStatus {
            is_skipped: true,
            is_begun: true,
            ..
        } => Some("Partly skipped".to_owned()),
        StepStatus {
            is_skipped: true, ..
        } => Some("Skipped".to_owned()),
        StepStatus { makes_ready: 0, .. } => None,
        StepStatus { makes_ready, .. } => Some(format!(
            "Makes {about}{} ready",
            count(*makes_ready, "record")
        )),
    }
}

/// Until the way is known, it shows the steps alone.
#[component]
pub fn WayList(way: Signal<Option<Way>>, marked: Signal<Stage>) -> impl IntoView {
    let (steps, close_menu) = (Steps::get(), menu_closer());
    let stages = Memo::new(move |_| way.with(|way| Way::stages(way.as_ref())));
    let item = move |stage: Stage| {
        let place = move || {
            stages.with(|stages| stages.iter().filter(|earlier| **earlier <= stage).count())
        };
        let is_done = Memo::new(move |_| {
            way.with(|way| {
                way.as_ref()
                    .is_some_and(|way| way.step(stage).to_do.is_none())
            })
        });
        let is_unapplied = move || marked.get() != stage && steps.has_unapplied(stage);
        let state = move || {
            if is_unapplied() {
                Some("Changes not applied".to_owned())
            } else {
                way.with(|way| {
                    way.as_ref()
                        .and_then(|way| state_of(way.step(stage), way.is_rough))
                })
            }
        };
        let open = move |_| {
            close_menu();
            steps.open(stage);
        };
        view! {
            <li class:done=is_done>
                <button type="button" aria-current=move || (marked.get() == stage).then_some("step") on:click=open>
                    <span class="number" aria-hidden="true">
                        {move || if is_done.get() { icon("ready") } else { place().into_any() }}
                    </span>
                    <span class="title">{stage.title()}</span>
                    " "
                    <span class="state">{state}</span>
                </button>
            </li>
        }
        .into_any()
    };
    view! {
        <ol class="way" aria-label="The way to ready">
            <For each=move || stages.get() key=|stage| *stage children=item />
        </ol>
    }
}
