//! Finds rows that seem to be one item, though the sheet does not link them. The user decides
//! whether to group them.

use foldhash::{HashMap, HashSet};

use super::{
    Clues, by_name,
    offer::{Basis, Offer, grouped},
};
use crate::{
    columns::{Columns, Record, Records},
    media::page_key,
    profile::Profile,
    sheet::{ColumnId, RowId},
    text::{CompactSort, WordList, hash, is_blank, letters, trim, word_list},
    value::{
        Kind,
        file_name::{each_listed, is_of_media},
        page_mark::PageMark,
        values,
    },
};

static SHARED_TITLES: WordList = word_list!("items", "shared_titles");

/// The column of a title that the pages of one document share.
pub fn shared_title_column(
    header: &[String],
    columns: &Columns,
    profile: &Profile,
) -> Option<ColumnId> {
    let names = |column: ColumnId| {
        columns
            .field(column)
            .map(|id| &profile.field(id).name)
            .into_iter()
            .chain(header.get(column.index()))
    };
    columns
        .all()
        .find(|column| names(*column).any(|name| SHARED_TITLES.has(&letters(name))))
}

/// The column of the original's date.
pub fn date_column(columns: &Columns) -> Option<ColumnId> {
    columns
        .called("date-created")
        .chain(columns.called("date"))
        .next()
}

fn is_dated_apart(records: Records<'_>, offer: &Offer) -> bool {
    let Some(column) = date_column(records.columns) else {
        return false;
    };
    let year = |row: &RowId| {
        let mut numbers = records
            .sheet
            .text(*row, column)
            .split(|c: char| !c.is_ascii_digit());
        numbers
            .find(|digits| digits.len() == 4)?
            .parse::<u16>()
            .ok()
    };
    let mut years: Vec<u16> = offer
        .item
        .iter()
        .chain(&offer.pages)
        .filter_map(year)
        .collect();
    years.compact_sort();
    years.windows(2).any(|pair| pair[1] - pair[0] > 1)
}

/// The files that a row names, page by page. The copies of one page stay together.
pub fn files_by_page<'a>(record: &Record<'a>) -> Vec<Vec<&'a str>> {
    let cells = record
        .columns
        .of_files
        .iter()
        .flat_map(|column| values(record.text(*column), Kind::FileName));
    let mut seen = HashSet::default();
    grouped(
        cells
            .flat_map(each_listed)
            .filter(|name| seen.insert(*name))
            .map(|name| (page_key(name, false), name)),
    )
}

fn by_several_files(records: Records<'_>, rows: &[RowId], clues: &Clues) -> Vec<Offer> {
    let unnumbered = |column: &ColumnId| {
        letters(records.sheet.name(*column))
            .trim_end_matches(char::is_numeric)
            .to_owned()
    };
    // A second column of files often holds only another name for the same file, unless the columns
    // are numbered, as `File 1` and `File 2` are.
    let is_one_list =
        HashSet::from_iter(records.columns.of_files.iter().map(unnumbered)).len() == 1;
    let offer = |row: &RowId| {
        let is_of_columns = records
            .columns
            .of_files
            .iter()
            .filter(|it| !records.sheet.text(*row, **it).is_empty())
            .count()
            > 1;
        let pages = Some(files_by_page(&records.get(*row))).filter(|pages| {
            pages.len() > 1 && pages.iter().flatten().all(|name| is_of_media(name))
        })?;
        let offer = Offer {
            item: Some(*row),
            ..Offer::new(Basis::SeveralFiles, records.title(*row), Vec::new(), true)
        };
        (is_one_list || !is_of_columns || pages.len() > 2).then_some(offer)
    };
    rows.iter()
        .filter(|row| clues.of_row(**row).may_list_files)
        .filter_map(offer)
        .collect()
}

type Marked<'a> = (RowId, PageMark<'a>);

