//! A first sheet for a folder of files that has none.

use crate::{
    columns::FILE_COLUMN,
    media::{Fact, File, Folder},
    profile::{Field, Obligation, Profile},
    rules::derive::fact_for,
    sheet::{CsvWriter, is_sheet_name},
    text::Error,
    value::Kind,
};

/// A PDF can hold anything, and a picture can be of a page of text. So only a recording's type is certain.
fn certain_type(file: &File) -> Option<&'static str> {
    let found = file.facts.in_words(Fact::Type)?;
    [("audio/", "Sound"), ("video/", "MovingImage")]
        .into_iter()
        .find(|(start, _)| found.starts_with(start))
        .map(|(_, name)| name)
}

/// CSV in the guideline's columns, with a row for each file. What people have written into the files is left out, as
/// it is suggested.
pub fn start_sheet(folder: &Folder, profile: &Profile) -> Result<Vec<u8>, Error> {
    let files: Vec<&File> = folder.files.iter().filter(|file| !is_sheet_name(&file.path)).collect();
    if files.is_empty() {
        return Err("The folder has no scans or recordings.".into());
    }
    let is_asked = |field: &&Field| match field.obligation {
        Obligation::System | Obligation::Retired => false,
        // Dublin Core has dozens of refinements, which would bury a beginner.
        _ => {
            !profile.fallback
                || field.fact().is_some()
                || field.term().is_none_or(|term| term.element.is_some() && term.refinement.is_none())
        }
    };
    let own_column = Field { kind: Kind::FileName, ..Field::named(FILE_COLUMN) };
    let mut fields: Vec<&Field> = profile.fields.iter().filter(is_asked).collect();
    let names_at = fields.iter().position(|field| field.kind == Kind::FileName).unwrap_or(fields.len());
    fields.extend((names_at == fields.len()).then_some(&own_column));
    let mut table = CsvWriter::new(true);
    table.row(fields.iter().map(|field| field.name.as_str()));
    for file in files {
        let cell = |(index, field): (usize, &&Field)| match field.fact() {
            _ if index == names_at => {
                Some(if folder.only(file.name()).is_some() { file.name() } else { &file.path }.to_owned())
            }
            Some(fact) if !fact.is_written() => fact_for(field, &file.facts),
            _ if field.kind == Kind::Type => certain_type(file).map(str::to_owned),
            _ => field.constant.clone(),
        };
        let cells: Vec<String> = fields.iter().enumerate().map(cell).map(Option::unwrap_or_default).collect();
        table.row(cells.iter().map(String::as_str));
    }
    Ok(table.finish())
}
