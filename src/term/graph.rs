//! The estimated dependency graph.

use super::{DpProblem, may_match, tcap};
use crate::budget::{Budget, GaveUp};

/// Which pair can follow which in a chain. Pairs are named by their places in the problem.
pub(crate) struct DependencyGraph {
    successors: Vec<Vec<usize>>,
}

impl DependencyGraph {
    pub(crate) fn estimate(
        problem: &DpProblem,
        budget: &mut Budget,
    ) -> Result<DependencyGraph, GaveUp> {
        let mut successors = Vec::new();
        for pair in problem.pairs.iter() {
            let cap = tcap(&pair.rhs, &problem.rules);
            let mut next = problem.pairs.lhs_index().unification_candidates(&cap);
            budget.spend(pair.size() + next.len())?;
            next.retain(|&place| may_match(&problem.pairs[place].lhs, &cap));
            successors.push(next);
        }
        Ok(DependencyGraph { successors })
    }

    /// The pairs that can follow the one at `place`, ascending.
    pub(crate) fn successors(&self, place: usize) -> &[usize] {
        &self.successors[place]
    }
}
