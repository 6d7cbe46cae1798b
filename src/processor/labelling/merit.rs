//! Most models are of no use, so they are compared by what additive weights can then remove.

use crate::budget::{Budget, GaveUp};
use crate::processor::weights;
use crate::proof::Labelling;
use crate::term::{OrderedSet, Rule, Trs};

/// How promising a model is; earlier fields count more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merit {
    /// Whether weights remove all versions of some rule.
    pub(super) removes_rule: bool,
    /// How many labelled rules in a thousand they remove.
    removed_share: usize,
    /// Into how many symbols the labels split those that stand above other symbols.
    distinctions: usize,
}

pub(super) fn merit(rules: &Trs, model: &Labelling, budget: &mut Budget) -> Result<Merit, GaveUp> {
    let mut labeller = model.labeller();
    let versions: Vec<Vec<Rule>> = rules.iter().map(|rule| labeller.rule(rule)).collect();
    let labelled: Trs = versions.iter().flatten().cloned().collect();
    budget.spend(labelled.size() / 4)?;
    let weighing = weights::find(&labelled, budget)?;
    let removed = weighing.map(|found| found.decreasing).unwrap_or_default();
    let all_removed = |rules: &Vec<Rule>| rules.iter().all(|rule| removed.contains(rule));
    let sides = labelled.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]);
    let inner = sides
        .flat_map(|side| side.subterms())
        .filter(|term| term.depth() > 1);
    let inner: OrderedSet<_> = inner.filter_map(|term| term.root()).collect();
    Ok(Merit {
        removes_rule: versions.iter().any(all_removed),
        removed_share: 1000 * removed.len() / labelled.len().max(1),
        distinctions: inner.len(),
    })
}
