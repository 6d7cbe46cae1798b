//! The solutions of linear equations, as a basis of integer vectors.

use num_integer::gcd;

use super::Sparse;
use crate::budget::{Attempt, Budget};

/// A denser basis would take too much memory.
const MAX_ENTRIES: usize = 1_000_000;

pub(super) struct Subspace {
    basis: Vec<Sparse>,
    /// A scrambled combination of the basis, modulo 2^64. A row that is orthogonal to it is all but
    /// certainly orthogonal to the whole space, and a mistake can only lose a solution.
    probe: Vec<i64>,
}

impl Subspace {
    pub(super) fn whole(dimension: usize) -> Subspace {
        let mut space = Subspace {
            basis: (0..dimension).map(|index| vec![(index, 1)]).collect(),
            probe: vec![0; dimension],
        };
        space.refresh_probe();
        space
    }

    pub(super) fn basis(&self) -> &[Sparse] {
        &self.basis
    }

    /// The length of the vectors.
    pub(super) fn width(&self) -> usize {
        self.probe.len()
    }

    /// The number of entries in the basis that are not zero.
    pub(super) fn entries(&self) -> usize {
        self.basis.iter().map(Vec::len).sum()
    }

    /// Whether `row` is 0 on the whole space.
    pub(super) fn annuls(&self, row: &Sparse) -> bool {
        let term = |&(index, entry): &(usize, i64)| entry.wrapping_mul(self.probe[index]);
        row.iter().map(term).fold(0, i64::wrapping_add) == 0
    }

    /// The vector with these coordinates, unless it overflows.
    pub(super) fn point(&self, coordinates: impl Iterator<Item = i64>) -> Option<Vec<i64>> {
        let mut point = vec![0i64; self.width()];
        for (vector, coordinate) in self.basis.iter().zip(coordinates) {
            for &(index, entry) in vector {
                point[index] = point[index].checked_add(entry.checked_mul(coordinate)?)?;
            }
        }
        Some(point)
    }

    /// Keeps the part on which `row` is 0. `None` says that the basis or its numbers have grown
    /// too large, and the space is then of no use.
    pub(super) fn restrict(&mut self, row: &Sparse, budget: &mut Budget) -> Attempt<()> {
        if self.annuls(row) {
            return Ok(Some(()));
        }
        budget.spend(1 + (self.entries() + self.width()) / 64)?;
        Ok(self.eliminate(row))
    }

    fn eliminate(&mut self, row: &Sparse) -> Option<()> {
        let mut dense = vec![0; self.width()];
        for &(index, entry) in row {
            dense[index] = entry;
        }
        let value = |vector: &Sparse| i64::try_from(super::cone::product(vector, &dense)).ok();
        let mut values: Vec<i64> = self.basis.iter().map(value).collect::<Option<_>>()?;
        let place = (0..values.len())
            .filter(|&place| values[place] != 0)
            .min_by_key(|&place| (values[place].unsigned_abs(), self.basis[place].len()))?;
        let (pivot, pivot_value) = (self.basis.swap_remove(place), values.swap_remove(place));
        let affected = values.iter().filter(|value| **value != 0).count();
        if self.entries() + affected * pivot.len() > MAX_ENTRIES {
            return None;
        }
        for (vector, value) in self.basis.iter_mut().zip(values) {
            if value != 0 {
                *vector = combination(pivot_value, vector, value.checked_neg()?, &pivot)?;
            }
        }
        self.refresh_probe();
        Some(())
    }

    fn refresh_probe(&mut self) {
        self.probe.fill(0);
        let mut factor: u64 = 1;
        for vector in &self.basis {
            factor = (factor ^ (factor >> 29)).wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
            for &(index, entry) in vector {
                let term = entry.wrapping_mul(factor as i64);
                self.probe[index] = self.probe[index].wrapping_add(term);
            }
        }
    }
}

/// `a * u + b * v`, divided by the greatest common divisor of its entries.
fn combination(a: i64, u: &Sparse, b: i64, v: &Sparse) -> Option<Sparse> {
    let mut sum = Sparse::with_capacity(u.len() + v.len());
    for (factor, vector) in [(a, u), (b, v)] {
        for &(index, entry) in vector {
            sum.push((
                index,
                i32::try_from(entry)
                    .ok()
                    .map(i64::from)?
                    .checked_mul(factor)?,
            ));
        }
    }
    sum.sort_by_key(|(index, _)| *index);
    let mut merged = Sparse::with_capacity(sum.len());
    for terms in sum.chunk_by(|x, y| x.0 == y.0) {
        let total = terms
            .iter()
            .try_fold(0i64, |total, term| total.checked_add(term.1))?;
        if total != 0 {
            merged.push((terms[0].0, total));
        }
    }
    let divisor = merged
        .iter()
        .fold(0, |divisor, (_, entry)| gcd(divisor, entry.unsigned_abs()));
    let divisor = i64::try_from(divisor).ok()?;
    for (_, entry) in &mut merged {
        *entry /= divisor;
    }
    Some(merged)
}
