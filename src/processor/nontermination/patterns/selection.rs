//! Chooses where to narrow a term with powers: outermost, and below only where a rule demands it.

use super::moves::{Lemmas, Move};
use super::power::{as_power, has_power};
use crate::term::{Position, Term};

/// Where a subterm lies, which decides the lemmas that may be applied to it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Region {
    Base,
    /// Within a power, where no other power may arise.
    Inner,
    /// In the context of a power, whose hole stands for many terms and cannot be instantiated.
    Context,
}

/// How a term stands to a pattern.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Possible,
    AfterRewriting,
    Never,
}

pub(super) fn narrowings(lemmas: &Lemmas, term: &Term) -> Vec<Move> {
    let mut moves = Vec::new();
    collect(lemmas, term, Region::Base, &mut Position::new(), &mut moves);
    moves
}

fn collect(
    lemmas: &Lemmas,
    term: &Term,
    region: Region,
    position: &mut Position,
    moves: &mut Vec<Move>,
) {
    let mut wanted: Vec<Option<Region>> = vec![None; term.args().len()];
    if let Some(power) = as_power(term) {
        wanted = vec![
            (power.rate == 1).then_some(Region::Context),
            Some(Region::Inner),
        ];
    } else if lemmas.at_root(term).next().is_none() {
        wanted.fill(Some(region));
    }
    for (place, lemma) in lemmas.at_root(term) {
        let args = std::iter::zip(term.args(), lemma.rule.lhs.args());
        let fits: Vec<Fit> = args
            .map(|(arg, pattern)| fit(lemmas, arg, pattern))
            .collect();
        if fits.contains(&Fit::Never) {
            continue;
        }
        if let Some(first) = fits.iter().position(|fit| *fit == Fit::AfterRewriting) {
            wanted[first] = Some(region);
            continue;
        }
        wanted.fill(Some(region));
        let is_allowed = match region {
            Region::Base => true,
            Region::Inner => lemma.induction.is_none(),
            Region::Context => !has_power(&lemma.rule.lhs) && lemma.rule.lhs.matches(term),
        };
        if is_allowed {
            moves.push(Move::Narrow {
                position: position.clone(),
                lemma: place,
            });
        }
    }
    for (index, (arg, region)) in std::iter::zip(term.args(), wanted).enumerate() {
        if let Some(region) = region.filter(|_| !arg.is_variable()) {
            position.push(index);
            collect(lemmas, arg, region, position, moves);
            position.pop();
        }
    }
}

/// Whether `term` may unify with `pattern` as it stands.
pub(super) fn may_unify(lemmas: &Lemmas, term: &Term, pattern: &Term) -> bool {
    fit(lemmas, term, pattern) == Fit::Possible
}

fn fit(lemmas: &Lemmas, term: &Term, pattern: &Term) -> Fit {
    let outermost = |term: &Term| as_power(term).map_or(term, |power| power.context).clone();
    let (head, wanted) = (outermost(term), outermost(pattern));
    let below = match as_power(term).or(as_power(pattern)) {
        _ if term.is_variable() || pattern.is_variable() => return Fit::Possible,
        _ if head.root() != wanted.root() => Fit::Never,
        Some(_) => Fit::Possible,
        None => {
            let args = std::iter::zip(term.args(), pattern.args());
            args.map(|(arg, pattern)| fit(lemmas, arg, pattern))
                .max()
                .unwrap_or(Fit::Possible)
        }
    };
    match below {
        Fit::Never if lemmas.at_root(&head).next().is_some() => Fit::AfterRewriting,
        _ => below,
    }
}
