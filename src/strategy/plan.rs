//! A parsed strategy.

use std::fmt;
use std::sync::Arc;

use super::StrategyError;
use crate::processor::{Phase, Processor};
use crate::proof::CpfVersion;
use crate::term::Kind;

/// `--budget` counts in thousands of units, which are roughly milliseconds.
pub(super) const UNITS_PER_BUDGET: u64 = 1000;

/// Stages in the order in which each problem meets them.
#[derive(Debug)]
pub(super) struct Plan {
    pub(super) stages: Vec<Arc<Stage>>,
    /// Whether the stages are run again with greater budgets as long as that might help.
    pub(super) has_rounds: bool,
    /// Whether a finished proof loses the steps that nothing after them needed.
    pub(super) prunes: bool,
}

#[derive(Debug)]
pub(super) struct Stage {
    pub(super) action: Action,
    pub(super) phase: Phase,
    /// The kinds of problem that it is offered.
    pub(super) kinds: &'static [Kind],
    /// In units of work.
    pub(super) budget: Option<u64>,
    /// The budget grows by one unit of `--budget` for this many symbols of the input.
    pub(super) growth: Option<usize>,
    /// How often it may succeed on one branch of the proof.
    pub(super) limit: Option<usize>,
    /// Its name and options, without a group's contents.
    pub(super) heading: String,
    /// Its words but for budget and limit: two processors with the same key do the same.
    pub(super) key: Arc<str>,
}

#[derive(Debug)]
pub(super) enum Action {
    Apply(Box<dyn Processor>),
    /// `EDG`: the move to dependency pairs and their graph.
    DependencyPairs,
    /// `DELEGATE`: the default strategy of the kind that earlier steps have led to.
    Delegate,
    Group(Group, Arc<Plan>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Group {
    /// Counts only if it settles the current problem.
    Try,
    /// Works on the whole rewrite system, whichever problem it is reached by.
    System,
    /// Removes the rules of which no labelled version is left.
    Split,
}

impl Plan {
    /// The first stage that gets dependency pair problems.
    pub(super) fn first_pairs_stage(&self) -> usize {
        self.stages
            .partition_point(|stage| stage.phase == Phase::Rules)
    }

    pub(super) fn ensure_expressible(&self, version: CpfVersion) -> Result<(), StrategyError> {
        self.stages
            .iter()
            .try_for_each(|stage| stage.ensure_expressible(version))
    }
}

impl Stage {
    pub(super) fn ensure_expressible(&self, version: CpfVersion) -> Result<(), StrategyError> {
        match &self.action {
            Action::Apply(processor) => processor.inexpressible(version).map_or(Ok(()), |step| {
                Err(StrategyError::Inexpressible {
                    processor: self.heading.clone(),
                    step,
                    version,
                })
            }),
            Action::DependencyPairs | Action::Delegate => Ok(()),
            Action::Group(_, plan) => plan.ensure_expressible(version),
        }
    }

    /// The work that it may take in the first round, on an input of this size.
    pub(super) fn allowance(&self, size: usize) -> Option<u64> {
        let extra = self.growth.map_or(0, |symbols| size / symbols) as u64;
        self.budget
            .map(|work| work.saturating_add(extra * UNITS_PER_BUDGET))
    }

    pub(super) fn is_refuter(&self) -> bool {
        matches!(&self.action, Action::Apply(processor) if processor.is_refuter())
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, stage) in self.stages.iter().enumerate() {
            write!(f, "{}{stage}", if place == 0 { "" } else { " " })?;
        }
        f.write_str(if self.prunes { " PRUNE" } else { "" })?;
        f.write_str(if self.has_rounds { " ROUNDS" } else { "" })
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.action {
            Action::Group(_, plan) => write!(f, "{} {plan} END", self.heading),
            Action::Apply(_) | Action::DependencyPairs | Action::Delegate => {
                f.write_str(&self.heading)
            }
        }
    }
}
