//! What else matters at an individual if one thing does: the graph that contexts are closed under.

mod edges;
mod successors;

use super::conditions::Asked;
use crate::collections::{Bits, Grouped, id};
use crate::interpretation::{Role, Step};
use crate::owl;
use crate::theory::{
    Analysis, ClassId, Condition, ConditionId, Conditions, Head, NominalId, PropertyId, StatementId, Tangle, ValueTest,
};
use foldhash::HashMap;

id! {
    pub(crate) NeedId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Need {
    Holds(ConditionId),
    /// An edge of exactly this step, however it comes about, to where the condition matters.
    Edge(Step, ConditionId),
    /// Such an edge in the ABox.
    AssertedEdge(Step, ConditionId),
    /// Such an edge that an axiom creates.
    ImpliedEdge(Step, ConditionId),
    AssertedValue(PropertyId, ValueTest),
    /// All that takes part in some choices.
    Tangle(Tangle),
    /// All that is known of the values of some related data properties.
    Values(PropertyId),
    /// The condition matters at this nominal.
    At(NominalId, ConditionId),
    /// The condition matters at every individual: if this one is the nominal, or else in any case.
    Gather(Option<NominalId>, ConditionId),
}

/// Why contexts cannot be used.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fallback {
    Statement(StatementId),
    TooMany,
}

pub(crate) struct Needs {
    pub(super) all: Vec<Need>,
    ids: HashMap<Need, NeedId>,
    /// For each need, those that it brings with it at the same individual.
    pub(super) consequences: Vec<Vec<NeedId>>,
    /// What matters at a kept individual.
    pub(super) asked: Vec<NeedId>,
    /// Whether a choice matters.
    pub has_choice: bool,
}

/// How closely the needs follow the axioms.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grain {
    Fine,
    /// Only which names matter, with all that could constrain a model.
    Coarse,
}

struct Builder<'a> {
    analysis: &'a mut Analysis,
    grain: Grain,
    /// The roles that have a loop in the ABox.
    looped: &'a Bits,
    needs: Needs,
    /// The live rules by what they raise.
    by_class: Grouped<usize>,
    by_role: Grouped<usize>,
    by_family: Grouped<usize>,
    by_tangle: HashMap<Tangle, Vec<usize>>,
    /// Fresh classes that stand for some needs, which may lead back to them.
    defined: HashMap<ClassId, Vec<Need>>,
    /// Those that were made for a condition: to follow a role's chains, or else to look among all successors.
    made: HashMap<(Option<Step>, ConditionId), ConditionId>,
}

impl Needs {
    pub fn fine(analysis: &mut Analysis, asked: &Asked, looped: &Bits) -> Result<Self, Fallback> {
        let mut builder = Builder::new(analysis, asked, looped, Grain::Fine);
        builder.expand_all()?;
        builder.add_what_successors_need()?;
        Ok(builder.needs)
    }

    /// All that the questions or any constraint can reach, as needs without a structure.
    pub fn coarse(analysis: &mut Analysis, asked: &Asked) -> Result<Self, Fallback> {
        let mut seeds = Vec::new();
        for (_, rule) in analysis.live_rules() {
            if !matches!(rule.head, Head::Class(_) | Head::Defined(_)) {
                seeds.push(Need::Holds(rule.body));
                seeds.extend(rule.head.property().map(|it| Need::Values(analysis.choices.family(it))));
            }
        }
        let theory = &mut analysis.theory;
        let mut counted: Vec<(Step, ConditionId)> = Vec::new();
        for rule in &theory.rules {
            if let Head::AtMostOne(step, filler) | Head::AtMostSeveral(step, filler) = rule.head {
                counted.push((step, filler));
            }
        }
        let bottom = theory.symbols.roles.find(&format!("{}bottomObjectProperty", owl::OWL)).map(Role);
        let constrained = theory.compared_roles.iter().map(|&(role, _)| role).chain(bottom);
        counted.extend(constrained.map(|role| (Step::along(role), Conditions::ALWAYS)));
        for (step, filler) in counted {
            seeds.push(Need::Holds(theory.conditions.intern(Condition::Along(step, filler))));
        }
        let no_loops = Bits::default();
        let mut builder = Builder::new(analysis, asked, &no_loops, Grain::Coarse);
        for seed in seeds {
            builder.id(seed);
        }
        builder.expand_all()?;
        Ok(builder.needs)
    }

