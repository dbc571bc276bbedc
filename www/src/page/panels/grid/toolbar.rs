//! The buttons above the grid.

use hubcheck::work::{
    edit::Action,
    sheet::{ColumnId, RowNumber},
    text::wording::{count, number},
    view::{Filter, Place},
};
use leptos::prelude::*;

use super::{
    state::Grid,
    tools::{TOOLS, Tool, column_select},
};
use crate::widgets::{bullets, button, confirm_button, dialog, each, input, shown, text};

const KEYS: [&str; 6] = [
    "Arrow keys move, and with Shift they select.",
    "Type to replace a cell, or press Enter to change it. Escape leaves it as it was.",
    "Shift+Enter starts a new line within a cell.",
    "F8 goes to the next problem, and Shift+F8 to the previous one.",
    "Ctrl+C, Ctrl+X and Ctrl+V copy, cut and paste, also to and from Excel. Delete empties the selection.",
    "Ctrl+Z undoes, and Ctrl+Y redoes. On a Mac, use Command for Ctrl.",
];

fn filter_form(grid: Grid, open: RwSignal<bool>) -> AnyView {
    let (search, column) = (RwSignal::new(grid.filter.get().search), RwSignal::new(grid.filter.get().column));
    if search.get().is_empty() {
        column.set(Some(ColumnId(grid.active.get().column as u16)));
    }
    let apply = move || {
        grid.filter.set(Filter { search: search.get_untracked(), column: column.get_untracked(), ..Filter::default() });
        grid.go(Place { line: 0, ..grid.active.get_untracked() }, false);
        open.set(false);
    };
    view! {
        <div class="form-grid">
            {column_select(grid.app, "In the column", Some("Any column"), column)}
            {input("With these words", false, "search", search.into(), move |text| search.set(text))}
        </div>
        {confirm_button(Signal::stored("Show these rows".to_owned()), Signal::derive(move || !search.get().trim().is_empty()), apply)}
    }
    .into_any()
}

fn filter_note(grid: Grid) -> AnyView {
    let words = move || {
        let all = count(grid.app.about(|file| file.tally.records), "row");
        format!("The filter shows {} of {all}. ", number(grid.extent.get().line))
    };
    view! { <p class="note">{words}{button("link", "Show all rows", move || grid.filter.set(Filter::default()))}</p> }
        .into_any()
}

/// Adds a row at the end, and goes there once it has come.
fn row_adder(grid: Grid) -> impl Fn(Option<RowNumber>) + Copy {
    let awaited = StoredValue::new(None);
    Effect::new(move || {
        let lines = grid.extent.get().line;
        if awaited.get_value() == Some(lines) {
            awaited.set_value(None);
            grid.go(Place { line: lines - 1, column: 0 }, false);
            grid.focus();
        }
    });
    move |original| {
        grid.filter.set(Filter::default());
        awaited.set_value(Some(untrack(|| grid.app.about(|file| file.tally.records)) + 1));
        grid.app.act(Action::AddRow(original));
    }
}

pub fn toolbar(grid: Grid) -> AnyView {
    let (filtering, helping, add_row) = (RwSignal::new(false), RwSignal::new(false), row_adder(grid));
    let tool = |tool: &'static Tool| {
        let open = RwSignal::new(false);
        view! { {button("quiet", tool.button, move || open.set(true))}{dialog(tool.title, open, move || tool.form(grid, open))} }.into_any()
    };
    let duplicate = move || grid.app.selected.get_untracked().into_iter().for_each(|row| add_row(Some(row)));
    view! {
        <div class="grid-tools">
            {button("", "Previous problem", move || grid.go_to_problem(true))}
            {button("", "Next problem", move || grid.go_to_problem(false))}
            {button("quiet", "Edit cell", move || grid.edit())}
            {button("quiet", "Filter", move || filtering.set(true))}
            {each(&TOOLS, tool)}
            {button("quiet", "Add a row", move || add_row(None))}
            {button("quiet", "Duplicate row", duplicate)}
            {button("quiet", "Keys", move || helping.set(true))}
            {dialog("Filter the rows", filtering, move || filter_form(grid, filtering))}
            {dialog("Keys", helping, || view! { {text("", "The sheet works as Excel does.")}{bullets("", KEYS.map(str::to_owned))} }.into_any())}
        </div>
        {shown(move || grid.filter.get() != Filter::default(), move || filter_note(grid))}
    }
    .into_any()
}
