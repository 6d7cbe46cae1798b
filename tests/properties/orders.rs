//! Random reduction orders, decided by their textbook definitions.

use std::iter::zip;

use fastrand::Rng;

use crate::system::{Signature, System, Term, VARIABLES};

/// The kinds of order, each named after the preset that should find it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Lpo,
    Mpo,
    Rpo,
    Kbo,
    Tkbo,
    Polo,
}

pub const CLASSES: [Class; 6] = [
    Class::Lpo,
    Class::Mpo,
    Class::Rpo,
    Class::Kbo,
    Class::Tkbo,
    Class::Polo,
];

pub struct Order {
    class: Class,
    symbols: Vec<Parameters>,
}

/// What an order knows of one symbol. Each class looks at some of it.
struct Parameters {
    /// No two symbols have the same.
    precedence: usize,
    permutation: Vec<usize>,
    is_multiset: bool,
    constant: u64,
    coefficients: Vec<u64>,
}

/// The coefficient of each variable, and then the constant.
type Weight = [u64; VARIABLES + 1];

impl Order {
    pub fn random(rng: &mut Rng, class: Class, signature: &Signature) -> Order {
        let mut precedences: Vec<usize> = (0..signature.0.len()).collect();
        rng.shuffle(&mut precedences);
        let symbols = zip(&signature.0, precedences).map(|(&arity, precedence)| {
            let mut permutation: Vec<usize> = (0..arity).collect();
            rng.shuffle(&mut permutation);
            // Admissibility, where a variable weighs 1.
            let is_greatest = precedence + 1 == signature.0.len();
            let may_be_weightless =
                class == Class::Polo || arity > 1 || (arity == 1 && is_greatest);
            let greatest_coefficient = if class == Class::Kbo { 1 } else { 2 };
            Parameters {
                precedence,
                permutation,
                is_multiset: class == Class::Mpo || (class == Class::Rpo && rng.bool()),
                constant: rng.u64(u64::from(!may_be_weightless)..=2),
                coefficients: (0..arity)
                    .map(|_| rng.u64(1..=greatest_coefficient))
                    .collect(),
            }
        });
        let symbols = symbols.collect();
        Order { class, symbols }
    }

    /// A few rules that decrease, none of them just by dropping symbols.
    pub fn oriented_system(&self, rng: &mut Rng, signature: &Signature) -> System {
        let count = rng.usize(2..=6);
        let candidates = (0..2000).map(|_| signature.rule(rng));
        let oriented = candidates.filter(|(l, r)| self.is_greater(l, r) && !embeds(l, r));
        System {
            strict: oriented.take(count).collect(),
            ..System::default()
        }
    }

    fn is_greater(&self, s: &Term, t: &Term) -> bool {
        match self.class {
            Class::Lpo | Class::Mpo | Class::Rpo => self.rpo(s, t),
            Class::Kbo | Class::Tkbo => self.kbo(s, t),
            Class::Polo => {
                let (s, t) = (self.weight(s, 0), self.weight(t, 0));
                zip(s, t).all(|(s, t)| s >= t) && s[VARIABLES] > t[VARIABLES]
            }
        }
    }

    fn rpo(&self, s: &Term, t: &Term) -> bool {
        if s.args().iter().any(|arg| arg == t || self.rpo(arg, t)) {
            return true;
        }
        t.args().iter().all(|arg| self.rpo(s, arg)) && self.by_root_then_arguments(s, t)
    }

    fn kbo(&self, s: &Term, t: &Term) -> bool {
        let (left, right) = (self.weight(s, 1), self.weight(t, 1));
        let is_tower_over_variable = s != t && matches!(t, Term::Var(_));
        zip(left, right).all(|(l, r)| l >= r)
            && (left[VARIABLES] > right[VARIABLES]
                || is_tower_over_variable
                || self.by_root_then_arguments(s, t))
    }

    fn by_root_then_arguments(&self, s: &Term, t: &Term) -> bool {
        let (Term::App(f, ss), Term::App(g, ts)) = (s, t) else {
            return false;
        };
        let root = &self.symbols[*f];
        if f != g {
            root.precedence > self.symbols[*g].precedence
        } else if root.is_multiset {
            let (mut ss, mut ts) = (ss.clone(), ts.clone());
            ss.retain(|s| {
                ts.iter()
                    .position(|t| t == s)
                    .map(|i| ts.remove(i))
                    .is_none()
            });
            !ss.is_empty() && ts.iter().all(|t| ss.iter().any(|s| self.is_greater(s, t)))
        } else {
            let mut pairs = root.permutation.iter().map(|&i| (&ss[i], &ts[i]));
            pairs
                .find(|(s, t)| s != t)
                .is_some_and(|(s, t)| self.is_greater(s, t))
        }
    }

    /// The weight of `term` where each variable weighs `least` more than its own value.
    fn weight(&self, term: &Term, least: u64) -> Weight {
        let mut sum = Weight::default();
        match term {
            Term::Var(x) => (sum[*x], sum[VARIABLES]) = (1, least),
            Term::App(f, args) => {
                sum[VARIABLES] = self.symbols[*f].constant;
                for (factor, arg) in zip(&self.symbols[*f].coefficients, args) {
                    for (total, part) in zip(&mut sum, self.weight(arg, least)) {
                        *total += factor * part;
                    }
                }
            }
        }
        sum
    }
}

/// Whether `t` is `s` with some symbols dropped, so that every simplification order agrees.
fn embeds(s: &Term, t: &Term) -> bool {
    let same_root = match (s, t) {
        (Term::App(f, ss), Term::App(g, ts)) => f == g && zip(ss, ts).all(|(s, t)| embeds(s, t)),
        _ => s == t,
    };
    same_root || s.args().iter().any(|arg| embeds(arg, t))
}
