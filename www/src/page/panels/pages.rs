//! The pages of the selected item, as a strip to leaf through, with the ways to change them.

use hubcheck::work::{
    edit::Action,
    sheet::RowNumber,
    text::wording::number,
    view::{ItemView, PageView},
};
use leptos::prelude::*;

use crate::{
    platform::browser::reveal,
    state::{Editing, Viewing},
    widgets::{Menu, button, icon, menu_item, scan_view, scans, when},
};

fn id_of(page: RowNumber) -> String {
    format!("leaf-{page}")
}

/// While an item is being described, leafing leaves its form in view.
fn turn_to(viewing: Viewing, page: RowNumber) {
    viewing.leaf.set(Some(page));
    if viewing
        .record
        .with_untracked(|record| record.as_ref().is_some_and(|record| record.is_page))
    {
        viewing.selected.set(Some(page));
    }
}

fn pages(viewing: Viewing) -> Vec<PageView> {
    viewing
        .record
        .with(|record| Some(record.as_ref()?.item.as_ref()?.pages.clone()))
        .unwrap_or_default()
}

/// Turns as the key asks, and gives the page that it has turned to.
fn turn_by(viewing: Viewing, key: &str) -> Option<RowNumber> {
    let ((place, _), pages) = untrack(|| viewing.page().map(|page| (page, pages(viewing))))?;
    let next = match key {
        "ArrowLeft" => place.saturating_sub(1),
        "ArrowRight" => (place + 1).min(pages.len() - 1),
        "Home" => 0,
        "End" => pages.len() - 1,
        _ => return None,
    };
    turn_to(viewing, pages[next].row);
    Some(pages[next].row)
}

/// `2 of 14: Page 2`.
fn caption(viewing: Viewing) -> Option<String> {
    let (place, page) = viewing.page()?;
    Some(format!(
        "{} of {}: {}",
        number(place + 1),
        number(pages(viewing).len()),
        page.name
    ))
}

/// Under the large view of a page.
#[component]
fn Pager() -> impl IntoView {
    let viewing = Viewing::get();
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        // A player has a use of its own for these keys.
        if !event_target::<web_sys::Element>(&event)
            .matches("audio, video")
            .unwrap_or_default()
        {
            turn_by(viewing, &event.key());
        }
    });
    on_cleanup(move || keys.remove());
    let has_pages = Memo::new(move |_| viewing.page().is_some());
    let pager = move |()| {
        view! {
            <div class="pager">
                {button("", "Previous page", move || _ = turn_by(viewing, "ArrowLeft"))}
                <span aria-live="polite">{move || caption(viewing)}</span>
                {button("", "Next page", move || _ = turn_by(viewing, "ArrowRight"))}
            </div>
        }
        .into_any()
    };
    when(move || has_pages.get().then_some(()), pager)
}

/// The selected record's files, or the page of it that is in view.
#[component]
pub fn ScansInView() -> impl IntoView {
    let viewing = Viewing::get();
    scans(
        Signal::derive(move || viewing.scans().unwrap_or_default()),
        || view! { <Pager /> }.into_any(),
    )
}

#[component]
fn Leaf(place: usize, page: PageView, in_view: Memo<Option<RowNumber>>) -> impl IntoView {
    let (
        viewing,
        PageView {
            row,
            name,
            scan,
            has_error,
        },
    ) = (Viewing::get(), page);
    let is_in_view = move || in_view.get() == Some(row);
    let label = format!(
        "{}: {name}{}",
        place + 1,
        if has_error { ", needs work" } else { "" }
    );
    view! {
        <li>
            <button
                type="button"
                id=id_of(row)
                title=name
                aria-label=label
                aria-pressed=move || is_in_view().to_string()
                tabindex=move || if is_in_view() { "0" } else { "-1" }
                on:click=move |_| turn_to(viewing, row)
            >
                {scan.map(|scan| scan_view(&scan, "thumbnail"))}
                <span>{has_error.then(|| icon("error"))}{place + 1}</span>
            </button>
        </li>
    }
}

/// The menu stays the same element while its page moves, so that it keeps the keyboard's focus.
#[component]
fn PageMenu(item: Memo<Option<ItemView>>) -> impl IntoView {
    let (viewing, editing) = (Viewing::get(), Editing::get());
    let act = move |action: fn(RowNumber, usize, RowNumber) -> Action| {
        let item = item.with_untracked(|item| item.as_ref().map(|item| item.row));
        if let Some((item, (place, page))) = item.zip(untrack(|| viewing.page())) {
            viewing.leaf.set(Some(page.row));
            editing.act(action(page.row, place, item));
        }
    };
    view! {
        <Menu label="Arrange">
            {menu_item(
                "Move this page earlier",
                move || act(|row, at, _| Action::MovePage {
                    row,
                    to: at.saturating_sub(1),
                }),
            )}
            {menu_item(
                "Move this page later",
                move || act(|row, at, _| Action::MovePage {
                    row,
                    to: at + 1,
                }),
            )} {menu_item("Make it the first page", move || act(|row, _, _| Action::MovePage { row, to: 0 }))}
            {menu_item(
                "Make it the last page",
                move || act(|row, _, _| Action::MovePage {
                    row,
                    to: u32::MAX as usize,
                }),
            )} <hr /> {menu_item("Make this page an item of its own", move || act(|row, _, _| Action::TakeOut(row)))}
            {menu_item("Make an item of every page", move || act(|_, _, item| Action::Ungroup(item)))}
        </Menu>
    }
}

#[component]
fn Strip(item: Memo<Option<ItemView>>) -> impl IntoView {
    let viewing = Viewing::get();
    let in_view = Memo::new(move |_| viewing.page().map(|(_, page)| page.row));
    let keys = move |event: web_sys::KeyboardEvent| {
        if let Some(next) = turn_by(viewing, &event.key()) {
            event.prevent_default();
            reveal(&id_of(next), true);
        }
    };
    let is_page = Memo::new(move |_| {
        viewing
            .record
            .with(|record| record.as_ref().is_some_and(|it| it.is_page))
    });
    let other_row = move |is_page: bool| {
        let row = move || {
            if is_page {
                item.get_untracked().map(|item| item.row)
            } else {
                in_view.get_untracked()
            }
        };
        button(
            "link",
            if is_page {
                "Back to the item"
            } else {
                "Open this page"
            },
            move || {
                viewing.leaf.set(in_view.get_untracked());
                viewing.selected.set(row());
            },
        )
    };
    view! {
        <section class="pages" aria-label="Pages of this item">
            <ol class="strip" on:keydown=keys>
                <For
                    each=move || pages(viewing).into_iter().enumerate()
                    key=Clone::clone
                    children=move |(place, page)| view! { <Leaf place page in_view /> }
                />
            </ol>
            <div class="row">
                <span class="muted caption">{move || caption(viewing)}</span>
                {when(move || Some(is_page.get()), other_row)}
                <PageMenu item />
            </div>
        </section>
    }
}

/// It draws nothing for a single item.
#[component]
pub fn PageStrip() -> impl IntoView {
    let viewing = Viewing::get();
    let item = Memo::new(move |_| viewing.record.with(|record| record.as_ref()?.item.clone()));
    let row = Memo::new(move |_| item.with(|item| item.as_ref().map(|item| item.row)));
    when(
        move || row.get(),
        move |_| view! { <Strip item /> }.into_any(),
    )
}
