//! How the file was read, and reading it another way.

use hubcheck::work::{
    report::describe_lists,
    sheet::{ReadOptions, Reading, RowNumber},
};
use leptos::prelude::*;

use crate::{
    state::{Current, Opening, Tasks},
    widgets::{button, checkbox, dialog, input, select, text, when},
};

const ENCODINGS: [(&str, &str); 8] = [
    ("utf-8", "UTF-8"),
    ("utf-16le", "UTF-16"),
    ("utf-16be", "UTF-16, big-endian"),
    ("windows-1252", "Windows (Western)"),
    ("macintosh", "Mac Roman"),
    ("windows-1250", "Windows (Central European)"),
    ("windows-1251", "Windows (Cyrillic)"),
    ("shift_jis", "Shift JIS"),
];
const SEPARATORS: [(&str, &str); 4] = [
    (",", "Comma"),
    ("\t", "Tab"),
    (";", "Semicolon"),
    ("|", "Pipe"),
];
const QUOTES: [(&str, &str); 2] = [("true", "Wrap cells"), ("false", "Are part of the text")];

fn form(reading: Reading) -> AnyView {
    let (tasks, current, opening) = (Tasks::get(), Current::get(), Opening::get());
    let (options, failure) = (
        RwSignal::new(current.options.get_untracked()),
        RwSignal::new(None::<String>),
    );
    let choice = move |label,
                       choices: &[(&str, &str)],
                       get: fn(&ReadOptions) -> Option<String>,
                       set: fn(&mut ReadOptions, Option<String>)| {
        let choices = [("", "Work it out")]
            .iter()
            .chain(choices)
            .map(|(value, words)| ((*value).to_owned(), (*words).to_owned()));
        let current = Signal::derive(move || options.with(get).unwrap_or_default());
        select(label, choices.collect(), current, move |value| {
            options.update(|options| set(options, Some(value).filter(|value| !value.is_empty())))
        })
    };
    let encoding = || {
        choice(
            "Encoding",
            &ENCODINGS,
            |options| options.encoding.clone(),
            |options, value| options.encoding = value,
        )
    };
    let is_table = reading.feed.is_none();
    let choices = if !is_table {
        vec![encoding()]
    } else if reading.separator.is_some() {
        vec![
            encoding(),
            choice(
                "Separator",
                &SEPARATORS,
                |options| options.separator.map(String::from),
                |options, value| options.separator = value.and_then(|value| value.parse().ok()),
            ),
            choice(
                "Quotation marks",
                &QUOTES,
                |options| options.quoted.map(|quoted| quoted.to_string()),
                |options, value| options.quoted = value.map(|value| value == "true"),
            ),
        ]
    } else {
        let sheets: Vec<(&str, &str)> = reading
            .sheets
            .iter()
            .map(|name| (name.as_str(), name.as_str()))
            .collect();
        vec![choice(
            "Sheet",
            &sheets,
            |options| options.sheet.clone(),
            |options, value| options.sheet = value,
        )]
    };
    let header_row = Signal::derive(move || {
        options.with(|options| {
            options
                .header_row
                .map(|row| row.to_string())
                .unwrap_or_default()
        })
    });
    let set_header_row = move |text: String| {
        options.update(|options| options.header_row = text.parse().ok().map(RowNumber))
    };
    let keep_all = Signal::derive(move || options.with(|options| options.keep_all_rows));
    let read_again = move || {
        tasks.run(async move {
            if let Err(cause) = opening.read_again(options.get_untracked()).await {
                failure.try_set(Some(cause));
            }
            Ok(())
        });
    };
    let (is_edited, lists) =
        current.about(|file| (file.undo.is_some(), describe_lists(&file.lists)));
    view! {
        {text("", reading.describe())}
        <div class="form-grid">
            {choices}{is_table.then(|| input("Row with the column names", "number", header_row, set_header_row))}
        </div>
        {is_table
            .then(|| checkbox(
                "Keep rows that look like instructions or repeated column names",
                keep_all,
                move |keep| options.update(|options| options.keep_all_rows = keep),
            ))}
        {is_edited
            .then(|| text(
                "note warning",
                "Reading again starts from your original file. The version with your changes is \
                 kept under “Check a file”.",
            ))}
        <div role="alert">{when(move || failure.get(), |cause| text("note error", cause))}</div>
        <div class="row">{button("primary", "Read again", read_again)}</div>
        {(!lists.is_empty()).then(|| text("muted", format!("Lists used: {lists}.")))}
    }
    .into_any()
}

#[component]
pub fn ReadingDialog(open: RwSignal<bool>) -> impl IntoView {
    let current = Current::get();
    let reading = move || {
        current
            .overview
            .with_untracked(|file| file.as_ref().map(|file| file.reading.clone()))
    };
    dialog("How the file is read", open, move || when(reading, form))
}
