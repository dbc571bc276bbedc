//! Offers to group rows by the names of their files and folders, as with `smith_p1.tif` and
//! `smith_p2.tif`.

use foldhash::HashSet;

use super::{
    Clues,
    named_file::{NameClue, NamedFile, key},
    offer::{Basis, Offer, grouped},
};
use crate::{
    columns::Records,
    sheet::RowId,
    text::{CompactSort, WordList, sort_key, word_list, words},
    value::{
        file_name::base_name,
        page_mark::{PageMark, is_page_title, without_bare_number},
    },
};

static CONTAINERS: WordList = word_list!("items", "containers");
static DOCUMENTS: WordList = word_list!("items", "documents");

/// The rows that may be pages, and the rows whose files have the same base name as those. One other
/// row of each folder is kept too, to show that the folder holds other things as well.
fn worth_comparing(rows: &[RowId], clues: &Clues) -> Vec<RowId> {
    let named = || {
        rows.iter()
            .filter_map(|row| Some((*row, clues.of_row(*row).name?)))
    };
    let bases: HashSet<(u64, u32)> = named()
        .filter(|(_, clue)| clue.may_be_page)
        .map(|(_, clue)| (clue.folder, clue.base))
        .collect();
    let mut folders: HashSet<u64> = bases.iter().map(|(folder, _)| *folder).collect();
    let is_kept = |(_, clue): &(RowId, NameClue)| {
        bases.contains(&(clue.folder, clue.base)) || folders.remove(&clue.folder)
    };
    named().filter(is_kept).map(|(row, _)| row).collect()
}

/// Makes an offer of the files, in page order. A file without a mark stands where the first page
/// would, so `photo.jpg` comes before `photo_back.jpg`. But a PDF of a whole letter comes after the
/// letter's pages.
fn offer(basis: Basis, name: &str, mut files: Vec<&NamedFile<'_>>, is_likely: bool) -> Offer {
    let numbered = PageMark::of("p0").map(|mark| mark.order());
    files.compact_sort_by_key(|file| {
        let order = file.mark.map(|mark| mark.order()).or(numbered);
        (
            file.is_pdf && file.mark.is_none(),
            order,
            sort_key(file.stem),
        )
    });
    Offer::new(
        basis,
        name,
        files.iter().map(|file| file.row).collect(),
        is_likely,
    )
}

/// Marks `card_f` as a front if there is a `card_b`.
fn mark_pairs(files: &mut [NamedFile<'_>]) {
    let initial = |file: &NamedFile<'_>| {
        let (mark, other) = PageMark::of_initial(file.stem).filter(|_| file.mark.is_none())?;
        Some((file.folders.clone(), key(mark.base), other))
    };
    let wanted: HashSet<(String, String, char)> = files.iter().filter_map(initial).collect();
    for file in files {
        let own = file
            .stem
            .chars()
            .rfind(|c| c.is_alphabetic())
            .unwrap_or_default()
            .to_ascii_lowercase();
        if initial(file).is_some_and(|(folders, base, _)| wanted.contains(&(folders, base, own))) {
            file.mark = PageMark::of_initial(file.stem).map(|(mark, _)| mark);
        }
    }
}

