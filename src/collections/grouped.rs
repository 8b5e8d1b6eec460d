//! Lists of items, one for each id, in a single allocation.

use rayon::prelude::*;
use std::ops::{Index, Range};

/// Items stored group after group.
#[derive(Clone, Debug)]
pub(crate) struct Grouped<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default + Send> Grouped<T> {
    /// A stable counting sort of `(group, item)` pairs. It goes through them twice.
    pub fn collect<G: Into<usize>>(groups: usize, pairs: impl Iterator<Item = (G, T)> + Clone) -> Self {
        // Counted two places to the right, the starts are in place once the items are.
        let mut starts = vec![0u32; groups + 2];
        pairs.clone().for_each(|(group, _)| starts[group.into() + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut items = vec![T::default(); total as usize];
        pairs.for_each(|(group, item)| {
            let next = &mut starts[group.into() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// Changes every group in place, on all threads.
    pub fn update_groups(&mut self, update: impl Fn(&mut [T]) + Sync) {
        fn halves<T: Send>(starts: &[u32], items: &mut [T], update: &(impl Fn(&mut [T]) + Sync)) {
            let offset = |start: u32| (start - starts[0]) as usize;
            if starts.len() <= 2 || items.len() < 1 << 14 {
                for ends in starts.windows(2) {
                    update(&mut items[offset(ends[0])..offset(ends[1])]);
                }
                return;
            }
            let middle = starts.len() / 2;
            let (left, right) = items.split_at_mut(offset(starts[middle]));
            rayon::join(|| halves(&starts[..=middle], left, update), || halves(&starts[middle..], right, update));
        }
        halves(&self.starts, &mut self.items, &update);
    }

    /// Keeps the first of each run of items with the same key within a group.
    pub fn dedup_by_key<K: PartialEq>(&mut self, key: impl Fn(&T) -> K) {
        let (mut kept, mut from) = (0, 0);
        for group in 1..self.starts.len() {
            let (first, to) = (kept, self.starts[group] as usize);
            for index in from..to {
                if kept == first || key(&self.items[kept - 1]) != key(&self.items[index]) {
                    self.items[kept] = self.items[index];
                    kept += 1;
                }
            }
            self.starts[group] = kept as u32;
            from = to;
        }
        self.items.truncate(kept);
    }
}

impl<T> Grouped<T> {
    pub fn group_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a group is among [`Self::items`].
    #[inline]
    pub fn range(&self, group: impl Into<usize>) -> Range<usize> {
        let group = group.into();
        self.starts[group] as usize..self.starts[group + 1] as usize
    }

    /// Prepares for [`Self::range`].
    #[inline]
    pub fn prefetch_range(&self, group: impl Into<usize>) {
        super::prefetch(&self.starts, group);
    }

    /// Prepares for reading a group, some time after [`Self::prefetch_range`].
    #[inline]
    pub fn prefetch_items(&self, group: impl Into<usize>) {
        super::prefetch(&self.items, self.starts[group.into()] as usize);
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    #[inline]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// The same groups with every item converted, on all threads.
    pub fn map<U: Send>(&self, convert: impl Fn(&T) -> U + Send + Sync) -> Grouped<U>
    where
        T: Sync,
    {
        Grouped {
            starts: self.starts.clone(),
            items: self.items.par_iter().with_min_len(1 << 14).map(convert).collect(),
        }
    }

    /// Every item with its group and its index among all items.
    pub fn entries(&self) -> impl Iterator<Item = (u32, u32, &T)> + Clone {
        // One flat loop: a loop for each group would mispredict at the end of most groups.
        let mut group = 0;
        self.items.iter().enumerate().map(move |(index, item)| {
            while self.starts[group + 1] as usize <= index {
                group += 1;
            }
            (group as u32, index as u32, item)
        })
    }
}

impl<T, G: Into<usize>> Index<G> for Grouped<T> {
    type Output = [T];

    #[inline]
    fn index(&self, group: G) -> &[T] {
        &self.items[self.range(group)]
    }
}
