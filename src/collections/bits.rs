//! Sets of small integers.

use fixedbitset::FixedBitSet;

/// A set of typed ids or indices below a fixed bound, one bit each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bits(FixedBitSet);

impl Bits {
    pub fn empty(bound: usize) -> Self {
        Self(FixedBitSet::with_capacity(bound))
    }

    pub fn of<I: Into<usize>>(bound: usize, members: impl IntoIterator<Item = I>) -> Self {
        let mut bits = Self::empty(bound);
        for member in members {
            bits.insert(member);
        }
        bits
    }

    #[inline]
    pub fn contains(&self, index: impl Into<usize>) -> bool {
        self.0.contains(index.into())
    }

    /// Returns whether the index is new.
    #[inline]
    pub fn insert(&mut self, index: impl Into<usize>) -> bool {
        !self.0.put(index.into())
    }

    /// The index may be beyond the bound.
    #[inline]
    pub fn remove(&mut self, index: impl Into<usize>) {
        let index = index.into();
        if index < self.0.len() {
            self.0.remove(index);
        }
    }

    pub fn count(&self) -> usize {
        self.0.count_ones(..)
    }
}

/// A set of indices that finds the members next to an index in a few steps.
///
/// Each layer has one bit for every word of the layer below, set while that word is not zero.
pub(crate) struct SearchableBits(Vec<Vec<u64>>);

impl SearchableBits {
    pub fn empty(mut bound: usize) -> Self {
        let mut layers = Vec::new();
        loop {
            bound = bound.div_ceil(64);
            layers.push(vec![0; bound]);
            if bound <= 1 {
                return Self(layers);
            }
        }
    }

    pub fn contains(&self, index: usize) -> bool {
        self.0[0][index / 64] >> (index % 64) & 1 == 1
    }

    pub fn insert(&mut self, mut index: usize) {
        for layer in &mut self.0 {
            let before = layer[index / 64];
            layer[index / 64] |= 1 << (index % 64);
            if before != 0 {
                return;
            }
            index /= 64;
        }
    }

    pub fn remove(&mut self, mut index: usize) {
        for layer in &mut self.0 {
            layer[index / 64] &= !(1 << (index % 64));
            if layer[index / 64] != 0 {
                return;
            }
            index /= 64;
        }
    }

    /// The largest member below `index`.
    pub fn before(&self, index: usize) -> Option<usize> {
        self.nearest(index, |bit| (1 << bit) - 1, |word| 63 - word.leading_zeros())
    }

    /// The smallest member above `index`.
    pub fn after(&self, index: usize) -> Option<usize> {
        self.nearest(index, |bit| !1 << bit, u64::trailing_zeros)
    }

    fn nearest(&self, mut index: usize, side: impl Fn(usize) -> u64, pick: impl Fn(u64) -> u32) -> Option<usize> {
        for (height, layer) in self.0.iter().enumerate() {
            let word = layer[index / 64] & side(index % 64);
            index /= 64;
            if word != 0 {
                let top = index * 64 + pick(word) as usize;
                let below = self.0[..height].iter().rev();
                return Some(below.fold(top, |at, layer| at * 64 + pick(layer[at]) as usize));
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::SearchableBits;
    use rand::{RngExt, SeedableRng};
    use std::collections::BTreeSet;

    #[test]
    fn neighbours_agree_with_a_tree_set() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for bound in [1, 64, 65, 5_000, 300_000] {
            let (mut bits, mut tree) = (SearchableBits::empty(bound), BTreeSet::new());
            for _ in 0..2_000 {
                let index = random.random_range(0..bound);
                assert_eq!(bits.contains(index), tree.contains(&index));
                assert_eq!(bits.before(index), tree.range(..index).next_back().copied());
                assert_eq!(bits.after(index), tree.range(index + 1..).next().copied());
                match tree.range(index..).next().copied() {
                    Some(member) if random.random_bool(0.45) => {
                        bits.remove(member);
                        tree.remove(&member);
                    }
                    _ => {
                        bits.insert(index);
                        tree.insert(index);
                    }
                }
            }
        }
    }
}
