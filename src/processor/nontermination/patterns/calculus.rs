//! Turns steps on terms with powers into the inferences on pattern rules that CeTA knows.
//!
//! A power `Dᵏⁿ[u]` is a variable `z` of the base term, pumped by `z ↦ Dᵏ[z]` and closed by
//! `z ↦ u`. Every operation leaves a rule *tidy*: its powers are in normal form, equal ones are
//! one variable, and that variable stands nowhere else.

use std::sync::Arc;

use super::power::{context_around, map_powers, power};
use super::pumping::Pumping;
use crate::proof::{
    PatternEquivalence, PatternInference, PatternPart, PatternRule, PatternSide, PatternTerm,
    RewriteSequence, RewriteStep, RewrittenPart,
};
use crate::term::{OrderedMap, OrderedSet, Position, Rule, Substitution, Term, Variable};

pub(super) type Derived = Arc<PatternRule>;

/// The variable of each power.
type Table = OrderedMap<Term, Variable>;

const SIDES: [PatternSide; 2] = [PatternSide::Left, PatternSide::Right];

pub(super) struct Calculus {
    /// The first unused variable.
    pub(super) fresh: u32,
    /// The variables that were made to stand for powers.
    pumped: OrderedSet<Variable>,
}

impl Calculus {
    pub(super) fn new(fresh: u32) -> Calculus {
        Calculus {
            fresh,
            pumped: OrderedSet::default(),
        }
    }

    pub(super) fn fresh_variable(&mut self) -> Variable {
        self.fresh += 1;
        self.pumped.insert(Variable(self.fresh - 1));
        Variable(self.fresh - 1)
    }

    /// Repeats a rule without powers.
    pub(super) fn pump(&mut self, premise: Derived, pumping: Pumping) -> Option<Derived> {
        let (mut lhs, mut rhs) = (premise.lhs.clone(), premise.rhs.clone());
        let inference = match pumping {
            Pumping::AtRoot { left, right } => {
                (lhs.pumping, rhs.pumping) = (left, right);
                PatternInference::Pumping { premise }
            }
            Pumping::InContext { left, position } => {
                let variable = self.fresh_variable();
                rhs.closing.bind(variable, rhs.base.at(&position)?.clone());
                rhs.base = rhs.base.replaced(&position, Term::Var(variable));
                (lhs.pumping, rhs.pumping) = (left.clone(), left);
                rhs.pumping.bind(variable, rhs.base.clone());
                PatternInference::ContextPumping {
                    premise,
                    position,
                    variable,
                }
            }
        };
        self.tidy(
            Arc::new(PatternRule {
                lhs,
                rhs,
                inference,
            }),
            &mut Table::default(),
        )
    }

    /// Instantiates the variables that are no powers, with terms that may have powers.
    pub(super) fn instantiate(&mut self, rule: Derived, by: &Substitution) -> Option<Derived> {
        let meaning = decode(&rule)?;
        let variables: OrderedSet<Variable> = meaning.lhs.variables().collect();
        let (mut table, mut base) = (Table::default(), Substitution::default());
        let (mut pumping, mut closing) = (Substitution::default(), Substitution::default());
        let mut rounds = Vec::new();
        for (x, image) in by.iter().filter(|(x, _)| variables.contains(x)) {
            let image = map_powers(image, &mut |power| {
                let z = *table
                    .entry(power.to_term())
                    .or_insert_with(|| self.fresh_variable());
                rounds.push((z, power.round(Term::Var(z))));
                closing.bind(z, power.inner.clone());
                Some(Term::Var(z))
            });
            base.bind(x, image?);
        }
        let rule = self.tidy(
            instantiated(rule, base, PatternPart::Base),
            &mut Table::default(),
        )?;
        for (z, round) in rounds {
            // A power that now ends in `z` grows with it.
            let closings = rule.lhs.closing.iter().chain(rule.rhs.closing.iter());
            let outer = closings
                .filter(|(_, inner)| **inner == Term::Var(z))
                .map(|(y, _)| y);
            for y in outer.chain([z]) {
                pumping.bind(
                    y,
                    Substitution::from_iter([(z, Term::Var(y))]).apply(&round),
                );
            }
        }
        let rule = instantiated(rule, pumping, PatternPart::Pumping);
        self.tidy(
            instantiated(rule, closing, PatternPart::Closing),
            &mut Table::default(),
        )
    }

