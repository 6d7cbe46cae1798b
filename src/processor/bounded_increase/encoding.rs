//! From a tree of derivations to a formula, and from a model back to one derivation.

use rustc_hash::FxHashMap;

use super::exploration::{Node, Outcome};
use super::induction::Induction;
use super::template::Template;
use crate::budget::{Attempt, Budget, GaveUp};
use crate::proof::{
    ConditionalConstraint, Demand, Derivation, DerivationEnd, InductionCase, Inference, Premises,
};
use crate::solver::{Bool, Model};
use crate::term::{Renumbering, Rule, Term};

/// For each [`Demand`], whether it is met.
#[derive(Clone, Copy)]
pub(super) struct Verdict([Bool; 3]);

impl Verdict {
    const TRUE: Verdict = Verdict([Bool::TRUE; 3]);
    const FALSE: Verdict = Verdict([Bool::FALSE; 3]);

    pub(super) fn on(self, demand: Demand) -> Bool {
        self.0[demand as usize]
    }
}

/// A final constraint: at most one fact, and a conclusion.
type Leaf = (Option<Rule>, Rule);

pub(super) struct Encoder {
    pub(super) template: Template,
    /// By the variant whose variables are numbered by first occurrence.
    leaves: FxHashMap<Leaf, Verdict>,
}

impl Encoder {
    pub(super) fn new(template: Template) -> Encoder {
        Encoder {
            template,
            leaves: FxHashMap::default(),
        }
    }

    /// Whether each of `nodes` has a derivation whose final constraints hold.
    pub(super) fn all<'a>(
        &mut self,
        nodes: impl Iterator<Item = &'a Node>,
        budget: &mut Budget,
    ) -> Result<Verdict, GaveUp> {
        let verdicts = nodes.map(|node| self.node(node, budget));
        let verdicts: Vec<Verdict> = verdicts.collect::<Result<_, _>>()?;
        let formula = &mut self.template.formula;
        Ok(Verdict(
            [0, 1, 2].map(|i| formula.all(verdicts.iter().map(|v| v.0[i]))),
        ))
    }

    fn node(&mut self, node: &Node, budget: &mut Budget) -> Result<Verdict, GaveUp> {
        let Outcome::Open(inductions) = &node.outcome else {
            return Ok(Verdict::TRUE);
        };
        let mut verdicts = Vec::new();
        for leaf in leaves(node) {
            verdicts.push(self.leaf(&leaf, budget)?);
        }
        for induction in inductions {
            verdicts.push(self.all(induction.cases.iter().map(|case| &case.proof), budget)?);
        }
        let formula = &mut self.template.formula;
        Ok(Verdict(
            [0, 1, 2].map(|i| formula.any(verdicts.iter().map(|v| v.0[i]))),
        ))
    }

    fn leaf(&mut self, leaf: &Leaf, budget: &mut Budget) -> Result<Verdict, GaveUp> {
        budget.spend(1 + leaf.1.size() / 4)?;
        let leaf = canonical(leaf);
        if let Some(verdict) = self.leaves.get(&leaf) {
            return Ok(*verdict);
        }
        let verdict = self.compare(&leaf, budget)?.unwrap_or(Verdict::FALSE);
        self.leaves.insert(leaf, verdict);
        Ok(verdict)
    }

    /// A fact implies a conclusion whose margin is at least its own. The floor can be as low as
    /// needed, so any polynomial that has a least value is bounded.
    fn compare(&mut self, (fact, conclusion): &Leaf, budget: &mut Budget) -> Attempt<Verdict> {
        let mut values = Vec::new();
        for rule in [conclusion].into_iter().chain(fact) {
            for side in [&rule.lhs, &rule.rhs] {
                let Some(value) = self.template.value(side, budget)? else {
                    return Ok(None);
                };
                budget.spend(value.len())?;
                values.push(value);
            }
        }
        let root = conclusion.lhs.root();
        let is_square = root.is_some_and(|root| self.template.function(root).is_square);
        let formula = &mut self.template.formula;
        let margin = values[0].minus(&values[1]);
        Ok(Some(Verdict(match &values[2..] {
            [left, right] => {
                let follows = margin.minus(&left.minus(right)).is_at_least(0, formula);
                [
                    follows,
                    follows,
                    values[0].minus(left).is_at_least(0, formula),
                ]
            }
            _ => [
                margin.is_at_least(0, formula),
                margin.is_at_least(1, formula),
                if is_square {
                    Bool::TRUE
                } else {
                    values[0].is_bounded(formula)
                },
            ],
        })))
    }
}

