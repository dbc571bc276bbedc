//! Parts that follow the state.

use leptos::prelude::*;

/// A part that is drawn again whenever a signal that it reads changes.
pub fn live(draw: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    let draw: Box<dyn Fn() -> AnyView + Send> = Box::new(draw);
    (move || draw()).into_any()
}

/// A part that is drawn when there is a value, and again when that changes.
pub fn when<T>(
    value: impl Fn() -> Option<T> + Send + 'static,
    draw: impl Fn(T) -> AnyView + Send + 'static,
) -> AnyView {
    live(move || value().map_or_else(|| ().into_any(), |value| untrack(|| draw(value))))
}

/// A part that is there while the condition holds.
pub fn shown(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let holds = Memo::new(move |_| condition());
    when(move || holds.get().then_some(()), move |()| draw())
}

pub fn each<T>(items: impl IntoIterator<Item = T>, draw: impl FnMut(T) -> AnyView) -> Vec<AnyView> {
    items.into_iter().map(draw).collect()
}
