//! The grid's headers, rows and cells, of which only those in sight exist.

use hubcheck::{
    Severity,
    work::{
        sheet::ColumnId,
        view::{GridCell, GridRow, Place},
    },
};
use leptos::prelude::*;
use web_sys::{MouseEvent, PointerEvent};

use super::{
    commands::Commands,
    state::{GUTTER, Grid, HEAD, ROW},
};
use crate::{
    platform::browser::end_typing,
    state::Current,
    widgets::{each, editor::Editor, icon},
};

pub fn cell_id(place: Place) -> String {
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

fn left_of(grid: Grid, column: usize) -> String {
    format!(
        "{}px",
        GUTTER + grid.slot(column).map_or(0, |slot| slot.left)
    )
}

fn width_of(grid: Grid, column: usize) -> String {
    format!("{}px", grid.slot(column).map_or(0, |slot| slot.width))
}

/// Whether the mouse goes on from the selection's other corner: with Shift, or while it is dragged.
fn extends(event: &MouseEvent) -> bool {
    event.shift_key() || event.type_() == "mouseenter"
}

/// A press selects, and so does dragging across.
fn selecting(grid: Grid, select: impl Fn(&MouseEvent) + Copy) -> impl Fn(MouseEvent) + Copy {
    move |event| {
        let is_focused = || {
            grid.element
                .get_untracked()
                .is_some_and(|element| element.matches(":focus").unwrap_or_default())
        };
        if event.type_() == "mousedown" || event.buttons() == 1 && is_focused() {
            end_typing();
            select(&event);
        }
    }
}

#[component]
fn Cell(commands: Commands, line: usize, cell: GridCell) -> impl IntoView {
    let (
        grid,
        GridCell {
            column,
            text,
            worst,
            is_changed,
            is_page_title,
            far_item,
        },
    ) = (commands.grid, cell);
    let place = Place { line, column };
    let is_selected = move || {
        let (lines, columns) = grid.selection();
        (lines.contains(&line) && columns.contains(&column)).to_string()
    };
    // Scrolling would take the cell from under the pointer before a second click.
    let select = selecting(grid, move |event| {
        grid.active.set(place);
        if !extends(event) {
            grid.anchor.set(place);
        }
    });
    view! {
        <div
            role="gridcell"
            id=cell_id(place)
            class=worst.map_or("", Severity::name)
            class:changed=is_changed
            class:page-title=is_page_title && far_item.is_none()
            class:active=move || grid.active.get() == place
            class:pinned=move || grid.slot(column).is_some_and(|slot| slot.is_pinned)
            hidden=move || grid.slot(column).is_none()
            style:left=move || left_of(grid, column)
            style:width=move || width_of(grid, column)
            aria-colindex=column + 2
            aria-selected=is_selected
            on:mousedown=select
            on:mouseenter=select
            on:dblclick=move |_| commands.edit()
        >
            {flag(worst)}
            {text}
            {far_item.map(|item| view! { <span class="muted">{format!(" (of row {item})")}</span> })}
            {is_changed.then(|| view! { <span class="unseen">" (changed)"</span> })}
            {is_page_title.then(|| view! { <span class="unseen">" (a page)"</span> })}
        </div>
    }
}

#[component]
pub fn Row(commands: Commands, row: GridRow) -> impl IntoView {
    let (
        grid,
        GridRow {
            line,
            number,
            worst,
            cells,
        },
    ) = (commands.grid, row);
    let select = selecting(grid, move |event| {
        grid.select_rows(
            if extends(event) {
                grid.anchor.get_untracked().line
            } else {
                line
            },
            line,
        )
    });
    view! {
        <div role="row" aria-rowindex=line + 2>
            <div
                role="rowheader"
                aria-colindex="1"
                class=worst.map_or("", Severity::name)
                class:within=move || grid.selection().0.contains(&line)
                on:mousedown=select
                on:mouseenter=select
            >
                {flag(worst)}
                {number.to_string()}
            </div>
            {each(cells, |cell| view! { <Cell commands line cell /> }.into_any())}
        </div>
    }
}

/// The edge by which a column is dragged wider. The menu does the same without a mouse.
#[component]
fn Resizer(grid: Grid, column: usize) -> impl IntoView {
    // Where the pointer would be if the column had no width.
    let origin = StoredValue::new(None);
    let grab = move |event: PointerEvent| {
        event.prevent_default();
        let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        origin.set_value(Some(
            f64::from(event.client_x()) - grid.width(column) as f64,
        ));
    };
    let drag = move |event: PointerEvent| {
        if let Some(origin) = origin.get_value() {
            grid.resize(
                column,
                Some((f64::from(event.client_x()) - origin) as usize),
            );
        }
    };
    view! {
        <div
            class="resizer"
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=move |_| _ = origin.try_set_value(None)
            on:mousedown=|event| event.stop_propagation()
            on:dblclick=move |_| grid.resize(column, None)
        ></div>
    }
}

#[component]
fn ColumnHeader(grid: Grid, column: usize) -> impl IntoView {
    let (current, id) = (Current::get(), ColumnId(column as u16));
    let name = Memo::new(move |_| current.column_name(id));
    let select = selecting(grid, move |event| {
        grid.select_columns(
            if extends(event) {
                grid.anchor.get_untracked().column
            } else {
                column
            },
            column,
        );
    });
    view! {
        <div
            role="columnheader"
            aria-colindex=column + 2
            title=name
            class:within=move || grid.selection().1.contains(&column)
            class:pinned=move || grid.slot(column).is_some_and(|slot| slot.is_pinned)
            style:left=move || left_of(grid, column)
            style:width=move || width_of(grid, column)
            on:mousedown=select
            on:mouseenter=select
        >
            <span>{id.to_string()}" "</span>
            {name}
            <Resizer grid column />
        </div>
    }
}

#[component]
pub fn Header(grid: Grid) -> impl IntoView {
    let columns = move || {
        grid.slots
            .with(|slots| slots.iter().map(|slot| slot.column).collect::<Vec<_>>())
    };
    view! {
        <div role="row" aria-rowindex="1">
            <div
                role="columnheader"
                aria-colindex="1"
                on:mousedown=move |_| {
                    end_typing();
                    grid.select_all();
                }
            >
                "Row"
            </div>
            <For each=columns key=Clone::clone children=move |column| view! { <ColumnHeader grid column /> } />
        </div>
    }
}

#[component]
pub fn CellEditor(commands: Commands, place: Place) -> impl IntoView {
    let (grid, ended) = (
        commands.grid,
        Callback::new(move |ending| commands.end_typing(ending)),
    );
    let (name, field) =
        Current::get().about(|file| file.header.get(place.column).cloned().unwrap_or_default());
    view! {
        <div
            class="cell-editor"
            style:top=move || format!("{}px", HEAD + place.line.saturating_sub(grid.first.get().line) * ROW)
            style=("--left", move || left_of(grid, place.column))
        >
            <label for="cell-editor" class="unseen">
                {format!("Edit {name}")}
            </label>
            <Editor id="cell-editor" field draft=commands.draft takes_focus=true ended />
        </div>
    }
}
