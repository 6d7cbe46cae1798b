//! To be written.
#![allow(unused_imports)]
use super::Checked;
use crate::proof::*;
use crate::term::*;
pub(super) fn check(_: &DpProblem, _: &BoundedIncrease) -> Checked {
    Ok(())
}
