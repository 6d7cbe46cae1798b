//! Symbols, terms, rules and problems, with the operations of first-order rewriting.

mod cap;
mod dp_problem;
mod graph;
mod index;
mod matching;
mod overlap;
mod problem;
mod redexes;
mod rule;
mod substitution;
mod symbol;
mod tree;
mod trs;
mod unification;
mod usable;
mod variable_names;

pub(crate) use cap::*;
pub use dp_problem::{Chains, DpProblem};
pub(crate) use graph::*;
pub(crate) use index::TermIndex;
pub(crate) use overlap::{apart, critical_pairs, overlaps};
pub use problem::{Problem, RewriteStrategy};
pub use redexes::Redexes;
pub(crate) use rule::Renumbering;
pub use rule::Rule;
pub use substitution::Substitution;
pub use symbol::{Symbol, SymbolKind};
pub use tree::{Application, Position, Term, Variable};
pub use trs::Trs;
pub(crate) use unification::{Unifier, unifiable, unify};
pub(crate) use usable::*;
pub use variable_names::VariableNames;

/// A set that iterates in insertion order, so that no result depends on hashes or names.
pub(crate) type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// A map that iterates in insertion order, so that no result depends on hashes or names.
pub(crate) type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
