//! The Rows view: each record with its findings in words.

use gloo::timers::callback::Timeout;
use hubcheck::{
    Severity,
    work::{
        sheet::RowNumber,
        text::wording::{count, number, quote},
        view::{Filter, PagesInShort, RowView, Show},
    },
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::browser::reveal,
    state::{Current, Viewing},
    widgets::{
        FileProblems, button, checkbox, details, each, input, live, readiness, remarks, scan_view,
        shown, text, unique_id, when,
    },
};

const MOST_UNFOLDED: usize = 2;
const PAGE: usize = 40;

const SHOWS: [(Show, &str); 5] = [
    (Show::All, "All rows"),
    (Show::With(Severity::Error), "With errors"),
    (Show::With(Severity::Warning), "With warnings"),
    (Show::With(Severity::Notice), "With notices"),
    (Show::Ready, "Ready"),
];

#[component]
fn ShowSelect() -> impl IntoView {
    let (current, filter, id) = (Current::get(), Viewing::get().filter, unique_id());
    let option = |(index, (show, name)): (usize, (Show, &'static str))| {
        let rows = move || {
            current.about(|file| match show {
                Show::All => file.tally.records,
                Show::With(severity) => file.tally.rows_with(severity),
                Show::Ready => file.tally.ready_items,
            })
        };
        let is_chosen = move || filter.with(|filter| filter.show == show);
        view! {
            <option value=index prop:selected=is_chosen>
                {move || format!("{name} ({})", number(rows()))}
            </option>
        }
        .into_any()
    };
    let choose = move |event| {
        filter
            .update(|filter| filter.show = SHOWS[event_target_value(&event).parse().unwrap_or(0)].0)
    };
    view! {
        <div class="field">
            <label for=id.clone()>"Show"</label>
            <select id=id.clone() on:change=choose>
                {each(SHOWS.into_iter().enumerate(), option)}
            </select>
        </div>
    }
}

#[component]
fn Filters() -> impl IntoView {
    let (current, viewing) = (Current::get(), Viewing::get());
    // A search goes through the whole file, so it waits for a pause in the typing.
    let typed = RwSignal::new(
        viewing
            .filter
            .with_untracked(|filter| filter.search.clone()),
    );
    Effect::new(move |_: Option<Timeout>| {
        let search = typed.get();
        Timeout::new(150, move || {
            viewing.filter.maybe_update(|filter| {
                std::mem::replace(&mut filter.search, search) != filter.search
            })
        })
    });
    let as_visitor = Signal::derive(move || viewing.filter.with(|filter| filter.as_visitor));
    let narrowed = move || {
        let Filter { value, group, .. } = viewing.filter.get();
        let by_value = value.map(|(field, value)| {
            format!(
                "{} is {}",
                current.field_name(field),
                if value.is_empty() {
                    "empty".to_owned()
                } else {
                    quote(&value)
                }
            )
        });
        by_value.or_else(|| {
            group.map(|_| format!("the problem is “{}”", viewing.filtered_problem.get()))
        })
    };
    let widen = move || {
        viewing
            .filter
            .update(|filter| (filter.value, filter.group) = (None, None))
    };
    let note = move |words| {
        view! { <p class="note">{format!("Only rows where {words}. ")}{button("link", "Show all rows", widen)}</p> }
            .into_any()
    };
    let visitor = move || {
        checkbox("As a visitor would search", as_visitor, move |on| {
            viewing.filter.update(|filter| filter.as_visitor = on)
        })
    };
    view! {
        <div class="filters">
            <ShowSelect />
            {input("Search", "search", typed.into(), move |text| typed.set(text))}
            {shown(move || !typed.get().is_empty(), visitor)}
        </div>
        {when(narrowed, note)}
    }
}

/// An item's pages. They start unfolded if the filter has found something in them.
#[component]
fn FoldedPages(item: RowNumber, pages: PagesInShort) -> impl IntoView {
    let (
        current,
        viewing,
        PagesInShort {
            total,
            with_errors,
            found,
        },
    ) = (Current::get(), Viewing::get(), pages);
    let is_open = RwSignal::new(
        found > 0
            || viewing
                .unfolded
                .with_untracked(|items| items.contains(&item)),
    );
    let summary = match (found, with_errors) {
        (0, 0) => count(total, "page"),
        (0, _) => format!(
            "{}, {} with errors",
            count(total, "page"),
            number(with_errors)
        ),
        _ => format!("{} of {}", number(found), count(total, "page")),
    };
    let toggle = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        is_open.update(|is_open| *is_open = !*is_open);
        viewing.unfolded.update(|items| {
            items.retain(|other| *other != item);
            items.extend(is_open.get_untracked().then_some(item));
        });
    };
    let list = move || {
        let rows =
            current.watch(move |client| Box::pin(client.page_rows(item, viewing.filter.get())));
        view! {
            <ol class="records">
                <For each=move || rows.get().unwrap_or_default() key=RowView::clone children=row />
            </ol>
        }
        .into_any()
    };
    view! {
        <details class="folded item-pages" open=is_open>
            <summary on:click=toggle>{summary}</summary>
            {shown(move || is_open.get(), list)}
        </details>
    }
}

