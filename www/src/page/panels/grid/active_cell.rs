//! The active cell in full: a bar with its whole text, and a panel with its findings, its past and
//! its values.

use hubcheck::work::{
    profile::FieldId,
    sheet::{ColumnId, RowNumber},
    text::wording::{count, excerpt},
    view::{CellView, GridEdit},
};
use leptos::prelude::*;

use super::{commands::Commands, state::Grid};
use crate::{
    state::{Current, Viewing},
    widgets::{
        CellBox, EarlierTexts, FieldHelp, button, each, editor::EditorWithButton, remarks, text,
        when,
    },
};

/// Where the focus goes once the cell has no problem left.
const GRID: &str = "[role=grid]";

/// The selected record's cell in the active column.
fn active_cell(grid: Grid) -> Memo<Option<(RowNumber, CellView)>> {
    let viewing = Viewing::get();
    Memo::new(move |_| {
        viewing.record.with(|record| {
            let record = record.as_ref().filter(|_| grid.extent.get().line > 0)?;
            Some((
                record.number,
                record.cells.get(grid.active.get().column)?.clone(),
            ))
        })
    })
}

#[component]
pub fn CellBar(grid: Grid) -> impl IntoView {
    let cell = active_cell(grid);
    let place = Memo::new(move |_| {
        cell.with(|cell| {
            cell.as_ref()
                .map(|(row, cell)| (*row, cell.column, cell.field))
        })
    });
    let bar = move |(row, column, field)| {
        view! {
            <label for="cell-bar" class="place">
                <span class="unseen">"The whole of cell "</span>
                {format!("{column}{row}")}
            </label>
            <CellBox id="cell-bar" row column field finished=Callback::new(move |()| grid.focus()) />
        }
        .into_any()
    };
    view! { <div class="cell-bar">{when(move || place.get(), bar)}</div> }
}

/// Each value can be changed by itself, and one can be added. That goes for every selected cell.
#[component]
fn Values(
    commands: Commands,
    column: ColumnId,
    field: Option<FieldId>,
    values: Vec<String>,
) -> impl IntoView {
    // The value that is being changed, or `Some(None)` while one is being added.
    let (grid, chosen) = (commands.grid, RwSignal::new(None::<Option<String>>));
    let form = move |old: Option<String>| {
        let (lines, columns) = grid.selection();
        let within = Some(lines.len() * columns.len()).filter(|cells| *cells > 1);
        let within = within
            .map(|cells| format!(", in the {}", count(cells, "selected cell")))
            .unwrap_or_default();
        let (label, verb) = match &old {
            Some(old) => (
                format!("Instead of “{}”{within}", excerpt(old, 40)),
                "Replace",
            ),
            None => (format!("Another value{within}"), "Add"),
        };
        let (name, start) = (
            format!("value/{column}/{old:?}"),
            old.clone().unwrap_or_default(),
        );
        let apply = Callback::new(move |new: String| {
            commands.change(GridEdit::SetValue {
                block: grid.block(),
                old: old.clone(),
                new,
            });
            grid.focus();
            chosen.set(None);
        });
        view! { <EditorWithButton name label field start verb apply /> }.into_any()
    };
    let value = |value: String| {
        button("chip", excerpt(&value, 40), move || {
            chosen.set(Some(Some(value.clone())))
        })
    };
    view! {
        <div class="row" role="group" aria-label="Its values">
            {each(values, value)}
            {button("link", "Add a value", move || chosen.set(Some(None)))}
        </div>
        {when(move || chosen.get(), form)}
    }
}

#[component]
pub fn CellPanel(commands: Commands) -> impl IntoView {
    let (current, viewing, cell) = (Current::get(), Viewing::get(), active_cell(commands.grid));
    let found = Memo::new(move |_| {
        let column = ColumnId(commands.grid.active.get().column as u16);
        let mut all = viewing.record.with(|record| {
            record
                .as_ref()
                .map(|record| record.remarks.clone())
                .unwrap_or_default()
        });
        all.retain(|remark| remark.group.column.unwrap_or(ColumnId(0)) == column);
        all
    });
    let content = move |(
        row,
        CellView {
            column,
            field,
            values,
            earlier,
            ..
        },
    )| {
        let help = match field {
            Some(field) => view! { <FieldHelp field /> }.into_any(),
            None => text(
                "help",
                "This column goes to no field, so it is not checked.",
            ),
        };
        view! {
            <h2>
                <span class="place">{format!("{column}{row}")}</span>
                {current.column_name(column)}
            </h2>
            {when(move || Some(found.get()), remarks::list)}
            <div data-problems=GRID>
                <EarlierTexts row column earlier />
            </div>
            {values.map(|values| view! { <Values commands column field values /> })}
            {help}
        }
        .into_any()
    };
    view! {
        <div
            class="card explanation"
            role="group"
            aria-label="The selected cell"
            aria-live="polite"
            tabindex="0"
            data-problems=GRID
        >
            {when(move || cell.get(), content)}
        </div>
    }
}
