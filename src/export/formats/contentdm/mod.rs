//! The tab-separated text that CONTENTdm imports. With compound objects it is a ZIP file of several
//! such texts.

mod cells;
mod texts;

use texts::Texts;

use super::{Format, Section, Writer};
use crate::{
    columns::Records,
    export::{Audience, Export, Source, table::Table},
    media::{own_folders, own_stem},
    sheet::{RowId, Zip},
    text::{Error, fold, wording::count, words},
    value::file_name::base_name,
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

/// Its title, or else what tells the user which scans are its own: their folder, or the first one's
/// name.
fn label_of(records: Records<'_>, object: &[RowId]) -> String {
    let first = records.get(object[1]);
    let path = first
        .file_names()
        .next()
        .map(|(_, name)| first.path_of(name))
        .unwrap_or_default();
    let labels = [
        records.title(object[0]),
        &own_folders(&path),
        own_stem(&path),
    ]
    .map(str::to_owned);
    labels
        .into_iter()
        .find(|label| !label.is_empty())
        .unwrap_or_default()
}

/// Whether the item has just one page, which only names its file. Bulkrax has such a row under
/// every photograph.
fn is_one_file(records: Records<'_>, rows: &[RowId]) -> bool {
    let [item, page] = *rows else { return false };
    let Some((_, file)) = records.get(page).file_names().next() else {
        return false;
    };
    let is_plain =
        ["", records.title(item), base_name(file), own_stem(file)].contains(&records.title(page));
    is_plain && records.get(item).file_names().next().is_none()
}

/// Each object is its item's row, and then its pages' rows.
fn zipped(
    texts: &mut Texts<'_, '_>,
    table: &Table<'_>,
    singles: &[&[RowId]],
    objects: &[&[RowId]],
) -> Result<Export, Error> {
    let mut zip = Zip::default();
    if !singles.is_empty() {
        zip.add(SINGLE_ITEMS, &texts.of_single_items(singles))?;
    }
    for (number, object) in (1..).zip(objects) {
        let name = object_name(number, &label_of(table.records, object));
        zip.add(
            &format!("{OBJECTS}/{name}/{name}.txt"),
            &texts.of_object(object[0], &object[1..]),
        )?;
    }
    let of_objects = format!(
        "The folder {OBJECTS} has {}, each with its own text file. Put each object's files in a \
         folder called scans beside its text file. Then use Add Compound Objects in CONTENTdm, \
         with Directory Structure.",
        count(objects.len(), "compound object")
    );
    let of_singles = (!singles.is_empty()).then(|| {
        format!(
            "{SINGLE_ITEMS} has {}. Import that file with Add Multiple Items.",
            count(singles.len(), "single item")
        )
    });
    let remarks = [of_objects].into_iter().chain(of_singles).collect();
    Ok(Export {
        remarks,
        ending: Some("contentdm.zip"),
        ..zip.finish()?.into()
    })
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let table = Table::of(source, Audience::Public)?;
    let (items, mut texts) = (table.records.items, Texts::new(&table));
    let rows = items.in_reading_order(table.rows.clone());
    let (objects, singles): (Vec<&[RowId]>, Vec<&[RowId]>) = rows
        .chunk_by(|_, next| items.item_of(*next).is_some())
        .partition(|rows| rows.len() > 1 && !is_one_file(table.records, rows));
    let only_pages: Vec<RowId> = singles
        .iter()
        .filter_map(|rows| rows.get(1))
        .copied()
        .collect();
    let needs_zip = format!(
        "CONTENTdm needs a separate file for each compound object, and here there {}.",
        match objects.len() {
            1 => "is one".to_owned(),
            several => format!("are {several}"),
        }
    );
    let mut export: Export = match objects[..] {
        [] => texts.of_single_items(&singles).into(),
        _ if !source.options.as_one_text => zipped(&mut texts, &table, &singles, &objects)?,
        [only] if singles.is_empty() => {
            let remarks = vec![
                "This text is one compound object. Add it with Add Compound Objects.".to_owned(),
            ];
            Export {
                remarks,
                ..texts.of_object(only[0], &only[1..]).into()
            }
        }
        _ if singles.is_empty() => {
            return Err(format!("{needs_zip} Name a ZIP file to write them to.").into());
        }
        _ => {
            let left_out = source
                .about_rows(objects.concat(), "row", "of compound objects")
                .unwrap_or_default();
            let remarks = vec![format!(
                "Left out {left_out} {needs_zip} Name a ZIP file to have them all."
            )];
            Export {
                remarks,
                ..texts.of_single_items(&singles).into()
            }
        }
    };
    let of_objects = [
        (
            "In CONTENTdm, only an object's pages can have files, so the item's own file became \
             its first page in",
            &texts.with_own_files,
            "item",
        ),
        (
            "An item with only one page is written as a single item. Left out all but the file \
             name of",
            &only_pages,
            "page",
        ),
        ("Left out the thumbnail of", &texts.with_thumbnails, "item"),
        (
            "CONTENTdm needs a title for every page, so the page number is used as the title of",
            &texts.untitled,
            "page",
        ),
    ];
    let of_objects = of_objects.map(|(words, rows, noun)| {
        Some(format!(
            "{words} {}",
            source.about_rows(rows.clone(), noun, "")?
        ))
    });
    export.remarks.extend(
        table
            .remarks
            .iter()
            .cloned()
            .chain(texts.remarks())
            .chain(of_objects.into_iter().flatten()),
    );
    Ok(export)
}
