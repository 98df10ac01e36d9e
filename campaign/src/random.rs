//! Seeded choices, by SplitMix64 (Steele, Lea and Flood, 2014). A seed gives the same choices on every machine.

use std::cell::Cell;
use std::ops::RangeInclusive;

/// Choosing takes a shared reference, so that a generator can choose among its own parts.
pub struct Random(Cell<u64>);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Cell::new(seed))
    }

    pub fn bits(&self) -> u64 {
        let state = self.0.get().wrapping_add(0x9e37_79b9_7f4a_7c15);
        self.0.set(state);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    pub fn within(&self, range: RangeInclusive<i32>) -> i32 {
        range.start() + self.below((range.end() - range.start() + 1) as usize) as i32
    }

    pub fn percent(&self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Clone>(&self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// One of `items`, if there are any.
    pub fn any<T>(&self, items: impl IntoIterator<Item = T>) -> Option<T> {
        self.weighted(items.into_iter().map(|item| (1, item)))
    }

    /// One of `items`, with a chance in proportion to its weight, if any has a weight.
    pub fn weighted<T>(&self, items: impl IntoIterator<Item = (usize, T)>) -> Option<T> {
        let mut total = 0;
        let replaces_choice = |(weight, _): &(usize, T)| {
            total += weight;
            *weight > 0 && self.below(total) < *weight
        };
        items.into_iter().filter(replaces_choice).last().map(|(_, item)| item)
    }

    pub fn shuffle<T>(&self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
