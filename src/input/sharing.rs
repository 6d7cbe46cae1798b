//! Generated systems repeat their subterms a great deal. Sharing them while reading saves most of
//! the memory, and lets later comparisons stop at equal pointers.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::term::{Symbol, Term};

const MAX_SLOTS: usize = 1 << 16;

/// Terms made lately. A slot holds one, so the table stays small and a miss costs only sharing.
pub(super) struct RecentTerms(Vec<Option<Term>>);

impl RecentTerms {
    pub(super) fn for_text(text: &str) -> RecentTerms {
        let slots = (text.len() / 4).next_power_of_two().min(MAX_SLOTS);
        RecentTerms(vec![None; slots])
    }

    /// `symbol` applied to `args`.
    pub(super) fn app(&mut self, symbol: Symbol, args: &[Term]) -> Term {
        let index = FxBuildHasher.hash_one((symbol, args)) as usize & (self.0.len() - 1);
        match &mut self.0[index] {
            Some(known) if known.root() == Some(symbol) && are_shared(known.args(), args) => {
                known.clone()
            }
            slot => slot.insert(Term::app(symbol, args.iter().cloned())).clone(),
        }
    }
}

fn are_shared(these: &[Term], those: &[Term]) -> bool {
    these.iter().zip(those).all(|pair| match pair {
        (Term::App(s), Term::App(t)) => Arc::ptr_eq(s, t),
        (s, t) => s == t,
    })
}
