//! From a conflict to the clause of its first unique implication point, minimised.

use super::Literal;
use super::database::{Conflict, Database};
use super::trail::{Reason, Trail};

/// A deeper search for redundant literals rarely finds one.
const MAX_DEPTH: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// In the clause, or resolved away, or implied by the clause's literals.
    Covered,
    NotImplied,
}

#[derive(Default)]
pub(super) struct Analysis {
    /// The literal to assert, then one of the highest level among the rest.
    pub(super) clause: Vec<Literal>,
    /// The variables that took part in the conflict.
    pub(super) involved: Vec<u32>,
    /// The number of levels in the clause, but for the last.
    pub(super) glue: u32,
    marks: Vec<Mark>,
    /// Marked while minimising.
    visited: Vec<u32>,
    has_level: Vec<bool>,
}

impl Analysis {
    pub(super) fn set_variables(&mut self, count: usize) {
        self.marks.resize(count, Mark::Unseen);
        self.has_level.resize(count + 2, false);
    }

    /// Derives the clause, and returns the level at which it asserts its first literal.
    pub(super) fn run(
        &mut self,
        conflict: Conflict,
        trail: &Trail,
        database: &mut Database,
    ) -> u32 {
        self.resolve(conflict, trail, database);
        let mut clause = std::mem::take(&mut self.clause);
        self.glue = 0;
        for &literal in &clause[1..] {
            let has_level = &mut self.has_level[trail.level_of(literal) as usize];
            self.glue += u32::from(!std::mem::replace(has_level, true));
        }
        let asserted = clause[0];
        clause.retain(|&l| l == asserted || !self.is_implied(l.variable(), 0, trail, database));
        database.ticks += 12 * (self.involved.len() + self.visited.len()) as u64;
        for &variable in self.involved.iter().chain(&self.visited) {
            self.marks[variable as usize] = Mark::Unseen;
            self.has_level[trail.origins[variable as usize].level as usize] = false;
        }
        self.visited.clear();
        let highest = (1..clause.len()).max_by_key(|&i| trail.level_of(clause[i]));
        let level = highest.map_or(0, |i| {
            clause.swap(1, i);
            trail.level_of(clause[1])
        });
        self.clause = clause;
        level
    }

    fn resolve(&mut self, conflict: Conflict, trail: &Trail, database: &mut Database) {
        self.involved.clear();
        self.clause.clear();
        self.clause.push(Literal::FALSE);
        let mut open = match conflict {
            Conflict::Short(literals) => self.take_in(&literals, trail),
            Conflict::Long(clause) => {
                database.renew(clause);
                self.take_in(database.literals(clause), trail)
            }
        };
        for &literal in trail.literals.iter().rev() {
            if self.marks[literal.variable()] == Mark::Unseen {
                continue;
            } else if open == 1 {
                self.clause[0] = !literal;
                return;
            }
            open += match trail.origins[literal.variable()].reason {
                Reason::Short(literals) => self.take_in(&literals, trail),
                Reason::Long(clause) => {
                    database.renew(clause);
                    self.take_in(database.literals(clause), trail)
                }
            };
            open -= 1;
        }
    }

    /// Marks false literals, and returns how many of the new ones are of the current level.
    #[inline(always)]
    fn take_in(&mut self, literals: &[Literal], trail: &Trail) -> usize {
        let mut current = 0;
        for &literal in literals {
            let (variable, level) = (literal.variable(), trail.level_of(literal));
            if level > 0 && self.marks[variable] == Mark::Unseen {
                self.marks[variable] = Mark::Covered;
                self.involved.push(variable as u32);
                if level == trail.level() {
                    current += 1;
                } else {
                    self.clause.push(literal);
                }
            }
        }
        current
    }

    /// Whether the other literals of the clause force the value of `variable`.
    fn is_implied(
        &mut self,
        variable: usize,
        depth: usize,
        trail: &Trail,
        database: &Database,
    ) -> bool {
        let origin = &trail.origins[variable];
        let others = match &origin.reason {
            Reason::Short([Literal::FALSE, _]) => return false,
            Reason::Short(others) => others,
            Reason::Long(clause) => database.literals(*clause),
        };
        others.iter().all(|other| {
            let (cause, level) = (other.variable(), trail.level_of(*other));
            if level == 0 || cause == variable || self.marks[cause] == Mark::Covered {
                return true;
            }
            let is_hopeless =
                self.marks[cause] == Mark::NotImplied || !self.has_level[level as usize];
            if is_hopeless || depth > MAX_DEPTH {
                return false;
            }
            let is_implied = self.is_implied(cause, depth + 1, trail, database);
            self.marks[cause] = if is_implied {
                Mark::Covered
            } else {
                Mark::NotImplied
            };
            self.visited.push(cause as u32);
            is_implied
        })
    }
}
