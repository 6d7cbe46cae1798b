//! One constraint language, and the back ends that solve it.

mod formula;
mod model;
mod node;
mod sat;
mod smt;

pub(crate) use formula::Formula;
pub(crate) use model::Model;
pub(crate) use node::{Bool, BoolNode, Num, NumNode, Range};
pub(crate) use sat::{Precision, sat_solver};
pub(crate) use smt::SmtSolver;
pub use smt::{SmtMode, SmtSettings};

use crate::budget::{Attempt, Budget, GaveUp};

/// A solver with a base of assertions. All calls between two resets pass the same formula, which
/// may have grown in between. After an error other than `OutOfWork` from `solve`, and after any
/// error from the other methods, the solver is of no further use.
pub(crate) trait Backend: Send {
    /// Adds `constraint` to the base.
    fn assert(
        &mut self,
        formula: &Formula,
        constraint: Bool,
        budget: &mut Budget,
    ) -> Result<(), GaveUp>;

    /// Looks for a model of the base and `goal`, and then forgets `goal`.
    fn solve(&mut self, formula: &Formula, goal: Bool, budget: &mut Budget) -> Attempt<Model>;

    /// Whether the last query, if it ran out of work and is asked again, goes on where it was.
    fn can_resume(&self) -> bool {
        false
    }

    /// Forgets the base and the formula.
    fn reset(&mut self);
}

/// Whether a formula may multiply two unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Linear,
    NonLinear,
}
