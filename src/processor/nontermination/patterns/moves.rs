//! The steps of the search on rules with powers, and their replay as inferences.

use super::calculus::{self, Calculus};
use super::inference::{Derived, compose, original, unrolled};
use super::power::{MAX_SIZE, as_power, has_power, instance, normalised, reindexed, replace_all};
use super::pumping::{pumpings, stabiliser};
use super::unification::unify;
use crate::term::{
    OrderedMap, OrderedSet, Position, Renumbering, Rule, Substitution, Symbol, Term, Trs,
};

/// A rule that the search may apply.
pub(super) struct Lemma {
    pub(super) rule: Rule,
    /// `None` for a rule or a pair of the problem.
    pub(super) induction: Option<Induction>,
}

/// A lemma is one of the [`pumpings`] of a derived rule without powers.
pub(super) struct Induction {
    pub(super) derivation: Derivation,
    pub(super) pumping: usize,
}

/// A rule or pair of the problem, by its place among the lemmas, and what is done to it.
#[derive(Clone)]
pub(super) struct Derivation {
    pub(super) start: usize,
    pub(super) moves: Vec<Move>,
}

#[derive(Clone)]
pub(super) enum Move {
    /// Narrows the right side with a lemma.
    Narrow { position: Position, lemma: usize },
    /// Unifies the right side with the left side of a pair, but does not apply it.
    Prepare { lemma: usize },
    /// Unifies the right side with a variant of the left side at `factor·n + offset`.
    Meet { factor: usize, offset: usize },
    /// Applies the [`stabiliser`].
    Stabilise,
    /// `n` becomes `n + 1`.
    Unroll,
}

#[derive(Default)]
pub(super) struct Lemmas {
    pub(super) list: Vec<Lemma>,
    by_root: OrderedMap<Symbol, Vec<usize>>,
}

impl Lemmas {
    pub(super) fn add(&mut self, lemma: Lemma) {
        if let Some(root) = lemma.rule.lhs.root() {
            self.by_root.entry(root).or_default().push(self.list.len());
        }
        self.list.push(lemma);
    }

    pub(super) fn at_root(&self, term: &Term) -> impl Iterator<Item = (usize, &Lemma)> {
        let places = term.root().and_then(|root| self.by_root.get(&root));
        places
            .into_iter()
            .flatten()
            .map(|&place| (place, &self.list[place]))
    }

    /// The rule after a move, in canonical form.
    pub(super) fn apply(&self, rule: &Rule, step: &Move) -> Option<Rule> {
        let mut fresh = rule.variable_bound();
        let result = match step {
            Move::Unroll => Rule::new(reindexed(&rule.lhs, 1, 1)?, reindexed(&rule.rhs, 1, 1)?),
            Move::Narrow { position, lemma } => {
                let (applied, unifier) =
                    overlap(rule, position, &self.list[*lemma].rule, &mut fresh)?;
                let outer = (0..position.len())
                    .find(|&depth| rule.rhs.at(&position[..depth]).and_then(as_power).is_some());
                let rhs = match outer {
                    None => rule.rhs.replaced(position, applied.rhs),
                    // Equal powers are one variable in a pattern term, and so change together.
                    Some(depth) => {
                        let old = rule.rhs.at(&position[..depth])?;
                        let new = old.replaced(&position[depth..], applied.rhs);
                        replace_all(&rule.rhs, old, &new)
                    }
                };
                let rhs = Some(unifier.apply(&rhs)).filter(|rhs| rhs.size() <= MAX_SIZE)?;
                Rule::new(instance(&rule.lhs, &unifier)?, normalised(&rhs)?)
            }
            _ => {
                let unifier = self.instantiation(rule, step, &mut fresh)?;
                Rule::new(
                    instance(&rule.lhs, &unifier)?,
                    instance(&rule.rhs, &unifier)?,
                )
            }
        };
        Some(result.canonical())
    }

