//! Re-checks a bounded increase step, with the side conditions of CeTA's `generalRedPairProc`.

mod calculus;
mod measure;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::{CheckError, Checked};
use crate::budget::{Budget, Interrupt};
use crate::proof::{BoundedIncrease, ChainCondition, ChainGraph, ConditionalConstraint, Demand};
use crate::term::{DpProblem, Rule, Symbol, Variable};
use calculus::Calculus;
use measure::Measure;

/// Why a step does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Flaw {
    #[error("the problem is not innermost, minimal and well formed")]
    Inapplicable,
    #[error("{0} has no interpretation, or one that it may not have")]
    Interpretation(Symbol),
    #[error("the usable rule {0:?} is not oriented")]
    UsableRule(Rule),
    #[error("a chain through {0:?} has no condition")]
    UncoveredChain(Rule),
    #[error("a chain has the wrong length, or its pairs share a variable")]
    MalformedChain,
    #[error("an inference rests on a premise that is not there")]
    MissingPremise,
    #[error("the side condition of {0} fails")]
    SideCondition(&'static str),
    #[error("a constraint does not follow from the one before it")]
    NonSequitur,
    #[error("an induction has no case for {0:?}")]
    MissingCase(Rule),
    #[error("the final constraint for {0:?} does not hold")]
    Unsatisfied(Rule),
}

fn require(condition: bool, flaw: impl FnOnce() -> Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw()) }
}

pub(super) fn check(problem: &DpProblem, step: &BoundedIncrease) -> Checked {
    verify(problem, step).map_err(|flaw| CheckError {
        step: "bounded increase",
        cause: flaw.to_string(),
    })
}

fn verify(problem: &DpProblem, step: &BoundedIncrease) -> Result<(), Flaw> {
    require(problem.admits_bounded_increase(), || Flaw::Inapplicable)?;
    let inner_symbols = problem.inner_symbols();
    let measure = Measure::new(step, &inner_symbols)?;
    measure.orient_usable_rules(problem)?;
    for condition in &step.conditions {
        require(is_chain(condition, step), || Flaw::MalformedChain)?;
        let calculus = Calculus {
            rules: &problem.rules,
            inner_symbols: &inner_symbols,
            measure: &measure,
            demand: condition.demand,
        };
        let claim = ConditionalConstraint::of_chain(&condition.chain, step.before);
        calculus.replay(&claim, &condition.derivation)?;
    }
    require_every_chain(problem, step)
}

fn is_chain(condition: &ChainCondition, step: &BoundedIncrease) -> bool {
    let mut seen: FxHashSet<Variable> = FxHashSet::default();
    condition.chain.len() == step.before + 1 + step.after
        && condition.chain.iter().all(|pair| {
            let own: FxHashSet<Variable> = pair.lhs.variables().collect();
            own.into_iter().all(|x| seen.insert(x))
        })
}

fn require_every_chain(problem: &DpProblem, step: &BoundedIncrease) -> Result<(), Flaw> {
    let conditions = step.conditions.iter();
    let covered: FxHashSet<(Demand, Vec<Rule>)> = conditions
        .map(|c| (c.demand, c.chain.iter().map(Rule::canonical).collect()))
        .collect();
    let budget = &mut Budget::new(u64::MAX, Interrupt::default());
    let graph = ChainGraph::new(problem, budget).map_err(|_| Flaw::Inapplicable)?;
    for (place, pair) in problem.pairs.iter().enumerate() {
        let uncovered = || Flaw::UncoveredChain(pair.clone());
        let decrease = if step.strict.contains(pair) {
            Demand::Strict
        } else {
            Demand::Weak
        };
        let boundedness = step.bound.contains(pair).then_some(Demand::Bound);
        let paths = graph.paths(place, (step.before, step.after), budget);
        for path in paths.map_err(|_| uncovered())? {
            let chain: Vec<Rule> = path.iter().map(|&i| problem.pairs[i].canonical()).collect();
            for demand in [decrease].into_iter().chain(boundedness) {
                require(covered.contains(&(demand, chain.clone())), uncovered)?;
            }
        }
    }
    Ok(())
}
