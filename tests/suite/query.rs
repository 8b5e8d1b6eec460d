//! `query` against a direct evaluation of the semantics, and random concepts before and after minimizing.

use crate::support::command::{Sandbox, assert_mentions};
use crate::support::model::{CONCEPTS, Language, Model, ROLES};
use crate::support::oracle::{Relation, implies};
use crate::support::text::{abox, answers, local, ontology, through};
use crate::support::{Random, for_seeds, pick};
use fabox::{Merged, Method, Options};
use rand::RngExt;

/// Draws concepts and roles as text, together with their meaning in one model.
pub struct Drawing<'a> {
    pub random: &'a mut Random,
    pub model: &'a Model,
    pub language: &'a Language,
    pub method: Option<Method>,
}

impl Drawing<'_> {
    fn allows(&self, method: Method) -> bool {
        self.method.is_none_or(|own| own == method)
    }

    pub fn concept(&mut self, depth: usize) -> (String, Vec<f64>) {
        let (model, all) = (self.model, 0..self.model.size);
        let choice = self.random.random_range(if depth == 0 { 0..4 } else { 0..14 });
        if choice == 0 {
            let value = pick(self.random, &[0.0, 0.3, 0.4, 0.7, 1.0]);
            return (value.to_string(), vec![value; model.size]);
        }
        if choice == 1 && self.language.nominals {
            let named = pick(self.random, &self.language.kept);
            return (format!("{{x{named}}}"), all.map(|x| f64::from(u8::from(x == named))).collect());
        }
        if choice < 4 {
            let concept = self.random.random_range(0..CONCEPTS);
            return (format!("A{concept}"), all.map(|x| model.label(x, concept)).collect());
        }
        let (text, c) = self.concept(depth - 1);
        match choice {
            4 if self.allows(Method::Crisp) => (format!("delta {text}"), c.iter().map(|value| value.floor()).collect()),
            4 | 5 => (format!("not {text}"), c.iter().map(|&value| implies(value, 0.0)).collect()),
            6..=8 => {
                let (word, combine) =
                    [("and", f64::min as fn(f64, f64) -> f64), ("or", f64::max), ("implies", implies)][choice - 6];
                let (other, d) = self.concept(depth - 1);
                (format!("({text} {word} {other})"), all.map(|x| combine(c[x], d[x])).collect())
            }
            _ => {
                let (role, r) = self.role(depth - 1);
                let some = |x: usize| r[x].iter().zip(&c).map(|(&link, &filler)| link.min(filler)).fold(0.0, f64::max);
                let only =
                    |x: usize| r[x].iter().zip(&c).map(|(&link, &filler)| implies(link, filler)).fold(1.0, f64::min);
                if choice % 2 == 1 {
                    (format!("{role} some {text}"), all.map(some).collect())
                } else {
                    (format!("{role} only {text}"), all.map(only).collect())
                }
            }
        }
    }

    fn role(&mut self, depth: usize) -> (String, Relation) {
        let (model, size) = (self.model, self.model.size);
        let table = |degree: &dyn Fn(usize, usize) -> f64| {
            (0..size).map(|x| (0..size).map(|y| degree(x, y)).collect()).collect::<Relation>()
        };
        let compose =
            |r: &Relation, s: &Relation| table(&|x, z| (0..size).map(|y| r[x][y].min(s[y][z])).fold(0.0, f64::max));
        let choice = self.random.random_range(if depth == 0 { 0..3 } else { 0..11 });
        if choice == 0 && self.allows(Method::Universal) && self.random.random_bool(0.3) {
            return ("universal".into(), table(&|_, _| 1.0));
        }
        if choice < 3 {
            let role = self.random.random_range(0..ROLES);
            return (format!("r{role}"), table(&|x, y| model.edges.get(&(x, role, y)).copied().unwrap_or(0.0)));
        }
        if choice == 3 {
            let (text, c) = self.concept(depth - 1);
            return (format!("({text})?"), table(&|x, y| if x == y { c[x] } else { 0.0 }));
        }
        let (text, r) = self.role(depth - 1);
        match choice {
            4 | 5 if !self.language.inverse_roles.is_empty() => (format!("inverse {text}"), table(&|x, y| r[y][x])),
            6 => {
                let (other, s) = self.role(depth - 1);
                (format!("({text} | {other})"), table(&|x, y| r[x][y].max(s[x][y])))
            }
            7 | 8 => {
                let (other, s) = self.role(depth - 1);
                (format!("({text} / {other})"), compose(&r, &s))
            }
            _ => {
                let at_most_one = table(&|x, y| if x == y { 1.0 } else { r[x][y] });
                (format!("({text})*"), (0..4).fold(at_most_one, |paths, _| compose(&paths, &paths)))
            }
        }
    }
}

