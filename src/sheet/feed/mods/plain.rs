//! The elements that are one value each, and whose path gives their column.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::marks::Marked;
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{
        WordList, fold, word_list, words,
        xml_path::{self, Step},
    },
    value::media_type,
};

static PLAIN: WordList = word_list!("mods-columns", "paths");
static HISTORY_MARKS: WordList = word_list!("mods-columns", "history_marks");
static CODES: WordList = word_list!("mods-columns", "codes");

type PathAndColumn = (Vec<Step<'static>>, &'static str);

/// The paths and their columns, keyed by the last name in the path.
static PATHS: LazyLock<HashMap<&str, Vec<PathAndColumn>>> = LazyLock::new(|| {
    let mut paths = HashMap::<_, Vec<_>>::default();
    for (path, column) in PLAIN.iter().filter_map(|entry| entry.rsplit_once('=')) {
        let steps = xml_path::parse(path).expect("the file is tested");
        paths
            .entry(steps[steps.len() - 1].name)
            .or_default()
            .push((steps, column));
    }
    paths
});

fn column_of(element: Element<'_>, record: Element<'_>) -> Option<&'static str> {
    let (_, column) = PATHS
        .get(element.name())?
        .iter()
        .find(|(path, _)| element.is_at(path, record))?;
    Some(*column).filter(|column| !column.is_empty())
}

/// `black/white` has the shape of a media type, so the type must also be a known one.
fn is_media_type(text: &str) -> bool {
    let bare = media_type::without_parameters(text);
    media_type::is_well_formed(bare)
        && (media_type::parse(bare).is_some() || media_type::near(bare).next().is_some())
}

/// Whether an ownership note tells who owned the item before, as MODS intends. DPLA's hubs use the
/// same note for the name of the institution.
fn is_history(note: &str) -> bool {
    const MOST_WORDS_OF_A_NAME: usize = 30;
    words(note).count() > MOST_WORDS_OF_A_NAME || HISTORY_MARKS.occurs_in(&fold(note))
}

fn read_extent(extent: Element<'_>, column: &str, rows: &mut Rows) {
    let (mut value, unit) = (Marked::take(extent), extent.peek("unit"));
    if value.text.ends_with(|c: char| c.is_ascii_digit())
        && !unit.is_empty()
        && !value.text.contains(&*unit)
    {
        value.text.to_mut().extend([" ", &unit]);
    }
    extent.attribute_if("unit", |unit| value.text.contains(unit));
    value.put(column, rows);
}

pub fn read(part: Element<'_>, record: Element<'_>, rows: &mut Rows) {
    for element in part.all().filter(|element| element.is_left()) {
        let Some(column) = column_of(element, record) else {
            continue;
        };
        match element.name() {
            "form" | "genre" if is_media_type(&element.text()) => {
                rows.put_once("dc:format", &element.take())
            }
            "internetMediaType" => rows.put_once(column, &element.take()),
            "note" if column == "Contributing institution" && is_history(&element.text()) => {
                Marked::take(element).put("Provenance", rows);
            }
            "extent" => read_extent(element, column, rows),
            name if CODES.has(name) => rows.put(column, &element.take()),
            _ => Marked::take(element).put(column, rows),
        }
    }
}
