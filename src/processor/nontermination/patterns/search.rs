//! Best-first search through derived rules, first for lemmas and then for a self-embedding rule.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::calculus::Calculus;
use super::embedding::{conclude, embeds_itself};
use super::moves::{Derivation, Induction, Lemma, Lemmas, Move, is_pair};
use super::power::has_power;
use super::pumping::pumpings;
use super::selection::{may_unify, narrowings};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::processor::nontermination::is_valid;
use crate::proof::Disproof;
use crate::term::{OrderedMap, OrderedSet, Problem, Rule, Trs};

/// The positions of all stored rules. They take about 60 MB, and tens of milliseconds to free.
const MAX_POSITIONS: usize = 800_000;

const MAX_LEMMA_STEPS: usize = 5;
const MAX_LEMMA_CANDIDATES: usize = 300;
const MAX_LEMMAS: usize = 40;

enum Source {
    /// The lemma at this place.
    Start(usize),
    /// A move from the rule at this place.
    After(usize, Move),
}

/// How a rule was derived.
struct Origin {
    source: Source,
    /// What the moves so far add to the size in the order of the search.
    handicap: usize,
}

#[derive(Default)]
struct Frontier {
    rules: OrderedMap<Rule, Origin>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    positions: usize,
}

impl Frontier {
    /// The place of `rule`, if it is new.
    fn add(&mut self, rule: Rule, origin: Origin, weight: usize) -> Option<usize> {
        if self.rules.contains_key(&rule) {
            return None;
        }
        self.positions += rule.size();
        self.queue
            .push(Reverse((weight + origin.handicap, self.rules.len())));
        Some(self.rules.insert_full(rule, origin).0)
    }

    fn next(&mut self) -> Option<(usize, Rule, usize)> {
        let Reverse((_, place)) = self.queue.pop()?;
        let (rule, origin) = self.rules.get_index(place)?;
        Some((place, rule.clone(), origin.handicap))
    }

    fn derivation(&self, mut place: usize) -> Derivation {
        let mut moves = Vec::new();
        loop {
            match &self.rules[place].source {
                Source::After(parent, step) => {
                    moves.push(step.clone());
                    place = *parent;
                }
                &Source::Start(start) => {
                    moves.reverse();
                    return Derivation { start, moves };
                }
            }
        }
    }
}

pub(super) fn search(
    input: &Problem,
    pairs: &Trs,
    rules: &Trs,
    budget: &mut Budget,
) -> Attempt<Disproof> {
    let mut lemmas = Lemmas::of_problem(pairs, rules);
    let inductions = inductions(&lemmas, budget)?;
    if inductions.is_empty() {
        return Ok(None);
    }
    inductions.into_iter().for_each(|lemma| lemmas.add(lemma));
    let weight = |rule: &Rule| {
        let calls = rule
            .rhs
            .subterms()
            .filter(|term| lemmas.at_root(term).next().is_some());
        2 * rule.lhs.size() + rule.rhs.size() + 2 * calls.count()
    };
    // Going round again and guessing are dearer than evaluating.
    let price = |step: &Move| match step {
        Move::Narrow { lemma, position } => match &lemmas.list[*lemma].induction {
            Some(induction) => 1 + 4 * induction.derivation.moves.len(),
            None if position.is_empty() => 5,
            None => 1,
        },
        _ => 4,
    };
    let mut frontier = Frontier::default();
    for (place, pair) in pairs.iter().enumerate() {
        let origin = Origin {
            source: Source::Start(place),
            handicap: 0,
        };
        frontier.add(pair.canonical(), origin, weight(pair));
    }
    while frontier.positions < MAX_POSITIONS
        && let Some((parent, rule, handicap)) = frontier.next()
    {
        budget.spend(1 + rule.rhs.size() * (4 + lemmas.list.len()) / 64)?;
        for step in moves(&lemmas, &rule) {
            budget.spend(3 + rule.size() / 2)?;
            let Some(derived) = lemmas.apply(&rule, &step) else {
                continue;
            };
            let origin = Origin {
                handicap: handicap + price(&step),
                source: Source::After(parent, step),
            };
            if let Some(place) = frontier.add(derived.clone(), origin, weight(&derived))
                && has_power(&derived.lhs)
                && may_unify(&lemmas, &derived.rhs, &derived.lhs)
                && budget
                    .spend(derived.size())
                    .map(|()| embeds_itself(&derived))?
            {
                let derivation = frontier.derivation(place);
                budget.spend(4 * derivation.moves.len() * derived.size())?;
                if let Some(found) =
                    certify(&lemmas, &derivation).filter(|found| is_valid(input, found))
                {
                    return Ok(Some(found));
                }
            }
        }
    }
    Ok(None)
}

