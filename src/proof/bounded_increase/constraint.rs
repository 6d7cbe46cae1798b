//! Walks over the terms of conditional constraints.

use super::{ConditionalConstraint, Hypothesis, Premises, Reduction};
use crate::term::{Rule, Substitution, Term, Variable};

impl Reduction {
    pub(crate) fn new(from: Term, to: Term) -> Reduction {
        Reduction { from, to }
    }

    pub(crate) fn instance(&self, substitution: &Substitution) -> Reduction {
        Reduction::new(substitution.apply(&self.from), substitution.apply(&self.to))
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.from.variables().chain(self.to.variables())
    }
}

impl Hypothesis {
    /// `substitution` acts on bound variables too, and may capture them.
    pub(crate) fn instance(&self, substitution: &Substitution) -> Hypothesis {
        Hypothesis {
            variables: self.variables.clone(),
            reductions: instances(&self.reductions, substitution),
            conclusion: self.conclusion.map(|side| substitution.apply(side)),
        }
    }

    /// The same hypothesis with its bound variables numbered from `first`.
    pub(crate) fn rebound(&self, first: u32) -> Hypothesis {
        let variables: Vec<Variable> = (first..).take(self.variables.len()).map(Variable).collect();
        let images = variables.iter().copied().map(Term::Var);
        let renaming = self.variables.iter().copied().zip(images).collect();
        Hypothesis {
            variables,
            ..self.instance(&renaming)
        }
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        let conclusion = [&self.conclusion.lhs, &self.conclusion.rhs];
        sides(&self.reductions).chain(conclusion)
    }
}

impl Premises {
    pub(crate) fn of_reductions(reductions: Vec<Reduction>) -> Premises {
        Premises {
            reductions,
            ..Premises::default()
        }
    }
}

impl ConditionalConstraint {
    /// If each right side of `chain` reduces to the next left side, the pair at `place` holds.
    pub(crate) fn of_chain(chain: &[Rule], place: usize) -> ConditionalConstraint {
        let link = |pairs: &[Rule]| Reduction::new(pairs[0].rhs.clone(), pairs[1].lhs.clone());
        ConditionalConstraint {
            premises: Premises::of_reductions(chain.windows(2).map(link).collect()),
            conclusion: chain[place].clone(),
        }
    }

    /// `substitution` must not mention a bound variable.
    pub(crate) fn instance(&self, substitution: &Substitution) -> ConditionalConstraint {
        let inequality = |rule: &Rule| rule.map(|side| substitution.apply(side));
        let hypotheses = self.premises.hypotheses.iter();
        ConditionalConstraint {
            premises: Premises {
                reductions: instances(&self.premises.reductions, substitution),
                hypotheses: hypotheses.map(|h| h.instance(substitution)).collect(),
                facts: self.premises.facts.iter().map(inequality).collect(),
            },
            conclusion: inequality(&self.conclusion),
        }
    }

    /// Both sides of every reduction and inequality, those in hypotheses included.
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        let inequalities = self.premises.facts.iter().chain([&self.conclusion]);
        sides(&self.premises.reductions)
            .chain(self.premises.hypotheses.iter().flat_map(Hypothesis::terms))
            .chain(inequalities.flat_map(|rule| [&rule.lhs, &rule.rhs]))
    }
}

fn instances(reductions: &[Reduction], substitution: &Substitution) -> Vec<Reduction> {
    let reductions = reductions.iter();
    reductions.map(|r| r.instance(substitution)).collect()
}

fn sides(reductions: &[Reduction]) -> impl Iterator<Item = &Term> {
    reductions.iter().flat_map(|r| [&r.from, &r.to])
}
