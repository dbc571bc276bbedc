//! Parts that only show something.

use hubcheck::Severity;
use leptos::prelude::*;

use super::each;

pub const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Notice];

/// The drawings are masks in the style sheet.
pub fn icon(name: &str) -> AnyView {
    view! { <span class=format!("icon icon-{name}") aria-hidden="true"></span> }.into_any()
}

/// A shape and a word as well as a colour.
pub fn badge(kind: &str, words: impl Into<String>) -> AnyView {
    view! { <span class=format!("badge {kind}")>{icon(kind)}{words.into()}</span> }.into_any()
}

pub fn severity_badge(severity: Severity) -> AnyView {
    badge(
        severity.name(),
        ["Error", "Warning", "Notice"][severity as usize],
    )
}

pub fn readiness(ready: bool) -> AnyView {
    if ready {
        badge("ready", "Ready")
    } else {
        badge("error", "Needs work")
    }
}

pub fn text(class: &'static str, words: impl Into<String>) -> AnyView {
    view! { <p class=class>{words.into()}</p> }.into_any()
}

pub fn bullets(class: &'static str, items: impl IntoIterator<Item = String>) -> AnyView {
    view! { <ul class=class>{each(items, |item| view! { <li>{item}</li> }.into_any())}</ul> }
        .into_any()
}

/// A text before and after a change, as an item of a `samples` list.
pub fn change(place: Option<String>, [before, after]: [String; 2]) -> AnyView {
    let or_empty = |text: String| {
        if text.is_empty() {
            "(empty)".to_owned()
        } else {
            text
        }
    };
    view! {
        <li>
            <span>
                {place.map(|place| view! { <span class="place">{place}</span> })}
                <span class="before">{or_empty(before)}</span>
            </span>
            <span class="unseen">" becomes "</span>
            <span aria-hidden="true">"→"</span>
            <span class="after">{or_empty(after)}</span>
        </li>
    }
    .into_any()
}

/// It repeats a number that stands beside it, so screen readers pass it by.
pub fn bar(part: usize, whole: usize) -> AnyView {
    let width = format!(
        "{}%",
        if part == 0 {
            0
        } else {
            (part * 100 / whole.max(1)).max(1)
        }
    );
    view! {
        <span class="bar" aria-hidden="true">
            <span style:width=width></span>
        </span>
    }
    .into_any()
}

pub fn table(class: &'static str, headings: &[&'static str], rows: Vec<AnyView>) -> AnyView {
    let headings = each(headings, |heading| {
        view! { <th scope="col">{*heading}</th> }.into_any()
    });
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
pub fn table_row(
    class: &'static str,
    name: impl IntoView + 'static,
    cells: Vec<AnyView>,
) -> AnyView {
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
