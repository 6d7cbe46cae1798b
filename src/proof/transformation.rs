//! Steps that replace one dependency pair by others.

use crate::term::{DpProblem, Position, Rule, Trs};

/// The replacement of a pair by pairs that cover its uses in infinite chains.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PairTransformation {
    /// The pair that goes.
    pub pair: Rule,
    /// The pairs that take its place. There may be none, and they may be pairs of the problem.
    pub replacements: Trs,
    /// How they were made.
    pub kind: TransformationKind,
}

/// The ways to transform a pair.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum TransformationKind {
    /// A rule has to be applied at or below a position of the right side before the next pair.
    Narrowing {
        /// The position.
        position: Position,
    },
    /// The right side is rewritten, which gives exactly one replacement with the same left side.
    Rewriting {
        /// The position of the redex.
        position: Position,
        /// The rule that is applied.
        rule: Rule,
        /// The usable rules of the redex, which have only trivial overlaps.
        usable: Trs,
    },
    /// The left side is unified with what is sure to remain of each predecessor's right side.
    Instantiation,
    /// The right side is unified with what must already be there of each successor's left side.
    ForwardInstantiation {
        /// For innermost chains, the usable rules of the pair. `None` stands for all rules.
        usable: Option<Trs>,
    },
}

impl PairTransformation {
    /// The problem with the replacements in the place of the pair.
    pub(crate) fn apply(&self, problem: &DpProblem) -> DpProblem {
        let mut pairs = Vec::with_capacity(problem.pairs.len() + self.replacements.len());
        for pair in problem.pairs.iter() {
            if *pair == self.pair {
                pairs.extend(self.replacements.iter().cloned());
            } else {
                pairs.push(pair.clone());
            }
        }
        problem.with_pairs(pairs.into_iter().collect())
    }
}
