//! Least squares for inequalities, by conjugate gradients. Only the basic operations of IEEE 754
//! are used, so the course is the same on every machine.

use std::iter::zip;

use super::Sparse;
use super::subspace::Subspace;
use crate::budget::{Budget, GaveUp};

/// Once no row falls short by more, the point is well inside the cone.
const GOOD_ENOUGH: f64 = 0.5;

/// The minimum counts as reached when the squared gradient is this small.
const FLAT: f64 = 1e-9;

const MAX_ITERATIONS: usize = 5000;

/// Minimises the sum of `max(0, 1 - row · w)²` over the vectors `w` of a subspace.
pub(super) struct Descent<'a> {
    rows: &'a [&'a Sparse],
    space: &'a Subspace,
    /// For each basis vector, a factor that evens out its effect on the rows.
    scales: Vec<f64>,
    /// The coordinates, before scaling.
    position: Vec<f64>,
    /// The value of each row there.
    values: Vec<f64>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(rows: &'a [&'a Sparse], space: &'a Subspace) -> Descent<'a> {
        let mut squares = vec![0.0; space.width()];
        for &(index, entry) in rows.iter().copied().flatten() {
            squares[index] += entry as f64 * entry as f64;
        }
        let square = |&(index, entry): &(usize, i64)| entry as f64 * entry as f64 * squares[index];
        let scale = |vector: &Sparse| {
            vector
                .iter()
                .map(square)
                .sum::<f64>()
                .max(1.0)
                .sqrt()
                .recip()
        };
        Descent {
            rows,
            space,
            scales: space.basis().iter().map(scale).collect(),
            position: vec![0.0; space.basis().len()],
            values: vec![0.0; rows.len()],
        }
    }

    pub(super) fn coordinates(&self) -> Vec<f64> {
        zip(&self.position, &self.scales)
            .map(|(x, scale)| x * scale)
            .collect()
    }

    pub(super) fn shortfalls(&self) -> impl Iterator<Item = f64> {
        self.values.iter().map(|value| (1.0 - value).max(0.0))
    }

    /// At least 1 unless every row is positive, with a margin for rounding errors.
    pub(super) fn greatest_shortfall(&self) -> f64 {
        self.shortfalls().fold(0.0, f64::max) * 1.05
    }

    pub(super) fn minimise(&mut self, budget: &mut Budget) -> Result<(), GaveUp> {
        let entries: usize = self.rows.iter().map(|row| 12 + row.len()).sum();
        let cost = 1 + (entries + 2 * self.space.entries()) / 300;
        let mut downhill = self.downhill();
        let mut direction = downhill.clone();
        for _ in 0..MAX_ITERATIONS {
            budget.spend(cost)?;
            let steepness = dot(&downhill, &downhill);
            if steepness < FLAT || self.greatest_shortfall() < GOOD_ENOUGH {
                break;
            }
            let slopes = self.slopes(&direction);
            let step = self.best_step(&slopes);
            add_multiple(&mut self.position, step, &direction);
            add_multiple(&mut self.values, step, &slopes);
            // The formula of Polak and Ribière.
            let next = self.downhill();
            let momentum = ((dot(&next, &next) - dot(&next, &downhill)) / steepness).max(0.0);
            for (x, down) in zip(&mut direction, &next) {
                *x = down + momentum * *x;
            }
            downhill = next;
        }
        Ok(())
    }

    /// The negated gradient, halved.
    fn downhill(&self) -> Vec<f64> {
        let mut pull = vec![0.0; self.space.width()];
        for (row, shortfall) in zip(self.rows, self.shortfalls()) {
            if shortfall > 0.0 {
                add_sparse(&mut pull, shortfall, row);
            }
        }
        zip(self.space.basis(), &self.scales)
            .map(|(vector, scale)| scale * sparse_dot(vector, &pull))
            .collect()
    }

    /// How fast each row changes along `direction`.
    fn slopes(&self, direction: &[f64]) -> Vec<f64> {
        let mut change = vec![0.0; self.space.width()];
        for (vector, (x, scale)) in zip(self.space.basis(), zip(direction, &self.scales)) {
            add_sparse(&mut change, x * scale, vector);
        }
        self.rows
            .iter()
            .map(|row| sparse_dot(row, &change))
            .collect()
    }

    /// Newton's method for the minimum along a line, on which the sum is piecewise quadratic.
    fn best_step(&self, slopes: &[f64]) -> f64 {
        let (mut step, mut too_short, mut too_long) = (0.0, 0.0, f64::INFINITY);
        for _ in 0..12 {
            let (mut gain, mut curvature) = (0.0, 0.0);
            for (value, slope) in zip(&self.values, slopes) {
                let shortfall = 1.0 - value - step * slope;
                if shortfall > 0.0 {
                    gain += shortfall * slope;
                    curvature += slope * slope;
                }
            }
            if curvature == 0.0 || (gain / curvature).abs() <= 1e-4 * step {
                break;
            }
            *(if gain > 0.0 {
                &mut too_short
            } else {
                &mut too_long
            }) = step;
            step += gain / curvature;
            if step < too_short || step > too_long {
                step = (too_short + too_long) / 2.0;
            }
        }
        step
    }
}

fn dot(u: &[f64], v: &[f64]) -> f64 {
    zip(u, v).map(|(x, y)| x * y).sum()
}

fn sparse_dot(u: &Sparse, v: &[f64]) -> f64 {
    u.iter()
        .map(|&(index, entry)| entry as f64 * v[index])
        .sum()
}

fn add_multiple(sum: &mut [f64], factor: f64, v: &[f64]) {
    for (x, y) in zip(sum, v) {
        *x += factor * y;
    }
}

fn add_sparse(sum: &mut [f64], factor: f64, v: &Sparse) {
    for &(index, entry) in v {
        sum[index] += factor * entry as f64;
    }
}
