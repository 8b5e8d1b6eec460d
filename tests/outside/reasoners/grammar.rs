//! The grammars of random axioms and questions. `$name` stands for any line of the rule of that name.
//!
//! There are few names, so that axioms meet: the classes A, B and C, which Horn axioms use; U, V and W,
//! among which choices choose; N, which is only defined; Z, which nothing raises; the object
//! properties r, s and t; and the data properties d and e.

use super::term::Term;
use crate::support::{Random, pick};
use rand::RngExt;

pub type Rule = (&'static str, &'static [&'static str]);

/// Rules for concepts. The first line of each ends the nesting.
const NESTING: [&str; 7] = ["left", "right", "any", "inside", "question", "path_end", "range"];

#[rustfmt::skip]
pub const OWL: &[Rule] = &[
    ("class", &[":A", ":A", ":A", ":B", ":B", ":B", ":C", ":C"]),
    ("open", &[":U", ":U", ":U", ":V", ":V", ":V", ":W"]),
    ("property", &[":r", ":r", ":r", ":r", ":s", ":s", ":s", ":t"]),
    ("role", &["$property", "$property", "$property", "ObjectInverseOf($property)"]),
    ("data", &[":d", ":d", ":d", ":e"]),
    ("name", &[":o", ":o", ":a0", ":b0", ":b1"]),
    ("count", &["0", "1", "1", "2", "2", "3"]),
    ("value", &[
        "\"1\"^^xsd:integer", "\"1\"^^xsd:integer", "\"01\"^^xsd:integer", "\"1.0\"^^xsd:decimal", "\"2\"^^xsd:integer",
        "\"18\"^^xsd:integer", "\"20\"^^xsd:int", "\"true\"^^xsd:boolean", "\"false\"^^xsd:boolean", "\"hi\"", "\"hi\"@en",
    ]),
    ("range", &[
        "$simple_range", "$simple_range", "DataComplementOf($range)", "DataUnionOf($range $range)",
        "DataIntersectionOf($range $range)",
    ]),
    ("simple_range", &[
        "xsd:integer", "xsd:boolean", "xsd:string", "rdfs:Literal", "DataOneOf($value)", "DataOneOf($value $value)",
        "DatatypeRestriction(xsd:integer xsd:minInclusive \"18\"^^xsd:integer)",
        "DatatypeRestriction(xsd:integer xsd:maxExclusive \"18\"^^xsd:integer)",
        "DatatypeRestriction(xsd:integer xsd:minExclusive \"0\"^^xsd:integer xsd:maxInclusive \"2\"^^xsd:integer)",
    ]),
    ("left", &[
        "$class", "ObjectSomeValuesFrom($role $left)", "ObjectSomeValuesFrom($role $left)",
        "ObjectSomeValuesFrom($role $left)", "ObjectSomeValuesFrom($role owl:Thing)", "ObjectIntersectionOf($left $left)",
        "ObjectIntersectionOf($left $left)", "ObjectUnionOf($left $left)", "$rare_left", "$rare_left",
    ]),
    ("rare_left", &[
        "owl:Thing", "ObjectMinCardinality(1 $role $left)", "ObjectHasValue($role $name)", "ObjectOneOf($name)",
        "ObjectOneOf($name $name)", "ObjectHasSelf($role)", "DataSomeValuesFrom($data $range)",
        "DataHasValue($data $value)", "DataMinCardinality($count $data)",
    ]),
    ("right", &[
        "$class", "ObjectAllValuesFrom($role $right)", "ObjectAllValuesFrom($role $right)",
        "ObjectSomeValuesFrom($role $right)", "ObjectSomeValuesFrom($role $right)", "ObjectIntersectionOf($right $right)",
        "ObjectComplementOf($left)", "$rare_right", "$rare_right", "$rare_right",
    ]),
    ("rare_right", &[
        "owl:Nothing", "ObjectHasValue($role $name)", "ObjectOneOf($name)", "ObjectHasSelf($role)",
        "ObjectMinCardinality($count $role $right)", "ObjectMinCardinality(2 $role)", "ObjectMaxCardinality(0 $role $left)",
        "ObjectMaxCardinality(1 $role)", "ObjectMaxCardinality(1 $role $left)", "ObjectExactCardinality(1 $role $class)",
        "DataHasValue($data $value)", "DataSomeValuesFrom($data $range)", "DataAllValuesFrom($data $range)",
        "DataMaxCardinality(1 $data)", "DataMinCardinality($count $data $range)",
    ]),
    ("any", &[
        "$class", "ObjectUnionOf($any $any)", "ObjectUnionOf($any $any)", "ObjectIntersectionOf($any $any)",
        "ObjectComplementOf($any)", "ObjectComplementOf($any)", "ObjectSomeValuesFrom($role $any)",
        "ObjectSomeValuesFrom($role $any)", "ObjectAllValuesFrom($role $any)", "ObjectAllValuesFrom($role $any)",
        "ObjectMinCardinality($count $role $any)", "ObjectMaxCardinality($count $role $any)", "$rare_any", "$rare_any",
    ]),
    ("rare_any", &[
        "$rare_left", "$rare_right", "ObjectMinCardinality(2 $role)", "ObjectMaxCardinality($count $role)",
        "ObjectExactCardinality($count $role)", "DataExactCardinality($count $data $range)",
        "DataMaxCardinality($count $data $range)", "DataAllValuesFrom($data $range)",
    ]),
    ("inside", &[
        "$open", "ObjectUnionOf($inside $inside)", "ObjectIntersectionOf($inside $inside)", "ObjectComplementOf($inside)",
    ]),

    ("horn", &[
        "SubClassOf($left $right)", "SubClassOf($left $right)", "SubClassOf($left $class)", "SubClassOf($left $class)",
        "SubClassOf($class $right)", "SubClassOf($class $right)", "$about_roles", "$about_roles", "$about_roles",
        "$rare_horn", "$rare_horn",
    ]),
    // Derivations of several steps, which lead from A to C.
    ("steps", &[
        "SubClassOf(:A $right) SubClassOf($left :C)", "SubClassOf(:A $right) $about_roles SubClassOf($left :C)",
        "SubClassOf(:A ObjectSomeValuesFrom($role $right)) $about_roles $about_roles",
        "SubClassOf(:A ObjectSomeValuesFrom($role $right)) SubClassOf(ObjectSomeValuesFrom($role $left) :B) \
         SubClassOf(ObjectSomeValuesFrom($role :B) :C)",
        "SubClassOf(:A ObjectSomeValuesFrom($role :B)) $one_neighbour SubClassOf(ObjectIntersectionOf(:B $left) :C)",
        "SubClassOf(:A ObjectHasValue($role :o)) SubClassOf($left $right) SubClassOf(ObjectSomeValuesFrom($role $left) :C)",
        "SubClassOf(:A $rare_right) $about_roles SubClassOf($rare_left :C)", "$about_roles $about_roles SubClassOf($left :C)",
        "SubClassOf(:A $about_values) $about_data SubClassOf($tests_values :C)",
    ]),
    // Ways in which two individuals turn out to be the same.
    ("identity", &[
        "$crisp_horn", "$crisp_horn", "$crisp_horn", "$one_neighbour", "SubClassOf($left ObjectOneOf($name))",
        "SubClassOf($class ObjectAllValuesFrom($role ObjectOneOf($name)))",
        "SubClassOf($class ObjectHasValue(:s $name)) InverseFunctionalObjectProperty(:s)",
        "SubClassOf($class ObjectHasSelf($property)) $one_neighbour", "$one_neighbour $about_roles",
    ]),
    ("one_neighbour", &[
        "FunctionalObjectProperty($role)", "SubClassOf($left ObjectMaxCardinality(1 $role))",
        "SubObjectPropertyOf($role :t) SubObjectPropertyOf($role :t) FunctionalObjectProperty(:t)",
        "SubClassOf($class ObjectMaxCardinality(1 $role $class))",
    ]),
    ("about_values", &[
        "DataHasValue($data $value)", "DataSomeValuesFrom($data $range)", "DataAllValuesFrom($data $range)",
        "DataMinCardinality(2 $data $range)",
    ]),
    ("tests_values", &["DataHasValue($data $value)", "DataSomeValuesFrom($data $range)", "DataMinCardinality(2 $data)"]),
    ("about_roles", &[
        "ObjectPropertyDomain($role $right)", "ObjectPropertyRange($role $right)", "ObjectPropertyRange($property $class)",
        "SubObjectPropertyOf($role $role)", "SubObjectPropertyOf($property $property)",
        "SubObjectPropertyOf(ObjectPropertyChain($role $role) $property)", "EquivalentObjectProperties($property $role)",
        "InverseObjectProperties($property $property)", "SymmetricObjectProperty($property)",
        "TransitiveObjectProperty($property)", "ReflexiveObjectProperty($property)", "FunctionalObjectProperty($role)",
        "InverseFunctionalObjectProperty($property)", "$forbids_edges",
    ]),
    ("forbids_edges", &[
        "IrreflexiveObjectProperty($property)", "AsymmetricObjectProperty($property)",
        "DisjointObjectProperties($property $role)",
    ]),
    ("rare_horn", &[
        "DisjointClasses($left $left)", "EquivalentClasses($class ObjectSomeValuesFrom($role $class))",
        "EquivalentClasses($class ObjectIntersectionOf($class ObjectSomeValuesFrom($role $class)))",
        "ClassAssertion($right $name)", "$about_data", "$about_data", "$about_names", "$crisp_horn",
    ]),
    ("about_data", &[
        "DataPropertyDomain($data $right)", "DataPropertyRange($data $range)", "SubDataPropertyOf($data $data)",
        "EquivalentDataProperties(:d :e)", "DisjointDataProperties(:d :e)", "FunctionalDataProperty($data)",
        "DatatypeDefinition(:defined $range) SubClassOf(DataSomeValuesFrom($data :defined) $class)",
    ]),
    ("about_names", &[
        "SameIndividual($name $name)", "DifferentIndividuals($name $name)",
        "NegativeObjectPropertyAssertion($property $name $name)", "NegativeDataPropertyAssertion($data $name $value)",
        "ObjectPropertyAssertion(ObjectInverseOf($property) $name $name)", "ClassAssertion($class :A)",
        "AnnotationAssertion(rdfs:label $name \"a label\")",
    ]),
    ("crisp_horn", &[
        "HasKey($class ($role) ())", "HasKey($class () ($data))", "HasKey(owl:Thing ($property) ($data))",
        "HasKey($class () (:d)) SubClassOf($class DataHasValue(:d $value))",
        "HasKey($class (:s) ()) SubClassOf($class ObjectHasValue(:s $name))",
    ]),

    ("dormant", &[
        "EquivalentClasses(:N $any)", "EquivalentClasses(:N $any)", "EquivalentClasses(:N ObjectUnionOf($left $left))",
        "EquivalentClasses(:N ObjectIntersectionOf($class $any))", "SubClassOf(:Z $any)",
        "SubClassOf(ObjectSomeValuesFrom($role :Z) $any)", "SubClassOf(ObjectIntersectionOf(:Z $any) $any)",
        "EquivalentClasses(:N ObjectUnionOf($left $left)) $uses_defined",
        "EquivalentClasses(:N ObjectUnionOf($left $left)) $uses_defined",
    ]),
    ("uses_defined", &[
        "SubClassOf(:N $right)", "SubClassOf(ObjectSomeValuesFrom($role :N) $class)", "DisjointClasses(:N $class)",
        "SubClassOf($left :N)", "EquivalentClasses(:N $left)", "EquivalentClasses(:W ObjectComplementOf(:N))",
    ]),

    ("local", &[
        "SubClassOf($left ObjectUnionOf(:U :V))", "SubClassOf($class ObjectUnionOf(:U :V))",
        "SubClassOf(owl:Thing ObjectUnionOf(:U :V))", "SubClassOf(ObjectComplementOf($open) $open)",
        "EquivalentClasses($open ObjectComplementOf($open))", "EquivalentClasses($open ObjectComplementOf($class))",
        "DisjointUnion($class :U :V)", "ObjectPropertyRange($property ObjectUnionOf(:U :V))",
        "SubClassOf($class ObjectAllValuesFrom($role ObjectUnionOf($inside $inside)))",
        "SubClassOf($class ObjectSomeValuesFrom($role ObjectUnionOf($inside $inside)))",
        "SubClassOf($left ObjectUnionOf($inside $inside))", "$sums",
    ]),
    // Choices under Łukasiewicz logic only.
    ("sums", &[
        "SubClassOf($class ObjectIntersectionOf(:U :V))", "ObjectPropertyRange($property ObjectIntersectionOf(:U :V))",
        "SubClassOf(:A ObjectSomeValuesFrom($role :U)) SubClassOf(ObjectSomeValuesFrom($role owl:Thing) :V)",
    ]),
    ("near_choice", &[
        "SubClassOf($inside $inside)", "SubClassOf($left $inside)", "DisjointClasses($open $open)",
        "DisjointClasses($open $left)", "SubClassOf(ObjectIntersectionOf($open $left) $inside)",
        "SubClassOf($class ObjectAllValuesFrom($role $inside))", "SubClassOf(:U :W) SubClassOf(:V :W)", "$leak", "$horn", "$horn",
    ]),
    // Each takes a choice out of its individual.
    ("leak", &[
        "SubClassOf($open $right)", "SubClassOf(ObjectSomeValuesFrom($role $inside) $class)",
        "SubClassOf($open ObjectAllValuesFrom($role $inside))", "DisjointClasses($open ObjectSomeValuesFrom($role $open))",
        "SubClassOf(ObjectSomeValuesFrom(:r :U) :C) SubClassOf(ObjectSomeValuesFrom(:s :V) :C)",
        "SubClassOf(:U ObjectAllValuesFrom(:r :V)) SubClassOf(:V ObjectAllValuesFrom(:r :U)) DisjointClasses(:U :V)",
        "SubClassOf($class ObjectMaxCardinality(1 $role $open))", "SubClassOf($open $rare_right)",
    ]),

    ("wild", &[
        "SubClassOf($any $any)", "SubClassOf($any $any)", "SubClassOf($class $any)", "SubClassOf($any $class)",
        "EquivalentClasses($class $any)", "SubClassOf(ObjectMinCardinality(2 $role $left) $class)",
        "SubClassOf($class ObjectMaxCardinality(2 $role))", "$local $leak", "$local $leak", "$data_choice", "$top",
        "$crisp_wild", "$crisp_wild",
    ]),
    ("data_choice", &[
        "SubClassOf($class DataSomeValuesFrom(:d xsd:boolean)) $tests_truth",
        "SubClassOf($class DataSomeValuesFrom(:d xsd:boolean)) $tests_truth $leak",
        "SubClassOf($class DataMinCardinality(1 :d)) DataPropertyRange(:d xsd:boolean) $tests_truth",
        "SubClassOf($class DataSomeValuesFrom(:d $range)) SubClassOf(DataSomeValuesFrom(:d $range) :U) \
         SubClassOf(DataSomeValuesFrom($data $range) :V)",
    ]),
    ("tests_truth", &[
        "SubClassOf(DataHasValue(:d \"true\"^^xsd:boolean) :U) SubClassOf(DataHasValue(:d \"false\"^^xsd:boolean) :V)",
    ]),
    ("top", &[
        "SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty $left) $class)",
        "SubClassOf($class ObjectAllValuesFrom(owl:topObjectProperty $right))",
        "SubObjectPropertyOf(owl:topObjectProperty :t)", "SubObjectPropertyOf(:t owl:bottomObjectProperty)",
    ]),
    ("crisp_wild", &["DLSafeRule(Body($body) Head($head))", "DLSafeRule(Body($body) Head($head))", "$crisp_horn $local"]),
    ("body", &[
        "ObjectPropertyAtom($property $x $y) ClassAtom($class $x)",
        "ObjectPropertyAtom($property $x $y) ObjectPropertyAtom($property $y $x)",
        "ObjectPropertyAtom(:r $x $y) ObjectPropertyAtom(:s $x $y)", "ClassAtom($class $x) ClassAtom($class $y)",
        "ObjectPropertyAtom($property $x $z) ObjectPropertyAtom($property $y $z)",
    ]),
    ("head", &["ClassAtom($class $y)", "ClassAtom(:C $x)", "ObjectPropertyAtom($property $x $y)", "SameIndividualAtom($x $y)"]),
    ("x", &["Variable(<urn:variable#x>)"]),
    ("y", &["Variable(<urn:variable#y>)"]),
    ("z", &["Variable(<urn:variable#z>)"]),

    ("asked_role", &["$property"]),
    ("question", &[
        "$asked", "ObjectSomeValuesFrom($asked_role $question)", "ObjectSomeValuesFrom($asked_role $question)",
        "ObjectSomeValuesFrom($asked_role owl:Thing)", "ObjectIntersectionOf($question $question)",
        "ObjectUnionOf($question $question)",
    ]),
    ("path_end", &["$asked", "ObjectSomeValuesFrom($asked_role $asked)"]),
    ("any_question", &[
        "ObjectSomeValuesFrom($asked_role $question)", "ObjectSomeValuesFrom($asked_role $question)",
        "ObjectIntersectionOf($question ObjectSomeValuesFrom($asked_role $question))",
        "ObjectUnionOf(ObjectSomeValuesFrom($asked_role $path_end) ObjectSomeValuesFrom($asked_role $path_end))",
    ]),
    ("asked_range", &[
        "xsd:integer", "xsd:boolean", "DatatypeRestriction(xsd:integer xsd:minInclusive \"18\"^^xsd:integer)",
        "DatatypeRestriction(xsd:integer xsd:maxExclusive \"18\"^^xsd:integer)",
    ]),
    ("asked_values", &[
        "DataSomeValuesFrom($data $asked_range)", "ObjectSomeValuesFrom($asked_role DataSomeValuesFrom(:d $asked_range))",
        "ObjectUnionOf(ObjectSomeValuesFrom(:r DataSomeValuesFrom(:d $asked_range)) \
         ObjectSomeValuesFrom(:s DataSomeValuesFrom(:d $asked_range)))",
    ]),
    // Each can tell whether two paths end at one individual that chooses between U and V.
    ("sees_choice", &[
        "ObjectUnionOf(ObjectSomeValuesFrom(:r :U) ObjectSomeValuesFrom(:s :V))",
        "ObjectUnionOf(ObjectSomeValuesFrom($asked_role :V) ObjectSomeValuesFrom($asked_role :U))",
        "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :U) ObjectSomeValuesFrom(:s :V))",
        "ObjectUnionOf(:U ObjectSomeValuesFrom($asked_role :V))",
        "ObjectUnionOf(:V ObjectSomeValuesFrom($asked_role ObjectSomeValuesFrom($asked_role :U)))",
        "ObjectUnionOf(ObjectSomeValuesFrom($asked_role :U) ObjectSomeValuesFrom($asked_role ObjectSomeValuesFrom($asked_role :V)))",
        "ObjectUnionOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:U $question)) ObjectSomeValuesFrom(:r ObjectIntersectionOf(:V $question)))",
        "ObjectSomeValuesFrom($asked_role ObjectUnionOf(ObjectSomeValuesFrom(:r :U) ObjectSomeValuesFrom(:s :V)))",
    ]),
];

/// Keys and rules have no agreed graded meaning.
pub const GRADED: &[Rule] = &[("crisp_horn", &["$about_roles"]), ("crisp_wild", &["$local $leak"])];

/// With yet fewer names, most axioms feed each other.
pub const DENSE: &[Rule] =
    &[("property", &[":r", ":r", ":r", ":s"]), ("class", &[":A", ":B", ":B"]), ("data", &[":d"])];

/// What fuzzyDL can say, with the names of `definitions`.
#[rustfmt::skip]
pub const FUZZY_DL: &[Rule] = &[
    ("role", &["$property"]),
    ("property", &[":r", ":r", ":s"]),
    ("data", &[":d"]),
    ("value", &["\"10\"^^xsd:integer", "\"15\"^^xsd:integer", "\"30\"^^xsd:integer", "\"50\"^^xsd:integer", "\"70\"^^xsd:integer", "\"90\"^^xsd:integer"]),
    ("range", &[":low", ":high", ":middle", ":usual", ":veryLow"]),
    ("rare_left", &[":VeryA", ":MostlyB", ":Mean", "DataSomeValuesFrom(:d $range)"]),
    ("rare_right", &[":VeryA", ":MostlyB", "ObjectAllValuesFrom($role $class)"]),
    ("any", &[
        "$class", "ObjectUnionOf($any $any)", "ObjectIntersectionOf($any $any)", "ObjectComplementOf($any)",
        "ObjectSomeValuesFrom($role $any)", "ObjectAllValuesFrom($role $any)", "$rare_left", ":AboutA",
    ]),
    ("about_roles", &[
        "ObjectPropertyDomain($role $class)", "ObjectPropertyRange($role $class)", "ObjectPropertyRange($role $right)",
        "SubObjectPropertyOf($role $role)", "InverseObjectProperties(:r :s)", "SymmetricObjectProperty($role)",
        "TransitiveObjectProperty($role)",
    ]),
    ("rare_horn", &[
        "SubClassOf(DataSomeValuesFrom(:d $range) $right)", "SubClassOf($rare_left $right)",
        "SubClassOf(ObjectSomeValuesFrom($role $rare_left) $class)",
    ]),
    ("identity", &["$steps"]),
    ("data_choice", &[
        "SubClassOf($class DataSomeValuesFrom(:d :usual)) SubClassOf(DataSomeValuesFrom(:d :low) :U) \
         SubClassOf(DataSomeValuesFrom(:d :middle) :V)",
        "$rare_horn", "$rare_horn",
    ]),
    ("steps", &[
        "SubClassOf(:A ObjectAllValuesFrom($role $right))", "SubClassOf(:A $right) SubClassOf($left :C)",
        "$about_roles SubClassOf($left :C)", "ObjectPropertyRange($role $class) $rare_horn",
    ]),
    ("asked_values", &[
        "$rare_left", "DataSomeValuesFrom(:d $range)", "ObjectSomeValuesFrom($role DataSomeValuesFrom(:d $range))",
    ]),
    ("uses_defined", &["SubClassOf(:N $right)", "SubClassOf(ObjectSomeValuesFrom($role :N) $class)"]),
    ("local", &[
        "SubClassOf($left ObjectUnionOf(:U :V))", "SubClassOf($class ObjectUnionOf(:U :V))",
        "$sums", "SubClassOf(ObjectComplementOf(:U) :V)",
        "SubClassOf(:AboutA $open)", "SubClassOf($open :Mean)",
    ]),
    ("near_choice", &["SubClassOf($inside $open)", "DisjointClasses(:U :V)", "$leak", "$horn", "$horn"]),
    ("leak", &[
        "SubClassOf(ObjectSomeValuesFrom($role $inside) $class)", "SubClassOf($open ObjectAllValuesFrom($role $inside))",
        "SubClassOf(ObjectSomeValuesFrom(:r :U) :C) SubClassOf(ObjectSomeValuesFrom(:s :V) :C)",
    ]),
    ("wild", &[
        "SubClassOf($any $class)", "SubClassOf($class $any)", "$local $leak", "$local $leak",
        "SubClassOf(ObjectSomeValuesFrom(:r :A) :C) SubClassOf(ObjectSomeValuesFrom(:s :AboutA) :C)",
    ]),
];

pub struct Grammar {
    /// A later rule replaces an earlier one of its name.
    rules: Vec<(&'static str, Vec<String>)>,
}

impl Grammar {
    pub fn new(layers: &[&[Rule]]) -> Self {
        let mut grammar = Self { rules: Vec::new() };
        for (name, lines) in layers.concat() {
            grammar.set(name, lines);
        }
        grammar
    }

    pub fn set(&mut self, name: &'static str, lines: &[impl ToString]) {
        self.rules.push((name, lines.iter().map(ToString::to_string).collect()));
    }

    /// Random terms of the shape of `template`.
    pub fn terms(&self, random: &mut Random, template: &str) -> Vec<Term> {
        loop {
            let all = Term::parse(&format!("({})", self.expand(random, template, 0)));
            if !all.walk().into_iter().skip(1).any(repeats_an_operand) {
                return all.parts().to_vec();
            }
        }
    }

    pub fn term(&self, random: &mut Random, template: &str) -> Term {
        self.terms(random, template).remove(0)
    }

    fn expand(&self, random: &mut Random, template: &str, depth: usize) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_at(piece.find([' ', ')']).unwrap_or(piece.len()));
            let (_, lines) = self.rules.iter().rfind(|rule| rule.0 == name).unwrap_or_else(|| panic!("no rule {name}"));
            let nests = NESTING.contains(&name) && lines[0].starts_with('$');
            let ends = nests && random.random_bool([0.25, 0.7, 1.0][depth.min(2)]);
            let line = if ends { lines[0].clone() } else { pick(random, lines) };
            text += &self.expand(random, &line, depth + usize::from(nests));
            text += rest;
        }
        text
    }
}

/// OWL takes operands as a set, and parsers disagree on what is left of such a term.
fn repeats_an_operand(term: &Term) -> bool {
    let may_repeat = term.head() == "ObjectPropertyChain" || term.head().ends_with("Assertion");
    !may_repeat && term.parts().windows(2).any(|pair| pair[0] == pair[1])
}
