//! The selected record, beside the views: its previews, and a form to change it.

use hubcheck::work::view::{Filter, RecordView};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::{previews, record_form::form},
    state::{App, Part, Tab},
    widgets::{live, map, readiness, scans, shown, tabs, text, when},
};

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
    // The Media files view and the public page show the item themselves.
    let is_shown_here =
        move || app.folder.with(Option::is_some) && app.tab.get() != Tab::Media && part.get() != Part::Public;
    let files = Memo::new(move |_| {
        app.record.with(|record| record.as_ref().filter(|_| is_shown_here()).map(|record| record.scans.clone()))
    });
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
            {when(move || files.get(), scans)}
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
