//! One cell of the selected record, in a box. What is typed there is entered with Enter, or on
//! leaving the box.

use hubcheck::work::{
    edit::Action,
    profile::FieldId,
    sheet::{ColumnId, RowNumber},
};
use leptos::prelude::*;

use super::editor::{Editor, Ending};
use crate::state::{Editing, Typing, Viewing};

#[component]
pub fn CellBox(
    /// For its label to point to.
    #[prop(into)]
    id: String,
    row: RowNumber,
    column: ColumnId,
    field: Option<FieldId>,
    /// Hears of Enter and Escape.
    #[prop(optional)]
    finished: Option<Callback<()>>,
) -> impl IntoView {
    let (viewing, editing, typing) = (Viewing::get(), Editing::get(), Typing::get());
    let held = Memo::new(move |_| {
        viewing.record.with(|record| {
            Some(
                record
                    .as_ref()
                    .filter(|record| record.number == row)?
                    .cells
                    .get(column.index())?
                    .text
                    .clone(),
            )
        })
    });
    // What the engine has, or is about to have, so that Enter and then leaving the box make one
    // step.
    let start = held.get_untracked().unwrap_or_default();
    let (draft, sent) = (RwSignal::new(start.clone()), StoredValue::new(start));
    Effect::new(move || {
        if let Some(text) = held.get().filter(|text| *text != sent.get_value()) {
            sent.set_value(text.clone());
            draft.set(text);
        }
    });
    let typed = Callback::new(move |text: String| {
        typing.keep_cell((text != sent.get_value()).then_some((row, column, text)))
    });
    let ended = Callback::new(move |ending| {
        let text = draft.get_untracked();
        if text != sent.get_value() && ending == Ending::Escape {
            draft.set(sent.get_value());
            typing.keep_cell(None);
        } else if text != sent.get_value() {
            sent.set_value(text.clone());
            editing.act(Action::Type {
                row,
                column,
                cells: vec![vec![text]],
            });
            typing.cell_was_entered();
        }
        finished
            .filter(|_| matches!(ending, Ending::Enter | Ending::Escape))
            .inspect(|finished| finished.run(()));
        false
    });
    view! { <Editor id field draft typed ended /> }
}
