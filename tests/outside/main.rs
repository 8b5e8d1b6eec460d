//! Tests against software and data that are not ours. Each is reported as ignored unless the
//! environment says where to find what it needs. `.ci/run` installs the software.

mod browser;
mod corpus;
mod fuzzy_dl;
mod networkx;
mod owl_api;
mod rdflib;
mod reasoners;
// Shared with the main suite, which uses the rest of it.
#[allow(dead_code)]
#[path = "../suite/support/mod.rs"]
mod support;

use libtest_mimic::Arguments;

const CORPUS: &str = "FABOX_CORPUS";
/// A Java class path with the OWL API and its dependencies.
const OWL_API: &str = "FABOX_OWLAPI";
/// A Python that has `fuzzy-dl-owl2` and `mip`.
const FUZZY_DL: &str = "FABOX_FUZZYDL";
/// A Python that has networkx, pandas, scipy, rdflib and owlready2.
const PYTHON: &str = "FABOX_PYTHON";
const CHROMIUM: &str = "FABOX_CHROMIUM";

fn setting(variable: &str) -> String {
    std::env::var(variable).unwrap_or_else(|_| panic!("{variable} is not set"))
}

macro_rules! trials {
    ($($test:path: $($needs:ident),*;)*) => {
        vec![$(libtest_mimic::Trial::test(stringify!($test), || {
            $test();
            Ok(())
        }).with_ignored_flag([$($needs),*].iter().any(|variable| std::env::var_os(variable).is_none()))),*]
    };
}
use trials;

fn main() {
    let mut trials = trials! {
        corpus::networks_give_the_known_sizes: CORPUS;
        corpus::ontologies_give_the_known_sizes: CORPUS;
        corpus::questions_give_the_known_sizes: CORPUS;
        corpus::every_ontology_passes_strict: CORPUS;
        corpus::owl_xml_keeps_all_but_its_abox_byte_for_byte: CORPUS;
        corpus::every_degree_of_the_hotels_is_read: CORPUS;
        corpus::every_ontology_minimizes_verifies_and_converts: CORPUS;
        owl_api::finds_the_same_axioms_in_our_files: OWL_API;
        owl_api::finds_the_same_axioms_in_the_files_of_horned_owl: OWL_API;
        owl_api::finds_the_same_axioms_in_the_corpus: OWL_API, CORPUS;
        browser::shows_the_page_with_markup_as_text: CHROMIUM;
    };
    for more in [fuzzy_dl::all, networkx::all, rdflib::all, reasoners::all] {
        trials.extend(more());
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
