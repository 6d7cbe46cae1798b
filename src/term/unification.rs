//! Syntactic unification, polynomial even where the unifier is exponentially large.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Application, Substitution, Term, Variable};

/// A most general unifier of `s` and `t`. Shared variables are the same variable.
pub(crate) fn unify(s: &Term, t: &Term) -> Option<Substitution> {
    let mut unifier = Unifier::default();
    unifier.unify(s, t).then(|| unifier.solved())
}

pub(crate) fn unifiable(s: &Term, t: &Term) -> bool {
    Unifier::default().unify(s, t)
}

/// Equations solved so far, in triangular form: an image may contain bound variables.
#[derive(Clone, Default)]
pub(crate) struct Unifier {
    bindings: Substitution,
}

/// Pairs of nodes are remembered only after this many steps, which small problems never reach.
const STEPS_BEFORE_MEMO: usize = 256;

impl Unifier {
    /// Adds the equation `s = t`. After a failure the unifier is of no further use.
    pub(crate) fn unify(&mut self, s: &Term, t: &Term) -> bool {
        let mut pending: SmallVec<[(Term, Term); 8]> = SmallVec::new();
        let mut seen: FxHashSet<[*const Application; 2]> = FxHashSet::default();
        let mut steps = 0;
        pending.push((s.clone(), t.clone()));
        while let Some((s, t)) = pending.pop() {
            match (self.walk(&s), self.walk(&t)) {
                (Term::Var(x), Term::Var(y)) if x == y => {}
                (other, &Term::Var(x)) | (&Term::Var(x), other) => {
                    if self.occurs(x, other, &mut SmallVec::new()) {
                        return false;
                    }
                    self.bindings.bind(x, other.clone());
                }
                (Term::App(s), Term::App(t)) => {
                    if s.symbol() != t.symbol() {
                        return false;
                    }
                    steps += 1;
                    let is_new =
                        steps < STEPS_BEFORE_MEMO || seen.insert([Arc::as_ptr(s), Arc::as_ptr(t)]);
                    if is_new && !Arc::ptr_eq(s, t) {
                        let args = std::iter::zip(s.args(), t.args());
                        pending.extend(args.rev().map(|(s, t)| (s.clone(), t.clone())));
                    }
                }
            }
        }
        true
    }

    /// The idempotent substitution that solves the equations.
    pub(crate) fn solved(&self) -> Substitution {
        let mut solved = Substitution::default();
        for (x, _) in self.bindings.iter() {
            self.solve(x, &mut solved);
        }
        solved
    }

    fn solve(&self, x: Variable, solved: &mut Substitution) {
        if let Some(image) = self.bindings.get(x)
            && solved.get(x).is_none()
        {
            for y in image.variables() {
                self.solve(y, solved);
            }
            let image = solved.apply(image);
            solved.bind(x, image);
        }
    }

    fn walk<'a>(&'a self, mut term: &'a Term) -> &'a Term {
        while let Some(image) = term.as_variable().and_then(|x| self.bindings.get(x)) {
            term = image;
        }
        term
    }

    fn occurs(&self, x: Variable, term: &Term, visited: &mut SmallVec<[Variable; 8]>) -> bool {
        match term {
            Term::Var(y) if *y == x => true,
            Term::Var(y) => match self.bindings.get(*y) {
                Some(image) if !visited.contains(y) => {
                    visited.push(*y);
                    self.occurs(x, image, visited)
                }
                _ => false,
            },
            Term::App(app) => {
                !term.is_ground() && app.args().iter().any(|arg| self.occurs(x, arg, visited))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Symbol;

    fn f(s: Term, t: Term) -> Term {
        Term::app(Symbol::new("f", 2), [s, t])
    }

    #[test]
    fn the_unifier_makes_both_sides_equal() {
        let x = Term::var;
        let (s, t) = (f(x(0), f(x(1), x(1))), f(f(x(2), x(2)), f(x(0), x(3))));
        let unifier = unify(&s, &t).unwrap();
        assert_eq!(unifier.apply(&s), unifier.apply(&t));
        assert_eq!(unifier.apply(&s).size(), 11);
    }

    #[test]
    fn the_occurs_check_sees_through_bindings() {
        let x = Term::var;
        assert!(!unifiable(&f(x(0), x(1)), &f(x(1), f(x(0), x(2)))));
    }

    #[test]
    fn an_exponential_unifier_is_found_at_once() {
        let x = Term::var;
        let (mut s, mut t) = (x(100), x(300));
        for i in (0..100).chain(200..300) {
            s = f(x(i + 1), s);
            t = f(f(x(i), x(i)), t);
        }
        let unifier = unify(&s, &t).unwrap();
        assert_eq!(unifier.get(Variable(100)).unwrap().depth(), 100);
    }
}
