//! The refuters: searches for loops, and for non-termination without one.

mod replay;
mod shortcuts;
mod unfolding;

use super::Entry;
use crate::check::check;
use crate::proof::{Disproof, Proof};
use crate::term::Problem;
use unfolding::Unfolding;

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "LOOP",
        summary: "Finds rules that break the variable condition, and short loops",
        options: Unfolding::OPTIONS,
        example: "EDG POLO LOOP",
        make: |_| Ok(Box::new(Unfolding::shallow())),
    },
    Entry {
        name: "UNFOLD",
        summary: "Finds loops as LOOP does, but goes on while memory lasts",
        options: Unfolding::OPTIONS,
        example: "EDG UNFOLD --budget:100 UNFOLD --backward --budget:100",
        make: |_| Ok(Box::new(Unfolding::deep())),
    },
];

/// Whether a candidate meets the conditions that a search only approximates, such as those of the
/// innermost strategy. If not, the search goes on.
fn is_valid(input: &Problem, candidate: &Disproof) -> bool {
    check(input, &Proof::Nonterminating(candidate.clone())).is_ok()
}

fn tune(name: &str, default: u32) -> u32 {
    std::env::var(format!("T{name}")).map_or(default, |v| v.parse().unwrap())
}