/// Splits pages of the same title into items, each in the order of its page marks. Where a mark
/// such as `page 1` is repeated, another item has begun.
fn items_among(mut pages: Vec<Marked<'_>>) -> Vec<Vec<Marked<'_>>> {
    if HashSet::from_iter(pages.iter().map(|(_, mark)| mark.order())).len() == pages.len() {
        pages.compact_sort_by_key(|(_, mark)| mark.order());
    }
    pages
        .chunk_by(|(_, a), (_, b)| a.order() < b.order())
        .map(<[_]>::to_vec)
        .collect()
}

fn rows_of(pages: &[Marked<'_>]) -> Vec<RowId> {
    pages.iter().map(|(row, _)| *row).collect()
}

/// Offers to group rows that share a document title. The pages are ordered by the marks in their
/// own titles, if each has one.
fn by_shared_title(records: Records<'_>, rows: &[RowId], _: &Clues) -> Vec<Offer> {
    let Some(column) =
        shared_title_column(records.sheet.header(), records.columns, records.profile)
    else {
        return Vec::new();
    };
    let (shared, mut offers) = (
        |row: RowId| trim(records.sheet.text(row, column)),
        Vec::new(),
    );
    for mut pages in grouped(
        rows.iter()
            .map(|row| (shared(*row), *row))
            .filter(|(title, _)| !is_blank(title)),
    ) {
        let has_file = |row: &RowId| records.get(*row).file_names().next().is_some();
        let is_item = |row: &RowId| records.title(*row) == shared(*row) && !has_file(row);
        let (name, own_row) = (shared(pages[0]), pages.iter().position(is_item));
        let item = own_row
            .filter(|_| pages.iter().filter(|row| is_item(row)).count() == 1)
            .map(|at| pages.remove(at));
        let marked: Option<Vec<_>> = pages
            .iter()
            .map(|row| Some((*row, PageMark::of(records.title(*row))?)))
            .collect();
        let items = match marked
            .map(items_among)
            .filter(|items| item.is_none() || items.len() == 1)
        {
            Some(items) => items.iter().map(|pages| rows_of(pages)).collect(),
            None => vec![pages],
        };
        let items = items
            .into_iter()
            .filter(|pages| pages.len() + usize::from(item.is_some()) > 1);
        offers.extend(items.map(|pages| Offer {
            item,
            ..Offer::new(Basis::SharedTitle, name, pages, true)
        }));
    }
    offers
}

/// Offers to group rows whose titles differ only by a page or a side. Only page numbers make the
/// offer likely, because `Smith house, front` and `Smith house, back` may be two photographs.
fn by_titles(records: Records<'_>, rows: &[RowId], clues: &Clues) -> Vec<Offer> {
    let marked = rows
        .iter()
        .filter(|row| clues.of_row(**row).has_marked_title);
    let groups =
        grouped(marked.filter_map(|row| {
            PageMark::of(records.title(*row)).map(|mark| (mark.base, (*row, mark)))
        }));
    let bases: HashSet<u64> = groups
        .iter()
        .map(|group| hash(group[0].1.base.as_bytes()))
        .collect();
    let is_base = |row: &&RowId| bases.contains(&clues.of_row(**row).title_hash);
    let wholes = grouped(
        rows.iter()
            .filter(is_base)
            .map(|row| (records.title(*row), *row)),
    );
    let wholes: HashMap<&str, RowId> = wholes
        .iter()
        .filter(|alike| alike.len() == 1)
        .map(|only| (records.title(only[0]), only[0]))
        .collect();
    let mut offers = Vec::new();
    for (name, items) in groups
        .into_iter()
        .map(|group| (group[0].1.base, items_among(group)))
    {
        let item = wholes.get(name).copied().filter(|_| items.len() == 1);
        for pages in items
            .iter()
            .filter(|pages| pages.len() + usize::from(item.is_some()) > 1)
        {
            let is_likely = pages.iter().any(|(_, mark)| mark.is_of_page());
            offers.push(Offer {
                item,
                ..Offer::new(Basis::Titles, name, rows_of(pages), is_likely)
            });
        }
    }
    offers
}

/// Finds all the offers, in the order of the sheet. No row is in two of them.
pub fn offers(records: Records<'_>) -> Vec<Offer> {
    offers_by(records, &Clues::of(records))
}

/// Does what [`offers`] does, with clues that were gathered earlier.
pub fn offers_by(records: Records<'_>, clues: &Clues) -> Vec<Offer> {
    let is_single = |row: &RowId| !records.is_page(*row) && records.items.pages_of(*row).is_empty();
    let (mut rows, mut offers) = (
        records.sheet.rows().filter(is_single).collect::<Vec<_>>(),
        Vec::new(),
    );
    for find in [
        by_shared_title,
        by_several_files,
        by_titles,
        by_name::offers,
    ] {
        let found = find(records, &rows, clues);
        let taken: HashSet<RowId> = found.iter().flat_map(Offer::rows).collect();
        rows.retain(|row| !taken.contains(row));
        offers.extend(found);
    }
    offers.retain(|offer| offer.is_likely || !is_dated_apart(records, offer));
    for offer in offers
        .iter_mut()
        .filter(|offer| offer.is_likely && is_dated_apart(records, offer))
    {
        (offer.is_likely, offer.is_dated_apart) = (false, true);
    }
    offers.compact_sort_by_key(Offer::first_row);
    offers
}
