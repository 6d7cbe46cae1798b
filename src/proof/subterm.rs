//! The witnesses of the criteria that compare terms by the subterm relation alone.

use crate::term::{Rule, Symbol};

/// Selects the parts of a pair that the subterm criterion compares. Arguments count from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Projection {
    /// One argument of each root symbol of the pairs.
    Simple(Vec<(Symbol, usize)>),
    /// Maps a term to a multiset: a listed symbol stands for the projections of the listed
    /// arguments, of which there is at least one, and any other term for itself.
    Multiset(Vec<(Symbol, Vec<usize>)>),
}

/// Size-change graphs such that along every infinite chain some thread descends infinitely often.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SizeChange {
    /// One for each pair, in the order of the pairs.
    pub graphs: Vec<SizeChangeGraph>,
}

/// Which arguments of a pair's right side are subterms of which arguments of its left side.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SizeChangeGraph {
    /// The pair.
    pub pair: Rule,
    /// The comparisons that hold.
    pub edges: Vec<SizeChangeEdge>,
}

/// A comparison of two arguments. They count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SizeChangeEdge {
    /// The argument of the left side.
    pub from: usize,
    /// The argument of the right side, which is a subterm of the other.
    pub to: usize,
    /// Whether it is a proper subterm.
    pub is_strict: bool,
}
