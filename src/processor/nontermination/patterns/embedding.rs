//! The last step: seeing that a right side is an instance of the left side for another `n`.
//!
//! CeTA wants the right base term to be the left one literally, pumped some times. Base terms can
//! only be made more special, so the left one is instantiated until it is, and what the right one
//! gains from that stays in its closing substitution.

use super::calculus::Calculus;
use super::inference::{Derived, compose, instantiated, simplified, with_substitutions};
use super::power::{MAX_SIZE, as_power, context_around, map_powers, peel, peel_all, power, repeat};
use crate::proof::{NonLoop, PatternPart, PatternSide, PatternTerm};
use crate::term::{OrderedMap, Position, Rule, Substitution, Term, Trs, Variable};

const MAX_OFFSET: usize = 12;

struct Embedding {
    /// Applied to both closing substitutions.
    instantiation: Substitution,
    /// Then moved from the left closing substitution to its base term.
    matcher: Substitution,
    /// The left substitutions after that.
    pumping: Substitution,
    closing: Substitution,
    extra_pumping: Substitution,
    extra_closing: Substitution,
    factor: usize,
    offset: usize,
}

/// Whether a rule with powers shows non-termination.
pub(super) fn embeds_itself(rule: &Rule) -> bool {
    let mut fresh = rule.variable_bound();
    let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|side| encode(side, &mut fresh));
    lhs.zip(rhs)
        .is_some_and(|(lhs, rhs)| find(&lhs, &rhs).is_some())
}

/// The proof that a tidy rule, derived with these pairs, shows non-termination.
pub(super) fn conclude(calculus: &mut Calculus, rule: Derived, pairs: Trs) -> Option<NonLoop> {
    let rule = calculus.separate(rule)?;
    let found = find(&rule.lhs, &rule.rhs)?;
    let rule = instantiated(rule, found.instantiation, PatternPart::Closing);
    let rule = simplified(
        rule,
        PatternSide::Left,
        found.matcher,
        &found.pumping,
        &found.closing,
    );
    let closing = compose(&found.closing, &found.extra_closing);
    let pumping = rule.rhs.pumping.clone();
    Some(NonLoop {
        pairs,
        rule: with_substitutions(rule, PatternSide::Right, &pumping, &closing),
        extra_pumping: found.extra_pumping,
        extra_closing: found.extra_closing,
        factor: found.factor,
        offset: found.offset,
        position: Position::new(),
    })
}

fn encode(term: &Term, fresh: &mut u32) -> Option<PatternTerm> {
    let mut table: OrderedMap<Term, Variable> = OrderedMap::default();
    let (mut pumping, mut closing) = (Substitution::default(), Substitution::default());
    let base = map_powers(term, &mut |power| {
        *fresh += 1;
        let z = *table.entry(power.to_term()).or_insert(Variable(*fresh - 1));
        pumping.bind(z, power.round(Term::Var(z)));
        closing.bind(z, power.inner.clone());
        Some(Term::Var(z))
    })?;
    Some(PatternTerm {
        base,
        pumping,
        closing,
    })
}

/// The sides are tidy, and have different variables for their powers.
fn find(lhs: &PatternTerm, rhs: &PatternTerm) -> Option<Embedding> {
    let mut unrolled = lhs.base.clone();
    for offset in 0..=MAX_OFFSET {
        if let Some(found) = complete(lhs, rhs, unrolled.matcher(&rhs.base)?, offset) {
            return Some(found);
        }
        unrolled = Some(lhs.pumping.apply(&unrolled)).filter(|term| term.size() <= MAX_SIZE)?;
    }
    None
}

/// The context and the rate of the power that `z` stands for.
fn growth(side: &PatternTerm, z: Variable) -> Option<(Term, usize)> {
    let context = context_around(side.pumping.get(z)?, &Term::Var(z));
    let normal = power(&context, 1, &Term::Var(z))?;
    as_power(&normal).map(|power| (power.context.clone(), power.rate))
}