    /// Applies `second`, whose left side is what `first` has at `position` of its right side.
    pub(super) fn narrow(
        &mut self,
        first: Derived,
        second: Derived,
        position: Position,
    ) -> Option<Derived> {
        let mut table = Table::default();
        let rules = [
            self.tidy(first, &mut table)?,
            self.tidy(second, &mut table)?,
        ];
        let sides = || rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]);
        let pumping = union(sides().map(|side| &side.pumping));
        let closing = union(sides().map(|side| &side.closing));
        let [first, second] = rules.map(|rule| {
            SIDES.into_iter().fold(rule, |rule, side| {
                with_substitutions(rule, side, &pumping, &closing)
            })
        });
        let (lhs, mut rhs) = (first.lhs.clone(), first.rhs.clone());
        rhs.base.at(&position)?;
        rhs.base = rhs.base.replaced(&position, second.rhs.base.clone());
        let inference = PatternInference::Narrowing {
            first,
            second,
            position,
        };
        self.tidy(
            Arc::new(PatternRule {
                lhs,
                rhs,
                inference,
            }),
            &mut table,
        )
    }

    /// Rewrites the right side at a position of its meaning, which may lie within a power.
    pub(super) fn rewrite(
        &mut self,
        premise: Derived,
        position: &[usize],
        rule: &Rule,
    ) -> Option<Derived> {
        let mut rhs = premise.rhs.clone();
        let variable_at = |depth| Some((depth, rhs.base.at(&position[..depth])?.as_variable()?));
        let (target, start, position) = match (0..position.len()).find_map(variable_at) {
            None => (RewrittenPart::Base, &rhs.base, position),
            Some((depth, z)) => match position[depth..].split_first()? {
                (0, below) => (RewrittenPart::Pumping(z), rhs.pumping.get(z)?, below),
                (_, below) => (RewrittenPart::Closing(z), rhs.closing.get(z)?, below),
            },
        };
        let result = start.replaced(position, rule.rewrite(start.at(position)?)?);
        let step = RewriteStep {
            position: position.to_vec(),
            rule: rule.clone(),
            is_relative: false,
            result: result.clone(),
        };
        let sequence = RewriteSequence {
            start: start.clone(),
            steps: vec![step],
        };
        match target {
            RewrittenPart::Base => rhs.base = result,
            RewrittenPart::Pumping(z) => rhs.pumping.bind(z, result),
            RewrittenPart::Closing(z) => rhs.closing.bind(z, result),
        }
        let lhs = premise.lhs.clone();
        let inference = PatternInference::Rewriting {
            premise,
            target,
            sequence,
        };
        self.tidy(
            Arc::new(PatternRule {
                lhs,
                rhs,
                inference,
            }),
            &mut Table::default(),
        )
    }

    fn tidy(&mut self, rule: Derived, table: &mut Table) -> Option<Derived> {
        SIDES
            .into_iter()
            .try_fold(rule, |rule, side| self.tidy_side(rule, side, table, true))
    }

    /// Gives the powers of the right side variables that the left side lacks.
    pub(super) fn separate(&mut self, rule: Derived) -> Option<Derived> {
        self.tidy_side(rule, PatternSide::Right, &mut Table::default(), false)
    }

    fn tidy_side(
        &mut self,
        rule: Derived,
        side: PatternSide,
        table: &mut Table,
        keeps_names: bool,
    ) -> Option<Derived> {
        let old = side_of(&rule, side).clone();
        let (mut pumping, mut closing) = (Substitution::default(), Substitution::default());
        let mut renaming = Substitution::default();
        for x in old.base.variables() {
            let meaning = decode_variable(&old, x)?;
            let image = map_powers(&meaning, &mut |power| {
                let power_term = power.to_term();
                let may_stay = keeps_names
                    && power_term == meaning
                    && self.pumped.contains(&x)
                    && !table.values().any(|z| *z == x);
                let name = || if may_stay { x } else { self.fresh_variable() };
                let z = *table.entry(power_term).or_insert_with(name);
                pumping.bind(z, power.round(Term::Var(z)));
                closing.bind(z, power.inner.clone());
                Some(Term::Var(z))
            })?;
            if image != Term::Var(x) {
                renaming.bind(x, image);
            }
        }
        Some(simplified(rule, side, renaming, &pumping, &closing))
    }
}

pub(super) fn original(rule: &Rule) -> Derived {
    let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|base| PatternTerm {
        base: base.clone(),
        pumping: Substitution::default(),
        closing: Substitution::default(),
    });
    Arc::new(PatternRule {
        lhs,
        rhs,
        inference: PatternInference::Original,
    })
}

/// The rule for `n + 1`.
pub(super) fn unrolled(premise: Derived) -> Derived {
    let [lhs, rhs] = [&premise.lhs, &premise.rhs].map(|side| PatternTerm {
        base: side.pumping.apply(&side.base),
        ..side.clone()
    });
    let inference = PatternInference::Unrolling { premise, power: 1 };
    Arc::new(PatternRule {
        lhs,
        rhs,
        inference,
    })
}