#[test]
fn query_agrees_with_the_semantics() {
    let mut graded = 0;
    for_seeds(2_000, |random| {
        let model = Model::random(random);
        let language =
            Language { kept: (0..model.size).collect(), inverse_roles: vec![0, 1], nominals: true, gamma: 1.0 };
        let (ontology, mut drawing) =
            (ontology(&model.axioms()), Drawing { random, model: &model, language: &language, method: None });
        for _ in 0..6 {
            let (concept, expected) = drawing.concept(4);
            assert_eq!(answers(&ontology, &concept, model.size), expected, "{concept}\n{model:?}");
            graded += usize::from(concept.contains('*') && expected.iter().any(|value| value.fract() > 0.0));
        }
    });
    assert!(graded > 500, "only {graded} concepts with a star have a degree strictly between 0 and 1");
}

#[test]
fn random_concepts_keep_their_degrees_up_to_gamma() {
    for_seeds(1_500, |random| {
        let model = Model::random(random);
        let mut language = Language::random_for_options(random, model.size);
        let method = pick(random, &[Method::Minimal, Method::Minimal, Method::Crisp, Method::Universal]);
        language.gamma = if method == Method::Minimal { language.gamma } else { 1.0 };
        let mut options = language.options();
        (options.method, options.merged) = (Some(method), pick(random, &[Merged::SameAs, Merged::Annotation]));
        let minimized = ontology(&model.axioms()).minimize(&options).unwrap().ontology;
        let reduced = through(&minimized, pick(random, &["owl-xml", "turtle", "functional"]));
        let mut drawing = Drawing { random, model: &model, language: &language, method: Some(method) };
        for _ in 0..6 {
            let (concept, before) = drawing.concept(4);
            let after = answers(&reduced, &concept, model.size);
            assert!(
                language.kept.iter().all(|&x| before[x].min(language.gamma) == after[x].min(language.gamma)),
                "{concept}\n{model:?}\n{options:?}"
            );
        }
    });
}

#[test]
fn operators_bind_as_documented() {
    let model = ontology(&abox("x0 A 0.5, x1 B 0.8, x2 A 1, x0 r x1 0.7, x1 s x2 0.6, x0 s x2 0.3"));
    for (plain, bracketed) in [
        ("not A and B", "(not A) and B"),
        ("A or B and 0.2", "A or (B and 0.2)"),
        ("A implies B implies 0.1", "A implies (B implies 0.1)"),
        ("r some B and A", "(r some B) and A"),
        ("r / s | s some A", "((r / s) | s) some A"),
        ("inverse s / r some B", "((inverse s) / r) some B"),
        ("A? / r* only B", "((A?) / (r*)) only B"),
        ("http://example.org/t#r some :B", "<http://example.org/t#r> some 'B'"),
    ] {
        assert_eq!(answers(&model, plain, 3), answers(&model, bracketed, 3), "{plain}");
    }
}

#[test]
fn data_values_and_numbered_names_can_be_asked_for() {
    let values = ontology(
        r#"DataPropertyAssertion(~0.5 :age :a "07"^^xsd:integer) DataPropertyAssertion(:name :b "Bo"@en) ObjectPropertyAssertion(:1 :a :b) ClassAssertion(:2 :b)"#,
    );
    for (concept, expected) in [
        ("age value 7", "a"),
        (r#"age value "07"^^xsd:integer"#, "a"),
        (r#"name value "Bo"@EN"#, "b"),
        (r#"name value "Bo""#, ""),
        ("1 some '2'", "a"),
    ] {
        let rows: String = values
            .query(concept, &Options::default())
            .unwrap()
            .rows()
            .map(|(name, _)| local(&name).to_owned())
            .collect();
        assert_eq!(rows, expected, "{concept}");
    }
}

#[test]
fn an_error_points_at_its_column() {
    let model = ontology(&abox("a Expert 1, a knows a 1"));
    for (concept, column, words) in [
        ("knows some (Expert and", 23, "expected a name"),
        ("knows some Expret", 12, "nearest names are: Expert"),
        ("(Expert and 1.5)", 13, "not a number in [0, 1]"),
        ("Expert Expert", 8, "expected an operator"),
        ("'é' and {a", 11, "expected \"}\""),
        ("knows*", 1, "found a role"),
        ("(Expert or 1) some 1", 2, "found a concept"),
        ("'Expert", 1, "closing ' is missing"),
        ("", 1, "found the end"),
    ] {
        assert_mentions(
            &model.query(concept, &Options::default()).unwrap_err().to_string(),
            &[&format!("column {column}:"), words],
        );
    }
    Sandbox::new().exits(
        2,
        "fabox query ontologies/community.owx 'knows some and'",
        &["\n  knows some and\n             ^"],
    );
}

#[test]
fn rows_come_highest_first_with_merged_names() {
    let run =
        Sandbox::new().ok("fabox minimize ontologies/community.owx | fabox query - 'Learner and knows some Expert'");
    let row = |(name, degree)| format!("http://example.org/community#{name}\t{degree}\n");
    assert_eq!(
        run.stdout,
        "individual\tdegree\n".to_owned() + &[("ann", 0.8), ("bo", 0.8), ("cy", 0.8), ("gus", 0.6)].map(row).concat()
    );
}
