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
    widgets::{Menu, button, icon, menu_item, scan_view, when},
};

fn id_of(page: RowNumber) -> String {
    format!("leaf-{page}")
}

/// While an item is being described, leafing leaves its form in view.
fn turn_to(viewing: Viewing, page: RowNumber) {
    viewing.leaf.set(Some(page));
    if viewing.record.with_untracked(|record| record.as_ref().is_some_and(|record| record.is_page)) {
        viewing.selected.set(Some(page));
    }
}

#[component]
fn Leaf(place: usize, page: PageView, in_view: Memo<Option<RowNumber>>) -> impl IntoView {
    let (viewing, PageView { row, name, scan, has_error }) = (Viewing::get(), page);
    let is_in_view = move || in_view.get() == Some(row);
    let label = format!("{}: {name}{}", place + 1, if has_error { ", needs work" } else { "" });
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
    let (page, pages) = (Memo::new(move |_| viewing.page()), move || item.get().map(|it| it.pages).unwrap_or_default());
    let in_view = Memo::new(move |_| page.get().map(|(_, page)| page.row));
    let keys = move |event: web_sys::KeyboardEvent| {
        let (Some((place, _)), pages) = (page.get_untracked(), untrack(pages)) else { return };
        let next = match event.key().as_str() {
            "ArrowLeft" => pages.get(place.saturating_sub(1)),
            "ArrowRight" => pages.get(place + 1),
            "Home" => pages.first(),
            "End" => pages.last(),
            _ => return,
        };
        event.prevent_default();
        if let Some(next) = next {
            turn_to(viewing, next.row);
            reveal(&id_of(next.row), true);
        }
    };
    let caption = move || {
        page.get().map(|(place, page)| format!("{} of {}: {}", number(place + 1), number(pages().len()), page.name))
    };
    let is_page = Memo::new(move |_| viewing.record.with(|record| record.as_ref().is_some_and(|it| it.is_page)));
    let other_row = move |is_page: bool| {
        let row = move || if is_page { item.get_untracked().map(|item| item.row) } else { in_view.get_untracked() };
        button("link", if is_page { "Back to the item" } else { "Open this page" }, move || {
            viewing.leaf.set(in_view.get_untracked());
            viewing.selected.set(row());
        })
    };
    view! {
        <section class="pages" aria-label="Pages of this item">
            <ol class="strip" on:keydown=keys>
                <For
                    each=move || pages().into_iter().enumerate()
                    key=Clone::clone
                    children=move |(place, page)| view! { <Leaf place page in_view /> }
                />
            </ol>
            <div class="row">
                <span class="muted caption">{caption}</span>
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
    when(move || row.get(), move |_| view! { <Strip item /> }.into_any())
}
