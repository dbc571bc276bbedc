//! The buttons that end a step. They stay in view.

use hubcheck::work::edit::Stage;
use leptos::prelude::*;

use crate::{state::Steps, widgets::button};

#[component]
pub fn StepFoot(
    stage: Stage,
    /// The words on the main button. It waits while there are none.
    #[prop(into)]
    label: Signal<Option<String>>,
    press: Callback<()>,
) -> impl IntoView {
    let steps = Steps::get();
    let is_waiting = move || label.with(Option::is_none) || steps.is_settling.get();
    view! {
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
