//! What the comments above an edge list declare, as KONECT and SNAP write them.

use super::columns::{Column, Columns};
use crate::format::network::sink::Direction;
use crate::message::counted;

const KONECT_WEIGHTS: [&str; 10] = [
    "unweighted",
    "positive",
    "posweighted",
    "signed",
    "multisigned",
    "weighted",
    "multiweighted",
    "dynamic",
    "multiposweighted",
    "multi",
];

#[derive(Default)]
pub(super) struct Preamble {
    pub is_konect: bool,
    /// The sources and the targets are numbered apart.
    pub is_bipartite: bool,
    pub direction: Option<Direction>,
    nodes: Option<usize>,
    edges: Option<usize>,
}

impl Preamble {
    pub fn of(comments: &[(usize, &str)]) -> Self {
        let mut preamble = Self::default();
        for (_, comment) in comments {
            // A spreadsheet pads the line with delimiters.
            let comment = comment.trim_end_matches([',', ';']).to_ascii_lowercase();
            let words: Vec<&str> = comment.split_whitespace().collect();
            match words[..] {
                [kind @ ("sym" | "asym" | "bip"), ref weights @ ..] if is_konect_weights(weights) => {
                    preamble.is_konect = true;
                    preamble.is_bipartite = kind == "bip";
                    preamble.direction = Some(if kind == "asym" { Direction::OneWay } else { Direction::BothWays });
                }
                ["undirected", "graph" | "graph:", ..] => preamble.direction = Some(Direction::BothWays),
                ["nodes:", nodes, "edges:", edges] => {
                    (preamble.nodes, preamble.edges) = (nodes.parse().ok(), edges.parse().ok())
                }
                _ if preamble.is_konect && preamble.edges.is_none() => preamble.konect_counts(&words),
                _ => {}
            }
        }
        preamble
    }

    fn konect_counts(&mut self, words: &[&str]) {
        let counts: Option<Vec<usize>> = words.iter().map(|word| word.parse().ok()).collect();
        if let Some(&[edges, sources, targets]) = counts.as_deref() {
            self.edges = Some(edges);
            self.nodes = Some(if self.is_bipartite { sources.saturating_add(targets) } else { sources.max(targets) });
        }
    }

    /// KONECT's columns, of which the last two may be missing. The fourth is a time.
    pub fn columns(&self, width: usize) -> Option<Columns> {
        let all = [Column::Source, Column::Target, Column::Degree, Column::Skipped];
        Columns::new(all.get(..width).filter(|_| self.is_konect)?)
    }

    /// A warning if the list differs from its declared counts. Nodes without edges have no row.
    pub fn mismatch(&self, rows: usize, nodes: usize) -> Option<String> {
        let (declared, found) = match (self.edges, self.nodes) {
            (Some(edges), _) if edges != rows => (counted(edges, "edge"), counted(rows, "row")),
            (_, Some(declared)) if declared < nodes => (counted(declared, "node"), counted(nodes, "name")),
            _ => return None,
        };
        Some(format!("the comments declare {declared}, but the list has {found}, so it may be cut off or edited"))
    }
}

fn is_konect_weights(words: &[&str]) -> bool {
    words.first().is_none_or(|word| KONECT_WEIGHTS.contains(word))
}
