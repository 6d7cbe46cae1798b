//! Families of words `u vⁿ w`, and the different ways to write one.

use super::starts_with;
use crate::proof::{Word, WordPattern};
use crate::term::Symbol;

impl WordPattern {
    pub(super) fn of(prefix: &[Symbol], block: &[Symbol], suffix: &[Symbol]) -> WordPattern {
        WordPattern {
            prefix: prefix.to_vec(),
            block: block.to_vec(),
            factor: 1,
            constant: 0,
            suffix: suffix.to_vec(),
        }
    }

    pub(super) fn letters(&self) -> usize {
        self.prefix.len() + self.block.len() + self.suffix.len()
    }

    pub(super) fn wrapped(&self, before: &[Symbol], after: &[Symbol]) -> WordPattern {
        WordPattern {
            prefix: [before, &self.prefix].concat(),
            suffix: [&self.suffix, after].concat(),
            ..self.clone()
        }
    }

    /// The same family with no constant, and with its blocks as far right as they go. The factor
    /// must be 1 and the block not empty.
    pub(super) fn normalised(mut self) -> WordPattern {
        self.prefix
            .extend(self.block.repeat(std::mem::take(&mut self.constant)));
        let pairs = std::iter::zip(self.block.iter().cycle(), &self.suffix);
        let shift = pairs.take_while(|(a, b)| a == b).count();
        self.prefix.extend(self.suffix.drain(..shift));
        let turn = shift % self.block.len();
        self.block.rotate_left(turn);
        self
    }

    /// The ways to write a normalised family, with the blocks moving left.
    pub(super) fn shifts(&self) -> Vec<WordPattern> {
        let shift = |old: &WordPattern| {
            let (&letter, prefix) = old
                .prefix
                .split_last()
                .filter(|(last, _)| Some(*last) == old.block.last())?;
            let mut new = WordPattern::of(
                prefix,
                &old.block,
                &[&[letter], old.suffix.as_slice()].concat(),
            );
            new.block.rotate_right(1);
            Some(new)
        };
        std::iter::successors(Some(self.clone()), shift).collect()
    }

    /// This family written as `before`, then `inner` for some `k·n + c`, then `after`; and these
    /// two words.
    pub(super) fn around(&self, inner: &WordPattern) -> Option<(WordPattern, Word, Word)> {
        let factor = self.block.len() / inner.block.len();
        if factor * inner.block.len() != self.block.len() {
            return None;
        }
        self.shifts().into_iter().find_map(|form| {
            if form.block != inner.block.repeat(factor) || !starts_with(&form.suffix, &inner.suffix)
            {
                return None;
            }
            let prefixes = std::iter::successors(Some(form.prefix.as_slice()), |rest| {
                rest.strip_suffix(inner.block.as_slice())
            });
            let (constant, prefix) = prefixes
                .enumerate()
                .find(|(_, rest)| rest.ends_with(&inner.prefix))?;
            let before = prefix[..prefix.len() - inner.prefix.len()].to_vec();
            let after = form.suffix[inner.suffix.len()..].to_vec();
            let pattern = WordPattern {
                factor,
                constant,
                ..inner.wrapped(&before, &after)
            };
            Some((pattern, before, after))
        })
    }
}
