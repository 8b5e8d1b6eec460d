//! Fuzzy OWL 2 definitions as the text of a label, in the layout of the specification.

use crate::owl::definition::Definition;
use quick_xml::escape::escape;

pub(super) fn text(definition: &Definition) -> String {
    let modified = |element: &str, modifier: &str, base: &str| {
        format!("<{element} type=\"modified\" modifier=\"{}\" base=\"{}\"/>", escape(modifier), escape(base))
    };
    let (kind, element) = match definition {
        Definition::Logic(logic) => ("ontology", format!("<FuzzyLogic logic=\"{logic}\"/>")),
        Definition::Datatype(function) => {
            let points = attributes(&["a", "b", "c", "d"], function.parameters());
            ("datatype", format!("<Datatype type=\"{}\"{points}/>", function.shape().name()))
        }
        Definition::Modifier(modifier) => {
            let keys: &[&str] = if modifier.parameters().len() == 1 { &["c"] } else { &["a", "b", "c"] };
            let points = attributes(keys, modifier.parameters());
            ("modifier", format!("<Modifier type=\"{}\"{points}/>", modifier.shape_name()))
        }
        Definition::ModifiedDatatype { modifier, base } => ("datatype", modified("Datatype", modifier, base)),
        Definition::ModifiedConcept { modifier, base } => ("concept", modified("Concept", modifier, base)),
        Definition::ModifiedRole { modifier, base } => ("role", modified("Role", modifier, base)),
        Definition::Weighted { weight, base } => ("concept", weighted(weight.value(), base)),
        Definition::Nominal { degree, individual } => {
            ("concept", format!("<Concept type=\"nominal\" value=\"{degree}\" individual=\"{}\"/>", escape(individual)))
        }
        Definition::Aggregate { kind, weights, concepts } => {
            let parts: String = if kind.weighs_each() {
                weights.iter().zip(concepts).map(|(weight, base)| weighted(weight.value(), base) + "\n").collect()
            } else {
                list("Weight", weights) + &list("Name", concepts)
            };
            ("concept", format!("<Concept type=\"{}\">\n{parts}</Concept>", kind.name()))
        }
        Definition::QuantifiedAggregate { quantifier, concepts } => {
            let (quantifier, names) = (escape(quantifier), list("Name", concepts));
            ("concept", format!("<Concept type=\"qowa\" quantifier=\"{quantifier}\">\n{names}</Concept>"))
        }
        Definition::Degree => ("axiom", "<Degree value=\"1\"/>".to_owned()),
    };
    format!("<fuzzyOwl2 fuzzyType=\"{kind}\">\n{element}\n</fuzzyOwl2>")
}

fn attributes(keys: &[&str], numbers: &[f64]) -> String {
    keys.iter().zip(numbers).map(|(key, number)| format!(" {key}=\"{number}\"")).collect()
}

fn weighted(weight: f64, base: &str) -> String {
    format!("<Concept type=\"weighted\" value=\"{weight}\" base=\"{}\"/>", escape(base))
}

fn list(element: &str, items: &[impl ToString]) -> String {
    let items: String = items.iter().map(|it| format!("<{element}>{}</{element}>\n", escape(it.to_string()))).collect();
    format!("<{element}s>\n{items}</{element}s>\n")
}