    pub(super) fn find(&self, need: &Need) -> Option<NeedId> {
        self.ids.get(need).copied()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (NeedId, &Need)> {
        (0..).map(NeedId).zip(&self.all)
    }

    /// Whether individuals that no edge leads to can matter.
    pub fn gathers(&self) -> bool {
        self.all.iter().any(|need| matches!(need, Need::Gather(..)))
    }
}

impl<'a> Builder<'a> {
    fn new(analysis: &'a mut Analysis, asked: &Asked, looped: &'a Bits, grain: Grain) -> Self {
        let (mut by_class, mut by_role, mut by_family) = (Vec::new(), Vec::new(), Vec::new());
        let nothing = analysis.theory.symbols.find_class(owl::NOTHING);
        let mut by_tangle: HashMap<Tangle, Vec<usize>> = HashMap::default();
        for (index, rule) in analysis.live_rules() {
            if !matches!(rule.head, Head::Exists(..)) {
                by_class.extend(rule.head.classes().iter().map(|&class| (class, index)));
            }
            // Whoever asks for `owl:Nothing` wants to see an individual's contradictions.
            if let Head::Nothing = rule.head {
                by_class.extend(nothing.map(|class| (class, index)));
            }
            by_role.extend(rule.head.step().map(|step| (step.role(), index)));
            by_family.extend(rule.head.property().map(|it| (analysis.choices.family(it), index)));
            if let Some(tangle) = analysis.choices.tangle_of_rule(index) {
                by_tangle.entry(tangle).or_default().push(index);
            }
        }
        let symbols = &analysis.theory.symbols;
        let (all, ids, consequences) = Default::default();
        let mut builder = Self {
            by_class: Grouped::collect(symbols.class_count(), by_class.into_iter()),
            by_role: Grouped::collect(symbols.roles.len(), by_role.into_iter()),
            by_family: Grouped::collect(symbols.properties.len(), by_family.into_iter()),
            by_tangle,
            defined: asked.loops.iter().map(|(&class, parts)| (class, parts.map(Need::Holds).into())).collect(),
            made: HashMap::default(),
            needs: Needs { all, ids, consequences, asked: Vec::new(), has_choice: false },
            analysis,
            grain,
            looped,
        };
        builder.needs.asked = asked.conditions.iter().map(|&condition| builder.id(Need::Holds(condition))).collect();
        builder
    }

    fn id(&mut self, need: Need) -> NeedId {
        *self.needs.ids.entry(need).or_insert_with_key(|need| {
            self.needs.all.push(need.clone());
            NeedId(self.needs.all.len() as u32 - 1)
        })
    }

    fn condition(&mut self, condition: Condition) -> ConditionId {
        self.analysis.theory.conditions.intern(condition)
    }

    fn body(&self, rule: usize) -> Need {
        Need::Holds(self.analysis.theory.rules[rule].body)
    }

    fn expand_all(&mut self) -> Result<(), Fallback> {
        // Chains and functional roles can make new conditions without end.
        let most = 32 * (self.analysis.theory.conditions.len() + self.analysis.theory.symbols.roles.len()) + 200_000;
        while let Some(need) = self.needs.all.get(self.needs.consequences.len()).cloned() {
            if self.needs.all.len() > most && self.grain == Grain::Fine {
                return Err(Fallback::TooMany);
            }
            if let Need::AssertedEdge(_, elsewhere)
            | Need::ImpliedEdge(_, elsewhere)
            | Need::At(_, elsewhere)
            | Need::Gather(_, elsewhere) = need
            {
                self.id(Need::Holds(elsewhere));
            }
            let consequences = self.consequences(need)?.into_iter().map(|need| self.id(need)).collect();
            self.needs.consequences.push(consequences);
        }
        Ok(())
    }

