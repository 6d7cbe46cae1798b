//! The dependency graph processor: an infinite chain ends in one strongly connected component.
//! Arts and Giesl 2000; `depGraphProc` in CPF.

use petgraph::graph::DiGraph;

use crate::budget::{Budget, GaveUp};
use crate::term::{DependencyGraph, DpProblem, Trs};

/// A strongly connected component.
#[derive(Clone, Debug)]
pub(crate) struct Scc {
    pub(crate) pairs: Trs,
    /// False for a single pair that lies on no cycle.
    pub(crate) is_cyclic: bool,
}

/// The components of the estimated graph, sources first.
pub(crate) fn components(problem: &DpProblem, budget: &mut Budget) -> Result<Vec<Scc>, GaveUp> {
    let estimate = DependencyGraph::estimate(problem, budget)?;
    let count = problem.pairs.len();
    let mut graph: DiGraph<(), (), usize> = DiGraph::default();
    let nodes: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
    for from in 0..count {
        for &to in estimate.successors(from) {
            graph.add_edge(nodes[from], nodes[to], ());
        }
    }
    let sinks_first = petgraph::algo::kosaraju_scc(&graph).into_iter();
    let components = sinks_first.rev().map(|mut members| {
        members.sort_unstable();
        Scc {
            pairs: members
                .iter()
                .map(|node| problem.pairs[node.index()].clone())
                .collect(),
            is_cyclic: members.len() > 1 || graph.contains_edge(members[0], members[0]),
        }
    });
    Ok(components.collect())
}
