//! Enumerates the finite models of a rewrite system with the SAT solver.

use rustc_hash::FxHashMap;

use crate::budget::{Attempt, Budget, GaveUp};
use crate::processor::tuples::tuples;
use crate::proof::{Labelling, ModelFunction};
use crate::solver::{Backend, Bool, Formula, Precision, sat_solver};
use crate::term::{OrderedMap, OrderedSet, Rule, Symbol, Term, Trs, Variable};

/// The most table rows that the subterms of all instances of the rules may consult together.
const MAX_LOOKUPS: usize = 200_000;

/// An unknown value: for each element, whether it is that one.
type OneHot = Vec<Bool>;

/// The models in which every element is a value, and is reached from smaller ones. The others have
/// a smaller model inside, or are renamings of these.
pub(super) struct Models {
    carrier: usize,
    formula: Formula,
    solver: Box<dyn Backend>,
    /// For each symbol, its value at each tuple of arguments. The last argument counts fastest.
    tables: OrderedMap<Symbol, Vec<OneHot>>,
    /// Says that the constants and unary symbols have new values.
    is_novel: Bool,
}

impl Models {
    /// `None` if the encoding would be too large. A symbol outside `signature` has the value 0.
    pub(super) fn new(
        rules: &Trs,
        signature: &OrderedSet<Symbol>,
        carrier: usize,
        budget: &mut Budget,
    ) -> Attempt<Models> {
        let rows = |symbol: Symbol| carrier.saturating_pow(symbol.arity() as u32);
        let lookups = |rule: &Rule| {
            let once = rule.symbols().map(rows).fold(0, usize::saturating_add);
            once.saturating_mul(carrier.saturating_pow(variables(rule).len() as u32))
        };
        let sizes = rules
            .iter()
            .map(lookups)
            .chain(signature.iter().copied().map(rows));
        if sizes.fold(0, usize::saturating_add) > MAX_LOOKUPS {
            return Ok(None);
        }
        let mut models = Models {
            carrier,
            formula: Formula::default(),
            solver: sat_solver(Precision::PROPOSITIONAL),
            tables: OrderedMap::default(),
            is_novel: Bool::TRUE,
        };
        for &symbol in signature {
            let table = (0..rows(symbol)).map(|_| models.unknown(budget));
            let table = table.collect::<Result<_, _>>()?;
            models.tables.insert(symbol, table);
        }
        models.require_every_element(budget)?;
        for rule in rules.iter() {
            models.require_rule(rule, budget)?;
        }
        Ok(Some(models))
    }

    /// With `varies`, models with new values for constants and unary symbols come first. The
    /// variants of one large table could otherwise fill any short list.
    pub(super) fn next(&mut self, varies: bool, budget: &mut Budget) -> Attempt<Labelling> {
        let mut found = self.solver.solve(&self.formula, self.is_novel, budget)?;
        let was_novel = found.is_some();
        if !was_novel && self.is_novel != Bool::TRUE {
            found = self.solver.solve(&self.formula, Bool::TRUE, budget)?;
        }
        let Some(mut model) = found else {
            return Ok(None);
        };
        let (mut differences, mut novelties) = (Vec::new(), Vec::new());
        let mut functions = Vec::new();
        for (symbol, table) in &self.tables {
            let mut values = Vec::new();
            for row in table {
                let value = row.iter().position(|is| model.holds(&self.formula, *is));
                let value = value.unwrap_or(0);
                differences.push(!row[value]);
                novelties.extend((symbol.arity() <= 1).then_some(!row[value]));
                values.push(value);
            }
            functions.push((*symbol, tabulated(&values, 0, self.carrier)));
        }
        if varies && was_novel && novelties.len() < differences.len() {
            let differs = self.formula.any(novelties);
            self.is_novel = self.formula.and(self.is_novel, differs);
        }
        let another = self.formula.any(differences);
        self.require(another, budget)?;
        Ok(Some(Labelling {
            size: self.carrier,
            functions,
        }))
    }

    fn require(&mut self, constraint: Bool, budget: &mut Budget) -> Result<(), GaveUp> {
        self.solver.assert(&self.formula, constraint, budget)
    }

    fn unknown(&mut self, budget: &mut Budget) -> Result<OneHot, GaveUp> {
        let value: OneHot = (0..self.carrier)
            .map(|_| self.formula.unknown_bool())
            .collect();
        let (some, single) = (
            self.formula.any(value.clone()),
            self.formula.at_most_one(&value),
        );
        self.require(some, budget)?;
        self.require(single, budget)?;
        Ok(value)
    }

