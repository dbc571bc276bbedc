//! Parts that hold other parts.

use leptos::{html, prelude::*};

use super::{button, shown, unique_id};
use crate::platform::browser::reveal;

/// Tabs and the panel of the one that is chosen. The arrow keys move between them.
#[component]
pub fn Tabs(
    id: &'static str,
    label: &'static str,
    names: Signal<Vec<&'static str>>,
    chosen: Signal<usize>,
    choose: Callback<usize>,
    children: Children,
) -> impl IntoView {
    let keys = move |event: web_sys::KeyboardEvent| {
        let count = names.with_untracked(Vec::len);
        let next = match event.key().as_str() {
            "ArrowRight" => (chosen.get_untracked() + 1) % count,
            "ArrowLeft" => (chosen.get_untracked() + count - 1) % count,
            "Home" => 0,
            "End" => count - 1,
            _ => return,
        };
        event.prevent_default();
        choose.run(next);
        reveal(&format!("{id}-{next}"), true);
    };
    let tab = move |(index, name): (usize, &'static str)| {
        view! {
            <button
                type="button"
                role="tab"
                id=format!("{id}-{index}")
                aria-controls=id
                aria-selected=move || (chosen.get() == index).to_string()
                tabindex=move || if chosen.get() == index { "0" } else { "-1" }
                on:click=move |_| choose.run(index)
            >
                {name}
            </button>
        }
        .into_any()
    };
    view! {
        <div role="tablist" aria-label=label on:keydown=keys>
            <For each=move || names.get().into_iter().enumerate() key=Clone::clone children=tab />
        </div>
        <div role="tabpanel" id=id tabindex="-1" aria-labelledby=move || format!("{id}-{}", chosen.get())>
            {children()}
        </div>
    }
}

/// Something folded away, which is drawn only once it has been unfolded.
pub fn folded(
    summary: impl Into<String>,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let has_opened = RwSignal::new(false);
    view! {
        <details class="folded" on:toggle=move |_| _ = has_opened.try_set(true)>
            <summary>{summary.into()}</summary>
            <div class="stack">{shown(move || has_opened.get(), content)}</div>
        </details>
    }
    .into_any()
}

/// A modal dialog, whose content is made afresh each time that it opens.
pub fn dialog(
    title: &'static str,
    open: RwSignal<bool>,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let (id, element) = (unique_id(), NodeRef::<html::Dialog>::new());
    Effect::new(move || match (element.get(), open.get()) {
        (Some(element), true) => drop(element.show_modal()),
        (Some(element), false) => element.close(),
        _ => {}
    });
    view! {
        <dialog
            node_ref=element
            aria-labelledby=id.clone()
            on:close=move |_| {
                open.try_set(false);
            }
        >
            <div class="dialog-head">
                <h2 id=id.clone()>{title}</h2>
                {button("quiet", "Close", move || open.set(false))}
            </div>
            {shown(move || open.get(), content)}
        </dialog>
    }
    .into_any()
}
