//! Strategies. The bodies are being written; the signatures hold.
use crate::{CpfVersion, Problem, Proof, SmtSettings};

#[derive(Clone, Debug)]
pub struct Strategy;
#[derive(Debug, thiserror::Error)]
#[error("strategy")]
pub struct StrategyError;
/// Displays as one line.
#[derive(Debug)]
pub struct Event<'a> {
    pub processor: &'a str,
    pub rules: usize,
    pub pairs: Option<usize>,
    pub outcome: Outcome,
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Started,
    Succeeded,
    Failed,
    GaveUp,
}
pub(crate) struct Settings<'a> {
    pub(crate) interrupt: crate::budget::Interrupt,
    pub(crate) jobs: std::num::NonZeroUsize,
    pub(crate) certificate: Option<CpfVersion>,
    pub(crate) smt: Option<&'a SmtSettings>,
    pub(crate) observer: Option<&'a (dyn Fn(&Event) + Send + Sync)>,
}
impl Strategy {
    /// Whether a command-line word can begin a strategy.
    pub fn is_keyword(_word: &str) -> bool {
        false
    }
    /// The list of processors, their options and examples, for `--help`.
    pub fn help() -> String {
        String::new()
    }
    pub fn default_for(_: Option<&Problem>, _: Option<CpfVersion>) -> Strategy {
        Strategy
    }
    pub fn ensure_expressible(&self, _: CpfVersion) -> Result<(), StrategyError> {
        Ok(())
    }
}
/// Words are separated by white space.
impl std::str::FromStr for Strategy {
    type Err = StrategyError;
    fn from_str(_: &str) -> Result<Strategy, StrategyError> {
        Ok(Strategy)
    }
}
impl std::fmt::Display for Strategy {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Ok(())
    }
}
impl std::fmt::Display for Event<'_> {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Ok(())
    }
}
pub(crate) fn search(_: &Problem, _: &Strategy, _: &Settings) -> Proof {
    todo!()
}
