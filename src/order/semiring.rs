//! Symbolic arithmetic in the semiring of the naturals and in the arctic one.

use smallvec::SmallVec;

use crate::solver::{Bool, Formula, Num};

/// An element of a semiring. Only in [`Semiring::BelowZero`] may it be other than `finite`, and
/// `value` is then the least of its range, which lets a maximum ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) value: Num,
    pub(super) finite: Bool,
}

/// A vector, or a square matrix row by row.
pub(super) type Entries = SmallVec<[Entry; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Semiring {
    Natural,
    /// The sum is max and the product is +. The number -1 stands for minus infinity.
    Arctic,
    /// Arctic with negative numbers, so that minus infinity needs a flag.
    BelowZero,
}

impl Entry {
    pub(super) fn number(value: Num) -> Entry {
        Entry {
            value,
            finite: Bool::TRUE,
        }
    }

    /// The element that is `value`, which must be bounded below, where it is `finite`.
    pub(super) fn guarded(formula: &mut Formula, finite: Bool, value: Num) -> Entry {
        let least = formula.constant(least(formula, value));
        Entry {
            value: formula.ite(finite, value, least),
            finite,
        }
    }
}

fn least(formula: &Formula, value: Num) -> i64 {
    formula
        .range(value)
        .min
        .expect("arctic entries are bounded below")
}

impl Semiring {
    pub(super) fn is_arctic(self) -> bool {
        self != Semiring::Natural
    }

    pub(super) fn zero(self) -> Entry {
        match self {
            Semiring::Natural => Entry::number(Num::ZERO),
            Semiring::Arctic => Entry::number(Num::MINUS_ONE),
            Semiring::BelowZero => Entry {
                value: Num::ZERO,
                finite: Bool::FALSE,
            },
        }
    }

    pub(super) fn is_nonzero(self, formula: &mut Formula, entry: Entry) -> Bool {
        match self {
            Semiring::Natural | Semiring::Arctic => formula.gt(entry.value, self.zero().value),
            Semiring::BelowZero => entry.finite,
        }
    }

    pub(super) fn one(self) -> Entry {
        Entry::number(match self {
            Semiring::Natural => Num::ONE,
            Semiring::Arctic | Semiring::BelowZero => Num::ZERO,
        })
    }

    pub(super) fn identity(self, dimension: usize) -> Entries {
        let entry = |i: usize| {
            if i.is_multiple_of(dimension + 1) {
                self.one()
            } else {
                self.zero()
            }
        };
        (0..dimension * dimension).map(entry).collect()
    }

    pub(super) fn add(self, formula: &mut Formula, a: Entry, b: Entry) -> Entry {
        match self {
            Semiring::Natural => Entry::number(formula.add(a.value, b.value)),
            Semiring::Arctic => Entry::number(formula.max(a.value, b.value)),
            Semiring::BelowZero if a.finite == Bool::FALSE => b,
            Semiring::BelowZero if b.finite == Bool::FALSE => a,
            Semiring::BelowZero => {
                let floor = least(formula, a.value).min(least(formula, b.value));
                let [x, y] = [a, b].map(|entry| {
                    if least(formula, entry.value) == floor {
                        return entry.value;
                    }
                    let floor = formula.constant(floor);
                    formula.ite(entry.finite, entry.value, floor)
                });
                Entry {
                    value: formula.max(x, y),
                    finite: formula.or(a.finite, b.finite),
                }
            }
        }
    }

    /// `sum + coefficient * entry`.
    fn add_product(
        self,
        formula: &mut Formula,
        sum: Entry,
        coefficient: Entry,
        entry: Entry,
    ) -> Entry {
        let product = match self {
            Semiring::Natural => Entry::number(formula.mul(coefficient.value, entry.value)),
            Semiring::Arctic => {
                return Entry::number(formula.max_plus(sum.value, coefficient.value, entry.value));
            }
            Semiring::BelowZero if entry == self.one() => coefficient,
            Semiring::BelowZero => match formula.and(coefficient.finite, entry.finite) {
                Bool::FALSE => self.zero(),
                finite => {
                    let value = formula.add(coefficient.value, entry.value);
                    Entry::guarded(formula, finite, value)
                }
            },
        };
        self.add(formula, sum, product)
    }

    /// The product of a matrix with a matrix or a vector.
    pub(super) fn product(
        self,
        formula: &mut Formula,
        dimension: usize,
        matrix: &[Entry],
        other: &[Entry],
    ) -> Entries {
        let columns = other.len() / dimension;
        let entry = |index: usize| {
            let (row, column) = (index / columns, index % columns);
            (0..dimension).fold(self.zero(), |sum, k| {
                let (left, right) = (matrix[row * dimension + k], other[k * columns + column]);
                self.add_product(formula, sum, left, right)
            })
        };
        (0..other.len()).map(entry).collect()
    }

    pub(super) fn ge(self, formula: &mut Formula, a: Entry, b: Entry) -> Bool {
        let values = formula.ge(a.value, b.value);
        Semiring::unless_infinite(formula, a, b, values)
    }

    /// Minus infinity counts as greater than itself.
    pub(super) fn gt(self, formula: &mut Formula, a: Entry, b: Entry) -> Bool {
        let values = formula.gt(a.value, b.value);
        if self == Semiring::Arctic {
            let is_finite = self.is_nonzero(formula, b);
            return formula.implies(is_finite, values);
        }
        Semiring::unless_infinite(formula, a, b, values)
    }

    pub(super) fn equals(self, formula: &mut Formula, a: Entry, b: Entry) -> Bool {
        let both_ways = [self.ge(formula, a, b), self.ge(formula, b, a)];
        formula.all(both_ways)
    }

    fn unless_infinite(formula: &mut Formula, a: Entry, b: Entry, values: Bool) -> Bool {
        let holds = formula.and(a.finite, values);
        formula.implies(b.finite, holds)
    }
}
