//! Which of many XML files are one collection: the pages of a harvest, or files of one record each.

use super::Harvest;
use crate::{
    sheet::Zip,
    text::{Error, wording::count},
    value::file_name,
};

pub fn is_xml_name(path: &str) -> bool {
    file_name::extension(path).is_some_and(|extension| extension.eq_ignore_ascii_case("xml"))
}

/// Files that are read as one, or a file by itself.
#[derive(Debug, PartialEq, Eq)]
pub struct Collection {
    pub name: String,
    /// Their places among the paths, in order.
    pub members: Vec<usize>,
}

#[derive(Clone, PartialEq)]
enum Piece {
    Page {
        repository: String,
        request: String,
    },
    /// By its kind.
    Record(Vec<String>),
}

fn folder(path: &str) -> &str {
    path.rfind(['/', '\\']).map_or("", |slash| &path[..slash])
}

/// What the file is a piece of, and whether it resumes a harvest. A broken file stands alone, where its fault is named.
fn piece(bytes: Vec<u8>) -> Option<(Piece, bool)> {
    let mut harvest = Harvest::default();
    harvest.add("", bytes, None).ok()?;
    let envelope = &harvest.envelope;
    if envelope.is_list && envelope.repository.is_some() {
        let page = Piece::Page { repository: envelope.repository.clone()?, request: envelope.request.clone() };
        return Some((page, envelope.resumes.is_some()));
    }
    (harvest.records() == 1).then(|| (Piece::Record(harvest.kinds().to_vec()), false))
}

/// `page2` comes before `page10`.
pub(in crate::sheet) fn in_order(path: &str) -> Vec<(usize, &[u8])> {
    let runs = path.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run)).collect()
}

struct Group<'a> {
    folder: &'a str,
    piece: Option<Piece>,
    members: Vec<usize>,
}

/// Every path is in one collection. `bytes_of` is asked for each XML file once.
pub fn collections(paths: &[String], mut bytes_of: impl FnMut(usize) -> Option<Vec<u8>>) -> Vec<Collection> {
    let mut order: Vec<usize> = (0..paths.len()).collect();
    order.sort_by_cached_key(|index| in_order(&paths[*index]));
    let mut per_folder = foldhash::HashMap::<&str, usize>::default();
    let is_main = |path: &&String| is_xml_name(path) && !file_name::base_name(path).starts_with("metadata_");
    paths.iter().filter(is_main).for_each(|path| *per_folder.entry(folder(path)).or_default() += 1);
    let (mut groups, has_several) =
        (Vec::<Group<'_>>::new(), paths.iter().filter(|path| is_xml_name(path)).nth(1).is_some());
    for index in order {
        let path = &paths[index];
        let found = (has_several && is_xml_name(path)).then(|| piece(bytes_of(index)?)).flatten();
        let (piece, resumes) = found.map_or((None, false), |(piece, resumes)| (Some(piece), resumes));
        // Repositories export each item into a folder of its own.
        let has_own_folder = matches!(piece, Some(Piece::Record(_))) && per_folder.get(folder(path)) == Some(&1);
        let folder = if has_own_folder { folder(folder(path)) } else { folder(path) };
        let belongs = |group: &&mut Group<'_>| match (&group.piece, &piece) {
            // A later page names its token, and not its set.
            (Some(Piece::Page { repository: first, .. }), Some(Piece::Page { repository, .. })) if resumes => {
                first == repository
            }
            (first, piece) => piece.is_some() && first == piece,
        };
        match groups.iter_mut().rev().filter(|group| group.folder == folder).find(belongs) {
            Some(group) => group.members.push(index),
            None => groups.push(Group { folder, piece, members: vec![index] }),
        }
    }
    let name = |group: &Group<'_>| match group.members[..] {
        [first, _, ..] => format!("{} and {}", paths[first], count(group.members.len() - 1, "more file")),
        _ => paths[group.members[0]].clone(),
    };
    let mut collections: Vec<Collection> =
        groups.into_iter().map(|group| Collection { name: name(&group), members: group.members }).collect();
    collections.sort_by_key(|collection| collection.members[0]);
    collections
}

/// A collection as one file, which can be opened and kept like any other.
pub fn bundle(
    collection: &Collection,
    paths: &[String],
    mut bytes_of: impl FnMut(usize) -> Result<Vec<u8>, Error>,
) -> Result<Vec<u8>, Error> {
    if let [only] = collection.members[..] {
        return bytes_of(only);
    }
    let mut shared = folder(&paths[collection.members[0]]);
    while !collection.members.iter().all(|index| {
        paths[*index].strip_prefix(shared).is_some_and(|rest| shared.is_empty() || rest.starts_with(['/', '\\']))
    }) {
        shared = folder(shared);
    }
    let mut zip = Zip::default();
    for index in &collection.members {
        zip.add(paths[*index][shared.len()..].trim_start_matches(['/', '\\']), &bytes_of(*index)?)?;
    }
    zip.finish()
}
