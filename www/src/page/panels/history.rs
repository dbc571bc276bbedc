//! Undo and Redo.

use leptos::prelude::*;

use crate::{
    state::{Current, Editing},
    widgets::{icon, shown},
};

#[component]
fn HistoryButton(
    name: &'static str,
    label: Signal<Option<String>>,
    press: Callback<()>,
) -> impl IntoView {
    // A disabled button would drop the keyboard's focus after the last step.
    view! {
        <button
            type="button"
            class="quiet"
            aria-disabled=move || label.with(Option::is_none).to_string()
            title=move || label.get().map(|label| format!("{name}: {label}"))
            on:click=move |_| press.run(())
        >
            {icon(&name.to_lowercase())}
            <span>{name}</span>
        </button>
    }
}

/// Redo comes once something has been undone, and then stays. It comes on the left, so that Undo
/// does not move.
#[component]
pub fn History() -> impl IntoView {
    let (current, editing) = (Current::get(), Editing::get());
    let undo = Signal::derive(move || current.about(|file| file.undo.clone()));
    let redo = Signal::derive(move || current.about(|file| file.redo.clone()));
    let has_undone =
        Memo::new(move |had: Option<&bool>| redo.with(Option::is_some) || had == Some(&true));
    view! {
        <div class="history">
            {shown(
                move || has_undone.get(),
                move || {
                    view! { <HistoryButton name="Redo" label=redo press=Callback::new(move |()| editing.redo()) /> }
                        .into_any()
                },
            )} <HistoryButton name="Undo" label=undo press=Callback::new(move |()| editing.undo()) />
        </div>
    }
}
