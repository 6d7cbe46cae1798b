//! The encoding approximates a sum of maxima, but the checkers multiply it out, which can take
//! exponential time.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::proof::{Affine, Algebra, Order, PathRole};
use crate::term::{Rule, Symbol, Term};

/// The checkers compare each form of a weight with each other one.
const MAX_FORMS: usize = 1 << 12;

type Maximum = [Affine<BigInt, BigUint>];

/// Whether the weights of the sides of `rules` are maxima of few enough linear forms.
pub(super) fn is_checkable<'a>(order: &Order, mut rules: impl Iterator<Item = &'a Rule>) -> bool {
    let (functions, path) = match order {
        Order::Interpretation(Algebra::MaxPolynomial(functions)) => (functions, &[][..]),
        Order::WeightedPath {
            algebra: Algebra::MaxPolynomial(functions),
            path,
        } => (functions, &path[..]),
        _ => return true,
    };
    let mut counter = Counter {
        functions: functions
            .iter()
            .map(|(f, parts)| (*f, &parts[..]))
            .collect(),
        collapsed: PathRole::collapsed(path).collect(),
        known: FxHashMap::default(),
    };
    // Maxima alone give no more forms than there are positions.
    let mut fits = |side: &Term| counter.forms(side) <= MAX_FORMS.max(2 * side.size());
    rules.all(|rule| fits(&rule.lhs) && fits(&rule.rhs))
}

struct Counter<'a> {
    functions: FxHashMap<Symbol, &'a Maximum>,
    collapsed: FxHashMap<Symbol, usize>,
    known: FxHashMap<Term, usize>,
}

impl Counter<'_> {
    /// A bound on the forms in the weight of `term`.
    fn forms(&mut self, term: &Term) -> usize {
        let Some(symbol) = term.root().filter(|_| !term.is_ground()) else {
            return 1;
        };
        if let Some(&argument) = self.collapsed.get(&symbol) {
            return self.forms(&term.args()[argument]);
        } else if let Some(&count) = self.known.get(term) {
            return count;
        }
        let mut count: usize = 0;
        for part in self.functions[&symbol] {
            let args = std::iter::zip(&part.coefficients, term.args());
            let summands = args.filter(|(coefficient, _)| !coefficient.is_zero());
            let forms = summands.map(|(_, arg)| self.forms(arg));
            count = count.saturating_add(forms.fold(1, usize::saturating_mul));
        }
        self.known.insert(term.clone(), count);
        count
    }
}
