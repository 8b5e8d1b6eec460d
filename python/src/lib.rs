//! `fabox._native`: the library's public API in plain Python values. The package beside it knows
//! networkx, rdflib and pandas, and `fabox/_native.pyi` has the types.

mod errors;
mod expansion;
mod network;
mod ontology;
mod results;
mod running;
mod settings;
mod wording;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::expansion::Expansion;
    #[pymodule_export]
    use crate::network::{from_network, individual_iris, suggested_by};
    #[pymodule_export]
    use crate::ontology::{Ontology, format_of, read, read_with_reduction};
    #[pymodule_export]
    use crate::results::{Map, Report};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
