//! Stable sorting in little code.
//!
//! The standard sorts are compiled afresh for every place that calls them, several kilobytes each time. Here one sort of
//! indexes serves them all.

use std::cmp::Ordering;

pub trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is made once.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &|a, b| compare(&self[a], &self[b]));
        swaps.into_iter().enumerate().for_each(|(place, other)| self.swap(place, other));
    }

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let swaps = swaps(self.len(), &|a, b| keys[a].cmp(&keys[b]));
        swaps.into_iter().enumerate().for_each(|(place, other)| self.swap(place, other));
    }
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|index| compare(index - 1, index).is_le()) {
        return Vec::new();
    }
    let mut wanted: Vec<usize> = (0..length).collect();
    wanted.sort_by(|a, b| compare(*a, *b));
    // Where each item is by now, and which item each place has.
    let (mut places, mut items): (Vec<usize>, Vec<usize>) = (0..length).map(|index| (index, index)).unzip();
    for (place, item) in wanted.iter_mut().enumerate() {
        let from = places[*item];
        items[from] = items[place];
        places[items[from]] = from;
        *item = from;
    }
    wanted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for (length, kinds) in (0..70).flat_map(|length| [2, 7, 1000].map(|kinds| (length, kinds))) {
            let scrambled = |index| (crate::bytes::mix(length, index) % kinds, index);
            let mut expected: Vec<(u64, u64)> = (0..length).map(scrambled).collect();
            let (mut by_key, mut by_comparison) = (expected.clone(), expected.clone());
            expected.sort_by_key(|(key, _)| *key);
            by_key.order_by_key(|(key, _)| *key);
            by_comparison.order_by(|a, b| a.0.cmp(&b.0));
            assert_eq!((&by_key, &by_comparison), (&expected, &expected));
        }
    }
}
