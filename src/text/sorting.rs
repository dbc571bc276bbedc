//! Sorting that adds little to the site's download.
//!
//! The compiler makes a copy of the standard library's sort for each place that calls it, and each
//! copy is about 2 kB gzipped. These methods all share one copy, which sorts the items' positions.
//! They are a few times slower, so the standard sort is still right for a loop over every cell.

use std::cmp::Ordering;

/// Each of these is stable: equal items keep their order.
pub(crate) trait CompactSort<T> {
    fn compact_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Each item's key is made only once.
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by(T::cmp);
    }
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() < 2 {
            return;
        }
        let order = sorted_positions(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        rearrange(order, &mut |a, b| self.swap(a, b));
    }

    fn compact_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let keys: Vec<K> = self.iter().map(key).collect();
        let order = sorted_positions(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        rearrange(order, &mut |a, b| self.swap(a, b));
    }
}

#[inline(never)]
fn sorted_positions(
    length: usize,
    compare: &mut dyn FnMut(usize, usize) -> Ordering,
) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..length).collect();
    positions.sort_by(|a, b| compare(*a, *b));
    positions
}

/// Swaps items until each place has the item that was at `sources[place]`.
#[inline(never)]
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        // The item from `start` is passed along until it reaches the place that wants it.
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_the_standard_library_sorts_it() {
        for (length, code) in (0..=6).flat_map(|n| (0..4_u32.pow(n)).map(move |code| (n, code))) {
            // Each item has a key from 0 to 3, and its first position, to tell equal keys apart.
            let items: Vec<_> = (0..length).map(|at| (code >> (2 * at) & 3, at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|(key, _)| *key);
            let [mut whole, mut by_key, mut compared] = [(); 3].map(|()| items.clone());
            whole.compact_sort();
            by_key.compact_sort_by_key(|(key, _)| *key);
            compared.compact_sort_by(|a, b| a.0.cmp(&b.0));
            assert_eq!([&whole, &by_key, &compared], [&expected; 3]);
        }
    }
}
