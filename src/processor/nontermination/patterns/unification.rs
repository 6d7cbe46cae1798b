//! Unification of terms with powers. It finds one unifier, which need not be the most general.

use super::power::{Power, as_power, instance, is_hole, power, repeat};
use crate::term::{Substitution, Term, Variable};

/// A substitution that makes `s` and `t` equal for every `n`. Variables from `*fresh` on are
/// unused, and some are taken.
pub(super) fn unify(s: &Term, t: &Term, fresh: &mut u32) -> Option<Substitution> {
    let mut unifier = Unifier {
        solved: Substitution::default(),
        fresh,
        fuel: 4 * (s.size() + t.size()),
    };
    unifier.unify(s, t)?;
    Some(unifier.solved)
}

struct Unifier<'a> {
    /// Idempotent, with normal forms as images.
    solved: Substitution,
    fresh: &'a mut u32,
    /// Unrolling a power against itself need not end.
    fuel: usize,
}

impl Unifier<'_> {
    fn unify(&mut self, s: &Term, t: &Term) -> Option<()> {
        self.fuel = self.fuel.checked_sub(1)?;
        let (s, t) = (self.expose_root(s)?, self.expose_root(t)?);
        match (&s, &t, as_power(&s), as_power(&t)) {
            _ if s == t => Some(()),
            (other, &Term::Var(x), ..) | (&Term::Var(x), other, ..) => self.bind(x, other),
            (_, _, Some(p), Some(q)) => {
                self.unify(p.context, q.context)?;
                let common = p.rate.min(q.rate);
                let [s, t] = [p, q].map(|p| power(p.context, p.rate - common, p.inner));
                self.unify(&s?, &t?)
            }
            (_, other, Some(p), None) | (other, _, None, Some(p)) => self.unroll(p, other),
            _ if s.root() != t.root() => None,
            _ => std::iter::zip(s.args(), t.args()).try_for_each(|(s, t)| self.unify(s, t)),
        }
    }

    /// A power has a fixed root only if its inner term supplies one more round of the context.
    fn unroll(&mut self, p: Power, other: &Term) -> Option<()> {
        if other.root() != p.context.root() {
            return None;
        }
        let rest = Term::var(*self.fresh);
        *self.fresh += 1;
        self.unify(p.inner, &repeat(p.context, 1, rest.clone()))?;
        self.unify(
            &repeat(p.context, 1, power(p.context, p.rate, &rest)?),
            other,
        )
    }

    fn expose_root(&self, term: &Term) -> Option<Term> {
        match term.is_variable() || as_power(term).is_some() {
            true => instance(term, &self.solved),
            false => Some(term.clone()),
        }
    }

    fn bind(&mut self, x: Variable, term: &Term) -> Option<()> {
        let image = instance(term, &self.solved)?;
        if image.contains(&Term::Var(x)) || has_loose_hole(&image) {
            return None;
        }
        let binding = Substitution::from_iter([(x, image.clone())]);
        let updated = self
            .solved
            .iter()
            .map(|(y, old)| Some((y, instance(old, &binding)?)));
        self.solved = updated.chain([Some((x, image))]).collect::<Option<_>>()?;
        Some(())
    }
}

fn has_loose_hole(term: &Term) -> bool {
    is_hole(term) || (as_power(term).is_none() && term.args().iter().any(has_loose_hole))
}
