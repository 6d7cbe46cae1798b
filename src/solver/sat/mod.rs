//! The embedded back end: bounded numbers as bits, handed to a SAT solver.
//!
//! Only the direction of a definition that some constraint needs becomes clauses. A number that
//! outgrows the precision keeps a lower bound of its value and raises an overflow literal, and
//! nothing is at least an overflowed number. So every model is a true one.

mod binary;
mod cdcl;
mod clauses;
mod translation;
mod unary;

use super::Backend;

use binary::Binary;
use translation::Translation;
use unary::Unary;

/// How large numbers can get.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Precision {
    /// The greatest absolute value of an unknown that has no bound of its own.
    pub(crate) unknowns: u32,
    /// How far an intermediate result can exceed its least possible value. Above
    /// [`UNARY_LIMIT`] it is rounded up to one less than a power of two.
    pub(crate) results: u32,
}

impl Precision {
    /// For a formula without numbers.
    pub(crate) const PROPOSITIONAL: Precision = Precision {
        unknowns: 1,
        results: 1,
    };
}

/// Unary numbers propagate better, but a sum of them takes quadratically many clauses.
const UNARY_LIMIT: u32 = 15;

/// A solver that writes numbers in the way that suits `precision`.
pub(crate) fn sat_solver(precision: Precision) -> Box<dyn Backend> {
    if precision.results <= UNARY_LIMIT {
        Box::new(Translation::<Unary>::new(precision))
    } else {
        Box::new(Translation::<Binary>::new(precision))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::solver::{Bool, Formula, Model};
    use crate::solver::{Num, Range};

    struct Random {
        rng: fastrand::Rng,
        formula: Formula,
        bools: [Bool; 2],
        /// From 0 to 2, 1 to 3, and -2 to 0.
        nums: [Num; 3],
    }

    impl Random {
        fn new(seed: u64) -> Random {
            let mut formula = Formula::default();
            let bools = [(); 2].map(|()| formula.unknown_bool());
            let nums = [0, 1, -2].map(|min| formula.unknown_num(Range::between(min, min + 2)));
            Random {
                rng: fastrand::Rng::with_seed(seed),
                formula,
                bools,
                nums,
            }
        }

        fn number(&mut self, depth: usize) -> Num {
            if depth == 0 {
                let constant = self.formula.constant(self.rng.i64(-1..3));
                return self
                    .nums
                    .get(self.rng.usize(..4))
                    .copied()
                    .unwrap_or(constant);
            }
            let (a, b) = (self.number(depth - 1), self.number(depth - 1));
            match self.rng.usize(..6) {
                0 => self.formula.add(a, b),
                1 => self.formula.max(a, b),
                2 => self.formula.ite(self.bools[self.rng.usize(..2)], a, b),
                3 => {
                    let two = self.formula.constant(2);
                    self.formula.mul(two, a)
                }
                4 => {
                    let sum = self.number(depth - 1);
                    let [sum, a, b] = [sum, a, b].map(|x| self.formula.max(x, Num::MINUS_ONE));
                    self.formula.max_plus(sum, a, b)
                }
                _ => {
                    let natural = self.formula.max(a, Num::ZERO);
                    self.formula.mul(self.nums[self.rng.usize(..2)], natural)
                }
            }
        }

        fn goal(&mut self) -> Bool {
            let comparisons = [(); 3].map(|()| {
                let (a, b) = (self.number(2), self.number(2));
                let comparison = self.formula.gt(a, b);
                if self.rng.bool() {
                    comparison
                } else {
                    !comparison
                }
            });
            self.formula.all(comparisons)
        }

        fn is_satisfiable(&self, goal: Bool) -> bool {
            (0..4 * 27).any(|code: i64| {
                let mut model = Model::default();
                model.set_bool(self.bools[0].index(), code / 27 % 2 == 1);
                model.set_bool(self.bools[1].index(), code / 54 == 1);
                for (unknown, weight) in self.nums.iter().zip([1, 3, 9]) {
                    let min = self.formula.range(*unknown).min.unwrap();
                    model.set_num(unknown.index(), (min + code / weight % 3).into());
                }
                model.holds(&self.formula, goal)
            })
        }
    }

    #[test]
    fn models_are_true_and_wide_enough_numbers_miss_none() {
        let (mut found, mut refuted) = ([0; 4], 0);
        for seed in 0..300 {
            let mut random = Random::new(seed);
            let goals = [(); 2].map(|()| random.goal());
            for (results, found) in [2, 15, 16, 255].into_iter().zip(&mut found) {
                let mut solver = sat_solver(Precision {
                    unknowns: 3,
                    results,
                });
                for goal in goals {
                    match solver
                        .solve(&random.formula, goal, &mut Budget::unlimited())
                        .unwrap()
                    {
                        Some(mut model) => {
                            assert!(
                                model.holds(&random.formula, goal),
                                "seed {seed}, span {results}"
                            );
                            *found += 1;
                        }
                        None if results == 255 => {
                            assert!(!random.is_satisfiable(goal), "seed {seed}");
                            refuted += 1;
                        }
                        None => {}
                    }
                }
            }
        }
        assert!(
            refuted > 100 && found[1] * 100 > found[3] * 98,
            "{found:?}, {refuted} refuted"
        );
    }
}
