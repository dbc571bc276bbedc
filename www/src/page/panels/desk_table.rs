//! The desk's table: a row for each file, with the work that it has left.

use hubcheck::work::{
    DeskEntry, Standing,
    report::{Outlook, Verdict},
    text::wording::{count, number, series},
};
use leptos::prelude::*;

use crate::{
    platform::browser::confirm,
    state::{Desk, DeskFile, DeskOrder, Hub, Tasks},
    widgets::{badge, bar, bullets, button, each, input, select, table_row, text, unseen},
};

const HEADINGS: [(&str, Option<DeskOrder>); 7] = [
    ("File", Some(DeskOrder::Name)),
    ("Records", Some(DeskOrder::Records)),
    ("Ready", Some(DeskOrder::Ready)),
    ("Work left", Some(DeskOrder::WorkLeft)),
    ("What then remains", None),
    ("State", Some(DeskOrder::State)),
    ("Remark", None),
];
const MOST_KINDS_SHOWN: usize = 3;

/// A file's place on the desk, its entry and its verdict.
type Row = (usize, DeskEntry, Option<Verdict>);

fn sorted(files: &[DeskFile], (order, backwards): (DeskOrder, bool)) -> Vec<Row> {
    let mut rows: Vec<Row> = files
        .iter()
        .enumerate()
        .map(|(index, file)| (index, file.entry.clone(), file.verdict.clone()))
        .collect();
    rows.sort_by_key(|(_, entry, verdict)| match (order, verdict) {
        (DeskOrder::State, _) => (entry.standing as usize, 0),
        (DeskOrder::Records, Some(verdict)) => (verdict.tally.items(), 0),
        (DeskOrder::Ready, Some(verdict)) => (
            verdict.percent_ready(),
            usize::from(verdict.unreadable.is_none()),
        ),
        (DeskOrder::WorkLeft, Some(verdict)) => verdict.work_left(),
        (DeskOrder::WorkLeft, None) => (usize::MAX, usize::MAX),
        _ => (0, 0),
    });
    if backwards {
        rows.reverse();
    }
    rows
}

/// The file's state, and its remark with the ways to answer or remove it.
fn notes(entry: &DeskEntry, reply: Option<String>) -> [AnyView; 2] {
    let tasks = Tasks::get();
    let (desk, id, remark) = (
        Desk::get(),
        StoredValue::new(entry.id.clone()),
        RwSignal::new(entry.remark.clone()),
    );
    let states =
        Standing::ALL.map(|standing| (standing.words().to_owned(), standing.words().to_owned()));
    let choose = move |words: String| {
        let chosen = Standing::ALL
            .into_iter()
            .find(|standing| standing.words() == words)
            .unwrap_or_default();
        desk.note(&id.get_value(), |entry| entry.standing = chosen);
    };
    let typed =
        move |text: String| desk.note(&id.get_value(), |entry| text.clone_into(&mut entry.remark));
    let remove = move || {
        let is_this = |file: &DeskFile| file.entry.id == id.get_value();
        let is_noted = desk
            .files
            .with_untracked(|files| files.iter().any(|file| is_this(file) && file.is_noted()));
        if !is_noted || confirm("Take this file off the desk, with its state and remark?") {
            desk.remove(is_this);
        }
    };
    let copy = reply.map(|note| {
        button("link", "Copy note for the partner", move || {
            tasks.copy(note.clone(), "the note")
        })
    });
    let state = select(
        unseen(format!("State of {}", entry.name)),
        states.into(),
        Signal::stored(entry.standing.words().to_owned()),
        choose,
    );
    let remark = view! {
        {input(unseen(format!("Remark on {}", entry.name)), "text", remark.into(), typed)}
        {copy}
    };
    [
        (state, button("link", "Remove", remove)).into_any(),
        remark.into_any(),
    ]
}

