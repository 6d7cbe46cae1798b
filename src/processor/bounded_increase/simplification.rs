//! The rules of the induction calculus that involve no choice.

use crate::budget::{Budget, GaveUp};
use crate::proof::{ConditionalConstraint, Hypothesis, Inference, Reduction};
use crate::term::{Substitution, Term, Trs, Variable};

/// The most positions that a constraint may have. Eliminating variables can square the number.
pub(super) const MAX_SIZE: usize = 1000;

/// A derivation that has no end yet.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) start: ConditionalConstraint,
    pub(super) steps: Vec<(Inference, ConditionalConstraint)>,
    /// No variable from this one on has been used, free or bound.
    pub(super) unused: u32,
}

pub(super) fn size(constraint: &ConditionalConstraint) -> usize {
    constraint.terms().map(Term::size).sum()
}

impl Draft {
    pub(super) fn new(start: ConditionalConstraint, unused: u32) -> Draft {
        Draft {
            start,
            steps: Vec::new(),
            unused,
        }
    }

    pub(super) fn current(&self) -> &ConditionalConstraint {
        self.steps.last().map_or(&self.start, |(_, last)| last)
    }

    /// Applies rules while it can, and returns a false premise if it finds one.
    pub(super) fn simplify(
        &mut self,
        rules: &Trs,
        budget: &mut Budget,
    ) -> Result<Option<Reduction>, GaveUp> {
        loop {
            let current = self.current();
            budget.spend(1 + size(current) / 8)?;
            let reductions = &current.premises.reductions;
            if let Some(clash) = reductions.iter().find(|r| is_clash(r, rules)) {
                return Ok(Some(clash.clone()));
            }
            let progressed = (0..reductions.len()).any(|place| self.decompose(place, rules))
                || self.use_hypothesis(rules, budget)?;
            if !progressed {
                return Ok(None);
            }
        }
    }

    /// Takes the reduction at `place` apart, if its left side does not start with a call.
    fn decompose(&mut self, place: usize, rules: &Trs) -> bool {
        let reduction = &self.current().premises.reductions[place];
        let Reduction { from, to } = reduction;
        if from == to || from.root().is_some_and(|root| rules.defines(root)) {
            return false;
        }
        match (from, to) {
            (&Term::Var(x), _) => self.eliminate(x, to.clone()),
            (_, &Term::Var(x)) => match from.args().iter().position(|t| !rules.never_rewrites(t)) {
                Some(argument) => {
                    self.name_argument(place, argument);
                    true
                }
                None => self.eliminate(x, from.clone()),
            },
            _ => {
                let args = std::iter::zip(from.args(), to.args());
                let parts = args.map(|(from, to)| Reduction::new(from.clone(), to.clone()));
                let mut next = self.current().clone();
                next.premises.reductions.splice(place..=place, parts);
                self.push(Inference::SameConstructor(reduction.clone()), next);
                true
            }
        }
    }

    fn eliminate(&mut self, variable: Variable, term: Term) -> bool {
        if term.contains(&Term::Var(variable)) {
            return false;
        }
        let substitution = Substitution::from_iter([(variable, term.clone())]);
        let next = self.current().instance(&substitution);
        let fits = size(&next) <= MAX_SIZE;
        if fits {
            self.push(Inference::VariableEquation(variable, term), next);
        }
        fits
    }

    /// Replaces an argument of the reduction at `place` by a fresh variable. That reduction keeps
    /// its place, and the one that defines the variable comes last.
    pub(super) fn name_argument(&mut self, place: usize, argument: usize) {
        let variable = Variable(self.unused);
        self.unused += 1;
        let mut next = self.current().clone();
        let reductions = &mut next.premises.reductions;
        let reduction = reductions[place].clone();
        reductions[place].from = reduction.from.replaced(&[argument], Term::Var(variable));
        let named = reduction.from.args()[argument].clone();
        reductions.push(Reduction::new(named, Term::Var(variable)));
        let inference = Inference::NameArgument {
            reduction,
            argument,
            variable,
        };
        self.steps.push((inference, next));
    }

    fn use_hypothesis(&mut self, rules: &Trs, budget: &mut Budget) -> Result<bool, GaveUp> {
        let premises = &self.current().premises;
        for (place, hypothesis) in premises.hypotheses.iter().enumerate() {
            let search = Instantiation {
                hypothesis,
                known: &premises.reductions,
                rules,
            };
            let Some(substitution) = search.complete(0, &free_variables(hypothesis), budget)?
            else {
                continue;
            };
            let mut next = self.current().clone();
            let fact = hypothesis.conclusion.map(|side| substitution.apply(side));
            next.premises.facts.push(fact);
            let inference = Inference::UseHypothesis {
                hypothesis: next.premises.hypotheses.remove(place),
                substitution,
            };
            if size(&next) <= MAX_SIZE {
                self.push(inference, next);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn push(&mut self, inference: Inference, mut next: ConditionalConstraint) {
        // A hypothesis may need even a trivial reduction as a premise.
        let hypotheses = &next.premises.hypotheses;
        let is_needed = |r: &Reduction| {
            r.from != r.to || hypotheses.iter().any(|hypothesis| awaits(hypothesis, r))
        };
        next.premises.reductions.retain(is_needed);
        self.steps.push((inference, next));
    }
}

fn is_clash(reduction: &Reduction, rules: &Trs) -> bool {
    let roots = reduction.from.root().zip(reduction.to.root());
    roots.is_some_and(|(from, to)| from != to && !rules.defines(from))
}

/// Whether `reduction` is an instance of a premise of `hypothesis`.
pub(super) fn awaits(hypothesis: &Hypothesis, reduction: &Reduction) -> bool {
    let fixed = free_variables(hypothesis);
    let mut premises = hypothesis.reductions.iter();
    premises.any(|premise| extended(&fixed, premise, reduction).is_some())
}

/// The identity on the free variables of the premises, which keeps matching from binding them.
fn free_variables(hypothesis: &Hypothesis) -> Substitution {
    let variables = hypothesis.reductions.iter().flat_map(Reduction::variables);
    let free = variables.filter(|x| !hypothesis.variables.contains(x));
    free.map(|x| (x, Term::Var(x))).collect()
}

fn extended(matcher: &Substitution, pattern: &Reduction, to: &Reduction) -> Option<Substitution> {
    if !pattern.from.is_variable() && pattern.from.root() != to.from.root() {
        return None;
    }
    let mut matcher = matcher.clone();
    let matches =
        matcher.extend_match(&pattern.from, &to.from) && matcher.extend_match(&pattern.to, &to.to);
    matches.then_some(matcher)
}

/// The search for an instance of a hypothesis whose premises are all known.
struct Instantiation<'a> {
    hypothesis: &'a Hypothesis,
    known: &'a [Reduction],
    rules: &'a Trs,
}

impl Instantiation<'_> {
    /// Extends `matcher`, which covers the first `done` premises, to values for the bound variables.
    fn complete(
        &self,
        done: usize,
        matcher: &Substitution,
        budget: &mut Budget,
    ) -> Result<Option<Substitution>, GaveUp> {
        let Some(premise) = self.hypothesis.reductions.get(done) else {
            let value = |x| matcher.get(x).filter(|t| self.rules.never_rewrites(t));
            let bound = self.hypothesis.variables.iter();
            return Ok(bound.map(|&x| Some((x, value(x)?.clone()))).collect());
        };
        budget.spend(1 + self.known.len() / 4)?;
        for known in self.known {
            if let Some(matcher) = extended(matcher, premise, known)
                && let Some(solution) = self.complete(done + 1, &matcher, budget)?
            {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }
}