    fn consequences(&mut self, need: Need) -> Result<Vec<Need>, Fallback> {
        Ok(match need {
            Need::Holds(id) => match self.analysis.theory.conditions.get(id).clone() {
                Condition::Class(class) => self.raisers(class),
                Condition::All(parts) | Condition::Any(parts) => parts.into_iter().map(Need::Holds).collect(),
                Condition::Along(step, filler) => self.along(step, filler),
                Condition::Anywhere(condition) => vec![Need::Gather(None, self.among_successors(condition))],
                Condition::Nominal(_) => Vec::new(),
                Condition::Loop(role) => self.loops(role)?,
                Condition::Value(property, test) => self.values(property, test),
            },
            Need::Edge(step, filler) => self.edge(step, filler),
            Need::ImpliedEdge(step, filler) => self.implied_edge(step, filler),
            Need::Tangle(tangle) => self.tangle(tangle)?,
            Need::Values(family) => self.family(family),
            Need::AssertedEdge(..) | Need::AssertedValue(..) | Need::At(..) | Need::Gather(..) => Vec::new(),
        })
    }

    fn raisers(&self, class: ClassId) -> Vec<Need> {
        if let Some(needs) = self.defined.get(&class) {
            return needs.clone();
        }
        let bodies = self.by_class[class].iter().map(|&rule| self.body(rule));
        bodies.chain(self.analysis.choices.tangle_of_class(class).map(Need::Tangle)).collect()
    }

    fn values(&self, property: PropertyId, test: ValueTest) -> Vec<Need> {
        let Analysis { theory, choices, .. } = &*self.analysis;
        let family = choices.family(property);
        if self.grain == Grain::Coarse || choices.behind_values(property, &test).is_some() {
            return vec![Need::Values(family)];
        }
        let below = theory.properties_below(property);
        let mut needs: Vec<Need> = below.iter().map(|&it| Need::AssertedValue(it, test.clone())).collect();
        for &rule in &self.by_family[family] {
            if let Head::HasValue(own) | Head::SomeValue(own, _) = theory.rules[rule].head
                && below.contains(&own)
            {
                needs.push(self.body(rule));
            }
        }
        needs
    }

    fn family(&self, family: PropertyId) -> Vec<Need> {
        let Analysis { theory, choices, .. } = &*self.analysis;
        let members =
            (0..theory.symbols.properties.len() as u32).map(PropertyId).filter(|&it| choices.family(it) == family);
        let mut needs: Vec<Need> = members.map(|member| Need::AssertedValue(member, ValueTest::Exact)).collect();
        needs.extend(self.by_family[family].iter().map(|&rule| self.body(rule)));
        needs.extend(choices.tangle_of_values(family).map(Need::Tangle));
        needs
    }

    fn tangle(&mut self, tangle: Tangle) -> Result<Vec<Need>, Fallback> {
        self.needs.has_choice = true;
        let mut needs: Vec<Need> = self.analysis.choices.families_in(tangle).map(Need::Values).collect();
        for rule in self.by_tangle.remove(&tangle).unwrap_or_default() {
            if let Some(choice) = self.analysis.choices.crossing(rule)
                && self.grain == Grain::Fine
            {
                return Err(Fallback::Statement(choice));
            }
            needs.push(self.body(rule));
            let head = self.analysis.theory.rules[rule].head.clone();
            needs.extend(head.property().map(|it| Need::Values(self.analysis.choices.family(it))));
            needs.extend(head.classes().iter().map(|&class| Need::Holds(self.condition(Condition::Class(class)))));
        }
        Ok(needs)
    }
}
