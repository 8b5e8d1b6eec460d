//! Many random cases before one reasoner, and the proof that they were worth asking.

use super::case::{Case, Flag, Scope};
use super::judge::{Fault, Judge, Reasoner, Verdict};
use super::server::NoAnswer;
use super::term::Term;
use crate::support::Random;
use rand::SeedableRng;
use std::collections::{BTreeMap, BTreeSet};

/// The batch stops at this many faults.
const MOST_FAULTS: usize = 5;
/// Cases are tried again without the guard until this many have changed.
const CHANGES_WITHOUT_GUARD: usize = 3;

pub struct Batch {
    pub case: fn(&mut Random, Scope) -> Case,
    /// Taken in turn.
    pub scopes: &'static [Scope],
    /// The variable that may replace `usual_count`.
    pub variable: &'static str,
    /// How many consistent cases that shrink must be judged.
    pub usual_count: usize,
    /// Constructs and traits, of which a batch of the usual size must have each.
    pub must_cover: &'static [&'static str],
}

#[derive(Debug, Default)]
struct Tally {
    same: usize,
    not_smaller: usize,
    inconsistent: usize,
    refused: usize,
    timed_out: usize,
    changed_without_guard: usize,
    reductions: BTreeMap<String, usize>,
}

fn number(variable: &str) -> Option<u64> {
    std::env::var(variable).ok().map(|text| text.parse().unwrap_or_else(|_| panic!("{variable} is no number")))
}

impl Batch {
    /// `FABOX_SEED` replays one case, and `FABOX_FIRST_SEED` starts elsewhere than at 0.
    pub fn run(&self, reasoner: impl Reasoner) {
        let count = number(self.variable).map_or(self.usual_count, |count| count as usize);
        let first = number("FABOX_FIRST_SEED").unwrap_or(0);
        let replay = number("FABOX_SEED");
        let mut judge = Judge::new(reasoner);
        let (mut tally, mut covered, mut faults) = (Tally::default(), BTreeSet::new(), Vec::new());
        for seed in replay.map_or(first..first + 20 * count as u64, |seed| seed..seed + 1) {
            let scope = self.scopes[seed as usize % self.scopes.len()];
            let case = (self.case)(&mut Random::seed_from_u64(seed), scope);
            // Also where the guard lets nothing merge, since that is where it is needed most.
            if tally.changed_without_guard < CHANGES_WITHOUT_GUARD {
                let mut unguarded = case.clone();
                unguarded.flags.push(Flag::ClosedWorld);
                if let Verdict::Wrong(Fault::Changed { .. }) = judge.verdict(&unguarded) {
                    tally.changed_without_guard += 1;
                }
            }
            match judge.verdict(&case) {
                Verdict::Same(report) => {
                    tally.same += 1;
                    let reduction = report.safety.map_or("none".to_owned(), |safety| format!("{:?}", safety.kind));
                    *tally.reductions.entry(reduction).or_default() += 1;
                    covered.extend(traits(&case));
                    if tally.same % 2500 == 0 {
                        eprintln!("up to seed {seed}: {tally:?}");
                    }
                }
                Verdict::NotSmaller => tally.not_smaller += 1,
                Verdict::Undecided(NoAnswer::Inconsistent) => tally.inconsistent += 1,
                Verdict::Undecided(NoAnswer::Refused(_)) => tally.refused += 1,
                Verdict::Undecided(NoAnswer::TimedOut) => tally.timed_out += 1,
                Verdict::Wrong(fault) => {
                    eprintln!("seed {seed}: {fault}");
                    let (case, fault) = judge.shrink(case, fault);
                    eprintln!("# replay with FABOX_SEED={seed}\n{}", judge.describe(&case, &fault));
                    faults.push(seed);
                }
            }
            if tally.same == count || faults.len() == MOST_FAULTS {
                break;
            }
        }
        eprintln!("{:?}: {tally:?}", self.scopes);
        assert!(faults.is_empty(), "the seeds {faults:?} fail, as printed above");
        if replay.is_none() {
            assert_eq!(tally.same, count, "too few cases are consistent and shrink");
        }
        if tally.same >= self.usual_count {
            self.assert_was_searching(&tally, &covered);
        }
    }

    fn assert_was_searching(&self, tally: &Tally, covered: &BTreeSet<String>) {
        assert!(tally.timed_out * 20 <= tally.same, "too many time-outs");
        assert!(tally.refused * 5 <= tally.same, "the reasoner refuses too many inputs");
        assert_eq!(tally.changed_without_guard, CHANGES_WITHOUT_GUARD, "the cases hardly need the guard");
        if self.scopes == [Scope::Everything] {
            for reduction in ["LeastModel", "DormantChoices", "LocalChoices", "Retraction"] {
                let count = tally.reductions.get(reduction).copied().unwrap_or(0);
                assert!(count * 25 >= tally.same, "too few cases get {reduction}");
            }
        }
        let wanted = self.must_cover.iter().flat_map(|words| words.split_whitespace());
        let missing: Vec<&str> = wanted.filter(|word| !covered.contains(*word)).collect();
        assert!(missing.is_empty(), "no case has {missing:?}");
    }
}

/// The constructs and names of a case, and words for its other traits.
fn traits(case: &Case) -> BTreeSet<String> {
    let mut traits = BTreeSet::from([case.logic.name().to_owned()]);
    let statements = case.all_statements();
    for term in statements.iter().map(|statement| &statement.term).chain(&case.questions).flat_map(Term::walk) {
        traits.insert(if term.head().starts_with("_:") { "blank" } else { term.head() }.to_owned());
    }
    if !case.imported.is_empty() {
        traits.insert("Import".to_owned());
    }
    for flag in &case.flags {
        traits.insert(match flag {
            Flag::Keep(_) => "Keep".to_owned(),
            Flag::Gamma(_) => "Gamma".to_owned(),
            Flag::Method(method) => method.name().to_owned(),
            other => format!("{other:?}"),
        });
    }
    traits
}
