//! Which rules a right side can call: the relation under which usable rules are closed.

use super::{DpProblem, Rule, Symbol, Term, Trs, may_match, tcap};

/// The rules that can be applied in the instances of a term, by position. An argument filter
/// cuts off the subtrees that it ignores.
#[derive(Debug)]
pub(crate) struct Call {
    pub(crate) symbol: Symbol,
    /// The places, in the problem's rules, of those that can be applied at this position.
    pub(crate) rules: Vec<usize>,
    /// The arguments below which some rule can be applied, with their positions.
    pub(crate) args: Vec<(usize, Call)>,
}

/// Estimates calls among the rules of a dependency pair problem, as CeTA does. It does not look
/// at the problem's pairs.
pub(crate) struct Calls {
    rules: Trs,
}

impl Calls {
    /// `None` if it is not sound to restrict this problem to its usable rules.
    pub(crate) fn new(problem: &DpProblem) -> Option<Calls> {
        let sound = problem.chains == super::Chains::Minimal && problem.rules.is_well_formed();
        sound.then(|| Calls {
            rules: problem.rules.clone(),
        })
    }

    /// The calls in the right side of a pair, if there are any.
    pub(crate) fn of_pair(&self, pair: &Rule) -> Option<Call> {
        self.of_term(&pair.rhs)
    }

    /// The calls in the right side of a rule, if there are any.
    pub(crate) fn of_rule(&self, rule: &Rule) -> Option<Call> {
        self.of_term(&rule.rhs)
    }

    fn of_term(&self, term: &Term) -> Option<Call> {
        let symbol = term.root()?;
        let capped = term.with_args(term.args().iter().map(|arg| tcap(arg, &self.rules)));
        let mut rules = self.rules.lhs_index().unification_candidates(&capped);
        rules.retain(|&place| may_match(&self.rules[place].lhs, &capped));
        let args = term.args().iter().enumerate();
        let args: Vec<(usize, Call)> = args
            .filter_map(|(i, arg)| Some((i, self.of_term(arg)?)))
            .collect();
        (!rules.is_empty() || !args.is_empty()).then_some(Call {
            symbol,
            rules,
            args,
        })
    }

    /// The rules usable from `pairs` when only the arguments with `regards(symbol, position)`
    /// count, in the order of the problem's rules.
    pub(crate) fn usable_rules(&self, pairs: &Trs, regards: &dyn Fn(Symbol, usize) -> bool) -> Trs {
        let mut usable = std::collections::BTreeSet::new();
        let mut pending: Vec<Call> = pairs.iter().filter_map(|pair| self.of_pair(pair)).collect();
        while let Some(call) = pending.pop() {
            for place in call.rules {
                if usable.insert(place) {
                    pending.extend(self.of_rule(&self.rules[place]));
                }
            }
            let regarded = call
                .args
                .into_iter()
                .filter(|(i, _)| regards(call.symbol, *i));
            pending.extend(regarded.map(|(_, arg)| arg));
        }
        usable
            .into_iter()
            .map(|place| self.rules[place].clone())
            .collect()
    }
}
