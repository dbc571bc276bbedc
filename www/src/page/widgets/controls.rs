//! Parts that take input.

use leptos::{html, prelude::*};

use super::each;

/// The words that name a control.
#[derive(Clone)]
pub struct Label {
    words: String,
    is_unseen: bool,
}

impl<Words: Into<String>> From<Words> for Label {
    fn from(words: Words) -> Self {
        Self {
            words: words.into(),
            is_unseen: false,
        }
    }
}

/// A label for screen readers alone.
pub fn unseen(words: impl Into<String>) -> Label {
    Label {
        words: words.into(),
        is_unseen: true,
    }
}

pub fn button(
    class: &'static str,
    label: impl Into<String>,
    press: impl Fn() + 'static,
) -> AnyView {
    boxed_button(class, label.into(), Box::new(press))
}

fn boxed_button(class: &'static str, label: String, press: Box<dyn Fn()>) -> AnyView {
    view! {
        <button type="button" class=class on:click=move |_| press()>
            {label}
        </button>
    }
    .into_any()
}

/// A dialog's main button, which waits until there is something to do.
pub fn confirm_button(
    label: Signal<String>,
    is_possible: Signal<bool>,
    press: impl Fn() + 'static,
) -> AnyView {
    let press: Box<dyn Fn()> = Box::new(press);
    view! {
        <div class="dialog-foot">
            <button type="button" class="primary" disabled=move || !is_possible.get() on:click=move |_| press()>
                {label}
            </button>
        </div>
    }
    .into_any()
}

/// Each option is a value and its words.
pub fn select(
    label: impl Into<Label>,
    options: Vec<(String, String)>,
    current: Signal<String>,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    grouped_select(
        label.into(),
        vec![(String::new(), options)],
        current,
        Box::new(choose),
    )
}

/// A heading, which may be empty, and its options.
pub type OptionGroup = (String, Vec<(String, String)>);

pub fn grouped_select(
    label: Label,
    groups: Vec<OptionGroup>,
    current: Signal<String>,
    choose: Box<dyn Fn(String)>,
) -> AnyView {
    let (id, element) = (unique_id(), NodeRef::<html::Select>::new());
    let options = each(groups, |(heading, options)| {
        let options = each(options, |(value, words)| {
            view! { <option value=value>{words}</option> }.into_any()
        });
        if heading.is_empty() {
            options.into_any()
        } else {
            view! { <optgroup label=heading>{options}</optgroup> }.into_any()
        }
    });
    Effect::new(move || {
        element
            .get()
            .iter()
            .for_each(|element| element.set_value(&current.get()))
    });
    view! {
        <div class="field">
            <label for=id.clone() class:unseen=label.is_unseen>
                {label.words}
            </label>
            <select id=id node_ref=element on:change=move |event| choose(event_target_value(&event))>
                {options}
            </select>
        </div>
    }
    .into_any()
}

pub fn input(
    label: impl Into<Label>,
    kind: &'static str,
    current: Signal<String>,
    typed: impl Fn(String) + 'static,
) -> AnyView {
    let (id, label, typed): (_, Label, Box<dyn Fn(String)>) =
        (unique_id(), label.into(), Box::new(typed));
    view! {
        <div class="field">
            <label for=id.clone() class:unseen=label.is_unseen>
                {label.words}
            </label>
            <input id=id type=kind prop:value=current on:input=move |event| typed(event_target_value(&event)) />
        </div>
    }
    .into_any()
}

/// A menu of values that are not texts.
pub fn choice<T: Copy + PartialEq + Send + Sync + 'static>(
    label: impl Into<Label>,
    options: impl IntoIterator<Item = (T, &'static str)>,
    current: impl Fn() -> T + Send + Sync + 'static,
    choose: impl Fn(T) + 'static,
) -> AnyView {
    let (values, words): (Vec<T>, Vec<&str>) = options.into_iter().unzip();
    let options = words
        .into_iter()
        .enumerate()
        .map(|(place, words)| (place.to_string(), words.to_owned()))
        .collect();
    let values = StoredValue::new(values);
    let place = move || {
        values
            .get_value()
            .iter()
            .position(|value| *value == current())
            .unwrap_or_default()
            .to_string()
    };
    let value_at = move |place: String| {
        values
            .get_value()
            .get(place.parse::<usize>().ok()?)
            .copied()
    };
    select(label, options, Signal::derive(place), move |place| {
        value_at(place).into_iter().for_each(&choose)
    })
}

pub fn text_area(
    label: impl Into<String>,
    current: Signal<String>,
    typed: impl Fn(String) + 'static,
) -> AnyView {
    let (id, typed): (_, Box<dyn Fn(String)>) = (unique_id(), Box::new(typed));
    view! {
        <div class="field">
            <label for=id.clone()>{label.into()}</label>
            <textarea id=id rows="3" prop:value=current on:input=move |event| typed(event_target_value(&event))></textarea>
        </div>
    }
    .into_any()
}

pub fn checkbox(
    label: impl Into<Label>,
    current: Signal<bool>,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    let (label, set): (Label, Box<dyn Fn(bool)>) = (label.into(), Box::new(set));
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=current on:change=move |event| set(event_target_checked(&event)) />
            <span class:unseen=label.is_unseen>{label.words}</span>
        </label>
    }
    .into_any()
}

pub fn toggle(label: Signal<String>, pressed: Signal<bool>, press: impl Fn() + 'static) -> AnyView {
    let press: Box<dyn Fn()> = Box::new(press);
    view! {
        <button type="button" class="chip" aria-pressed=move || pressed.get().to_string() on:click=move |_| press()>
            {label}
        </button>
    }
    .into_any()
}

pub fn unique_id() -> String {
    use std::sync::atomic::{AtomicU32, Ordering};
    static MADE: AtomicU32 = AtomicU32::new(0);
    format!("part-{}", MADE.fetch_add(1, Ordering::Relaxed))
}
