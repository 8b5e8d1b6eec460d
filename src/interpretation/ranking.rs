//! Degrees are only ever compared, so the engine works on their ranks.

use super::Level;
use crate::degree::Degree;
use foldhash::HashMap;
use rayon::slice::ParallelSliceMut;

/// Up to this many distinct degrees, a table of them stays in the cache and beats sorting.
const FEW: usize = 1 << 14;

/// The distinct nonzero degrees together with 1, ascending, and the level of each stated degree.
/// The level given for a zero means nothing.
pub(super) fn rank(stated: impl Iterator<Item = Degree> + Clone) -> (Vec<Degree>, Vec<Level>) {
    rank_few(stated.clone()).unwrap_or_else(|| rank_many(stated))
}

fn rank_few(mut stated: impl Iterator<Item = Degree>) -> Option<(Vec<Degree>, Vec<Level>)> {
    let mut arrivals = Vec::new();
    let mut arrival_of = HashMap::default();
    let mut levels = Vec::with_capacity(stated.size_hint().0);
    // Each degree of a crisp ontology is the same as the last.
    let mut last = None;
    stated.try_for_each(|degree| {
        if let Some((known, level)) = last
            && known == degree.sort_key()
        {
            levels.push(level);
            return Some(());
        }
        let level = *arrival_of.entry(degree.sort_key()).or_insert_with(|| {
            arrivals.push(degree);
            Level(arrivals.len() as u32 - 1)
        });
        levels.push(level);
        last = Some((degree.sort_key(), level));
        (arrivals.len() <= FEW).then_some(())
    })?;
    let (degrees, level_of_arrival) = rank_many(arrivals.into_iter());
    for level in &mut levels {
        *level = level_of_arrival[*level];
    }
    Some((degrees, levels))
}

fn rank_many(stated: impl Iterator<Item = Degree>) -> (Vec<Degree>, Vec<Level>) {
    let mut sorted: Vec<(Degree, u32)> = stated.zip(0..).collect();
    sorted.par_sort_unstable_by_key(|(degree, _)| degree.sort_key());
    let mut degrees = Vec::new();
    let mut levels = vec![Level(0); sorted.len()];
    for (degree, index) in sorted.into_iter().filter(|&(degree, _)| degree > Degree::ZERO) {
        if degrees.last() != Some(&degree) {
            degrees.push(degree);
        }
        levels[index as usize] = Level(degrees.len() as u32 - 1);
    }
    if degrees.last() != Some(&Degree::ONE) {
        degrees.push(Degree::ONE);
    }
    (degrees, levels)
}
