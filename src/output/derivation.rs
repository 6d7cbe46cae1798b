//! The derivation of a pattern rule as a list, in which a shared premise stands once.

use rustc_hash::FxHashMap;

use crate::proof::PatternRule;

/// A rule with the places of its premises.
pub(super) type Line<'a> = (&'a PatternRule, Vec<usize>);

impl PatternRule {
    /// Premises come before their conclusions, and this rule comes last.
    pub(in crate::output) fn derivation(&self) -> Vec<Line<'_>> {
        let mut lines = Vec::new();
        place_of(self, &mut lines, &mut FxHashMap::default());
        lines
    }
}

fn place_of<'a>(
    rule: &'a PatternRule,
    lines: &mut Vec<Line<'a>>,
    places: &mut FxHashMap<*const PatternRule, usize>,
) -> usize {
    if let Some(&place) = places.get(&std::ptr::from_ref(rule)) {
        return place;
    }
    let premises = rule.inference.premises().into_iter();
    let premises = premises
        .map(|premise| place_of(premise, lines, places))
        .collect();
    lines.push((rule, premises));
    places.insert(rule, lines.len() - 1);
    lines.len() - 1
}
