//! Dependency pair problems.

use super::{Problem, RewriteStrategy, Rule, Symbol, Trs};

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
            // Dershowitz's refinement: a proper subterm of the left side starts no minimal chain.
            let calls = rule.rhs.subterms().filter(|call| {
                call.root().is_some_and(|root| rules.defines(root))
                    && !rule.lhs.args().iter().any(|arg| arg.contains(call))
            });
            pairs.extend(calls.map(|call| Rule::new(lhs.clone(), call.map_root(Symbol::marked))));
        }
        DpProblem {
            pairs: pairs.into_iter().collect(),
            rules,
            strategy: problem.strategy.clone(),
            chains: Chains::Minimal,
        }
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
