//! What an observer hears of a search.

use std::fmt;

/// A processor has been started on a problem, or has ended. It displays as one line.
#[derive(Debug)]
#[non_exhaustive]
pub struct Event<'a> {
    /// The processor with its options, in the strategy language.
    pub processor: &'a str,
    /// The number of rules in the problem.
    pub rules: usize,
    /// The number of pairs, if it is a dependency pair problem.
    pub pairs: Option<usize>,
    /// What happened.
    pub outcome: Outcome,
    /// The units of counted work that it took; 0 at the start.
    pub work: u64,
}

/// What happened to a processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It is about to run.
    Started,
    /// It made progress.
    Succeeded,
    /// It does not apply, whatever its budget.
    Failed,
    /// Its budget or the time ran out, or its result was no longer wanted.
    GaveUp,
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on ", self.processor)?;
        if let Some(pairs) = self.pairs {
            write!(f, "{pairs} pairs and ")?;
        }
        write!(f, "{} rules", self.rules)?;
        let verb = match self.outcome {
            Outcome::Started => return Ok(()),
            Outcome::Succeeded => "succeeded",
            Outcome::Failed => "failed",
            Outcome::GaveUp => "gave up",
        };
        write!(f, ": {verb} after {} units of work", self.work)
    }
}
