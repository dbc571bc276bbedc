//! Groups of fields of which one must be filled.

use hubcheck::work::profile::{Obligation, OneOf, Profile};
use leptos::prelude::*;

use super::editor::field_names;
use crate::widgets::{button, checkbox, choice, each, text, when};

const ABOUT: &str = "Where a record needs one of several fields, such as a date or an estimated date, put them in a group. \
                     A field that you tick is no longer required by itself.";
const OBLIGATIONS: [(Obligation, &str); 2] = [
    (Obligation::Required, "Required"),
    (Obligation::Recommended, "Recommended"),
];

fn set_member(profile: &mut Profile, index: usize, name: &str, is_in: bool) {
    let group = &mut profile.one_of[index];
    group.fields.retain(|other| other != name);
    group.fields.extend(is_in.then(|| name.to_owned()));
    let is_required_alone = |obligation| is_in && obligation == Obligation::Required;
    for field in profile
        .fields
        .iter_mut()
        .filter(|field| field.name == name && is_required_alone(field.obligation))
    {
        field.obligation = Obligation::Optional;
    }
}

#[component]
fn Group(profile: RwSignal<Profile>, index: usize) -> impl IntoView {
    let group = move || profile.with(|profile| profile.one_of.get(index).cloned());
    let member = |name: String| {
        let own = StoredValue::new(name.clone());
        let is_in = Signal::derive(move || {
            group().is_some_and(|group| group.fields.contains(&own.get_value()))
        });
        checkbox(name, is_in, move |on| {
            profile.update(|profile| set_member(profile, index, &own.get_value(), on))
        })
    };
    let obligation = move || group().map(|group| group.obligation).unwrap_or_default();
    let oblige = move |chosen| profile.update(|profile| profile.one_of[index].obligation = chosen);
    view! {
        <fieldset class="field-group">
            <legend>{format!("Group {}", index + 1)}</legend>
            <div class="members">{each(untrack(|| field_names(profile)), member)}</div>
            <div class="row bottom">
                {choice("One of them is", OBLIGATIONS, obligation, oblige)}
                {button("quiet", "Remove the group", move || profile.update(|profile| _ = profile.one_of.remove(index)))}
            </div>
        </fieldset>
    }
}

#[component]
pub fn Groups(profile: RwSignal<Profile>) -> impl IntoView {
    let total = Memo::new(move |_| profile.with(|profile| profile.one_of.len()));
    let add = move || {
        profile.update(|profile| {
            profile.one_of.push(OneOf {
                fields: Vec::new(),
                obligation: Obligation::Required,
            })
        })
    };
    let groups = move |total| {
        each(0..total, |index| {
            view! { <Group profile index /> }.into_any()
        })
        .into_any()
    };
    view! {
        {text("muted", ABOUT)}
        {when(move || Some(total.get()), groups)}
        {button("", "Add a group", add)}
    }
}
