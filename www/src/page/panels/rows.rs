//! The Rows view: each record with its findings in words.

use gloo::timers::callback::Timeout;
use hubcheck::{
    Severity,
    work::{
        text::wording::{count, number, quote},
        view::{Filter, RowView, Show},
    },
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::browser::reveal,
    state::App,
    widgets::{button, checkbox, details, each, input, live, readiness, remarks, scan_view, text, toggle, when},
};

const MOST_UNFOLDED: usize = 2;
const PAGE: usize = 40;

fn filters(app: App) -> AnyView {
    let shows = [
        (Show::All, "All"),
        (Show::With(Severity::Error), "Errors"),
        (Show::With(Severity::Warning), "Warnings"),
        (Show::With(Severity::Notice), "Notices"),
        (Show::Ready, "Ready"),
    ];
    let chip = |(show, name): (Show, &'static str)| {
        let rows = move || {
            app.about(|file| match show {
                Show::All => file.tally.records,
                Show::With(severity) => file.tally.rows_with(severity),
                Show::Ready => file.tally.ready,
            })
        };
        let pressed = Signal::derive(move || app.filter.with(|filter| filter.show == show));
        toggle(Signal::derive(move || format!("{name} {}", number(rows()))), pressed, move || {
            app.filter.update(|filter| filter.show = show)
        })
    };
    // A search goes through the whole file, so it waits for a pause in the typing.
    let typed = RwSignal::new(app.filter.with_untracked(|filter| filter.search.clone()));
    Effect::new(move |_: Option<Timeout>| {
        let search = typed.get();
        Timeout::new(150, move || {
            app.filter.maybe_update(|filter| std::mem::replace(&mut filter.search, search) != filter.search)
        })
    });
    let as_visitor = Signal::derive(move || app.filter.with(|filter| filter.as_visitor));
    let narrowed = move || {
        let Filter { value, group, .. } = app.filter.get();
        let by_value = value.map(|(field, value)| {
            format!(
                "{} is {}",
                app.field_name(field),
                if value.is_empty() { "empty".to_owned() } else { quote(&value) }
            )
        });
        by_value.or_else(|| group.map(|_| format!("the problem is “{}”", app.filtered_problem.get())))
    };
    let widen = move || app.filter.update(|filter| (filter.value, filter.group) = (None, None));
    view! {
        <div class="filters">
            <div class="row" role="group" aria-label="Rows to show">
                {each(shows, chip)}
            </div>
            <div class="row search">
                {input("Search", false, "search", typed.into(), move |text| typed.set(text))}
                {checkbox(
                    "As a visitor would search",
                    false,
                    as_visitor,
                    move |on| app.filter.update(|filter| filter.as_visitor = on),
                )}
            </div>
        </div>
        {when(
            narrowed,
            move |words| {
                view! {
                    <p class="note">{format!("Only rows where {words}. ")}{button("link", "Show all rows", widen)}</p>
                }
                    .into_any()
            },
        )}
    }
    .into_any()
}

fn row(app: App, row: RowView) -> AnyView {
    let RowView { number, title, ready, is_page, parent, origin, scan, mut remarks } = row;
    let origin = origin.filter(|_| !remarks.is_empty());
    // A few long records would otherwise fill the screen.
    let rest = (remarks.len() > MOST_UNFOLDED + 1).then(|| remarks.split_off(MOST_UNFOLDED));
    let rest = rest.map(|rest| details("folded", count(rest.len(), "more finding"), remarks::list(app, rest)));
    let is_selected = move || app.selected.get() == Some(number);
    let select = move |_| {
        app.selected.set(Some(number));
        reveal("record", false);
    };
    let page = is_page.then(|| view! { <span class="muted">{parent.map_or("Page".to_owned(), |parent| format!("Page of row {parent}"))}</span> });
    view! {
        <li class="record-row" class:page=is_page class:selected=is_selected>
            <button type="button" class="row-head" aria-pressed=move || is_selected().to_string() on:click=select>
                {scan.map(|scan| scan_view(&scan, "thumbnail"))}
                <span class="row-number">{format!("Row {number}")}</span>
                <span class="row-title" class:untitled=title.is_none()>
                    {title.clone().unwrap_or_else(|| "No title".to_owned())}
                </span>
                {page}
                {readiness(ready)}
            </button>
            {origin.map(|origin| text("origin", origin.to_string()))}
            {remarks::list(app, remarks)}
            {rest}
        </li>
    }
    .into_any()
}

pub fn view(app: App) -> AnyView {
    let offset = RwSignal::new(0);
    Effect::new(move || app.filter.with(|_| offset.set(0)));
    let page = app.watch(move || Box::pin(app.client.rows(app.filter.get(), offset.get(), PAGE)));
    let extent = Memo::new(move |_| page.with(|page| page.as_ref().map(|page| (page.offset, page.total))));
    let turn = move |to: usize| {
        offset.set(to);
        reveal("view", true);
    };
    let pager = move || match extent.get() {
        Some((_, 0)) => text("empty", "No row matches."),
        Some((start, total)) if total > PAGE => view! {
            <div class="pager">
                {(start > 0).then(|| button("", "Previous", move || turn(start - PAGE)))}
                <span>
                    {format!("{}–{} of {}", number(start + 1), number(total.min(start + PAGE)), count(total, "row"))}
                </span> {(start + PAGE < total).then(|| button("", "Next", move || turn(start + PAGE)))}
            </div>
        }
        .into_any(),
        _ => ().into_any(),
    };
    // A row is drawn again only if it has changed, so the others keep their place and the keyboard's focus.
    let rows = move || page.with(|page| page.as_ref().map(|page| page.rows.clone()).unwrap_or_default());
    view! {
        {filters(app)}
        {remarks::file_problems(app, true)}
        <ol class="records">
            <For each=rows key=RowView::clone children=move |shown| row(app, shown) />
        </ol>
        {live(pager)}
    }
    .into_any()
}
