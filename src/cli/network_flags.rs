//! The flags that say how to read a network.

use clap::Args;
use fabox::{Columns, ReadOptions, Scale};

#[derive(Args)]
pub struct Network {
    /// The columns of an edge list: source, role, target, degree, or - to skip one
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    columns: Option<Columns>,
    /// The range of a network's weights, which is mapped to [0, 1]
    #[arg(long, value_name = "MIN:MAX", allow_hyphen_values = true)]
    scale: Option<Scale>,
    /// Each edge of a network stands for both directions, whatever the file says
    #[arg(long)]
    undirected: bool,
    /// Each edge of a network stands for one direction, whatever the file says
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// The edge attribute or column title of the weights, or - for none [default: found by its name]
    #[arg(long, value_name = "NAME")]
    weight_attribute: Option<String>,
    /// The edge attribute or column title of the roles, or - for none [default: found by its name]
    #[arg(long, value_name = "NAME")]
    role_attribute: Option<String>,
    /// A node attribute that becomes a class; the others become annotations. Can be repeated
    #[arg(long, value_name = "NAME")]
    class_attribute: Vec<String>,
}

impl Network {
    pub fn fill(&self, options: &mut ReadOptions) {
        options.columns.clone_from(&self.columns);
        options.scale = self.scale;
        options.undirected = self.undirected;
        options.directed = self.directed;
        options.weight_attribute.clone_from(&self.weight_attribute);
        options.role_attribute.clone_from(&self.role_attribute);
        options.class_attributes.clone_from(&self.class_attribute);
    }
}
