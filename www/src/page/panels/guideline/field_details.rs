//! All that can be asked of one field beyond its line: its help, its forms, its term lists and its
//! conditions.

use std::collections::BTreeSet;

use hubcheck::work::{
    profile::{Field, OtherTerms, RightsUri},
    value::{DateForm, Kind, LanguageForm},
    vocabulary::catalog,
};
use leptos::prelude::*;

use super::{conditions::ConditionEditor, editor::FieldEditor};
use crate::{
    platform::browser::confirm,
    state::Tasks,
    widgets::{button, checkbox, choice, each, input, shown, text_area, when},
};

const DATE_FORMS: [(DateForm, &str); 7] = [
    (DateForm::Day, "1896-07-04"),
    (DateForm::Month, "1896-07"),
    (DateForm::Year, "1896"),
    (DateForm::Years, "1890-1899"),
    (DateForm::Extended, "EDTF, such as 189X or 1890/1899"),
    (DateForm::American, "07/04/1896"),
    (DateForm::AmericanShort, "7/4/1896"),
];
const LANGUAGE_FORMS: [(LanguageForm, &str); 5] = [
    (LanguageForm::AnyCode, "Any ISO 639 code"),
    (LanguageForm::Part2, "An ISO 639-2 code: fre or fra"),
    (LanguageForm::Part3, "An ISO 639-3 code: fra"),
    (LanguageForm::Name, "Its name: French"),
    (LanguageForm::NameOrPart3, "Its name, or an ISO 639-3 code"),
];
const RIGHTS_FORMS: [(RightsUri, &str); 4] = [
    (RightsUri::Optional, "Words or a statement’s address"),
    (
        RightsUri::OrText,
        "Words or an address, but not just a broken address",
    ),
    (
        RightsUri::Required,
        "A statement’s address, with or without words",
    ),
    (RightsUri::Alone, "A statement’s address alone"),
];
const OTHER_TERMS: [(OtherTerms, &str); 3] = [
    (OtherTerms::Error, "An error"),
    (OtherTerms::Warning, "A warning"),
    (OtherTerms::Allowed, "Allowed"),
];

fn flag(editor: FieldEditor, label: &str, key: fn(&mut Field) -> &mut bool) -> AnyView {
    let is_on = Signal::derive(move || editor.read(|field| *key(&mut field.clone())));
    checkbox(label, is_on, move |on| {
        editor.change(|field| *key(field) = on)
    })
}

/// For a key that is left out when it is empty.
fn optional_text(
    editor: FieldEditor,
    label: &str,
    key: fn(&mut Field) -> &mut Option<String>,
) -> AnyView {
    let text = Signal::derive(move || {
        editor.read(|field| key(&mut field.clone()).clone().unwrap_or_default())
    });
    input(label, "text", text, move |text| {
        editor.change(|field| *key(field) = Some(text).filter(|it| !it.is_empty()))
    })
}

/// A list with one item on each line, so that a column can be pasted in from a spreadsheet.
fn lines(editor: FieldEditor, label: &str, key: fn(&mut Field) -> &mut Vec<String>) -> AnyView {
    let typed = RwSignal::new(untrack(|| {
        editor.read(|field| key(&mut field.clone()).join("\n"))
    }));
    text_area(label, typed.into(), move |text| {
        let mut seen = BTreeSet::from([""]);
        let items = text
            .lines()
            .map(str::trim)
            .filter(|item| seen.insert(item))
            .map(str::to_owned)
            .collect();
        editor.change(|field| *key(field) = items);
        typed.set(text);
    })
}

fn set_member<T: PartialEq>(list: &mut Vec<T>, item: T, is_in: bool) {
    list.retain(|other| *other != item);
    list.extend(is_in.then_some(item));
}

fn date_forms(editor: FieldEditor) -> AnyView {
    let form = |(form, words): (DateForm, &str)| {
        let is_on = Signal::derive(move || editor.read(|field| field.date_forms().contains(&form)));
        // With no form left, the usual three come back.
        let set = move |on| {
            editor.change(|field| {
                field.date_forms = field.date_forms().to_vec();
                set_member(&mut field.date_forms, form, on);
            });
        };
        checkbox(words, is_on, set)
    };
    view! {
        <fieldset>
            <legend>"A date can be written as"</legend>
            {each(DATE_FORMS, form)}
            {flag(editor, "With a question mark: 1896?", |field| &mut field.uncertain_dates)}
        </fieldset>
    }
    .into_any()
}

