//! The constraint language: propositional logic over comparisons of integers.
//!
//! Nodes are shared and simplified as they are made, and refer only to earlier nodes.

use std::ops::Not;

use smallvec::SmallVec;

use super::{Bool, BoolNode, Num, NumNode, Range};
use crate::term::OrderedSet;

/// Those that [`Num`] has names for.
const CONSTANTS: [i64; 3] = [0, 1, -1];

/// A growing set of expressions.
#[derive(Debug)]
pub(crate) struct Formula {
    bools: OrderedSet<BoolNode>,
    nums: OrderedSet<NumNode>,
    ranges: Vec<Range>,
}

impl Default for Formula {
    fn default() -> Formula {
        Formula {
            bools: OrderedSet::from_iter([BoolNode::True]),
            nums: OrderedSet::from_iter(CONSTANTS.map(NumNode::Constant)),
            ranges: CONSTANTS.map(|value| Range::between(value, value)).into(),
        }
    }
}

impl Formula {
    /// The node of `proposition`, which may be negated on top of that.
    pub(crate) fn bool_node(&self, proposition: Bool) -> &BoolNode {
        &self.bools[proposition.index()]
    }

    pub(crate) fn num_node(&self, number: Num) -> NumNode {
        self.nums[number.index()]
    }

    /// Bounds that hold for every value of the unknowns.
    pub(crate) fn range(&self, number: Num) -> Range {
        self.ranges[number.index()]
    }

    pub(crate) fn bool_count(&self) -> usize {
        self.bools.len()
    }

    pub(crate) fn num_count(&self) -> usize {
        self.nums.len()
    }

    pub(crate) fn unknown_bool(&mut self) -> Bool {
        self.intern_bool(BoolNode::Unknown(self.bools.len()))
    }

    pub(crate) fn all(&mut self, propositions: impl IntoIterator<Item = Bool>) -> Bool {
        let mut parts: SmallVec<[Bool; 4]> = SmallVec::new();
        for part in propositions {
            match part {
                Bool::FALSE => return Bool::FALSE,
                Bool::TRUE => {}
                _ => parts.push(part),
            }
        }
        parts.sort_unstable();
        parts.dedup();
        match parts.as_slice() {
            [] => Bool::TRUE,
            [only] => *only,
            _ if parts.windows(2).any(|pair| pair[0] == !pair[1]) => Bool::FALSE,
            _ => self.intern_bool(BoolNode::And(parts)),
        }
    }

    pub(crate) fn any(&mut self, propositions: impl IntoIterator<Item = Bool>) -> Bool {
        !self.all(propositions.into_iter().map(Bool::not))
    }

    pub(crate) fn and(&mut self, a: Bool, b: Bool) -> Bool {
        self.all([a, b])
    }

    pub(crate) fn or(&mut self, a: Bool, b: Bool) -> Bool {
        self.any([a, b])
    }

    pub(crate) fn implies(&mut self, premise: Bool, conclusion: Bool) -> Bool {
        self.any([!premise, conclusion])
    }

    /// At most one of the propositions holds.
    pub(crate) fn at_most_one(&mut self, propositions: &[Bool]) -> Bool {
        let mut seen = Bool::FALSE;
        let mut conditions = Vec::with_capacity(propositions.len());
        for &proposition in propositions {
            conditions.push(self.implies(seen, !proposition));
            seen = self.or(seen, proposition);
        }
        self.all(conditions)
    }

    pub(crate) fn ge(&mut self, left: Num, right: Num) -> Bool {
        self.at_least(left, right, 0)
    }

    pub(crate) fn gt(&mut self, left: Num, right: Num) -> Bool {
        self.at_least(left, right, 1)
    }

