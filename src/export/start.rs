//! A first sheet for a folder of files that has none.

use crate::{
    columns::{FILE_COLUMN, FOLDER_COLUMN, MASTER_COLUMN},
    media::{Fact, File, Folder, own_folders, own_stem},
    profile::{Field, Obligation, Profile},
    rules::derive::fact_for,
    sheet::{CsvWriter, is_sheet_name},
    text::Error,
    value::{Kind, file_name::extension, page_mark::PageMark},
};

/// A PDF can hold anything, and a picture can be of a page of text. So only a recording's type is
/// certain.
fn certain_type(file: &File) -> Option<&'static str> {
    let found = file.facts.in_words(Fact::Type)?;
    [("audio/", "Sound"), ("video/", "MovingImage")]
        .into_iter()
        .find(|(start, _)| found.starts_with(start))
        .map(|(_, name)| name)
}

/// Many programs leave a file with no extension in a folder, such as `Icon` or `README`. A text is
/// a sheet or a note, unless its name says that it is a transcript or a page.
fn is_item(file: &File) -> bool {
    let is_page = extension(&file.path).is_some_and(|it| it.eq_ignore_ascii_case("txt"))
        && PageMark::of(own_stem(&file.path)).is_some();
    is_page
        || !is_sheet_name(&file.path)
            && (extension(&file.path).is_some() || file.facts.media_type.is_some())
}

/// Hubcheck's own columns, where the folder calls for them: each one's name, and its text for every
/// page.
fn own_columns<'a>(folder: &'a Folder, files: &[&'a File]) -> Vec<(&'static str, Vec<&'a str>)> {
    let within = |file: &'a File| folder.path_within(file);
    let paths: Vec<&str> = files.iter().map(|file| within(file)).collect();
    let masters: Vec<&str> = files
        .iter()
        .map(|file| folder.master(file).map_or("", within))
        .collect();
    let is_needed = |(file, path): (&&File, &&str)| {
        !own_folders(path).is_empty() || folder.only(file.name()) != Some(file)
    };
    let folders = || {
        paths
            .iter()
            .map(|path| path.rsplit_once('/').map_or("", |(folders, _)| folders))
            .collect()
    };
    let folders = files
        .iter()
        .zip(&paths)
        .any(is_needed)
        .then(|| (FOLDER_COLUMN, folders()));
    let masters = masters
        .iter()
        .any(|master| !master.is_empty())
        .then_some((MASTER_COLUMN, masters));
    folders.into_iter().chain(masters).collect()
}

/// CSV in the guideline's columns, with a row for each page. Which rows are one item is for the
/// user to say, and what people have written into the files is left out, as it is suggested.
pub fn start_sheet(folder: &Folder, profile: &Profile) -> Result<Vec<u8>, Error> {
    let files: Vec<&File> = folder.pages().filter(|file| is_item(file)).collect();
    if files.is_empty() {
        return Err("The folder has no scans or recordings.".into());
    }
    let is_asked = |field: &&Field| match field.obligation {
        Obligation::System | Obligation::Retired => false,
        // Dublin Core has dozens of refinements, which would bury a beginner.
        _ => {
            !profile.fallback
                || field.fact().is_some()
                || field
                    .term()
                    .is_none_or(|term| term.element.is_some() && term.refinement.is_none())
        }
    };
    let own_column = Field {
        kind: Kind::FileName,
        ..Field::named(FILE_COLUMN)
    };
    let mut fields: Vec<&Field> = profile.fields.iter().filter(is_asked).collect();
    let names_at = fields
        .iter()
        .position(|field| field.kind == Kind::FileName)
        .unwrap_or(fields.len());
    fields.extend((names_at == fields.len()).then_some(&own_column));
    let (mut table, own) = (CsvWriter::new(true), own_columns(folder, &files));
    table.row(
        fields
            .iter()
            .map(|field| field.name.as_str())
            .chain(own.iter().map(|(name, _)| *name)),
    );
    for (row, file) in files.into_iter().enumerate() {
        let cell = |(index, field): (usize, &&Field)| match field.fact() {
            _ if index == names_at => Some(file.name().to_owned()),
            Some(fact) if !fact.is_written() => fact_for(field, &[file], folder),
            _ if field.kind == Kind::Type => certain_type(file).map(str::to_owned),
            _ => field.constant.clone(),
        };
        let cells: Vec<String> = fields
            .iter()
            .enumerate()
            .map(cell)
            .map(Option::unwrap_or_default)
            .collect();
        table.row(
            cells
                .iter()
                .map(String::as_str)
                .chain(own.iter().map(|(_, texts)| texts[row])),
        );
    }
    Ok(table.finish())
}
