//! To be written.

/// To be written.
#[derive(Clone, Debug)]
pub struct Labelling;

/// To be written.
#[derive(Clone, Debug)]
pub struct FlatContextClosure;

impl Labelling {
    pub(crate) fn apply(&self, _: &crate::term::Problem) -> crate::term::Problem {
        todo!()
    }
    pub(crate) fn apply_to_pairs(&self, _: &crate::term::DpProblem) -> crate::term::DpProblem {
        todo!()
    }
}
impl FlatContextClosure {
    pub(crate) fn apply(&self, _: &crate::term::Problem) -> crate::term::Problem {
        todo!()
    }
    pub(crate) fn apply_to_pairs(&self, _: &crate::term::DpProblem) -> crate::term::DpProblem {
        todo!()
    }
}
