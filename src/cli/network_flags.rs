//! The flags that say how to read a network.

use clap::Args;
use fabox::{Columns, ReadOptions, Scale};

#[derive(Args)]
pub struct Network {
    /// The columns of an edge list: source, role, target, degree, or - to skip one
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    columns: Option<Columns>,
    /// The range of an edge list's weights, which is mapped to [0, 1]
    #[arg(long, value_name = "MIN:MAX", allow_hyphen_values = true)]
    scale: Option<Scale>,
    /// Each row of an edge list stands for both directions
    #[arg(long)]
    undirected: bool,
}

impl Network {
    pub fn fill(&self, options: &mut ReadOptions) {
        options.columns.clone_from(&self.columns);
        options.scale = self.scale;
        options.undirected = self.undirected;
    }
}
