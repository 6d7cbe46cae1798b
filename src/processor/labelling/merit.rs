//! Most models are of no use, so they are compared by what the graph and additive weights can then
//! remove.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::budget::{Budget, GaveUp};
use crate::processor::weights;
use crate::proof::Labelling;
use crate::term::{OrderedSet, Rule, Symbol, Term, Trs};

/// How promising a model is; earlier fields count more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merit {
    /// Whether they remove all versions of some rule or pair.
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
    let pairs = std::iter::zip(rules.iter(), &versions)
        .filter(|(rule, _)| rule.lhs.root().is_some_and(Symbol::is_marked))
        .flat_map(|(_, versions)| versions);
    let acyclic = on_no_cycle(&pairs.cloned().collect());
    let weighing = weights::find(&labelled.without(&acyclic), budget)?;
    let removed = weighing.map_or(acyclic.clone(), |found| found.decreasing.union(&acyclic));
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

/// The pairs from whose right root no pairs lead back to their left one. Weights miss them if
/// some rule duplicates a variable.
fn on_no_cycle(pairs: &Trs) -> Trs {
    let sides = pairs.iter().flat_map(|pair| [&pair.lhs, &pair.rhs]);
    let roots: OrderedSet<Option<Symbol>> = sides.map(Term::root).collect();
    let node = |side: &Term| roots.get_index_of(&side.root()).expect("it was collected");
    let edges = pairs.iter().map(|pair| (node(&pair.lhs), node(&pair.rhs)));
    let graph = DiGraph::<(), (), usize>::from_edges(edges);
    let mut component = vec![0; roots.len()];
    for (number, nodes) in kosaraju_scc(&graph).iter().enumerate() {
        for node in nodes {
            component[node.index()] = number;
        }
    }
    pairs.filter(|pair| component[node(&pair.lhs)] != component[node(&pair.rhs)])
}
