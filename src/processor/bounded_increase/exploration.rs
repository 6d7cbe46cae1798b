//! All derivations worth trying for a constraint, as one tree.
//!
//! Which premise bounds the measure depends on the measure, so that choice is left to the solver.

use super::induction::{Induction, Keep, is_applicable, recursive_calls};
use super::simplification::{Draft, awaits, size};
use crate::budget::{Budget, GaveUp};
use crate::proof::{ConditionalConstraint, Reduction};
use crate::term::{OrderedMap, OrderedSet, Rule, Symbol, Term, Trs, Variable};

/// A simplified constraint, and the ways to go on.
pub(super) struct Node {
    pub(super) draft: Draft,
    pub(super) outcome: Outcome,
}

pub(super) enum Outcome {
    /// This premise is false.
    Refuted(Reduction),
    /// The constraint holds if the interpretation satisfies it, or all cases of one of these.
    Open(Vec<Induction<Node>>),
}

/// How much further a branch may go.
#[derive(Clone, Copy)]
struct Allowance {
    /// The number of nested choices.
    inductions: usize,
    /// Pays for case analyses that lose nothing and so are made without a choice.
    unfolding: usize,
}

/// Enough to count down from a numeral of this size.
const UNFOLDING: usize = 32;

/// The price of an unfolding that no ground argument drives, and which may therefore never end.
const SYMBOLIC_UNFOLDING: usize = 6;

/// The number of premises among which an induction chooses.
const MAX_CANDIDATES: usize = 3;

/// The positions in all constraints of a problem, which keeps the trees within some 200 MB.
const MAX_POSITIONS: usize = 2_000_000;

pub(super) struct Explorer<'a> {
    rules: &'a Trs,
    definitions: &'a OrderedMap<Symbol, Vec<&'a Rule>>,
    positions: usize,
}

