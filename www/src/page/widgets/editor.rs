//! The box in which a cell is typed. It completes from the field's vocabulary.

use hubcheck::work::{profile::FieldId, view::Completion};
use hubcheck_www::protocol::Ask;
use leptos::{html, prelude::*, task::spawn_local};

use crate::{
    platform::Client,
    state::Typing,
    widgets::{button, each, unique_id, when},
};

/// How the typing ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Enter,
    Tab { backwards: bool },
    Escape,
    Left,
}

#[component]
pub fn Editor(
    /// For its label to point to.
    #[prop(into)]
    id: String,
    field: Option<FieldId>,
    draft: RwSignal<String>,
    #[prop(optional)] takes_focus: bool,
    /// Hears each text that the user types or picks.
    #[prop(optional)]
    typed: Option<Callback<String>>,
    /// Says whether it has moved the focus itself, so that the Tab key should not.
    #[prop(optional)]
    ended: Option<Callback<Ending, bool>>,
) -> impl IntoView {
    let client = Client::get();
    let set = move |text: String| {
        draft.set(text.clone());
        typed.inspect(|typed| typed.run(text));
    };
    let (element, list_id) = (
        NodeRef::<html::Textarea>::new(),
        StoredValue::new(unique_id()),
    );
    let (offered, marked) = (
        RwSignal::new(Vec::<Completion>::new()),
        RwSignal::new(None::<usize>),
    );
    let close = move || {
        offered.try_set(Vec::new());
        marked.try_set(None);
    };
    let complete = move || {
        let (Some(field), Some(typed)) = (field, draft.try_get_untracked()) else {
            return;
        };
        spawn_local(async move {
            let found = client
                .complete(field, typed.clone())
                .await
                .unwrap_or_default();
            let is_focused = element
                .try_get_untracked()
                .flatten()
                .is_some_and(|element| element.matches(":focus").unwrap_or_default());
            if is_focused && draft.try_get_untracked() == Some(typed) {
                // The user may have marked an option of the last list while this one was on its
                // way.
                let chosen = offered.with_untracked(|options| {
                    Some(options.get(marked.get_untracked()?)?.text.clone())
                });
                marked.set(
                    chosen.and_then(|chosen| found.iter().position(|option| option.text == chosen)),
                );
                offered.set(found);
            }
        });
    };
    let end = move |ending| {
        close();
        ended
            .and_then(|ended| ended.try_run(ending))
            .unwrap_or_default()
    };
    let pick = move |index: usize| {
        offered
            .with_untracked(|options| options.get(index).map(|option| option.text.clone()))
            .into_iter()
            .for_each(set)
    };
    let keys = move |event: web_sys::KeyboardEvent| {
        let (count, at) = (offered.with_untracked(Vec::len), marked.get_untracked());
        match event.key().as_str() {
            _ if event.is_composing() => return,
            "ArrowDown" if count > 0 => marked.set(Some(at.map_or(0, |at| (at + 1) % count))),
            "ArrowUp" if count > 0 => {
                marked.set(Some(at.map_or(count - 1, |at| (at + count - 1) % count)))
            }
            "Enter" if !event.shift_key() => {
                at.into_iter().for_each(pick);
                end(Ending::Enter);
            }
            "Escape" if at.is_some() => close(),
            "Escape" => _ = end(Ending::Escape),
            "Tab" => {
                at.into_iter().for_each(pick);
                if !end(Ending::Tab {
                    backwards: event.shift_key(),
                }) {
                    return;
                }
            }
            _ => return,
        }
        event.prevent_default();
    };
    Effect::new(move || {
        if let Some(element) = element.get().filter(|_| takes_focus) {
            element.set_value(&draft.get_untracked());
            let _ = element.focus();
        }
    });
    let option_id = move |index: usize| format!("{}-{index}", list_id.get_value());
    Effect::new(move || {
        marked
            .get()
            .and_then(|at| document().get_element_by_id(&option_id(at)))
            .iter()
            .for_each(crate::platform::browser::scroll_to)
    });
    let option = move |(index, option): (usize, Completion)| {
        // Pressing the mouse would take the focus away before the click.
        let press = move |event: web_sys::MouseEvent| {
            event.prevent_default();
            pick(index);
            end(Ending::Enter);
        };
        view! {
            <li
                role="option"
                id=option_id(index)
                aria-selected=move || (marked.get() == Some(index)).to_string()
                on:mousedown=press
            >
                {option.label}
            </li>
        }
        .into_any()
    };
    let list = move |options: Vec<Completion>| {
        view! {
            <ul
                role="listbox"
                id=list_id.get_value()
                aria-label="Suggestions"
                tabindex="0"
                on:mousedown=|event| event.prevent_default()
            >
                {each(options.into_iter().enumerate(), option)}
            </ul>
        }
        .into_any()
    };
    view! {
        <div class="editor">
            <textarea
                id=id
                node_ref=element
                rows=move || draft.with(|text| (text.len() / 48 + text.lines().count()).clamp(1, 6))
                aria-autocomplete=field.map(|_| "list")
                aria-controls=move || offered.with(|options| !options.is_empty()).then(|| list_id.get_value())
                aria-activedescendant=move || marked.get().map(option_id)
                prop:value=draft
                on:input=move |event| {
                    set(event_target_value(&event));
                    marked.set(None);
                    complete();
                }
                on:focus=move |_| complete()
                on:blur=move |_| {
                    end(Ending::Left);
                }
                on:keydown=keys
            ></textarea>
            {when(move || Some(offered.get()).filter(|options| !options.is_empty()), list)}
        </div>
    }
}

/// An editor whose text is used only when its button or Enter is pressed, and is kept until then.
#[component]
pub fn EditorWithButton(
    /// What its text is kept under.
    name: String,
    label: String,
    field: Option<FieldId>,
    #[prop(optional)] start: String,
    verb: &'static str,
    apply: Callback<String>,
) -> impl IntoView {
    let (id, typing, name) = (
        unique_id(),
        Typing::get(),
        StoredValue::new(format!("box/{name}/")),
    );
    let draft = typing.kept(&name.get_value(), start);
    let apply = move || {
        typing.forget(&name.get_value());
        apply.run(draft.get_untracked());
    };
    let ended = Callback::new(move |ending| {
        if ending == Ending::Enter {
            apply();
        }
        false
    });
    view! {
        <div class="row bottom typed">
            <div class="field">
                <label for=id.clone()>{label}</label>
                <Editor id=id.clone() field draft takes_focus=true ended />
            </div>
            {button("primary", verb, apply)}
        </div>
    }
}
