//! The induction rule: one constraint for each rewrite rule that a reduction can start with.

use super::simplification::{Draft, MAX_SIZE, size};
use crate::budget::{Budget, GaveUp};
use crate::proof::{ConditionalConstraint, Hypothesis, Inference, Premises, Reduction};
use crate::term::{OrderedSet, Rule, Substitution, Term, Trs, Variable};

/// What an induction keeps of the other premises.
#[derive(Clone, Copy)]
pub(super) enum Keep<'a> {
    /// All of them. There are no new hypotheses, so this is a mere case analysis.
    Everything,
    /// The reductions at these places. Each of them makes the hypotheses harder to use.
    Reductions(&'a [usize]),
}

/// An application of the rule, with something for each case.
pub(super) struct Induction<T> {
    /// The steps that make the arguments distinct variables.
    pub(super) naming: Vec<(Inference, ConditionalConstraint)>,
    pub(super) reduction: Reduction,
    pub(super) conjuncts: Premises,
    pub(super) generalised: Vec<Variable>,
    pub(super) cases: Vec<Case<T>>,
}

pub(super) struct Case<T> {
    pub(super) rule: Rule,
    pub(super) calls: Vec<Term>,
    pub(super) proof: T,
}

/// Whether the rule applies to `reduction`: it is a call that cannot be its own result.
pub(super) fn is_applicable(reduction: &Reduction, rules: &Trs) -> bool {
    let Reduction { from, to } = reduction;
    from.root().is_some_and(|root| rules.defines(root))
        && match to {
            Term::Var(_) => from.args().contains(to),
            Term::App(_) => from.root() != to.root(),
        }
}

/// The calls in `rule` that give hypotheses.
pub(super) fn recursive_calls<'a>(rule: &'a Rule, rules: &Trs) -> impl Iterator<Item = &'a Term> {
    rule.rhs.subterms().filter(|call| {
        call.root() == rule.lhs.root() && call.args().iter().all(|arg| rules.never_rewrites(arg))
    })
}

impl Induction<Draft> {
    /// Induction on the reduction at `place`, whose root has the rules `definition`. `None` if a
    /// case is too large.
    pub(super) fn new(
        draft: &Draft,
        (place, keep): (usize, Keep),
        definition: &[&Rule],
        rules: &Trs,
        budget: &mut Budget,
    ) -> Result<Option<Induction<Draft>>, GaveUp> {
        let old_count = draft.current().premises.reductions.len();
        let (named, parameters) = with_parameters(draft, place);
        let mut conjuncts = named.current().premises.clone();
        let reduction = conjuncts.reductions[place].clone();
        let is_kept = |other: usize| match keep {
            Keep::Everything => true,
            Keep::Reductions(kept) => other >= old_count || kept.contains(&other),
        };
        let others = conjuncts.reductions.into_iter().enumerate();
        let others = others.filter(|(other, _)| *other != place && is_kept(*other));
        conjuncts.reductions = others.map(|(_, other)| other).collect();
        let mut generalised: OrderedSet<Variable> = OrderedSet::default();
        if let Keep::Reductions(_) = keep {
            conjuncts = Premises::of_reductions(conjuncts.reductions);
            generalised.extend(reduction.to.variables());
            generalised.extend(conjuncts.reductions.iter().flat_map(Reduction::variables));
            generalised.retain(|x| !parameters.contains(x));
        }
        let mut claim = ConditionalConstraint {
            premises: conjuncts.clone(),
            conclusion: named.current().conclusion.clone(),
        };
        claim.premises.reductions.insert(0, reduction.clone());
        let claim_at = |call: &Term| {
            let values = call.args().iter().cloned();
            claim.instance(&Substitution::from_iter(
                parameters.iter().copied().zip(values),
            ))
        };
        let mut cases = Vec::new();
        for rule in definition {
            if rule.size() > MAX_SIZE {
                return Ok(None);
            }
            let rule = rule.canonical().shifted(named.unused);
            let mut unused = rule.variable_bound().max(named.unused);
            let mut start = claim_at(&rule.lhs);
            start.premises.reductions[0].from = rule.rhs.clone();
            let calls: OrderedSet<Term> = match keep {
                Keep::Everything => OrderedSet::default(),
                Keep::Reductions(_) => recursive_calls(&rule, rules).cloned().collect(),
            };
            for call in &calls {
                let smaller = claim_at(call);
                if size(&smaller) > MAX_SIZE {
                    return Ok(None);
                }
                let hypothesis = Hypothesis {
                    variables: generalised.iter().copied().collect(),
                    reductions: smaller.premises.reductions,
                    conclusion: smaller.conclusion,
                };
                start.premises.hypotheses.push(hypothesis.rebound(unused));
                unused += generalised.len() as u32;
            }
            if size(&start) > MAX_SIZE {
                return Ok(None);
            }
            budget.spend(3 + size(&start) / 4)?;
            cases.push(Case {
                rule,
                calls: calls.into_iter().collect(),
                proof: Draft::new(start, unused),
            });
        }
        Ok(Some(Induction {
            naming: named.steps,
            reduction,
            conjuncts,
            generalised: generalised.into_iter().collect(),
            cases,
        }))
    }
}

/// Continues `draft` until the arguments of the reduction at `place` are distinct variables.
fn with_parameters(draft: &Draft, place: usize) -> (Draft, Vec<Variable>) {
    let mut named = Draft::new(draft.current().clone(), draft.unused);
    let mut parameters = Vec::new();
    let call = &draft.current().premises.reductions[place].from;
    for (argument, term) in call.args().iter().enumerate() {
        match term.as_variable().filter(|x| !parameters.contains(x)) {
            Some(variable) => parameters.push(variable),
            None => {
                parameters.push(Variable(named.unused));
                named.name_argument(place, argument);
            }
        }
    }
    (named, parameters)
}

impl<T> Induction<T> {
    pub(super) fn try_map<U>(
        self,
        mut change: impl FnMut(T) -> Result<U, GaveUp>,
    ) -> Result<Induction<U>, GaveUp> {
        let cases = self.cases.into_iter().map(|case| {
            Ok(Case {
                rule: case.rule,
                calls: case.calls,
                proof: change(case.proof)?,
            })
        });
        Ok(Induction {
            naming: self.naming,
            reduction: self.reduction,
            conjuncts: self.conjuncts,
            generalised: self.generalised,
            cases: cases.collect::<Result<_, GaveUp>>()?,
        })
    }
}
