//! What matters if a neighbour does: each way in which an edge to it can come about.

use super::{Builder, Fallback, Grain, Need};
use crate::interpretation::{Role, Step};
use crate::theory::{ClassId, Condition, ConditionId, Conditions, Feed, Head};
use std::collections::BTreeSet;

impl Builder<'_> {
    fn sub_steps(&self, step: Step) -> BTreeSet<Step> {
        self.analysis.theory.role_graph.feeders_by([step], |feed| matches!(feed, Feed::Plain(_) | Feed::Modified(_)))
    }

    pub(super) fn along(&mut self, step: Step, filler: ConditionId) -> Vec<Need> {
        if self.grain == Grain::Coarse {
            let feeders = self.analysis.theory.role_graph.feeders([step]).into_iter();
            return feeders.map(|it| Need::AssertedEdge(it, Conditions::ALWAYS)).chain([Need::Holds(filler)]).collect();
        }
        let mut needs = Vec::new();
        for sub in self.sub_steps(step) {
            needs.push(Need::Edge(sub, filler));
            if self.analysis.theory.role_graph.feeds(sub).contains(&Feed::Transitive) {
                let rest = self.condition(Condition::Along(sub, filler));
                needs.extend(self.sub_steps(sub).into_iter().map(|first| Need::Edge(first, rest)));
            }
        }
        needs
    }

    pub(super) fn edge(&mut self, step: Step, filler: ConditionId) -> Vec<Need> {
        let mut needs = vec![Need::AssertedEdge(step, filler), Need::ImpliedEdge(step, filler)];
        for feed in self.analysis.theory.role_graph.feeds(step).to_vec() {
            let Feed::Chain(links) = feed else { continue };
            let feeders = self.analysis.theory.role_graph.feeders(links.iter().copied());
            if feeders.contains(&step) || feeders.contains(&step.reversed()) {
                needs.push(Need::Holds(self.along_any_feeders(step, filler)));
            } else {
                let path = links.iter().rev().fold(filler, |rest, &link| self.condition(Condition::Along(link, rest)));
                needs.push(Need::Holds(path));
            }
        }
        needs
    }

    /// For a chain that takes part in itself: any number of edges of anything that feeds the step.
    fn along_any_feeders(&mut self, step: Step, filler: ConditionId) -> ConditionId {
        let feeders = self.analysis.theory.role_graph.feeders([step]);
        self.define(Some(step), filler, |again| {
            feeders.iter().flat_map(|&it| [Need::AssertedEdge(it, again), Need::ImpliedEdge(it, again)]).collect()
        })
    }

    /// That a condition holds of an individual, or of a successor that is only said to exist.
    pub(super) fn among_successors(&mut self, condition: ConditionId) -> ConditionId {
        if self.grain == Grain::Coarse {
            return condition;
        }
        let rules = self.by_role.items().iter().map(|&rule| &self.analysis.theory.rules[rule].head);
        let steps: BTreeSet<Step> =
            rules.filter(|head| matches!(head, Head::Exists(..))).filter_map(Head::step).collect();
        self.define(None, condition, |again| steps.iter().map(|&step| Need::ImpliedEdge(step, again)).collect())
    }

    /// A fresh class that needs `base`, and what `more` gives for that class itself.
    fn define(
        &mut self,
        step: Option<Step>,
        base: ConditionId,
        more: impl FnOnce(ConditionId) -> Vec<Need>,
    ) -> ConditionId {
        if let Some(&known) = self.made.get(&(step, base)) {
            return known;
        }
        let class: ClassId = self.analysis.theory.symbols.fresh_class();
        let member = self.condition(Condition::Class(class));
        self.defined.insert(class, [vec![Need::Holds(base)], more(member)].concat());
        self.made.insert((step, base), member);
        self.made.insert((step, member), member);
        member
    }

    pub(super) fn implied_edge(&mut self, step: Step, filler: ConditionId) -> Vec<Need> {
        let mut needs = Vec::new();
        let rules = self.by_role[step.role()].to_vec();
        for rule in rules {
            let body = self.analysis.theory.rules[rule].body;
            match self.analysis.theory.rules[rule].head {
                Head::Exists(own, _) if own == step => needs.push(Need::Holds(body)),
                Head::Loop(_) => needs.extend([Need::Holds(body), Need::Holds(filler)]),
                Head::LinkTo(own, nominal) if own == step => {
                    needs.extend([Need::Holds(body), Need::At(nominal, filler)])
                }
                // Seen from the nominal, such an edge may come from anywhere.
                Head::LinkTo(_, nominal) => {
                    let source = self.analysis.theory.conditions.all_of([body, filler]);
                    needs.push(Need::Gather(Some(nominal), self.among_successors(source)));
                    needs.push(Need::Holds(self.condition(Condition::Nominal(nominal))));
                }
                _ => {}
            }
        }
        for feed in self.analysis.theory.role_graph.feeds(step).to_vec() {
            if let Feed::Merged { via, source, target } = feed {
                let both = self.analysis.theory.conditions.all_of([filler, target]);
                needs.extend([Need::Holds(source), Need::Holds(self.condition(Condition::Along(via, both)))]);
            }
        }
        needs
    }

    /// No context tells a loop from an edge to a like individual, so only axioms may give one.
    pub(super) fn loops(&mut self, role: Role) -> Result<Vec<Need>, Fallback> {
        if self.grain == Grain::Coarse {
            return Ok(self.along(Step::along(role), Conditions::ALWAYS));
        }
        let theory = &self.analysis.theory;
        let cause = theory.compared_roles.iter().find(|&&(compared, _)| compared == role);
        let fallback = cause.map_or(Fallback::TooMany, |&(_, statement)| Fallback::Statement(statement));
        let mut needs = Vec::new();
        for step in theory.role_graph.feeders([Step::along(role)]) {
            let is_plain = theory.role_graph.feeds(step).iter().all(|feed| matches!(feed, Feed::Plain(_)));
            if !is_plain || self.looped.contains(step.role()) {
                return Err(fallback);
            }
            for &rule in &self.by_role[step.role()] {
                match theory.rules[rule].head {
                    Head::Loop(_) => needs.push(self.body(rule)),
                    Head::LinkTo(..) => return Err(fallback),
                    _ => {}
                }
            }
        }
        Ok(needs)
    }
}
