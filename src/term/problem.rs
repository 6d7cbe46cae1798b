//! Termination problems.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::{OrderedMap, OrderedSet, Rule, Symbol, Term, TermIndex, Trs, Variable};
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

/// The patterns whose instances are not normal forms: the set Q of Q-restricted rewriting.
#[derive(Clone)]
pub struct Redexes(Arc<Patterns>);

struct Patterns {
    terms: OrderedSet<Term>,
    index: OnceLock<TermIndex>,
    /// The places of the terms with each root, and under `None` of the variables.
    by_root: OnceLock<OrderedMap<Option<Symbol>, Vec<usize>>>,
}

impl Redexes {
    pub(crate) fn of_rules(rules: &Trs) -> Redexes {
        let left_sides = || rules.iter().map(|rule| rule.lhs.clone()).collect();
        rules
            .memo::<OnceLock<Redexes>>()
            .get_or_init(left_sides)
            .clone()
    }

    /// The patterns.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Term> {
        self.0.terms.iter()
    }

    /// The patterns that can match a term over `signature`, in their order.
    pub(crate) fn rooted_in(&self, signature: &OrderedSet<Symbol>) -> impl Iterator<Item = &Term> {
        let by_root = self.0.by_root.get_or_init(|| {
            let mut by_root: OrderedMap<Option<Symbol>, Vec<usize>> = OrderedMap::default();
            for (place, term) in self.iter().enumerate() {
                by_root.entry(term.root()).or_default().push(place);
            }
            by_root
        });
        let roots = signature.iter().copied().map(Some).chain([None]);
        let mut places: Vec<usize> = roots
            .filter_map(|root| by_root.get(&root))
            .flatten()
            .copied()
            .collect();
        places.sort_unstable();
        places.into_iter().map(|place| &self.0.terms[place])
    }

    /// Whether `term` itself is an instance of a pattern.
    pub(crate) fn is_redex(&self, term: &Term) -> bool {
        let index = self.0.index.get_or_init(|| TermIndex::new(self.iter()));
        let candidates = index.matching_candidates(term);
        candidates
            .into_iter()
            .any(|i| self.0.terms[i].matches(term))
    }

    pub(crate) fn is_normal_form(&self, term: &Term) -> bool {
        !term.subterms().any(|subterm| self.is_redex(subterm))
    }
}

impl FromIterator<Term> for Redexes {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Redexes {
        Redexes(Arc::new(Patterns {
            terms: terms.into_iter().collect(),
            index: OnceLock::new(),
            by_root: OnceLock::new(),
        }))
    }
}

impl PartialEq for Redexes {
    fn eq(&self, other: &Redexes) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.iter().eq(other.iter())
    }
}

impl Eq for Redexes {}

impl Hash for Redexes {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.0.terms.len());
    }
}

impl fmt::Debug for Redexes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// The names of variables. A certificate must keep those of the input, and the variables that a
/// proof introduces get names that differ from them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VariableNames {
    names: Arc<[String]>,
    /// No name of the input is this followed by digits.
    fresh_prefix: Arc<str>,
}

impl VariableNames {
    /// Variable `i` is called `names[i]`. The names must differ from each other.
    pub(crate) fn new(names: Vec<String>) -> VariableNames {
        let mut prefix = String::from("_");
        let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        while names
            .iter()
            .any(|name| name.strip_prefix(&prefix).is_some_and(is_number))
        {
            prefix.push('_');
        }
        VariableNames {
            names: names.into(),
            fresh_prefix: prefix.into(),
        }
    }

    /// The name of `variable`.
    pub fn name(&self, variable: Variable) -> Cow<'_, str> {
        match self.names.get(variable.0 as usize) {
            Some(name) => Cow::Borrowed(name),
            None => Cow::Owned(format!("{}{}", self.fresh_prefix, variable.0)),
        }
    }
}
