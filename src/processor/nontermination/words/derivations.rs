//! Finds non-termination of string rewriting that is no loop, such as a head that sweeps over an
//! ever longer tape.
//!
//! A derivation pattern `u vⁿ w -> u' v'ⁿ w'` is rewritten with rules and with other patterns, the
//! shortest first, until its right side contains its left side for a number that is not smaller.
//! Source: Oppelt, diploma thesis, HTWK Leipzig, 2008. The CPF element is `nonterminatingSRS`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::continuations::{Sides, continuations};
use super::overlaps::{derive, step};
use super::spell;
use crate::budget::{Attempt, Budget};
use crate::processor::{Context, Processor, Suspect};
use crate::proof::{Disproof, Word, WordInference, WordNonLoop, WordPattern, WordRule, WordStep};
use crate::term::Kind;
use crate::term::{OrderedMap, OrderedSet};

const MAX_LETTERS: usize = 100;

/// They take about 100 MB, and tens of milliseconds to free.
const MAX_PATTERNS: usize = 120_000;

#[derive(Debug)]
pub(in crate::processor::nontermination) struct DerivationPatterns;

impl Processor for DerivationPatterns {
    fn is_refuter(&self) -> bool {
        true
    }

    fn refute(&self, suspect: &Suspect, context: &mut Context) -> Attempt<Disproof> {
        let input = &suspect.input;
        context.budget.spend(1 + input.strict.size() / 16)?;
        if !(input.kind() == Kind::Full
            && input.is_string_system()
            && input.strict.is_well_formed())
        {
            return Ok(None);
        }
        let rules = suspect.rules_and_callers();
        let rules = rules
            .iter()
            .filter(|rule| input.strict.contains(rule) && rule.size() <= MAX_LETTERS);
        let rules: Vec<(Word, Word)> = rules
            .map(|rule| (spell(&rule.lhs), spell(&rule.rhs)))
            .collect();
        let steps = derive(&rules, context.budget)?;
        let lemmas = steps
            .iter()
            .enumerate()
            .filter_map(|(place, step)| match &step.conclusion {
                WordRule::Pattern(lhs, rhs) => Some((place, [lhs.clone(), rhs.clone()])),
                WordRule::Closure(..) => None,
            });
        let search = Search {
            lemmas: lemmas.collect(),
            rules,
            steps,
        };
        Ok(search.run(context.budget)?.map(Disproof::WordNonLoop))
    }
}

#[derive(Clone, Copy)]
enum Origin {
    /// The step at this place.
    Lemma(usize),
    /// A continuation of an earlier pattern, by their places.
    Continued(usize, usize),
}

struct Search {
    /// They are the first steps.
    rules: Vec<(Word, Word)>,
    /// The patterns among the steps, with their places.
    lemmas: Vec<(usize, Sides)>,
    steps: Vec<WordStep>,
}

impl Search {
    fn run(self, budget: &mut Budget) -> Attempt<WordNonLoop> {
        let mut known: OrderedMap<Sides, Origin> = OrderedMap::default();
        let mut queue = BinaryHeap::new();
        let lemmas = self
            .lemmas
            .iter()
            .map(|(place, sides)| (sides.clone(), Origin::Lemma(*place)));
        let mut found: Vec<(Sides, Origin)> = lemmas.collect();
        loop {
            for (sides, origin) in found.drain(..) {
                let [lhs, rhs] = sides.map(WordPattern::normalised);
                let cost = 2 * lhs.letters() + rhs.letters();
                budget.spend(2 + cost / 16)?;
                let sides = [lhs, rhs];
                if cost > 2 * MAX_LETTERS || known.contains_key(&sides) {
                    continue;
                }
                let embedding = sides[1].around(&sides[0]);
                queue.push(Reverse((cost, known.len())));
                known.insert(sides, origin);
                if let Some(embedding) = embedding {
                    return Ok(Some(self.certify(&known, embedding)));
                }
            }
            let next = queue.pop().filter(|_| known.len() < MAX_PATTERNS);
            let Some((place, (sides, _))) =
                next.and_then(|Reverse((_, place))| Some((place, known.get_index(place)?)))
            else {
                return Ok(None);
            };
            budget.spend(2 + sides[1].letters() * (self.rules.len() + self.lemmas.len()) / 64)?;
            let continuations = continuations(sides, &self.rules, &self.lemmas)
                .into_iter()
                .enumerate();
            found.extend(
                continuations.map(|(index, next)| (next.result, Origin::Continued(place, index))),
            );
        }
    }

    /// Writes out the derivation of the last pattern known.
    fn certify(
        mut self,
        known: &OrderedMap<Sides, Origin>,
        (rhs, before, after): (WordPattern, Word, Word),
    ) -> WordNonLoop {
        let patterns: Vec<&Sides> = known.keys().collect();
        let (mut path, mut place) = (Vec::new(), known.len() - 1);
        let mut latest = loop {
            match known[place] {
                Origin::Lemma(step) => break step,
                Origin::Continued(parent, index) => {
                    path.push((parent, index));
                    place = parent;
                }
            }
        };
        for (parent, index) in path.into_iter().rev() {
            let next =
                continuations(patterns[parent], &self.rules, &self.lemmas).swap_remove(index);
            let premise = self.rewritten(latest, [patterns[parent][0].clone(), next.form]);
            let [lhs, rhs] = next.result;
            latest = self.steps.len();
            self.steps.push(WordStep {
                conclusion: WordRule::Pattern(lhs, rhs),
                inference: next.inference,
                premises: [premise].into_iter().chain(next.with).collect(),
                words: next.words,
            });
        }
        let last = self.rewritten(latest, [patterns[known.len() - 1][0].clone(), rhs]);
        WordNonLoop {
            steps: needed_for(self.steps, last),
            before,
            after,
        }
    }

    /// The place of a step that shows what the one at `place` does, written as `sides`.
    fn rewritten(&mut self, place: usize, [lhs, rhs]: Sides) -> usize {
        let conclusion = WordRule::Pattern(lhs, rhs);
        if self.steps[place].conclusion == conclusion {
            return place;
        }
        self.steps
            .push(step(conclusion, WordInference::Equivalent, &[place], &[]));
        self.steps.len() - 1
    }
}

/// The step at `last` and those that it rests on.
fn needed_for(steps: Vec<WordStep>, last: usize) -> Vec<WordStep> {
    let mut needed = OrderedSet::from_iter([last]);
    for place in (0..=last).rev() {
        if needed.contains(&place) {
            needed.extend(&steps[place].premises);
        }
    }
    needed.sort_unstable();
    let renumbered = |&place: &usize| WordStep {
        premises: steps[place]
            .premises
            .iter()
            .filter_map(|premise| needed.get_index_of(premise))
            .collect(),
        ..steps[place].clone()
    };
    needed.iter().map(renumbered).collect()
}
