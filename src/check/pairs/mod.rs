//! To be written.
#![allow(unused_imports)]
use super::Checked;
use crate::proof::*;
use crate::term::*;
pub(super) fn check_uncurrying(_: &Problem, _: &Uncurrying) -> Checked {
    Ok(())
}
pub(super) fn check_pair_uncurrying(_: &DpProblem, _: &Uncurrying) -> Checked {
    Ok(())
}
pub(super) fn check_size_change(_: &DpProblem, _: &SizeChange) -> Checked {
    Ok(())
}
pub(super) fn check_subterm(_: &DpProblem, _: &Projection, _removed: &Trs) -> Checked {
    Ok(())
}
pub(super) fn check_innermost_switch(_: &DpProblem, _: &InnermostSwitch) -> Checked {
    Ok(())
}
pub(super) fn check_usable_rules(_: &DpProblem, _: &Trs) -> Checked {
    Ok(())
}
pub(super) fn check_redex_removal(_: &DpProblem, _: &Redexes) -> Checked {
    Ok(())
}
pub(super) fn check_transformation(_: &DpProblem, _: &PairTransformation) -> Checked {
    Ok(())
}
