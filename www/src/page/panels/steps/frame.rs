//! A step's content, and the buttons that end it.

use hubcheck::work::edit::Stage;
use leptos::prelude::*;

use crate::{state::Steps, widgets::button};

/// On a laptop it scrolls by itself, so that the buttons below it stay in view and cover nothing.
#[component]
pub fn StepBody(children: Children) -> impl IntoView {
    view! {
        <div class="step-body" role="group" aria-labelledby="step-title" tabindex="0" data-problems>
            {children()}
        </div>
    }
}

#[component]
pub fn StepFrame(
    stage: Stage,
    /// The words on the main button. It waits while there are none.
    #[prop(into)]
    label: Signal<Option<String>>,
    press: Callback<()>,
    children: Children,
) -> impl IntoView {
    let steps = Steps::get();
    let is_waiting = move || label.with(Option::is_none) || steps.is_settling.get();
    view! {
        <StepBody>{children()}</StepBody>
        <div class="step-foot" role="group" aria-label="Next step">
            <button
                type="button"
                class="primary"
                data-next-step
                aria-disabled=move || is_waiting().to_string()
                on:click=move |_| {
                    if !untrack(is_waiting) {
                        press.run(())
                    }
                }
            >
                {move || label.get().unwrap_or_else(|| "Working it out…".to_owned())}
            </button>
            {button("quiet", "Skip this step", move || steps.skip(stage))}
        </div>
    }
}
