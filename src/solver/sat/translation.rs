//! The walk from a formula to clauses, for either way of writing numbers.

use smallvec::SmallVec;

use super::clauses::{Clauses, Literal};
use super::{Precision, UNARY_LIMIT};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::solver::{Backend, Bool, BoolNode, Formula, Model, Num, NumNode};

/// A number: its least value plus what its digits say.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) offset: i64,
    pub(super) digits: SmallVec<[Literal; 8]>,
    /// Must hold when the digits cannot reach the value.
    pub(super) overflow: Literal,
}

/// Which half of a definition is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    /// The digits say at most the value.
    Lower,
    /// The digits say at least the value, or overflow holds.
    Upper,
}

pub(super) enum Operation<'a> {
    Add(&'a Word, &'a Word),
    Mul(&'a Word, &'a Word),
    Max(&'a Word, &'a Word),
    Ite(Literal, &'a Word, &'a Word),
}

/// A way of writing numbers as literals.
pub(super) trait Notation: Send + 'static {
    fn unknown(clauses: &mut Clauses, min: i64, max: i64) -> Word;

    /// Adds the clauses for one `bound` of `operation`, whose result is `known` if the other bound
    /// has been defined. The result can exceed its offset by `span`.
    fn define(
        clauses: &mut Clauses,
        operation: Operation,
        known: Option<Word>,
        bound: Bound,
        span: u32,
    ) -> Word;

    /// The same for the greatest sum of a pair of `factors` of which neither is negative, or -1.
    fn define_max_plus(
        clauses: &mut Clauses,
        factors: &[[Word; 2]],
        known: Option<Word>,
        bound: Bound,
        span: u32,
    ) -> Word;

    /// Makes `premise` imply `left >= right + gap`.
    fn imply_at_least(clauses: &mut Clauses, premise: Literal, left: &Word, right: &Word, gap: i64);

    fn value(clauses: &Clauses, word: &Word) -> i64;
}

/// Offsets stay below this, so that the product of two fits.
const MAX_OFFSET: i64 = 1 << 30;

/// A node's translation, and which of its two directions have clauses.
#[derive(Clone)]
struct Defined<T> {
    value: T,
    directions: [bool; 2],
}

pub(super) struct Translation<N> {
    clauses: Clauses,
    precision: Precision,
    literals: Vec<Option<Defined<Literal>>>,
    words: Vec<Option<Defined<Word>>>,
    unknown_bools: Vec<(usize, Literal)>,
    unknown_nums: Vec<(usize, Word)>,
    /// The goal of the last query, and the literal that guards it until another is asked.
    last_goal: Option<(Bool, Literal)>,
    /// A translation was cut short, so some literal lacks its clauses and no model can be trusted.
    is_half_done: bool,
    notation: std::marker::PhantomData<N>,
}

impl Word {
    pub(super) fn constant(offset: i64) -> Word {
        Word {
            offset,
            digits: SmallVec::new(),
            overflow: Literal::FALSE,
        }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.digits.is_empty() && self.overflow == Literal::FALSE
    }
}

impl<N: Notation> Translation<N> {
    pub(super) fn new(precision: Precision) -> Translation<N> {
        Translation {
            clauses: Clauses::new(),
            precision,
            literals: vec![Some(Defined {
                value: Literal::TRUE,
                directions: [true; 2],
            })],
            words: Vec::new(),
            unknown_bools: Vec::new(),
            unknown_nums: Vec::new(),
            last_goal: None,
            is_half_done: false,
            notation: std::marker::PhantomData,
        }
    }

    fn prepare(&mut self, formula: &Formula) {
        self.literals.resize(formula.bool_count(), None);
        self.words.resize(formula.num_count(), None);
    }