fn moves(lemmas: &Lemmas, rule: &Rule) -> Vec<Move> {
    let mut moves = narrowings(lemmas, &rule.rhs);
    if !has_power(&rule.lhs) {
        return moves;
    }
    let preparations = moves.iter().filter_map(|step| match *step {
        Move::Narrow { lemma, .. } => {
            let Lemma { rule, induction } = &lemmas.list[lemma];
            (is_pair(rule) && induction.is_none()).then_some(Move::Prepare { lemma })
        }
        _ => None,
    });
    moves.extend(preparations.collect::<Vec<Move>>());
    moves.push(Move::Unroll);
    if may_unify(lemmas, &rule.rhs, &rule.lhs) {
        let indices = [(1, 1), (1, 2), (2, 0), (2, 1)];
        moves.extend(indices.map(|(factor, offset)| Move::Meet { factor, offset }));
    }
    moves
}

fn certify(lemmas: &Lemmas, derivation: &Derivation) -> Option<Disproof> {
    let bounds = lemmas.list.iter().map(|lemma| lemma.rule.variable_bound());
    let (mut calculus, mut pairs) = (Calculus::new(bounds.max()?), OrderedSet::default());
    let rule = lemmas.certify(derivation, &mut calculus, &mut pairs)?;
    conclude(&mut calculus, rule, pairs.into_iter().collect()).map(Disproof::NonLoop)
}

/// The repetitions of the rules and pairs, and of what a few steps make of them.
fn inductions(lemmas: &Lemmas, budget: &mut Budget) -> Result<Vec<Lemma>, GaveUp> {
    let mut found: OrderedMap<Rule, Induction> = OrderedMap::default();
    let mut frontier = Frontier::default();
    for (place, lemma) in lemmas.list.iter().enumerate() {
        frontier.add(
            lemma.rule.canonical(),
            Origin {
                source: Source::Start(place),
                handicap: 0,
            },
            0,
        );
    }
    let most_rules = lemmas.list.len() + MAX_LEMMA_CANDIDATES;
    while found.len() < MAX_LEMMAS
        && let Some((parent, rule, steps)) = frontier.next()
    {
        budget.spend(2 + rule.size() / 4)?;
        let ways = pumpings(&rule);
        for (pumping, way) in ways.iter().enumerate() {
            if let Some(repeated) = way.repeated(&rule) {
                let derivation = frontier.derivation(parent);
                found.entry(repeated.canonical()).or_insert(Induction {
                    derivation,
                    pumping,
                });
            }
        }
        // What follows a rule that repeats is mostly its own repetition.
        let most_steps = if ways.is_empty() { MAX_LEMMA_STEPS } else { 1 };
        let mut moves = vec![Move::Stabilise];
        if steps < most_steps && frontier.rules.len() < most_rules {
            moves.extend(narrowings(lemmas, &rule.rhs));
        }
        for step in moves {
            budget.spend(2 + rule.size() / 4)?;
            let handicap = steps + usize::from(!matches!(step, Move::Stabilise));
            if steps <= MAX_LEMMA_STEPS
                && frontier.rules.len() < 2 * most_rules
                && let Some(derived) = lemmas.apply(&rule, &step)
            {
                frontier.add(
                    derived,
                    Origin {
                        source: Source::After(parent, step),
                        handicap,
                    },
                    0,
                );
            }
        }
    }
    let lemma = |(rule, induction)| Lemma {
        rule,
        induction: Some(induction),
    };
    Ok(found.into_iter().map(lemma).collect())
}
