//! Bounded increase: the measure, and a derivation for each conditional constraint.

use super::Printer;
use crate::proof::{
    BoundedIncrease, Carrier, ConditionalConstraint, Demand, Derivation, DerivationEnd, Hypothesis,
    InductionCase, Inference, Premises, Reduction,
};
use crate::term::{Rule, Term, Variable};

/// How the conclusions and facts of one derivation are read.
struct Reading {
    demand: Demand,
    floor: Term,
}

impl Printer<'_> {
    pub(super) fn bounded_increase(&mut self, step: &BoundedIncrease) {
        self.reduction_pair(|p| p.polynomials(&Carrier::Naturals, &step.interpretation));
        self.rules("strict", step.strict.iter());
        self.rules("bound", step.bound.iter());
        self.element("condRedPairProof", |p| {
            p.symbol(step.floor);
            p.value("before", step.before);
            p.value("after", step.after);
            p.list("conditions", &step.conditions, |p, condition| {
                let reading = Reading {
                    demand: condition.demand,
                    floor: Term::app(step.floor, []),
                };
                p.line("condition", |p| {
                    p.constraint(&condition.derivation.start, &reading);
                    p.rules("dpSequence", &condition.chain);
                    p.derivation(&condition.derivation, &reading);
                })
            });
        });
    }

    /// Each inference holds the rest of the derivation as its last child.
    fn derivation(&mut self, derivation: &Derivation, reading: &Reading) {
        self.line("conditionalConstraintProof", |p| {
            for (inference, next) in &derivation.steps {
                p.open_inference(inference, reading);
                p.constraint(next, reading);
                p.xml.line();
                p.xml.open("conditionalConstraintProof");
            }
            match &derivation.end {
                DerivationEnd::Final => p.xml.empty("final"),
                DerivationEnd::DifferentConstructors(reduction) => {
                    p.element("differentConstructor", |p| p.reduction(reduction))
                }
                DerivationEnd::Induction {
                    reduction,
                    conjuncts,
                    generalised,
                    cases,
                } => p.element("induction", |p| {
                    p.reduction(reduction);
                    p.element("conjuncts", |p| p.premises(conjuncts, reading));
                    p.list("ruleConstraintProofs", cases, |p, case| {
                        p.induction_case(case, generalised, reading)
                    });
                }),
            }
        });
    }

    fn open_inference(&mut self, inference: &Inference, reading: &Reading) {
        match inference {
            Inference::DeleteConditions => self.xml.open("deleteCondition"),
            Inference::SameConstructor(reduction) => {
                self.xml.open("sameConstructor");
                self.reduction(reduction);
            }
            Inference::VariableEquation(variable, term) => {
                self.xml.open("variableEquation");
                self.variable(*variable);
                self.term(term);
            }
            Inference::NameArgument {
                reduction,
                argument,
                variable,
            } => {
                self.xml.open("funargIntoVar");
                self.reduction(reduction);
                self.argument("position", *argument);
                self.variable(*variable);
            }
            Inference::UseHypothesis {
                hypothesis,
                substitution,
            } => {
                self.xml.open("simplifyCondition");
                self.hypothesis(hypothesis, reading);
                self.substitution(substitution);
            }
        }
    }

    fn induction_case(
        &mut self,
        case: &InductionCase,
        generalised: &[Variable],
        reading: &Reading,
    ) {
        self.line("ruleConstraintProof", |p| {
            p.rule(&case.rule);
            p.list("subtermVarEntries", &case.calls, |p, call| {
                p.element("subtermVarEntry", |p| {
                    p.term(call);
                    generalised.iter().for_each(|x| p.variable(*x));
                })
            });
            p.constraint(&case.derivation.start, reading);
            p.derivation(&case.derivation, reading);
        });
    }

    fn constraint(&mut self, constraint: &ConditionalConstraint, reading: &Reading) {
        if constraint.premises == Premises::default() {
            return self.inequality(&constraint.conclusion, reading);
        }
        self.element("conditionalConstraint", |p| {
            p.xml.open("implication");
            p.premises(&constraint.premises, reading);
            p.inequality(&constraint.conclusion, reading);
        });
    }

    fn premises(&mut self, premises: &Premises, reading: &Reading) {
        premises.reductions.iter().for_each(|r| self.reduction(r));
        for hypothesis in &premises.hypotheses {
            self.hypothesis(hypothesis, reading);
        }
        for fact in &premises.facts {
            self.inequality(fact, reading);
        }
    }

    fn hypothesis(&mut self, hypothesis: &Hypothesis, reading: &Reading) {
        self.element("conditionalConstraint", |p| {
            for variable in &hypothesis.variables {
                p.xml.open("all");
                p.variable(*variable);
                p.xml.open("conditionalConstraint");
            }
            p.xml.open("implication");
            hypothesis.reductions.iter().for_each(|r| p.reduction(r));
            p.inequality(&hypothesis.conclusion, reading);
        });
    }

    fn reduction(&mut self, reduction: &Reduction) {
        self.atom(&reduction.from, "rewrite", &reduction.to);
    }

    fn inequality(&mut self, pair: &Rule, reading: &Reading) {
        match reading.demand {
            Demand::Weak => self.atom(&pair.lhs, "nonStrict", &pair.rhs),
            Demand::Strict => self.atom(&pair.lhs, "strict", &pair.rhs),
            Demand::Bound => self.atom(&pair.lhs, "nonStrict", &reading.floor),
        }
    }

    fn atom(&mut self, left: &Term, relation: &'static str, right: &Term) {
        self.element("conditionalConstraint", |p| {
            p.xml.open("constraint");
            p.term(left);
            p.xml.empty(relation);
            p.term(right);
        });
    }
}
