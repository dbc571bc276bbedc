//! Hand it in: what becomes public, what stays behind, what was guessed, and one download.

use hubcheck::{
    Severity,
    work::{
        edit::{Action, Stage},
        export::{Format, Options},
        text::wording::{count, number, series},
        view::{FileProblem, HandingIn, LeftOut},
    },
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::frame::StepBody;
use crate::{
    panels::downloads::{Downloader, OtherDownloads},
    state::{Current, Editing, Steps},
    widgets::{FileProblemList, button, checkbox, each, folded, icon, live, shown, text, when},
};

fn named(what: String, names: &[String]) -> Option<AnyView> {
    (!names.is_empty()).then(|| {
        view! {
            <li>
                <strong>{what}": "</strong>
                {series(names, "and")}
                "."
            </li>
        }
        .into_any()
    })
}

#[component]
fn Public(view: HandingIn) -> impl IntoView {
    let field = |(name, filled): (String, usize)| {
        if filled == view.records {
            name
        } else {
            format!("{name} ({})", number(filled))
        }
    };
    let shown: Vec<String> = view.shown.iter().cloned().map(field).collect();
    view! {
        <section class="card">
            <h2>"Becomes public"</h2>
            <ul class="plain">
                {named(count(view.records, if view.pages > 0 { "item" } else { "record" }), &shown)}
                {(view.pages > 0)
                    .then(|| {
                        view! {
                            <li>
                                <strong>{count(view.pages, "page")}</strong>
                                ", each within its item."
                            </li>
                        }
                    })} {named("Sent to the hub, but not shown".to_owned(), &view.hidden)}
            </ul>
        </section>
    }
}

/// The rows with content that reading took for no records, each with the way to have it after all.
#[component]
fn SetAside(first: Vec<LeftOut>, total: usize) -> impl IntoView {
    let editing = Editing::get();
    let item = |LeftOut { row, why, text }| {
        let put_back = button("link", format!("Put back row {row}"), move || {
            editing.act(Action::RestoreRows(Some(row)))
        });
        view! { <li>{format!("Row {row} ({why}): ")}<samp>{text}</samp>" "{put_back}</li> }
            .into_any()
    };
    view! {
        <li>
            <strong>
                {format!(
                    "{} that did not seem to be {}.",
                    count(total, "row"),
                    if total == 1 { "a record" } else { "records" },
                )}
            </strong>
            <ul>{each(first, item)}</ul>
            {(total > 1)
                .then(|| button(
                    "link",
                    format!("Put back all {total}"),
                    move || editing.act(Action::RestoreRows(None)),
                ))}
        </li>
    }
}

#[component]
fn StaysBehind(view: HandingIn) -> impl IntoView {
    let (current, editing, steps) = (Current::get(), Editing::get(), Steps::get());
    let (left_out, first, total) = current.about(|file| {
        (
            file.records_left_out,
            file.left_out.clone(),
            file.reading.set_aside.len(),
        )
    });
    let records = |how_many: usize, words: &str, action: AnyView| {
        (how_many > 0).then(|| {
            view! {
                <li>
                    <strong>{count(how_many, "record")}</strong>
                    {format!(" {words}. ")}
                    {action}
                </li>
            }
            .into_any()
        })
    };
    let lines = [
        records(
            view.withheld,
            "that your sheet keeps from the public",
            button("link", "Decide what is public", move || {
                steps.open(Stage::Rest)
            }),
        ),
        records(
            view.deleted,
            "that you have deleted",
            "To bring them back, choose “Your decisions” under “More”.".into_any(),
        ),
        records(
            left_out,
            "that you have left out",
            button("link", "Bring back", move || editing.act(Action::BringBack)),
        ),
        (view.stray_pages > 0).then(|| {
            view! {
                <li>
                    <strong>{count(view.stray_pages, "page")}</strong>
                    " whose item was not found."
                </li>
            }
            .into_any()
        }),
        (total > 0).then(|| view! { <SetAside first total /> }.into_any()),
        named(
            count(view.private_columns.len(), "private column"),
            &view.private_columns,
        ),
        named(
            format!(
                "{} with no field",
                count(view.other_columns.len(), "column")
            ),
            &view.other_columns,
        ),
    ];
    let lines: Vec<AnyView> = lines.into_iter().flatten().collect();
    let has_columns = view.private_columns.len() + view.other_columns.len() > 0;
    view! {
        <section class="card">
            <h2>"Stays behind"</h2>
            {if lines.is_empty() {
                text("", "Nothing. The hub gets all of your sheet.")
            } else {
                view! { <ul class="plain">{lines}</ul> }.into_any()
            }}
            {has_columns.then(|| button("link", "See your columns", move || steps.open(Stage::Columns)))}
        </section>
    }
}

#[component]
fn Guessed(guessed: Vec<(String, usize)>) -> impl IntoView {
    let (steps, total) = (Steps::get(), guessed.iter().map(|(_, values)| values).sum());
    let fields: Vec<String> = guessed
        .into_iter()
        .map(|(name, values)| format!("{name} ({})", number(values)))
        .collect();
    let words = named(count(total, "value"), &fields).map_or_else(
        || text("", "No value was guessed."),
        |line| view! { <ul class="plain">{line}</ul> }.into_any(),
    );
    view! {
        <section class="card">
            <h2>"Was guessed"</h2>
            {words}
            {(total > 0).then(|| button("link", "Look at the guesses again", move || steps.open(Stage::Guesses)))}
        </section>
    }
}

/// Whether the records are ready, and for whom.
#[component]
fn Readiness(sentence: String, not_ready: usize) -> impl IntoView {
    let (current, steps) = (Current::get(), Steps::get());
    let is_for_hub = current.profile.with_untracked(|profile| !profile.fallback);
    let (has_errors, problems) = current.about(|file| {
        let is_grave = |it: &&FileProblem| it.severity == Severity::Error || it.limits_verdict;
        (
            file.tally.has_errors(),
            file.file_problems
                .iter()
                .filter(is_grave)
                .cloned()
                .collect::<Vec<_>>(),
        )
    });
    let tone = if has_errors || !is_for_hub {
        "warning"
    } else {
        "ready"
    };
    let waiting = (not_ready > 0).then(|| {
        let words = format!(" The hub would send back {}. ", count(not_ready, "record"));
        view! {
            {words}
            {button("link", "See what is left", move || steps.open(Stage::Rest))}
        }
    });
    view! {
        <p class=format!("note {tone}")>{icon(tone)}<strong>{sentence}</strong>{waiting}</p>
        {(!problems.is_empty()).then(|| view! { <FileProblemList problems /> })}
    }
}

/// A tick or an answer that was left in its step is not in the download, which nobody would expect.
#[component]
fn Unapplied() -> impl IntoView {
    let steps = Steps::get();
    let note = |stage: Stage| {
        view! {
            <p class="note error">
                {icon("error")}
                <strong>
                    {format!(
                        "What you changed in “{}” has not been applied, so the download does not have it. ",
                        stage.title(),
                    )}
                </strong> {button("link", "Go back and apply it", move || steps.open(stage))}" "
                {button("link", "Give it up", move || steps.give_up_unapplied(stage))}
            </p>
        }
        .into_any()
    };
    each(
        Stage::ALL
            .into_iter()
            .filter(|stage| untrack(|| steps.has_unapplied(*stage))),
        note,
    )
}

#[component]
pub fn HandInStep() -> impl IntoView {
    let (current, downloader, only_ready) =
        (Current::get(), Downloader::new(), RwSignal::new(false));
    let answer = current.watch(|client| {
        Box::pin(async move {
            Ok((
                client
                    .way()
                    .await?
                    .step(Stage::HandIn)
                    .to_do
                    .clone()
                    .unwrap_or_default(),
                client.handing_in().await?,
            ))
        })
    });
    let summary = move |(sentence, view): (String, HandingIn)| {
        view! {
            <Readiness sentence not_ready=view.not_ready />
            <div class="handing-in">
                <Public view=view.clone() />
                <StaysBehind view=view.clone() />
                <Guessed guessed=view.guessed />
            </div>
        }
        .into_any()
    };
    let is_partly_ready =
        move || current.about(|file| (1..file.tally.items()).contains(&file.tally.ready_items));
    let is_only_ready = Signal::derive(move || only_ready.get() && is_partly_ready());
    let download = move |_| {
        let options = Options {
            hub_columns: true,
            only_ready: is_only_ready.get_untracked(),
            ..Options::default()
        };
        downloader.download(Format::recommended(), options);
    };
    view! {
        <StepBody>
            <Unapplied />
            {when(move || answer.get(), summary)}

            {folded(
                "Other downloads",
                move || view! { <OtherDownloads downloader only_ready=is_only_ready /> }.into_any(),
            )}
        </StepBody>
        <div class="step-foot" role="group" aria-label="Next step">
            <div class="outcome-of-download" aria-live="polite">
                {live(move || downloader.outcome())}
            </div>
            <button type="button" class="primary" data-next-step on:click=download>
                {icon("download")}
                "Download the file for the hub"
            </button>
            <span class="muted">"An Excel workbook in the hub’s own columns."</span>
            {shown(
                is_partly_ready,
                move || checkbox("Only the records that are ready", only_ready.into(), move |on| only_ready.set(on)),
            )}
        </div>
    }
}
