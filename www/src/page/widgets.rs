//! Small parts that several views use.

use hubcheck::Severity;
use leptos::{html, prelude::*};
use wasm_bindgen::JsValue;

use crate::{app::App, browser::Handover};

/// The drawings are masks in the style sheet.
pub fn icon(name: &str) -> AnyView {
    view! { <span class=format!("icon icon-{name}") aria-hidden="true"></span> }.into_any()
}

/// A shape and a word as well as a colour.
pub fn badge(kind: &str, words: impl Into<String>) -> AnyView {
    view! { <span class=format!("badge {kind}")>{icon(kind)}{words.into()}</span> }.into_any()
}

pub fn severity_badge(severity: Severity) -> AnyView {
    badge(severity.name(), ["Error", "Warning", "Notice"][severity as usize])
}

pub fn readiness(ready: bool) -> AnyView {
    if ready { badge("ready", "Ready") } else { badge("error", "Needs work") }
}

pub fn button(class: &'static str, label: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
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

pub fn text(class: &'static str, words: impl Into<String>) -> AnyView {
    view! { <p class=class>{words.into()}</p> }.into_any()
}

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

pub fn bullets(class: &'static str, items: impl IntoIterator<Item = String>) -> AnyView {
    view! { <ul class=class>{each(items, |item| view! { <li>{item}</li> }.into_any())}</ul> }.into_any()
}

/// It repeats a number that stands beside it, so screen readers pass it by.
pub fn bar(part: usize, whole: usize) -> AnyView {
    let width = format!("{}%", if part == 0 { 0 } else { (part * 100 / whole.max(1)).max(1) });
    view! {
        <span class="bar" aria-hidden="true">
            <span style:width=width></span>
        </span>
    }
    .into_any()
}

pub fn table(class: &'static str, headings: &[&'static str], rows: Vec<AnyView>) -> AnyView {
    let headings = each(headings, |heading| view! { <th scope="col">{*heading}</th> }.into_any());
    view! {
        <table class=class>
            <thead>
                <tr>{headings}</tr>
            </thead>
            <tbody>{rows}</tbody>
        </table>
    }
    .into_any()
}

/// The first cell names the row.
pub fn table_row(class: &'static str, name: impl IntoView + 'static, cells: Vec<AnyView>) -> AnyView {
    let cells = each(cells, |cell| view! { <td>{cell}</td> }.into_any());
    view! {
        <tr class=class>
            <th scope="row">{name.into_any()}</th>
            {cells}
        </tr>
    }
    .into_any()
}

/// Lets a wide table scroll by itself, from the keyboard too.
pub fn scrolling(label: &'static str, content: AnyView) -> AnyView {
    view! {
        <div class="scrolling" role="group" aria-label=label tabindex="0">
            {content}
        </div>
    }
    .into_any()
}

pub fn details(class: &'static str, summary: impl Into<String>, content: AnyView) -> AnyView {
    view! {
        <details class=class>
            <summary>{summary.into()}</summary>
            {content}
        </details>
    }
    .into_any()
}

/// Each option is a value and its words. With `hide_label` the label is for screen readers alone.
pub fn select(
    label: impl Into<String>,
    hide_label: bool,
    options: Vec<(String, String)>,
    current: Signal<String>,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    boxed_select(label.into(), hide_label, options, current, Box::new(choose))
}

fn boxed_select(
    label: String,
    hide_label: bool,
    options: Vec<(String, String)>,
    current: Signal<String>,
    choose: Box<dyn Fn(String)>,
) -> AnyView {
    let (id, element) = (unique_id(), NodeRef::<html::Select>::new());
    let options = each(options, |(value, words)| view! { <option value=value>{words}</option> }.into_any());
    Effect::new(move || element.get().iter().for_each(|element| element.set_value(&current.get())));
    view! {
        <div class="field">
            <label for=id.clone() class:unseen=hide_label>
                {label}
            </label>
            <select id=id node_ref=element on:change=move |event| choose(event_target_value(&event))>
                {options}
            </select>
        </div>
    }
    .into_any()
}

pub fn input(
    label: impl Into<String>,
    hide_label: bool,
    kind: &'static str,
    current: Signal<String>,
    typed: impl Fn(String) + 'static,
) -> AnyView {
    let (id, label, typed): (_, String, Box<dyn Fn(String)>) = (unique_id(), label.into(), Box::new(typed));
    view! {
        <div class="field">
            <label for=id.clone() class:unseen=hide_label>
                {label}
            </label>
            <input id=id type=kind prop:value=current on:input=move |event| typed(event_target_value(&event)) />
        </div>
    }
    .into_any()
}

pub fn checkbox(
    label: impl Into<String>,
    hide_label: bool,
    current: Signal<bool>,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    let (label, set): (String, Box<dyn Fn(bool)>) = (label.into(), Box::new(set));
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=current on:change=move |event| set(event_target_checked(&event)) />
            <span class:unseen=hide_label>{label}</span>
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

/// Tabs and the panel of the one that is chosen. The arrow keys move between them.
pub fn tabs(
    id: &'static str,
    label: &'static str,
    names: Vec<&'static str>,
    chosen: Signal<usize>,
    choose: Callback<usize>,
    panel: AnyView,
) -> AnyView {
    let count = names.len();
    let keys = move |event: web_sys::KeyboardEvent| {
        let next = match event.key().as_str() {
            "ArrowRight" => (chosen.get_untracked() + 1) % count,
            "ArrowLeft" => (chosen.get_untracked() + count - 1) % count,
            "Home" => 0,
            "End" => count - 1,
            _ => return,
        };
        event.prevent_default();
        choose.run(next);
        crate::browser::reveal(&format!("{id}-{next}"), true);
    };
    let tab = |(index, name): (usize, &'static str)| {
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
            {each(names.into_iter().enumerate(), tab)}
        </div>
        <div role="tabpanel" id=id tabindex="-1" aria-labelledby=move || format!("{id}-{}", chosen.get())>
            {panel}
        </div>
    }
    .into_any()
}

/// A modal dialog, whose content is made afresh each time that it opens.
pub fn dialog(title: &'static str, open: RwSignal<bool>, content: impl Fn() -> AnyView + Send + 'static) -> AnyView {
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

/// The whole zone is the file input. Dropping is handled for the whole window.
pub fn drop_zone(app: App, invitation: &'static str, formats: &'static str, multiple: bool) -> AnyView {
    let chosen = move |event: web_sys::Event| app.receive(Handover::from(&JsValue::from(event.target())));
    view! {
        <label class="drop">
            <input type="file" multiple=multiple on:click=move |_| app.expect_file() on:change=chosen />
            {icon("upload")}
            <strong>{invitation}</strong>
            <span>{formats}</span>
        </label>
    }
    .into_any()
}

/// The profiles by name, after an option for letting the headers choose if that is given.
pub fn profile_select(
    app: App,
    automatic: Option<&'static str>,
    current: Signal<String>,
    choose: Callback<String>,
) -> AnyView {
    let entries = Memo::new(move |_| app.site.with(|site| site.profiles.clone()));
    when(
        move || Some(entries.get()),
        move |entries| {
            let options = automatic
                .map(|words| (String::new(), words.to_owned()))
                .into_iter()
                .chain(entries.into_iter().map(|own| (own.id, own.name)));
            select("Guideline", false, options.collect(), current, move |id| choose.run(id))
        },
    )
}
