//! The nodes of a formula, and the handles that refer to them.

use std::ops::Not;

use smallvec::SmallVec;

/// A proposition in a formula: a node, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bool(u32);

/// An integer expression in a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Num(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BoolNode {
    True,
    /// An unknown; the number only tells unknowns apart.
    Unknown(usize),
    /// Two or more propositions.
    And(SmallVec<[Bool; 4]>),
    /// `left >= right + gap`.
    AtLeast {
        left: Num,
        right: Num,
        gap: i64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NumNode {
    Constant(i64),
    /// An unknown within its range; the number only tells unknowns apart.
    Unknown(usize),
    Add(Num, Num),
    /// The first factor cannot be negative.
    Mul(Num, Num),
    Max(Num, Num),
    Ite(Bool, Num, Num),
    /// The greater of the first and the sum of the others, or the first if one of those is
    /// negative. None can be below -1.
    MaxPlus(Num, Num, Num),
}

/// Inclusive bounds; `None` is no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Range {
    pub(crate) min: Option<i64>,
    pub(crate) max: Option<i64>,
}

impl Bool {
    pub(crate) const TRUE: Bool = Bool(0);
    pub(crate) const FALSE: Bool = Bool(1);

    pub(super) fn at(index: usize) -> Bool {
        Bool((index as u32) << 1)
    }

    pub(crate) fn constant(value: bool) -> Bool {
        if value { Bool::TRUE } else { Bool::FALSE }
    }

    /// The number of its node; the nodes are numbered from 0 without gaps.
    pub(crate) fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Bool {
    type Output = Bool;

    fn not(self) -> Bool {
        Bool(self.0 ^ 1)
    }
}

impl Num {
    pub(crate) const ZERO: Num = Num(0);
    pub(crate) const ONE: Num = Num(1);
    pub(crate) const MINUS_ONE: Num = Num(2);

    pub(super) fn at(index: usize) -> Num {
        Num(index as u32)
    }

    /// The number of its node; the nodes are numbered from 0 without gaps.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Range {
    pub(crate) fn between(min: i64, max: i64) -> Range {
        Range {
            min: Some(min),
            max: Some(max),
        }
    }

    /// The range of a function that is monotone in both arguments.
    pub(super) fn combine(self, other: Range, function: impl Fn(i64, i64) -> Option<i64>) -> Range {
        let apply = |a: Option<i64>, b: Option<i64>| function(a?, b?);
        Range {
            min: apply(self.min, other.min),
            max: apply(self.max, other.max),
        }
    }

    pub(super) fn is_natural(self) -> bool {
        self.min.is_some_and(|min| min >= 0)
    }
}
