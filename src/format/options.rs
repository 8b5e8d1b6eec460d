//! The options of reading.

use super::edge_list::Columns;
use super::network::weight::Scale;
use crate::abox::{DegreeReader, OntologyBuilder};
use crate::progress::Progress;
use std::collections::BTreeSet;
use std::path::PathBuf;

/// How to read. Each option applies to the formats for which it means something.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The name of the format. By default it is recognized from the content.
    pub format: Option<String>,
    /// The encoding of a text that does not mark its own. The default is UTF-8.
    pub encoding: Option<String>,
    /// The base of relative IRIs, and the namespace of an edge list's names.
    pub base: Option<String>,
    /// An XML catalog that maps imports to files. The default is `catalog-v001.xml` beside the input.
    pub catalog: Option<PathBuf>,
    /// An annotation property whose values are degrees as plain numbers.
    pub degree_property: Option<String>,
    /// The number of decimals to round the degrees of assertions to.
    pub round: Option<u8>,
    /// The columns of an edge list.
    pub columns: Option<Columns>,
    /// The range of a network's weights.
    pub scale: Option<Scale>,
    /// Whether each edge of a network stands for both directions, whatever the file says.
    pub undirected: bool,
    /// Whether each edge of a network stands for one direction, whatever the file says.
    pub directed: bool,
    /// The attribute or column title of the edges' weights, or `-` for none. By default it is found by its name.
    pub weight_attribute: Option<String>,
    /// Likewise for the edges' roles.
    pub role_attribute: Option<String>,
    /// The attributes of a network's nodes that become classes. The others become annotations.
    pub class_attributes: Vec<String>,
    /// Whether a file over 16 MiB is mapped into memory, which keeps it off the heap. Nobody may then
    /// change it in place while the input, or an ontology read from it, lives: a writer could copy the
    /// new bytes, and a truncation ends the process.
    pub map_large_files: bool,
    /// Told of the phases `read` and `imports`.
    pub progress: Progress,
    /// Properties that another file declares as annotation properties.
    pub(crate) annotation_properties: BTreeSet<String>,
}

impl ReadOptions {
    /// Resets the options that say how to understand a network.
    pub(super) fn forget_network(&mut self) {
        (self.columns, self.scale, self.directed, self.undirected) = (None, None, false, false);
        (self.weight_attribute, self.role_attribute, self.class_attributes) = (None, None, Vec::new());
    }

    /// An empty ontology that reads degrees and names as these options say.
    pub fn builder(&self) -> OntologyBuilder {
        OntologyBuilder::new(DegreeReader::new(self.degree_property.clone(), self.round), self.base.clone())
    }
}
