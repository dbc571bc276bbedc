//! The facts of an item that has several files.

use super::Facts;

impl Facts {
    /// Sizes, pages and durations add up, and the day is that of the last file. Any other fact
    /// holds only if all the files agree in it. `None` for no files.
    pub fn together(all: &[&Self]) -> Option<Self> {
        fn shared<T: PartialEq + Clone>(
            all: &[&Facts],
            fact: fn(&Facts) -> &Option<T>,
        ) -> Option<T> {
            fact(all[0])
                .clone()
                .filter(|_| all.iter().all(|facts| fact(facts) == fact(all[0])))
        }
        let first = *all.first()?;
        let pages = all
            .iter()
            .filter(|facts| !facts.is_recording())
            .map(|facts| facts.pages.or(facts.pixels.map(|_| 1)));
        let durations = all
            .iter()
            .filter(|facts| facts.is_recording())
            .map(|facts| facts.milliseconds.map(u128::from));
        let sums = Self {
            bytes: all
                .iter()
                .map(|facts| facts.bytes)
                .fold(0, u64::saturating_add),
            damage: all.iter().find_map(|facts| facts.damage),
            pages: pages
                .map(|pages| pages.map(u128::from))
                .sum::<Option<u128>>()
                .and_then(counted),
            milliseconds: durations.sum::<Option<u128>>().and_then(counted),
            captured: all
                .iter()
                .map(|facts| facts.captured.clone())
                .collect::<Option<Vec<_>>>()
                .into_iter()
                .flatten()
                .max(),
            ..Self::default()
        };
        let colours = |facts: &Self| (facts.bit_depth, facts.channels, facts.is_indexed);
        let has_one_depth = all.iter().all(|facts| colours(facts) == colours(first));
        Some(match shared(all, |facts| &facts.media_type) {
            None => sums,
            media_type => Self {
                media_type,
                pixels: shared(all, |facts| &facts.pixels),
                resolution: shared(all, |facts| &facts.resolution),
                bit_depth: first.bit_depth.filter(|_| has_one_depth),
                channels: first.channels.filter(|_| has_one_depth),
                is_indexed: first.is_indexed && has_one_depth,
                sample_rate: shared(all, |facts| &facts.sample_rate),
                device: shared(all, |facts| &facts.device),
                ..sums
            },
        })
    }
}

fn counted<T: TryFrom<u128>>(sum: u128) -> Option<T> {
    T::try_from(sum).ok().filter(|_| sum > 0)
}
