//! Recognizing a concept as the reasoner prints it, which is after it has rewritten it.

use super::tree::{Concept, Implication, Norm, Operand, Semantics};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The same for a concept and for what the reasoner makes of it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key {
    Constant(bool),
    Leaf(String),
    Not(Box<Key>),
    /// The operands of `l-and` in a fixed order. `l-or` is written with this and `Not`.
    All(Vec<Key>),
    Exists(String, Box<Key>),
    /// A hash of [`degrees`].
    Degrees(u64),
}

pub(crate) fn key(concept: &Concept, semantics: Semantics) -> Key {
    match semantics {
        Semantics::Lukasiewicz => outline(concept),
        Semantics::Zadeh | Semantics::Classical => Key::Degrees(hash(degrees(concept))),
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A concept that is not looked into, less the reasoner's own spelling of values.
fn leaf(concept: &Concept) -> String {
    match concept {
        Concept::Compare(sign, feature, Operand::Word(word) | Operand::Quoted(word)) => {
            let is_boolean = ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(word));
            format!("{sign:?} {feature} {}", if is_boolean { word.to_ascii_lowercase() } else { word.clone() })
        }
        other => other.to_string(),
    }
}

fn negated(key: Key) -> Key {
    match key {
        Key::Constant(is_true) => Key::Constant(!is_true),
        Key::Not(inner) => *inner,
        other => Key::Not(other.into()),
    }
}

/// In Łukasiewicz logic the reasoner only reorders, flattens, moves negations and drops constants.
fn outline(concept: &Concept) -> Key {
    let exists = |role: &String, filler| match filler {
        Key::Constant(false) => filler,
        filler => Key::Exists(role.clone(), filler.into()),
    };
    match concept {
        Concept::Top => Key::Constant(true),
        Concept::Bottom => Key::Constant(false),
        Concept::Not(part) => negated(outline(part)),
        Concept::And(Norm::Goedel, _) | Concept::Or(Norm::Goedel, _) => Key::Degrees(hash(degrees(concept))),
        Concept::And(_, parts) => all(parts.iter().map(outline)),
        Concept::Or(_, parts) => negated(all(parts.iter().map(outline).map(negated))),
        Concept::Implies(Implication::OfLogic | Implication::Lukasiewicz, parts) => {
            negated(all([outline(&parts[0]), negated(outline(&parts[1]))].into_iter()))
        }
        Concept::Implies(Implication::KleeneDienes, _) => Key::Degrees(hash(degrees(concept))),
        Concept::Exists(role, part) => exists(role, outline(part)),
        Concept::ForAll(role, part) => negated(exists(role, negated(outline(part)))),
        Concept::Modified(modifier, part) => Key::Leaf(format!("{modifier} {}", hash(outline(part)))),
        other => Key::Leaf(leaf(other)),
    }
}

fn all(operands: impl Iterator<Item = Key>) -> Key {
    let mut flat = Vec::new();
    for operand in operands {
        match operand {
            Key::Constant(true) => {}
            Key::Constant(false) => return operand,
            Key::All(inner) => flat.extend(inner),
            other => flat.push(other),
        }
    }
    flat.sort();
    if flat.len() > 1 { Key::All(flat) } else { flat.pop().unwrap_or(Key::Constant(true)) }
}

const MODEL_SIZE: usize = 1024;

/// The degrees of a concept in one fixed, arbitrary model, with the minimum and the maximum.
///
/// With those the reasoner also distributes, absorbs and joins quantifiers. None of that changes
/// these degrees, while different concepts are most unlikely to share them all.
fn degrees(concept: &Concept) -> Vec<u64> {
    let complement = |degrees: Vec<u64>| degrees.into_iter().map(|degree| !degree).collect::<Vec<u64>>();
    let join = |parts: &[Concept], unit, pick: fn(u64, u64) -> u64| {
        let both = |all: Vec<u64>, part| all.into_iter().zip(degrees(part)).map(|(a, b)| pick(a, b)).collect();
        parts.iter().fold(vec![unit; MODEL_SIZE], both)
    };
    // An element has no, one or two neighbours.
    let some = |role: &str, filler: Vec<u64>| -> Vec<u64> {
        let neighbours = |at| (0..hash((role, at)) % 3).map(move |n| hash((role, at, n)) as usize % MODEL_SIZE);
        (0..MODEL_SIZE).map(|at| neighbours(at).map(|it| filler[it]).max().unwrap_or(0)).collect()
    };
    let arbitrary = |text: String| (0..MODEL_SIZE).map(|at| hash((&text, at))).collect();
    match concept {
        Concept::Top => vec![u64::MAX; MODEL_SIZE],
        Concept::Bottom => vec![0; MODEL_SIZE],
        Concept::Not(part) => complement(degrees(part)),
        Concept::And(_, parts) => join(parts, u64::MAX, u64::min),
        Concept::Or(_, parts) => join(parts, 0, u64::max),
        Concept::Implies(_, parts) => join(&[Concept::Not(parts[0].clone().into()), parts[1].clone()], 0, u64::max),
        Concept::Exists(role, part) => some(role, degrees(part)),
        Concept::ForAll(role, part) => complement(some(role, complement(degrees(part)))),
        Concept::Modified(modifier, part) => arbitrary(format!("{modifier} {}", hash(degrees(part)))),
        other => arbitrary(leaf(other)),
    }
}
