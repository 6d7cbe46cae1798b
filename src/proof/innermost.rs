//! The witness for the switch to innermost chains.

use super::RewriteSequence;

/// Shows that the rules are locally confluent. If also no rule overlaps the left side of a pair,
/// every minimal chain can be made innermost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InnermostSwitch {
    /// One for each critical pair whose terms differ, up to renaming and the order of its terms.
    pub joins: Vec<Join>,
}

/// Rewrite sequences from the two terms of a critical pair to the same term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Join {
    /// The sequence from one term.
    pub left: RewriteSequence,
    /// The sequence from the other.
    pub right: RewriteSequence,
}
