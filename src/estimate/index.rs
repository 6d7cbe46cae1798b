//! A discrimination tree, which finds the few terms of a large set that may unify with a query.

use std::ops::Range;

use smallvec::SmallVec;

use crate::term::{OrderedMap, Symbol, Term};

/// Keys are cut off here, which bounds the tree's depth and the recursion over it.
const KEY_LENGTH: usize = 96;

/// An index over a list of terms. All variables count as different, so an answer is a superset
/// that the caller still has to match or unify.
#[derive(Debug)]
pub(crate) struct TermIndex {
    nodes: Vec<Node>,
    /// All entries, those of each subtree in a row.
    entries: Vec<usize>,
}

#[derive(Debug, Default)]
struct Node {
    /// The terms whose key ends here.
    entries: SmallVec<[usize; 2]>,
    /// Where the entries of its subtree stand in the index.
    below: Range<usize>,
    variable: Option<usize>,
    symbols: OrderedMap<Symbol, usize>,
}

struct Retrieval<'a> {
    index: &'a TermIndex,
    /// Whether a variable of the query may stand for any term.
    instantiate_query: bool,
    pending: SmallVec<[&'a Term; 16]>,
    found: Vec<usize>,
}

impl TermIndex {
    pub(crate) fn new<'a>(terms: impl IntoIterator<Item = &'a Term>) -> TermIndex {
        let mut nodes = vec![Node::default()];
        for (entry, term) in terms.into_iter().enumerate() {
            let mut at = 0;
            for subterm in term.subterms().take(KEY_LENGTH) {
                let next = nodes.len();
                at = match subterm.root() {
                    Some(symbol) => *nodes[at].symbols.entry(symbol).or_insert(next),
                    None => *nodes[at].variable.get_or_insert(next),
                };
                if at == next {
                    nodes.push(Node::default());
                }
            }
            nodes[at].entries.push(entry);
        }
        let mut index = TermIndex {
            nodes,
            entries: Vec::new(),
        };
        index.line_up(0);
        index
    }

    fn line_up(&mut self, at: usize) {
        let (start, node) = (self.entries.len(), &self.nodes[at]);
        self.entries.extend(&node.entries);
        let children = node.symbols.values().copied().chain(node.variable);
        for child in SmallVec::<[usize; 4]>::from_iter(children) {
            self.line_up(child);
        }
        self.nodes[at].below = start..self.entries.len();
    }

    /// The places in the list, ascending, of the terms that may unify with `query`.
    pub(crate) fn unification_candidates(&self, query: &Term) -> Vec<usize> {
        self.retrieve(query, true)
    }

    /// The places in the list, ascending, of the patterns that may match `query`.
    pub(crate) fn matching_candidates(&self, query: &Term) -> Vec<usize> {
        self.retrieve(query, false)
    }

    fn retrieve(&self, query: &Term, instantiate_query: bool) -> Vec<usize> {
        let mut retrieval = Retrieval {
            index: self,
            instantiate_query,
            pending: SmallVec::from_elem(query, 1),
            found: Vec::new(),
        };
        retrieval.visit(0, 0);
        retrieval.found.sort_unstable();
        retrieval.found
    }
}

impl Retrieval<'_> {
    /// Continues at a node, after passing over `skip` whole terms of the keys.
    fn visit(&mut self, at: usize, skip: usize) {
        let node = &self.index.nodes[at];
        let is_free = |term: &&Term| self.instantiate_query && term.is_variable();
        // Nothing that is left of the query can tell the keys apart.
        if self.pending.iter().rev().all(is_free) {
            return self.found.extend(&self.index.entries[node.below.clone()]);
        }
        self.found.extend(&node.entries);
        if skip > 0 {
            return self.skip_from(at, skip);
        }
        let Some(term) = self.pending.pop() else {
            return;
        };
        if term.is_variable() && self.instantiate_query {
            self.skip_from(at, 1);
        } else {
            if let Some(child) = node.variable {
                self.visit(child, 0);
            }
            if let Some(&child) = term.root().and_then(|root| node.symbols.get(&root)) {
                let height = self.pending.len();
                self.pending.extend(term.args().iter().rev());
                self.visit(child, 0);
                self.pending.truncate(height);
            }
        }
        self.pending.push(term);
    }

    fn skip_from(&mut self, at: usize, skip: usize) {
        let node = &self.index.nodes[at];
        if let Some(child) = node.variable {
            self.visit(child, skip - 1);
        }
        for (symbol, &child) in &node.symbols {
            self.visit(child, skip - 1 + symbol.arity());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::unifiable;

    /// Linear, so that the index is exact.
    fn random_term(rng: &mut fastrand::Rng, depth: usize, next: &mut u32) -> Term {
        if depth == 0 || rng.usize(..4) == 0 {
            *next += 1;
            return Term::var(*next);
        }
        let arity = rng.usize(..3);
        let symbol = Symbol::new(["f", "g"][rng.usize(..2)], arity);
        Term::app(
            symbol,
            (0..arity).map(|_| random_term(rng, depth - 1, next)),
        )
    }

    #[test]
    fn retrieval_agrees_with_a_scan_on_linear_terms() {
        let (mut rng, mut next) = (fastrand::Rng::with_seed(1), 0);
        let terms: Vec<Term> = (0..200)
            .map(|_| random_term(&mut rng, 4, &mut next))
            .collect();
        let index = TermIndex::new(&terms);
        for _ in 0..200 {
            let query = random_term(&mut rng, 4, &mut next);
            let scan = |test: fn(&Term, &Term) -> bool| -> Vec<usize> {
                (0..terms.len())
                    .filter(|&i| test(&terms[i], &query))
                    .collect()
            };
            assert_eq!(index.unification_candidates(&query), scan(unifiable));
            assert_eq!(index.matching_candidates(&query), scan(Term::matches));
        }
    }
}
