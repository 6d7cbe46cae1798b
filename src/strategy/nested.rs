//! The prover within the prover, for problems that a step has made.

use std::sync::Arc;

use super::advance::decompose;
use super::agenda::{Ending, ROUND_GROWTH};
use super::defaults::Shape;
use super::goal::Goal;
use super::lookahead::Board;
use super::memo::Memo;
use super::plan::Plan;
use super::tree::{Piece, Tree};
use super::worker::Worker;
use super::{Settings, Strategy};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::order::Solvers;
use crate::processor::{Settled, Subprover, Subquestion};
use crate::proof::{TrsEnd, TrsProof};
use crate::term::{DpProblem, Problem};

/// No useful chain of transformations is longer, and a cyclic one must end.
const MAX_DEPTH: usize = 4;

pub(super) struct Nested<'a> {
    pub(super) settings: &'a Settings<'a>,
    pub(super) memo: &'a Memo,
    pub(super) board: &'a Board,
    pub(super) depth: usize,
}

impl Subprover for Nested<'_> {
    fn settle(
        &self,
        question: Subquestion,
        strategy: Option<&str>,
        solvers: &mut Solvers,
        budget: &mut Budget,
    ) -> Attempt<Settled> {
        if self.depth > MAX_DEPTH {
            return Ok(None);
        }
        let shape = match question {
            Subquestion::Rules(problem) => Shape::of(problem),
            Subquestion::Pairs(problem) => Shape::of_kind(problem.kind()),
        };
        let strategy: Strategy = match strategy {
            Some(text) => text.parse().expect("a processor's strategy is well formed"),
            None => shape.strategy(self.settings.certificate.is_some()),
        };
        let worker = &mut Worker {
            settings: self.settings,
            memo: self.memo,
            board: self.board,
            solvers,
            depth: self.depth,
        };
        match question {
            Subquestion::Rules(problem) => settle_rules(worker, &strategy.plan, problem, budget),
            Subquestion::Pairs(problem) => settle_pairs(worker, &strategy.plan, problem, budget),
        }
    }
}

fn settle_rules(
    worker: &mut Worker,
    plan: &Arc<Plan>,
    problem: &Problem,
    budget: &mut Budget,
) -> Attempt<Settled> {
    if problem.strict.is_empty() {
        return Ok(Some(Settled::Terminating(TrsProof {
            steps: Vec::new(),
            end: TrsEnd::NoRules,
        })));
    }
    Ok(
        match in_rounds(worker, plan, &Goal::new(problem), budget)? {
            (Ending::Proved, tree) => Some(Settled::Terminating(tree.into_termination_proof())),
            (Ending::Refuted(disproof), _) => Some(Settled::Nonterminating(*disproof)),
            (Ending::Exhausted(_) | Ending::Stopped(_), _) => None,
        },
    )
}

fn settle_pairs(
    worker: &mut Worker,
    plan: &Arc<Plan>,
    problem: &DpProblem,
    budget: &mut Budget,
) -> Attempt<Settled> {
    let mut goals = Vec::new();
    let split = decompose(
        &Goal::of_pairs(problem),
        Vec::new(),
        problem,
        &mut goals,
        budget,
    )?;
    let mut tree = Tree::new();
    let holes = tree.fill(Tree::ROOT, Piece::Pairs(split), goals.len());
    for (hole, goal) in std::iter::zip(holes, goals) {
        let (Ending::Proved, proved) = in_rounds(worker, plan, &goal, budget)? else {
            return Ok(None);
        };
        tree.fill(hole, Piece::Pairs(proved.into_finiteness_proof()), 0);
    }
    Ok(Some(Settled::Finite(tree.into_finiteness_proof())))
}

fn in_rounds(
    worker: &mut Worker,
    plan: &Arc<Plan>,
    goal: &Goal,
    budget: &mut Budget,
) -> Result<(Ending, Tree), GaveUp> {
    let mut effort: u64 = 1;
    loop {
        match worker.run(plan, goal.clone(), effort, budget) {
            (Ending::Stopped(cause), _) => return Err(cause),
            (Ending::Exhausted(true), _) => {
                let greater = effort.checked_mul(ROUND_GROWTH);
                let goes_on = plan.has_rounds && budget.left() > 0;
                effort = greater.filter(|_| goes_on).ok_or(GaveUp::OutOfWork)?;
            }
            ended => return Ok(ended),
        }
    }
}
