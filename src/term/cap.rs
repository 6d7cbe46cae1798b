//! Caps: the part of a term that no rewriting of its instances can change.

use super::{Substitution, Term, Trs, Variable};

/// Stands in a cap for any term, independently at each occurrence.
const HOLE: Term = Term::Var(Variable(0));

/// `term` with holes for its variables and for every subterm that may become a redex.
pub(crate) fn tcap(term: &Term, rules: &Trs) -> Term {
    if term.is_variable() {
        return HOLE;
    }
    let capped = term.with_args(term.args().iter().map(|arg| tcap(arg, rules)));
    let mut candidates = rules.unification_candidates(&capped);
    if candidates.any(|rule| may_match(&rule.lhs, &capped)) {
        HOLE
    } else {
        capped
    }
}

/// Whether the holes of `cap` can be filled so that it is an instance of `pattern`.
pub(crate) fn may_match(pattern: &Term, cap: &Term) -> bool {
    fn fits(pattern: &Term, cap: &Term, demands: &mut Substitution) -> bool {
        match (pattern, cap) {
            (_, Term::Var(_)) => true,
            (Term::Var(x), _) => {
                let merged = merge(demands.get(*x).unwrap_or(&HOLE), cap);
                merged.map(|merged| demands.bind(*x, merged)).is_some()
            }
            _ => {
                pattern.root() == cap.root()
                    && std::iter::zip(pattern.args(), cap.args()).all(|(p, c)| fits(p, c, demands))
            }
        }
    }
    fits(pattern, cap, &mut Substitution::default())
}

/// The most general cap that refines both.
fn merge(s: &Term, t: &Term) -> Option<Term> {
    match (s, t) {
        (Term::Var(_), other) | (other, Term::Var(_)) => Some(other.clone()),
        _ if s.root() != t.root() => None,
        _ => {
            let args = std::iter::zip(s.args(), t.args()).map(|(s, t)| merge(s, t));
            Some(s.with_args(args.collect::<Option<Vec<Term>>>()?))
        }
    }
}
