//! Crisp bisimilarity: equal labels, and an equally strong best link into every block.
//!
//! The links of one source and step into one block form a list, strongest first. When a block
//! splits, the links into its smaller part move to a list of their own, and the two heads tell
//! the sources apart.

use super::{BlockId, Partition, blocks::Blocks};
use crate::collections::{Grouped, prefetch, sort_by_integer};
use crate::interpretation::{Element, Graph, Level, Step};
use std::cmp::Reverse;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Listed {
    step: Step,
    level: Level,
    stronger: u32,
    weaker: u32,
}

/// A link into a block that has split off.
#[derive(Clone, Copy)]
struct Moved {
    block: BlockId,
    index: u32,
    source: Element,
}

pub(super) fn refine(graph: &Graph, mut blocks: Blocks) -> Partition {
    let memberships = graph.interpretation.memberships.entries();
    blocks.split_by_keys(
        &mut memberships.map(|(element, _, it)| (pair(it.concept.0, it.level.0), Element(element))).collect(),
    );

    let mut links = graph.links.as_ref().clone();
    links.update_groups(|own| own.sort_unstable_by_key(|link| (link.step, Reverse(link.level), link.target)));
    let mut lists = Vec::with_capacity(links.items().len());
    let mut heads = Vec::new();
    for source in graph.interpretation.elements() {
        for same_step in links[source].chunk_by(|a, b| a.step == b.step) {
            let first = lists.len() as u32;
            lists.extend(same_step.iter().map(|link| Listed {
                step: link.step,
                level: link.level,
                stronger: NONE,
                weaker: NONE,
            }));
            chain(&mut lists, first..first + same_step.len() as u32);
            heads.push((pair(same_step[0].step.0, same_step[0].level.0), source));
        }
    }
    blocks.split_by_keys(&mut heads);
    drop(heads);
    let incoming = links.entries().filter(|&(source, _, _)| !blocks.is_alone(Element(source)));
    let incoming = incoming.map(|(source, index, link)| (link.target, (index, Element(source))));
    let incoming = Grouped::collect(graph.element_count(), incoming);
    drop(links);

    let (mut moved, mut events) = (Vec::new(), Vec::new());
    while blocks.take_waiting(
        &incoming,
        |&(_, source)| source,
        |block, _, &(index, source)| {
            prefetch(&lists, index as usize);
            moved.push(Moved { block, index, source });
        },
    ) {
        blocks.prefetch_blocks(&moved, |link| link.source);
        for same_block in moved.chunk_by_mut(|a, b| a.block == b.block) {
            regroup(&mut lists, same_block, &mut events);
            blocks.split_by_keys(&mut events);
        }
        moved.clear();
    }
    drop((lists, incoming));
    blocks.finish()
}

/// Gives the links into a new block lists of their own. The event for each is its step, its
/// strength, and the strength of what it leaves behind.
fn regroup(lists: &mut [Listed], moved: &mut [Moved], events: &mut Vec<(u128, Element)>) {
    // The index order is that of source, step and falling strength.
    sort_by_integer(moved, |link| link.index);
    let mut rest = &*moved;
    while let Some(&Moved { index, source, .. }) = rest.first() {
        let Listed { step, level, .. } = lists[index as usize];
        let own;
        (own, rest) = rest.split_at(
            rest.iter().take_while(|link| link.source == source && lists[link.index as usize].step == step).count(),
        );
        let left = detach(lists, own.iter().map(|link| link.index));
        events.push((u128::from(step.0) << 64 | u128::from(pair(level.0, left)), source));
    }
}

fn pair(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// Makes one list of `links`, which come strongest first.
fn chain(lists: &mut [Listed], links: impl Iterator<Item = u32>) {
    let mut stronger = NONE;
    for index in links {
        lists[index as usize].stronger = stronger;
        lists[index as usize].weaker = NONE;
        if stronger != NONE {
            lists[stronger as usize].weaker = index;
        }
        stronger = index;
    }
}

/// Moves `links` to a list of their own, and returns a key for the strength of what is left.
///
/// All members of a block had equally strong heads, so "as strong as before" is one key.
fn detach(lists: &mut [Listed], links: impl Iterator<Item = u32> + Clone) -> u32 {
    const AS_BEFORE: u32 = NONE - 1;
    let mut before = None;
    let mut left = AS_BEFORE;
    for index in links.clone() {
        let Listed { stronger, weaker, level, .. } = lists[index as usize];
        if weaker != NONE {
            lists[weaker as usize].stronger = stronger;
        }
        if stronger != NONE {
            lists[stronger as usize].weaker = weaker;
            continue;
        }
        let before = *before.get_or_insert(level);
        left = match lists.get(weaker as usize) {
            Some(head) if head.level == before => AS_BEFORE,
            Some(head) => head.level.0,
            None => NONE,
        };
    }
    chain(lists, links);
    left
}
