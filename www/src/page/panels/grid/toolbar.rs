//! The buttons above the grid.

use hubcheck::work::{
    edit::Action,
    sheet::{ColumnId, RowNumber},
    text::wording::{count, number},
    view::{Filter, GridEdit, Place},
};
use leptos::prelude::*;

use super::{
    commands::Commands,
    state::Grid,
    tools::{TOOLS, ToolForm, column_select},
};
use crate::{
    state::{Current, Editing, Viewing},
    widgets::{
        Menu, bullets, button, confirm_button, dialog, each, input, live, menu_item, shown, text,
    },
};

/// In pixels.
const RESIZING_STEP: usize = 80;
const KEYS: [&str; 10] = [
    "The arrow keys move from cell to cell. Hold Shift to select several. Tab goes to the next \
     cell.",
    "To leave the sheet, press Escape and then Tab.",
    "Type to replace a cell, or press Enter to change it. Escape leaves it as it was.",
    "Shift+Enter starts a new line within a cell.",
    "To select a row, press its number or Shift+Space. To select a column, press its name or \
     Ctrl+Space.",
    "Ctrl+D copies down. Ctrl and the minus key delete the selected rows.",
    "F8 goes to the next problem, and Shift+F8 to the previous one.",
    "Ctrl+C, Ctrl+X and Ctrl+V copy, cut and paste, also to and from Excel. Delete empties the selection.",
    "Drag the edge of a column’s name to resize it, or double-click there to fit it.",
    "Ctrl+Z undoes, and Ctrl+Y redoes. On a Mac, use Command for Ctrl.",
];

#[component]
fn FilterForm(grid: Grid, open: RwSignal<bool>) -> impl IntoView {
    let Filter { search, column, .. } = grid.filter.get_untracked();
    let column = RwSignal::new(if search.is_empty() {
        Some(ColumnId(grid.active.get_untracked().column as u16))
    } else {
        column
    });
    let search = RwSignal::new(search);
    let apply = move || {
        grid.filter.set(Filter {
            search: search.get_untracked(),
            column: column.get_untracked(),
            ..Filter::default()
        });
        grid.go(Place {
            line: 0,
            ..grid.active.get_untracked()
        });
        open.set(false);
    };
    view! {
        <div class="form-grid">
            {column_select("In the column", Some("Any column"), column)}
            {input("With these words", "search", search.into(), move |text| search.set(text))}
        </div>
        {confirm_button(
            Signal::stored("Show these rows".to_owned()),
            Signal::derive(move || !search.get().trim().is_empty()),
            apply,
        )}
    }
}

#[component]
fn FilterNote(grid: Grid) -> impl IntoView {
    let current = Current::get();
    let words = move || {
        let all = count(current.about(|file| file.tally.records), "row");
        format!(
            "The filter shows {} of {all}. ",
            number(grid.extent.get().line)
        )
    };
    view! {
        <span class="muted">{words}{button("link", "Show all rows", move || grid.filter.set(Filter::default()))}</span>
    }
}

/// Adds a row at the end, and goes there once it has come.
fn row_adder(grid: Grid) -> impl Fn(Option<RowNumber>) + Copy {
    let (current, editing, awaited) = (Current::get(), Editing::get(), StoredValue::new(None));
    Effect::new(move || {
        let lines = grid.extent.get().line;
        if awaited.get_value() == Some(lines) {
            awaited.set_value(None);
            // The grid has its new height only once it has been drawn.
            request_animation_frame(move || {
                if !awaited.is_disposed() {
                    grid.go(Place {
                        line: lines - 1,
                        column: 0,
                    });
                    grid.focus();
                }
            });
        }
    });
    move |original| {
        grid.filter.set(Filter::default());
        awaited.set_value(Some(
            untrack(|| current.about(|file| file.tally.records)) + 1,
        ));
        editing.act(Action::AddRow(original));
    }
}

fn deletion(grid: Grid) -> String {
    let (rows, record) = (grid.selection().0.len(), Viewing::get().record);
    let has_pages = record.with(|record| {
        record
            .as_ref()
            .is_some_and(|it| it.item.is_some() && !it.is_page)
    });
    if rows == 1 && has_pages {
        "Delete this item and its pages".to_owned()
    } else {
        format!("Delete {}", count(rows, "row"))
    }
}

#[component]
fn EditMenu(commands: Commands) -> impl IntoView {
    let (grid, selected, add_row) = (
        commands.grid,
        Viewing::get().selected,
        row_adder(commands.grid),
    );
    let resize = move |by: fn(usize, usize) -> usize| {
        let column = grid.active.get_untracked().column;
        grid.resize(column, Some(by(grid.width(column), RESIZING_STEP)));
    };
    view! {
        <Menu label="Rows and cells">
            {menu_item("Edit cell", move || commands.edit())}
            {menu_item("Copy from above (Ctrl+D)", move || commands.change(GridEdit::CopyDown(grid.block())))} <hr />
            {menu_item("Add a row", move || add_row(None))}
            {menu_item(
                "Duplicate row",
                move || selected.get_untracked().into_iter().for_each(|row| add_row(Some(row))),
            )} {menu_item(deletion(grid), move || commands.delete_rows())}
            {(grid.selection().0.len() > 1)
                .then(|| menu_item(
                    "Make one item of these rows",
                    move || commands.change(GridEdit::Group(grid.block())),
                ))} <hr /> {menu_item("Make the column wider", move || resize(usize::saturating_add))}
            {menu_item("Make the column narrower", move || resize(usize::saturating_sub))}
        </Menu>
    }
}

#[component]
fn ToolMenu(grid: Grid) -> impl IntoView {
    let ([filtering, helping], tools) = (
        [(); 2].map(|()| RwSignal::new(false)),
        TOOLS.each_ref().map(|tool| (tool, RwSignal::new(false))),
    );
    view! {
        <Menu label="Tools">
            {menu_item("Filter", move || filtering.set(true))}
            {each(tools, |(tool, open)| menu_item(tool.button, move || open.set(true)))} <hr />
            {menu_item("Keys", move || helping.set(true))}
        </Menu>
        {each(tools, |(tool, open)| dialog(tool.title, open, move || view! { <ToolForm tool grid open /> }.into_any()))}
        {dialog("Filter the rows", filtering, move || view! { <FilterForm grid open=filtering /> }.into_any())}
        {dialog(
            "Keys",
            helping,
            || {
                view! {
                    {text("", "The sheet works as Excel does.")}
                    {bullets("", KEYS.map(str::to_owned))}
                }
                    .into_any()
            },
        )}
    }
}

#[component]
pub fn Toolbar(commands: Commands) -> impl IntoView {
    let grid = commands.grid;
    let delete = move || live(move || button("", deletion(grid), move || commands.delete_rows()));
    view! {
        <div class="grid-tools">
            <EditMenu commands />
            <ToolMenu grid />
            {button("quiet", "Previous problem", move || commands.go_to_problem(true))}
            {button("quiet", "Next problem", move || commands.go_to_problem(false))}
            {shown(move || grid.has_whole_rows_selected() && grid.extent.get().line > 0, delete)}
            {shown(move || grid.filter.get() != Filter::default(), move || view! { <FilterNote grid /> }.into_any())}
        </div>
    }
}
