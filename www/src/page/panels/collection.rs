//! The Charts view: what the collection holds, and how full each field is.

use hubcheck::work::{
    edit::Action,
    profile::FieldId,
    text::wording::{count, excerpt, number},
    view::{Chart, Count, FieldUse, Filter, Spot},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::{Current, Editing, Viewing},
    widgets::{
        FieldHelp, bar, button, each, editor::EditorWithButton, map, select, shown, table_row,
        text, when,
    },
};

fn chart(chart: Chart) -> AnyView {
    let most = chart
        .bars
        .iter()
        .map(|one| one.count)
        .max()
        .unwrap_or_default();
    let row = |one: Count| {
        table_row(
            "",
            one.label,
            vec![view! { {bar(one.count, most)}{number(one.count)} }.into_any()],
        )
    };
    view! {
        <table class="card chart">
            <caption>{chart.title}</caption>
            <tbody>{each(chart.bars, row)}</tbody>
        </table>
    }
    .into_any()
}

fn show_rows(viewing: Viewing, field: FieldId, value: String) {
    viewing.show_rows(Filter {
        value: Some((field, value)),
        ..Filter::default()
    });
}

#[component]
fn Values(field: FieldId, empty: usize) -> impl IntoView {
    let (viewing, editing, filling) = (Viewing::get(), Editing::get(), RwSignal::new(false));
    let counted = Current::get().watch(move |client| Box::pin(client.field_values(field)));
    let value = move |one: Count| {
        let words = excerpt(&one.label, 90);
        view! {
            <li>
                <span class="times">{number(one.count)}" ×"</span>
                {button("link", words, move || show_rows(viewing, field, one.label.clone()))}
            </li>
        }
        .into_any()
    };
    let list = move |(distinct, commonest): (usize, Vec<Count>)| {
        let cut = (distinct > commonest.len()).then(|| {
            text(
                "muted",
                format!(
                    "These are the {} most common of {}.",
                    commonest.len(),
                    count(distinct, "value")
                ),
            )
        });
        view! {
            <ul class="value-counts">{each(commonest, value)}</ul>
            {cut}
        }
        .into_any()
    };
    let fill = move || {
        let (name, label) = (
            format!("fill/{}", field.0),
            format!("Value for the {}", count(empty, "empty cell")),
        );
        let apply = Callback::new(move |text| editing.act(Action::Fill { field, text }));
        view! { <EditorWithButton name label field=Some(field) verb="Fill" apply /> }.into_any()
    };
    let for_empty = (empty > 0).then(|| {
        view! {
            <div class="row">
                {button("fix", "Fill the empty cells", move || filling.update(|on| *on = !*on))}
                {button("link", "Show the empty ones", move || show_rows(viewing, field, String::new()))}
            </div>
        }
    });
    view! {
        <div class="column-more">
            <FieldHelp field />
            {for_empty}
            {shown(move || filling.get(), fill)}
            {when(move || counted.get(), list)}
        </div>
    }
}

#[component]
fn FieldLine(field: FieldId, filled: usize, records: usize) -> impl IntoView {
    let (name, open) = (Current::get().field_name(field), RwSignal::new(false));
    view! {
        <li class="column">
            <strong>{name}</strong>
            <div class="fullness">
                {bar(filled, records)} <span>{format!("{} of {} filled", number(filled), number(records))}</span>
                <button
                    type="button"
                    class="link"
                    aria-expanded=move || open.get().to_string()
                    on:click=move |_| open.update(|on| *on = !*on)
                >
                    "Values"
                </button>
            </div>
            {shown(
                move || open.get(),
                move || view! { <Values field empty=records.saturating_sub(filled) /> }.into_any(),
            )}
        </li>
    }
}

#[component]
fn Places() -> impl IntoView {
    let (viewing, answer) = (
        Viewing::get(),
        Current::get().watch(|client| Box::pin(client.spots(None))),
    );
    let spots = Memo::new(move |_| answer.get().filter(|spots| !spots.is_empty()));
    let card = move |spots: Vec<Spot>| {
        view! {
            <div class="card chart">
                <h2>"Places"</h2>
                {map(spots, move |spot| show_rows(viewing, spot.field, spot.value.clone()))}
                {text("muted", "Press a dot to see its rows. A place that Hubcheck does not know \
                    is drawn at its county or state.")}
            </div>
        }
        .into_any()
    };
    when(move || spots.get(), card)
}

#[component]
fn AddColumn(absent: Vec<FieldId>) -> impl IntoView {
    let (current, editing, chosen) = (Current::get(), Editing::get(), RwSignal::new(String::new()));
    let fields = absent
        .into_iter()
        .map(|field| (field.0.to_string(), current.field_name(field)));
    let options = [(String::new(), "Choose a field".to_owned())]
        .into_iter()
        .chain(fields)
        .collect();
    let add = move || {
        if let Ok(field) = chosen.get_untracked().parse().map(FieldId) {
            editing.act(Action::Fill {
                field,
                text: String::new(),
            });
        }
    };
    view! {
        <div class="row bottom">
            {select("Add a column", options, chosen.into(), move |value| chosen.set(value))}{button("", "Add", add)}
        </div>
    }
}

#[component]
pub fn CollectionView() -> impl IntoView {
    let current = Current::get();
    let collection = current.watch(|client| Box::pin(client.collection()));
    let fields = move || {
        let records = current.about(|file| file.tally.items());
        collection
            .with(|collection| Some(collection.as_ref()?.fields.clone()))
            .into_iter()
            .flatten()
            .map(move |one| (one, records))
    };
    let absent = Memo::new(move |_| {
        collection
            .with(|collection| Some(collection.as_ref()?.absent.clone()))
            .filter(|it| !it.is_empty())
    });
    view! {
        <div class="charts">
            <Places />
            {when(
                move || collection.with(|collection| Some(collection.as_ref()?.charts.clone())),
                |charts| each(charts, chart).into_any(),
            )}
        </div>
        <h2>"How full each field is"</h2>
        <ul class="card columns">
            <For
                each=fields
                key=Clone::clone
                children=|(FieldUse { field, filled }, records)| view! { <FieldLine field filled records /> }
            />
        </ul>
        {when(move || absent.get(), |absent| view! { <AddColumn absent /> }.into_any())}
    }
}
