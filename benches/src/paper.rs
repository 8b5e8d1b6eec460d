//! The paper's tables of sizes and of reductions by γ, computed again.
//!
//! The folder holds them as `sizes.tsv` and `gamma.tsv`; `docs/performance.md` gives their columns.

use crate::engine::interpretation;
use crate::measure::table;
use anyhow::{Context, Result, ensure};
use fabox::{Degree, Goal, Interpretation, Inverses, Method, Workload};
use std::collections::BTreeMap;
use std::path::Path;

/// The paper gives the mean of three workloads too.
const SEEDS: [u64; 3] = [1, 2, 3];

type Row = BTreeMap<String, u64>;

pub fn run(folder: &Path) -> Result<()> {
    table(&[
        "Figure",
        "Unit",
        "Tolerance",
        "Rows within it",
        "Largest difference among them",
        "Other rows: ours less the paper's",
    ]);
    let methods = [Method::Minimal, Method::Crisp, Method::Universal];
    let (mut individuals, mut edges) = (methods.map(|_| Vec::new()), methods.map(|_| Vec::new()));
    for (index, row) in read(&folder.join("sizes.tsv"))?.iter().enumerate() {
        ensure!(
            Workload::paper_row(index + 1)?.0 == workload(row),
            "--row {} has other parameters than the paper's",
            index + 1
        );
        let sizes = mean_sizes(row, &methods.map(|method| (method, Degree::ONE)))?;
        for (at, (method, (n, m))) in methods.iter().zip(sizes).enumerate() {
            individuals[at].push(
                (n - row[&format!("{method}_n")] as f64) * 100.0 / (row["components"] * row["individuals"]) as f64,
            );
            edges[at]
                .push((m - row[&format!("{method}_m")] as f64) * 100.0 / (row["components"] * row["edges"]) as f64);
        }
    }
    for (at, method) in methods.iter().enumerate() {
        summarize(&format!("Individuals, {method}"), "% of n", 1.0, &individuals[at]);
        summarize(&format!("Role assertions, {method}"), "% of m", 1.0, &edges[at]);
    }

    let gammas: [Degree; 5] = ["1", "0.8", "0.4", "0.2", "0.1"].map(|gamma| gamma.parse().unwrap_or(Degree::ONE));
    let mut points = gammas.map(|_| Vec::new());
    for row in &read(&folder.join("gamma.tsv"))? {
        for (at, (n, _)) in mean_sizes(row, &gammas.map(|gamma| (Method::Minimal, gamma)))?.into_iter().enumerate() {
            let saving = 100.0 - n * 100.0 / (row["components"] * row["individuals"]) as f64;
            points[at].push(saving - row[&format!("percent_at_{}", gammas[at])] as f64);
        }
    }
    gammas
        .iter()
        .zip(&points)
        .for_each(|(gamma, differences)| summarize(&format!("Reduction at γ = {gamma}"), "points", 2.0, differences));
    Ok(())
}

fn read(path: &Path) -> Result<Vec<Row>> {
    let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
    let mut lines = text.lines().map(|line| line.split('\t'));
    let header = lines.next().context("no header")?;
    lines
        .map(|cells| header.clone().zip(cells).map(|(column, cell)| Ok((column.to_owned(), cell.parse()?))).collect())
        .collect()
}

fn workload(row: &Row) -> Workload {
    let mut it = Workload::default();
    (it.components, it.individuals, it.edges, it.kept) =
        (row["components"], row["individuals"], row["edges"], row["kept"]);
    (it.labels, it.degrees, it.concepts, it.roles, it.acyclic) =
        (row["labels"], row["degrees"], row["concepts"], row["roles"], row["acyclic"] == 1);
    it
}

/// The mean numbers of individuals and edges for each method and γ.
fn mean_sizes(row: &Row, runs: &[(Method, Degree)]) -> Result<Vec<(f64, f64)>> {
    let mut means = vec![(0.0, 0.0); runs.len()];
    for seed in SEEDS {
        let mut workload = workload(row);
        workload.seed = seed;
        let (interpretation, mut goal): (Interpretation, Goal) = interpretation(&workload)?;
        goal.nominals = row["nominals"] == 1;
        goal.inverses = if row["inverse"] == 1 { Inverses::All } else { Inverses::None };
        for (mean, &run) in means.iter_mut().zip(runs) {
            (goal.method, goal.gamma) = run;
            let reduction = interpretation.minimize(&goal)?;
            mean.0 += reduction.element_count() as f64 / SEEDS.len() as f64;
            mean.1 += reduction.edges().len() as f64 / SEEDS.len() as f64;
        }
    }
    Ok(means)
}

fn summarize(figure: &str, unit: &str, tolerance: f64, differences: &[f64]) {
    let (within, beyond): (Vec<_>, Vec<_>) =
        (1..).zip(differences).partition(|(_, difference): &(usize, &f64)| difference.abs() <= tolerance);
    let largest = within.iter().map(|(_, difference)| difference.abs()).fold(0.0, f64::max);
    let beyond: Vec<String> = beyond.iter().map(|(row, difference)| format!("{row}: {difference:+.1}")).collect();
    println!(
        "| {figure} | {unit} | {tolerance} | {} of {} | {largest:.2} | {} |",
        within.len(),
        differences.len(),
        beyond.join(", ")
    );
}
