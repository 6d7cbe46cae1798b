//! To be written.
#![allow(unused_imports)]
use super::Checked;
use crate::proof::*;
use crate::term::*;
pub(super) fn check_rule_removal(_: &Problem, _: &Order, _removed: &Trs) -> Checked {
    Ok(())
}
pub(super) fn check_reduction_pair(
    _: &DpProblem,
    _: &Order,
    _usable: Option<&Trs>,
    _removed: &Trs,
) -> Checked {
    Ok(())
}
pub(super) fn check_monotone_pair(
    _: &DpProblem,
    _: &Order,
    _usable: Option<&Trs>,
    _removed_pairs: &Trs,
    _removed_rules: &Trs,
) -> Checked {
    Ok(())
}
