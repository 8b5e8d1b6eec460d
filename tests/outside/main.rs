//! Tests against software and data that are not ours. Each is reported as ignored unless the
//! environment says where to find what it needs. `.ci/run` installs the software.

mod browser;
mod corpus;
mod fuzzy_dl;
mod owl_api;
// Shared with the main suite, which uses the rest of it.
#[allow(dead_code)]
#[path = "../suite/support/mod.rs"]
mod support;

use libtest_mimic::{Arguments, Trial};

const CORPUS: &str = "FABOX_CORPUS";
/// A Java class path with the OWL API and its dependencies.
const OWL_API: &str = "FABOX_OWLAPI";
/// A Python that has `fuzzy-dl-owl2` and `mip`.
const FUZZY_DL: &str = "FABOX_FUZZYDL";
const CHROMIUM: &str = "FABOX_CHROMIUM";

fn setting(variable: &str) -> String {
    std::env::var(variable).unwrap_or_else(|_| panic!("{variable} is not set"))
}

macro_rules! trials {
    ($($test:path: $($needs:ident),*;)*) => {
        vec![$(Trial::test(stringify!($test), || {
            $test();
            Ok(())
        }).with_ignored_flag([$($needs),*].iter().any(|variable| std::env::var_os(variable).is_none()))),*]
    };
}

fn main() {
    let trials = trials! {
        corpus::networks_give_the_known_sizes: CORPUS;
        corpus::ontologies_give_the_known_sizes: CORPUS;
        corpus::owl_xml_keeps_all_but_its_abox_byte_for_byte: CORPUS;
        corpus::every_degree_of_the_hotels_is_read: CORPUS;
        corpus::every_ontology_minimizes_verifies_and_converts: CORPUS;
        owl_api::finds_the_same_axioms_in_our_files: OWL_API;
        owl_api::finds_the_same_axioms_in_the_files_of_horned_owl: OWL_API;
        owl_api::finds_the_same_axioms_in_the_corpus: OWL_API, CORPUS;
        fuzzy_dl::gives_the_same_answers_after_minimizing: FUZZY_DL;
        fuzzy_dl::loads_every_construct_that_we_write: FUZZY_DL;
        fuzzy_dl::loads_the_corpus: FUZZY_DL, CORPUS;
        browser::shows_the_page_with_markup_as_text: CHROMIUM;
    };
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
