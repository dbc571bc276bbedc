//! What is left: the withheld records, the last questions, and the errors that need a person.

use hubcheck::{
    Severity,
    work::{
        edit::Stage,
        text::wording::count,
        view::{Problem, Question},
    },
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::{
    frame::StepFrame,
    questions::{AnswerForm, label_of},
    withheld::Withheld,
};
use crate::{
    state::{Current, Steps},
    widgets::{FileProblemList, bullets, shown, text, when},
};

#[component]
fn Errors() -> impl IntoView {
    let current = Current::get();
    let problems = current.watch(|client| Box::pin(client.problems()));
    let of_file = Memo::new(move |_| {
        current.about(|file| {
            file.file_problems
                .iter()
                .filter(|it| it.severity == Severity::Error)
                .cloned()
                .collect::<Vec<_>>()
        })
    });
    let list = |problems: Vec<Problem>| {
        let errors = problems
            .into_iter()
            .filter(|problem| problem.severity == Severity::Error);
        bullets(
            "",
            errors.map(|problem| {
                format!("{}, in {}", problem.headline, count(problem.count, "place"))
            }),
        )
    };
    view! {
        <h2>"Errors that remain"</h2>
        {when(
            move || Some(of_file.get()).filter(|it| !it.is_empty()),
            |problems| view! { <FileProblemList problems /> }.into_any(),
        )}
        {when(move || problems.get(), list)}
    }
}

#[component]
pub fn RestStep() -> impl IntoView {
    let (current, steps, actions) = (Current::get(), Steps::get(), RwSignal::new(Vec::new()));
    let answer = current.watch(|client| Box::pin(async move { Ok(client.questions().await?.0) }));
    let questions = Memo::new(move |_| answer.get());
    let form = move |questions: Vec<Question>| {
        view! {
            {(!questions.is_empty()).then(|| view! { <h2>"One answer may do for these"</h2> })}
            <AnswerForm questions actions />
        }
        .into_any()
    };
    let has_errors = move || current.about(|file| file.tally.has_errors());
    let has_rows_to_mend = move || current.about(|file| file.tally.rows_with(Severity::Error) > 0);
    let otherwise = move || {
        if has_rows_to_mend() {
            "Mend them one by one"
        } else {
            "Continue"
        }
        .to_owned()
    };
    let label = Signal::derive(move || {
        questions
            .with(Option::is_some)
            .then(|| label_of(&actions.get()).unwrap_or_else(otherwise))
    });
    let press = Callback::new(move |()| match label_of(&actions.get_untracked()) {
        Some(label) => steps.settle(Stage::Rest, label, actions.get_untracked()),
        None if untrack(has_rows_to_mend) => steps.mend_next(),
        None => steps.skip(Stage::Rest),
    });
    view! {
        <StepFrame stage=Stage::Rest label press>

            {shown(move || current.about(|file| file.tally.withheld > 0), || view! { <Withheld /> }.into_any())}
            {when(move || questions.get(), form)}
            {shown(has_errors, || view! { <Errors /> }.into_any())}
            {shown(move || !has_errors(), || text("empty", "No error is left."))}

        </StepFrame>
    }
}
