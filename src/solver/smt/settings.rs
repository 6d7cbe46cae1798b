//! Which external solver to use, and how.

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