/// The instantiation of the ordinary variables that makes the left base term as special as the
/// right one. The inner term of a power takes part if it is a variable that stands nowhere else.
fn instantiation(lhs: &PatternTerm, matcher: &Substitution) -> Substitution {
    let parts = || {
        lhs.closing
            .iter()
            .chain(lhs.pumping.iter())
            .map(|(_, part)| part)
    };
    let is_lone = |x: &Variable| {
        let occurrences = parts().chain([&lhs.base]).flat_map(Term::variables);
        occurrences.filter(|y| y == x).count() == 1
    };
    let bindings = matcher
        .iter()
        .filter_map(|(x, image)| match lhs.closing.get(x) {
            Some(inner) => Some((inner.as_variable().filter(is_lone)?, image.clone())),
            None => (*image != Term::Var(x)).then(|| (x, image.clone())),
        });
    bindings.collect()
}

fn complete(
    lhs: &PatternTerm,
    rhs: &PatternTerm,
    matcher: Substitution,
    offset: usize,
) -> Option<Embedding> {
    let instantiation = instantiation(lhs, &matcher);
    let (mut pumping, mut closing) = (Substitution::default(), Substitution::default());
    let mut rates: OrderedMap<Variable, usize> = OrderedMap::default();
    for (z, inner) in lhs.closing.iter() {
        let (context, rate) = growth(lhs, z)?;
        let (surplus, w) = peel_all(&context, matcher.get(z)?);
        let inner = instantiation.apply(inner);
        let inner = (0..surplus).try_fold(&inner, |inner, _| peel(&context, inner))?;
        let w = w
            .as_variable()
            .filter(|&w| growth(rhs, w).is_some_and(|(other, _)| other == context))?;
        if *rates.entry(w).or_insert(rate) != rate
            || closing.get(w).is_some_and(|other| other != inner)
        {
            return None;
        }
        pumping.bind(w, repeat(&context, rate, Term::Var(w)));
        closing.bind(w, inner.clone());
    }
    let ratios = rates
        .iter()
        .map(|(&w, rate)| growth(rhs, w).map_or(0, |(_, own)| own / rate));
    let factor = ratios.min().filter(|&factor| factor > 0)?;
    let mut extra_pumping = Substitution::default();
    for (w, _) in rhs.pumping.iter() {
        let (context, rate) = growth(rhs, w)?;
        let rest = rate - factor * rates.get(&w).unwrap_or(&0);
        extra_pumping.bind(w, repeat(&context, rest, Term::Var(w)));
    }
    let in_contexts = || {
        lhs.pumping
            .iter()
            .chain(rhs.pumping.iter())
            .flat_map(|(_, t)| t.variables())
    };
    let mut extra_closing = Substitution::default();
    let closes = rhs
        .base
        .variables()
        .chain(in_contexts().filter(|&x| lhs.pumping.get(x).is_none()))
        .all(|v| {
            let wanted = instantiation.apply(&rhs.closing.apply(&Term::Var(v)));
            extra_closing.extend_match(&closing.apply(&Term::Var(v)), &wanted)
        });
    let is_unpumped = |image: &Term| image.variables().all(|v| pumping.get(v).is_none());
    let is_sound = closes
        && matcher
            .iter()
            .all(|(x, image)| lhs.pumping.get(x).is_some() || is_unpumped(image))
        && in_contexts().all(|x| instantiation.get(x).is_none())
        && compose(&extra_pumping, &closing) == compose(&closing, &extra_pumping);
    let trimmed = |substitution: Substitution| compose(&substitution, &Substitution::default());
    is_sound.then(|| Embedding {
        instantiation,
        matcher: trimmed(matcher),
        pumping,
        closing: trimmed(closing),
        extra_pumping: trimmed(extra_pumping),
        extra_closing: trimmed(extra_closing),
        factor,
        offset,
    })
}
