//! The partial assignment, in the order in which it was made.

use super::Literal;
use super::database::Clause;

/// The clause that forced a literal.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// Its other literals, filled up with [`Literal::FALSE`].
    Short([Literal; 2]),
    Long(Clause),
}

impl Reason {
    /// That of a decision or a fact.
    pub(super) const NONE: Reason = Reason::Short([Literal::FALSE; 2]);
}

#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) level: u32,
    pub(super) reason: Reason,
}

#[derive(Default)]
pub(super) struct Trail {
    /// By literal: 1 for true, -1 for false, 0 for neither.
    values: Vec<i8>,
    /// By variable, valid while it has a value.
    pub(super) origins: Vec<Origin>,
    pub(super) literals: Vec<Literal>,
    /// Where in `literals` each decision stands.
    pub(super) decisions: Vec<usize>,
    /// The consequences of this many literals have been drawn.
    pub(super) propagated: usize,
}

impl Trail {
    pub(super) fn set_variables(&mut self, count: usize) {
        self.values.resize(2 * count, 0);
        let (level, reason) = (0, Reason::NONE);
        self.origins.resize(count, Origin { level, reason });
        self.literals.reserve(count - self.literals.len());
    }

    pub(super) fn value(&self, literal: Literal) -> i8 {
        self.values[literal.index()]
    }

    pub(super) fn is_open(&self, variable: usize) -> bool {
        self.values[2 * variable] == 0
    }

    pub(super) fn level(&self) -> u32 {
        self.decisions.len() as u32
    }

    pub(super) fn level_of(&self, literal: Literal) -> u32 {
        self.origins[literal.variable()].level
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, literal: Literal, reason: Reason) {
        self.values[literal.index()] = 1;
        self.values[(!literal).index()] = -1;
        let level = self.level();
        self.origins[literal.variable()] = Origin { level, reason };
        self.literals.push(literal);
    }

    pub(super) fn open_level(&mut self) {
        self.decisions.push(self.literals.len());
    }

    pub(super) fn decide(&mut self, literal: Literal) {
        self.open_level();
        self.assign(literal, Reason::NONE);
    }

    /// Takes back everything above `level`, and tells `undone` of each literal.
    pub(super) fn backtrack(&mut self, level: u32, mut undone: impl FnMut(Literal)) {
        let Some(&start) = self.decisions.get(level as usize) else {
            return;
        };
        for literal in self.literals.drain(start..) {
            self.values[literal.index()] = 0;
            self.values[(!literal).index()] = 0;
            undone(literal);
        }
        self.decisions.truncate(level as usize);
        self.propagated = start;
    }
}
