//! To be written.

/// To be written.
#[derive(Clone, Debug)]
pub struct BoundedIncrease;

impl BoundedIncrease {
    /// The problems that are left of `problem`.
    pub fn subproblems(&self, _: &crate::term::DpProblem) -> Vec<crate::term::DpProblem> {
        todo!()
    }
}
