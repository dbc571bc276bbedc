//! The selected record, beside the views: its previews, and a form to change it.

use hubcheck::work::{
    edit::Action,
    profile::FieldId,
    sheet::{ColumnId, RowNumber},
    view::{Filter, RecordView},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::previews,
    state::{App, Part},
    widgets::{
        button, details,
        editor::{Editor, Ending, editor},
        live, map, readiness, remarks, shown, tabs, text, unique_id, when,
    },
};

fn cell(app: App, row: RowNumber, column: ColumnId, field: Option<FieldId>) -> AnyView {
    let held = Memo::new(move |_| {
        app.record.with(|record| {
            Some(record.as_ref().filter(|record| record.number == row)?.cells.get(column.index())?.text.clone())
        })
    });
    let found = Memo::new(move |_| {
        app.record.with(|record| {
            record
                .iter()
                .flat_map(|record| &record.remarks)
                .filter(|remark| remark.group.column == Some(column))
                .cloned()
                .collect::<Vec<_>>()
        })
    });
    // What the engine has, or is about to have, so that Enter and then leaving the box make one step.
    let (id, draft, sent) = (unique_id(), RwSignal::new(String::new()), StoredValue::new(String::new()));
    Effect::new(move || {
        if let Some(text) = held.get() {
            sent.set_value(text.clone());
            draft.set(text);
        }
    });
    let ended = Callback::new(move |ending| {
        let text = draft.get_untracked();
        if ending == Ending::Escape {
            draft.set(sent.get_value());
        } else if text != sent.get_value() {
            sent.set_value(text.clone());
            app.act(Action::Type { row, column, cells: vec![vec![text]] });
        }
        false
    });
    let name = app.about(|file| file.header.get(column.index()).map(|(name, _)| name.clone()).unwrap_or_default());
    view! {
        <div class="field">
            <label for=id.clone()>
                <span class="place">{column.to_string()}</span>
                {name}
            </label>
            {editor(
                app,
                Editor {
                    id: id.clone(),
                    field,
                    draft,
                    takes_focus: false,
                    ended,
                },
            )}
            {when(move || Some(found.get()), move |found| remarks::list(app, found))}
            {field.map(|field| details("why", "Help", remarks::field_help(app, field)))}
        </div>
    }
    .into_any()
}

fn form(app: App) -> AnyView {
    // Empty columns outside the guideline, of which an export can have hundreds, are left to the grid.
    let cells = move || {
        let Some(record) = app.record.get() else { return Vec::new() };
        let wanted = record.cells.iter().filter(|cell| cell.field.is_some() || !cell.text.is_empty());
        wanted.map(|cell| (record.number, cell.column, cell.field)).collect()
    };
    let state =
        Memo::new(move |_| app.record.with(|record| record.as_ref().map(|record| (record.number, record.is_page))));
    let actions = move |(row, is_page): (RowNumber, bool)| {
        let other_kind = if is_page { "This is an item, not a page" } else { "This is a page of a larger item" };
        view! {
            {button("", "Delete this row", move || app.act(Action::DeleteRow(row)))}
            {button(
                "link",
                other_kind,
                move || {
                    app
                        .act(Action::Page {
                            row,
                            is_page: !is_page,
                        })
                },
            )}
        }
        .into_any()
    };
    view! {
        <div class="record-form">
            <For
                each=cells
                key=Clone::clone
                children=move |(row, column, field)| untrack(|| cell(app, row, column, field))
            />
        </div>
        <div class="row">{when(move || state.get(), actions)}</div>
    }
    .into_any()
}

/// Keeps `app.record` current. When the selected row is deleted, the next one takes its place.
fn follow(app: App) {
    let record = app.watch(move || {
        let row = app.selected.get().or_else(|| app.about(|file| file.first_row));
        Box::pin(async move {
            let Some(row) = row else { return Ok(None) };
            let record = app.client.record(row).await?;
            if record.is_none() {
                let line = app.client.line_of(Filter::default(), row).await?;
                let next = app.client.number_at(Filter::default(), line).await?;
                app.selected.set(next);
            }
            Ok(record)
        })
    });
    Effect::new(move || record.get().into_iter().for_each(|record| app.record.set(record)));
}

pub fn panel(app: App) -> AnyView {
    follow(app);
    let mut parts = vec![
        (Part::DublinCore, "Dublin Core"),
        (Part::Edit, "Edit"),
        (Part::Public, "Public view"),
        (Part::Dpla, "DPLA"),
        (Part::Mods, "MODS"),
    ];
    app.profile.with_untracked(|profile| {
        parts.extend(profile.has_marc().then_some((Part::Marc, "MARC")));
        parts.extend(profile.compare_with.as_ref().map(|_| (Part::Mappings, "Mappings")));
    });
    let (parts, names): (Vec<Part>, Vec<&'static str>) = parts.into_iter().unzip();
    let (parts, choices) = (StoredValue::new(parts), previews::Choices::default());
    let chosen =
        Memo::new(move |_| parts.get_value().iter().position(|part| *part == app.part.get()).unwrap_or_default());
    let part = Memo::new(move |_| parts.get_value()[chosen.get()]);
    let choose = Callback::new(move |index: usize| app.part.set(parts.get_value()[index]));
    let content = move || {
        let preview =
            move |draw: fn(App, RecordView) -> AnyView| when(move || app.record.get(), move |record| draw(app, record));
        when(
            move || Some(part.get()),
            move |part| match part {
                Part::DublinCore => previews::dublin_core(app, choices),
                Part::Edit => form(app),
                Part::Public => preview(previews::public),
                Part::Dpla => preview(previews::dpla),
                Part::Mods => preview(previews::mods),
                Part::Marc => preview(previews::marc),
                Part::Mappings => preview(previews::mappings),
            },
        )
    };
    let row = Memo::new(move |_| app.record.with(|record| record.as_ref().map(|record| record.number)));
    let answer = app.watch(move || {
        let row = row.get();
        Box::pin(async move { if row.is_some() { app.client.spots(row).await } else { Ok(Vec::new()) } })
    });
    let spots = Memo::new(move |_| answer.get().filter(|spots| !spots.is_empty() && part.get() != Part::Edit));
    let heading = move || match app
        .record
        .with(|record| record.as_ref().map(|record| (record.number, record.title.clone(), record.ready)))
    {
        Some((number, title, ready)) => view! {
            <div class="row">
                <span class="row-number">{format!("Row {number}")}</span>
                {readiness(ready)}
            </div>
            <h2>{title.unwrap_or_else(|| "No title".to_owned())}</h2>
        }
        .into_any(),
        None => text("muted", "Choose a row to see what becomes of it."),
    };
    view! {
        <section class="card record" id="record" aria-label="Selected record" tabindex="0">
            {live(heading)}
            {when(move || app.record.with(|record| record.as_ref()?.origin.clone()), |origin| text("origin", origin.to_string()))}
            {shown(
                move || app.record.with(Option::is_some),
                move || tabs(
                    "preview",
                    "Previews",
                    names.clone(),
                    chosen.into(),
                    choose,
                    content(),
                ),
            )}
            {when(move || spots.get(), |spots| map(spots, |_| {}))}
        </section>
    }
    .into_any()
}
