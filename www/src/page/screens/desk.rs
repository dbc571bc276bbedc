//! The hub's desk: many files in one table.

use hubcheck::work::{
    report::Verdict,
    text::wording::{count, number},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::{App, DeskFile},
    widgets::{badge, bar, bullets, button, each, live, profile_select, scrolling, shown, table_row, text, when},
};

const HEADINGS: [&str; 4] = ["File", "Guideline", "Records", "Ready"];

/// A file's place on the desk, its name and its verdict.
type Row = (usize, String, Option<Verdict>);

fn sorted(files: &[DeskFile], (column, backwards): (usize, bool)) -> Vec<Row> {
    let mut rows: Vec<Row> =
        files.iter().enumerate().map(|(index, file)| (index, file.source.name.clone(), file.verdict.clone())).collect();
    rows.sort_by_key(|(_, _, verdict)| match (HEADINGS[column], verdict) {
        ("Guideline", Some(verdict)) => (verdict.profile.clone(), 0),
        ("Records", Some(verdict)) => (String::new(), verdict.tally.records),
        ("Ready", Some(verdict)) => {
            (String::new(), verdict.percent_ready() + usize::from(verdict.unreadable.is_none()))
        }
        _ => (String::new(), 0),
    });
    if backwards {
        rows.reverse();
    }
    rows
}

fn status(verdicts: &[Verdict], total: usize) -> String {
    if verdicts.len() < total {
        return format!("Checked {} of {}…", verdicts.len(), count(total, "file"));
    }
    let unreadable = verdicts.iter().filter(|verdict| verdict.unreadable.is_some()).count();
    let waiting = verdicts.iter().filter(|verdict| verdict.tally.has_errors()).count();
    let (ready, verb) = (total - unreadable - waiting, if waiting == 1 { "needs" } else { "need" });
    let unreadable = if unreadable > 0 { format!(", {unreadable} unreadable") } else { String::new() };
    format!("{}: {ready} ready, {waiting} {verb} work{unreadable}", count(total, "file"))
}

fn row(app: App, (index, name, verdict): Row) -> AnyView {
    let blank = || ().into_any();
    let Some(verdict) = verdict else {
        return table_row("", name, vec![blank(), blank(), text("muted", "Waiting…"), blank(), blank()]);
    };
    let note = verdict.note.clone();
    let copy = button("link", "Copy note for the partner", move || app.copy(note.clone(), "the note"));
    if let Some(cause) = verdict.unreadable {
        return table_row("", name, vec![blank(), blank(), badge("error", "Unreadable"), cause.into_any(), copy]);
    }
    let profile = app.profile_name(&verdict.profile);
    let share = view! {
        <div class="fullness">
            {bar(verdict.tally.ready, verdict.tally.records)}{format!("{}%", verdict.percent_ready())}
        </div>
        {verdict.tally.coverage().map(|coverage| text("muted", coverage))}
    };
    let problems =
        if verdict.problems.is_empty() { badge("ready", "None") } else { bullets("plain", verdict.problems) };
    let cells = vec![profile.into_any(), number(verdict.tally.records).into_any(), share.into_any(), problems, copy];
    table_row("", button("link", name, move || app.desk.open(app, index)), cells)
}

fn files_table(app: App) -> AnyView {
    let desk = app.desk;
    let heading = |(column, name): (usize, &'static str)| {
        let direction = move || {
            Some(desk.order.get())
                .filter(|order| order.0 == column)
                .map(|order| if order.1 { "descending" } else { "ascending" })
        };
        let sort = move || desk.order.update(|order| *order = (column, order.0 == column && !order.1));
        view! {
            <th scope="col" aria-sort=direction>
                {button("sort", name, sort)}
            </th>
        }
        .into_any()
    };
    let key = |(index, _, verdict): &Row| {
        (*index, verdict.as_ref().map(|verdict| (verdict.profile.clone(), verdict.note.clone())))
    };
    view! {
        <table class="desk">
            <thead>
                <tr>
                    {each(HEADINGS.into_iter().enumerate(), heading)}<th scope="col">"Biggest problems"</th>
                    <th scope="col">"Reply"</th>
                </tr>
            </thead>
            <tbody>
                <For each=move || desk.files.with(|files| sorted(files, desk.order.get())) key=key children=move |file| row(app, file) />
            </tbody>
        </table>
    }
    .into_any()
}

pub fn screen(app: App) -> AnyView {
    let desk = app.desk;
    desk.catch_up(app);
    let verdicts =
        move || desk.files.with(|files| files.iter().filter_map(|file| file.verdict.clone()).collect::<Vec<_>>());
    let status = move || status(&verdicts(), desk.files.with(Vec::len));
    let choose = Callback::new(move |id: String| desk.choose_profile(app, Some(id).filter(|id| !id.is_empty())));
    let reports = move || desk.download_reports(app);
    let is_checking = Memo::new(move |_| desk.checking.with(Option::is_some));
    let tools = move || match is_checking.get() {
        true => button("", "Cancel the rest", move || desk.cancel(app)),
        false => view! {
            {button("", "Download the table", move || app.download(app.client.desk_table(verdicts())))}
            {button("primary", "Download all reports", reports)}
        }
        .into_any(),
    };
    let shared = |(total, first): (usize, Vec<String>)| {
        let rest = (total > first.len()).then(|| text("muted", "The downloaded reports list them all."));
        view! {
            <section class="card">
                <h2>{format!("{} in more than one file", count(total, "value"))}</h2>
                {bullets("", first)}
                {rest}
            </section>
        }
        .into_any()
    };
    view! {
        <section class="verdict card" aria-label="Verdict">
            <div class="verdict-words">
                <h1>"All files"</h1>
                <p role="status">{status}</p>
                {shown(
                    move || is_checking.get(),
                    move || {
                        view! {
                            <progress
                                aria-label="Files checked"
                                max=desk.files.with(Vec::len)
                                value=move || verdicts().len()
                            ></progress>
                        }
                            .into_any()
                    },
                )}
            </div>
            <div class="verdict-tools">
                {profile_select(
                    app,
                    Some("Suggest one for each file"),
                    Signal::derive(move || app.wanted_profile.get().unwrap_or_default()),
                    choose,
                )} <div class="row">{live(tools)}</div>
            </div>
        </section>
        <div class="stack">
            <div class="card">{scrolling("Files", files_table(app))}</div>
            {when(move || Some(desk.shared.get()).filter(|shared| shared.0 > 0), shared)}
        </div>
    }
    .into_any()
}
