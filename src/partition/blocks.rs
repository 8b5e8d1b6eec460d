//! A partition that splits in time proportional to the elements that it is split by.

use super::{Block, BlockId, Partition, Place};
use crate::collections::{AHEAD, Bits, Grouped, prefetch, sort_by_integer};
use crate::interpretation::{Element, Level};

/// About this many elements are handled together, so that their links are fetched from memory in parallel.
const BATCH: usize = 512;

/// The range of `order` that holds a block. During a split, its marked members are in `start..unmarked`.
#[derive(Clone, Copy)]
struct Extent {
    start: u32,
    unmarked: u32,
    end: u32,
}

pub(super) struct Blocks {
    order: Vec<Element>,
    places: Vec<Place>,
    extents: Vec<Extent>,
    origins: Vec<(BlockId, Level)>,
    /// Elements that are alone in their block. Nothing about them needs tracking any more.
    alone: Bits,
    touched: Vec<BlockId>,
    batch: Vec<(BlockId, Element)>,
    /// Blocks from this one on have not yet been used to split others.
    first_waiting: usize,
    /// The level that new splits are recorded at.
    pub level: Level,
}

impl Blocks {
    /// One block for each of `unique`, and one for all other elements.
    pub fn isolating(elements: usize, unique: &[Element]) -> Self {
        let end = elements as u32;
        let mut blocks = Self {
            order: (0..end).map(Element).collect(),
            places: (0..end).map(|position| Place { position, block: BlockId(0) }).collect(),
            extents: Vec::with_capacity(elements),
            origins: Vec::with_capacity(elements),
            alone: Bits::empty(elements),
            touched: Vec::new(),
            batch: Vec::new(),
            first_waiting: 1,
            level: Level(0),
        };
        blocks.extents.push(Extent { start: 0, unmarked: 0, end });
        blocks.origins.push((BlockId(0), Level(0)));
        for &element in unique {
            blocks.split_by(&[element], |&element| element);
        }
        blocks
    }

    #[inline]
    pub fn is_alone(&self, element: Element) -> bool {
        self.alone.contains(element)
    }

    #[inline]
    pub fn block_of(&self, element: Element) -> BlockId {
        self.places[element].block
    }

    pub fn is_discrete(&self) -> bool {
        self.extents.len() >= self.order.len()
    }

    /// Takes the next batch of blocks that have split off but not yet been used to split others.
    /// Calls `found` with each link into them and its index, block after block, unless the link's
    /// source is alone and so cannot be split any more. Returns whether there was such a block.
    #[inline]
    pub fn take_waiting<T: Copy + Default + Send>(
        &mut self,
        incoming: &Grouped<T>,
        source: impl Fn(&T) -> Element,
        mut found: impl FnMut(BlockId, u32, &T),
    ) -> bool {
        self.batch.clear();
        while self.first_waiting < self.extents.len() && self.batch.len() < BATCH && !self.is_discrete() {
            if let Some(later) = self.extents.get(self.first_waiting + 2 * AHEAD) {
                prefetch(&self.order, later.start as usize);
            }
            let (block, Extent { start, end, .. }) =
                (BlockId(self.first_waiting as u32), self.extents[self.first_waiting]);
            self.batch.extend(self.order[start as usize..end as usize].iter().map(|&element| (block, element)));
            self.first_waiting += 1;
        }
        for targets in self.batch.chunks(BATCH) {
            targets.iter().for_each(|&(_, target)| incoming.prefetch_range(target));
            targets.iter().for_each(|&(_, target)| incoming.prefetch_items(target));
            for &(block, target) in targets {
                for index in incoming.range(target) {
                    let link = &incoming.items()[index];
                    if !self.is_alone(source(link)) {
                        prefetch(&self.places, source(link));
                        found(block, index as u32, link);
                    }
                }
            }
        }
        !self.batch.is_empty()
    }

    /// Prefetches the blocks of the first items. It reads their places, so prefetch those earlier.
    #[inline]
    pub fn prefetch_blocks<T>(&self, items: &[T], element: impl Fn(&T) -> Element) {
        items.iter().take(4 * BATCH).for_each(|item| self.prefetch_block(element(item)));
    }

    #[inline]
    pub fn prefetch_place(&self, element: Element) {
        prefetch(&self.places, element);
    }

    #[inline]
    fn prefetch_block(&self, element: Element) {
        let Place { position, block } = self.places[element];
        prefetch(&self.extents, block);
        prefetch(&self.order, position as usize);
    }

    /// Parts the elements of `items` from the other members of their blocks.
    #[inline]
    pub fn split_by<T>(&mut self, items: &[T], element: impl Fn(&T) -> Element) {
        for (index, item) in items.iter().enumerate() {
            if let Some(later) = items.get(index + 2 * AHEAD) {
                self.prefetch_place(element(later));
                self.prefetch_block(element(&items[index + AHEAD]));
            }
            self.mark(element(item));
        }
        while let Some(block) = self.touched.pop() {
            self.split_marked(block);
        }
    }

    /// Splits once for each key, by the elements that have it, and empties `events`.
    pub fn split_by_keys<K: radsort::Key + Ord + Copy>(&mut self, events: &mut Vec<(K, Element)>) {
        sort_by_integer(events, |&(key, _)| key);
        events.iter().take(4 * BATCH).for_each(|&(_, element)| self.prefetch_place(element));
        self.prefetch_blocks(events, |&(_, element)| element);
        for same_key in events.chunk_by(|a, b| a.0 == b.0) {
            self.split_by(same_key, |&(_, element)| element);
        }
        events.clear();
    }

    #[inline]
    fn mark(&mut self, element: Element) {
        if self.is_alone(element) {
            return;
        }
        let Place { position, block } = self.places[element];
        let extent = &mut self.extents[block];
        debug_assert!((extent.start..extent.end).contains(&position), "an element lies within its block");
        if position < extent.unmarked {
            return;
        }
        if extent.unmarked == extent.start {
            self.touched.push(block);
        }
        let displaced = std::mem::replace(&mut self.order[extent.unmarked as usize], element);
        self.order[position as usize] = displaced;
        self.places[displaced].position = position;
        self.places[element].position = extent.unmarked;
        extent.unmarked += 1;
    }

    fn split_marked(&mut self, block: BlockId) {
        let Extent { start, unmarked, end } = self.extents[block];
        let extent = |start, end| Extent { start, unmarked: start, end };
        if unmarked == end {
            self.extents[block].unmarked = start;
            return;
        }
        let (mut smaller, mut larger) = (extent(start, unmarked), extent(unmarked, end));
        if unmarked - start > end - unmarked {
            std::mem::swap(&mut smaller, &mut larger);
        }
        debug_assert!(start < unmarked && unmarked < end, "both parts of a split have members");
        let new = BlockId(self.extents.len() as u32);
        self.extents[block] = larger;
        self.extents.push(smaller);
        self.origins.push((block, self.level));
        for &element in &self.order[smaller.start as usize..smaller.end as usize] {
            self.places[element].block = new;
        }
        for part in [smaller, larger] {
            if part.end - part.start == 1 {
                self.alone.insert(self.order[part.start as usize]);
            }
        }
    }

    pub fn finish(self) -> Partition {
        let blocks = self.extents.iter().zip(&self.origins);
        let blocks = blocks.map(|(&Extent { start, end, .. }, &(parent, level))| Block { start, end, parent, level });
        Partition { blocks: blocks.collect(), order: self.order, places: self.places }
    }
}
