//! What is wrong with the file as a whole.

use hubcheck::{
    Severity,
    work::{
        edit::Stage,
        text::wording::{count, series},
        view::FileProblem,
    },
};
use leptos::prelude::*;

use super::{SEVERITIES, button, details, each, remarks::why, severity_badge, text, when};
use crate::state::{Current, Editing, Navigation, Screen};

#[component]
pub fn FileProblemList(problems: Vec<FileProblem>) -> impl IntoView {
    let (editing, navigation, columns) = (
        Editing::get(),
        Navigation::get(),
        Screen::Step(Stage::Columns),
    );
    let item = |problem: FileProblem| {
        let is_about_columns = !problem.actions.is_empty() && !problem.is_about_rows;
        let actions = each(problem.actions, |(label, action)| {
            button("fix", label, move || editing.act(action.clone().into()))
        });
        let to_columns = (is_about_columns && navigation.screen.get_untracked() != columns)
            .then(|| button("link", "See your columns", move || navigation.go(columns)));
        view! {
            <li class="remark" data-problem>
                {severity_badge(problem.severity)}
                <div>{text("", problem.message)}<div class="row">{actions}{to_columns}{why(problem.reason)}</div></div>
            </li>
        }
        .into_any()
    };
    view! { <ul class="remarks">{each(problems, item)}</ul> }
}

fn summary(problems: &[FileProblem]) -> String {
    let of = |severity| {
        problems
            .iter()
            .filter(|problem| problem.severity == severity)
            .count()
    };
    let found = SEVERITIES.into_iter().filter(|severity| of(*severity) > 0);
    let counts: Vec<String> = found
        .map(|severity| count(of(severity), severity.name()))
        .collect();
    let effect = if of(Severity::Error) > 0 {
        ", so no record is ready yet"
    } else {
        ""
    };
    format!(
        "{} about the columns and the file{effect}",
        series(&counts, "and")
    )
}

/// Notices are folded away.
#[component]
pub fn FileProblems(
    /// Whether errors and warnings are folded away too, unless they cast doubt on the verdict.
    #[prop(optional)]
    in_short: bool,
) -> impl IntoView {
    let current = Current::get();
    let list = |problems: Vec<FileProblem>| view! { <FileProblemList problems /> }.into_any();
    let is_folded = move |problem: &FileProblem| {
        !problem.limits_verdict && (in_short || problem.severity == Severity::Notice)
    };
    let problems = Memo::new(move |_| current.about(|file| file.file_problems.clone()));
    when(
        move || Some(problems.get()).filter(|problems| !problems.is_empty()),
        move |problems| {
            let (folded, open): (Vec<_>, Vec<_>) = problems.into_iter().partition(is_folded);
            let folded =
                (!folded.is_empty()).then(|| details("folded", summary(&folded), list(folded)));
            let heading =
                (!open.is_empty() && !in_short).then(|| view! { <h2>"The whole file"</h2> });
            let open = (!open.is_empty()).then(|| list(open));
            view! {
                <div class="whole-file" class:card=!in_short>
                    {heading}
                    {open}
                    {folded}
                </div>
            }
            .into_any()
        },
    )
}
