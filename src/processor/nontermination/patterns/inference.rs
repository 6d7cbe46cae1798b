//! The inferences on pattern rules that need no powers, each with the conclusion that CeTA computes.

use crate::proof::{
    PatternEquivalence, PatternInference, PatternPart, PatternRule, PatternSide, PatternTerm,
};
use crate::term::{Rule, Substitution, Term, Variable};
use std::sync::Arc;

pub(super) type Derived = Arc<PatternRule>;

pub(super) fn original(rule: &Rule) -> Derived {
    let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|base| PatternTerm {
        base: base.clone(),
        pumping: Substitution::default(),
        closing: Substitution::default(),
    });
    derived(lhs, rhs, PatternInference::Original)
}

/// The rule for `n + 1`.
pub(super) fn unrolled(premise: Derived) -> Derived {
    let [lhs, rhs] = [&premise.lhs, &premise.rhs].map(|side| PatternTerm {
        base: side.pumping.apply(&side.base),
        ..side.clone()
    });
    let inference = PatternInference::Unrolling { premise, power: 1 };
    derived(lhs, rhs, inference)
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
    derived(lhs, rhs, inference)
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
    derived(lhs, rhs, inference)
}

pub(super) fn side_of(rule: &PatternRule, side: PatternSide) -> &PatternTerm {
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

pub(super) fn union<'a>(parts: impl IntoIterator<Item = &'a Substitution>) -> Substitution {
    let bindings = parts.into_iter().flat_map(Substitution::iter);
    bindings.map(|(x, image)| (x, image.clone())).collect()
}

pub(super) fn derived(lhs: PatternTerm, rhs: PatternTerm, inference: PatternInference) -> Derived {
    Arc::new(PatternRule {
        lhs,
        rhs,
        inference,
    })
}