fn row(row: RowView) -> AnyView {
    let viewing = Viewing::get();
    let RowView {
        number,
        title,
        ready,
        pages,
        origin,
        scan,
        mut remarks,
    } = row;
    let origin = origin.filter(|_| !remarks.is_empty());
    // A few long records would otherwise fill the screen.
    let rest = (remarks.len() > MOST_UNFOLDED + 1).then(|| remarks.split_off(MOST_UNFOLDED));
    let rest = rest.map(|rest| {
        details(
            "folded",
            count(rest.len(), "more finding"),
            remarks::list(rest),
        )
    });
    let is_selected = move || viewing.selected.get() == Some(number);
    let select = move |_| {
        viewing.selected.set(Some(number));
        reveal("record", false);
    };
    view! {
        <li class="record-row" class:selected=is_selected>
            <button type="button" class="row-head" aria-pressed=move || is_selected().to_string() on:click=select>
                {scan.map(|scan| scan_view(&scan, "thumbnail"))}
                <span class="row-number">{format!("Row {number}")}</span>
                <span class="row-title" class:untitled=title.is_none()>
                    {title.clone().unwrap_or_else(|| "No title".to_owned())}
                </span>
                {readiness(ready)}
            </button>
            {origin.map(|origin| text("origin", origin.to_string()))}
            {remarks::list(remarks)}
            {rest}
            {pages.map(|pages| view! { <FoldedPages item=number pages /> })}
        </li>
    }
    .into_any()
}

#[component]
pub fn RowsView() -> impl IntoView {
    let (viewing, offset) = (Viewing::get(), RwSignal::new(0));
    Effect::new(move || viewing.filter.with(|_| offset.set(0)));
    let page = Current::get()
        .watch(move |client| Box::pin(client.rows(viewing.filter.get(), offset.get(), PAGE)));
    let extent =
        Memo::new(move |_| page.with(|page| page.as_ref().map(|page| (page.offset, page.total))));
    let current = Current::get();
    let noun = move || {
        if current.about(|file| file.tally.pages > 0) {
            "item"
        } else {
            "row"
        }
    };
    let turn = move |to: usize| {
        offset.set(to);
        reveal("view", true);
    };
    let pager = move || {
        match extent.get() {
        Some((_, 0)) => text("empty", "No row matches."),
        Some((start, total)) if total > PAGE => view! {
            <div class="pager">
                {(start > 0).then(|| button("", "Previous", move || turn(start - PAGE)))}
                <span>
                    {format!("{}–{} of {}", number(start + 1), number(total.min(start + PAGE)), count(total, noun()))}
                </span> {(start + PAGE < total).then(|| button("", "Next", move || turn(start + PAGE)))}
            </div>
        }
        .into_any(),
        _ => ().into_any(),
    }
    };
    // A row is drawn again only if it has changed, so the others keep their place and the
    // keyboard's focus.
    let rows = move || {
        page.with(|page| {
            page.as_ref()
                .map(|page| page.rows.clone())
                .unwrap_or_default()
        })
    };
    view! {
        <Filters />
        <FileProblems in_short=true />
        <ol class="records">
            <For each=rows key=RowView::clone children=row />
        </ol>
        {live(pager)}
    }
}
