//! The two things that can be said of a withheld record, wherever it is shown.

use hubcheck::work::{
    edit::{Action, Instruction},
    sheet::RowNumber,
    text::wording::number,
};
use leptos::prelude::*;

use crate::{state::Editing, widgets::button};

pub fn for_one(row: RowNumber) -> AnyView {
    let editing = Editing::get();
    view! {
        {button("fix", "Leave it out", move || editing.act(Action::LeaveOut(row)))}
        {button("link", "It’s public", move || editing.act(Action::Release(Some(row))))}
    }
    .into_any()
}

pub fn for_all(records: usize) -> AnyView {
    let editing = Editing::get();
    let leave_out = move || editing.act(Action::Follow(Instruction::LeaveOutWithheld));
    let [to_leave_out, to_release] = match records {
        2 => ["Leave out both".to_owned(), "Both are public".to_owned()],
        _ => [
            format!("Leave out all {}", number(records)),
            format!("All {} are public", number(records)),
        ],
    };
    view! {
        {button("fix safe", to_leave_out, leave_out)}
        {button("link", to_release, move || editing.act(Action::Release(None)))}
    }
    .into_any()
}
