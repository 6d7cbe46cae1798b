//! Bounded increase: the measure, and what the induction calculus asks of it.

use super::Narrator;
use super::orders::polynomial;
use crate::output::document::{AT_LEAST, Phrase, Row, Span, phrase};
use crate::proof::{BoundedIncrease, ConditionalConstraint, Demand, Derivation, DerivationEnd};
use crate::term::Rule;

impl Narrator<'_> {
    pub(super) fn bounded_increase(&mut self, step: &BoundedIncrease, subproblems: usize) {
        self.say("We measure terms by this polynomial interpretation over the integers:");
        let rows = self.functions(&step.interpretation, |monomials| polynomial(monomials));
        self.table(rows);
        self.say(phrase![
            "In an innermost chain the measure never grows. It falls at ",
            self.these("pair", &step.strict),
            ", and is at least [",
            self.symbol(step.floor),
            "] at ",
            self.these("pair", &step.bound),
            ". To show this, the induction calculus reduces each of these conditions to the \
             constraints below it, which the interpretation satisfies:",
        ]);
        let mut rows = Vec::new();
        for condition in &step.conditions {
            let show = |constraint| self.constraint(constraint, condition.demand, step);
            rows.push(Row::new("For", show(&condition.derivation.start)));
            let mut finals = Vec::new();
            collect_finals(&condition.derivation, &mut finals);
            if finals.is_empty() {
                rows.push(Row::plain("nothing, as the premises cannot hold"));
            }
            rows.extend(finals.into_iter().map(show).map(Row::plain));
        }
        self.table(rows);
        self.say(match subproblems {
            1 => "So the pairs that are of both kinds occur only finitely often, and we remove them.",
            _ => "So an infinite chain ends up without the first kind of pair, or without the second.",
        });
    }

    /// The constraints shown here, first and final ones, have no induction hypothesis.
    fn constraint(
        &self,
        constraint: &ConditionalConstraint,
        demand: Demand,
        step: &BoundedIncrease,
    ) -> Phrase {
        let inequality = |pair: &Rule| {
            self.term(&pair.lhs).and(match demand {
                Demand::Weak => phrase![AT_LEAST, self.term(&pair.rhs)],
                Demand::Strict => phrase![" > ", self.term(&pair.rhs)],
                Demand::Bound => phrase![AT_LEAST, self.symbol(step.floor)],
            })
        };
        let reductions = constraint.premises.reductions.iter().map(|reduction| {
            let arrow = Span::Sign(" ->* ", " →* ");
            phrase![self.term(&reduction.from), arrow, self.term(&reduction.to)]
        });
        let premises = reductions.chain(constraint.premises.facts.iter().map(inequality));
        let mut result = Phrase::joined(premises, Span::Sign(" & ", " ∧ "));
        if !result.is_empty() {
            result.push(Span::Sign("  ==>  ", " ⟹ "));
        }
        result.and(inequality(&constraint.conclusion))
    }
}

fn collect_finals<'a>(derivation: &'a Derivation, finals: &mut Vec<&'a ConditionalConstraint>) {
    match &derivation.end {
        DerivationEnd::Final => {
            let last = derivation.steps.last().map(|(_, constraint)| constraint);
            finals.push(last.unwrap_or(&derivation.start));
        }
        DerivationEnd::DifferentConstructors(_) => {}
        DerivationEnd::Induction { cases, .. } => {
            (cases.iter()).for_each(|case| collect_finals(&case.derivation, finals))
        }
    }
}
