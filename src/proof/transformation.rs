//! To be written.

/// To be written.
#[derive(Clone, Debug)]
pub struct PairTransformation;

impl PairTransformation {
    pub(crate) fn apply(&self, _: &crate::term::DpProblem) -> crate::term::DpProblem {
        todo!()
    }
}
