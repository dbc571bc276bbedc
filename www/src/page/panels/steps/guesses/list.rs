//! The list of guesses, of which only the lines near the screen exist.

use hubcheck::work::{
    edit::Standing,
    text::wording::{count, excerpt, number},
    view::{GuessHeading, GuessItem, GuessLine},
};
use leptos::{ev, prelude::*};

use super::{detail::DETAIL, state::Review};
use crate::{
    platform::browser::reveal,
    widgets::{icon, scan_view},
};

fn item_id(place: usize) -> String {
    format!("guess-{place}")
}

fn heading(
    GuessHeading {
        standing,
        headline,
        becomes,
        lines,
        ticked,
        ..
    }: GuessHeading,
) -> AnyView {
    let standing = match standing {
        Standing::Suggested => None,
        Standing::Taken => Some("Taken"),
        Standing::Refused => Some("Refused"),
        Standing::Idea => Some("Idea"),
    };
    let becomes = becomes.map(|text| {
        if text.is_empty() {
            "(removed)".to_owned()
        } else {
            excerpt(&text, 60)
        }
    });
    view! {
        <span class="words">
            {standing
                .map(|word| {
                    view! {
                        <span class="place">{word}</span>
                        " "
                    }
                })} <span class="headline">{headline}</span>
            {becomes
                .map(|text| {
                    view! { <span class="to">" → "<span class="after">{text}</span></span> }
                })}
        </span>
        " "
        <span class="times">{format!("{} of {} ticked", number(ticked), number(lines))}</span>
    }
    .into_any()
}

fn line(
    GuessLine {
        row,
        title,
        scan,
        change: [before, after],
        fills_empty_cell,
        is_edited,
        ..
    }: GuessLine,
) -> AnyView {
    let (before, after) = (
        if before.is_empty() {
            "the record".to_owned()
        } else {
            before
        },
        if after.is_empty() {
            "(removed)".to_owned()
        } else {
            after
        },
    );
    view! {
        {scan.map(|scan| scan_view(&scan, "thumbnail"))}
        <span class="words">
            <span class="whose">
                <span class="row-number">{format!("Row {row}")}</span>
                " "
                {title}
            </span>
            " "
            <span class="from">{fills_empty_cell.then(|| view! { <i>"from "</i> })}{before}</span>
            <span class="unseen">" becomes "</span>
            <span class="to">
                <span aria-hidden="true">"→ "</span>
                <span class="after">{is_edited.then(|| icon("changed"))}{after}</span>
            </span>
        </span>
    }
    .into_any()
}

#[component]
fn Item(review: Review, place: usize, item: GuessItem) -> impl IntoView {
    let (class, checked, content) = match item.clone() {
        GuessItem::Heading(it) => {
            let checked = if it.ticked == it.lines {
                "true"
            } else if it.ticked == 0 {
                "false"
            } else {
                "mixed"
            };
            ("heading", Some(checked), heading(it))
        }
        GuessItem::Line(it) => (
            "line",
            Some(if it.is_ticked { "true" } else { "false" }),
            line(it),
        ),
        GuessItem::More { lines, .. } => (
            "more",
            None,
            format!("Show all {}", count(lines, "line")).into_any(),
        ),
    };
    let item = StoredValue::new(item);
    let flip = move || review.flip(&item.get_value());
    view! {
        <div
            role="option"
            id=item_id(place)
            class=class
            class:active=move || review.active.get() == place
            aria-checked=checked
            aria-posinset=place + 1
            aria-setsize=move || review.length()
            style:top=move || format!("{}px", place * review.height())
            style:height=move || format!("{}px", review.height())
            on:click=move |_| {
                review.active.set(place);
                if checked.is_none() {
                    flip();
                } else if review.is_narrow.get_untracked() {
                    reveal(DETAIL, false);
                }
            }
        >
            {checked
                .map(|_| {
                    view! {
                        <span
                            class="tick"
                            on:click=move |event| {
                                event.stop_propagation();
                                review.active.set(place);
                                flip();
                            }
                        ></span>
                    }
                })}
            {content}
        </div>
    }
}

#[component]
pub fn GuessList(review: Review) -> impl IntoView {
    let resized = window_event_listener(ev::resize, move |_| review.measure());
    on_cleanup(move || resized.remove());
    let length = Memo::new(move |_| review.length());
    Effect::new(move || {
        review.element.track();
        review.measure();
        if review.active.get_untracked() >= length.get() {
            review.go(0);
        }
    });
    let items = move || {
        review.page.with(|page| {
            page.as_ref()
                .map(|page| page.items.clone())
                .unwrap_or_default()
        })
    };
    let active_id = move || {
        items()
            .iter()
            .find(|(place, _)| *place == review.active.get())
            .map(|(place, _)| item_id(*place))
    };
    view! {
        <div
            class="guesses"
            class:narrow=review.is_narrow
            role="listbox"
            tabindex="0"
            node_ref=review.element
            aria-label="Guesses"
            aria-describedby="guess-keys"
            aria-multiselectable="true"
            aria-activedescendant=active_id
            on:scroll=move |_| review.measure()
            on:keydown=move |event| review.key(&event)
        >
            <div style:height=move || format!("{}px", length.get() * review.height())>
                <For each=items key=Clone::clone children=move |(place, item)| view! { <Item review place item /> } />
            </div>
        </div>
    }
}
