//! The stated hierarchy of named classes.

use super::Ontology;
use crate::degree::Degree;
use crate::owl::{self, ClassExpression, Component};
use std::collections::{BTreeMap, BTreeSet};

/// For each class, its direct subclasses.
pub(crate) struct Hierarchy<'a>(BTreeMap<&'a str, Vec<&'a str>>);

impl<'a> Hierarchy<'a> {
    /// From the axioms of an ontology and its imports that hold at least to the degree `least`.
    pub fn of(ontology: &'a Ontology, least: Degree) -> Self {
        let mut hierarchy = Self(BTreeMap::new());
        for source in ontology.with_imported() {
            let mut degrees = source.degrees.clone();
            let logical = source.axioms().filter(|axiom| owl::is_logical(&axiom.component));
            for axiom in logical.filter(|axiom| degrees.of_axiom(axiom).is_ok_and(|degree| degree >= least)) {
                match &axiom.component {
                    Component::SubClassOf(it) => hierarchy.include(&it.sub, &it.sup),
                    Component::EquivalentClasses(it) => {
                        for named in it.0.iter().filter(|class| matches!(class, ClassExpression::Class(_))).take(1) {
                            for other in &it.0 {
                                hierarchy.include(named, other);
                                hierarchy.include(other, named);
                            }
                        }
                    }
                    _ => {}
                }
            }
        }
        hierarchy
    }

    fn include(&mut self, sub: &'a ClassExpression, sup: &'a ClassExpression) {
        let subs = match sub {
            ClassExpression::ObjectUnionOf(operands) => operands,
            other => std::slice::from_ref(other),
        };
        for pair in subs.iter().flat_map(|sub| owl::conjuncts(sup).map(move |sup| (sub, sup))) {
            if let (ClassExpression::Class(sub), ClassExpression::Class(sup)) = pair {
                self.0.entry(&sup.0).or_default().push(&sub.0);
            }
        }
    }

    /// A class and all classes below it.
    pub fn within(&self, class: &'a str) -> BTreeSet<&'a str> {
        let (mut reached, mut waiting) = (BTreeSet::from([class]), vec![class]);
        while let Some(current) = waiting.pop() {
            waiting.extend(self.0.get(current).into_iter().flatten().filter(|&&other| reached.insert(other)));
        }
        reached
    }
}
