//! Induction: when a plain rule can follow itself, its repetition is a rule with powers.

use super::power::{context_around, instance, power};
use crate::term::{Position, Rule, Substitution, Term, Unifier, Variable};

/// How `s -> t` repeats.
pub(super) enum Pumping {
    /// `s·right = t·left`, so `s·leftⁿ` rewrites to `t·rightⁿ`.
    AtRoot {
        left: Substitution,
        right: Substitution,
    },
    /// `s` is `u·left` for the subterm `u` of `t` at `position`, whose context piles up.
    InContext {
        left: Substitution,
        position: Position,
    },
}

/// The ways in which `rule` repeats.
pub(super) fn pumpings(rule: &Rule) -> Vec<Pumping> {
    let calls = rule.rhs.positions().skip(1);
    let calls = calls.filter(|(_, call)| call.root() == rule.lhs.root());
    let in_context = calls.filter_map(|(position, call)| {
        let matcher = call.matcher(&rule.lhs)?;
        let changes = matcher.iter().filter(|(x, image)| **image != Term::Var(*x));
        let left: Substitution = changes.map(|(x, image)| (x, image.clone())).collect();
        let context = rule
            .rhs
            .replaced(&position, Term::var(rule.variable_bound()));
        let is_fixed = context.variables().all(|x| left.get(x).is_none());
        (is_fixed && are_independent([&left])).then_some(Pumping::InContext { left, position })
    });
    at_root(rule).into_iter().chain(in_context).collect()
}

fn at_root(rule: &Rule) -> Option<Pumping> {
    let (mut left, mut right) = (Substitution::default(), Substitution::default());
    for (s, t) in disagreements(&rule.lhs, &rule.rhs) {
        match (s, t) {
            (_, &Term::Var(x)) if s.contains(t) => left.bind(x, s.clone()),
            (&Term::Var(x), _) => right.bind(x, t.clone()),
            _ => return None,
        }
    }
    let repeats =
        are_independent([&left, &right]) && right.apply(&rule.lhs) == left.apply(&rule.rhs);
    repeats.then_some(Pumping::AtRoot { left, right })
}

/// An instantiation that removes the disagreements between the sides which no pumping explains.
pub(super) fn stabiliser(rule: &Rule) -> Option<Substitution> {
    let mut unifier = Unifier::default();
    for (s, t) in disagreements(&rule.lhs, &rule.rhs) {
        let is_pumped = (s.is_variable() && t.contains(s)) || (t.is_variable() && s.contains(t));
        if !is_pumped && !unifier.unify(s, t) {
            return None;
        }
    }
    Some(unifier.solved())
}

/// The outermost pairs of subterms at one position that differ in their roots.
fn disagreements<'a>(s: &'a Term, t: &'a Term) -> Vec<(&'a Term, &'a Term)> {
    match s.root() == t.root() && !s.is_variable() {
        _ if s == t => Vec::new(),
        true => std::iter::zip(s.args(), t.args())
            .flat_map(|(s, t)| disagreements(s, t))
            .collect(),
        false => vec![(s, t)],
    }
}

/// Whether the first substitution binds something, and all only wrap variables of their own in
/// contexts that none of them changes.
fn are_independent<const N: usize>(substitutions: [&Substitution; N]) -> bool {
    let binders = |x: Variable| substitutions.iter().filter(|s| s.get(x).is_some()).count();
    let mut bindings = substitutions
        .iter()
        .flat_map(|substitution| substitution.iter());
    substitutions[0].iter().next().is_some()
        && bindings.all(|(x, image)| {
            image.contains(&Term::Var(x))
                && image.variables().all(|y| binders(y) == usize::from(y == x))
        })
}

impl Pumping {
    /// The rule for `n + 1` applications of `rule`.
    pub(super) fn repeated(&self, rule: &Rule) -> Option<Rule> {
        let pumped = |term: &Term, pumping: &Substitution| {
            let powers = pumping.iter().map(|(x, image)| {
                let context = context_around(image, &Term::Var(x));
                Some((x, power(&context, 1, &Term::Var(x))?))
            });
            instance(term, &powers.collect::<Option<Substitution>>()?)
        };
        match self {
            Pumping::AtRoot { left, right } => Some(Rule::new(
                pumped(&rule.lhs, left)?,
                pumped(&rule.rhs, right)?,
            )),
            Pumping::InContext { left, position } => {
                let marker = Term::var(rule.variable_bound());
                let context = context_around(&rule.rhs.replaced(position, marker.clone()), &marker);
                Some(Rule::new(
                    pumped(&rule.lhs, left)?,
                    power(&context, 1, &rule.rhs)?,
                ))
            }
        }
    }
}
