//! A line for each field, with what is asked of it most often. The rest unfolds beneath.

use hubcheck::work::{
    profile::{Condition, Field, Obligation, Profile},
    text::wording::{count, series},
    value::{DateForm, Kind},
    vocabulary::{catalog, dcmi},
};
use leptos::prelude::*;

use super::{editor::FieldEditor, field_details::FieldDetails};
use crate::{
    state::{Tasks, Typing},
    widgets::{button, checkbox, choice, each, icon, input, select, shown, unseen, when},
};

/// What the unfolded part holds, so that nothing that is checked is out of sight.
fn in_short(field: &Field) -> String {
    let in_brief = |form: &DateForm| {
        if *form == DateForm::Extended {
            "EDTF"
        } else {
            form.pattern()
        }
    };
    let forms: Vec<&str> = field
        .date_forms()
        .iter()
        .filter(|_| field.kind == Kind::Date)
        .map(in_brief)
        .collect();
    let lists = field
        .lists
        .iter()
        .map(|id| catalog::short_name(id).to_owned());
    let notes = [
        Some(series(&forms, "or")).filter(|forms| !forms.is_empty()),
        (!field.terms.is_empty()).then(|| count(field.terms.len(), "own term")),
        field
            .required_when
            .as_ref()
            .map(|condition| format!("required when {condition}")),
        field
            .only_when
            .as_ref()
            .map(|condition| format!("only when {condition}")),
        field
            .constant
            .as_ref()
            .map(|_| "one value for all".to_owned()),
        field.pattern.as_ref().map(|_| "a pattern".to_owned()),
        field.unique.then(|| "unique".to_owned()),
        (!field.public).then(|| "not public".to_owned()),
    ];
    lists
        .chain(notes.into_iter().flatten())
        .collect::<Vec<_>>()
        .join(" · ")
}

fn dublin_core_options(present: String) -> Vec<(String, String)> {
    let refined = dcmi::refinements()
        .map(|(of, term)| of.map_or(term.to_owned(), |element| format!("{element}.{term}")));
    let mut terms: Vec<String> = dcmi::ELEMENTS
        .into_iter()
        .map(str::to_owned)
        .chain(refined)
        .chain([present])
        .collect();
    terms.retain(|term| term != "none");
    terms.sort_unstable();
    terms.dedup();
    [("none".to_owned(), "Not mapped".to_owned())]
        .into_iter()
        .chain(terms.into_iter().map(|term| (term.clone(), term)))
        .collect()
}

#[component]
fn FieldLine(editor: FieldEditor, unfolded: RwSignal<Option<usize>>) -> impl IntoView {
    let (name, is_open) = (editor.watch(|field| field.name.clone()), move || {
        unfolded.get() == Some(editor.index)
    });
    // `None` stands for a condition, which is then set beneath.
    let obligations = Obligation::ALL
        .map(|it| (Some(it), it.words()))
        .into_iter()
        .chain([(None, "Required when…")]);
    let obligation = move || {
        editor.read(|field| Some(field.obligation).filter(|_| field.required_when.is_none()))
    };
    let oblige = move |chosen: Option<Obligation>| {
        let other = untrack(|| editor.others())
            .into_iter()
            .next()
            .filter(|_| chosen.is_none());
        editor.change(|field| {
            (field.obligation, field.required_when) =
                (chosen.unwrap_or_default(), other.map(Condition::filled))
        });
        if chosen.is_none() {
            unfolded.set(Some(editor.index));
        }
    };
    let term = editor.watch(|field| {
        if field.dc.is_empty() {
            "none".to_owned()
        } else {
            field.dc.clone()
        }
    });
    // The hub's own element was for the term that the field had.
    let map = move |term| editor.change(|field| (field.dc, field.qdc) = (term, None));
    view! {
        <div class="field-line" role="group" aria-label=name>
            <div>
                <button
                    type="button"
                    class="unfold"
                    aria-expanded=move || is_open().to_string()
                    on:click=move |_| unfolded.set((!untrack(is_open)).then_some(editor.index))
                >
                    {icon("more")}
                    {name}
                </button>
                <p class="muted">{editor.watch(in_short)}</p>
            </div>
            {choice(unseen("Obligation"), obligations, obligation, oblige)}
            {choice(unseen("Kind of value"), Kind::ALL, move || editor.read(|field| field.kind), move |kind| editor.change(|field| field.set_kind(kind)))}
            {select(unseen("Dublin Core"), dublin_core_options(term.get_untracked()), term, map)}
            {checkbox("Repeatable", editor.watch(|field| field.repeatable), move |on| editor.change(|field| field.repeatable = on))}
            {shown(is_open, move || view! { <FieldDetails editor /> }.into_any())}
        </div>
    }
}

#[component]
pub fn Fields(profile: RwSignal<Profile>) -> impl IntoView {
    let (tasks, new_name) = (
        Tasks::get(),
        Typing::get().kept_outside_work("new-field", String::new()),
    );
    let (total, unfolded) = (
        Memo::new(move |_| profile.with(|profile| profile.fields.len())),
        RwSignal::new(None),
    );
    Effect::new(move || {
        total.track();
        unfolded.set(None);
    });
    let add = move || {
        let added = profile.try_update(|profile| profile.add_field(&new_name.get_untracked()));
        tasks
            .error
            .set(added.and_then(Result::err).map(|error| error.to_string()));
        if tasks.error.with_untracked(Option::is_none) {
            new_name.set(String::new());
        }
    };
    let lines = move |total: usize| {
        each(0..total, |index| {
            view! { <FieldLine editor=FieldEditor { profile, index } unfolded /> }.into_any()
        })
        .into_any()
    };
    view! {
        <div>
            <div class="field-line headings" aria-hidden="true">
                {each(["Field", "Obligation", "Kind of value", "Dublin Core"], |words| view! { <span>{words}</span> }.into_any())}
            </div>
            {when(move || Some(total.get()), lines)}
        </div>
        <div class="row bottom">
            {input("New field", "text", new_name.into(), move |text| new_name.set(text))}
            {button("", "Add the field", add)}
        </div>
    }
}