    /// A literal that implies `goal`. What was learned about a goal holds if it is asked again.
    fn guard(
        &mut self,
        formula: &Formula,
        goal: Bool,
        budget: &mut Budget,
    ) -> Result<Literal, GaveUp> {
        match self.last_goal.take() {
            Some((last, guard)) if last == goal && !self.is_half_done => {
                self.last_goal = Some((goal, guard));
                return Ok(guard);
            }
            Some((_, guard)) => self.clauses.add([!guard]),
            None => {}
        }
        let guard = self.clauses.fresh();
        self.translate(formula, guard, goal, budget)?;
        self.last_goal = Some((goal, guard));
        Ok(guard)
    }

    fn translate(
        &mut self,
        formula: &Formula,
        premise: Literal,
        proposition: Bool,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        if std::mem::replace(&mut self.is_half_done, true) {
            return Err(GaveUp::OutOfWork);
        }
        self.imply(formula, premise, proposition, budget)?;
        self.is_half_done = false;
        Ok(())
    }

    /// Makes `premise` imply `proposition`, without a literal of its own for the proposition.
    fn imply(
        &mut self,
        formula: &Formula,
        premise: Literal,
        proposition: Bool,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        match (formula.bool_node(proposition), proposition.is_negated()) {
            (BoolNode::And(parts), false) => {
                for &part in parts {
                    let part = self.literal(formula, part, budget)?;
                    self.clauses.add([!premise, part]);
                }
            }
            (BoolNode::And(parts), true) => {
                let mut clause: SmallVec<[Literal; 8]> = SmallVec::from_elem(!premise, 1);
                for &part in parts {
                    clause.push(self.literal(formula, !part, budget)?);
                }
                self.clauses.add(clause);
            }
            (&BoolNode::AtLeast { left, right, gap }, is_negated) => {
                let (left, right, gap) = if is_negated {
                    (right, left, 1 - gap)
                } else {
                    (left, right, gap)
                };
                let left = self.word(formula, left, Bound::Lower, budget)?;
                let right = self.word(formula, right, Bound::Upper, budget)?;
                self.clauses.add([!premise, !right.overflow]);
                N::imply_at_least(&mut self.clauses, premise, &left, &right, gap);
            }
            (BoolNode::True | BoolNode::Unknown(_), _) => {
                let literal = self.literal(formula, proposition, budget)?;
                self.clauses.add([!premise, literal]);
            }
        }
        self.clauses.pay(budget)
    }

    /// A literal that implies `proposition`.
    fn literal(
        &mut self,
        formula: &Formula,
        proposition: Bool,
        budget: &mut Budget,
    ) -> Result<Literal, GaveUp> {
        let (index, direction) = (proposition.index(), usize::from(proposition.is_negated()));
        let defined = self.literals[index].get_or_insert_with(|| {
            let value = self.clauses.fresh();
            let is_unknown = matches!(formula.bool_node(proposition), BoolNode::Unknown(_));
            if is_unknown {
                self.unknown_bools.push((index, value));
            }
            Defined {
                value,
                directions: [is_unknown; 2],
            }
        });
        let literal = if proposition.is_negated() {
            !defined.value
        } else {
            defined.value
        };
        if !std::mem::replace(&mut defined.directions[direction], true) {
            self.imply(formula, literal, proposition, budget)?;
        }
        Ok(literal)
    }

    fn word(
        &mut self,
        formula: &Formula,
        number: Num,
        bound: Bound,
        budget: &mut Budget,
    ) -> Result<Word, GaveUp> {
        let index = number.index();
        if let Some(defined) = self.words[index]
            .as_ref()
            .filter(|d| d.directions[bound as usize])
        {
            return Ok(defined.value.clone());
        }
        let node = formula.num_node(number);
        let (a, b) = match node {
            NumNode::Constant(value) if value.abs() > MAX_OFFSET => return Err(GaveUp::OutOfWork),
            NumNode::Constant(value) => return Ok(Word::constant(value)),
            NumNode::Unknown(_) => return Ok(self.unknown(formula, number)),
            NumNode::MaxPlus(..) => {
                let factors = self.factors(formula, number, bound, budget)?;
                return self.define(number, bound, budget, |clauses, known, span| {
                    N::define_max_plus(clauses, &factors, known, bound, span)
                });
            }
            NumNode::Add(a, b)
            | NumNode::Mul(a, b)
            | NumNode::Max(a, b)
            | NumNode::Ite(_, a, b) => (a, b),
        };
        let a = self.word(formula, a, bound, budget)?;
        let b = self.word(formula, b, bound, budget)?;
        let operation = match node {
            NumNode::Ite(condition, ..) => {
                self.literal(formula, !condition, budget)?;
                Operation::Ite(self.literal(formula, condition, budget)?, &a, &b)
            }
            NumNode::Mul(..) => Operation::Mul(&a, &b),
            NumNode::Max(..) => Operation::Max(&a, &b),
            _ => Operation::Add(&a, &b),
        };
        self.define(number, bound, budget, |clauses, known, span| {
            N::define(clauses, operation, known, bound, span)
        })
    }

