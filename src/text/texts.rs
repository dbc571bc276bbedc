//! Many short texts in little memory. Slices of a large sheet lie far apart, and comparing them
//! misses the cache.

use hashbrown::HashTable;

use super::{hash, scan};

/// Texts laid end to end.
#[derive(Default)]
pub struct Texts {
    joined: String,
    ends: Vec<u32>,
}

impl Texts {
    /// Empty, with room for as much as the other holds.
    pub fn like(other: &Self) -> Self {
        Self {
            joined: String::with_capacity(other.joined.len()),
            ends: Vec::with_capacity(other.len()),
        }
    }

    pub fn push(&mut self, text: &str) {
        self.push_with(|joined| joined.push_str(text));
    }

    /// Adds whatever `write` appends.
    pub fn push_with(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.joined);
        self.ends.push(self.joined.len() as u32);
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.joined[start as usize..self.ends[index] as usize]
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// Distinct texts, numbered from 0 in the order in which they first came.
#[derive(Default)]
pub struct Distinct {
    texts: Texts,
    numbers: HashTable<u32>,
}

impl Distinct {
    pub fn with_capacity(count: usize) -> Self {
        Self {
            texts: Texts::default(),
            numbers: HashTable::with_capacity(count),
        }
    }

    /// The text's number. A new text gets the next one.
    pub fn number(&mut self, text: &str) -> usize {
        let Self { texts, numbers } = self;
        let hashed = hash(text.as_bytes());
        if let Some(number) = numbers.find(hashed, |number| {
            scan::same(texts.get(*number as usize), text)
        }) {
            return *number as usize;
        }
        let number = texts.len();
        texts.push(text);
        numbers.insert_unique(hashed, number as u32, |number| {
            hash(texts.get(*number as usize).as_bytes())
        });
        number
    }

    pub fn texts(&self) -> &Texts {
        &self.texts
    }
}
