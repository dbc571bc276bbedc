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
        file.seek(SeekFrom::Start(start)).and_then(|_| file.read_exact(&mut buffer)).ok().map(|()| hash(&buffer))
    };
    starts.map(of_stretch).collect()
}

/// The sets of two or more that have the same key.
fn split<K: Ord>(sets: Vec<Vec<usize>>, mut key: impl FnMut(usize) -> Option<K>) -> Vec<Vec<usize>> {
    let mut alike = BTreeMap::<_, Vec<usize>>::new();
    for (set, members) in sets.into_iter().enumerate() {
        members
            .into_iter()
            .for_each(|index| key(index).into_iter().for_each(|key| alike.entry((set, key)).or_default().push(index)));
    }
    alike.into_values().filter(|members| members.len() > 1).collect()
}

/// For each file, another that it is a copy of. Uncompressed scans of one format all have one size, so a file is read
/// whole only if a few samples agree too. `progress` hears the share of each of those two rounds.
pub fn find_copies<F: Read + Seek>(
    sizes: &[u64],
    mut open: impl FnMut(usize) -> io::Result<F>,
    mut progress: impl FnMut(f32),
) -> Vec<Option<usize>> {
    let mut sets = split(vec![(0..sizes.len()).collect()], |index| Some(sizes[index]).filter(|size| *size > 0));
    for is_whole in [false, true] {
        let (total, mut done) = (sets.iter().map(Vec::len).sum::<usize>() as f32, 0.0);
        sets = split(sets, |index| {
            let size = sizes[index];
            progress(done / total);
            done += 1.0;
            match is_whole {
                false => digest(open(index), size, [0, size / 2, size.saturating_sub(SAMPLE)].into_iter(), SAMPLE),
                true => digest(open(index), size, (0..size.div_ceil(CHUNK)).map(|chunk| chunk * CHUNK), CHUNK),
            }
        });
    }
    let mut originals = vec![None; sizes.len()];
    for members in sets {
        members.iter().for_each(|index| originals[*index] = members.iter().copied().find(|other| other != index));
    }
    originals
}