/// The rule as terms with powers.
pub(super) fn decode(rule: &PatternRule) -> Option<Rule> {
    let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|side| {
        let images = side
            .base
            .variables()
            .map(|x| Some((x, decode_variable(side, x)?)));
        Some(images.collect::<Option<Substitution>>()?.apply(&side.base))
    });
    Some(Rule::new(lhs?, rhs?))
}

fn decode_variable(side: &PatternTerm, x: Variable) -> Option<Term> {
    let x = Term::Var(x);
    power(
        &context_around(&side.pumping.apply(&x), &x),
        1,
        &side.closing.apply(&x),
    )
}

pub(super) fn instantiated(
    premise: Derived,
    substitution: Substitution,
    part: PatternPart,
) -> Derived {
    if substitution.iter().all(|(x, image)| *image == Term::Var(x)) {
        return premise;
    }
    let images = |of: &Substitution| of.iter().map(|(x, t)| (x, substitution.apply(t))).collect();
    let [lhs, rhs] = [&premise.lhs, &premise.rhs].map(|side| {
        let mut new = side.clone();
        match part {
            PatternPart::Base => {
                new.base = substitution.apply(&side.base);
                (new.pumping, new.closing) = (images(&side.pumping), images(&side.closing));
            }
            PatternPart::Pumping => new.pumping = compose(&side.pumping, &substitution),
            PatternPart::Closing => new.closing = compose(&side.closing, &substitution),
        }
        new
    });
    let inference = PatternInference::Instantiation {
        premise,
        substitution,
        part,
    };
    Arc::new(PatternRule {
        lhs,
        rhs,
        inference,
    })
}

/// Applies `first` to the base term of a side, which then has the given substitutions.
pub(super) fn simplified(
    mut rule: Derived,
    side: PatternSide,
    first: Substitution,
    pumping: &Substitution,
    closing: &Substitution,
) -> Derived {
    if first.iter().any(|(x, image)| *image != Term::Var(x)) {
        let old = side_of(&rule, side);
        let is_used = |(x, _): &(Variable, &Term)| old.base.contains(&Term::Var(*x));
        let used = old
            .pumping
            .iter()
            .filter(is_used)
            .map(|(x, t)| (x, t.clone()));
        let both = union([&used.collect(), pumping]);
        let new = PatternTerm {
            base: first.apply(&old.base),
            pumping: both.clone(),
            closing: closing.clone(),
        };
        rule = with_substitutions(rule, side, &both, &compose(&first, closing));
        rule = changed(rule, side, new, PatternEquivalence::Simplification(first));
    }
    with_substitutions(rule, side, pumping, closing)
}

/// Changes what is irrelevant in the substitutions of a side.
pub(super) fn with_substitutions(
    rule: Derived,
    side: PatternSide,
    pumping: &Substitution,
    closing: &Substitution,
) -> Derived {
    let old = side_of(&rule, side);
    let new = PatternTerm {
        base: old.base.clone(),
        pumping: pumping.clone(),
        closing: closing.clone(),
    };
    match &rule.inference {
        _ if new == *old => rule,
        PatternInference::Equivalence {
            premise,
            side: same,
            change: PatternEquivalence::Irrelevant,
        } if *same == side => with_substitutions(premise.clone(), side, pumping, closing),
        _ => changed(rule, side, new, PatternEquivalence::Irrelevant),
    }
}

fn changed(
    premise: Derived,
    side: PatternSide,
    new: PatternTerm,
    change: PatternEquivalence,
) -> Derived {
    let (lhs, rhs) = match side {
        PatternSide::Left => (new, premise.rhs.clone()),
        PatternSide::Right => (premise.lhs.clone(), new),
    };
    let inference = PatternInference::Equivalence {
        premise,
        side,
        change,
    };
    Arc::new(PatternRule {
        lhs,
        rhs,
        inference,
    })
}

fn side_of(rule: &PatternRule, side: PatternSide) -> &PatternTerm {
    match side {
        PatternSide::Left => &rule.lhs,
        PatternSide::Right => &rule.rhs,
    }
}

/// `first`, and then `second`.
pub(super) fn compose(first: &Substitution, second: &Substitution) -> Substitution {
    let domain = first.iter().chain(second.iter()).map(|(x, _)| x);
    let images = domain.map(|x| (x, second.apply(&first.apply(&Term::Var(x)))));
    images
        .filter(|(x, image)| *image != Term::Var(*x))
        .collect()
}

fn union<'a>(parts: impl IntoIterator<Item = &'a Substitution>) -> Substitution {
    let bindings = parts.into_iter().flat_map(Substitution::iter);
    bindings.map(|(x, image)| (x, image.clone())).collect()
}
