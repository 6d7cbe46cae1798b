//! The default strategies. Which one is used depends on a problem's shape alone.
//!
//! Stages stand in the order of what they solve for their work on the Termination Problem Data
//! Base. A pass over one list takes a few seconds at most; `ROUNDS` spends the rest of the time.

mod relative;
mod strings;
mod terms;

use crate::term::Problem;

const PAPER: &str = "POLO UNCURRY EDG POLO POLO -a:max LPO MAXPOLO -w:neg WPO MATRIX LOOP";

const PAPER_CETA2: &str =
    "POLO UNCURRY EDG POLO POLO -a:max LPO POLO -w:neg MAXPOLO WPO MATRIX LOOP";

/// The strategy that `name` stands for.
pub(super) fn named(name: &str) -> Option<&'static str> {
    match name {
        "PAPER" => Some(PAPER),
        "PAPER-CETA2" => Some(PAPER_CETA2),
        _ => None,
    }
}

pub(super) fn for_problem(problem: Option<&Problem>, is_certified: bool) -> String {
    let is_full = problem.is_none_or(|problem| problem.strategy.is_full());
    let is_relative = problem.is_some_and(|problem| !problem.relative.is_empty());
    let is_strings = is_full && problem.is_some_and(Problem::is_string_system);
    let stages = match (is_strings, is_relative) {
        (true, false) => strings::standard(),
        (true, true) => strings::relative(),
        (false, true) => relative::stages(),
        (false, false) => terms::stages(
            problem.map_or(0, |problem| problem.strict.size()),
            is_full,
            is_certified,
        ),
    };
    format!("{stages} ROUNDS")
}
