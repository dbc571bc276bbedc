//! A button that unfolds a list of things that are seldom needed.

use leptos::{html, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};

use super::{icon, shown};
use crate::platform::browser::scroll_to;

#[derive(Clone, Copy)]
struct Unfolded {
    is_open: RwSignal<bool>,
    opener: NodeRef<html::Button>,
}

impl Unfolded {
    /// The focus goes to the menu's own button first, so that a dialog gives it back there.
    fn close(self) {
        self.opener.get_untracked().map(|opener| opener.focus());
        self.is_open.set(false);
    }
}

/// Moves the focus to the button after the one that has it, or before, going round at the ends.
fn step(menu: &HtmlElement, forwards: bool) -> Option<()> {
    let all = menu.query_selector_all("button").ok()?;
    let focused = document().active_element().map(Node::from);
    let at = (0..all.length()).position(|index| all.item(index) == focused)? as u32;
    let next = (at + if forwards { 1 } else { all.length() - 1 }) % all.length();
    all.item(next)?.dyn_into::<HtmlElement>().ok()?.focus().ok()
}

/// Its children are [`menu_item`]s, which are made afresh each time that it opens.
#[component]
pub fn Menu(#[prop(into)] label: Signal<String>, children: ChildrenFn) -> impl IntoView {
    let (menu, element) = (
        Unfolded {
            is_open: RwSignal::new(false),
            opener: NodeRef::new(),
        },
        NodeRef::<html::Div>::new(),
    );
    let close_if_outside = move |target: Option<web_sys::EventTarget>| {
        let target = target.and_then(|target| target.dyn_into::<Node>().ok());
        if menu.is_open.get_untracked()
            && element
                .get_untracked()
                .is_some_and(|it| !it.contains(target.as_ref()))
        {
            menu.is_open.set(false);
        }
    };
    let listeners = [
        window_event_listener(leptos::ev::pointerdown, move |event| {
            close_if_outside(event.target())
        }),
        window_event_listener(leptos::ev::focusin, move |event| {
            close_if_outside(event.target())
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(|listener| listener.remove()));
    let keys = move |event: web_sys::KeyboardEvent| {
        match (
            event.key().as_str(),
            element
                .get_untracked()
                .filter(|_| menu.is_open.get_untracked()),
        ) {
            ("Escape", Some(_)) => menu.close(),
            (key @ ("ArrowDown" | "ArrowUp"), Some(element)) => {
                _ = step(&element, key == "ArrowDown")
            }
            _ => return,
        }
        event.prevent_default();
    };
    let items = move || {
        provide_context(menu);
        let list = NodeRef::<html::Div>::new();
        Effect::new(move || list.get().into_iter().for_each(|list| scroll_to(&list)));
        view! {
            <div class="menu-items" node_ref=list>
                {children()}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="menu" node_ref=element on:keydown=keys>
            <button
                type="button"
                class="quiet"
                node_ref=menu.opener
                aria-expanded=move || menu.is_open.get().to_string()
                on:click=move |_| menu.is_open.update(|is_open| *is_open = !*is_open)
            >
                {label}
                {icon("more")}
            </button>
            {shown(move || menu.is_open.get(), items)}
        </div>
    }
}

/// Closes the menu that it is drawn in, if it is in one.
pub fn menu_closer() -> impl Fn() + Copy {
    let menu = use_context::<Unfolded>();
    move || menu.into_iter().for_each(Unfolded::close)
}

pub fn menu_item(label: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
    let close = menu_closer();
    super::button("", label, move || {
        close();
        press();
    })
}
