//! Orders.
pub(crate) struct Solvers;
