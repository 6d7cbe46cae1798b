//! Rule removal: if a monotone order orients all rules weakly, no infinite sequence uses the
//! strictly oriented ones infinitely often. Geser 1990; `ruleRemoval` in CPF.

use crate::budget::Attempt;
use crate::order::{OrderSpec, Task};
use crate::processor::Context;
use crate::proof::TrsStep;
use crate::term::{Problem, Trs};

pub(super) fn remove_rules(
    spec: &OrderSpec,
    problem: &Problem,
    context: &mut Context,
) -> Attempt<TrsStep> {
    let rules = problem.rules();
    if !super::can_be_monotone(spec, &rules) {
        return Ok(None);
    }
    let task = Task {
        candidates: &rules,
        may_be_weak: false,
        required: &Trs::default(),
        usable_in: None,
    };
    let found = context.solvers.orient(spec, &task, context.budget)?;
    Ok(found.map(|found| TrsStep::RuleRemoval {
        order: found.order,
        removed: found.strict,
    }))
}
