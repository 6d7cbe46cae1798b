//! An interpretation with unknown coefficients.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::polynomial::Parametric;
use super::simplification::MAX_SIZE;
use crate::budget::{Attempt, Budget, GaveUp};
use crate::proof::{BySymbol, Monomial, Polynomial};
use crate::solver::{Bool, Formula, Model};
use crate::term::{DpProblem, OrderedMap, OrderedSet, Symbol, Term, Trs};

/// Which interpretations are searched.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// The greatest absolute value of a coefficient.
    pub(super) coefficient: usize,
    /// The greatest constant. The roots of pairs get one more.
    pub(super) constant: usize,
    /// Whether the roots of pairs square their weighted sum of arguments.
    pub(super) square: bool,
    /// Whether constructors are unknown too. Otherwise each one that has arguments adds 1, to the
    /// value of its only argument or to a weighted sum. That makes numerals numbers.
    pub(super) free_constructors: bool,
}

/// A constant plus a weighted sum of the arguments, or plus the square of that sum.
pub(super) struct Function {
    constant: Parametric,
    weights: Vec<Parametric>,
    pub(super) is_square: bool,
    /// For each argument, whether the value can rise with it, and whether it can fall.
    pub(super) slopes: Vec<[Bool; 2]>,
}

/// The summands of all remembered values, which keeps them within some 100 MB.
const MAX_SUMMANDS: usize = 1_000_000;

pub(super) struct Template {
    pub(super) formula: Formula,
    /// What the unknowns must satisfy in any case.
    pub(super) requirements: Vec<Bool>,
    shape: Shape,
    /// These must be weakly monotone over the naturals.
    inner_symbols: OrderedSet<Symbol>,
    rules: Trs,
    functions: OrderedMap<Symbol, Rc<Function>>,
    values: FxHashMap<Term, Option<Rc<Parametric>>>,
    summands: usize,
}

impl Template {
    pub(super) fn new(shape: Shape, problem: &DpProblem) -> Template {
        Template {
            formula: Formula::default(),
            requirements: Vec::new(),
            shape,
            inner_symbols: problem.inner_symbols(),
            rules: problem.rules.clone(),
            functions: OrderedMap::default(),
            values: FxHashMap::default(),
            summands: 0,
        }
    }

    pub(super) fn function(&mut self, symbol: Symbol) -> Rc<Function> {
        if let Some(function) = self.functions.get(&symbol) {
            return function.clone();
        }
        let is_root = !self.inner_symbols.contains(&symbol);
        let counts = !(is_root || self.shape.free_constructors || self.rules.defines(symbol));
        let constant = match (counts, symbol.arity()) {
            (false, _) => self.natural(self.shape.constant + usize::from(is_root)).0,
            (true, 0) => Parametric::default(),
            (true, _) => Parametric::one(),
        };
        let mut function = Function {
            constant,
            weights: Vec::new(),
            is_square: is_root && self.shape.square,
            slopes: Vec::new(),
        };
        for _ in 0..symbol.arity() {
            let (gain, rises) = match (counts, symbol.arity()) {
                (true, 1) => (Parametric::one(), Bool::TRUE),
                _ => self.natural(self.shape.coefficient),
            };
            let (loss, falls) = self.natural(if is_root { self.shape.coefficient } else { 0 });
            self.requirements.push(self.formula.or(!rises, !falls));
            function.weights.push(gain.minus(&loss));
            function.slopes.push(if function.is_square {
                [self.formula.or(rises, falls); 2]
            } else {
                [rises, falls]
            });
        }
        let function = Rc::new(function);
        self.functions.insert(symbol, function.clone());
        function
    }

    /// An unknown from 0 to `most`, and whether it is positive.
    fn natural(&mut self, most: usize) -> (Parametric, Bool) {
        let bits: Vec<Bool> = (0..most).map(|_| self.formula.unknown_bool()).collect();
        for pair in bits.windows(2) {
            self.requirements
                .push(self.formula.implies(pair[1], pair[0]));
        }
        let is_positive = bits.first().copied().unwrap_or(Bool::FALSE);
        (Parametric::count(&bits), is_positive)
    }

    /// The value of `term`, unless it is too large.
    pub(super) fn value(&mut self, term: &Term, budget: &mut Budget) -> Attempt<Rc<Parametric>> {
        if term.size() > MAX_SIZE {
            return Ok(None);
        } else if let Some(value) = self.values.get(term) {
            return Ok(value.clone());
        }
        let value = match term {
            Term::Var(x) => Some(Parametric::variable(*x)),
            Term::App(app) => {
                let mut args = Vec::new();
                for arg in app.args() {
                    args.push(self.value(arg, budget)?);
                }
                let function = self.function(app.symbol());
                let args: Option<Vec<Rc<Parametric>>> = args.into_iter().collect();
                args.and_then(|args| function.apply(&args))
            }
        };
        let length = value.as_ref().map_or(0, Parametric::len);
        self.summands += length;
        if self.summands > MAX_SUMMANDS {
            return Err(GaveUp::OutOfWork);
        }
        budget.spend(1 + length / 2)?;
        let value = value.map(Rc::new);
        self.values.insert(term.clone(), value.clone());
        Ok(value)
    }

    /// The polynomial of every symbol that has been asked for.
    pub(super) fn solved(&self, model: &mut Model) -> BySymbol<Polynomial> {
        let functions = self.functions.iter();
        functions
            .map(|(symbol, function)| (*symbol, function.solved(&self.formula, model)))
            .collect()
    }
}

impl Function {
    fn apply(&self, args: &[Rc<Parametric>]) -> Option<Parametric> {
        let mut sum = Parametric::default();
        for (weight, arg) in std::iter::zip(&self.weights, args) {
            sum = sum.plus(&weight.times(arg)?);
        }
        if self.is_square {
            sum = sum.times(&sum)?;
        }
        Some(sum.plus(&self.constant))
    }

    fn solved(&self, formula: &Formula, model: &mut Model) -> Polynomial {
        let mut value = |number: &Parametric| number.solved_constant(formula, model);
        let weights: Vec<i64> = self.weights.iter().map(&mut value).collect();
        let mut monomials = Vec::new();
        for (i, &a) in weights.iter().enumerate() {
            if self.is_square {
                monomials.push(Monomial::nonzero(a * a, vec![i, i]));
                let later = weights.iter().enumerate().skip(i + 1);
                monomials.extend(later.map(|(j, b)| Monomial::nonzero(2 * a * b, vec![i, j])));
            } else {
                monomials.push(Monomial::nonzero(a, vec![i]));
            }
        }
        monomials.push(Monomial::nonzero(value(&self.constant), Vec::new()));
        monomials.into_iter().flatten().collect()
    }
}
