//! What has to be known of a whole ontology to tell whether fuzzyDL and OWL 2 read it alike.

mod definitions;
mod features;
mod numbers;
mod rivals;
mod second_values;
mod values;

pub(super) use definitions::Definitions;
pub(super) use features::Features;
pub(super) use numbers::{LARGEST, Limits, ValueType, number};
pub(super) use rivals::roles_that_equate;
pub(super) use second_values::properties_with_second_values;
pub(super) use values::{indistinct_values, stray_values};
