//! What no row says, asked once for the whole collection, and the answers that have been given.

use hubcheck::work::{
    edit::{Action, Instruction, Scope, Stage},
    profile::FieldId,
    text::wording::{count, excerpt, number},
    view::{GivenAnswer, Question, Way},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::{frame::StepFrame, rights};
use crate::{
    state::{Current, Steps},
    widgets::{FieldHelp, button, each, editor::Editor, text, unique_id, when},
};

const ABOUT: &str = "Each answer fills that field wherever it is empty, unless the record \
    contradicts it. If the answer differs from record to record, leave the box empty.";

/// A part of the form, and what it asks to have done.
pub(super) type Asked = (AnyView, Signal<Vec<Action>>);

/// A box's text. The questions are asked in two steps, and both find it under the first.
pub(super) fn kept_answer(field: FieldId, only: Option<&Scope>, start: String) -> RwSignal<String> {
    let name = format!(
        "{}/{}/{start}",
        field.0,
        serde_json::to_string(&only).unwrap_or_default()
    );
    Steps::get().kept(Stage::Collection, &name, start)
}

pub(super) fn answer(field: &str, only: &Option<Scope>, text: String) -> Option<Action> {
    (!text.trim().is_empty()).then(|| {
        Action::Follow(Instruction::Answer {
            field: field.to_owned(),
            text,
            only: only.clone(),
        })
    })
}

fn answer_box(label: String, field: FieldId, draft: RwSignal<String>) -> AnyView {
    let id = unique_id();
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <Editor id=id.clone() field=Some(field) draft />
        </div>
    }
    .into_any()
}

fn in_words(
    Question {
        field,
        only,
        whose,
        records,
        named,
        suggested,
        choices,
        ..
    }: Question,
) -> Asked {
    let (name, draft) = (
        Current::get().field_name(field),
        kept_answer(field, only.as_ref(), String::new()),
    );
    let steps = Steps::get();
    let choice = |choice: String| {
        button("fix", excerpt(&choice, 60), move || {
            draft.set(choice.clone())
        })
    };
    let guessed = (suggested > 0).then(|| {
        let which = if records == 1 {
            "it".to_owned()
        } else {
            format!("{} of them", number(suggested))
        };
        let look = button("link", "Look at the guesses", move || {
            steps.open(Stage::Guesses)
        });
        view! { <p class="hint">{format!("For {which}, Hubcheck has a guess based on the rest of \
        the record. ")}{look}</p> }
    });
    let whose = if whose.is_empty() {
        "without one".to_owned()
    } else {
        whose
    };
    let whom = named.unwrap_or_else(|| format!("the {} {whose}", count(records, "record")));
    let form = view! {
        <div>
            {answer_box(format!("{name}, for {whom}"), field, draft)}
            {(!choices.is_empty()).then(|| view! { <div class="row">{each(choices.clone(), choice)}</div> })} {guessed}
        </div>
        <FieldHelp field />
    };
    (
        form.into_any(),
        Signal::derive(move || Vec::from_iter(answer(&name, &only, draft.get()))),
    )
}

/// Emptying it takes it back.
fn given(
    GivenAnswer {
        place,
        field,
        text: was,
        only,
        whom,
        statements,
    }: GivenAnswer,
) -> Asked {
    let (name, draft) = (
        Current::get().field_name(field),
        kept_answer(field, only.as_ref(), was.clone()),
    );
    let label = format!("{name}, in {whom}");
    let control = if statements.is_empty() {
        answer_box(label, field, draft)
    } else {
        rights::statement_select(label, statements, draft)
    };
    let actions = move || match draft.get() {
        text if text == was => Vec::new(),
        text => [Action::TakeBack(place)]
            .into_iter()
            .chain(answer(&name, &only, text))
            .collect(),
    };
    (
        view! {
            <div>{control}</div>
            <FieldHelp field />
        }
        .into_any(),
        Signal::derive(actions),
    )
}

#[component]
pub(super) fn AnswerForm(
    questions: Vec<Question>,
    #[prop(optional)] answers: Vec<GivenAnswer>,
    /// Gets what the form asks to have done, whenever that changes.
    actions: RwSignal<Vec<Action>>,
) -> impl IntoView {
    let ask = |question: Question| {
        if question.groups.is_empty() {
            in_words(question)
        } else {
            rights::chooser(question)
        }
    };
    let (open, mut asked): (Vec<AnyView>, Vec<_>) = questions.into_iter().map(ask).unzip();
    let (answered, changed): (Vec<AnyView>, Vec<_>) = answers.into_iter().map(given).unzip();
    // An answer that is changed goes first, so that a new one does not take its records.
    asked.splice(..0, changed);
    Effect::new(move || actions.set(asked.iter().flat_map(Signal::get).collect()));
    let list = |forms: Vec<AnyView>| view! { <ul class="questions">{each(forms, |form| view! { <li>{form}</li> }.into_any())}</ul> };
    view! {
        {(!open.is_empty())
            .then(|| {
                view! {
                    {text("muted", ABOUT)}
                    {list(open)}
                }
            })}
        {(!answered.is_empty())
            .then(|| {
                view! {
                    <h2>"Your answers"</h2>
                    {text(
                        "muted",
                        "You can change an answer, or empty its box to take it back. Cells that \
                         you have since edited stay as they are.",
                    )}
                    {list(answered)}
                }
            })}
    }
}

/// `None` if the actions are no answers.
pub(super) fn label_of(actions: &[Action]) -> Option<String> {
    let changed = actions
        .iter()
        .filter(|action| matches!(action, Action::TakeBack(_)))
        .count();
    let given = actions.iter().filter_map(Action::answer).count();
    match (changed, given) {
        (0, 0) => None,
        (0, given) => Some(format!("Fill in {}", count(given, "answer"))),
        (changed, given) if changed >= given => {
            Some(format!("Change {}", count(changed, "answer")))
        }
        _ => Some("Fill in and change the answers".to_owned()),
    }
}

/// While guesses wait, only what has none is asked, since an answer for all would leave nothing to
/// guess.
fn is_asked_now(way: &Way, question: &Question) -> bool {
    let guesses = way.step(Stage::Guesses);
    guesses.to_do.is_none() || guesses.is_skipped || way.asked_first.contains(&question.field)
}

#[component]
pub fn CollectionStep() -> impl IntoView {
    let (steps, actions) = (Steps::get(), RwSignal::new(Vec::new()));
    let answer = Current::get().watch(|client| {
        Box::pin(async move {
            let (way, (mut questions, answers)) = (client.way().await?, client.questions().await?);
            questions.retain(|question| is_asked_now(&way, question));
            Ok((questions, answers))
        })
    });
    let asked = Memo::new(move |_| answer.get());
    let form = move |(questions, answers): (Vec<Question>, Vec<GivenAnswer>)| {
        let nothing = (questions.is_empty() && answers.is_empty()).then(|| {
            text(
                "empty",
                "There is nothing to ask about the whole collection.",
            )
        });
        view! {
            {nothing}
            <AnswerForm questions answers actions />
        }
        .into_any()
    };
    let label = Signal::derive(move || {
        asked
            .with(Option::is_some)
            .then(|| label_of(&actions.get()).unwrap_or("Continue".to_owned()))
    });
    let press = Callback::new(move |()| {
        let label =
            label_of(&actions.get_untracked()).unwrap_or("Leave the questions open".to_owned());
        steps.settle(Stage::Collection, label, actions.get_untracked());
    });
    view! {
        <StepFrame stage=Stage::Collection label press>
            {when(move || asked.get(), form)}
        </StepFrame>
    }
}
