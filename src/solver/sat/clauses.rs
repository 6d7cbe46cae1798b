//! The SAT solver behind constant folding and a budget.

pub(super) use super::cdcl::Literal;
use super::cdcl::Solver;
use crate::budget::{Attempt, Budget, GaveUp};

/// Keeps a formula within a few hundred megabytes.
const MAX_CLAUSES: usize = 3_000_000;

/// The clauses that take one unit of work to make and add.
const CLAUSES_PER_UNIT: usize = 8;

pub(super) struct Clauses {
    solver: Solver,
    /// The clause that is being added.
    literals: Vec<Literal>,
    count: usize,
    unpaid: usize,
}

impl Clauses {
    pub(super) fn new() -> Clauses {
        Clauses {
            solver: Solver::new(),
            literals: Vec::new(),
            count: 0,
            unpaid: 0,
        }
    }

    pub(super) fn fresh(&mut self) -> Literal {
        self.solver.fresh()
    }

    #[inline]
    pub(super) fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        self.literals.clear();
        for literal in clause {
            match literal {
                Literal::TRUE => return,
                Literal::FALSE => {}
                _ => self.literals.push(literal),
            }
        }
        self.unpaid += 1;
        self.solver.add(&self.literals);
    }

    /// Accounts for the clauses added since the last call.
    pub(super) fn pay(&mut self, budget: &mut Budget) -> Result<(), GaveUp> {
        let work = self.unpaid / CLAUSES_PER_UNIT;
        self.count += work * CLAUSES_PER_UNIT;
        self.unpaid %= CLAUSES_PER_UNIT;
        if self.count > MAX_CLAUSES {
            return Err(GaveUp::OutOfWork);
        }
        budget.spend(work)
    }

    /// `Some` if the clauses have a model in which `assumption` holds.
    pub(super) fn solve(&mut self, assumption: Literal, budget: &mut Budget) -> Attempt<()> {
        self.solver.solve(assumption, budget)
    }

    /// The value of `literal` in the last model.
    pub(super) fn value(&self, literal: Literal) -> bool {
        self.solver.value(literal)
    }
}
