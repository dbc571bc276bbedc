//! The Problems view: the same findings in groups, each with its fix.

use hubcheck::work::{
    check::GroupKey,
    edit::{Action, Replacement},
    text::wording::{count, number},
    view::{Filter, Problem, ProblemValue},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::browser::reveal,
    state::{Current, Editing, Viewing},
    widgets::{
        FieldHelp, FileProblems, SEVERITIES, badge, button, details, each,
        editor::EditorWithButton, remarks, severity_badge, shown, text, withholding,
    },
};

const VALUES_UNFOLDED: usize = 3;

fn value(
    ProblemValue {
        count: times,
        first,
    }: ProblemValue,
    takes_one_text: bool,
) -> AnyView {
    let (viewing, editing, row, typing) = (
        Viewing::get(),
        Editing::get(),
        first.row,
        RwSignal::new(false),
    );
    let select = move || {
        viewing.selected.set(Some(row));
        reveal("record", false);
    };
    let (group, value) = (first.group.clone(), first.value.clone());
    let typed_value = move || {
        let (group, value, field, start) = (
            group.clone(),
            value.clone(),
            group.field,
            value.trim().to_owned(),
        );
        let label = if times > 1 {
            format!("New value for these {}", count(times, "cell"))
        } else {
            "New value".to_owned()
        };
        let name = format!("mend/{:?}/{value}", group.column);
        let apply = Callback::new(move |text| {
            let with = Replacement {
                text,
                move_to: None,
            };
            editing.act(Action::Replace {
                group: group.clone(),
                value: Some(value.clone()),
                row: None,
                with,
            });
        });
        view! { <EditorWithButton name label field start verb="Apply" apply /> }.into_any()
    };
    let can_type = first.group.field.is_some() && takes_one_text && !first.is_about_withholding;
    view! {
        <li>
            <span class="times">{format!("{} ×", number(times))}</span>
            <div>
                {text("", first.message.clone())}
                <div class="row">
                    {remarks::offers(&first, None)}
                    {can_type.then(|| button("link", "Type a value", move || typing.update(|on| *on = !*on)))}
                    {remarks::accept(&first)} {button("link", format!("See row {row}"), select)}
                </div> {shown(move || typing.get(), typed_value)}
            </div>
        </li>
    }
    .into_any()
}

fn show_rows(viewing: Viewing, group: GroupKey, headline: String) {
    viewing.filtered_problem.set(headline);
    viewing.show_rows(Filter {
        group: Some(group),
        ..Filter::default()
    });
}

fn group(problem: Problem) -> AnyView {
    let (viewing, editing) = (Viewing::get(), Editing::get());
    let Problem {
        group,
        headline,
        severity,
        count: total,
        safe,
        distinct,
        takes_one_text,
        takes_suggestions,
        mut values,
    } = problem;
    let (fix, take) = (
        Action::FixSafely(Some(group.clone())),
        Action::TakeSuggestions(group.clone()),
    );
    let fix_words = if safe == total {
        format!("Fix all {}", number(safe))
    } else {
        format!("Fix {} of {}", number(safe), number(total))
    };
    let suggestions = || {
        values
            .iter()
            .filter_map(|faulty| faulty.first.offers.iter().find(|offer| !offer.is_idea))
    };
    let is_derived = suggestions().any(|offer| offer.is_derived);
    let each_has_one = distinct > 1 && suggestions().count() == values.len();
    let decide = values
        .iter()
        .any(|faulty| faulty.first.is_about_withholding)
        .then(|| match total {
            1 => withholding::for_one(values[0].first.row),
            _ => withholding::for_all(total),
        });
    let suggests = safe == 0 && takes_suggestions && (each_has_one || is_derived);
    let unlisted = (distinct > values.len()).then(|| {
        text(
            "muted",
            format!(
                "{} more will appear here once you mend these.",
                number(distinct - values.len())
            ),
        )
    });
    let rest = values.split_off(values.len().min(VALUES_UNFOLDED));
    let rest = (!rest.is_empty()).then(|| {
        let list = view! {
            <ul class="values">{each(rest, |faulty| value(faulty, takes_one_text))}</ul>
            {unlisted}
        };
        details(
            "folded",
            count(distinct - VALUES_UNFOLDED, "more value"),
            list.into_any(),
        )
    });
    let (why, help) = (
        values
            .first()
            .map(|faulty| remarks::why(faulty.first.reason.clone())),
        group.field.map(|field| {
            details(
                "why",
                "About this field",
                view! { <FieldHelp field /> }.into_any(),
            )
        }),
    );
    view! {
        <li class="card problem" data-problem>
            <div class="problem-head">
                {severity_badge(severity)} <h2>{headline.clone()}</h2>
                {(safe > 0)
                    .then(|| button(
                        "fix safe",
                        if total == 1 { "Fix it".to_owned() } else { fix_words },
                        move || editing.act(fix.clone()),
                    ))} {suggests.then(|| button("fix", "Take every suggestion", move || editing.act(take.clone())))}
                {decide}
            </div>
            <ul class="values">{each(values, |faulty| value(faulty, takes_one_text))}</ul>
            {rest}
            <div class="row">
                {button(
                    "link",
                    format!(
                        "Show {} in Rows",
                        if total == 1 { "it".to_owned() } else { format!("all {}", number(total)) },
                    ),
                    move || show_rows(viewing, group.clone(), headline.clone()),
                )}{why}{help}
            </div>
        </li>
    }
    .into_any()
}

#[component]
pub fn ProblemsView() -> impl IntoView {
    let current = Current::get();
    let problems = current.watch(|client| Box::pin(client.problems()));
    let is_clean = move || current.about(|file| file.tally.findings == [0; 3]);
    let counts = move || {
        let tally = current.about(|file| file.tally.clone());
        let found = SEVERITIES
            .into_iter()
            .filter(|severity| tally.findings_of(*severity) > 0);
        each(found, |severity| {
            badge(
                severity.name(),
                count(tally.findings_of(severity), severity.name()),
            )
        })
    };
    view! {
        <div class="row">{counts}</div>
        <FileProblems />
        <ul class="problems">
            <For each=move || problems.get().unwrap_or_default() key=Problem::clone children=group />
        </ul>
        {shown(is_clean, || text("empty", "Nothing to mend."))}
    }
}