    /// The factors of a whole arctic inner product, whose partial sums then need no digits.
    fn factors(
        &mut self,
        formula: &Formula,
        mut sum: Num,
        bound: Bound,
        budget: &mut Budget,
    ) -> Result<Vec<[Word; 2]>, GaveUp> {
        let mut factors = Vec::new();
        while sum != Num::MINUS_ONE {
            let (rest, a, b) = match formula.num_node(sum) {
                NumNode::MaxPlus(rest, a, b) => (rest, a, b),
                _ => (Num::MINUS_ONE, Num::ZERO, sum),
            };
            factors.push([
                self.word(formula, a, bound, budget)?,
                self.word(formula, b, bound, budget)?,
            ]);
            sum = rest;
        }
        Ok(factors)
    }

    /// Records the word that `define` gives for one `bound` of `number`.
    fn define(
        &mut self,
        number: Num,
        bound: Bound,
        budget: &mut Budget,
        define: impl FnOnce(&mut Clauses, Option<Word>, u32) -> Word,
    ) -> Result<Word, GaveUp> {
        let index = number.index();
        let known = self.words[index].take().map(|defined| defined.value);
        let mut directions = [known.is_some(); 2];
        directions[bound as usize] = true;
        let word = define(&mut self.clauses, known, self.precision.results);
        if word.offset.abs() > MAX_OFFSET {
            return Err(GaveUp::OutOfWork);
        }
        self.words[index] = Some(Defined {
            value: word.clone(),
            directions,
        });
        self.clauses.pay(budget)?;
        Ok(word)
    }

    fn unknown(&mut self, formula: &Formula, number: Num) -> Word {
        let (range, limit) = (formula.range(number), i64::from(self.precision.unknowns));
        let min = range.min.unwrap_or(range.max.unwrap_or(0).min(0) - limit);
        let max = range.max.unwrap_or(min.max(0) + limit);
        let most = min + i64::from(self.precision.results.max(UNARY_LIMIT)).max(2 * limit);
        let word = N::unknown(&mut self.clauses, min, max.min(most));
        self.unknown_nums.push((number.index(), word.clone()));
        self.words[number.index()] = Some(Defined {
            value: word.clone(),
            directions: [true; 2],
        });
        word
    }
}

impl<N: Notation> Backend for Translation<N> {
    fn assert(
        &mut self,
        formula: &Formula,
        constraint: Bool,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        self.prepare(formula);
        self.translate(formula, Literal::TRUE, constraint, budget)
    }

    fn solve(&mut self, formula: &Formula, goal: Bool, budget: &mut Budget) -> Attempt<Model> {
        self.prepare(formula);
        let guard = self.guard(formula, goal, budget)?;
        if self.clauses.solve(guard, budget)?.is_none() {
            return Ok(None);
        }
        let mut model = Model::default();
        for (index, literal) in &self.unknown_bools {
            model.set_bool(*index, self.clauses.value(*literal));
        }
        for (index, word) in &self.unknown_nums {
            model.set_num(*index, N::value(&self.clauses, word).into());
        }
        Ok(Some(model))
    }

    fn can_resume(&self) -> bool {
        self.last_goal.is_some() && !self.is_half_done
    }

    fn reset(&mut self) {
        *self = Translation::new(self.precision);
    }
}
