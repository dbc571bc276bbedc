//! What a changed cell held before and why it changed, with the way back.

use hubcheck::work::{
    edit::Action,
    sheet::{ColumnId, RowNumber},
    text::wording::excerpt,
    view::Earlier,
};
use leptos::prelude::*;

use super::{button, each, icon};
use crate::state::Editing;

const LONGEST_SHOWN: usize = 300;

/// `earlier` is oldest first. The latest change is shown first.
#[component]
pub fn EarlierTexts(row: RowNumber, column: ColumnId, earlier: Vec<Earlier>) -> impl IntoView {
    let editing = Editing::get();
    let item = |Earlier { was, why }| {
        let shown = match was.is_empty() {
            true => "It was empty.".into_any(),
            false => view! {
                "It was "
                <samp>{excerpt(&was, LONGEST_SHOWN)}</samp>
            }
            .into_any(),
        };
        let put_back = move || {
            editing.act(Action::PutBack {
                row,
                column,
                to: was.clone(),
            })
        };
        view! { <li data-problem>{icon("changed")}<span>{why}". "{shown}" "{button("link", "Put back", put_back)}</span></li> }.into_any()
    };
    (!earlier.is_empty())
        .then(|| view! { <ul class="earlier">{each(earlier.iter().rev().cloned(), item)}</ul> })
}
