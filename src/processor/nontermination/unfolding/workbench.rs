//! Unification and semi-unification of terms as arrays, in buffers that are used again and again.

use super::flat::{Cell, clash, subterm};

const NONE: u32 = u32::MAX;

/// Unifies terms, and writes their instances with the variables numbered by first occurrence.
pub(super) struct Workbench {
    cells: Vec<Cell>,
    /// For each variable, the place of its image.
    bindings: Vec<u32>,
    /// For each variable, its number in the output.
    names: Vec<u32>,
    output: Vec<Cell>,
    output_variables: usize,
    /// How many cells and variables [`load`](Workbench::load) brought.
    loaded: (usize, usize),
    /// The greatest length of the output.
    limit: usize,
    /// The cells that one unification may still visit, since it can take exponential time.
    fuel: usize,
    /// The cells visited so far.
    pub(super) work: usize,
}

impl Workbench {
    pub(super) fn new(limit: usize) -> Workbench {
        Workbench {
            cells: Vec::new(),
            bindings: Vec::new(),
            names: Vec::new(),
            output: Vec::new(),
            output_variables: 0,
            loaded: (0, 0),
            limit,
            fuel: 0,
            work: 0,
        }
    }

    /// Starts anew with these terms, which keep their places.
    pub(super) fn load(&mut self, cells: &[Cell]) {
        self.loaded = (0, 0);
        self.reset();
        self.add(cells);
        self.loaded = (self.cells.len(), self.bindings.len());
    }

    /// Forgets all that has happened since the terms were loaded.
    pub(super) fn reset(&mut self) {
        self.cells.truncate(self.loaded.0);
        for table in [&mut self.bindings, &mut self.names] {
            table.clear();
            table.resize(self.loaded.1, NONE);
        }
        self.output.clear();
        self.output_variables = 0;
    }

    /// Adds terms with fresh variables, and returns the place of the first.
    pub(super) fn add(&mut self, cells: &[Cell]) -> usize {
        let (start, offset) = (self.cells.len(), self.bindings.len());
        let mut count = offset;
        self.cells
            .extend(cells.iter().map(|cell| match cell.variable() {
                None => *cell,
                Some(x) => {
                    count = count.max(offset + x + 1);
                    Cell::of_variable(offset + x)
                }
            }));
        self.bindings.resize(count, NONE);
        self.names.resize(count, NONE);
        self.work += cells.len();
        start
    }

    pub(super) fn unify(&mut self, s: usize, t: usize) -> bool {
        self.fuel = 4 * self.limit;
        let unifies = self.unify_within_fuel(s, t);
        self.work += 4 * self.limit - self.fuel;
        unifies
    }

    fn unify_within_fuel(&mut self, s: usize, t: usize) -> bool {
        if self.fuel == 0 {
            return false;
        }
        self.fuel -= 1;
        let (s, t) = (self.resolve(s), self.resolve(t));
        let (left, right) = (self.cells[s], self.cells[t]);
        let (x, image) = match (left.variable(), right.variable()) {
            (Some(x), Some(y)) if x == y => return true,
            (_, Some(y)) => (y, s),
            (Some(x), None) => (x, t),
            (None, None) => {
                let (mut i, mut j) = (s + 1, t + 1);
                while left.head == right.head && i < s + left.size() {
                    if !self.unify_within_fuel(i, j) {
                        return false;
                    }
                    (i, j) = (i + self.cells[i].size(), j + self.cells[j].size());
                }
                return left.head == right.head;
            }
        };
        let is_solvable = !self.may_occur(x, image);
        if is_solvable {
            self.bindings[x] = image as u32;
        }
        is_solvable
    }

    fn may_occur(&mut self, x: usize, at: usize) -> bool {
        let size = self.cells[at].size();
        let Some(fuel) = self.fuel.checked_sub(size) else {
            return true;
        };
        self.fuel = fuel;
        (at..at + size).any(|i| {
            self.cells[i].variable().is_some_and(|y| {
                y == x || (self.bindings[y] != NONE && self.may_occur(x, self.bindings[y] as usize))
            })
        })
    }

    fn resolve(&self, mut at: usize) -> usize {
        while let Some(x) = self.cells[at].variable()
            && self.bindings[x] != NONE
        {
            at = self.bindings[x] as usize;
        }
        at
    }

    /// Writes the instance of the term at `at`, unless the output would pass its limit.
    pub(super) fn write(&mut self, at: usize) -> bool {
        self.write_replacing(at, None)
    }

    /// The same, with the term at the second place of `change` standing in for the one at the first.
    pub(super) fn write_replacing(&mut self, at: usize, change: Option<(usize, usize)>) -> bool {
        if let Some((hole, filling)) = change
            && hole == at
        {
            return self.write(filling);
        }
        let (cell, start) = (self.cells[at], self.output.len());
        self.work += 1;
        if start >= self.limit {
            return false;
        }
        if let Some(x) = cell.variable() {
            if self.bindings[x] != NONE {
                return self.write(self.bindings[x] as usize);
            }
            if self.names[x] == NONE {
                self.names[x] = self.output_variables as u32;
                self.output_variables += 1;
            }
            self.output.push(Cell::of_variable(self.names[x] as usize));
            return true;
        }
        self.output.push(cell);
        let mut arg = at + 1;
        while arg < at + cell.size() {
            if !self.write_replacing(arg, change) {
                return false;
            }
            arg += self.cells[arg].size();
        }
        self.output[start].size = (self.output.len() - start) as u16;
        true
    }

    pub(super) fn output(&self) -> &[Cell] {
        &self.output
    }

    /// For a rule `s -> t`, finds θ such that `tθ` is an instance of `sθ`, and leaves `sθ -> tθ`
    /// as the output. Unifying `t` with a variant of `s` is necessary for that, and is repeated
    /// until it changes nothing. It can go on for ever, so the rounds are few.
    pub(super) fn semi_unify(&mut self, rule: &[Cell]) -> bool {
        const ROUNDS: usize = 6;
        let (s, t) = rule.split_at(rule[0].size());
        if clash(s, t) || must_shrink(s, t) {
            return false;
        }
        let mut rule = rule.to_vec();
        for _ in 0..ROUNDS {
            let rhs = rule[0].size();
            self.load(&rule);
            let variant = self.add(&rule[..rhs]);
            if !(self.unify(rhs, variant) && self.write(0) && self.write(rhs)) {
                return false;
            }
            if self.output == rule {
                return true;
            }
            rule.clone_from(&self.output);
        }
        false
    }
}

/// Whether `t` has a variable where `s`, which does not clash with it, has a larger term with
/// that variable. Then no instance of `s` matches that of `t`.
fn must_shrink(s: &[Cell], t: &[Cell]) -> bool {
    let (mut i, mut j) = (0, 0);
    while i < s.len() {
        if t[j].head < 0 && subterm(s, i)[1..].contains(&t[j]) {
            return true;
        }
        let skips = s[i].head < 0 || t[j].head < 0;
        (i, j) = if skips {
            (i + s[i].size(), j + t[j].size())
        } else {
            (i + 1, j + 1)
        };
    }
    false
}
