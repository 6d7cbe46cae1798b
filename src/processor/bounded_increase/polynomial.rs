//! Polynomials in the variables of terms and in unknown bits.
//!
//! They are multiplied out before they reach the solver, so that what the two sides of an
//! inequality have in common cancels, and all that is left to solve are sums of conjunctions.

use smallvec::SmallVec;

use crate::solver::{Bool, Formula, Model, Num};
use crate::term::Variable;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Product {
    /// Ascending, each as often as its exponent.
    variables: SmallVec<[Variable; 2]>,
    /// Ascending and without repetition, since a bit is its own square.
    bits: SmallVec<[Bool; 6]>,
}

/// Products in ascending order, with coefficients other than 0.
#[derive(Clone, Default)]
pub(super) struct Parametric(Vec<(Product, i64)>);

/// Beyond these a product is given up, which also rules out overflow.
const MAX_PRODUCTS: usize = 4096;
const MAX_COEFFICIENT: i64 = 1 << 12;

impl Parametric {
    pub(super) fn one() -> Parametric {
        Parametric(vec![(Product::default(), 1)])
    }

    pub(super) fn variable(variable: Variable) -> Parametric {
        let product = Product {
            variables: SmallVec::from_elem(variable, 1),
            ..Product::default()
        };
        Parametric(vec![(product, 1)])
    }

    /// The number of `bits` that are set.
    pub(super) fn count(bits: &[Bool]) -> Parametric {
        let product = |&bit| Product {
            bits: SmallVec::from_elem(bit, 1),
            ..Product::default()
        };
        Parametric::collect(bits.iter().map(|bit| (product(bit), 1)).collect())
    }

    fn collect(mut summands: Vec<(Product, i64)>) -> Parametric {
        summands.sort_by(|a, b| a.0.cmp(&b.0));
        summands.dedup_by(|later, first| {
            let is_same = later.0 == first.0;
            first.1 += if is_same { later.1 } else { 0 };
            is_same
        });
        summands.retain(|(_, coefficient)| *coefficient != 0);
        Parametric(summands)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn plus(&self, other: &Parametric) -> Parametric {
        Parametric::collect([&self.0[..], &other.0].concat())
    }

    pub(super) fn minus(&self, other: &Parametric) -> Parametric {
        let negated = other.0.iter().map(|(product, c)| (product.clone(), -c));
        Parametric::collect(self.0.iter().cloned().chain(negated).collect())
    }

    /// `None` if the result is too large.
    pub(super) fn times(&self, other: &Parametric) -> Option<Parametric> {
        let mut summands = self.0.iter().chain(&other.0);
        if self.len() * other.len() > MAX_PRODUCTS || summands.any(|s| s.1.abs() > MAX_COEFFICIENT)
        {
            return None;
        }
        let mut summands = Vec::with_capacity(self.len() * other.len());
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut product = left.clone();
                product.variables.extend_from_slice(&right.variables);
                product.variables.sort_unstable();
                product.bits.extend_from_slice(&right.bits);
                product.bits.sort_unstable();
                product.bits.dedup();
                summands.push((product, a * b));
            }
        }
        Some(Parametric::collect(summands))
    }

    fn constant(&self) -> &[(Product, i64)] {
        &self.0[..self.0.partition_point(|s| s.0.variables.is_empty())]
    }

    /// No variable has a negative coefficient, so that the constant is the least value.
    pub(super) fn is_bounded(&self, formula: &mut Formula) -> Bool {
        let rest = &self.0[self.constant().len()..];
        let coefficients = rest.chunk_by(|a, b| a.0.variables == b.0.variables);
        let conditions: Vec<Bool> = coefficients.map(|c| at_least(c, 0, formula)).collect();
        formula.all(conditions)
    }

    /// No value is less than `least`.
    pub(super) fn is_at_least(&self, least: i64, formula: &mut Formula) -> Bool {
        let constant = at_least(self.constant(), least, formula);
        let bounded = self.is_bounded(formula);
        formula.and(constant, bounded)
    }

    /// The constant when the bits have their values in `model`.
    pub(super) fn solved_constant(&self, formula: &Formula, model: &mut Model) -> i64 {
        let summands = self.constant().iter();
        let set = summands.filter(|s| s.0.bits.iter().all(|&bit| model.holds(formula, bit)));
        set.map(|(_, coefficient)| coefficient).sum()
    }
}

fn at_least(summands: &[(Product, i64)], least: i64, formula: &mut Formula) -> Bool {
    let (mut gains, mut losses) = (Vec::new(), Vec::new());
    for (product, coefficient) in summands {
        let side = if *coefficient > 0 {
            &mut gains
        } else {
            &mut losses
        };
        side.push((formula.all(product.bits.iter().copied()), coefficient.abs()));
    }
    if gains.is_empty() && least == 0 {
        return formula.all(losses.iter().map(|(is_set, _)| !*is_set));
    }
    losses.push((Bool::TRUE, least));
    let (gain, loss) = (sum(&gains, formula), sum(&losses, formula));
    formula.ge(gain, loss)
}

fn sum(summands: &[(Bool, i64)], formula: &mut Formula) -> Num {
    match *summands {
        [] => Num::ZERO,
        [(is_set, value)] => {
            let value = formula.constant(value);
            formula.ite(is_set, value, Num::ZERO)
        }
        _ => {
            let (left, right) = summands.split_at(summands.len() / 2);
            let (left, right) = (sum(left, formula), sum(right, formula));
            formula.add(left, right)
        }
    }
}
