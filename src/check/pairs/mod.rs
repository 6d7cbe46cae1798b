//! The side conditions of the steps on dependency pairs that need no order, and of uncurrying.

mod innermost;
mod size_change;
mod subterm;
#[cfg(test)]
mod tests;
mod transformation;
mod uncurrying;

pub(super) use innermost::{check_innermost_switch, check_redex_removal, check_usable_rules};
pub(super) use size_change::check_size_change;
pub(super) use subterm::check_subterm;
pub(super) use transformation::check_transformation;
pub(super) use uncurrying::{check_pair_uncurrying, check_uncurrying};

use super::{Checked, ensure};
use crate::term::Trs;

/// Fails in the name of `step` at the first item that does not satisfy `holds`.
fn ensure_all<T: std::fmt::Debug>(
    items: impl IntoIterator<Item = T>,
    step: &'static str,
    flaw: &str,
    mut holds: impl FnMut(&T) -> bool,
) -> Checked {
    let mut items = items.into_iter();
    items.try_for_each(|item| ensure(holds(&item), step, || format!("{item:?} {flaw}")))
}

fn ensure_well_formed(rules: &Trs, step: &'static str) -> Checked {
    ensure(rules.is_well_formed(), step, || {
        "a rule breaks the variable condition".into()
    })
}
