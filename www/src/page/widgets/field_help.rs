//! What the guideline says of a field.

use hubcheck::work::profile::FieldId;
use leptos::prelude::*;

use super::each;
use crate::state::Current;

#[component]
pub fn FieldHelp(field: FieldId) -> impl IntoView {
    Current::get().profile.with_untracked(|profile| {
        let field = profile.fields.get(field.index())?;
        let examples = each(field.examples.iter().take(3), |example| {
            view! { <samp>{example.clone()}</samp> }.into_any()
        });
        Some(view! {
            <p class="help">
                <strong>{profile.obligation_in_words(field)}". "</strong>
                {field.help.clone()}
                {(!field.examples.is_empty()).then_some(" For example: ")}
                {examples}
            </p>
        })
    })
}
