//! Files with the same content.

use std::{
    collections::BTreeMap,
    io::{self, Read, Seek, SeekFrom},
};

use crate::text::hash;

const SAMPLE: u64 = 4 << 10;
const CHUNK: u64 = 4 << 20;

/// Of the stretches of this length that start at these places. `None` if the file cannot be read.
fn digest(
    file: io::Result<impl Read + Seek>,
    size: u64,
    starts: impl Iterator<Item = u64>,
    length: u64,
) -> Option<Vec<u64>> {
    let (mut file, mut buffer) = (file.ok()?, Vec::new());
    let of_stretch = |start: u64| {
        buffer.resize(length.min(size - start) as usize, 0);
        file.seek(SeekFrom::Start(start))
            .and_then(|_| file.read_exact(&mut buffer))
            .ok()
            .map(|()| hash(&buffer))
    };
    starts.map(of_stretch).collect()
}

/// The sets of two or more that have the same key.
fn split<K: Ord>(
    sets: Vec<Vec<usize>>,
    mut key: impl FnMut(usize) -> Option<K>,
) -> Vec<Vec<usize>> {
    let mut alike = BTreeMap::<_, Vec<usize>>::new();
    for (set, members) in sets.into_iter().enumerate() {
        members.into_iter().for_each(|index| {
            key(index)
                .into_iter()
                .for_each(|key| alike.entry((set, key)).or_default().push(index))
        });
    }
    alike
        .into_values()
        .filter(|members| members.len() > 1)
        .collect()
}

/// The sets of files that may be copies. Uncompressed scans of one format all have one size, so a
/// few samples must agree too. `progress` hears the share that is done.
pub fn likely_copies<F: Read + Seek>(
    sizes: &[u64],
    mut open: impl FnMut(usize) -> io::Result<F>,
    mut progress: impl FnMut(f32),
) -> Vec<Vec<usize>> {
    let sets = split(vec![(0..sizes.len()).collect()], |index| {
        Some(sizes[index]).filter(|size| *size > 0)
    });
    let (total, mut done) = (sets.iter().map(Vec::len).sum::<usize>() as f32, 0.0);
    split(sets, |index| {
        let size = sizes[index];
        progress(done / total);
        done += 1.0;
        digest(
            open(index),
            size,
            [0, size / 2, size.saturating_sub(SAMPLE)].into_iter(),
            SAMPLE,
        )
    })
}

/// For each of so many files, another that it is a copy of. `content` gives a digest of all of a
/// likely copy.
pub fn confirm_copies<K: Ord>(
    files: usize,
    likely: Vec<Vec<usize>>,
    content: impl FnMut(usize) -> Option<K>,
) -> Vec<Option<usize>> {
    let mut originals = vec![None; files];
    for members in split(likely, content) {
        members.iter().for_each(|index| {
            originals[*index] = members.iter().copied().find(|other| other != index)
        });
    }
    originals
}

/// Both steps at once.
pub fn find_copies<F: Read + Seek>(
    sizes: &[u64],
    mut open: impl FnMut(usize) -> io::Result<F>,
) -> Vec<Option<usize>> {
    let likely = likely_copies(sizes, &mut open, |_| {});
    confirm_copies(sizes.len(), likely, |index| {
        let size = sizes[index];
        digest(
            open(index),
            size,
            (0..size.div_ceil(CHUNK)).map(|chunk| chunk * CHUNK),
            CHUNK,
        )
    })
}
