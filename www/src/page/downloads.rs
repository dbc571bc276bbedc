//! Everything that can be downloaded for the open file.

use gloo::storage::{LocalStorage, Storage};
use hubcheck::{
    export::{Format, Options, Repository},
    wording::count,
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    app::App,
    browser,
    widgets::{bullets, button, checkbox, details, each, icon, input, shown, text, when},
};

/// The number is the version of what is stored.
const REPOSITORY_KEY: &str = "hubcheck-repository-1";

type Offer = (Format, &'static str, &'static str);

const SHEETS: [Offer; 4] = [
    (Format::Xlsx, "Excel workbook", "Every cell is text, so Excel damages nothing."),
    (Format::Csv, "CSV", "Plain text in UTF-8."),
    (Format::Contentdm, "CONTENTdm import", "Tab-separated, with the file names last."),
    (Format::MarkedXlsx, "Marked-up workbook", "Faulty cells coloured and explained, to mend in Excel."),
];
const REPORTS: [Offer; 4] = [
    (Format::FindingsHtml, "Printable report", "One page to read or pass on."),
    (Format::FindingsCsv, "Findings as CSV", "One line for each."),
    (Format::FindingsJson, "Findings as JSON", "For other programs."),
    (Format::Changes, "List of changes", "Each cell before and after."),
];
const RECORDS: [Offer; 4] = [
    (Format::OaiDc, "Simple Dublin Core", "oai_dc XML."),
    (Format::Qdc, "Qualified Dublin Core", "XML with refinements."),
    (Format::Marcxml, "MARCXML", "For a library catalogue."),
    (Format::Dspace, "DSpace archive", "Simple Archive Format, zipped."),
];

pub fn content(app: App) -> AnyView {
    let repository = LocalStorage::get(REPOSITORY_KEY).unwrap_or_default();
    let options = RwSignal::new(Options { byte_order_mark: true, repository, ..Options::default() });
    let outcome = RwSignal::new(None::<Result<(String, Vec<String>), String>>);
    let download = move |format: Format| {
        let options = options.get_untracked();
        if format == Format::OaiStatic {
            // Identifiers are made from the base URL, so the next export should have the same one.
            let _ = LocalStorage::set(REPOSITORY_KEY, &options.repository);
        }
        outcome.set(None);
        app.run(async move {
            let file =
                app.client.export(format, options).await.inspect(|file| browser::save_file(&file.name, &file.data.0));
            outcome.try_set(Some(file.map(|file| (file.name, file.remarks))));
            Ok(())
        });
    };
    let has_marc = app.profile.with_untracked(|profile| profile.has_marc());
    let tiles = move |offers: &[Offer]| {
        let tile = |&(format, name, words): &Offer| {
            view! {
                <button type="button" class="tile" on:click=move |_| download(format)>
                    <strong>{name}</strong>
                    <span>{words}</span>
                </button>
            }
            .into_any()
        };
        view! { <div class="tiles">{each(offers.iter().filter(|offer| has_marc || offer.0 != Format::Marcxml), tile)}</div> }.into_any()
    };
    let flag = move |label: &'static str, own: fn(&mut Options) -> &mut bool| {
        checkbox(label, false, Signal::derive(move || *own(&mut options.get())), move |on| {
            options.update(|options| *own(options) = on)
        })
    };
    let about = move |label: &'static str, kind, own: fn(&mut Repository) -> &mut String| {
        let current = Signal::derive(move || own(&mut options.get().repository).clone());
        input(label, false, kind, current, move |text| options.update(|options| *own(&mut options.repository) = text))
    };
    let repository = view! {
        <div class="form-grid">
            {about("Repository name", "text", |own| &mut own.name)} {about("Base URL", "url", |own| &mut own.base_url)}
            {about("Contact e-mail", "email", |own| &mut own.contact)}
        </div>
        {button("", "Download the repository", move || download(Format::OaiStatic))}
    };
    let said = |outcome: Result<(String, Vec<String>), String>| match outcome {
        Ok((name, remarks)) if remarks.is_empty() => {
            view! { <p class="note ready">{icon("ready")}{format!("Downloaded {name}.")}</p> }.into_any()
        }
        Ok((name, remarks)) => view! {
            <div class="note warning">
                <strong>{format!("Downloaded {name}, but please note:")}</strong>
                {bullets("", remarks)}
            </div>
        }
        .into_any(),
        Err(cause) => text("note error", cause),
    };
    // The dialog covers the page's own progress bar.
    let preparing = move || {
        let cancel = button("", "Cancel", move || app.cancel());
        view! {
            <div class="row">
                <progress aria-label="Preparing the file"></progress>
                {cancel}
            </div>
        }
        .into_any()
    };
    let copy_note = move || app.run(async move { app.client.note().await.map(|note| app.copy(note, "the note")) });
    let tally = app.about(|file| file.tally.clone());
    let waiting = tally.records - tally.ready;
    view! {
        {(waiting > 0)
            .then(|| text("note warning", format!("{} of {} not ready yet.", waiting, count(tally.records, "record"))))}
        {flag("Only the records that are ready", |own| &mut own.only_ready)}
        <h3>"The corrected sheet"</h3>
        {tiles(&SHEETS)}
        {flag("Start the CSV with a byte order mark, so that Excel shows accents", |own| &mut own.byte_order_mark)}
        <h3>"The findings"</h3>
        {tiles(&REPORTS)}
        <div class="row">
            {button("link", "Copy a note for the partner", copy_note)}
            <span class="muted">{move || app.done.get().filter(|done| done.starts_with("Copied"))}</span>
        </div>
        <h3>"The records, for other systems"</h3>
        {tiles(&RECORDS)}
        {(tally.pages > 0).then(|| flag("Include the pages of compound objects", |own| &mut own.with_pages))}
        {details("folded", "OAI-PMH static repository", repository.into_any())}
        <div class="dialog-foot" aria-live="polite">
            {when(move || outcome.get(), said)}
            {shown(move || app.busy.get() > 0, preparing)}
        </div>
    }
    .into_any()
}
