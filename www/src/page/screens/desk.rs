//! The hub's desk: many files in one table.

use hubcheck::work::{
    DeskEntry, Standing,
    report::Verdict,
    text::wording::{count, number},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::{Client, browser::confirm},
    state::{Desk, DeskFile, Hub, Recovery, Tasks},
    widgets::{
        FileLink, ProfileSelect, badge, bar, bullets, button, each, input, live, scrolling, select, shown, table_row,
        text, unseen, when,
    },
};

const HEADINGS: [&str; 4] = ["File", "Records", "Ready", "State"];

/// A file's place on the desk, its entry and its verdict.
type Row = (usize, DeskEntry, Option<Verdict>);

fn sorted(files: &[DeskFile], (column, backwards): (usize, bool)) -> Vec<Row> {
    let mut rows: Vec<Row> =
        files.iter().enumerate().map(|(index, file)| (index, file.entry.clone(), file.verdict.clone())).collect();
    rows.sort_by_key(|(_, entry, verdict)| match (HEADINGS[column], verdict) {
        ("State", _) => entry.standing as usize,
        ("Records", Some(verdict)) => verdict.tally.items(),
        ("Ready", Some(verdict)) => verdict.percent_ready() + usize::from(verdict.unreadable.is_none()),
        _ => 0,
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

/// The file's state, and its remark with the ways to answer or remove it.
fn notes(entry: &DeskEntry, reply: Option<String>) -> [AnyView; 2] {
    let tasks = Tasks::get();
    let (desk, id, remark) = (Desk::get(), StoredValue::new(entry.id.clone()), RwSignal::new(entry.remark.clone()));
    let states = Standing::ALL.map(|standing| (standing.words().to_owned(), standing.words().to_owned()));
    let choose = move |words: String| {
        let chosen = Standing::ALL.into_iter().find(|standing| standing.words() == words).unwrap_or_default();
        desk.note(&id.get_value(), |entry| entry.standing = chosen);
    };
    let typed = move |text: String| desk.note(&id.get_value(), |entry| text.clone_into(&mut entry.remark));
    let remove = move || {
        let is_this = |file: &DeskFile| file.entry.id == id.get_value();
        let is_noted = desk.files.with_untracked(|files| files.iter().any(|file| is_this(file) && file.is_noted()));
        if !is_noted || confirm("Take this file off the desk, with its state and remark?") {
            desk.remove(is_this);
        }
    };
    let copy =
        reply.map(|note| button("link", "Copy note for the partner", move || tasks.copy(note.clone(), "the note")));
    let state = select(
        unseen(format!("State of {}", entry.name)),
        states.into(),
        Signal::stored(entry.standing.words().to_owned()),
        choose,
    );
    let remark = view! {
        {input(unseen(format!("Remark on {}", entry.name)), "text", remark.into(), typed)}
        <div class="row">{copy}{button("link", "Remove", remove)}</div>
    };
    [state, remark.into_any()]
}

fn row((index, entry, verdict): Row) -> AnyView {
    let desk = Desk::get();
    let (blank, name) = (|| ().into_any(), entry.name.clone());
    let [state, remark] = notes(&entry, verdict.as_ref().map(|verdict| verdict.note.clone()));
    let Some(verdict) = verdict else {
        return table_row("", name, vec![blank(), text("muted", "Waiting…"), state, blank(), remark]);
    };
    if let Some(cause) = verdict.unreadable {
        return table_row("", name, vec![blank(), badge("error", "Unreadable"), state, cause.into_any(), remark]);
    }
    let name = view! {
        {button("link", name, move || desk.open(index))}
        {text("muted", format!("for {}", Hub::get().name_of(&verdict.profile).unwrap_or_default()))}
    };
    let share = view! {
        <div class="fullness">
            {bar(verdict.tally.ready_items, verdict.tally.items())}{format!("{}%", verdict.percent_ready())}
        </div>
        {verdict.tally.coverage().map(|coverage| text("muted", coverage))}
    };
    let problems =
        if verdict.problems.is_empty() { badge("ready", "None") } else { bullets("plain", verdict.problems) };
    table_row("", name, vec![number(verdict.tally.items()).into_any(), share.into_any(), state, problems, remark])
}

fn files_table() -> AnyView {
    let desk = Desk::get();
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
    let key = |(index, entry, verdict): &Row| {
        (*index, entry.id.clone(), verdict.as_ref().map(|verdict| (verdict.profile.clone(), verdict.note.clone())))
    };
    view! {
        <table class="desk">
            <thead>
                <tr>
                    {each(HEADINGS.into_iter().enumerate(), heading)}<th scope="col">"Biggest problems"</th>
                    <th scope="col">"Remark"</th>
                </tr>
            </thead>
            <tbody>
                <For each=move || desk.files.with(|files| sorted(files, desk.order.get())) key=key children=row />
            </tbody>
        </table>
    }
    .into_any()
}

#[component]
pub fn DeskScreen() -> impl IntoView {
    let (client, tasks, hub, desk, recovery) = (Client::get(), Tasks::get(), Hub::get(), Desk::get(), Recovery::get());
    let chosen = Signal::derive(move || hub.wanted.get().unwrap_or_default());
    desk.catch_up();
    let verdicts =
        move || desk.files.with(|files| files.iter().filter_map(|file| file.verdict.clone()).collect::<Vec<_>>());
    let status = move || status(&verdicts(), desk.files.with(Vec::len));
    let choose = Callback::new(move |id: String| desk.choose_profile(Some(id).filter(|id| !id.is_empty())));
    let whom = move || {
        let mut ids: Vec<String> =
            verdicts().into_iter().filter(|it| it.unreadable.is_none()).map(|it| it.profile).collect();
        ids.dedup();
        match &ids[..] {
            [] => String::new(),
            [only] => format!(" for {}", hub.name_of(only).unwrap_or_default()),
            _ => " for the guideline that is named under each. Choose your hub to check all for that.".to_owned(),
        }
    };
    let table = move || {
        let checked = desk.files.get_untracked().into_iter().filter_map(|file| Some((file.verdict?, file.entry)));
        tasks.download(client.desk_table(checked.collect()));
    };
    let clear = move || {
        if confirm("Take all files off the desk, with their states and remarks? Your changes to files are kept.") {
            desk.remove(|_| true);
        }
    };
    let unsaved = |cause: String| {
        text("note warning", format!("{cause} The desk will be gone after a reload, so download the table."))
    };
    let reports = move || desk.download_reports();
    let is_checking = Memo::new(move |_| desk.checking.with(Option::is_some));
    let tools = move || match is_checking.get() {
        true => button("", "Cancel the rest", move || recovery.cancel_desk()),
        false => view! {
            {button("quiet", "Clear the desk", clear)}
            {button("", "Download the table", table)}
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
                <p role="status">{status}<span class="whom">{whom}</span></p>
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
                <ProfileSelect none="Go by each file’s columns" chosen choose />
                <div class="row">{live(tools)}</div>
            </div>
        </section>
        <div class="stack">
            {when(move || desk.unsaved.get(), unsaved)} <div class="card">{scrolling("Files", files_table())}</div> <p>
                <FileLink label="Add files to the desk, or drop them here" multiple=true />
            </p> {when(move || Some(desk.shared.get()).filter(|shared| shared.0 > 0), shared)}
        </div>
    }
}
