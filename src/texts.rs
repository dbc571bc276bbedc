//! Many short texts in little memory. Slices of a large sheet lie far apart, and comparing them misses the cache.

use crate::bytes::{caseless_hash, hash, same};

/// Texts laid end to end.
#[derive(Default)]
pub struct Texts {
    text: String,
    ends: Vec<u32>,
}

impl Texts {
    /// Empty, with room for as much as the other holds.
    pub fn like(other: &Self) -> Self {
        Self { text: String::with_capacity(other.text.len()), ends: Vec::with_capacity(other.len()) }
    }

    pub fn push_with(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.text);
        self.ends.push(self.text.len() as u32);
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// Distinct texts, numbered in the order in which they first came.
#[derive(Default)]
pub struct Distinct {
    pub texts: Texts,
    /// An open-addressed table of each text's hash and its number plus one.
    slots: Vec<(u32, u32)>,
}

impl Distinct {
    /// The text's number. A new text gets the next one.
    pub fn number(&mut self, text: &str) -> usize {
        if self.texts.len() * 2 >= self.slots.len() {
            self.grow();
        }
        let (hash, mask) = (caseless_hash(text) as u32, self.slots.len() - 1);
        let mut slot = hash as usize & mask;
        while let (own, number @ 1..) = self.slots[slot] {
            if own == hash && same(self.texts.get(number as usize - 1), text) {
                return number as usize - 1;
            }
            slot = (slot + 1) & mask;
        }
        self.texts.push_with(|out| out.push_str(text));
        self.slots[slot] = (hash, self.texts.len() as u32);
        self.texts.len() - 1
    }

    fn grow(&mut self) {
        let size = (self.slots.len() * 2).max(16);
        for entry in
            std::mem::replace(&mut self.slots, vec![(0, 0); size]).into_iter().filter(|(_, number)| *number > 0)
        {
            let mut slot = entry.0 as usize & (size - 1);
            while self.slots[slot].1 > 0 {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = entry;
        }
    }
}

/// Zeros that are really written. The system only promises those of `vec!`, and a table, whose slots are read before
/// they are filled, then waits twice for each page.
pub fn empty_table<T: Clone + Default>(size: usize) -> Vec<T> {
    std::iter::repeat_n(std::hint::black_box(T::default()), size).collect()
}

/// Texts of which only the hashes are kept, so that finding one takes a single look at memory.
pub struct Hashes {
    /// Open-addressed, and never more than half full.
    slots: Vec<u64>,
}

impl Hashes {
    /// All are hashed before any is put in, so that the waits for memory overlap.
    pub fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut hashes = Vec::new();
        texts.for_each(|text| hashes.push(hash(text)));
        let mut all = Self { slots: empty_table((hashes.len() * 2 + 2).next_power_of_two()) };
        for hash in hashes {
            let slot = all.slot(hash);
            all.slots[slot] = hash;
        }
        all
    }

    /// The slot that has the hash, or else the empty one that it would take.
    #[inline(always)]
    fn slot(&self, hash: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot] != 0 && self.slots[slot] != hash {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    pub fn contains(&self, text: &str) -> bool {
        self.slots[self.slot(hash(text))] != 0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn hashes_hold_what_was_put_in_and_nothing_like_it() {
        let texts: Vec<String> = (0..5000).map(|number| format!("Term {number}").repeat(number % 4)).collect();
        let hashes = super::Hashes::of(texts.iter().map(String::as_str));
        for text in texts.into_iter().filter(|text| !text.is_empty()) {
            let alike = [text.to_lowercase(), format!("{text}a"), text[1..].to_owned()];
            assert!(hashes.contains(&text) && !alike.iter().any(|other| hashes.contains(other)), "{text}");
        }
    }
}
