//! The files of a folder, found by the names that a sheet gives them.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::Facts;
use crate::{
    text::{WordList, word_list},
    value::file_name,
};

static NOT_ITEMS: WordList = word_list!("media", "not_items");

/// Whether the file can be an item, rather than something that a program has left in the folder.
pub fn is_media_name(path: &str) -> bool {
    !file_name::is_hidden(path) && !NOT_ITEMS.has_in_any_case(file_name::extension(path).unwrap_or_default())
}

/// Whether the name is that of a picture, a recording or a PDF. The start screen asks this, so it needs no table.
pub fn is_scan_name(path: &str) -> bool {
    const EXTENSIONS: &str =
        "jpg jpeg tif tiff png jp2 gif bmp webp pdf wav mp3 m4a flac aif aiff ogg mp4 mov m4v avi mkv mpg";
    let extension = file_name::extension(path).unwrap_or_default();
    !file_name::is_hidden(path) && EXTENSIONS.split(' ').any(|known| known.eq_ignore_ascii_case(extension))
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

#[derive(Debug, Default)]
pub struct Folder {
    pub files: Vec<File>,
    by_name: HashMap<String, Vec<usize>>,
    by_likeness: HashMap<String, Vec<usize>>,
}

/// macOS stores accents apart from their letters.
fn composed(path: &str) -> String {
    path.replace('\\', "/").nfc().collect()
}

/// The name without its case, its extension and its leading zeros.
fn likeness(path: &str) -> String {
    let name = composed(file_name::base_name(path)).to_lowercase();
    let stem = if file_name::extension(&name).is_some() { file_name::stem(&name) } else { &name };
    let mut likeness = String::new();
    for (at, c) in stem.char_indices() {
        let leads = c == '0'
            && !likeness.ends_with(|c: char| c.is_ascii_digit())
            && stem[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        likeness.extend((!leads).then_some(c));
    }
    likeness
}

impl Folder {
    pub fn new(files: Vec<File>) -> Self {
        let mut folder = Self::default();
        for (index, file) in files.iter().enumerate() {
            folder.by_name.entry(composed(file.name())).or_default().push(index);
            folder.by_likeness.entry(likeness(&file.path)).or_default().push(index);
        }
        Self { files, ..folder }
    }

    /// The files of this name. Any folders before it choose among them.
    pub fn named(&self, name: &str) -> Vec<&File> {
        let name = composed(name);
        let namesakes =
            || self.by_name.get(file_name::base_name(&name)).into_iter().flatten().map(|index| &self.files[*index]);
        let shared_steps =
            |file: &File| composed(&file.path).rsplit('/').zip(name.rsplit('/')).take_while(|(a, b)| a == b).count();
        let most = namesakes().map(shared_steps).max();
        namesakes().filter(|file| Some(shared_steps(file)) == most).collect()
    }

    /// The file, unless several folders have one of that name.
    pub fn only(&self, name: &str) -> Option<&File> {
        let [file] = self.named(name)[..] else { return None };
        Some(file)
    }

    /// Those whose names differ only in case, extension or leading zeros, the nearest first.
    pub fn near(&self, name: &str) -> Vec<&File> {
        let mut near: Vec<&File> =
            self.by_likeness.get(&likeness(name)).into_iter().flatten().map(|index| &self.files[*index]).collect();
        let extension = |name: &str| file_name::extension(name).map(str::to_ascii_lowercase);
        let stem = |name: &str| file_name::stem(file_name::base_name(name)).to_lowercase();
        near.sort_by_key(|file| (stem(&file.path) != stem(name), extension(&file.path) != extension(name)));
        near
    }
}
