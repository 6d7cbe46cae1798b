//! The usable rules. One that is called where the measure falls with the argument must not
//! decrease, so each rule is usable in either direction, or in both.

use super::template::Template;
use crate::budget::{Budget, GaveUp};
use crate::solver::Bool;
use crate::term::{OrderedMap, Rule, Symbol, Term, Trs};

/// What rewriting may do to the value of a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Direction {
    Down,
    Up,
}

struct Usability<'a> {
    definitions: &'a OrderedMap<Symbol, Vec<&'a Rule>>,
    /// Whether the rules of a symbol are oriented in a direction.
    oriented: OrderedMap<(Symbol, Direction), Bool>,
}

/// Requires that no rewriting increases the right side of one of `pairs`.
pub(super) fn orient_usable_rules(
    pairs: &Trs,
    definitions: &OrderedMap<Symbol, Vec<&Rule>>,
    template: &mut Template,
    budget: &mut Budget,
) -> Result<(), GaveUp> {
    let mut usability = Usability {
        definitions,
        oriented: OrderedMap::default(),
    };
    for pair in pairs.iter() {
        budget.spend(pair.size())?;
        let descends = usability.moves(&pair.rhs, Direction::Down, template);
        template.requirements.push(descends);
    }
    let mut done = 0;
    while let Some((&(symbol, direction), &is_oriented)) = usability.oriented.get_index(done) {
        done += 1;
        for rule in &definitions[&symbol] {
            budget.spend(rule.size())?;
            let (greater, smaller) = match direction {
                Direction::Down => (&rule.lhs, &rule.rhs),
                Direction::Up => (&rule.rhs, &rule.lhs),
            };
            let values = template
                .value(greater, budget)?
                .zip(template.value(smaller, budget)?);
            let Some((greater, smaller)) = values else {
                template.requirements.push(!is_oriented);
                continue;
            };
            budget.spend(greater.len() + smaller.len())?;
            let holds = greater
                .minus(&smaller)
                .is_at_least(0, &mut template.formula);
            for condition in [holds, usability.moves(&rule.rhs, direction, template)] {
                let requirement = template.formula.implies(is_oriented, condition);
                template.requirements.push(requirement);
            }
        }
    }
    Ok(())
}

impl Usability<'_> {
    /// Rewriting the calls in `term` moves its value only in `direction`.
    fn moves(&mut self, term: &Term, direction: Direction, template: &mut Template) -> Bool {
        let Some(symbol) = term.root() else {
            return Bool::TRUE;
        };
        let mut conditions = Vec::new();
        if self.definitions.contains_key(&symbol) {
            let entry = self.oriented.entry((symbol, direction));
            conditions.push(*entry.or_insert_with(|| template.formula.unknown_bool()));
        }
        let opposite = match direction {
            Direction::Down => Direction::Up,
            Direction::Up => Direction::Down,
        };
        let function = template.function(symbol);
        for (arg, slopes) in std::iter::zip(term.args(), &function.slopes) {
            for (&slope, direction) in std::iter::zip(slopes, [direction, opposite]) {
                if slope != Bool::FALSE {
                    let moves = self.moves(arg, direction, template);
                    conditions.push(template.formula.implies(slope, moves));
                }
            }
        }
        template.formula.all(conditions)
    }
}
