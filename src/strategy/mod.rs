//! Strategies: which processors are tried, in which order, and with how much work.

mod advance;
mod agenda;
mod defaults;
mod error;
mod event;
mod goal;
mod help;
mod language;
mod memo;
mod plan;
mod scheduler;
mod split;
mod tree;
mod worker;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

pub use error::StrategyError;
pub use event::{Event, Outcome};
pub(crate) use scheduler::{Settings, search};

use crate::proof::CpfVersion;
use crate::term::Problem;
use plan::Plan;

/// A list of processors in the strategy language. It is parsed from, and displays as, the words
/// that the command line takes.
///
/// ```
/// let strategy: natt::Strategy = "POLO EDG WPO -a:max LOOP".parse()?;
/// assert_eq!(strategy.to_string(), "POLO EDG WPO -a:max LOOP");
/// # Ok::<(), natt::StrategyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Strategy(Arc<Plan>);

impl Strategy {
    /// Whether a command-line word can begin a strategy.
    pub fn is_keyword(word: &str) -> bool {
        language::is_keyword(word)
    }

    /// The processors with their options and examples, as `natt --help` lists them.
    pub fn help() -> String {
        help::text()
    }

    /// The default for a problem of this shape; without a problem, that for term rewriting. If no
    /// `certificate` is wanted, it ends with steps that CeTA 2.42 cannot check.
    pub fn default_for(problem: Option<&Problem>, certificate: Option<CpfVersion>) -> Strategy {
        let text = defaults::for_problem(problem, certificate.is_some());
        text.parse()
            .expect("the default strategies are well formed")
    }

    /// Refuses a strategy that names a step which `version` cannot express.
    pub fn ensure_expressible(&self, version: CpfVersion) -> Result<(), StrategyError> {
        self.0.ensure_expressible(version)
    }
}

/// Words are separated by white space.
impl FromStr for Strategy {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Strategy, StrategyError> {
        language::parse(text).map(|plan| Strategy(Arc::new(plan)))
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
