//! Which parts of left sides a term matches, as far as that decides whether it is a normal form.

use crate::budget::{Attempt, Budget};
use crate::processor::tuples::tuples;
use crate::term::{OrderedMap, OrderedSet, Symbol, Term, Trs};

/// A deterministic automaton whose states, the shapes, are the sets of parts that a term matches.
pub(super) struct Shapes {
    pub(super) count: usize,
    pub(super) ways: Vec<Way>,
}

/// A symbol over arguments of any of the given shapes has one shape, and is a redex of these rules.
pub(super) struct Way {
    pub(super) symbol: Symbol,
    pub(super) args: Vec<Vec<usize>>,
    pub(super) shape: usize,
    pub(super) rules: Vec<usize>,
}

pub(super) fn shapes(
    signature: &OrderedSet<Symbol>,
    parts: &OrderedSet<&Term>,
    rules: &Trs,
    budget: &mut Budget,
) -> Attempt<Shapes> {
    const MAX_WAYS: usize = 2000;
    let mut shapes: OrderedSet<Vec<bool>> = OrderedSet::default();
    loop {
        let (count, mut ways) = (shapes.len(), Vec::new());
        for &symbol in signature {
            let patterns = || {
                parts
                    .iter()
                    .copied()
                    .chain(rules.iter().map(|rule| &rule.lhs))
            };
            let fits = |pattern: &Term, i: usize, shape: &[bool]| {
                parts
                    .get_index_of(&pattern.args()[i])
                    .is_none_or(|part| shape[part])
            };
            // Shapes that no pattern tells apart as this argument are one class.
            let classes = |i: usize| {
                let mut classes: OrderedMap<Vec<bool>, Vec<usize>> = OrderedMap::default();
                for shape in 0..count {
                    let rooted = patterns().filter(|pattern| pattern.root() == Some(symbol));
                    classes
                        .entry(
                            rooted
                                .map(|pattern| fits(pattern, i, &shapes[shape]))
                                .collect(),
                        )
                        .or_default()
                        .push(shape);
                }
                classes.into_values().collect()
            };
            let classes: Vec<Vec<Vec<usize>>> = (0..symbol.arity()).map(classes).collect();
            let sizes: Vec<usize> = classes.iter().map(Vec::len).collect();
            if sizes
                .iter()
                .fold(1usize, |all, &size| all.saturating_mul(size))
                > MAX_WAYS.saturating_sub(ways.len())
            {
                return Ok(None);
            }
            for choice in tuples(sizes) {
                budget.spend(1 + parts.len() / 8)?;
                let args: Vec<Vec<usize>> = std::iter::zip(&classes, choice)
                    .map(|(classes, i)| classes[i].clone())
                    .collect();
                let matches = |pattern: &Term| {
                    pattern.root() == Some(symbol)
                        && args
                            .iter()
                            .enumerate()
                            .all(|(i, class)| fits(pattern, i, &shapes[class[0]]))
                };
                let rules = (0..rules.len())
                    .filter(|&rule| matches(&rules[rule].lhs))
                    .collect();
                let shape = parts.iter().map(|part| matches(part)).collect();
                ways.push(Way {
                    symbol,
                    shape: shapes.insert_full(shape).0,
                    args,
                    rules,
                });
            }
        }
        if shapes.len() == count {
            return Ok(Some(Shapes { count, ways }));
        }
    }
}
