//! Dependency pairs for relative termination. CPF has no element for them.

mod annotated;
mod dominance;
mod graph;
mod orders;

use super::{Context, Entry, Phase, Processor, on_rules_only};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::proof::DpProof;
use crate::term::{DpProblem, Kind, Problem};

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "RELDP",
        summary: "Dependency pairs of the strict rules alone, where no relative rule duplicates or calls them; no certificate",
        options: &[],
        example: "POLO RELDP --budget:1000",
        kinds: &[Kind::Full],
        make: |phase| make(phase, dominance::Dominance),
    },
    Entry {
        name: "ADP",
        summary: "Annotated dependency pairs, for relative rules that may call strict ones; no certificate",
        options: &[],
        example: "POLO ADP --budget:1000",
        kinds: &[Kind::Full],
        make: |phase| make(phase, annotated::Annotated),
    },
];

fn make(
    phase: Phase,
    processor: impl Processor + 'static,
) -> Result<Box<dyn Processor>, &'static str> {
    on_rules_only(
        phase,
        processor,
        "it takes a system with relative rules, so it must come before EDG",
    )
}

/// What both theorems ask, whichever rules are relative.
fn is_admissible(problem: &Problem, budget: &mut Budget) -> Result<bool, GaveUp> {
    let rules = problem.rules();
    budget.spend(rules.size() / 4)?;
    Ok(rules.is_well_formed() && !rules.has_marks())
}

/// A proof for ordinary pairs whose chains need not be minimal.
fn finiteness(problem: &DpProblem, context: &mut Context) -> Attempt<DpProof> {
    const STRATEGY: &str = include_str!("../../../strategies/relative-pairs.strategy");
    context.is_finite(problem, Some(STRATEGY))
}
