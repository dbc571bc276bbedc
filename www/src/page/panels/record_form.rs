//! The selected record as a form, which can be filled from the keyboard, record after record.

use hubcheck::{
    Severity,
    work::{
        edit::Action,
        profile::FieldId,
        sheet::{ColumnId, RowNumber},
        view::Show,
    },
};
use leptos::prelude::*;

use crate::{
    platform::browser::{end_typing, reveal},
    state::{Current, Editing, Steps, Viewing},
    widgets::{
        CellBox, EarlierTexts, FieldHelp, button, details,
        ideas::{IdeaTicks, ideas_under},
        remarks, shown, text, when,
    },
};

const KEYS: &str = "Page Down and Page Up go to the next and previous record. Ctrl+D copies this \
    field from the previous one.";

/// Gives the row that it has turned to, if there is one.
fn turn(viewing: Viewing, forwards: bool) -> Option<RowNumber> {
    let next = viewing
        .record
        .with_untracked(|record| record.as_ref()?.neighbours[usize::from(forwards)])?;
    end_typing();
    viewing.selected.set(Some(next));
    Some(next)
}

#[component]
fn Turning() -> impl IntoView {
    let (current, viewing, editing, steps) =
        (Current::get(), Viewing::get(), Editing::get(), Steps::get());
    let copy = move || {
        let row = viewing
            .record
            .with_untracked(|record| record.as_ref().map(|record| record.number));
        row.into_iter()
            .for_each(|row| editing.act(Action::SameAsLast { row, column: None }));
    };
    let is_mending = move || {
        viewing
            .filter
            .with(|filter| filter.show == Show::With(Severity::Error))
            && current.about(|file| file.tally.rows_with(Severity::Error) > 0)
    };
    let next_to_mend = move || {
        view! {
            <button type="button" id="next-to-mend" on:click=move |_| steps.mend_next()>
                "Next to mend"
            </button>
        }
        .into_any()
    };
    view! {
        <div class="row turning">
            {shown(is_mending, next_to_mend)} {button("", "Previous", move || _ = turn(viewing, false))}
            {button("", "Next", move || _ = turn(viewing, true))} {button("link", "Same as the last record", copy)}
        </div>
    }
}

#[component]
fn FormCell(row: RowNumber, column: ColumnId, field: Option<FieldId>) -> impl IntoView {
    let (viewing, editing, id) = (
        Viewing::get(),
        Editing::get(),
        StoredValue::new(format!("cell-{column}")),
    );
    let ideas = ideas_under(row, column);
    let found = Memo::new(move |_| {
        viewing.record.with(|record| {
            let all = record.iter().flat_map(|record| &record.remarks);
            let mut found: Vec<_> = all
                .filter(|remark| remark.group.column == Some(column))
                .cloned()
                .collect();
            // Ideas have their ticks, and need no buttons too.
            if !ideas.with(Vec::is_empty) {
                found
                    .iter_mut()
                    .for_each(|remark| remark.offers.retain(|offer| !offer.is_derived));
            }
            found
        })
    });
    let earlier = Memo::new(move |_| {
        viewing
            .record
            .with(|record| Some(record.as_ref()?.cells.get(column.index())?.earlier.clone()))
    });
    Effect::new(move || {
        if viewing.cell_to_focus.get() == Some((row, column)) {
            viewing.cell_to_focus.set(None);
            reveal(&id.get_value(), true);
        }
    });
    let keys = move |event: web_sys::KeyboardEvent| {
        match event.key().as_str() {
            key @ ("PageDown" | "PageUp") => viewing
                .cell_to_focus
                .set(turn(viewing, key == "PageDown").map(|row| (row, column))),
            "d" | "D" if event.ctrl_key() || event.meta_key() => {
                end_typing();
                editing.act(Action::SameAsLast {
                    row,
                    column: Some(column),
                });
                reveal(&id.get_value(), true);
            }
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div class="field" on:keydown=keys>
            <label for=id.get_value()>
                <span class="place">{column.to_string()}</span>
                {untrack(|| Current::get().column_name(column))}
            </label>
            <CellBox id=id.get_value() row column field />
            <IdeaTicks row ideas />
            {when(move || Some(found.get()), remarks::list)}
            <div data-problems=format!(
                "#{}",
                id.get_value(),
            )>
                {when(move || earlier.get(), move |earlier| view! { <EarlierTexts row column earlier /> }.into_any())}
            </div>
            {field.map(|field| details("why", "Help", view! { <FieldHelp field /> }.into_any()))}
        </div>
    }
}

#[component]
pub fn RecordForm() -> impl IntoView {
    let (viewing, editing) = (Viewing::get(), Editing::get());
    // Empty columns outside the guideline, of which an export can have hundreds, are left to the
    // grid.
    let cells = move || {
        let Some(record) = viewing.record.get() else {
            return Vec::new();
        };
        let wanted = record.cells.iter().filter(|cell| {
            cell.field.is_some() || !cell.text.is_empty() || !cell.earlier.is_empty()
        });
        wanted
            .map(|cell| (record.number, cell.column, cell.field))
            .collect()
    };
    let state = Memo::new(move |_| {
        viewing.record.with(|record| {
            record
                .as_ref()
                .map(|it| (it.number, it.is_page, it.item.is_some(), it.neighbours[0]))
        })
    });
    let actions = move |(row, is_page, has_item, before): (
        RowNumber,
        bool,
        bool,
        Option<RowNumber>,
    )| {
        let regrouping = match (is_page, has_item) {
            (true, _) => Some(("This is an item, not a page", Action::TakeOut(row))),
            (false, false) => before.map(|before| {
                (
                    "This is a page of the item before",
                    Action::Group(vec![before, row]),
                )
            }),
            (false, true) => None,
        };
        let deletion = if has_item && !is_page {
            "Delete this item and its pages"
        } else {
            "Delete this row"
        };
        view! {
            {button("", deletion, move || editing.act(Action::DeleteRows(vec![row])))}
            {regrouping.map(|(label, action)| button("link", label, move || editing.act(action.clone())))}
        }
        .into_any()
    };
    view! {
        <div class="record-form" data-problems="#next-to-mend">
            <Turning />
            <For
                each=cells
                key=Clone::clone
                children=move |(row, column, field)| view! { <FormCell row column field /> }
            />
        </div>
        {text("muted", KEYS)}
        <div class="row">{when(move || state.get(), actions)}</div>
    }
}
