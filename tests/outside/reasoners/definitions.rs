//! The Fuzzy OWL 2 definitions that random cases may use, each with its wording for fuzzyDL.

pub struct Definition {
    name: &'static str,
    /// The defined names that it is built from.
    uses: &'static [&'static str],
    kind: &'static str,
    label: &'static str,
    pub in_fuzzy_dl: &'static str,
}

/// Each comes after those that it uses.
const ALL: &[Definition] = &[
    Definition {
        name: ":very",
        uses: &[],
        kind: "modifier",
        label: "<Modifier type='linear' c='0.5'/>",
        in_fuzzy_dl: "(define-modifier very linear-modifier(0.5))",
    },
    Definition {
        name: ":about",
        uses: &[],
        kind: "modifier",
        label: "<Modifier type='triangular' a='0' b='0.5' c='1'/>",
        in_fuzzy_dl: "(define-modifier about triangular-modifier(0, 0.5, 1))",
    },
    Definition {
        name: ":low",
        uses: &[],
        kind: "datatype",
        label: "<Datatype type='leftshoulder' a='20' b='60'/>",
        in_fuzzy_dl: "(define-fuzzy-concept low left-shoulder(0, 100, 20, 60))",
    },
    Definition {
        name: ":high",
        uses: &[],
        kind: "datatype",
        label: "<Datatype type='rightshoulder' a='40' b='80'/>",
        in_fuzzy_dl: "(define-fuzzy-concept high right-shoulder(0, 100, 40, 80))",
    },
    Definition {
        name: ":middle",
        uses: &[],
        kind: "datatype",
        label: "<Datatype type='triangular' a='20' b='50' c='80'/>",
        in_fuzzy_dl: "(define-fuzzy-concept middle triangular(0, 100, 20, 50, 80))",
    },
    Definition {
        name: ":usual",
        uses: &[],
        kind: "datatype",
        label: "<Datatype type='trapezoidal' a='10' b='30' c='50' d='90'/>",
        in_fuzzy_dl: "(define-fuzzy-concept usual trapezoidal(0, 100, 10, 30, 50, 90))",
    },
    Definition {
        name: ":veryLow",
        uses: &[":very", ":low"],
        kind: "datatype",
        label: "<Datatype type='modified' modifier='very' base='low'/>",
        in_fuzzy_dl: "(define-fuzzy-concept veryLow modified(very, low))",
    },
    Definition {
        name: ":VeryA",
        uses: &[":very"],
        kind: "concept",
        label: "<Concept type='modified' modifier='very' base='A'/>",
        in_fuzzy_dl: "(define-concept VeryA (very A))",
    },
    Definition {
        name: ":AboutA",
        uses: &[":about"],
        kind: "concept",
        label: "<Concept type='modified' modifier='about' base='A'/>",
        in_fuzzy_dl: "(define-concept AboutA (about A))",
    },
    Definition {
        name: ":MostlyB",
        uses: &[],
        kind: "concept",
        label: "<Concept type='weighted' value='0.8' base='B'/>",
        // As a premise, fuzzyDL 1.0.35 gets the plain (0.8 B) wrong.
        in_fuzzy_dl: "(define-concept MostlyB (w-sum (0.8 B) (0.2 *bottom*)))",
    },
    Definition {
        name: ":Mean",
        uses: &[],
        kind: "concept",
        label: "<Concept type='weightedSum'><Concept type='weighted' value='0.5' base='A'/>\
                <Concept type='weighted' value='0.5' base='B'/></Concept>",
        in_fuzzy_dl: "(define-concept Mean (w-sum (0.5 A) (0.5 B)))",
    },
];

/// The definitions of the names that are mentioned, and of those that they use.
pub fn needed(is_mentioned: impl Fn(&str) -> bool) -> Vec<&'static Definition> {
    let mentioned: Vec<&Definition> = ALL.iter().filter(|definition| is_mentioned(definition.name)).collect();
    let is_needed =
        |name| mentioned.iter().any(|definition| definition.name == name || definition.uses.contains(&name));
    ALL.iter().filter(|definition| is_needed(definition.name)).collect()
}

impl Definition {
    pub fn in_owl(&self) -> String {
        let Self { name, kind, label, .. } = self;
        let declared = if *kind == "concept" {
            format!("Declaration(Class({name})) Declaration(Class(:A)) Declaration(Class(:B))")
        } else {
            format!("Declaration(Datatype({name}))")
        };
        format!(
            "{declared}\nAnnotationAssertion(:fuzzyLabel {name} \"<fuzzyOwl2 fuzzyType='{kind}'>{label}</fuzzyOwl2>\")"
        )
    }
}
