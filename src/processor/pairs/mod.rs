//! The processors for dependency pairs that need no order, and uncurrying.

pub(crate) mod graph;
mod innermost;
mod size_change;
mod subterm;
mod transformation;
mod uncurrying;
mod usable;

use super::{Entry, Phase, Processor};

pub(super) const ENTRIES: &[Entry] = &[
    uncurrying::ENTRY,
    subterm::ENTRY,
    size_change::ENTRY,
    innermost::ENTRY,
    usable::ENTRY,
    transformation::NARROW,
    transformation::REWRITE,
    transformation::INSTANTIATE,
    transformation::FORWARD,
];

/// `processor`, if it stands after `EDG`.
fn on_pairs_only(
    phase: Phase,
    processor: impl Processor + 'static,
) -> Result<Box<dyn Processor>, &'static str> {
    match phase {
        Phase::Pairs => Ok(Box::new(processor)),
        Phase::Rules => Err("it works on dependency pairs, so it must come after EDG"),
    }
}
