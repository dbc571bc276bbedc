//! The Sheet view: the cells in a grid, of which only those in sight exist.

mod state;
mod toolbar;
mod tools;

use hubcheck::{
    Severity,
    work::{
        sheet::ColumnId,
        view::{Filter, GridRow, Place},
    },
};
use hubcheck_www::protocol::Ask;
use leptos::{ev, prelude::*, task::spawn_local};

use crate::{
    panels::grid::state::{COLUMN, GUTTER, Grid, HEAD, ROW},
    state::App,
    widgets::{
        each,
        editor::{Editor, editor},
        icon, live, remarks, text, when,
    },
};

fn cell_id(place: Place) -> String {
    format!("cell-{}-{}", place.line, place.column)
}

fn flag(severity: Option<Severity>) -> Option<AnyView> {
    severity.map(|severity| {
        view! {
            {icon(severity.name())}
            <span class="unseen">{severity.name()}": "</span>
        }
        .into_any()
    })
}

fn row(grid: Grid, row: GridRow) -> AnyView {
    let cell = |(column, text, severity): (usize, String, Option<Severity>)| {
        let place = Place { line: row.line, column };
        let is_selected = move || {
            let (lines, columns) = grid.selection();
            (lines.contains(&place.line) && columns.contains(&column)).to_string()
        };
        let kind = severity.map_or("", Severity::name);
        view! {
            <div
                role="gridcell"
                id=cell_id(place)
                class=move || format!("{kind} {}", if grid.active.get() == place { "active" } else { "" })
                aria-colindex=column + 2
                aria-selected=is_selected
                on:mousedown=move |event| grid.go(place, event.shift_key())
                on:mouseenter=move |event| {
                    if event.buttons() == 1 && grid.editing.get_untracked().is_none() {
                        grid.go(place, true)
                    }
                }
                on:dblclick=move |_| grid.edit()
            >
                {flag(severity)}
                {text}
            </div>
        }
        .into_any()
    };
    view! {
        <div role="row" aria-rowindex=row.line + 2>
            <div role="rowheader" aria-colindex="1" class=row.worst.map_or("", Severity::name)>
                {flag(row.worst)}
                {row.number.to_string()}
            </div>
            {each(row.cells.clone(), cell)}
        </div>
    }
    .into_any()
}

fn header(grid: Grid, columns: std::ops::Range<usize>) -> AnyView {
    let name = |column: usize| {
        let name = grid.app.about(|file| file.header.get(column).map(|(name, _)| name.clone()).unwrap_or_default());
        view! {
            <div role="columnheader" aria-colindex=column + 2 title=name.clone()>
                <span>{ColumnId(column as u16).to_string()}" "</span>
                {name.clone()}
            </div>
        }
        .into_any()
    };
    view! {
        <div role="row" aria-rowindex="1">
            <div role="columnheader" aria-colindex="1">
                "Row"
            </div>
            {each(columns, name)}
        </div>
    }
    .into_any()
}

fn cell_editor(grid: Grid, place: Place) -> AnyView {
    let (name, field) = grid.app.about(|file| file.header.get(place.column).cloned().unwrap_or_default());
    let offset = move |to: usize, first: usize, start: usize, size: usize| {
        format!("{}px", start + to.saturating_sub(first) * size)
    };
    let editor = editor(
        grid.app,
        Editor {
            id: "cell-editor".to_owned(),
            field,
            draft: grid.draft,
            takes_focus: true,
            ended: Callback::new(move |ending| grid.end_editing(ending)),
        },
    );
    view! {
        <div
            class="cell-editor"
            style:top=move || offset(place.line, grid.first.get().line, HEAD, ROW)
            style=("--left", move || offset(place.column, grid.first.get().column, GUTTER, COLUMN))
        >
            <label for="cell-editor" class="unseen">
                {format!("Edit {name}")}
            </label>
            {editor}
        </div>
    }
    .into_any()
}

/// The active cell's findings and its field's help.
fn explanation(grid: Grid) -> AnyView {
    let (app, column) = (grid.app, ColumnId(grid.active.get().column as u16));
    let Some(record) = app.record.get() else { return ().into_any() };
    let Some(cell) = record.cells.get(column.index()) else { return ().into_any() };
    let name = app.about(|file| file.header.get(column.index()).map(|(name, _)| name.clone()).unwrap_or_default());
    let of_cell =
        record.remarks.into_iter().filter(|remark| remark.group.column.unwrap_or(ColumnId(0)) == column).collect();
    let help = cell.field.map_or_else(
        || text("help", "This column is not matched to a field, so it is not checked."),
        |field| remarks::field_help(app, field),
    );
    view! {
        <h2>
            <span class="place">{format!("{column}{}", record.number)}</span>
            {name}
        </h2>
        {remarks::list(app, of_cell)}
        {help}
    }
    .into_any()
}

