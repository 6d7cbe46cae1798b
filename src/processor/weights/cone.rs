//! Finds natural numbers `w` with `row · w >= 0` for all rows, and `> 0` for as many as possible.
//!
//! Minimise the sum of `shortfall²`, where a row's shortfall is `max(0, 1 - row · w)`. At the
//! minimum the gradient vanishes, so the rows, weighted by their shortfalls, add up to zero. Hence
//! a row with a shortfall is 0 in every solution. Such rows are solved exactly, as equations, and
//! the rest is minimised again until nothing falls short; that leaves room for rounding.
//!
//! Floating point only guides the search: the result is tested in integers.

use super::Sparse;
use super::descent::Descent;
use super::subspace::Subspace;
use crate::budget::{Attempt, Budget};
use crate::term::OrderedSet;

/// A row whose shortfall is at least this part of the greatest one is taken for an equation. The
/// minimum is only approximated, so a small shortfall proves nothing.
const EQUATION_THRESHOLD: f64 = 0.3;

/// The solution, unless every row has to be 0 or the numbers get too large.
pub(super) fn innermost_point(
    rows: &[Sparse],
    dimension: usize,
    budget: &mut Budget,
) -> Attempt<Vec<i64>> {
    let signs: Vec<Sparse> = (0..dimension).map(|index| vec![(index, 1)]).collect();
    let wanted: OrderedSet<&Sparse> = rows.iter().collect();
    let mut open: Vec<&Sparse> = wanted.iter().copied().chain(&signs).collect();
    let mut space = Subspace::whole(dimension);
    loop {
        budget.spend(open.iter().map(|row| 4 + row.len()).sum::<usize>() / 64)?;
        open.retain(|row| !space.annuls(row));
        if !open.iter().any(|row| wanted.contains(row)) {
            return Ok(None);
        }
        let mut descent = Descent::new(&open, &space);
        descent.minimise(budget)?;
        let greatest = descent.greatest_shortfall();
        if greatest < 1.0 {
            return round(&descent.coordinates(), &space, rows, &open, budget);
        }
        let mut equations: Vec<&Sparse> = std::iter::zip(&open, descent.shortfalls())
            .filter(|(_, shortfall)| *shortfall >= greatest * EQUATION_THRESHOLD)
            .map(|(row, _)| *row)
            .collect();
        // Short equations first keep the basis sparse.
        equations.sort_by_key(|row| row.len());
        for equation in equations {
            if space.restrict(equation, budget)?.is_none() {
                return Ok(None);
            }
        }
    }
}

pub(super) fn product(row: &Sparse, point: &[i64]) -> i128 {
    let term = |&(index, entry): &(usize, i64)| i128::from(entry) * i128::from(point[index]);
    row.iter().map(term).sum()
}

/// Scales the coordinates up until, rounded, they keep every open row positive.
fn round(
    coordinates: &[f64],
    space: &Subspace,
    rows: &[Sparse],
    open: &[&Sparse],
    budget: &mut Budget,
) -> Attempt<Vec<i64>> {
    for exponent in 0..40 {
        budget.spend(1 + space.entries() / 64 + open.len() / 8)?;
        let scale = (1u64 << exponent) as f64;
        let rounded = coordinates.iter().map(|x| (x * scale).round() as i64);
        let Some(point) = space.point(rounded) else {
            break;
        };
        if open.iter().all(|row| product(row, &point) > 0) {
            let solves = rows.iter().all(|row| product(row, &point) >= 0);
            return Ok((solves && point.iter().all(|x| *x >= 0)).then_some(point));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Which rows come out positive.
    fn positive(dense: &[Vec<i64>]) -> Option<Vec<bool>> {
        let sparse = |row: &Vec<i64>| {
            let entries = row.iter().copied().enumerate();
            entries.filter(|(_, entry)| *entry != 0).collect()
        };
        let rows: Vec<Sparse> = dense.iter().map(sparse).collect();
        let point = innermost_point(&rows, dense[0].len(), &mut Budget::unlimited()).unwrap()?;
        assert!(point.iter().all(|x| *x >= 0));
        assert!(rows.iter().all(|row| product(row, &point) >= 0));
        Some(rows.iter().map(|row| product(row, &point) > 0).collect())
    }

    #[test]
    fn hidden_equations_are_solved_exactly() {
        let rows = [vec![7, -3, 0], vec![-7, 3, 0], vec![1, 1, -5]];
        assert_eq!(positive(&rows), Some(vec![false, false, true]));
    }

    #[test]
    fn weights_are_not_negative() {
        assert_eq!(positive(&[vec![-1, 0], vec![1, -1]]), None);
    }

    #[test]
    fn a_planted_solution_is_matched_or_bettered() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let planted: Vec<i64> = (0..6).map(|_| random.i64(0..4)).collect();
            let value =
                |row: &Vec<i64>| -> i64 { row.iter().zip(&planted).map(|(a, w)| a * w).sum() };
            let any_row = || (0..6).map(|_| random.i64(-2..=2)).collect::<Vec<i64>>();
            let candidates = std::iter::repeat_with(any_row);
            let rows: Vec<Vec<i64>> = candidates
                .filter(|row| (0..=1).contains(&value(row)))
                .take(30)
                .collect();
            let found = positive(&rows).unwrap_or(vec![false; rows.len()]);
            for (row, is_positive) in rows.iter().zip(found) {
                assert!(is_positive || value(row) == 0, "{row:?} in {rows:?}");
            }
        }
    }
}
