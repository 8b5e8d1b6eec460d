//! Reasoners answer alike before and after minimizing.

mod batch;
mod case;
mod cuts;
mod definitions;
mod fuzzy_dl;
mod grammar;
mod guard_cases;
mod hermit;
mod judge;
mod loops;
mod random_abox;
mod random_case;
mod server;
mod term;

use batch::Batch;
use case::Scope;
use fuzzy_dl::FuzzyDl;
use hermit::Hermit;

/// The command of the reasoner Konclude.
const KONCLUDE: &str = "FABOX_KONCLUDE";

pub fn all() -> Vec<libtest_mimic::Trial> {
    use crate::{CORPUS, FUZZY_DL, PYTHON, reasoners};
    crate::trials! {
        reasoners::hermit_answers_alike: PYTHON;
        reasoners::hermit_answers_the_questions_alike: PYTHON;
        reasoners::fuzzy_dl_answers_alike: FUZZY_DL;
        reasoners::fuzzy_dl_answers_the_questions_alike: FUZZY_DL;
        reasoners::guard_cases::keep_their_answers_in_hermit: PYTHON;
        reasoners::guard_cases::keep_their_answers_in_fuzzy_dl: FUZZY_DL;
        reasoners::loops::konclude_realizes_the_university_alike: KONCLUDE, CORPUS;
        reasoners::loops::konclude_realizes_suramin_alike: KONCLUDE, CORPUS;
        reasoners::loops::the_manual_prints_what_it_shows: KONCLUDE, FUZZY_DL;
    }
}

const ALL_OF_OWL: &str = "
    ObjectIntersectionOf ObjectUnionOf ObjectComplementOf ObjectOneOf ObjectSomeValuesFrom ObjectAllValuesFrom
    ObjectHasValue ObjectHasSelf ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality ObjectInverseOf
    DataSomeValuesFrom DataAllValuesFrom DataHasValue DataMinCardinality DataMaxCardinality DataExactCardinality
    DataIntersectionOf DataUnionOf DataComplementOf DataOneOf DatatypeRestriction DatatypeDefinition
    SubClassOf EquivalentClasses DisjointClasses DisjointUnion HasKey DLSafeRule
    SubObjectPropertyOf ObjectPropertyChain EquivalentObjectProperties DisjointObjectProperties
    InverseObjectProperties ObjectPropertyDomain ObjectPropertyRange FunctionalObjectProperty
    InverseFunctionalObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty SymmetricObjectProperty
    AsymmetricObjectProperty TransitiveObjectProperty owl:topObjectProperty owl:bottomObjectProperty
    SubDataPropertyOf EquivalentDataProperties DisjointDataProperties DataPropertyDomain DataPropertyRange
    FunctionalDataProperty SameIndividual DifferentIndividuals ClassAssertion ObjectPropertyAssertion
    NegativeObjectPropertyAssertion DataPropertyAssertion NegativeDataPropertyAssertion Import blank";
const FUZZY_DEFINITIONS: &str = ":VeryA :AboutA :MostlyB :Mean :low :high :middle :usual :veryLow";
const QUESTIONS: &[Scope] = &[Scope::Classes, Scope::Questions, Scope::Questions];

const HERMIT: Batch = Batch {
    case: random_case::for_hermit,
    scopes: &[Scope::Everything],
    variable: "FABOX_HERMIT_CASES",
    usual_count: 2000,
    must_cover: &[ALL_OF_OWL, "zadeh lukasiewicz Keep Gamma Inverse Nominals minimal universal crisp"],
};

const FUZZY: Batch = Batch {
    case: random_case::for_fuzzy_dl,
    scopes: &[Scope::Everything],
    variable: "FABOX_FUZZYDL_CASES",
    usual_count: 200,
    must_cover: &[FUZZY_DEFINITIONS, "zadeh lukasiewicz Keep Gamma"],
};

fn hermit_answers_alike() {
    HERMIT.run(Hermit::start());
}

fn hermit_answers_the_questions_alike() {
    let must_cover = &[ALL_OF_OWL, "zadeh lukasiewicz Keep Gamma"];
    Batch { scopes: QUESTIONS, must_cover, ..HERMIT }.run(Hermit::start());
}

fn fuzzy_dl_answers_alike() {
    FUZZY.run(FuzzyDl::start());
}

fn fuzzy_dl_answers_the_questions_alike() {
    Batch { scopes: QUESTIONS, ..FUZZY }.run(FuzzyDl::start());
}