fn leaves(node: &Node) -> impl Iterator<Item = Leaf> {
    let constraint = node.draft.current();
    let facts = constraint.premises.facts.iter().cloned().map(Some);
    [None]
        .into_iter()
        .chain(facts)
        .map(|fact| (fact, constraint.conclusion.clone()))
}

fn canonical((fact, conclusion): &Leaf) -> Leaf {
    let mut renumbering = Renumbering::starting_at(0);
    let conclusion = renumbering.rule(conclusion);
    (fact.as_ref().map(|fact| renumbering.rule(fact)), conclusion)
}

/// Reads derivations off a model.
pub(super) struct Decoder {
    pub(super) encoder: Encoder,
    pub(super) model: Model,
    /// A value of the floor for which the derivations so far hold.
    pub(super) floor: i64,
}

impl Decoder {
    pub(super) fn holds(&mut self, proposition: Bool) -> bool {
        self.model
            .holds(&self.encoder.template.formula, proposition)
    }

    /// A derivation that meets `demand`, without an induction where none is needed.
    pub(super) fn derivation(
        &mut self,
        node: &Node,
        demand: Demand,
        budget: &mut Budget,
    ) -> Attempt<Derivation> {
        let derivation = |more: &[(Inference, ConditionalConstraint)], end| Derivation {
            start: node.draft.start.clone(),
            steps: [&node.draft.steps, more].concat(),
            end,
        };
        let inductions = match &node.outcome {
            Outcome::Refuted(clash) => {
                let end = DerivationEnd::DifferentConstructors(clash.clone());
                return Ok(Some(derivation(&[], end)));
            }
            Outcome::Open(inductions) => inductions,
        };
        for leaf in leaves(node) {
            let verdict = self.encoder.leaf(&leaf, budget)?;
            if self.holds(verdict.on(demand)) {
                if let (Demand::Bound, (None, conclusion)) = (demand, &leaf) {
                    self.lower_floor(&conclusion.lhs, budget)?;
                }
                let last = ConditionalConstraint {
                    premises: Premises {
                        facts: leaf.0.into_iter().collect(),
                        ..Premises::default()
                    },
                    conclusion: leaf.1,
                };
                let is_new = last != *node.draft.current();
                let deletion = is_new.then_some((Inference::DeleteConditions, last));
                return Ok(Some(derivation(deletion.as_slice(), DerivationEnd::Final)));
            }
        }
        for induction in inductions {
            if let Some(end) = self.induction(induction, demand, budget)? {
                return Ok(Some(derivation(&induction.naming, end)));
            }
        }
        Ok(None)
    }

    fn induction(
        &mut self,
        induction: &Induction<Node>,
        demand: Demand,
        budget: &mut Budget,
    ) -> Attempt<DerivationEnd> {
        let mut cases = Vec::new();
        for case in &induction.cases {
            let Some(derivation) = self.derivation(&case.proof, demand, budget)? else {
                return Ok(None);
            };
            cases.push(InductionCase {
                rule: case.rule.clone(),
                calls: case.calls.clone(),
                derivation,
            });
        }
        Ok(Some(DerivationEnd::Induction {
            reduction: induction.reduction.clone(),
            conjuncts: induction.conjuncts.clone(),
            generalised: induction.generalised.clone(),
            cases,
        }))
    }

    fn lower_floor(&mut self, term: &Term, budget: &mut Budget) -> Result<(), GaveUp> {
        let template = &mut self.encoder.template;
        if let Some(value) = template.value(term, budget)? {
            let least = value.solved_constant(&template.formula, &mut self.model);
            self.floor = self.floor.min(least);
        }
        Ok(())
    }
}
