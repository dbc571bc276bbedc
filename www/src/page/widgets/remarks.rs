//! A finding with its fixes, wherever it is shown.

use hubcheck::{
    Severity,
    work::{
        edit::{Action, Stage},
        sheet::RowNumber,
        view::{Offer, Reason, Remark},
    },
};
use leptos::prelude::*;

use crate::{
    state::{Current, Editing, Steps},
    widgets::{button, details, each, severity_badge, withholding},
};

pub fn why(Reason { why, example }: Reason) -> AnyView {
    details(
        "why",
        "Why?",
        view! { <p>{why}" "<span class="muted">"For example: "{example}</span></p> }.into_any(),
    )
}

/// The fixes as buttons, for one row or for every cell of the column that has the value. What rests
/// on the rest of a record is offered only for its own row.
pub fn offers(remark: &Remark, row: Option<RowNumber>) -> Vec<AnyView> {
    let editing = Editing::get();
    let offer = |offer: &Offer| {
        let action = Action::Replace {
            group: remark.group.clone(),
            value: Some(remark.value.clone()),
            row,
            with: offer.with.clone(),
        };
        let (class, title) = match offer {
            Offer { safe: true, .. } => ("fix safe", "A safe fix"),
            Offer { is_idea: true, .. } => (
                "fix idea",
                "An idea: it may help, but ideas are often wrong",
            ),
            _ => ("fix", "A suggestion: check that it is right"),
        };
        view! {
            <button type="button" class=class title=title on:click=move |_| editing.act(action.clone())>
                {offer.label.clone()}
            </button>
        }
        .into_any()
    };
    each(
        remark
            .offers
            .iter()
            .filter(|offer| row.is_some() || !offer.is_derived),
        offer,
    )
}

pub fn accept(remark: &Remark) -> Option<AnyView> {
    let (editing, action) = (
        Editing::get(),
        Action::Accept {
            group: remark.group.clone(),
            value: remark.value.clone(),
        },
    );
    let label = if remark.is_about_word {
        "Add this word"
    } else {
        "It’s intended"
    };
    (remark.severity != Severity::Error && remark.group.column.is_some())
        .then(|| button("link", label, move || editing.act(action.clone())))
}

fn item(remark: Remark) -> AnyView {
    let (editing, current, row) = (Editing::get(), Current::get(), remark.row);
    let place = remark
        .group
        .column
        .map(|column| view! { <span class="place">{format!("{column}{row}")}</span> });
    let steps = Steps::get();
    let join = remark.is_about_belonging.then(|| {
        button("link", "See what belongs together", move || {
            steps.open(Stage::Items)
        })
    });
    let delete = (remark.group.column.is_none() && remark.group.field.is_none() && join.is_none())
        .then(|| {
            button("fix", "Delete this row", move || {
                editing.act(Action::DeleteRows(vec![row]))
            })
        });
    let add = remark
        .group
        .field
        .filter(|_| remark.group.column.is_none())
        .map(|field| {
            let label = format!("Add {}", current.field_name(field));
            button("fix", label, move || {
                editing.act(Action::Fill {
                    field,
                    text: String::new(),
                })
            })
        });
    let decide = remark
        .is_about_withholding
        .then(|| withholding::for_one(row));
    view! {
        <li class="remark" data-problem>
            {severity_badge(remark.severity)}
            <div>
                <p>{place}{remark.message.clone()}</p>
                <div class="row">
                    {offers(&remark, Some(row))}{decide}{join}{delete}{add}{accept(&remark)}{why(remark.reason.clone())}
                </div>
            </div>
        </li>
    }
    .into_any()
}

pub fn list(remarks: Vec<Remark>) -> AnyView {
    if remarks.is_empty() {
        ().into_any()
    } else {
        view! { <ul class="remarks">{each(remarks, item)}</ul> }.into_any()
    }
}
