//! Which titles of a header name the source and the target.

use crate::format::network::titles::{self, End, Sureness, Title};

/// Pairs of titles are compared only among this many.
const MOST_PAIRED: usize = 64;

/// The columns that a header names as the source and the target.
pub(super) struct Ends {
    pub source: usize,
    pub target: usize,
    pub sureness: Sureness,
    /// Other columns fit as well.
    pub is_tie: bool,
}

impl Ends {
    pub fn of(titles: &[String]) -> Option<Self> {
        let meanings: Vec<Title> = titles.iter().map(|title| Title::of(title)).collect();
        let named = |wanted: End| {
            let ends = meanings.iter().enumerate().filter_map(move |(place, &title)| match title {
                Title::End { end, pair, sureness } if end == wanted => Some((place, pair, sureness)),
                _ => None,
            });
            ends.take(MOST_PAIRED)
        };
        let mut ranked = Vec::new();
        for (source, pair, one) in named(End::Source) {
            for (target, other_pair, other) in named(End::Target) {
                ranked.push(((source, target, one.min(other)), (one.min(other), pair == other_pair, one.max(other))));
            }
        }
        let unknown: Vec<usize> =
            (0..titles.len()).filter(|&place| meanings[place] == Title::Unknown).take(MOST_PAIRED).collect();
        for &source in &unknown {
            for &target in unknown.iter().filter(|&&target| titles::are_numbered_pair(&titles[source], &titles[target]))
            {
                ranked.push(((source, target, Sureness::Fair), (Sureness::Fair, true, Sureness::Fair)));
            }
        }
        // In `user,item,start,end`, the ends are the first two.
        ranked.retain(|&((source, target, sureness), _)| {
            sureness != Sureness::Fair || unknown.iter().filter(|&&place| place < source.min(target)).count() < 2
        });
        let best = titles::best(ranked);
        let &(source, target, sureness) = best.first()?;
        Some(Self { source, target, sureness, is_tie: best.len() > 1 })
    }
}