    /// `left >= right + gap`.
    fn at_least(&mut self, left: Num, right: Num, gap: i64) -> Bool {
        let (l, r) = (self.range(left), self.range(right));
        let holds = |a: Option<i64>, b: Option<i64>| {
            Some(i128::from(a?) >= i128::from(b?) + i128::from(gap))
        };
        if left == right {
            return Bool::constant(gap <= 0);
        } else if holds(l.min, r.max) == Some(true) {
            return Bool::TRUE;
        } else if holds(l.max, r.min) == Some(false) {
            return Bool::FALSE;
        }
        // Two-valued coefficients are compared in plain logic.
        if let Some((condition, then, otherwise)) = self.as_choice(left)
            && (self.as_constant(right).is_some() || self.as_choice(right).is_some())
        {
            let cases = (
                self.at_least(then, right, gap),
                self.at_least(otherwise, right, gap),
            );
            return self.choose(condition, cases);
        }
        if let Some((condition, then, otherwise)) = self.as_choice(right)
            && self.as_constant(left).is_some()
        {
            let cases = (
                self.at_least(left, then, gap),
                self.at_least(left, otherwise, gap),
            );
            return self.choose(condition, cases);
        }
        self.intern_bool(BoolNode::AtLeast { left, right, gap })
    }

    fn choose(&mut self, condition: Bool, (then, otherwise): (Bool, Bool)) -> Bool {
        match (then, otherwise) {
            (Bool::TRUE, _) => self.or(condition, otherwise),
            (_, Bool::TRUE) => self.or(!condition, then),
            _ => {
                let cases = [self.and(condition, then), self.and(!condition, otherwise)];
                self.any(cases)
            }
        }
    }

    pub(crate) fn constant(&mut self, value: i64) -> Num {
        self.intern_num(NumNode::Constant(value), Range::between(value, value))
    }

    /// The embedded solver replaces a missing bound by its [`Precision`](super::Precision).
    pub(crate) fn unknown_num(&mut self, range: Range) -> Num {
        match range.min {
            Some(value) if range.max == range.min => self.constant(value),
            _ => self.intern_num(NumNode::Unknown(self.nums.len()), range),
        }
    }

    /// An unknown from `min` to `max`, made of conditionals so that products with it stay linear.
    pub(crate) fn unknown_choice(&mut self, min: i64, max: i64) -> Num {
        self.unknown_among(min, min + 1..=max)
    }

    /// The same for a list of values.
    pub(crate) fn unknown_among(
        &mut self,
        first: i64,
        others: impl IntoIterator<Item = i64>,
    ) -> Num {
        let first = self.constant(first);
        others.into_iter().fold(first, |earlier, value| {
            let (condition, value) = (self.unknown_bool(), self.constant(value));
            self.ite(condition, value, earlier)
        })
    }

    pub(crate) fn add(&mut self, a: Num, b: Num) -> Num {
        let (a, b) = (a.min(b), a.max(b));
        if a == Num::ZERO {
            return b;
        }
        let (left, right) = (self.range(a), self.range(b));
        let mut range = left.combine(right, i64::checked_add);
        if left.is_natural() && right.is_natural() {
            range.min = range.min.or(Some(i64::MAX));
        }
        self.fold_or_intern(NumNode::Add(a, b), range)
    }

    /// The product. `coefficient` must not be able to be negative. For the embedded solver nor must `number`, unless
    /// `coefficient` is a constant or an [`unknown_choice`](Formula::unknown_choice).
    pub(crate) fn mul(&mut self, coefficient: Num, number: Num) -> Num {
        match (coefficient, number) {
            (Num::ZERO, _) | (_, Num::ZERO) => return Num::ZERO,
            (Num::ONE, other) | (other, Num::ONE) => return other,
            _ => {}
        }
        if let NumNode::Ite(condition, then, otherwise) = self.num_node(coefficient)
            && self.as_constant(then).is_some()
        {
            let (then, otherwise) = (self.mul(then, number), self.mul(otherwise, number));
            return self.ite(condition, then, otherwise);
        }
        let (left, right) = (self.range(coefficient), self.range(number));
        let mut range = left.combine(right, i64::checked_mul);
        if right.is_natural() {
            range.min = range.min.or(Some(i64::MAX));
        } else if left.min != left.max {
            range = Range {
                min: None,
                max: None,
            };
        }
        self.fold_or_intern(NumNode::Mul(coefficient, number), range)
    }