fn term_lists(editor: FieldEditor) -> AnyView {
    let mut ids: Vec<String> = catalog::thesauri().map(|list| list.id.clone()).collect();
    untrack(|| editor.read(|field| field.lists.clone()))
        .into_iter()
        .for_each(|id| {
            if !ids.contains(&id) {
                ids.push(id);
            }
        });
    let list = |id: String| {
        let (name, id) = (catalog::short_name(&id).to_owned(), StoredValue::new(id));
        let is_on =
            Signal::derive(move || editor.read(|field| field.lists.contains(&id.get_value())));
        checkbox(name, is_on, move |on| {
            editor.change(|field| set_member(&mut field.lists, id.get_value(), on))
        })
    };
    let has_any = editor.watch(|field| !field.lists.is_empty() || !field.terms.is_empty());
    let others = move || {
        let choose = move |others| editor.change(|field| field.other_terms = others);
        choice(
            "Any other value is",
            OTHER_TERMS,
            move || editor.read(|field| field.other_terms),
            choose,
        )
    };
    view! {
        <fieldset>
            <legend>"Terms come from"</legend>
            {each(ids, list)}
        </fieldset>
        <div class="form-grid">
            {lines(editor, "Your own terms, one on each line", |field| &mut field.terms)}
            {shown(move || has_any.get(), others)}
        </div>
    }
    .into_any()
}

fn for_kind(editor: FieldEditor, kind: Kind) -> AnyView {
    let has_terms =
        untrack(|| editor.read(|field| !field.lists.is_empty() || !field.terms.is_empty()));
    let own = match kind {
        Kind::Date => date_forms(editor),
        Kind::Language => {
            let choose = move |form| editor.change(|field| field.language_form = form);
            choice(
                "A language is written as",
                LANGUAGE_FORMS,
                move || editor.read(|field| field.language_form),
                choose,
            )
        }
        Kind::Rights => {
            let choose = move |form| editor.change(|field| field.rights_uri = form);
            choice(
                "Rights are given as",
                RIGHTS_FORMS,
                move || editor.read(|field| field.rights_uri),
                choose,
            )
        }
        Kind::Name => flag(editor, "A person’s surname comes first", |field| {
            &mut field.inverted
        }),
        Kind::FileName => flag(
            editor,
            "A folder or an address may come before the name",
            |field| &mut field.folders,
        ),
        _ => ().into_any(),
    };
    (
        own,
        (has_terms || matches!(kind, Kind::Text | Kind::Name)).then(|| term_lists(editor)),
    )
        .into_any()
}

/// The name is changed when it is entered, since on the way it can be that of another field.
fn name(editor: FieldEditor) -> AnyView {
    let (tasks, name) = (Tasks::get(), editor.watch(|field| field.name.clone()));
    let typed = RwSignal::new(name.get_untracked());
    let rename = move |_| {
        let renamed = editor
            .profile
            .try_update(|profile| profile.rename_field(editor.index, &typed.get_untracked()));
        tasks
            .error
            .set(renamed.and_then(Result::err).map(|error| error.to_string()));
        typed.set(name.get_untracked());
    };
    view! { <div on:change=rename>{input("Name of the column", "text", typed.into(), move |text| typed.set(text))}</div> }.into_any()
}

#[component]
pub fn FieldDetails(editor: FieldEditor) -> impl IntoView {
    let (kind, help) = (
        editor.watch(|field| field.kind),
        editor.watch(|field| field.help.clone()),
    );
    let remove = move || {
        let question = "This field is used in a group or a condition. Remove it from there too?";
        if !editor
            .profile
            .with_untracked(|profile| profile.depends_on(editor.index))
            || confirm(question)
        {
            editor
                .profile
                .update(|profile| profile.remove_field(editor.index));
        }
    };
    view! {
        <div class="field-details">
            {when(move || Some(kind.get()), move |kind| for_kind(editor, kind))}
            <ConditionEditor editor label="Required when" key=|field| &mut field.required_when />
            <ConditionEditor editor label="May be filled only when" key=|field| &mut field.only_when />
            <div class="row ticks">
                {flag(editor, "Public", |field| &mut field.public)}
                {flag(editor, "Searchable", |field| &mut field.searchable)}
                {flag(editor, "No two records share a value", |field| &mut field.unique)}
            </div>
            {text_area("Help for the partner", help, move |text| editor.change(|field| field.help = text))}
            <div class="form-grid">
                {lines(editor, "Examples, one on each line", |field| &mut field.examples)}
                {lines(editor, "Other names, one on each line", |field| &mut field.aliases)}
            </div>
            <div class="form-grid">
                {name(editor)}
                {optional_text(editor, "Same value in all records", |field| &mut field.constant)}
                {optional_text(editor, "MODS path", |field| &mut field.mods)}
                {optional_text(editor, "MARC field", |field| &mut field.marc)}
            </div>
            <p>{button("link", "Remove this field", remove)}</p>
        </div>
    }
}
