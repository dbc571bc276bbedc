//! Offers that rest on the names of files and of their folders.

use std::collections::BTreeSet;

use super::{Basis, Offer, offers::grouped};
use crate::{
    columns::Records,
    media::{own_folders, own_stem},
    sheet::RowId,
    text::{WordList, sort_key, word_list, words},
    value::{
        file_name::{base_name, extension},
        page_mark::{PageMark, is_page_title, without_bare_number},
    },
};

static CONTAINERS: WordList = word_list!("items", "containers");

/// A row that names one file.
struct Named<'a> {
    row: RowId,
    title: &'a str,
    folders: String,
    stem: &'a str,
    mark: Option<PageMark<'a>>,
    is_pdf: bool,
}

fn key(name: &str) -> String {
    words(name).collect::<Vec<_>>().join(" ").to_lowercase()
}

impl<'a> Named<'a> {
    fn of(records: Records<'a>, row: RowId) -> Option<Self> {
        let record = records.get(row);
        let mut names = record.file_names();
        let ((_, name), None) = (names.next()?, names.next()) else { return None };
        let (stem, is_pdf) = (own_stem(name), extension(name).is_some_and(|it| it.eq_ignore_ascii_case("pdf")));
        let folders = own_folders(&record.path_of(name));
        Some(Self { row, title: records.title(row), folders, stem, mark: PageMark::of(stem), is_pdf })
    }

    /// What its name says that it is a part of.
    fn base(&self) -> &'a str {
        self.mark.map_or(self.stem, |mark| mark.base)
    }

    /// The same without any number: `img` for `IMG_0042`.
    fn family(&self) -> String {
        let base = without_bare_number(self.base()).unwrap_or(self.base());
        base.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect()
    }
}

/// `photo.jpg` is the front of `photo_back.jpg`, and a PDF of a whole letter comes after the letter's pages. Pages that
/// have only a number stand where `p1` would.
fn offer(basis: Basis, name: &str, mut files: Vec<&Named<'_>>, is_likely: bool) -> Offer {
    let numbered = PageMark::of("p0").map(|mark| mark.order());
    files.sort_by_cached_key(|file| {
        let order = file.mark.map(|mark| mark.order()).or(numbered);
        (file.is_pdf && file.mark.is_none(), order, sort_key(file.stem))
    });
    Offer { basis, name: name.to_owned(), item: None, pages: files.iter().map(|file| file.row).collect(), is_likely }
}

/// Rows with titles of their own are likely to be meant as items. Their files are often numbered, so that says nothing.
fn by_names(files: &[&Named<'_>]) -> Vec<Offer> {
    let (mut offers, mut undescribed) = (Vec::new(), Vec::new());
    for group in grouped(files.iter().map(|file| (key(file.base()), *file))) {
        let is_undescribed = group.iter().all(|file| file.title.is_empty());
        let is_marked = group.iter().any(|file| file.mark.is_some());
        let has_repeats = BTreeSet::from_iter(group.iter().map(|file| key(file.stem))).len() < group.len();
        if group.len() > 1 && (is_undescribed || is_marked && !has_repeats) {
            let is_likely = group[1..].iter().all(|file| is_page_title(file.title) || file.title == group[0].title);
            offers.push(offer(Basis::FileNames, group[0].base(), group, is_likely));
        } else if is_undescribed {
            undescribed.extend(group);
        }
    }
    let numbered = undescribed.into_iter().filter_map(|file| Some((without_bare_number(file.stem)?, file)));
    for group in grouped(numbered.map(|(base, file)| (key(base), (base, file)))).into_iter().filter(|it| it.len() > 1) {
        let name = group[0].0.trim_end_matches(|c: char| !c.is_alphanumeric());
        offers.push(offer(Basis::Numbers, name, group.into_iter().map(|(_, file)| file).collect(), false));
    }
    offers
}

/// A subfolder is one item, unless its name is that of a box, or its files' names tell of several items.
fn by_folder(files: Vec<&Named<'_>>) -> Vec<Offer> {
    let name = base_name(&files[0].folders);
    let is_container =
        name.is_empty() || words(name).any(|word| CONTAINERS.has_in_any_case(word.trim_end_matches(char::is_numeric)));
    let bases: BTreeSet<String> = files.iter().map(|file| key(file.base())).filter(|base| !base.is_empty()).collect();
    let has_several = bases.len() > 1 && files.iter().any(|file| file.mark.is_some_and(|mark| !mark.base.is_empty()));
    if is_container || has_several || files.len() == 1 || files.iter().any(|file| !file.title.is_empty()) {
        let mut offers = by_names(&files);
        offers.iter_mut().filter(|offer| offer.name.is_empty()).for_each(|offer| offer.name = name.to_owned());
        return offers;
    }
    let families: BTreeSet<String> = files.iter().map(|file| file.family()).filter(|it| !it.is_empty()).collect();
    vec![offer(Basis::Folder, name, files.clone(), families.len() <= 1)]
}

pub(super) fn offers(records: Records<'_>, rows: &[RowId]) -> Vec<Offer> {
    let may_be_page = |row: &RowId| {
        let is_marked = |(_, name)| records.title(*row).is_empty() || PageMark::of(own_stem(name)).is_some();
        records.get(*row).file_names().next().is_some_and(is_marked)
    };
    if !rows.iter().any(may_be_page) {
        return Vec::new();
    }
    let files: Vec<Named<'_>> = rows.iter().filter_map(|row| Named::of(records, *row)).collect();
    grouped(files.iter().map(|file| (file.folders.to_lowercase(), file))).into_iter().flat_map(by_folder).collect()
}
