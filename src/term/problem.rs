//! Termination problems.

use super::{Redexes, VariableNames};
use super::{Rule, Symbol, Term, Trs};
use crate::stack::with_deep_stack;

/// The question whether some rewrite sequence uses strict rules infinitely often.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Problem {
    /// The rules that count.
    pub strict: Trs,
    /// The rules that may be used any number of times between strict steps.
    pub relative: Trs,
    /// Which steps are allowed.
    pub strategy: RewriteStrategy,
    /// The names of the variables in the input.
    pub variables: VariableNames,
}

/// Which rewrite steps are allowed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RewriteStrategy {
    /// All of them.
    Full,
    /// Those whose redex has none of the given redexes below its root. These start as the left
    /// sides of the rules, and stay when a proof step removes rules.
    Innermost(Redexes),
}

impl Problem {
    /// Full rewriting with these rules.
    pub(crate) fn new(strict: Trs, relative: Trs, variables: VariableNames) -> Problem {
        Problem {
            strict,
            relative,
            strategy: RewriteStrategy::Full,
            variables,
        }
    }

    /// The same rules under innermost rewriting.
    pub fn innermost(self) -> Problem {
        let redexes = with_deep_stack(|| Redexes::of_rules(&self.rules()));
        let strategy = RewriteStrategy::Innermost(redexes);
        Problem { strategy, ..self }
    }

    /// The strict rules, then the relative ones.
    pub(crate) fn rules(&self) -> Trs {
        self.strict.union(&self.relative)
    }

    /// The problem whose strict and relative rules are both changed in the same way.
    pub(crate) fn map_rules(&self, mut change: impl FnMut(&Trs) -> Trs) -> Problem {
        Problem {
            strict: change(&self.strict),
            relative: change(&self.relative),
            ..self.clone()
        }
    }

    /// Whether this is a string rewrite system: all symbols are unary and no variable is extra.
    pub(crate) fn is_string_system(&self) -> bool {
        let is_unary = |symbol: Symbol| symbol.arity() == 1;
        let is_string_rule =
            |rule: &Rule| rule.symbols().all(is_unary) && !rule.has_extra_variable();
        self.strict
            .iter()
            .chain(self.relative.iter())
            .all(is_string_rule)
    }
}

impl RewriteStrategy {
    pub(crate) fn is_full(&self) -> bool {
        matches!(self, RewriteStrategy::Full)
    }

    /// Whether the strategy allows a step at the root of `redex`.
    pub(crate) fn allows(&self, redex: &Term) -> bool {
        match self {
            RewriteStrategy::Full => true,
            RewriteStrategy::Innermost(redexes) => {
                redex.args().iter().all(|arg| redexes.is_normal_form(arg))
            }
        }
    }
}
