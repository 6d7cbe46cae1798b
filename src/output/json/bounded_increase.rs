//! Bounded increase, with its derivations in full.

use serde_json::Value;

use super::{Encoder, array, merged, object};
use crate::proof::{
    BoundedIncrease, ConditionalConstraint, Demand, Derivation, DerivationEnd, Hypothesis,
    Inference, Premises, Reduction,
};

impl Encoder<'_> {
    pub(super) fn bounded_increase(&self, step: &BoundedIncrease) -> Value {
        object! {
            kind: "bounded_increase",
            functions: self.polynomials(&step.interpretation),
            floor: self.symbol(step.floor),
            strict: self.rules(&step.strict),
            bound: self.rules(&step.bound),
            before: step.before,
            after: step.after,
            conditions: array(&step.conditions, |condition| object! {
                chain: array(&condition.chain, |pair| self.spelled(pair)),
                demand: match condition.demand {
                    Demand::Weak => "weak",
                    Demand::Strict => "strict",
                    Demand::Bound => "bound",
                },
                derivation: self.derivation(&condition.derivation),
            }),
        }
    }

    /// Each entry is a constraint, with the inference that is applied to it.
    fn derivation(&self, derivation: &Derivation) -> Value {
        let inferences = derivation
            .steps
            .iter()
            .map(|(step, _)| self.inference(step));
        let inferences = inferences.chain([self.derivation_end(&derivation.end)]);
        let results = derivation.steps.iter().map(|(_, constraint)| constraint);
        let constraints = [&derivation.start].into_iter().chain(results);
        array(inferences.zip(constraints), |(inference, constraint)| {
            merged(
                inference,
                object! { constraint: self.constraint(constraint) },
            )
        })
    }

    fn inference(&self, inference: &Inference) -> Value {
        match inference {
            Inference::DeleteConditions => object! { kind: "delete_conditions" },
            Inference::SameConstructor(reduction) => {
                object! { kind: "same_constructor", reduction: self.reduction(reduction) }
            }
            Inference::VariableEquation(variable, term) => object! {
                kind: "variable_equation",
                variable: self.variable(*variable),
                term: self.term(term),
            },
            Inference::NameArgument {
                reduction,
                argument,
                variable,
            } => object! {
                kind: "name_argument",
                reduction: self.reduction(reduction),
                argument: *argument,
                variable: self.variable(*variable),
            },
            Inference::UseHypothesis {
                hypothesis,
                substitution,
            } => object! {
                kind: "use_hypothesis",
                hypothesis: self.hypothesis(hypothesis),
                substitution: self.substitution(substitution),
            },
        }
    }

    fn derivation_end(&self, end: &DerivationEnd) -> Value {
        match end {
            DerivationEnd::Final => object! { kind: "final" },
            DerivationEnd::DifferentConstructors(reduction) => {
                object! { kind: "different_constructors", reduction: self.reduction(reduction) }
            }
            DerivationEnd::Induction {
                reduction,
                conjuncts,
                generalised,
                cases,
            } => object! {
                kind: "induction",
                reduction: self.reduction(reduction),
                conjuncts: self.premises(conjuncts),
                generalised: array(generalised, |x| self.variable(*x)),
                cases: array(cases, |case| object! {
                    rule: self.spelled(&case.rule),
                    calls: self.terms(&case.calls),
                    derivation: self.derivation(&case.derivation),
                }),
            },
        }
    }

    fn constraint(&self, constraint: &ConditionalConstraint) -> Value {
        let conclusion = object! { conclusion: self.spelled(&constraint.conclusion) };
        merged(self.premises(&constraint.premises), conclusion)
    }

    fn premises(&self, premises: &Premises) -> Value {
        object! {
            reductions: array(&premises.reductions, |reduction| self.reduction(reduction)),
            hypotheses: array(&premises.hypotheses, |hypothesis| self.hypothesis(hypothesis)),
            facts: array(&premises.facts, |fact| self.spelled(fact)),
        }
    }

    fn hypothesis(&self, hypothesis: &Hypothesis) -> Value {
        object! {
            variables: array(&hypothesis.variables, |x| self.variable(*x)),
            reductions: array(&hypothesis.reductions, |reduction| self.reduction(reduction)),
            conclusion: self.spelled(&hypothesis.conclusion),
        }
    }

    fn reduction(&self, reduction: &Reduction) -> Value {
        object! { from: self.term(&reduction.from), to: self.term(&reduction.to) }
    }
}