/// Groups files that have the same base name. A bare number, as in `img_01`, groups only rows
/// without titles, because rows with titles are usually separate items whose files happen to be
/// numbered.
fn by_names(files: &[&NamedFile<'_>]) -> Vec<Offer> {
    let (mut offers, mut undescribed) = (Vec::new(), Vec::new());
    for group in grouped(files.iter().map(|file| (key(file.base()), *file))) {
        let is_undescribed = group.iter().all(|file| file.title.is_empty());
        let is_marked = group.iter().any(|file| file.mark.is_some());
        let has_repeats =
            HashSet::from_iter(group.iter().map(|file| key(file.stem))).len() < group.len();
        if group.len() > 1 && (is_undescribed || is_marked && !has_repeats) {
            let is_likely = group[1..]
                .iter()
                .all(|file| is_page_title(file.title) || file.title == group[0].title);
            offers.push(offer(
                if is_marked {
                    Basis::FileNames
                } else {
                    Basis::Formats
                },
                group[0].base(),
                group,
                is_likely,
            ));
        } else if is_undescribed {
            undescribed.extend(group);
        }
    }
    let numbered = undescribed
        .into_iter()
        .filter_map(|file| Some((without_bare_number(file.stem)?, file)));
    for group in grouped(numbered.map(|(base, file)| (key(base), (base, file))))
        .into_iter()
        .filter(|it| it.len() > 1)
    {
        let name = group[0].0.trim_end_matches(|c: char| !c.is_alphanumeric());
        offers.push(offer(
            Basis::Numbers,
            name,
            group.into_iter().map(|(_, file)| file).collect(),
            false,
        ));
    }
    offers
}

/// Whether a subfolder is likely to be one item. Just as many hold a subject, a gift or a day's
/// photographs. So its own name or its files' names must speak of pages, or the files must be
/// numbered from 1 with nothing but the folder's name before the number.
fn is_likely_item(name: &str, files: &[&NamedFile<'_>]) -> bool {
    let families: HashSet<String> = files
        .iter()
        .map(|file| file.family())
        .filter(|it| !it.is_empty())
        .collect();
    let is_document =
        words(name).any(|word| DOCUMENTS.has_in_any_case(word.trim_end_matches(char::is_numeric)));
    let is_date = words(name).all(|word| word.parse::<u16>().is_ok())
        && !name.contains('.')
        && words(name)
            .next()
            .is_some_and(|first| first.len() == 4 && ("1800".."2100").contains(&first));
    let number = |file: &&NamedFile<'_>| {
        let before =
            without_bare_number(file.stem).filter(|before| key(name).starts_with(&key(before)))?;
        file.stem[before.len()..]
            .trim_end_matches(|c: char| !c.is_numeric())
            .parse::<usize>()
            .ok()
    };
    let unmarked: Vec<Option<usize>> = files
        .iter()
        .filter(|file| file.mark.is_none())
        .map(number)
        .collect();
    let are_counted = unmarked
        .iter()
        .all(|number| number.is_some_and(|number| number <= files.len() + 1));
    families.len() <= 1
        && (is_document || unmarked.len() * 2 <= files.len() || are_counted && !is_date)
}

/// Offers a subfolder as one item, unless it is named like a box, its files' names point to several
/// items, or its rows have titles. In those cases the files are grouped by their names.
fn by_folder(files: Vec<&NamedFile<'_>>) -> Vec<Offer> {
    let name = base_name(&files[0].folders);
    let is_container = name.is_empty()
        || words(name)
            .any(|word| CONTAINERS.has_in_any_case(word.trim_end_matches(char::is_numeric)));
    let bases: HashSet<String> = files
        .iter()
        .map(|file| key(file.base()))
        .filter(|base| !base.is_empty())
        .collect();
    let has_several = bases.len() > 1
        && files
            .iter()
            .any(|file| file.mark.is_some_and(|mark| !mark.base.is_empty()));
    if is_container
        || has_several
        || files.len() == 1
        || files.iter().any(|file| !file.title.is_empty())
    {
        let mut offers = by_names(&files);
        offers
            .iter_mut()
            .filter(|offer| offer.name.is_empty())
            .for_each(|offer| offer.name = name.to_owned());
        return offers;
    }
    vec![offer(
        Basis::Folder,
        name,
        files.clone(),
        is_likely_item(name, &files),
    )]
}

pub(super) fn offers(records: Records<'_>, rows: &[RowId], clues: &Clues) -> Vec<Offer> {
    let named = |row| NamedFile::of(row, &records.get(row));
    let mut files: Vec<NamedFile<'_>> = worth_comparing(rows, clues)
        .into_iter()
        .filter_map(named)
        .collect();
    mark_pairs(&mut files);
    grouped(files.iter().map(|file| (file.folders.to_lowercase(), file)))
        .into_iter()
        .flat_map(by_folder)
        .collect()
}
