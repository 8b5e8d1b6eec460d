//! Choices that make no difference to the questions.

use super::conditions::Asked;
use crate::collections::{Bits, Grouped};
use crate::theory::{Analysis, ChoiceKind, Condition, ConditionId, Head};

/// The rules with an alternative that no question and no constraint depends on. Putting everyone
/// into that class, and into all that follow from it, satisfies them and changes no answer.
pub(crate) fn idle_choices(analysis: &Analysis, asked: &Asked) -> Bits {
    let theory = &analysis.theory;
    let mut waiting: Vec<ConditionId> = asked.conditions.clone();
    let mut raisers = Vec::new();
    for (_, rule) in analysis.live_rules() {
        match rule.head {
            Head::Class(class) | Head::Defined(class) => raisers.push((class, rule.body)),
            Head::AtMostOne(_, filler) | Head::AtMostSeveral(_, filler) => waiting.extend([rule.body, filler]),
            _ => waiting.push(rule.body),
        }
    }
    let raisers = Grouped::collect(theory.symbols.class_count(), raisers.into_iter());
    let (mut seen, mut needed) = (Bits::empty(theory.conditions.len()), Bits::empty(theory.symbols.class_count()));
    while let Some(id) = waiting.pop() {
        if !seen.insert(id) {
            continue;
        }
        let condition = theory.conditions.get(id);
        waiting.extend(condition.parts());
        if let Condition::Class(class) = *condition {
            needed.insert(class);
            waiting.extend(raisers[class].iter().chain(asked.loops.get(&class).into_iter().flatten()));
        }
    }
    let is_idle = |head: &Head| matches!(head, Head::Choice(ChoiceKind::Alternative, classes) if classes.iter().any(|&it| !needed.contains(it)));
    Bits::of(theory.rules.len(), analysis.live_rules().filter(|(_, rule)| is_idle(&rule.head)).map(|(index, _)| index))
}
