//! What a record's own files say, and its pages' files.

use crate::{
    columns::Record,
    media::{Fact, Facts, File, Folder},
    profile::Field,
    value::{
        Kind,
        date::{Point, When},
        file_name::is_picture,
    },
};

/// The field's fact, in the field's form.
fn in_form(field: &Field, facts: &Facts) -> Option<String> {
    let text = facts.in_words(field.fact()?)?;
    if field.kind == Kind::Date {
        When::from(Point::iso(&text)?).write_roughly(field.date_forms())
    } else {
        Some(text)
    }
}

/// The copy of a page that has the fact. The master tells how the page was scanned, and the named
/// file what visitors get.
fn telling<'a>(fact: Fact, file: &'a File, folder: &'a Folder) -> &'a Facts {
    let master = folder
        .master(file)
        .filter(|master| master.facts.in_words(fact).is_some());
    match fact {
        Fact::Type | Fact::Bytes | Fact::Extent | Fact::Pages | Fact::Duration => &file.facts,
        _ => &master.unwrap_or(file).facts,
    }
}

/// What the files of one item give the field.
pub fn fact_for(field: &Field, files: &[&File], folder: &Folder) -> Option<String> {
    let fact = field.fact()?;
    let all: Vec<&Facts> = files
        .iter()
        .map(|file| telling(fact, file, folder))
        .collect();
    match all[..] {
        [only] => in_form(field, only),
        _ if fact == Fact::Type => {
            let mut types: Vec<String> = Vec::new();
            for found in all
                .iter()
                .map(|facts| in_form(field, facts))
                .collect::<Option<Vec<_>>>()?
            {
                types.extend((!types.contains(&found)).then_some(found));
            }
            (types.len() == 1 || types.len() > 1 && field.repeatable).then(|| types.join("; "))
        }
        _ => in_form(field, &Facts::together(&all)?),
    }
}

/// The files that these records name, each once. `None` if the folder lacks one.
pub fn files_of<'a, 'r>(
    records: impl Iterator<Item = Record<'r>>,
    folder: &'a Folder,
) -> Option<Vec<&'a File>> {
    let (mut files, mut seen) = (Vec::new(), foldhash::HashSet::default());
    for record in records {
        for (_, name) in record.file_names() {
            let file = folder.only(&record.path_of(name))?;
            files.extend(
                seen.insert(&folder.versions(file).next()?.path)
                    .then_some(file),
            );
        }
    }
    Some(files)
}

pub(super) fn of_record(record: &Record<'_>, field: &Field, folder: &Folder) -> Option<String> {
    field
        .fact()
        .and_then(|_| fact_for(field, &files_of(record.with_pages(), folder)?, folder))
}

/// With no folder at hand, an item's pages can still be counted if each is one picture.
pub(super) fn number_of_pages(record: &Record<'_>) -> Option<String> {
    let are_pictures = record
        .with_pages()
        .all(|page| page.file_names().all(|(_, name)| is_picture(name)));
    (!record.pages.is_empty() && record.file_names().next().is_none() && are_pictures)
        .then(|| record.pages.len().to_string())
}
