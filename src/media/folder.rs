//! The files of a folder, found by the names that a sheet gives them.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Facts, versions};
use crate::{
    text::{CompactSort, WordList, composed, sort_key, word_list},
    value::file_name,
};

static NOT_ITEMS: WordList = word_list!("media", "not_items");

/// Whether the file can be an item, rather than something that a program has left in the folder.
pub fn is_media_name(path: &str) -> bool {
    !file_name::is_hidden(path)
        && !NOT_ITEMS.has_in_any_case(file_name::extension(path).unwrap_or_default())
}

/// Whether the name is that of a picture, a recording or a PDF. The start screen asks this, so it
/// needs no table.
pub fn is_scan_name(path: &str) -> bool {
    const EXTENSIONS: &str = "jpg jpeg tif tiff png jp2 jpx jpf j2k gif bmp webp heic heif avif pdf wav mp3 m4a aac flac aif \
                              aiff ogg oga opus wma mp4 mov m4v avi mkv webm wmv ogv mpg mpeg";
    let extension = file_name::extension(path).unwrap_or_default();
    !file_name::is_hidden(path)
        && EXTENSIONS
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(extension))
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    /// With slashes.
    pub path: String,
    pub facts: Facts,
    /// The place of another file with the same content.
    pub copy_of: Option<usize>,
}

impl File {
    pub fn name(&self) -> &str {
        file_name::base_name(&self.path)
    }
}

/// What a name leads to.
#[derive(Clone, Copy)]
pub enum Found<'a> {
    Nothing,
    /// Of a page's copies that all have this name, it is the access copy.
    One(&'a File),
    /// So many different pages, each in its own folder.
    Several(usize),
}

/// The files whose paths end alike.
#[derive(Debug)]
struct Namesakes {
    first: usize,
    /// The one whose whole path it is.
    topmost: Option<usize>,
    last_page: usize,
    pages: usize,
}

#[derive(Debug, Default)]
pub struct Folder {
    pub files: Vec<File>,
    /// What every path starts with, and is no part of what the folder holds.
    top: String,
    /// The places of each page's copies, the one to upload first. The pages are in the order of
    /// their names.
    pages: Vec<Vec<usize>>,
    /// By a file's path.
    page_of: HashMap<String, usize>,
    /// By every ending of a path that is made of whole steps.
    by_ending: HashMap<String, Namesakes>,
    /// One file for each name.
    by_likeness: HashMap<String, Vec<usize>>,
}

/// macOS stores accents apart from their letters.
fn plain_path(path: &str) -> String {
    composed(&path.replace('\\', "/"))
}

/// The name without its case, its extension and its leading zeros.
fn likeness(path: &str) -> String {
    let name = plain_path(file_name::base_name(path)).to_lowercase();
    let stem = if file_name::extension(&name).is_some() {
        file_name::stem(&name)
    } else {
        &name
    };
    let mut likeness = String::new();
    for (at, c) in stem.char_indices() {
        let leads = c == '0'
            && !likeness.ends_with(|c: char| c.is_ascii_digit())
            && stem[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        likeness.extend((!leads).then_some(c));
    }
    likeness
}

/// `a/b.jpg`, then `b.jpg`.
fn endings(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| Some(path.split_once('/')?.1))
}

fn has_pages(file: &File) -> bool {
    file.facts.pages.is_some_and(|pages| pages > 1)
}

/// Joins `masters/b_m.tif` and `access/b_a.jpg`, which have no copy by their whole names. Two files
/// of one folder stay apart.
fn join_by_initials(files: &[File], by_key: &mut HashMap<String, Vec<usize>>) {
    let folder_of = |file: &'_ File| file.path[..file.path.len() - file.name().len()].to_owned();
    for (index, file) in files.iter().enumerate() {
        let Some(stem) = versions::without_copy_initial(versions::own_stem(&file.path), &file.path)
        else {
            continue;
        };
        let (whole, short) = (
            versions::page_key(&file.path, has_pages(file)),
            versions::key_with(stem, &file.path, has_pages(file)),
        );
        let is_beside = |others: &Vec<usize>| {
            others
                .iter()
                .any(|other| folder_of(&files[*other]) == folder_of(file))
        };
        if by_key.get(&whole).is_some_and(|copies| *copies == [index])
            && !by_key.get(&short).is_some_and(is_beside)
        {
            by_key.remove(&whole);
            by_key.entry(short).or_default().push(index);
        }
    }
}

