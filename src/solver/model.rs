//! Solutions, and the exact value of any expression in one.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::{Bool, BoolNode, Formula, Num, NumNode};

/// Values for the unknowns. One that the solver never saw is false, or as near to 0 as it may be.
#[derive(Debug, Default)]
pub(crate) struct Model {
    /// By node: the unknowns, and whatever has been evaluated.
    bools: FxHashMap<usize, bool>,
    nums: FxHashMap<usize, BigInt>,
}

impl Model {
    /// Sets the unknown proposition whose node has this [`index`](Bool::index).
    pub(crate) fn set_bool(&mut self, index: usize, value: bool) {
        self.bools.insert(index, value);
    }

    /// Sets the unknown number whose node has this [`index`](Num::index).
    pub(crate) fn set_num(&mut self, index: usize, value: BigInt) {
        self.nums.insert(index, value);
    }

    pub(crate) fn holds(&mut self, formula: &Formula, proposition: Bool) -> bool {
        if let Some(value) = self.bools.get(&proposition.index()) {
            return *value != proposition.is_negated();
        }
        let value = match formula.bool_node(proposition) {
            BoolNode::True => true,
            BoolNode::Unknown(_) => false,
            BoolNode::And(parts) => parts.iter().all(|part| self.holds(formula, *part)),
            BoolNode::AtLeast { left, right, gap } => {
                self.value(formula, *left) >= self.value(formula, *right) + gap
            }
        };
        self.bools.insert(proposition.index(), value);
        value != proposition.is_negated()
    }

    pub(crate) fn value(&mut self, formula: &Formula, number: Num) -> BigInt {
        if let Some(value) = self.nums.get(&number.index()) {
            return value.clone();
        }
        let value = match formula.num_node(number) {
            NumNode::Constant(value) => return value.into(),
            NumNode::Unknown(_) => {
                let range = formula.range(number);
                0.clamp(range.min.unwrap_or(i64::MIN), range.max.unwrap_or(i64::MAX))
                    .into()
            }
            NumNode::Add(a, b) => self.value(formula, a) + self.value(formula, b),
            NumNode::Mul(a, b) => self.value(formula, a) * self.value(formula, b),
            NumNode::Max(a, b) => self.value(formula, a).max(self.value(formula, b)),
            NumNode::MaxPlus(sum, a, b) => {
                let [sum, a, b] = [sum, a, b].map(|part| self.value(formula, part));
                match a < BigInt::ZERO || b < BigInt::ZERO {
                    true => sum,
                    false => sum.max(a + b),
                }
            }
            NumNode::Ite(condition, then, otherwise) => {
                let chosen = if self.holds(formula, condition) {
                    then
                } else {
                    otherwise
                };
                self.value(formula, chosen)
            }
        };
        self.nums.insert(number.index(), value.clone());
        value
    }
}
