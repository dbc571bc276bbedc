//! The Sheet view: the cells in a grid, as in a spreadsheet program.

mod active_cell;
mod cells;
mod commands;
mod layout;
mod state;
mod toolbar;
mod tools;

use active_cell::{CellBar, CellPanel};
use cells::{CellEditor, Header, Row, cell_id};
use commands::Commands;
use hubcheck::work::view::{Filter, GridRow, Place};
use hubcheck_www::protocol::Ask;
use leptos::{ev, prelude::*, task::spawn_local};
use state::Grid;
use toolbar::Toolbar;

use crate::{
    platform::Client,
    state::{Current, Viewing},
    widgets::when,
};

/// Keeps the active line and the selected record the same, whichever of them changes.
fn follow_selection(grid: Grid) {
    let (client, selected, has_started) =
        (Client::get(), Viewing::get().selected, RwSignal::new(false));
    spawn_local(async move {
        let line = match selected.get_untracked() {
            Some(row) => client
                .line_of(Filter::default(), row)
                .await
                .unwrap_or_default(),
            None => 0,
        };
        // The user can have been quicker than the engine.
        if has_started.try_set(true).is_none() && grid.block() == [Place::default(); 2] {
            grid.go(Place { line, column: 0 });
        }
    });
    let line = Memo::new(move |_| grid.active.get().line);
    let number = Current::get().watch(move |client| {
        let (line, has_started, filter) = (line.get(), has_started.get(), grid.filter.get());
        Box::pin(async move {
            if has_started {
                client.number_at(filter, line).await
            } else {
                Ok(None)
            }
        })
    });
    Effect::new(move || {
        if let Some(row) = number
            .get()
            .flatten()
            .filter(|row| selected.get_untracked() != Some(*row))
        {
            selected.set(Some(row));
        }
    });
    Effect::new(move || {
        let (extent, active) = (grid.extent.get(), grid.active.get_untracked());
        grid.element.track();
        grid.measure();
        if active.line >= extent.line || active.column >= extent.column {
            grid.go(active);
        }
    });
}

fn listen(commands: Commands) {
    let grid = commands.grid;
    let resized = window_event_listener(ev::resize, move |_| grid.measure());
    // Browsers send a paste to the body unless a text box has the focus.
    let pasted = window_event_listener(ev::paste, move |event| {
        let is_focused = grid
            .element
            .get_untracked()
            .is_some_and(|element| element.matches(":focus").unwrap_or_default());
        let text = event
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok());
        if let Some(text) = text.filter(|text| is_focused && !text.is_empty()) {
            event.prevent_default();
            commands.paste(text);
        }
    });
    on_cleanup(move || {
        [resized, pasted]
            .into_iter()
            .for_each(|listener| listener.remove())
    });
}

#[component]
fn Cells(commands: Commands) -> impl IntoView {
    let grid = commands.grid;
    let in_view = Memo::new(move |_| {
        let (top, columns) = (
            grid.first.get().line,
            grid.slots
                .with(|slots| slots.iter().map(|slot| slot.column).collect::<Vec<_>>()),
        );
        (top..top + grid.lines_in_room() + 1, columns)
    });
    let block = Current::get().watch(move |client| {
        let (lines, columns) = in_view.get();
        Box::pin(client.grid(grid.filter.get(), lines, columns))
    });
    let rows = move || block.get().unwrap_or_default();
    let active_id = move || {
        let at = grid.active.get();
        let has_it = |row: &GridRow| {
            row.line == at.line && row.cells.iter().any(|cell| cell.column == at.column)
        };
        block
            .with(|rows| rows.iter().flatten().any(has_it))
            .then(|| cell_id(at))
    };
    let pixels = |pixels: usize| format!("{pixels}px");
    view! {
        <div class="grid-frame">
            <div
                class="grid"
                role="grid"
                tabindex="0"
                node_ref=grid.element
                aria-label="Sheet"
                aria-describedby="grid-exit"
                aria-multiselectable="true"
                aria-rowcount=move || grid.extent.get().line + 1
                aria-colcount=move || grid.extent.get().column + 1
                aria-activedescendant=active_id
                on:scroll=move |_| grid.measure()
                on:keydown=move |event| commands.key(&event)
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
                        <Header grid />
                        <For each=rows key=GridRow::clone children=move |row| view! { <Row commands row /> } />
                    </div>
                </div>
            </div>
            <p class="muted grid-exit" id="grid-exit">
                "To leave the sheet, press Escape and then Tab."
            </p>
            {when(move || commands.typed_in.get(), move |place| view! { <CellEditor commands place /> }.into_any())}
        </div>
    }
}

#[component]
pub fn SheetView() -> impl IntoView {
    let grid = Grid::new();
    let commands = Commands::new(grid);
    follow_selection(grid);
    listen(commands);
    view! {
        <div class="sheet">
            <Toolbar commands />
            <CellBar grid />
            <Cells commands />
            <CellPanel commands />
        </div>
    }
}
