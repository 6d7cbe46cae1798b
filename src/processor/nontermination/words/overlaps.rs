//! Short overlap closures, and the derivation patterns of those that can follow themselves.

use super::{common_prefix, starts_with};
use crate::budget::{Budget, GaveUp};
use crate::proof::{Word, WordInference, WordPattern, WordRule, WordStep};
use crate::term::{OrderedSet, Symbol};

const MAX_CLOSURES: usize = 400;
const MAX_PATTERNS: usize = 40;

/// A derivation that begins with `rules`, goes on with closures and ends with patterns.
pub(super) fn derive(rules: &[(Word, Word)], budget: &mut Budget) -> Result<Vec<WordStep>, GaveUp> {
    let original = |(l, r): &(Word, Word)| {
        step(
            WordRule::Closure(l.clone(), r.clone()),
            WordInference::Oc1,
            &[],
            &[],
        )
    };
    let mut steps: Vec<WordStep> = rules.iter().map(original).collect();
    let mut seen: OrderedSet<WordRule> = steps.iter().map(|step| step.conclusion.clone()).collect();
    let (mut patterns, mut next) = (Vec::new(), 0);
    while patterns.len() < MAX_PATTERNS
        && let Some(WordRule::Closure(lhs, rhs)) =
            steps.get(next).map(|step| step.conclusion.clone())
    {
        budget.spend(1 + lhs.len() / 2)?;
        patterns.extend(repetitions(next, &lhs, &rhs));
        for (place, rule) in rules.iter().enumerate() {
            if steps.len() >= rules.len() + MAX_CLOSURES {
                break;
            }
            budget.spend(2 + rhs.len() / 2)?;
            let overlaps = overlaps([next, place], (&lhs, &rhs), rule).into_iter();
            steps.extend(overlaps.filter(|step| seen.insert(step.conclusion.clone())));
        }
        next += 1;
    }
    steps.extend(patterns);
    Ok(steps)
}

pub(super) fn step(
    conclusion: WordRule,
    inference: WordInference,
    premises: &[usize],
    words: &[&[Symbol]],
) -> WordStep {
    WordStep {
        conclusion,
        inference,
        premises: premises.to_vec(),
        words: words.iter().map(|word| word.to_vec()).collect(),
    }
}

fn overlaps(
    premises: [usize; 2],
    (w, v): (&[Symbol], &[Symbol]),
    (lhs, rhs): &(Word, Word),
) -> Vec<WordStep> {
    let mut steps = Vec::new();
    let mut add = |inference, left: &[&[Symbol]], right: &[&[Symbol]], words: &[&[Symbol]]| {
        steps.push(step(
            WordRule::Closure(left.concat(), right.concat()),
            inference,
            &premises,
            words,
        ));
    };
    for at in 0..v.len() {
        let (before, rest) = v.split_at(at);
        if let Some(after) = rest.strip_prefix(lhs.as_slice()) {
            add(
                WordInference::Oc3,
                &[w],
                &[before, rhs, after],
                &[before, after],
            );
        } else if let Some(more) = lhs.strip_prefix(rest) {
            add(
                WordInference::Oc2,
                &[w, more],
                &[before, rhs],
                &[before, rest, more],
            );
        }
        let (start, after) = v.split_at(at + 1);
        if let Some(more) = lhs.strip_suffix(start).filter(|more| !more.is_empty()) {
            add(
                WordInference::Oc2Prime,
                &[more, w],
                &[rhs, after],
                &[start, after, more],
            );
        }
    }
    steps
}

/// The patterns in which a part of both sides moves through `n` blocks.
fn repetitions(place: usize, lhs: &[Symbol], rhs: &[Symbol]) -> Vec<WordStep> {
    let mut steps = Vec::new();
    let mut add = |inference, left, right| {
        steps.push(step(
            WordRule::Pattern(left, right),
            inference,
            &[place],
            &[],
        ))
    };
    for width in 0..lhs.len().min(rhs.len()) {
        let (block, mover) = lhs.split_at(lhs.len() - width);
        if starts_with(rhs, mover) {
            add(
                WordInference::OcIntoDp1,
                WordPattern::of(&[], block, mover),
                WordPattern::of(mover, &rhs[width..], &[]),
            );
        }
        let (block, mover) = rhs.split_at(rhs.len() - width);
        if width > 0 && common_prefix(lhs, mover) == width {
            add(
                WordInference::OcIntoDp2,
                WordPattern::of(mover, &lhs[width..], &[]),
                WordPattern::of(&[], block, mover),
            );
        }
    }
    steps
}
