//! The records that the sheet keeps from the public. The user leaves each out, or says that it is
//! public.

use hubcheck::work::{text::wording::count, view::WithheldRecord};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::Current,
    widgets::{each, live, text, when, withholding},
};

const EXPLANATION: &str = "The hub publishes every record that it gets. A record that you leave \
    out stays in your own copy of the sheet, but is not in any download for the hub.";

fn record(
    WithheldRecord {
        row,
        title,
        header,
        says,
    }: WithheldRecord,
) -> AnyView {
    let says = if says.is_empty() {
        "not ticked".into_any()
    } else {
        view! { <samp>{says}</samp> }.into_any()
    };
    view! {
        <li data-problem>
            <div>
                <strong>
                    <span class="place">{format!("Row {row}")}</span>
                    {title}
                </strong>
                <p>{header}": "{says}</p>
            </div>
            <div class="row">{withholding::for_one(row)}</div>
        </li>
    }
    .into_any()
}

#[component]
pub fn Withheld() -> impl IntoView {
    let current = Current::get();
    let listed = current.watch(|client| Box::pin(client.withheld()));
    let total = Memo::new(move |_| current.about(|file| file.tally.withheld));
    let list = move |records: Vec<WithheldRecord>| {
        let unlisted = total.get().saturating_sub(records.len());
        let more = format!(
            "{} will appear here once you decide about these.",
            count(unlisted, "more record")
        );
        view! {
            <ul class="lines withheld">{each(records, record)}</ul>
            {(unlisted > 0).then(|| text("muted", more))}
        }
        .into_any()
    };
    let for_all = move || {
        (total.get() > 1)
            .then(|| view! { <div class="row">{withholding::for_all(total.get())}</div> })
            .into_any()
    };
    view! {
        <h2>"Kept from the public"</h2>
        {text("muted", EXPLANATION)}
        {live(for_all)}
        {when(move || listed.get(), list)}
    }
}
