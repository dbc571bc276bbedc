//! The selected record as a form, which can be filled from the keyboard, record after record.

use hubcheck::work::{
    edit::Action,
    profile::FieldId,
    sheet::{ColumnId, RowNumber},
};
use leptos::prelude::*;

use crate::{
    platform::browser::{end_typing, reveal},
    state::App,
    widgets::{
        button, details,
        editor::{Editor, Ending, editor},
        remarks, text, when,
    },
};

const KEYS: &str = "Page Down and Page Up change the record. Ctrl+D copies this field from the last one.";

/// The column that is being typed in when the record changes, and that has the focus again in the next.
type Focus = StoredValue<Option<ColumnId>>;

fn turn(app: App, forwards: bool) -> bool {
    let next = app.record.with_untracked(|record| record.as_ref()?.neighbours[usize::from(forwards)]);
    if next.is_some() {
        end_typing();
        app.selected.set(next);
    }
    next.is_some()
}

fn turning(app: App) -> AnyView {
    let copy = move || {
        app.record.with_untracked(|record| {
            record.iter().for_each(|record| app.act(Action::SameAsLast { row: record.number, column: None }))
        })
    };
    view! {
        <div class="row turning">
            {button("", "Previous", move || _ = turn(app, false))}
            {button("", "Next", move || _ = turn(app, true))}
            {button("link", "Same as the last record", copy)}
        </div>
    }
    .into_any()
}

fn cell(app: App, focus: Focus, row: RowNumber, column: ColumnId, field: Option<FieldId>) -> AnyView {
    let held = Memo::new(move |_| {
        app.record.with(|record| {
            Some(record.as_ref().filter(|record| record.number == row)?.cells.get(column.index())?.text.clone())
        })
    });
    let found = Memo::new(move |_| {
        app.record.with(|record| {
            record
                .iter()
                .flat_map(|record| &record.remarks)
                .filter(|remark| remark.group.column == Some(column))
                .cloned()
                .collect::<Vec<_>>()
        })
    });
    // What the engine has, or is about to have, so that Enter and then leaving the box make one step.
    let (id, draft, sent) = (format!("cell-{column}"), RwSignal::new(String::new()), StoredValue::new(String::new()));
    Effect::new(move || {
        if let Some(text) = held.get() {
            sent.set_value(text.clone());
            draft.set(text);
        }
    });
    let ended = Callback::new(move |ending| {
        let text = draft.get_untracked();
        if ending == Ending::Escape {
            draft.set(sent.get_value());
        } else if text != sent.get_value() {
            sent.set_value(text.clone());
            app.act(Action::Type { row, column, cells: vec![vec![text]] });
        }
        false
    });
    let name = app.about(|file| file.header.get(column.index()).map(|(name, _)| name.clone()).unwrap_or_default());
    let (own_id, was_here) = (id.clone(), focus.get_value() == Some(column));
    if was_here {
        focus.set_value(None);
        reveal(&id, true);
    }
    let keys = move |event: web_sys::KeyboardEvent| {
        match event.key().as_str() {
            key @ ("PageDown" | "PageUp") => focus.set_value(turn(app, key == "PageDown").then_some(column)),
            "d" | "D" if event.ctrl_key() || event.meta_key() => {
                end_typing();
                app.act(Action::SameAsLast { row, column: Some(column) });
                reveal(&own_id, true);
            }
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div class="field" on:keydown=keys>
            <label for=id.clone()>
                <span class="place">{column.to_string()}</span>
                {name}
            </label>
            {editor(
                app,
                Editor {
                    id: id.clone(),
                    field,
                    draft,
                    takes_focus: false,
                    ended,
                },
            )}
            {when(move || Some(found.get()), move |found| remarks::list(app, found))}
            {field.map(|field| details("why", "Help", remarks::field_help(app, field)))}
        </div>
    }
    .into_any()
}

pub fn form(app: App) -> AnyView {
    // Empty columns outside the guideline, of which an export can have hundreds, are left to the grid.
    let cells = move || {
        let Some(record) = app.record.get() else { return Vec::new() };
        let wanted = record.cells.iter().filter(|cell| cell.field.is_some() || !cell.text.is_empty());
        wanted.map(|cell| (record.number, cell.column, cell.field)).collect()
    };
    let state =
        Memo::new(move |_| app.record.with(|record| record.as_ref().map(|record| (record.number, record.is_page))));
    let actions = move |(row, is_page): (RowNumber, bool)| {
        let other_kind = if is_page { "This is an item, not a page" } else { "This is a page of a larger item" };
        view! {
            {button("", "Delete this row", move || app.act(Action::DeleteRow(row)))}
            {button(
                "link",
                other_kind,
                move || {
                    app
                        .act(Action::Page {
                            row,
                            is_page: !is_page,
                        })
                },
            )}
        }
        .into_any()
    };
    let focus = Focus::new(None);
    view! {
        {turning(app)}
        <div class="record-form">
            <For
                each=cells
                key=Clone::clone
                children=move |(row, column, field)| untrack(|| cell(app, focus, row, column, field))
            />
        </div>
        {text("muted", KEYS)}
        <div class="row">{when(move || state.get(), actions)}</div>
    }
    .into_any()
}