fn work_left(outlook: &Outlook) -> AnyView {
    let (steps, ready) = (
        outlook.steps(),
        if outlook.left == 0 {
            "all".to_owned()
        } else {
            number(outlook.ready)
        },
    );
    let amount = match outlook.left {
        0 if steps.is_empty() => badge("ready", "None"),
        0 => badge("notice", "Quick steps only"),
        left => {
            view! { <strong>{format!("{} to mend", count(left, "record"))}</strong> }.into_any()
        }
    };
    (
        amount,
        (!steps.is_empty())
            .then(|| text("muted", format!("After {steps}, {ready} would be ready."))),
    )
        .into_any()
}

fn remaining(outlook: &Outlook) -> AnyView {
    let mut kinds = outlook.remaining_in_words();
    let more = kinds.drain(kinds.len().min(MOST_KINDS_SHOWN)..).count();
    kinds.extend((more > 0).then(|| format!("and {more} more")));
    kinds.extend((kinds.is_empty() && !outlook.steps().is_empty()).then(|| "Nothing".to_owned()));
    let questions = Some(series(&outlook.questions, "and")).filter(|fields| !fields.is_empty());
    (
        bullets("plain", kinds),
        questions.map(|fields| text("muted", format!("Answers needed: {fields}."))),
    )
        .into_any()
}

fn row((index, entry, verdict): Row) -> AnyView {
    let desk = Desk::get();
    let (blank, name) = (|| ().into_any(), entry.name.clone());
    let [state, remark] = notes(&entry, verdict.as_ref().map(|verdict| verdict.note.clone()));
    let Some(verdict) = verdict else {
        return table_row(
            "",
            name,
            vec![
                blank(),
                blank(),
                text("muted", "Waiting…"),
                blank(),
                state,
                remark,
            ],
        );
    };
    if let Some(cause) = verdict.unreadable {
        return table_row(
            "",
            name,
            vec![
                blank(),
                blank(),
                badge("error", "Unreadable"),
                cause.into_any(),
                state,
                remark,
            ],
        );
    }
    // The desk's own guideline is named above the table.
    let hub = Hub::get();
    let guideline = hub
        .name_of(&verdict.profile)
        .filter(|_| hub.wanted.get_untracked().as_ref() != Some(&verdict.profile));
    let name = view! {
        {button("link", name, move || desk.open(index))}
        {guideline.map(|name| text("muted", format!("for {name}")))}
    };
    let Some(outlook) = &verdict.outlook else {
        let cause = verdict.no_records.unwrap_or_default().into_any();
        return table_row(
            "",
            name,
            vec![
                blank(),
                blank(),
                badge("warning", "Not a sheet of records"),
                cause,
                state,
                remark,
            ],
        );
    };
    let share = view! {
        <div class="fullness">
            {bar(verdict.tally.ready_items, verdict.tally.items())}{format!("{}%", verdict.percent_ready())}
        </div>
        {verdict.tally.coverage().map(|coverage| text("muted", coverage))}
    };
    let records = number(verdict.tally.items()).into_any();
    table_row(
        "",
        name,
        vec![
            records,
            share.into_any(),
            work_left(outlook),
            remaining(outlook),
            state,
            remark,
        ],
    )
}

pub fn desk_table() -> AnyView {
    let desk = Desk::get();
    let heading = |(name, order): (&'static str, Option<DeskOrder>)| {
        let Some(order) = order else {
            return view! { <th scope="col">{name}</th> }.into_any();
        };
        let direction = move || {
            let (current, backwards) = desk.order.get();
            (current == order).then_some(if backwards { "descending" } else { "ascending" })
        };
        let sort = move || {
            desk.order
                .update(|now| *now = (order, now.0 == order && !now.1))
        };
        view! {
            <th scope="col" aria-sort=direction>
                {button("sort", name, sort)}
            </th>
        }
        .into_any()
    };
    let key = |(index, entry, verdict): &Row| {
        let shown = |verdict: &Verdict| {
            (
                verdict.profile.clone(),
                verdict.note.clone(),
                verdict.outlook.clone(),
            )
        };
        (*index, entry.id.clone(), verdict.as_ref().map(shown))
    };
    view! {
        <table class="desk">
            <thead>
                <tr>{each(HEADINGS, heading)}</tr>
            </thead>
            <tbody>
                <For each=move || desk.files.with(|files| sorted(files, desk.order.get())) key=key children=row />
            </tbody>
        </table>
    }
    .into_any()
}
