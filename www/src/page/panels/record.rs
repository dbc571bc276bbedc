//! The selected record, beside the views: its previews, and a form to change it.

use hubcheck::work::{
    sheet::RowNumber,
    text::wording::count,
    view::{CellView, Filter, RecordView},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::{
        pages::{PageStrip, ScansInView},
        previews,
        record_form::RecordForm,
    },
    state::{Current, Part, Scans, Tab, Viewing},
    widgets::{EarlierTexts, Tabs, each, live, map, readiness, shown, text, when},
};

/// Keeps the selected record current. When its row is deleted, the next one takes its place.
fn follow(current: Current, viewing: Viewing) {
    let record = current.watch(move |client| {
        let row = viewing
            .selected
            .get()
            .or_else(|| current.about(|file| file.first_row));
        Box::pin(async move {
            let Some(row) = row else { return Ok(None) };
            let record = client.record(row).await?;
            if record.is_none() {
                let line = client.line_of(Filter::default(), row).await?;
                viewing
                    .selected
                    .set(client.number_at(Filter::default(), line).await?);
            }
            Ok(record)
        })
    });
    Effect::new(move || {
        record
            .get()
            .into_iter()
            .for_each(|record| viewing.record.set(record))
    });
}

/// The record's changed cells, folded away. It stays unfolded from record to record.
#[component]
fn ChangedCells() -> impl IntoView {
    let (current, viewing) = (Current::get(), Viewing::get());
    let changed = Memo::new(move |_| {
        viewing.record.with(|record| {
            let cells = record
                .iter()
                .flat_map(|record| record.cells.iter().map(|cell| (record.number, cell)));
            cells
                .filter(|(_, cell)| !cell.earlier.is_empty())
                .map(|(row, cell)| (row, cell.clone()))
                .collect::<Vec<_>>()
        })
    });
    let item = move |(
        row,
        CellView {
            column, earlier, ..
        },
    ): (RowNumber, CellView)| {
        view! {
            <li>
                <strong>
                    <span class="place">{format!("{column}{row}")}</span>
                    {current.column_name(column)}
                </strong>
                <EarlierTexts row column earlier />
            </li>
        }
        .into_any()
    };
    view! {
        <details
            class="folded changed-cells"
            hidden=move || changed.with(Vec::is_empty) || viewing.part.get() == Part::Edit
            data-problems="#record"
        >
            <summary>{move || count(changed.with(Vec::len), "changed cell")}</summary>
            <ul class="plain">{when(move || Some(changed.get()), move |changed| each(changed, item).into_any())}</ul>
        </details>
    }
}

#[component]
pub fn RecordPanel() -> impl IntoView {
    let (current, viewing, folder) = (Current::get(), Viewing::get(), Scans::get());
    follow(current, viewing);
    let mut parts = vec![
        (Part::DublinCore, "Dublin Core"),
        (Part::Edit, "Edit"),
        (Part::Public, "Public view"),
        (Part::Dpla, "DPLA"),
        (Part::Mods, "MODS"),
    ];
    current.profile.with_untracked(|profile| {
        parts.extend(profile.has_marc().then_some((Part::Marc, "MARC")));
        parts.extend(
            profile
                .compare_with
                .as_ref()
                .map(|_| (Part::Mappings, "Mappings")),
        );
    });
    let (parts, names): (Vec<Part>, Vec<&'static str>) = parts.into_iter().unzip();
    let (parts, names, choices) = (
        StoredValue::new(parts),
        Signal::stored(names),
        previews::Choices::default(),
    );
    let chosen = Memo::new(move |_| {
        parts
            .get_value()
            .iter()
            .position(|part| *part == viewing.part.get())
            .unwrap_or_default()
    });
    let part = Memo::new(move |_| parts.get_value()[chosen.get()]);
    let choose = Callback::new(move |index: usize| viewing.part.set(parts.get_value()[index]));
    let content = move || {
        let preview =
            move |draw: fn(RecordView) -> AnyView| when(move || viewing.record.get(), draw);
        when(
            move || Some(part.get()),
            move |part| match part {
                Part::DublinCore => previews::dublin_core(choices),
                Part::Edit => view! { <RecordForm /> }.into_any(),
                Part::Public => preview(previews::public),
                Part::Dpla => preview(previews::dpla),
                Part::Mods => preview(previews::mods),
                Part::Marc => preview(previews::marc),
                Part::Mappings => preview(previews::mappings),
            },
        )
    };
    let row = Memo::new(move |_| {
        viewing
            .record
            .with(|record| record.as_ref().map(|record| record.number))
    });
    let answer = current.watch(move |client| {
        let row = row.get();
        Box::pin(async move {
            if row.is_some() {
                client.spots(row).await
            } else {
                Ok(Vec::new())
            }
        })
    });
    let spots = Memo::new(move |_| {
        answer
            .get()
            .filter(|spots| !spots.is_empty() && part.get() != Part::Edit)
    });
    // The Scans view and the public page show the item themselves.
    let is_shown_here = move || {
        folder.folder().is_some() && viewing.tab.get() != Tab::Media && part.get() != Part::Public
    };
    let has_strip = move || viewing.tab.get() != Tab::Media || folder.folder().is_none();
    let its_item = move || {
        viewing.record.with(|record| {
            let item = record
                .as_ref()
                .filter(|record| record.is_page)?
                .item
                .as_ref()?;
            Some(format!(
                "A page of row {}{}",
                item.row,
                item.title
                    .as_ref()
                    .map(|it| format!(", {it}"))
                    .unwrap_or_default()
            ))
        })
    };
    let heading = move || match viewing.record.with(|record| {
        record
            .as_ref()
            .map(|record| (record.number, record.title.clone(), record.ready))
    }) {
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
            {when(its_item, |item| text("muted", item))}
            {when(
                move || viewing.record.with(|record| record.as_ref()?.origin.clone()),
                |origin| text("origin", origin.to_string()),
            )}
            {shown(is_shown_here, || view! { <ScansInView /> }.into_any())}
            {shown(has_strip, || view! { <PageStrip /> }.into_any())}
            <ChangedCells />
            {shown(
                move || viewing.record.with(Option::is_some),
                move || {
                    view! {
                        <Tabs id="preview" label="Previews" names chosen=chosen.into() choose>
                            {content()}
                        </Tabs>
                    }
                        .into_any()
                },
            )}
            {when(move || spots.get(), |spots| map(spots, |_| {}))}
        </section>
    }
}
