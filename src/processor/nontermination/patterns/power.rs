//! Terms with powers: `Dᵏⁿ[u]`, a context `D` applied `k·n` times to `u`, for one parameter `n`.
//!
//! A power is an application of a reserved symbol to `D` and `u`. In normal form `D` is not itself
//! a repetition, `u` does not begin with `D`, and neither contains a power. Two normal forms then
//! describe the same family of terms when they are equal, up to rotations of `D`.

use std::sync::LazyLock;

use crate::term::{Substitution, Symbol, SymbolKind, Term};

/// Larger terms are given up, since a context with several holes grows exponentially.
pub(super) const MAX_SIZE: usize = 1500;

const MAX_RATE: usize = 24;

/// The hole of a context, and then the power for each rate. The input has no fresh symbols.
static RESERVED: LazyLock<Vec<Symbol>> = LazyLock::new(|| {
    let symbol = |rate| Symbol::of_kind(SymbolKind::Fresh(rate), if rate == 0 { 0 } else { 2 });
    (0..=MAX_RATE).map(symbol).collect()
});

#[derive(Clone, Copy)]
pub(super) struct Power<'a> {
    pub(super) context: &'a Term,
    pub(super) rate: usize,
    pub(super) inner: &'a Term,
}

pub(super) fn as_power(term: &Term) -> Option<Power<'_>> {
    match (term.root()?.kind(), term.args()) {
        (&SymbolKind::Fresh(rate), [context, inner]) => Some(Power {
            context,
            rate,
            inner,
        }),
        _ => None,
    }
}

pub(super) fn has_power(term: &Term) -> bool {
    as_power(term).is_some() || term.args().iter().any(has_power)
}

pub(super) fn is_hole(term: &Term) -> bool {
    term.root() == Some(RESERVED[0])
}

/// `term` with holes for the occurrences of `part`.
pub(super) fn context_around(term: &Term, part: &Term) -> Term {
    replace_all(term, part, &Term::app(RESERVED[0], []))
}

pub(super) fn replace_all(term: &Term, old: &Term, new: &Term) -> Term {
    match term.depth() > old.depth() {
        true => term.with_args(term.args().iter().map(|arg| replace_all(arg, old, new))),
        false if term == old => new.clone(),
        false => term.clone(),
    }
}

/// `context` applied `count` times to `inner`.
pub(super) fn repeat(context: &Term, count: usize, inner: Term) -> Term {
    let hole = Term::app(RESERVED[0], []);
    (0..count).fold(inner, |inner, _| replace_all(context, &hole, &inner))
}

/// The term to which `context` was applied to give `term`.
pub(super) fn peel<'a>(context: &Term, term: &'a Term) -> Option<&'a Term> {
    fn fits<'a>(context: &Term, term: &'a Term, inner: &mut Option<&'a Term>) -> bool {
        if is_hole(context) {
            return *inner.get_or_insert(term) == term;
        }
        context.root() == term.root()
            && context.as_variable() == term.as_variable()
            && std::iter::zip(context.args(), term.args()).all(|(c, t)| fits(c, t, inner))
    }
    let mut inner = None;
    fits(context, term, &mut inner).then_some(inner?)
}

/// How often `context` can be taken off `term`, and what is left.
pub(super) fn peel_all<'a>(context: &Term, mut term: &'a Term) -> (usize, &'a Term) {
    let mut count = 0;
    while let Some(inner) = peel(context, term) {
        (count, term) = (count + 1, inner);
    }
    (count, term)
}

/// The shortest context of which `context` is a repetition, and how often it is repeated.
fn primitive_root(context: &Term) -> Option<(Term, usize)> {
    if context.depth() == 1 {
        return context
            .args()
            .iter()
            .any(is_hole)
            .then(|| (context.clone(), 1));
    }
    let mut below = context;
    loop {
        below = below
            .args()
            .iter()
            .find(|arg| arg.subterms().any(is_hole))?;
        let root = context_around(context, below);
        let (count, rest) = peel_all(&root, context);
        if is_hole(rest) {
            return Some((root, count));
        }
    }
}

/// The normal form of a power, if it has one of a bearable size.
pub(super) fn power(context: &Term, rate: usize, inner: &Term) -> Option<Term> {
    if rate == 0 || is_hole(context) {
        return Some(inner.clone());
    }
    if context.size().max(inner.size()) > MAX_SIZE || has_power(context) {
        return None;
    }
    let (root, repetitions) = primitive_root(context)?;
    let (constant, mut inner) = peel_all(&root, inner);
    let mut rate = rate * repetitions;
    if let Some(nested) = as_power(inner).filter(|nested| *nested.context == root) {
        (rate, inner) = (rate + nested.rate, nested.inner);
    }
    let symbol = *RESERVED.get(rate).filter(|_| !has_power(inner))?;
    let is_small = rate == 1 || repeat(&root, rate, Term::var(0)).size() <= MAX_SIZE;
    let core = Term::app(symbol, [root.clone(), inner.clone()]);
    is_small.then(|| repeat(&root, constant, core))
}

/// The normal form of the instance of a normal form.
pub(super) fn instance(term: &Term, substitution: &Substitution) -> Option<Term> {
    let plain = substitution.apply(term);
    match plain.size() {
        size if size > MAX_SIZE => None,
        _ if plain == *term => Some(plain),
        _ => normalised(&plain),
    }
}

pub(super) fn normalised(term: &Term) -> Option<Term> {
    map_powers(term, &mut |p| {
        power(p.context, p.rate, &normalised(p.inner)?)
    })
}

/// `term` with `factor·n + offset` for `n`.
pub(super) fn reindexed(term: &Term, factor: usize, offset: usize) -> Option<Term> {
    map_powers(term, &mut |p| {
        let core = power(p.context, p.rate * factor, p.inner)?;
        Some(repeat(p.context, p.rate * offset, core))
    })
}

/// Replaces the outermost powers.
pub(super) fn map_powers(
    term: &Term,
    image: &mut dyn FnMut(Power) -> Option<Term>,
) -> Option<Term> {
    let result = match as_power(term) {
        Some(power) => image(power)?,
        None => {
            let args = term.args().iter().map(|arg| map_powers(arg, image));
            let args = args.collect::<Option<smallvec::SmallVec<[Term; 4]>>>()?;
            if args.as_slice() == term.args() {
                term.clone()
            } else {
                term.with_args(args)
            }
        }
    };
    (result.size() <= MAX_SIZE).then_some(result)
}

impl Power<'_> {
    pub(super) fn to_term(self) -> Term {
        Term::app(
            RESERVED[self.rate],
            [self.context.clone(), self.inner.clone()],
        )
    }

    /// What one more round makes of `inner`.
    pub(super) fn round(self, inner: Term) -> Term {
        repeat(self.context, self.rate, inner)
    }
}
