//! Rewrite rules.

use std::fmt;

use super::{OrderedMap, OrderedSet, Substitution, Symbol, Term, Variable};

/// A rewrite rule or a dependency pair. No variable condition is assumed.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rule {
    /// The left-hand side.
    pub lhs: Term,
    /// The right-hand side.
    pub rhs: Term,
}

impl Rule {
    /// The rule `lhs -> rhs`.
    pub fn new(lhs: Term, rhs: Term) -> Rule {
        Rule { lhs, rhs }
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Rule {
        Rule::new(change(&self.lhs), change(&self.rhs))
    }

    pub(crate) fn inverse(&self) -> Rule {
        Rule::new(self.rhs.clone(), self.lhs.clone())
    }

    pub(crate) fn size(&self) -> usize {
        self.lhs.size() + self.rhs.size()
    }

    pub(crate) fn depth(&self) -> usize {
        self.lhs.depth().max(self.rhs.depth())
    }

    /// Whether there is time and memory for a weight of each position, which has a coefficient for
    /// each variable below it.
    pub(crate) fn can_be_weighed(&self) -> bool {
        const MAX_COEFFICIENTS: usize = 8_000_000;
        let fits = |variables: usize| self.size().saturating_mul(variables) <= MAX_COEFFICIENTS;
        fits(self.size()) || fits(self.variables().collect::<OrderedSet<Variable>>().len())
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.lhs.symbols().chain(self.rhs.symbols())
    }

    /// Every variable occurrence, from left to right.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.lhs.variables().chain(self.rhs.variables())
    }

    pub(crate) fn variable_bound(&self) -> u32 {
        self.lhs.variable_bound().max(self.rhs.variable_bound())
    }

    pub(crate) fn shifted(&self, offset: u32) -> Rule {
        self.map(|side| side.shifted(offset))
    }

    /// The variant whose variables are numbered by first occurrence. Two rules are variants of
    /// each other exactly when these are equal.
    pub(crate) fn canonical(&self) -> Rule {
        Renumbering::starting_at(0).rule(self)
    }

    /// Whether `other` is an instance of this rule.
    pub(crate) fn generalises(&self, other: &Rule) -> bool {
        let mut matcher = Substitution::default();
        matcher.extend_match(&self.lhs, &other.lhs) && matcher.extend_match(&self.rhs, &other.rhs)
    }

    /// Whether the right side has a variable that the left side lacks.
    pub(crate) fn has_extra_variable(&self) -> bool {
        let bound: OrderedSet<Variable> = self.lhs.variables().collect();
        self.rhs.variables().any(|x| !bound.contains(&x))
    }

    /// Whether some variable occurs more often on the right than on the left.
    pub(crate) fn is_duplicating(&self) -> bool {
        let mut supply: OrderedMap<Variable, isize> = OrderedMap::default();
        for (side, change) in [(&self.lhs, 1), (&self.rhs, -1)] {
            side.variables()
                .for_each(|x| *supply.entry(x).or_default() += change);
        }
        supply.values().any(|left| *left < 0)
    }

    /// The usual variable condition: no variable as the left side, and no extra variable.
    pub(crate) fn is_well_formed(&self) -> bool {
        !self.lhs.is_variable() && !self.has_extra_variable()
    }

    /// The result of applying the rule at the root of `term`. Extra variables stay as they are.
    pub(crate) fn rewrite(&self, term: &Term) -> Option<Term> {
        Some(self.lhs.matcher(term)?.apply(&self.rhs))
    }
}

/// Numbers the variables of one or more rules by first occurrence.
pub(crate) struct Renumbering {
    first: u32,
    seen: OrderedSet<Variable>,
}

impl Renumbering {
    pub(crate) fn starting_at(first: u32) -> Renumbering {
        let seen = OrderedSet::default();
        Renumbering { first, seen }
    }

    pub(crate) fn rule(&mut self, rule: &Rule) -> Rule {
        let mut image = |x| Term::var(self.first + self.seen.insert_full(x).0 as u32);
        rule.map(|side| side.map_variables(&mut image))
    }

    /// The first number that has not been given out.
    pub(crate) fn end(&self) -> u32 {
        self.first + self.seen.len() as u32
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} -> {:?}", self.lhs, self.rhs)
    }
}
