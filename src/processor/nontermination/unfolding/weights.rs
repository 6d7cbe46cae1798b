//! The order in which unfolded rules are taken up.

use super::flat::Cell;

/// The rule with the least sum of these comes first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    /// For a symbol and for a variable of the side that is only instantiated.
    fixed: [u32; 2],
    /// The same for the side that is narrowed.
    narrowed: [u32; 2],
    /// For each step so far.
    pub(super) step: u32,
    /// For each step into a variable, on top of that.
    pub(super) guess: u32,
}

impl Weights {
    /// For long loops. They start from small terms, though those on the way may be large.
    pub(super) const SMALL_FIRST: Weights = Weights {
        fixed: [8, 8],
        narrowed: [2, 2],
        step: 1,
        guess: 40,
    };

    /// For short loops among many rules, which may have symbols with many arguments.
    pub(super) const SHORT_FIRST: Weights = Weights {
        fixed: [4, 1],
        narrowed: [2, 0],
        step: 12,
        guess: 100,
    };

    pub(super) fn of(&self, fixed: &[Cell], narrowed: &[Cell]) -> u32 {
        let weigh = |cells: &[Cell], weights: [u32; 2]| -> u32 {
            cells
                .iter()
                .map(|cell| weights[usize::from(cell.symbol().is_none())])
                .sum()
        };
        weigh(fixed, self.fixed) + weigh(narrowed, self.narrowed)
    }
}
