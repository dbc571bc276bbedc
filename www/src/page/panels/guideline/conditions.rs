//! A condition on another field, as a sentence of menus: Required when *Type* *is* *Text*.

use hubcheck::work::profile::{Condition, Field};
use leptos::prelude::*;

use super::editor::{FieldEditor, name_options};
use crate::widgets::{choice, input, select, shown, unseen};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Test {
    #[default]
    Filled,
    Is,
    Contains,
    Over,
}

impl Test {
    const ALL: [(Self, &str); 4] = [
        (Self::Filled, "is filled"),
        (Self::Is, "is"),
        (Self::Contains, "contains"),
        (Self::Over, "is a number over"),
    ];

    /// A condition's test and its value.
    fn of(condition: &Condition) -> (Self, String) {
        match (&condition.is, &condition.contains, condition.over) {
            (Some(value), ..) => (Self::Is, value.clone()),
            (_, Some(value), _) => (Self::Contains, value.clone()),
            (.., Some(number)) => (Self::Over, number.to_string()),
            _ => (Self::Filled, String::new()),
        }
    }

    fn condition(self, field: String, value: &str) -> Condition {
        let text_for = |test| (self == test).then(|| value.trim().to_owned());
        let over =
            (self == Self::Over).then(|| value.replace([',', ' '], "").parse().unwrap_or_default());
        Condition {
            field,
            is: text_for(Self::Is),
            contains: text_for(Self::Contains),
            over,
        }
    }
}

#[component]
pub fn ConditionEditor(
    editor: FieldEditor,
    label: &'static str,
    key: fn(&mut Field) -> &mut Option<Condition>,
) -> impl IntoView {
    let condition = move || editor.read(|field| key(&mut field.clone()).clone());
    let (test, value) = untrack(condition)
        .as_ref()
        .map(Test::of)
        .unwrap_or_default();
    let (test, value) = (RwSignal::new(test), RwSignal::new(value));
    let other = Signal::derive(move || {
        condition()
            .map(|condition| condition.field)
            .unwrap_or_default()
    });
    let apply = move |other: String| {
        let condition = (!other.is_empty()).then(|| {
            test.get_untracked()
                .condition(other, &value.get_untracked())
        });
        editor.change(|field| *key(field) = condition);
    };
    let choose = move |chosen| {
        test.set(chosen);
        apply(other.get_untracked());
    };
    let typed = move |text| {
        value.set(text);
        apply(other.get_untracked());
    };
    let is_set = move || !other.get().is_empty();
    // The field's line can end the condition, and start another.
    Effect::new(move || {
        if !is_set() {
            test.set(Test::Filled);
            value.set(String::new());
        }
    });
    view! {
        <div class="condition">
            {select(label, name_options("No condition", untrack(|| editor.others())), other, apply)}
            {shown(is_set, move || choice(unseen(format!("{label}: the test")), Test::ALL, move || test.get(), choose))}
            {shown(
                move || is_set() && test.get() != Test::Filled,
                move || input(unseen(format!("{label}: the value")), "text", value.into(), typed),
            )}
        </div>
    }
}