    pub(crate) fn max(&mut self, a: Num, b: Num) -> Num {
        let (a, b) = (a.min(b), a.max(b));
        let (left, right) = (self.range(a), self.range(b));
        let dominates = |x: Range, y: Range| x.min.zip(y.max).is_some_and(|(x, y)| x >= y);
        if a == b || dominates(left, right) {
            return a;
        } else if dominates(right, left) {
            return b;
        }
        if let (Some((p, high, low)), Some((q, other_high, other_low))) =
            (self.as_choice(a), self.as_choice(b))
            && (high, low) == (other_high, other_low)
            && self.as_constant(high) > self.as_constant(low)
        {
            let either = self.or(p, q);
            return self.ite(either, high, low);
        }
        let range = Range {
            min: left.min.max(right.min),
            max: left.max.zip(right.max).map(|(x, y)| x.max(y)),
        };
        self.intern_num(NumNode::Max(a, b), range)
    }

    /// A step of an arctic inner product, where -1 stands for minus infinity: see [`NumNode::MaxPlus`].
    pub(crate) fn max_plus(&mut self, sum: Num, a: Num, b: Num) -> Num {
        match (a, b) {
            (Num::MINUS_ONE, _) | (_, Num::MINUS_ONE) => return sum,
            (Num::ZERO, other) | (other, Num::ZERO) => return self.max(sum, other),
            _ => {}
        }
        let (own, left, right) = (self.range(sum), self.range(a), self.range(b));
        let product = left.combine(right, i64::checked_add);
        let is_finite = left.is_natural() && right.is_natural();
        let range = Range {
            min: own.min.max(product.min.filter(|_| is_finite)),
            max: own.max.zip(product.max).map(|(x, y)| x.max(y)),
        };
        self.fold_or_intern(NumNode::MaxPlus(sum, a, b), range)
    }

    pub(crate) fn ite(&mut self, condition: Bool, then: Num, otherwise: Num) -> Num {
        if condition == Bool::TRUE || then == otherwise {
            return then;
        } else if condition == Bool::FALSE {
            return otherwise;
        }
        // A product of 0/1 coefficients is a conjunction.
        if otherwise == Num::ZERO
            && let Some((inner, value, Num::ZERO)) = self.as_choice(then)
        {
            let both = self.and(condition, inner);
            return self.ite(both, value, Num::ZERO);
        }
        let (left, right) = (self.range(then), self.range(otherwise));
        let range = Range {
            min: left.min.min(right.min),
            max: left.max.zip(right.max).map(|(x, y)| x.max(y)),
        };
        self.intern_num(NumNode::Ite(condition, then, otherwise), range)
    }

    pub(crate) fn as_constant(&self, number: Num) -> Option<i64> {
        match self.num_node(number) {
            NumNode::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// The parts of a conditional between two constants.
    fn as_choice(&self, number: Num) -> Option<(Bool, Num, Num)> {
        let NumNode::Ite(condition, then, otherwise) = self.num_node(number) else {
            return None;
        };
        self.as_constant(then).and(self.as_constant(otherwise))?;
        Some((condition, then, otherwise))
    }

    fn fold_or_intern(&mut self, node: NumNode, range: Range) -> Num {
        match range.min {
            Some(value) if range.max == range.min => self.constant(value),
            _ => self.intern_num(node, range),
        }
    }

    fn intern_bool(&mut self, node: BoolNode) -> Bool {
        Bool::at(self.bools.insert_full(node).0)
    }

    fn intern_num(&mut self, node: NumNode, range: Range) -> Num {
        let (index, is_new) = self.nums.insert_full(node);
        if is_new {
            self.ranges.push(range);
        }
        Num::at(index)
    }
}
