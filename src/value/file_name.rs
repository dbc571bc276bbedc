//! Names and paths of files.

use super::media_type;
use crate::{
    text::{WordList, scan, word_list},
    vocabulary::media_types,
};

static THUMBNAILS: WordList = word_list!("shapes", "thumbnails");
static STOCK_NAMES: WordList = word_list!("shapes", "stock_file_names");

/// The extensions of CONTENTdm's files that only point to others, such as a compound object's list
/// of its pages.
pub const POINTERS: [&str; 3] = ["cpd", "pdfpage", "url"];

/// Whether the name is a web address.
pub fn is_address(name: &str) -> bool {
    scan::find(name.as_bytes(), [b':']).is_some_and(|colon| name[colon..].starts_with("://"))
}

/// The name without its folders.
pub fn base_name(path: &str) -> &str {
    path.bytes()
        .rposition(|byte| matches!(byte, b'/' | b'\\'))
        .map_or(path, |slash| &path[slash + 1..])
}

/// The name of the file that a web address leads to, as it would be saved.
pub fn name_at(address: &str) -> String {
    base_name(address.split(['?', '#']).next().unwrap_or(address)).replace("%20", " ")
}

/// The name without what follows its last full stop.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// What follows the last full stop, if that can be an extension: `1998.01` has none.
pub fn extension(name: &str) -> Option<&str> {
    const LONGEST: usize = 8;
    let length = name
        .bytes()
        .rev()
        .take(LONGEST + 1)
        .position(|byte| byte == b'.')?;
    let extension = &name[name.len() - length..];
    let is_word = extension.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let has_letter = extension.bytes().any(|byte| byte.is_ascii_alphabetic());
    (name.len() > length + 1 && is_word && has_letter).then_some(extension)
}

/// Whether the name or address is that of a scan, a recording or a document. A web page has an
/// extension too.
pub fn is_of_media(text: &str) -> bool {
    let path = &text[..scan::find(text.as_bytes(), *b"?#").unwrap_or(text.len())];
    let Some(extension) = extension(path)
        .and_then(|_| extension(base_name(path)))
        .or_else(|| extension(text))
    else {
        return false;
    };
    media_types::by_extension(extension).is_some_and(|format| {
        ["image/", "audio/", "video/"]
            .iter()
            .any(|top| format.name.starts_with(top))
            || media_type::parse(extension).is_some() && format.name != "text/html"
    })
}

pub fn is_picture(name: &str) -> bool {
    extension(name)
        .and_then(media_types::by_extension)
        .is_some_and(|format| format.name.starts_with("image/"))
}

/// Whether its folder or the end of its name says that the file is a small copy.
pub fn is_thumbnail(path: &str) -> bool {
    let (folders, name) = path.split_at(path.len() - base_name(path).len());
    let ending = stem(name)
        .rsplit_once(['_', '-', '.'])
        .map(|(_, ending)| ending);
    let is_small_folder = |folder: &str| folder.len() > 2 && THUMBNAILS.has_in_any_case(folder);
    // `TN` and `TH` in capitals are as likely a state or someone's initials.
    ending.is_some_and(|ending| THUMBNAILS.has(ending) || is_small_folder(ending))
        || folders.split_terminator(['/', '\\']).any(is_small_folder)
}

/// Whether a server gives this name to any file, so that only the rest of its address tells which
/// is meant.
pub fn is_stock_name(name: &str) -> bool {
    STOCK_NAMES.has_in_any_case(stem(name))
}

/// How many files the text names, with only commas or spaces between them.
pub fn count_listed(text: &str) -> usize {
    let pieces = || {
        text.split([',', ' '])
            .filter(|piece| is_of_media(piece))
            .count()
    };
    // An IIIF address has commas of its own.
    if scan::find(text.as_bytes(), [b' ']).is_none() && (!text.contains(',') || is_address(text)) {
        1
    } else {
        pieces()
    }
}

/// The files in one value. Commas or spaces part them only if every piece is a file's name.
pub fn each_listed(text: &str) -> Vec<&str> {
    let separator = if text.contains(',') { ',' } else { ' ' };
    let pieces = || {
        text.split(separator)
            .map(str::trim)
            .filter(|piece| !["", "and", "&"].contains(piece))
    };
    if count_listed(text) > 1 && pieces().all(is_of_media) {
        pieces().collect()
    } else {
        vec![text]
    }
}

/// Whether it only points to other files. Nobody has such a file to upload.
pub fn is_pointer(name: &str) -> bool {
    extension(name.trim()).is_some_and(|found| {
        POINTERS
            .iter()
            .any(|pointer| pointer.eq_ignore_ascii_case(found))
    })
}

/// Whether the system or a program keeps the file for itself.
pub fn is_hidden(path: &str) -> bool {
    path.split(['/', '\\'])
        .any(|step| step.starts_with(['.', '~']) && step.len() > 2 || step == "__MACOSX")
}

/// The name without a label before it, as in `original filename: a.jpg`. A drive's letter is no
/// label.
pub fn without_label(text: &str) -> &str {
    text.split_once(": ")
        .filter(|(label, name)| !label.contains(char::is_numeric) && extension(name).is_some())
        .map_or(text, |(_, name)| name.trim())
}

/// `IMG_0042`, `P1010023` or `mill_07`: what cameras, scanners and people call a file.
pub fn looks_like_stem(name: &str) -> bool {
    static PREFIXES: WordList = word_list!("values", "camera_prefixes");
    let name = name.strip_prefix("Copy of ").unwrap_or(name);
    let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = name.len() - prefix.len();
    digits >= 3 && PREFIXES.has_in_any_case(prefix.trim_end_matches(['_', '-']))
        || digits >= 7 && prefix == "P"
        || scan::find(name.as_bytes(), [b' ']).is_none()
            && name.contains('_')
            && !name.ends_with('_')
            && name.contains(|c: char| c.is_ascii_digit())
}
