//! The containers that fabox has written itself, beside the crates that do their job.

use crate::collections::{Names, SearchableBits};
use crate::heap;
use crate::inputs::scattered;
use crate::measure::{Bench, RUNS, seconds, table};
use anyhow::{Result, ensure};
use std::collections::BTreeSet;
use string_interner::{StringInterner, Symbol, backend::StringBackend};

const STEM: &str = "http://example.org/network#";

pub fn run(bench: &Bench) -> Result<()> {
    table(&["Work", "Peer", "fabox, s", "Peer, s", "Ratio", "fabox, MiB", "Peer, MiB"]);
    let count = bench.scaled(1_000_000);
    names(bench, "Name table, short names", count, |it| format!("i{it}"))?;
    names(bench, "Name table, long names", count, |it| format!("Department{}/GraduateStudent{it}", it % 100))?;
    neighbours(bench, count)
}

/// Each name comes up four times. Both tables are given it without its namespace.
fn names(bench: &Bench, title: &str, count: u64, name: fn(u64) -> String) -> Result<()> {
    let text: String = (0..4 * count).map(|index| name(scattered(index, count)) + "\n").collect();
    let ours = || {
        let mut names = Names::with_stem(STEM);
        text.lines().map(|name| names.intern_tail(name) as usize).sum()
    };
    let theirs = || {
        let mut names = StringInterner::<StringBackend>::new();
        text.lines().map(|name| names.get_or_intern(name).to_usize()).sum()
    };
    row(bench, title, "string-interner", ours, theirs)
}

/// Members arrive in no order, and each asks for the next one, as the reduction does.
fn neighbours(bench: &Bench, bound: u64) -> Result<()> {
    let indices = || (0..bound).map(|index| scattered(index, bound) as usize);
    let ours = || {
        let mut set = SearchableBits::empty(bound as usize);
        let next = |index| {
            set.insert(index);
            set.after(index)
        };
        indices().filter_map(next).sum()
    };
    let theirs = || {
        let mut set = BTreeSet::new();
        let next = |index| {
            set.insert(index as u32);
            set.range(index as u32 + 1..).next().map(|&after| after as usize)
        };
        indices().filter_map(next).sum()
    };
    row(bench, "Bit set that finds the next member", "`BTreeSet`", ours, theirs)
}

fn row(bench: &Bench, title: &str, peer: &str, ours: impl Fn() -> usize, theirs: impl Fn() -> usize) -> Result<()> {
    let [our_time, their_time] = bench.medians(RUNS, || {
        let ((our_sum, our_time), (their_sum, their_time)) = (seconds(&ours), seconds(&theirs));
        ensure!(our_sum == their_sum, "the results differ");
        Ok([our_time, their_time])
    })?;
    let (our_heap, their_heap, ratio) = (heap::peak(ours).1, heap::peak(theirs).1, our_time / their_time);
    println!("| {title} | {peer} | {our_time:.3} | {their_time:.3} | {ratio:.2} | {our_heap:.1} | {their_heap:.1} |");
    Ok(())
}
