//! Propositional variables with a sign.

use std::ops::Not;

/// Twice its variable, plus one if negated. Variable 0 is always true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solver::sat) struct Literal(pub(super) u32);

impl Literal {
    pub(in crate::solver::sat) const TRUE: Literal = Literal(0);
    pub(in crate::solver::sat) const FALSE: Literal = Literal(1);

    pub(in crate::solver::sat) fn constant(value: bool) -> Literal {
        if value { Literal::TRUE } else { Literal::FALSE }
    }

    pub(super) fn new(variable: usize, is_positive: bool) -> Literal {
        Literal((variable as u32) << 1 | u32::from(!is_positive))
    }

    pub(super) fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(super) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}
