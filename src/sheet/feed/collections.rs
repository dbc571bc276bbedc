//! Works out which of many XML files make up one collection, such as the pages of a harvest or
//! files of one record each.

use foldhash::HashMap;

use super::{
    Harvest,
    envelope::{Envelope, is_other_verb},
    file_order::natural_order,
    paging,
};
use crate::{
    sheet::Zip,
    text::{CompactSort, Error, wording::count},
    value::file_name,
};

pub fn is_xml_name(path: &str) -> bool {
    file_name::extension(path).is_some_and(|extension| extension.eq_ignore_ascii_case("xml"))
}

/// Files that are read as one, or a file by itself.
#[derive(Debug, PartialEq, Eq)]
pub struct Collection {
    pub name: String,
    /// The indexes of its files among the paths, in order.
    pub members: Vec<usize>,
}

/// The part that a file can play in a collection.
enum Piece {
    Page(Box<Envelope>),
    /// A file of one record, with the kind of that record.
    Record(Vec<String>),
    /// The deletion of one record.
    Deletion,
    /// A reply that gives no records, with the address of its repository.
    OtherReply(Option<String>),
    Whole,
}

fn folder(path: &str) -> &str {
    path.rfind(['/', '\\']).map_or("", |slash| &path[..slash])
}

/// Reads a file to see what part it can play. A broken file stays by itself, so that its fault is
/// reported when it is opened.
fn piece(path: &str, bytes: Vec<u8>) -> Piece {
    let mut harvest = Harvest::default();
    let added = harvest.add(path, bytes, None);
    let (Ok(()), [envelope]) = (added, harvest.envelopes()) else {
        return Piece::Whole;
    };
    match harvest.row_count() {
        _ if envelope.is_page() && envelope.repository.is_some() => {
            Piece::Page(Box::new(envelope.clone()))
        }
        0 if is_other_verb(&envelope.verb) => Piece::OtherReply(envelope.repository.clone()),
        0 if envelope.records.len() == 1 && envelope.kind.is_none() => Piece::Deletion,
        1 => Piece::Record(harvest.kinds().to_vec()),
        _ => Piece::Whole,
    }
}

/// The files of one folder, by their places among the paths.
#[derive(Default)]
struct Folder {
    pages: Vec<usize>,
    envelopes: Vec<Envelope>,
    records: Vec<(Vec<String>, Vec<usize>)>,
    deletions: Vec<usize>,
    other_replies: Vec<(Option<String>, usize)>,
    wholes: Vec<usize>,
}

impl Folder {
    fn add(&mut self, index: usize, piece: Piece) {
        match piece {
            Piece::Page(envelope) => {
                self.pages.push(index);
                self.envelopes.push(*envelope);
            }
            Piece::Record(kinds) => {
                match self.records.iter_mut().find(|(known, _)| *known == kinds) {
                    Some((_, members)) => members.push(index),
                    None => self.records.push((kinds, vec![index])),
                }
            }
            Piece::Deletion => self.deletions.push(index),
            Piece::OtherReply(repository) => self.other_replies.push((repository, index)),
            Piece::Whole => self.wholes.push(index),
        }
    }

    /// The folder's harvests, each with the envelope of its first page. A harvest of what has
    /// changed since an earlier one is joined to that one.
    fn harvests(&self) -> Vec<(&Envelope, Vec<usize>)> {
        let mut harvests = Vec::<(&Envelope, Vec<usize>)>::new();
        for pages in paging::harvests(&self.envelopes) {
            let (first, members) = (
                &self.envelopes[pages[0].index],
                pages.iter().map(|page| self.pages[page.index]),
            );
            let is_of_same_list = |other: &Envelope| {
                let (own, others) = (&first.request, &other.request);
                own.is_known()
                    && (&first.repository, &own.set, &own.format)
                        == (&other.repository, &others.set, &others.format)
            };
            match harvests
                .iter_mut()
                .find(|(other, _)| is_of_same_list(other))
            {
                Some((_, earlier)) => earlier.extend(members),
                None => harvests.push((first, members.collect())),
            }
        }
        harvests
    }

    fn groups(&self) -> Vec<Vec<usize>> {
        let (mut harvests, mut alone) = (self.harvests(), self.wholes.clone());
        for (repository, index) in &self.other_replies {
            match harvests
                .iter_mut()
                .find(|(first, _)| first.repository == *repository)
            {
                Some((_, members)) => members.push(*index),
                None => alone.push(*index),
            }
        }
        let records = self.records.iter().map(|(_, members)| members.clone());
        let mut groups: Vec<Vec<usize>> = records
            .chain(harvests.into_iter().map(|(_, members)| members))
            .collect();
        match groups.first_mut() {
            Some(members) => members.extend(&self.deletions),
            None => alone.extend(&self.deletions),
        }
        groups.extend(alone.into_iter().map(|index| vec![index]));
        groups
    }
}

/// Sorts the files into collections, so that every path is in exactly one. `bytes_of` is called at
/// most once for each XML file.
pub fn collections(
    paths: &[String],
    mut bytes_of: impl FnMut(usize) -> Option<Vec<u8>>,
) -> Vec<Collection> {
    let mut order: Vec<usize> = (0..paths.len()).collect();
    order.compact_sort_by_key(|index| natural_order(&paths[*index]));
    let mut per_folder = HashMap::<&str, usize>::default();
    let is_main =
        |path: &&String| is_xml_name(path) && !file_name::base_name(path).starts_with("metadata_");
    paths
        .iter()
        .filter(is_main)
        .for_each(|path| *per_folder.entry(folder(path)).or_default() += 1);
    let has_several = paths
        .iter()
        .filter(|path| is_xml_name(path))
        .nth(1)
        .is_some();
    let mut folders = HashMap::<&str, Folder>::default();
    for index in order {
        let path = &paths[index];
        let bytes = (has_several && is_xml_name(path))
            .then(|| bytes_of(index))
            .flatten();
        let piece = bytes.map_or(Piece::Whole, |bytes| piece(path, bytes));
        // Repositories export each item into a folder of its own.
        let has_own_folder =
            matches!(piece, Piece::Record(_)) && per_folder.get(folder(path)) == Some(&1);
        folders
            .entry(if has_own_folder {
                folder(folder(path))
            } else {
                folder(path)
            })
            .or_default()
            .add(index, piece);
    }
    let name = |members: &[usize]| match members {
        [first, _, ..] => format!(
            "{} and {}",
            paths[*first],
            count(members.len() - 1, "more file")
        ),
        _ => paths[members[0]].clone(),
    };
    let mut collections: Vec<Collection> = folders
        .values()
        .flat_map(Folder::groups)
        .map(|members| Collection {
            name: name(&members),
            members,
        })
        .collect();
    collections.compact_sort_by_key(|collection| collection.members[0]);
    collections
}

/// Packs a collection into one ZIP file, which can be opened and saved like any other file. A
/// single file is returned as it is.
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
        paths[*index]
            .strip_prefix(shared)
            .is_some_and(|rest| shared.is_empty() || rest.starts_with(['/', '\\']))
    }) {
        shared = folder(shared);
    }
    let mut zip = Zip::default();
    for index in &collection.members {
        zip.add(
            paths[*index][shared.len()..].trim_start_matches(['/', '\\']),
            &bytes_of(*index)?,
        )?;
    }
    zip.finish()
}