/// Keeps the active line and the selected record the same, whichever of them changes.
fn follow_selection(grid: Grid) {
    let (app, has_started) = (grid.app, RwSignal::new(false));
    spawn_local(async move {
        let line = match app.selected.get_untracked() {
            Some(row) => app.client.line_of(Filter::default(), row).await.unwrap_or_default(),
            None => 0,
        };
        if has_started.try_set(true).is_none() {
            grid.go(Place { line, column: 0 }, false);
        }
    });
    let line = Memo::new(move |_| grid.active.get().line);
    let number = app.watch(move || {
        let (line, has_started, filter) = (line.get(), has_started.get(), grid.filter.get());
        Box::pin(async move { if has_started { app.client.number_at(filter, line).await } else { Ok(None) } })
    });
    Effect::new(move || {
        if let Some(row) = number.get().flatten().filter(|row| app.selected.get_untracked() != Some(*row)) {
            app.selected.set(Some(row));
        }
    });
    Effect::new(move || {
        let (extent, active) = (grid.extent.get(), grid.active.get_untracked());
        grid.element.track();
        grid.measure();
        if active.line >= extent.line || active.column >= extent.column {
            grid.go(active, false);
        }
    });
}

pub fn view(app: App) -> AnyView {
    let grid = Grid::new(app);
    follow_selection(grid);
    let resized = window_event_listener(ev::resize, move |_| grid.measure());
    // Browsers send a paste to the body unless a text box has the focus.
    let pasted = window_event_listener(ev::paste, move |event| {
        let is_focused =
            grid.element.get_untracked().is_some_and(|element| element.matches(":focus").unwrap_or_default());
        if let Some(text) = event
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok())
            .filter(|text| is_focused && !text.is_empty())
        {
            event.prevent_default();
            grid.paste(text);
        }
    });
    on_cleanup(move || [resized, pasted].into_iter().for_each(|listener| listener.remove()));

    // The header travels with the cells, so that the two never show different columns.
    let block = app.watch(move || {
        let ((lines, columns), filter) = (grid.in_view(), grid.filter.get());
        Box::pin(async move { Ok((columns.clone(), app.client.grid(filter, lines, columns).await?)) })
    });
    let columns = Memo::new(move |_| block.with(|block| block.as_ref().map_or(0..0, |(columns, _)| columns.clone())));
    let rows = move || block.with(|block| block.as_ref().map(|(_, rows)| rows.clone()).unwrap_or_default());
    let active_id = move || {
        let at = grid.active.get();
        (columns.get().contains(&at.column) && rows().iter().any(|row| row.line == at.line)).then(|| cell_id(at))
    };
    let pixels = |pixels: usize| format!("{pixels}px");
    view! {
        {toolbar::toolbar(grid)}
        <div class="grid-frame">
            <div
                class="grid"
                role="grid"
                tabindex="0"
                node_ref=grid.element
                aria-label="Sheet"
                aria-multiselectable="true"
                aria-rowcount=move || grid.extent.get().line + 1
                aria-colcount=move || grid.extent.get().column + 1
                aria-activedescendant=active_id
                on:scroll=move |_| grid.measure()
                on:keydown=move |event| grid.key(&event)
            >
                <div
                    style:width=move || pixels(grid.size.get().0 + grid.travel().0)
                    style:height=move || pixels(grid.size.get().1 + grid.travel().1)
                >
                    <div
                        class="grid-window"
                        style:width=move || pixels(grid.size.get().0)
                        style:height=move || pixels(grid.size.get().1)
                    >
                        {live(move || header(grid, columns.get()))}
                        <For each=rows key=GridRow::clone children=move |one| row(grid, one) />
                    </div>
                </div>
            </div>
            {when(move || grid.editing.get(), move |place| cell_editor(grid, place))}
        </div>
        <div class="card explanation" role="group" aria-label="The selected cell" aria-live="polite" tabindex="0">
            {live(move || explanation(grid))}
        </div>
    }
    .into_any()
}
