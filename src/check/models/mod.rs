//! Checks the steps that rest on a finite model or automaton: labellings with their flat context
//! closures, and match-bounds.

mod bounds;
mod closure;
mod labelling;
#[cfg(test)]
mod tests;

pub(super) use bounds::check_match_bounds;
pub(super) use closure::{check_closure, check_pair_closure};
pub(super) use labelling::{check_labelling, check_pair_labelling};
