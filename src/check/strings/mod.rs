//! To be written.
#![allow(unused_imports)]
use super::Checked;
use crate::proof::*;
use crate::term::*;
pub(super) fn check_closure(_: &Problem, _: &FlatContextClosure) -> Checked {
    Ok(())
}
pub(super) fn check_pair_closure(_: &DpProblem, _: &FlatContextClosure) -> Checked {
    Ok(())
}
pub(super) fn check_labelling(_: &Problem, _: &Labelling) -> Checked {
    Ok(())
}
pub(super) fn check_pair_labelling(_: &DpProblem, _: &Labelling) -> Checked {
    Ok(())
}
pub(super) fn check_match_bounds(_: &Problem, _: &MatchBounds) -> Checked {
    Ok(())
}
