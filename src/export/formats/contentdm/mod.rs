//! The tab-separated text that CONTENTdm imports. With compound objects it is a ZIP file of several such texts.

mod cells;
mod texts;

use texts::Texts;

use super::{Format, Section, Writer};
use crate::{
    export::{Audience, Export, Source, table::Table},
    sheet::{RowId, Zip},
    text::{Error, fold, wording::count, words},
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Sheet,
        "contentdm",
        "CONTENTdm import",
        "Tab-separated. Each compound object has a file of its own.",
        "contentdm.txt",
    ),
    write,
};

const SINGLE_ITEMS: &str = "single-items.txt";
const OBJECTS: &str = "compound-objects";

/// `002-ranch-diary`. CONTENTdm wants an object's folder and its text file to have one name.
fn object_name(number: usize, title: &str) -> String {
    const LONGEST: usize = 40;
    let (folded, mut name) = (fold(title), format!("{number:03}"));
    for word in words(&folded).filter(|word| word.is_ascii()) {
        if name.len() + word.len() >= LONGEST {
            break;
        }
        name.extend(["-", word]);
    }
    name
}

/// Each object is its item's row, and then its pages' rows.
fn zipped(
    texts: &mut Texts<'_, '_>,
    table: &Table<'_>,
    singles: &[RowId],
    objects: &[&[RowId]],
) -> Result<Export, Error> {
    let mut zip = Zip::default();
    if !singles.is_empty() {
        zip.add(SINGLE_ITEMS, &texts.of_single_items(singles))?;
    }
    for (number, object) in (1..).zip(objects) {
        let name = object_name(number, table.records.title(object[0]));
        zip.add(&format!("{OBJECTS}/{name}/{name}.txt"), &texts.of_object(object[0], &object[1..]))?;
    }
    let of_objects = format!(
        "The folder {OBJECTS} has {}, each with its own text file. Put an object's files in a folder called scans beside \
         that text, and add them with Add Compound Objects, using Directory Structure.",
        count(objects.len(), "compound object")
    );
    let of_singles = (!singles.is_empty())
        .then(|| format!("{SINGLE_ITEMS} has {}, for Add Multiple Items.", count(singles.len(), "single item")));
    let remarks = [of_objects].into_iter().chain(of_singles).collect();
    Ok(Export { remarks, ending: Some("contentdm.zip"), ..zip.finish()?.into() })
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let table = Table::of(source, Audience::Public)?;
    let (items, mut texts) = (table.records.items, Texts::new(&table));
    let rows = items.in_reading_order(table.rows.clone());
    let (objects, singles): (Vec<&[RowId]>, Vec<&[RowId]>) =
        rows.chunk_by(|_, next| items.item_of(*next).is_some()).partition(|rows| rows.len() > 1);
    let singles = singles.concat();
    let needs_zip = format!(
        "CONTENTdm takes each compound object from a file of its own, and here there {}.",
        match objects.len() {
            1 => "is one".to_owned(),
            several => format!("are {several}"),
        }
    );
    let mut export: Export = match objects[..] {
        [] => texts.of_single_items(&singles).into(),
        _ if !source.options.as_one_text => zipped(&mut texts, &table, &singles, &objects)?,
        [only] if singles.is_empty() => {
            let remarks = vec!["This text is one compound object. Add it with Add Compound Objects.".to_owned()];
            Export { remarks, ..texts.of_object(only[0], &only[1..]).into() }
        }
        _ if singles.is_empty() => return Err(format!("{needs_zip} Name a ZIP file to write them to.").into()),
        _ => {
            let left_out = source.about_rows(objects.concat(), "row", "of compound objects").unwrap_or_default();
            let remarks = vec![format!("Left out {left_out} {needs_zip} Name a ZIP file to have them all.")];
            Export { remarks, ..texts.of_single_items(&singles).into() }
        }
    };
    let of_objects = [
        ("An object's own row names no file, so a first page has the file of", &texts.with_own_files, "item"),
        ("Left out the thumbnail of", &texts.with_thumbnails, "item"),
        ("CONTENTdm needs a title for every page, so its number was given to", &texts.untitled, "page"),
    ];
    let of_objects =
        of_objects.map(|(words, rows, noun)| Some(format!("{words} {}", source.about_rows(rows.clone(), noun, "")?)));
    export.remarks.extend(table.remarks.iter().cloned().chain(texts.remarks()).chain(of_objects.into_iter().flatten()));
    Ok(export)
}