fn pages_of(files: &[File]) -> Vec<Vec<usize>> {
    let mut by_key: HashMap<String, Vec<usize>> = HashMap::default();
    for (index, file) in files.iter().enumerate() {
        by_key
            .entry(versions::page_key(&file.path, has_pages(file)))
            .or_default()
            .push(index);
    }
    join_by_initials(files, &mut by_key);
    let mut pages: Vec<(String, Vec<usize>)> = by_key.into_iter().collect();
    pages.compact_sort_by_key(|(key, _)| (sort_key(key.trim_start_matches('/')), key.clone()));
    let best_first = |(_, mut copies): (String, Vec<usize>)| {
        copies.compact_sort_by_key(|index| versions::preference(&files[*index]));
        copies
    };
    pages.into_iter().map(best_first).collect()
}

impl Folder {
    /// The paths start within the folder.
    pub fn new(files: Vec<File>) -> Self {
        Self::called("", files)
    }

    /// A browser starts every path with the name of the folder that the user gave, unless they gave
    /// several.
    pub fn from_browser(files: Vec<File>) -> Self {
        let top = files
            .first()
            .and_then(|file| file.path.split_inclusive('/').next())
            .unwrap_or_default();
        let is_shared = top.ends_with('/') && files.iter().all(|file| file.path.starts_with(top));
        let top = if is_shared {
            top.to_owned()
        } else {
            String::new()
        };
        Self::called(&top, files)
    }

    fn called(top: &str, files: Vec<File>) -> Self {
        let files: Vec<File> = files
            .into_iter()
            .map(|it| File {
                facts: it.facts.without_own_name(&it.path),
                ..it
            })
            .collect();
        let (mut folder, pages) = (
            Self {
                top: top.to_owned(),
                ..Self::default()
            },
            pages_of(&files),
        );
        for (page, copies) in pages.iter().enumerate() {
            copies
                .iter()
                .for_each(|index| folder.add(&files[*index], *index, page));
        }
        Self {
            files,
            pages,
            ..folder
        }
    }

    /// The file's path without the name of the folder itself.
    pub fn path_within<'f>(&self, file: &'f File) -> &'f str {
        &file.path[self.top.len()..]
    }

    fn add(&mut self, file: &File, index: usize, page: usize) {
        let path = plain_path(self.path_within(file));
        self.page_of.insert(file.path.clone(), page);
        if !self.by_ending.contains_key(file_name::base_name(&path)) {
            self.by_likeness
                .entry(likeness(&path))
                .or_default()
                .push(index);
        }
        for ending in endings(&path) {
            let only = Namesakes {
                first: index,
                topmost: None,
                last_page: page,
                pages: 1,
            };
            let namesakes = self.by_ending.entry(ending.to_owned()).or_insert(only);
            namesakes.pages +=
                usize::from(std::mem::replace(&mut namesakes.last_page, page) != page);
            namesakes.topmost = namesakes.topmost.or((ending == path).then_some(index));
        }
    }

    /// Any folders before the name choose among the files that have it.
    pub fn find(&self, name: &str) -> Found<'_> {
        match endings(&plain_path(name)).find_map(|ending| self.by_ending.get(ending)) {
            None => Found::Nothing,
            Some(
                Namesakes {
                    first: index,
                    pages: 1,
                    ..
                }
                | Namesakes {
                    topmost: Some(index),
                    ..
                },
            ) => Found::One(&self.files[*index]),
            Some(namesakes) => Found::Several(namesakes.pages),
        }
    }

    /// The file, unless several folders have different ones of that name.
    pub fn only(&self, name: &str) -> Option<&File> {
        if let Found::One(file) = self.find(name) {
            Some(file)
        } else {
            None
        }
    }

    /// One file for each page: the copy to upload. Numbers in their names are in the order of
    /// numbers.
    pub fn pages(&self) -> impl Iterator<Item = &File> {
        self.pages.iter().map(|copies| &self.files[copies[0]])
    }

    /// All copies of the file's page, itself among them.
    pub fn versions(&self, file: &File) -> impl Iterator<Item = &File> + use<'_> {
        let copies = self
            .page_of
            .get(&file.path)
            .map_or(&[][..], |page| &self.pages[*page]);
        copies.iter().map(|index| &self.files[*index])
    }

    /// The best copy of the file's page, if that is another file.
    pub fn master(&self, file: &File) -> Option<&File> {
        versions::master(self.versions(file)).filter(|master| master.path != file.path)
    }

    /// Those whose names differ only in case, extension or leading zeros, the nearest first.
    pub fn near(&self, name: &str) -> Vec<&File> {
        let mut near: Vec<&File> = self
            .by_likeness
            .get(&likeness(name))
            .into_iter()
            .flatten()
            .map(|index| &self.files[*index])
            .collect();
        let extension = |name: &str| file_name::extension(name).map(str::to_ascii_lowercase);
        let stem = |name: &str| file_name::stem(file_name::base_name(name)).to_lowercase();
        near.compact_sort_by_key(|file| {
            (
                stem(&file.path) != stem(name),
                extension(&file.path) != extension(name),
            )
        });
        near
    }
}
