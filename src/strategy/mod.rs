//! Strategies: which processors are tried, in which order, and with how much work.

mod advance;
mod agenda;
mod defaults;
mod error;
mod event;
mod goal;
mod help;
mod language;
mod lookahead;
mod memo;
mod nested;
mod plan;
mod prune;
mod scheduler;
mod split;
mod tree;
mod worker;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

pub use error::StrategyError;
pub use event::{Event, Outcome};
pub(crate) use scheduler::{Settings, search};

use crate::proof::CpfVersion;
use crate::term::Problem;
use defaults::Shape;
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
pub struct Strategy {
    plan: Arc<Plan>,
    /// The commented text of a default.
    source: Option<Cow<'static, str>>,
}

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
        problem
            .map_or(Shape::Terms, Shape::of)
            .strategy(certificate.is_some())
    }

    /// A text that parses to this strategy: for a default, its file with the comments.
    pub fn commented(&self) -> String {
        self.source
            .as_deref()
            .map_or_else(|| format!("{self}\n"), str::to_owned)
    }

    /// Refuses a strategy that names a step which `version` cannot express.
    pub fn ensure_expressible(&self, version: CpfVersion) -> Result<(), StrategyError> {
        self.plan.ensure_expressible(version)
    }
}

/// Words are separated by white space. A comment runs from `#` to the end of its line, or stands in
/// parentheses.
impl FromStr for Strategy {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Strategy, StrategyError> {
        language::parse(text).map(|plan| Strategy {
            plan: Arc::new(plan),
            source: None,
        })
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plan.fmt(f)
    }
}
