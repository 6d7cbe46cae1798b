//! Dependency pair problems.

use rustc_hash::FxHashSet;

use super::{OrderedSet, Problem, RewriteStrategy, Rule, Symbol, Term, Trs};

/// The question whether there is an infinite chain of pairs, connected by steps with the rules.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DpProblem {
    /// The pairs, applied at the root.
    pub pairs: Trs,
    /// The rules, applied between pairs.
    pub rules: Trs,
    /// Which steps are allowed.
    pub strategy: RewriteStrategy,
    /// Which chains count.
    pub chains: Chains,
}

/// Which chains a dependency pair problem asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Chains {
    /// Those whose terms all terminate under the rules. Usable rules and the subterm criterion
    /// need this.
    Minimal,
    /// All of them.
    Arbitrary,
}

impl DpProblem {
    /// The initial problem of a system whose rules are well formed. Relative rules count as strict.
    pub(crate) fn of_system(problem: &Problem) -> DpProblem {
        let rules = problem.rules();
        let mut pairs = Vec::new();
        for rule in rules.iter() {
            let lhs = rule.lhs.map_root(Symbol::marked);
            let pair = |call: &Term| Rule::new(lhs.clone(), call.map_root(Symbol::marked));
            pairs.extend(calls(rule, &rules).map(pair));
        }
        DpProblem::initial(pairs.into_iter().collect(), rules, &problem.strategy)
    }

    /// The same, where the dependency pairs are known.
    pub(crate) fn with_known_pairs(problem: &Problem, pairs: &Trs) -> DpProblem {
        DpProblem::initial(pairs.clone(), problem.rules(), &problem.strategy)
    }

    fn initial(pairs: Trs, rules: Trs, strategy: &RewriteStrategy) -> DpProblem {
        DpProblem {
            pairs,
            rules,
            strategy: strategy.clone(),
            chains: Chains::Minimal,
        }
    }

    /// The symbols of the rules, and those below the roots of the pairs.
    pub(crate) fn signature_below_roots(&self) -> OrderedSet<Symbol> {
        let sides = self.pairs.iter().flat_map(|pair| [&pair.lhs, &pair.rhs]);
        let mut signature = self.rules.signature();
        signature.extend(sides.flat_map(Term::args).flat_map(Term::symbols));
        signature
    }

    /// The symbols that can occur below the root of a term in a chain.
    pub(crate) fn inner_symbols(&self) -> OrderedSet<Symbol> {
        let mut symbols = self.rules.signature();
        for side in self.pairs.iter().flat_map(|pair| [&pair.lhs, &pair.rhs]) {
            symbols.extend(side.symbols().skip(1));
        }
        if let RewriteStrategy::Innermost(redexes) = &self.strategy {
            symbols.extend(redexes.iter().flat_map(Term::symbols));
        }
        symbols
    }

    pub(crate) fn with_pairs(&self, pairs: Trs) -> DpProblem {
        DpProblem {
            pairs,
            ..self.clone()
        }
    }

    pub(crate) fn with_rules(&self, rules: Trs) -> DpProblem {
        DpProblem {
            rules,
            ..self.clone()
        }
    }
}

/// The subterms of the right side with a defined root, in pre-order. By Dershowitz's refinement,
/// proper subterms of the left side are left out: they start no minimal chain.
fn calls<'a>(rule: &'a Rule, rules: &'a Trs) -> impl Iterator<Item = &'a Term> {
    let is_call = |term: &Term| term.root().is_some_and(|root| rules.defines(root));
    let matched: FxHashSet<&Term> = rule.lhs.subterms().skip(1).filter(|t| is_call(t)).collect();
    let mut pending = vec![&rule.rhs];
    std::iter::from_fn(move || {
        loop {
            let term = pending.pop()?;
            if !matched.contains(term) {
                pending.extend(term.args().iter().rev());
                if is_call(term) {
                    return Some(term);
                }
            }
        }
    })
}
