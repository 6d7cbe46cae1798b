//! The weights of words under matrices. Their product is associative, so the encoder may bracket a
//! word in the way that takes the fewest products.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::digrams::{Digrams, Factor};
use super::encoder::{Encoder, Linearisation};
use super::template::{Branch, Summand, is_marked};
use super::weight::{Side, Weight};
use crate::budget::{Budget, GaveUp};
use crate::term::{Rule, Symbol, Term};

/// Finding the digrams of more letters than this would take too much of a budget.
const MAX_LETTERS: usize = 4000;

/// The interpretation of a word: a single branch with a single summand.
type Function = Arc<[Branch]>;

pub(super) struct Words {
    digrams: Digrams,
    functions: FxHashMap<usize, Function>,
}

/// The term, then its argument, and so on while the root is unary.
fn descend(term: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(term), |term| match term.args() {
        [argument] => Some(argument),
        _ => None,
    })
}

/// The unary symbols at the top of `term`.
fn word(term: &Term) -> Vec<Symbol> {
    let roots = descend(term).filter_map(Term::root);
    roots.filter(|root| root.arity() == 1).collect()
}

impl Encoder {
    /// Chooses the digrams by the first `rules` that it is shown, if they are all on strings.
    pub(super) fn choose_digrams<'a>(
        &mut self,
        rules: impl Iterator<Item = &'a Rule> + Clone,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        // A path order needs the weight of every subterm, and a product of two digrams is not linear.
        let suits = self.spec.dimension > 1
            && !self.spec.has_path()
            && self.linearisation == Linearisation::WhereCheaper;
        if !suits || self.words.is_some() {
            return Ok(());
        }
        let sides = rules.flat_map(|rule| [&rule.lhs, &rule.rhs]);
        let is_small = sides.clone().map(Term::size).sum::<usize>() <= MAX_LETTERS;
        if !is_small
            || sides
                .clone()
                .flat_map(Term::symbols)
                .any(|symbol| symbol.arity() > 1)
        {
            return Ok(());
        }
        let unmarked = sides.filter(|side| !side.root().is_some_and(is_marked));
        self.words = Some(Words {
            digrams: Digrams::of(&Vec::from_iter(unmarked.map(word)), budget)?,
            functions: FxHashMap::default(),
        });
        Ok(())
    }

    /// The weight of `term`, if it starts with a word and there are digrams.
    pub(super) fn weight_of_word(
        &mut self,
        term: &Term,
        budget: &mut Budget,
    ) -> Result<Option<Weight>, GaveUp> {
        let (Some(words), [_]) = (&self.words, term.args()) else {
            return Ok(None);
        };
        let suffixes: Vec<&Term> = descend(term).collect();
        budget.spend(suffixes.len() / 16)?;
        let (mut parts, mut done) = (Vec::new(), 0);
        for (factor, length) in words.digrams.factor(&word(term), budget)? {
            parts.push((self.function(factor, budget)?, suffixes[done]));
            done += length;
            if self
                .weights
                .contains_key(&(suffixes[done].clone(), Side::Left))
            {
                break;
            }
        }
        // A marked symbol has one row, and so has each product that starts with it.
        if term.root().is_some_and(is_marked) {
            for (next, _) in parts.split_off(1) {
                parts[0].0 = self.compose(&parts[0].0, &next, budget)?;
            }
        }
        let mut weight = self.weight(suffixes[done], Side::Left, budget)?;
        for (function, suffix) in parts.into_iter().rev() {
            weight = self
                .apply(&function[0], &[weight], Side::Left, budget)?
                .into();
            self.weights
                .insert((suffix.clone(), Side::Left), weight.clone());
        }
        Ok(Some(weight))
    }

    fn function(&mut self, factor: Factor, budget: &mut Budget) -> Result<Function, GaveUp> {
        let rank = match factor {
            Factor::Letter(letter) => return Ok(self.branches(letter)),
            Factor::Digram(rank) => rank,
        };
        let words = self.words.as_ref().expect("digrams have been chosen");
        if let Some(function) = words.functions.get(&rank) {
            return Ok(function.clone());
        }
        let [outer, inner] = words.digrams.parts(rank);
        let (outer, inner) = (self.function(outer, budget)?, self.function(inner, budget)?);
        let function = self.compose(&outer, &inner, budget)?;
        let words = self.words.as_mut().expect("digrams have been chosen");
        words.functions.insert(rank, function.clone());
        Ok(function)
    }

    fn compose(
        &mut self,
        outer: &Function,
        inner: &Function,
        budget: &mut Budget,
    ) -> Result<Function, GaveUp> {
        let (outer, inner, dimension) = (&outer[0], &inner[0], self.spec.dimension);
        self.reserve(dimension.pow(3), budget)?;
        let (formula, semiring) = (&mut self.formula, self.semiring);
        let matrix = &outer.summands[0].coefficient;
        let moved = semiring.product(formula, dimension, matrix, &inner.constant);
        let constant = std::iter::zip(&outer.constant, moved)
            .map(|(own, moved)| semiring.add(formula, *own, moved))
            .collect();
        let summand = Summand {
            coefficient: semiring.product(
                formula,
                dimension,
                matrix,
                &inner.summands[0].coefficient,
            ),
            arguments: smallvec![0],
        };
        Ok(Arc::new([Branch {
            constant,
            summands: vec![summand],
        }]))
    }
}
