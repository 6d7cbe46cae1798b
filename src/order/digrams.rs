//! Factors words so that they share their matrix products: the most frequent pair of neighbours
//! becomes one factor, again and again (Bau, Lohrey, Nöth and Waldmann, RTA 2013).

use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::budget::{Budget, GaveUp};
use crate::term::{OrderedSet, Symbol};

/// A letter, or two factors in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Factor {
    Letter(Symbol),
    Digram(usize),
}

/// In the order in which they are replaced.
#[derive(Default)]
pub(super) struct Digrams(OrderedSet<[Factor; 2]>);

/// Factors with the number of letters in each.
pub(super) type Factors = Vec<(Factor, usize)>;

impl Digrams {
    pub(super) fn of(words: &[Vec<Symbol>], budget: &mut Budget) -> Result<Digrams, GaveUp> {
        let mut words: Vec<Factors> = words.iter().map(|word| letters(word)).collect();
        let mut digrams = Digrams::default();
        loop {
            let mut counts: IndexMap<[Factor; 2], usize, FxBuildHasher> = IndexMap::default();
            for word in &words {
                budget.spend(word.len() / 64)?;
                let mut last = None;
                for digram in neighbours(word) {
                    // In a run of one factor only every other pair can be replaced.
                    last = Some(digram).filter(|_| last != Some(digram));
                    *counts.entry(digram).or_default() += usize::from(last.is_some());
                }
            }
            match counts.into_iter().min_by_key(|&(_, count)| Reverse(count)) {
                Some((digram, 2..)) => {
                    let (rank, _) = digrams.0.insert_full(digram);
                    words
                        .iter_mut()
                        .for_each(|word| digrams.replace(rank, word));
                }
                _ => return Ok(digrams),
            }
        }
    }

    pub(super) fn parts(&self, rank: usize) -> [Factor; 2] {
        self.0[rank]
    }

    pub(super) fn factor(&self, word: &[Symbol], budget: &mut Budget) -> Result<Factors, GaveUp> {
        let mut word = letters(word);
        let rank = |digram: [Factor; 2]| self.0.get_index_of(&digram);
        while let Some(first) = neighbours(&word).filter_map(rank).min() {
            budget.spend(word.len() / 64)?;
            self.replace(first, &mut word);
        }
        Ok(word)
    }

    fn replace(&self, rank: usize, word: &mut Factors) {
        word.dedup_by(|next, kept| {
            let is_match = [kept.0, next.0] == self.0[rank];
            if is_match {
                *kept = (Factor::Digram(rank), kept.1 + next.1);
            }
            is_match
        });
    }
}

fn letters(word: &[Symbol]) -> Factors {
    Vec::from_iter(word.iter().map(|&letter| (Factor::Letter(letter), 1)))
}

fn neighbours(word: &Factors) -> impl Iterator<Item = [Factor; 2]> {
    word.windows(2).map(|pair| [pair[0].0, pair[1].0])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spell(digrams: &Digrams, factor: Factor) -> Vec<Symbol> {
        match factor {
            Factor::Letter(letter) => vec![letter],
            Factor::Digram(rank) => digrams
                .parts(rank)
                .map(|part| spell(digrams, part))
                .concat(),
        }
    }

    #[test]
    fn factors_spell_the_word_with_fewer_products() {
        let word =
            |text: &str| Vec::from_iter(text.chars().map(|c| Symbol::new(&c.to_string(), 1)));
        let budget = &mut Budget::unlimited();
        let digrams = Digrams::of(&[word("aaaaaaaab"), word("ababab")], budget).unwrap();
        for (text, count) in [("aaaaaaaab", 3), ("ababab", 3), ("caaaaa", 3), ("", 0)] {
            let factors = digrams.factor(&word(text), budget).unwrap();
            let spelt: Vec<Vec<Symbol>> = factors.iter().map(|f| spell(&digrams, f.0)).collect();
            assert_eq!(
                (spelt.concat(), factors.len()),
                (word(text), count),
                "{text}"
            );
            assert!(std::iter::zip(&spelt, &factors).all(|(part, f)| part.len() == f.1));
        }
    }
}
