//! Partition and reduction in memory, beside merc. Building either graph is not timed.

use crate::heap;
use crate::measure::{Bench, RUNS, seconds, table};
use anyhow::{Context, Result, ensure};
use fabox::{Assertion, Concept, Element, Goal, Interpretation, Role, Workload};
use merc_lts::{LTS, LabelIndex, LabelledTransitionSystem, StateIndex, TransitionLabel};
use merc_reduction::{Equivalence, reduce_lts};
use merc_utilities::Timing;

pub fn run(bench: &Bench) -> Result<()> {
    table(&[
        "Partition and reduction",
        "fabox, s",
        "merc, s",
        "Ratio",
        "fabox, MiB",
        "merc, MiB",
        "fabox, classes",
        "merc, classes",
    ]);
    let mut crisp = Workload::default();
    let count = bench.scaled(500_000);
    (crisp.individuals, crisp.kept, crisp.edges, crisp.roles, crisp.degrees) = (count, count, 2 * count, 10, 1);
    let (ours, theirs) = row(bench, "Crisp, 500,000 individuals, 1,000,000 edges", &crisp)?;
    ensure!(ours == theirs, "the numbers of classes differ");
    let mut graded = Workload::paper_row(80)?.0;
    graded.components = bench.scaled(graded.components);
    row(bench, "Row 80 (merc: without degrees)", &graded).map(drop)
}

fn row(bench: &Bench, title: &str, workload: &Workload) -> Result<(usize, usize)> {
    let (interpretation, goal) = interpretation(workload)?;
    let system = || transition_system(&interpretation, workload);
    let ours = || interpretation.minimize(&goal).map(|reduction| reduction.element_count());
    let theirs = |system| reduce_lts(system, Equivalence::StrongBisim, false, &Timing::new()).num_of_states();
    let [our_time, their_time] = bench.medians(RUNS, || {
        let system = system();
        Ok([seconds(ours).1, seconds(|| theirs(system)).1])
    })?;
    let system = system();
    let ((our_classes, our_heap), (their_classes, their_heap)) = (heap::peak(ours), heap::peak(|| theirs(system)));
    let (our_classes, ratio) = (our_classes?, our_time / their_time);
    println!(
        "| {title} | {our_time:.3} | {their_time:.3} | {ratio:.2} | {our_heap:.0} | {their_heap:.0} | {our_classes} | {their_classes} |"
    );
    Ok((our_classes, their_classes))
}

/// A workload as integers, with its kept individuals.
pub fn interpretation(workload: &Workload) -> Result<(Interpretation, Goal)> {
    let number = |name: &str| {
        name.rsplit(|c: char| !c.is_ascii_digit())
            .next()
            .and_then(|digits| digits.parse().ok())
            .context("a name without a number")
    };
    let mut builder = Interpretation::builder((workload.components * workload.individuals).try_into()?);
    for assertion in workload.ontology()?.assertions() {
        match assertion {
            Assertion::Class { individual, class, degree } => {
                builder.label(Element(number(&individual)?), Concept(number(&class)?), degree)
            }
            Assertion::Role { source, role, target, degree } => {
                builder.edge(Element(number(&source)?), Role(number(&role)?), Element(number(&target)?), degree)
            }
            _ => anyhow::bail!("a workload has only plain assertions"),
        };
    }
    let kept = workload.kept_names().map(|name| number(&name).map(Element)).collect::<Result<Vec<_>>>()?;
    Ok((builder.build()?, Goal::keeping(kept)))
}

/// A label becomes a loop. merc reserves its first action for internal steps.
fn transition_system(interpretation: &Interpretation, workload: &Workload) -> LabelledTransitionSystem<String> {
    let state = |element: Element| StateIndex::new(element.into());
    let transitions = || {
        let edges = interpretation
            .edges()
            .map(|it| (state(it.source), LabelIndex::new(1 + usize::from(it.role)), state(it.target)));
        let first_concept = 1 + workload.roles as usize;
        edges.chain(interpretation.labels().map(move |it| {
            (state(it.element), LabelIndex::new(first_concept + usize::from(it.concept)), state(it.element))
        }))
    };
    let actions = std::iter::once(String::tau_label())
        .chain((0..workload.roles + workload.concepts).map(|action| format!("a{action}")));
    LabelledTransitionSystem::new(
        StateIndex::new(0),
        Some(interpretation.element_count()),
        transitions,
        actions.collect(),
    )
}
