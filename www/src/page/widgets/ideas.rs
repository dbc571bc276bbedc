//! The ideas for an empty cell of the selected record, each with its reason and its own tick.

use hubcheck::work::{
    edit::Action,
    sheet::{ColumnId, RowNumber},
    view::Idea,
};
use leptos::prelude::*;

use crate::{
    state::{Current, Editing, Viewing},
    widgets::{each, when},
};

/// The ideas that are shown under a cell. They stay once the first is taken, so that more can be.
pub fn ideas_under(row: RowNumber, column: ColumnId) -> Memo<Vec<Idea>> {
    let viewing = Viewing::get();
    Memo::new(move |shown: Option<&Vec<Idea>>| {
        let ideas: Vec<Idea> = viewing.record.with(|record| {
            let all = record
                .iter()
                .filter(|record| record.number == row)
                .flat_map(|record| &record.ideas);
            all.filter(|idea| idea.under == column).cloned().collect()
        });
        if ideas.is_empty() {
            shown.cloned().unwrap_or_default()
        } else {
            ideas
        }
    })
}

fn tick(
    row: RowNumber,
    own_field: bool,
    Idea {
        field,
        text,
        reason,
        ..
    }: Idea,
) -> AnyView {
    let (viewing, editing, term) = (
        Viewing::get(),
        Editing::get(),
        StoredValue::new(text.clone()),
    );
    let holder = Memo::new(move |_| {
        viewing.record.with(|record| {
            let mut cells = record
                .as_ref()?
                .cells
                .iter()
                .filter(|cell| cell.field == Some(field));
            let term = term.get_value();
            Some(
                cells
                    .find(|cell| {
                        cell.text == term || cell.values.iter().any(|values| values.contains(&term))
                    })?
                    .column,
            )
        })
    });
    let flip = move |_| {
        editing.act(match holder.get_untracked() {
            Some(column) => Action::SetValue {
                rows: vec![row],
                columns: [column; 2],
                old: Some(term.get_value()),
                new: String::new(),
            },
            None => Action::AddValue {
                row,
                field,
                text: term.get_value(),
            },
        })
    };
    let place = if own_field {
        String::new()
    } else {
        format!("as {}, ", Current::get().field_name(field))
    };
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=move || holder.get().is_some() on:change=flip />
            <span>{text}" "<span class="muted">{format!("{place}from {reason}")}</span></span>
        </label>
    }
    .into_any()
}

#[component]
pub fn IdeaTicks(row: RowNumber, ideas: Memo<Vec<Idea>>) -> impl IntoView {
    let viewing = Viewing::get();
    let list = move |ideas: Vec<Idea>| {
        let is_own = |idea: &Idea| {
            viewing
                .record
                .with_untracked(|record| record.as_ref()?.cells.get(idea.under.index())?.field)
                == Some(idea.field)
        };
        view! {
            <fieldset class="ideas">
                <legend>"Ideas: tick those that are right"</legend>
                {each(ideas, |idea| tick(row, is_own(&idea), idea))}
            </fieldset>
        }
        .into_any()
    };
    when(
        move || Some(ideas.get()).filter(|ideas| !ideas.is_empty()),
        list,
    )
}
