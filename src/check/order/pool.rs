//! Numbers for terms, so that equal subterms are weighed and compared once, however deep they are.

use smallvec::SmallVec;

use crate::term::{OrderedSet, Symbol, Variable};

/// A term in a [`Pool`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(usize);

/// The arguments of a term in a [`Pool`].
pub(super) type Args = SmallVec<[Id; 2]>;

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Node {
    Var(Variable),
    App(Symbol, Args),
}

#[derive(Default)]
pub(super) struct Pool(OrderedSet<Node>);

impl Pool {
    pub(super) fn add(&mut self, node: Node) -> Id {
        Id(self.0.insert_full(node).0)
    }

    pub(super) fn node(&self, term: Id) -> &Node {
        &self.0[term.0]
    }
}