    fn known(&self, value: usize) -> OneHot {
        (0..self.carrier)
            .map(|element| Bool::constant(element == value))
            .collect()
    }

    fn require_every_element(&mut self, budget: &mut Budget) -> Result<(), GaveUp> {
        for element in 0..self.carrier {
            let mut sources = Vec::new();
            for (symbol, table) in &self.tables {
                for (arguments, row) in tuples(vec![self.carrier; symbol.arity()]).zip(table) {
                    if element == 0 || arguments.iter().all(|argument| *argument < element) {
                        sources.push(row[element]);
                    }
                }
            }
            let reached = self.formula.any(sources);
            self.require(reached, budget)?;
        }
        Ok(())
    }

    fn require_rule(&mut self, rule: &Rule, budget: &mut Budget) -> Result<(), GaveUp> {
        let variables = variables(rule);
        for values in tuples(vec![self.carrier; variables.len()]) {
            let assignment = variables.iter().copied().zip(values).collect();
            let left = self.value(&rule.lhs, &assignment, budget)?;
            let right = self.value(&rule.rhs, &assignment, budget)?;
            for (left, right) in left.into_iter().zip(right) {
                let same = self.formula.implies(left, right);
                self.require(same, budget)?;
            }
        }
        Ok(())
    }

    fn value(
        &mut self,
        term: &Term,
        assignment: &FxHashMap<Variable, usize>,
        budget: &mut Budget,
    ) -> Result<OneHot, GaveUp> {
        let symbol = match term {
            Term::Var(x) => return Ok(self.known(assignment[x])),
            Term::App(app) => app.symbol(),
        };
        let args = term
            .args()
            .iter()
            .map(|arg| self.value(arg, assignment, budget));
        let args: Vec<OneHot> = args.collect::<Result<_, _>>()?;
        let Some(table) = self.tables.get(&symbol) else {
            return Ok(self.known(0));
        };
        budget.spend(1 + table.len() * self.carrier / 2)?;
        let mut cases = vec![Vec::new(); self.carrier];
        for (arguments, row) in tuples(vec![self.carrier; args.len()]).zip(table) {
            let applies = args.iter().zip(arguments).map(|(arg, value)| arg[value]);
            let applies = self.formula.all(applies);
            for (case, is) in cases.iter_mut().zip(row) {
                case.push(self.formula.and(applies, *is));
            }
        }
        Ok(cases
            .into_iter()
            .map(|case| self.formula.any(case))
            .collect())
    }
}

fn variables(rule: &Rule) -> OrderedSet<Variable> {
    rule.variables().collect()
}

/// The function with these `values` at the tuples of the arguments from `argument` on.
pub(super) fn tabulated(values: &[usize], argument: usize, carrier: usize) -> ModelFunction {
    use ModelFunction::{Argument, Constant, IfEqual};
    if let [value] = values {
        return Constant(*value);
    }
    let parts = values.chunks(values.len() / carrier);
    let cases: Vec<ModelFunction> = parts
        .map(|part| tabulated(part, argument + 1, carrier))
        .collect();
    if cases
        .iter()
        .enumerate()
        .all(|(value, case)| *case == Constant(value))
    {
        return Argument(argument);
    }
    let last = cases[carrier - 1].clone();
    let special = cases
        .into_iter()
        .enumerate()
        .filter(|(_, case)| *case != last);
    special
        .rev()
        .fold(last.clone(), |otherwise, (value, case)| {
            IfEqual(Box::new([
                Argument(argument),
                Constant(value),
                case,
                otherwise,
            ]))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tabulated_function_has_the_values_of_its_table() {
        let mut random = fastrand::Rng::with_seed(1);
        for (carrier, arity) in [(2, 0), (2, 1), (2, 3), (3, 1), (3, 2)].repeat(20) {
            let values: Vec<usize> = tuples(vec![carrier; arity])
                .map(|_| random.usize(..carrier))
                .collect();
            let function = tabulated(&values, 0, carrier);
            let computed = tuples(vec![carrier; arity]).map(|at| function.evaluate(&at, carrier));
            assert_eq!(computed.collect::<Vec<_>>(), values, "{function}");
        }
    }
}
