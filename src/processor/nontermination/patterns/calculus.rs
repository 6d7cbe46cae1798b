//! Turns steps on terms with powers into the inferences on pattern rules that CeTA knows.
//!
//! A power `Dᵏⁿ[u]` is a variable `z` of the base term, pumped by `z ↦ Dᵏ[z]` and closed by
//! `z ↦ u`. Every operation leaves a rule *tidy*: its powers are in normal form, equal ones are
//! one variable, and that variable stands nowhere else.

use super::inference::{
    Derived, derived, instantiated, side_of, simplified, union, with_substitutions,
};
use super::power::{context_around, map_powers, power};
use super::pumping::Pumping;
use crate::proof::{
    PatternInference, PatternPart, PatternRule, PatternSide, PatternTerm, RewriteSequence,
    RewriteStep, RewrittenPart,
};
use crate::term::{OrderedMap, OrderedSet, Position, Rule, Substitution, Term, Variable};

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
        self.tidy(derived(lhs, rhs, inference), &mut Table::default())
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
        self.tidy(derived(lhs, rhs, inference), &mut table)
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
        self.tidy(derived(lhs, rhs, inference), &mut Table::default())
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