impl<'a> Explorer<'a> {
    pub(super) fn new(
        rules: &'a Trs,
        definitions: &'a OrderedMap<Symbol, Vec<&'a Rule>>,
    ) -> Explorer<'a> {
        Explorer {
            rules,
            definitions,
            positions: 0,
        }
    }

    /// The tree for `draft`, with at most `inductions` nested choices.
    pub(super) fn explore(
        &mut self,
        draft: Draft,
        inductions: usize,
        budget: &mut Budget,
    ) -> Result<Node, GaveUp> {
        let allowance = Allowance {
            inductions,
            unfolding: UNFOLDING,
        };
        let node = self.simplified(draft, budget)?;
        self.expanded(node, allowance, budget)
    }

    fn simplified(&mut self, mut draft: Draft, budget: &mut Budget) -> Result<Node, GaveUp> {
        let clash = draft.simplify(self.rules, budget)?;
        self.positions += size(draft.current()) * (1 + draft.steps.len());
        if self.positions > MAX_POSITIONS {
            return Err(GaveUp::OutOfWork);
        }
        let outcome = clash.map_or(Outcome::Open(Vec::new()), Outcome::Refuted);
        Ok(Node { draft, outcome })
    }

    /// The places of the reductions that are worth an induction. A fact is as good as it gets.
    fn candidates(&self, node: &Node) -> Vec<usize> {
        let premises = &node.draft.current().premises;
        if matches!(node.outcome, Outcome::Refuted(_)) || !premises.facts.is_empty() {
            return Vec::new();
        }
        let places = 0..premises.reductions.len();
        places
            .filter(|&place| is_applicable(&premises.reductions[place], self.rules))
            .collect()
    }

    fn expanded(
        &mut self,
        mut node: Node,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<Node, GaveUp> {
        let candidates = self.candidates(&node);
        if !candidates.is_empty() {
            let draft = &node.draft;
            node.outcome =
                Outcome::Open(match self.unfold(draft, &candidates, allowance, budget)? {
                    Some(unfolding) => vec![unfolding],
                    None => self.choices(draft, &candidates, allowance, budget)?,
                });
        }
        Ok(node)
    }

    /// The cheapest case analysis on a call that an induction would not serve better.
    fn unfold(
        &mut self,
        draft: &Draft,
        candidates: &[usize],
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<Option<Induction<Node>>, GaveUp> {
        let mut offers = Vec::new();
        for &place in candidates.iter().filter(|&&p| !is_awaited(draft, p)) {
            let call = &draft.current().premises.reductions[place].from;
            budget.spend(self.definition(call).len())?;
            offers.extend(
                self.unfolding_price(call, draft)
                    .map(|price| (price, place)),
            );
        }
        let cheapest = offers.into_iter().min();
        let Some((price, place)) = cheapest.filter(|(price, _)| *price <= allowance.unfolding)
        else {
            return Ok(None);
        };
        let Some(cases) = self.split(draft, (place, Keep::Everything), budget)? else {
            return Ok(None);
        };
        let unfinished = cases.cases.iter();
        let unfinished = unfinished.filter(|case| !self.candidates(&case.proof).is_empty());
        let allowance = Allowance {
            unfolding: (allowance.unfolding - price) / unfinished.count().max(1),
            ..allowance
        };
        let unfolding = cases.try_map(|case| self.expanded(case, allowance, budget))?;
        Ok(Some(unfolding))
    }

    fn unfolding_price(&self, call: &Term, draft: &Draft) -> Option<usize> {
        let definition = self.definition(call);
        let is_inspected = |i: usize| definition.iter().any(|r| !r.lhs.args()[i].is_variable());
        let is_data = |arg: &Term| arg.root().is_some_and(|root| !self.rules.defines(root));
        let args = call.args().iter().enumerate();
        let mut data = args.filter(|(i, arg)| is_data(arg) && is_inspected(*i));
        let recurses = |rule: &&Rule| recursive_calls(rule, self.rules).next().is_some();
        let hypotheses = draft.current().premises.hypotheses.iter();
        let mut wanted = hypotheses.flat_map(|hypothesis| &hypothesis.reductions);
        let may_meet_hypothesis = wanted.any(|premise| premise.from.root() == call.root());
        if data.clone().any(|(_, arg)| arg.is_ground()) {
            Some(1)
        } else if data.next().is_some() || may_meet_hypothesis || !definition.iter().any(recurses) {
            Some(SYMBOLIC_UNFOLDING)
        } else {
            None
        }
    }

    fn choices(
        &mut self,
        draft: &Draft,
        candidates: &[usize],
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<Vec<Induction<Node>>, GaveUp> {
        let Some(inductions) = allowance.inductions.checked_sub(1) else {
            return Ok(Vec::new());
        };
        let allowance = Allowance {
            inductions,
            unfolding: allowance.unfolding.max(2 * SYMBOLIC_UNFOLDING),
        };
        let relevant = relevant_reductions(draft.current(), self.rules);
        let mut choices = Vec::new();
        let candidates = candidates.iter().filter(|place| relevant.contains(place));
        for &place in candidates.take(MAX_CANDIDATES) {
            let ways = [
                Some(Keep::Reductions(&[])),
                (relevant.len() > 1).then_some(Keep::Reductions(&relevant)),
            ];
            for keep in ways.into_iter().flatten() {
                if let Some(cases) = self.split(draft, (place, keep), budget)? {
                    choices.push(cases.try_map(|case| self.expanded(case, allowance, budget))?);
                }
            }
        }
        Ok(choices)
    }

    fn split(
        &mut self,
        draft: &Draft,
        (place, keep): (usize, Keep),
        budget: &mut Budget,
    ) -> Result<Option<Induction<Node>>, GaveUp> {
        let definition = self.definition(&draft.current().premises.reductions[place].from);
        Induction::new(draft, (place, keep), definition, self.rules, budget)?
            .map(|induction| induction.try_map(|case| self.simplified(case, budget)))
            .transpose()
    }

    fn definition(&self, call: &Term) -> &'a [&'a Rule] {
        let rules = call.root().and_then(|root| self.definitions.get(&root));
        rules.map_or(&[], Vec::as_slice)
    }
}

/// Whether a hypothesis needs the reduction at `place` as it is.
fn is_awaited(draft: &Draft, place: usize) -> bool {
    let premises = &draft.current().premises;
    let mut hypotheses = premises.hypotheses.iter();
    hypotheses.any(|hypothesis| awaits(hypothesis, &premises.reductions[place]))
}

/// The places of the reductions that can tell something about the variables of the conclusion.
fn relevant_reductions(constraint: &ConditionalConstraint, rules: &Trs) -> Vec<usize> {
    let reductions = &constraint.premises.reductions;
    // A reduction to a variable says nothing until another reduction gives that variable a shape.
    let is_read = |result: &Term| reductions.iter().any(|other| other.from.contains(result));
    let mut pending: Vec<usize> = (0..reductions.len()).collect();
    pending.retain(|&place| {
        let reduction = &reductions[place];
        reduction.from != reduction.to
            && (is_applicable(reduction, rules) || is_read(&reduction.to))
    });
    let mut variables: OrderedSet<Variable> = constraint.conclusion.lhs.variables().collect();
    let mut relevant = Vec::new();
    while let Some(next) = (pending.iter()).position(|&place| {
        reductions[place]
            .variables()
            .any(|x| variables.contains(&x))
    }) {
        let place = pending.remove(next);
        variables.extend(reductions[place].variables());
        relevant.push(place);
    }
    relevant
}
