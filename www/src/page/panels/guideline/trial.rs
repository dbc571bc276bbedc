//! The draft, tried on a sheet after every change.

use gloo::timers::callback::Timeout;
use hubcheck::work::{
    profile::Profile,
    text::wording::count,
    view::{Trial, TrialProblem},
};
use hubcheck_www::protocol::Ask;
use leptos::{prelude::*, task::spawn_local};

use super::{form::finished, rules::level_menu};
use crate::{
    platform::Client,
    state::ProfileDraft,
    widgets::{DropZone, FileLink, details, live, severity_badge, text, when},
};

/// Milliseconds. Typing goes on before the sheet is checked again.
const PAUSE: u32 = 400;

fn problem(
    profile: RwSignal<Profile>,
    TrialProblem {
        severity,
        rule,
        headline,
        example,
    }: TrialProblem,
) -> AnyView {
    view! {
        <li>
            <details>
                <summary>{severity_badge(severity)}" "{headline.clone()}</summary>
                {text("muted", example)}
                <div class="row muted">"This rule, in every field:"{level_menu(profile, rule, &headline)}</div>
            </details>
        </li>
    }
    .into_any()
}

fn columns(
    Trial {
        likely_matches,
        unmatched,
        ..
    }: &Trial,
) -> AnyView {
    let likely = (*likely_matches > 0).then(|| {
        text(
            "muted",
            format!(
                "This trial uses the likely match for {}.",
                count(*likely_matches, "column")
            ),
        )
    });
    let summary = format!("{} with no field", count(unmatched.len(), "column"));
    let left_out = (!unmatched.is_empty())
        .then(|| details("why", summary, text("muted", unmatched.join(", "))));
    (likely, left_out).into_any()
}

#[component]
pub fn TrialPanel(profile: RwSignal<Profile>) -> impl IntoView {
    let (client, sheet) = (Client::get(), ProfileDraft::get().trial_sheet);
    let answer = RwSignal::new(None::<Result<Trial, String>>);
    Effect::new(move |_: Option<Option<Timeout>>| {
        let (source, draft) = (sheet.get()?, finished(profile.get()));
        let ask =
            async move { drop(answer.try_set(Some(client.try_profile(draft, source).await))) };
        Some(Timeout::new(PAUSE, move || spawn_local(ask)))
    });
    let status = move || match answer.get() {
        None => "Checking…".to_owned(),
        Some(answer) => answer.map_or_else(|cause| cause, |trial| trial.verdict),
    };
    let trial = Memo::new(move |_| answer.get().and_then(Result::ok).unwrap_or_default());
    let result = move |name: String| {
        view! {
            <div class="row muted">{name}<FileLink label="Try another sheet" /></div>
            <p role="status">{status}</p>
            {live(move || trial.with(columns))}
            <ul class="lines">
                <For
                    each=move || trial.get().problems
                    key=|it| (it.severity, it.headline.clone(), it.example.clone())
                    children=move |it| problem(profile, it)
                />
            </ul>
        }
        .into_any()
    };
    let content = move |name: Option<String>| {
        match name {
        Some(name) => result(name),
        None => view! {
            <DropZone invitation="Drop a partner’s sheet" formats="It is checked again after each change that you make." />
        }
        .into_any(),
    }
    };
    view! {
        <section class="card trial" aria-labelledby="trial-title">
            <h2 id="trial-title">"Try it on a sheet"</h2>
            {when(move || Some(sheet.with(|sheet| sheet.as_ref().map(|sheet| sheet.name.clone()))), content)}
        </section>
    }
}
