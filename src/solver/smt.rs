//! An external SMT-LIB 2 solver on a pipe.

use super::{Arithmetic, Backend, Bool, Formula, Model};
use crate::budget::{Attempt, Budget, GaveUp};

/// An external SMT solver to use in place of the embedded one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SmtSettings {
    /// The command line, which is split into words as a shell would.
    pub command: String,
    /// How constraints are handed over.
    pub mode: SmtMode,
    /// Whether to copy what is sent to the solver to standard error.
    pub peek_in: bool,
    /// Whether to copy the solver's replies to standard error.
    pub peek_out: bool,
}

/// The three ways to use an SMT solver that the paper compares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SmtMode {
    /// Linearised constraints. Those of the rules are asserted once, those of each SCC are pushed.
    #[default]
    Interactive,
    /// Linearised constraints, and a new process for each query.
    NonInteractive,
    /// Coefficients are integer unknowns, in `QF_NIA`, with a new process for each query.
    NonLinear,
}

impl SmtSettings {
    /// The solver that `command` starts, in the interactive mode.
    pub fn new(command: impl Into<String>) -> SmtSettings {
        SmtSettings {
            command: command.into(),
            mode: SmtMode::default(),
            peek_in: false,
            peek_out: false,
        }
    }
}

pub(crate) struct SmtSolver;

impl SmtSolver {
    pub(crate) fn start(_: &SmtSettings, _: Arithmetic) -> Result<SmtSolver, GaveUp> {
        Err(GaveUp::SolverFailed("not built yet".into()))
    }
}

impl Backend for SmtSolver {
    fn assert(&mut self, _: &Formula, _: Bool, _: &mut Budget) -> Result<(), GaveUp> {
        todo!()
    }
    fn solve(&mut self, _: &Formula, _: Bool, _: &mut Budget) -> Attempt<Model> {
        todo!()
    }
    fn reset(&mut self, _: &mut Budget) -> Result<(), GaveUp> {
        todo!()
    }
}
