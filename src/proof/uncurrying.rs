//! To be written.

/// To be written.
#[derive(Clone, Debug)]
pub struct Uncurrying;

impl Uncurrying {
    pub(crate) fn apply(&self, _: &crate::term::Problem) -> crate::term::Problem {
        todo!()
    }
    pub(crate) fn apply_to_pairs(&self, _: &crate::term::DpProblem) -> crate::term::DpProblem {
        todo!()
    }
}