    /// The substitution of a move that only instantiates.
    fn instantiation(&self, rule: &Rule, step: &Move, fresh: &mut u32) -> Option<Substitution> {
        let pattern = match *step {
            Move::Prepare { lemma } => self.list[lemma].rule.clone(),
            Move::Meet { factor, offset } => {
                Rule::new(reindexed(&rule.lhs, factor, offset)?, Term::var(0))
            }
            Move::Stabilise => return stabiliser(rule),
            Move::Narrow { .. } | Move::Unroll => return None,
        };
        Some(overlap(rule, &[], &pattern, fresh)?.1)
    }

    /// Derives the rule as a pattern rule, and notes the pairs that this takes.
    pub(super) fn certify(
        &self,
        derivation: &Derivation,
        calculus: &mut Calculus,
        pairs: &mut OrderedSet<Rule>,
    ) -> Option<Derived> {
        let mut derived = self.certify_lemma(derivation.start, calculus, pairs)?;
        for step in &derivation.moves {
            let rule = calculus::decode(&derived)?;
            derived = match step {
                Move::Unroll => unrolled(derived),
                Move::Narrow { position, lemma } => {
                    let second = self.certify_lemma(*lemma, calculus, pairs)?;
                    let (meaning, offset) = (calculus::decode(&second)?, calculus.fresh);
                    let (_, unifier) = overlap(&rule, position, &meaning, &mut calculus.fresh)?;
                    let first = calculus.instantiate(derived, &unifier)?;
                    if has_power(&meaning.lhs) || is_pair(&meaning) {
                        let variables: OrderedSet<_> = meaning.lhs.variables().collect();
                        let renaming =
                            std::iter::zip(variables, (offset..).map(Term::var)).collect();
                        let second = calculus.instantiate(second, &compose(&renaming, &unifier))?;
                        calculus.narrow(first, second, position.clone())?
                    } else {
                        calculus.rewrite(first, position, &meaning)?
                    }
                }
                _ => {
                    let unifier = self.instantiation(&rule, step, &mut calculus.fresh)?;
                    calculus.instantiate(derived, &unifier)?
                }
            };
        }
        Some(derived)
    }

    fn certify_lemma(
        &self,
        place: usize,
        calculus: &mut Calculus,
        pairs: &mut OrderedSet<Rule>,
    ) -> Option<Derived> {
        let lemma = &self.list[place];
        let Some(induction) = &lemma.induction else {
            pairs.extend(is_pair(&lemma.rule).then(|| lemma.rule.clone()));
            return Some(original(&lemma.rule));
        };
        let plain = self.certify(&induction.derivation, calculus, pairs)?;
        let pumping = pumpings(&calculus::decode(&plain)?)
            .into_iter()
            .nth(induction.pumping)?;
        calculus.pump(plain, pumping)
    }

    pub(super) fn of_problem(pairs: &Trs, rules: &Trs) -> Lemmas {
        let mut lemmas = Lemmas::default();
        for rule in pairs.iter().chain(rules.iter()) {
            lemmas.add(Lemma {
                rule: rule.clone(),
                induction: None,
            });
        }
        lemmas
    }
}

pub(super) fn is_pair(rule: &Rule) -> bool {
    rule.lhs.root().is_some_and(|root| root != root.unmarked())
}

/// The variant of `applied` whose variables are numbered from `*fresh` by first occurrence, and
/// the unifier of its left side with the right side of `rule` at `position`.
fn overlap(
    rule: &Rule,
    position: &[usize],
    applied: &Rule,
    fresh: &mut u32,
) -> Option<(Rule, Substitution)> {
    let mut renumbering = Renumbering::starting_at(*fresh);
    let applied = renumbering.rule(applied);
    *fresh = renumbering.end();
    let redex = rule.rhs.at(position)?;
    // Only matching may bind a variable to the hole of a context.
    let matcher = applied.lhs.matcher(redex);
    let unifier = matcher.or_else(|| unify(redex, &applied.lhs, fresh))?;
    Some((applied, unifier))
}
