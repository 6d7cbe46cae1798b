//! Relative termination follows from termination of all rules together, for which more techniques
//! exist. CPF needs no element: its techniques for plain termination count relative rules as strict.

use crate::budget::Attempt;
use crate::processor::{Context, Entry, Processor, TrsProgress, on_rules_only};
use crate::proof::TrsStep;
use crate::term::Kind;
use crate::term::Problem;

pub(super) const ENTRY: Entry = Entry {
    name: "UNION",
    summary: "Makes the relative rules strict",
    options: &[],
    example: "POLO UNION UNCURRY EDG POLO",
    kinds: Kind::PLAIN,
    make: |phase| {
        on_rules_only(
            phase,
            Union,
            "a dependency pair problem has no relative rules",
        )
    },
};

#[derive(Debug)]
struct Union;

impl Processor for Union {
    fn on_rules(&self, problem: &Problem, _: &mut Context) -> Attempt<TrsProgress> {
        let applies = !problem.relative.is_empty();
        Ok(applies.then(|| TrsProgress::Steps(vec![TrsStep::Union])))
    }
}
