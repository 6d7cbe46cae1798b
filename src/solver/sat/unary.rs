//! The order encoding: digit `i` says that the number exceeds its offset by more than `i`.

use super::clauses::{Clauses, Literal};
use super::translation::{Bound, Notation, Operation, Word};

pub(super) struct Unary;

/// The greatest value that the digits can say.
fn top(word: &Word) -> i64 {
    word.offset + word.digits.len() as i64
}

fn at_least(word: &Word, value: i64) -> Literal {
    match usize::try_from(value - word.offset - 1) {
        Ok(index) => word.digits.get(index).copied().unwrap_or(Literal::FALSE),
        Err(_) => Literal::TRUE,
    }
}

fn div_ceil(dividend: i64, divisor: i64) -> i64 {
    -(-dividend).div_euclid(divisor)
}

/// The result, where it is made of the operands' own literals.
fn without_clauses(operation: &Operation, span: i64) -> Option<Word> {
    match *operation {
        Operation::Add(a, b) if a.is_constant() || b.is_constant() => {
            let other = if a.is_constant() { b } else { a };
            Some(Word {
                offset: a.offset + b.offset,
                ..other.clone()
            })
        }
        Operation::Ite(condition, a, b) if a.is_constant() && b.is_constant() => {
            let distance = (a.offset - b.offset).abs();
            let is_greater = if a.offset > b.offset {
                condition
            } else {
                !condition
            };
            Some(Word {
                offset: a.offset.min(b.offset),
                digits: (0..distance.min(span)).map(|_| is_greater).collect(),
                overflow: if distance > span {
                    is_greater
                } else {
                    Literal::FALSE
                },
            })
        }
        _ => None,
    }
}

fn allocate(clauses: &mut Clauses, operation: &Operation, span: i64) -> Word {
    let (a, b, offset, most) = match *operation {
        Operation::Add(a, b) => (a, b, a.offset + b.offset, top(a) + top(b)),
        Operation::Mul(a, b) => (a, b, a.offset * b.offset, top(a) * top(b)),
        Operation::Max(a, b) => (a, b, a.offset.max(b.offset), top(a).max(top(b))),
        Operation::Ite(_, a, b) => (a, b, a.offset.min(b.offset), top(a).max(top(b))),
    };
    // A maximum needs no more digits than its operands have.
    let span = match operation {
        Operation::Max(..) => most - offset,
        _ => span,
    };
    let is_exact = [a.overflow, b.overflow] == [Literal::FALSE; 2];
    word_between(clauses, offset, most, span, is_exact)
}

/// A word for a number from `offset` to `most`, or beyond unless its operands are `exact`.
fn word_between(clauses: &mut Clauses, offset: i64, most: i64, span: i64, is_exact: bool) -> Word {
    let is_safe = most - offset <= span && is_exact;
    Word {
        offset,
        digits: (0..span.min(most - offset))
            .map(|_| clauses.fresh())
            .collect(),
        overflow: if is_safe {
            Literal::FALSE
        } else {
            clauses.fresh()
        },
    }
}

/// Makes `digit` imply that the result of `operation` is at least `value`.
fn bound_below(clauses: &mut Clauses, operation: &Operation, digit: Literal, value: i64) {
    match *operation {
        Operation::Add(a, b) => {
            for i in a.offset.max(value - top(b) - 1)..=top(a) {
                clauses.add([!digit, at_least(a, i + 1), at_least(b, value - i)]);
            }
        }
        Operation::Mul(a, b) => {
            for i in a.offset..=top(a) {
                let enough = if i == 0 {
                    Literal::FALSE
                } else {
                    at_least(b, div_ceil(value, i))
                };
                clauses.add([!digit, at_least(a, i + 1), enough]);
            }
        }
        Operation::Max(a, b) => clauses.add([!digit, at_least(a, value), at_least(b, value)]),
        Operation::Ite(condition, a, b) => {
            let (then, otherwise) = (at_least(a, value), at_least(b, value));
            match (then, otherwise) {
                (_, Literal::FALSE) => [condition, then]
                    .into_iter()
                    .for_each(|l| clauses.add([!digit, l])),
                _ => {
                    clauses.add([!digit, !condition, then]);
                    clauses.add([!digit, condition, otherwise]);
                }
            }
        }
    }
}

/// Makes `digit` hold when the result of `operation` is at least `value`.
fn bound_above(clauses: &mut Clauses, operation: &Operation, digit: Literal, value: i64) {
    match *operation {
        Operation::Add(a, b) => {
            for i in a.offset..=top(a).min(value - b.offset) {
                clauses.add([!at_least(a, i), !at_least(b, value - i), digit]);
            }
        }
        Operation::Mul(a, b) => {
            for i in a.offset.max(1)..=top(a) {
                clauses.add([!at_least(a, i), !at_least(b, div_ceil(value, i)), digit]);
            }
        }
        Operation::Max(a, b) => {
            clauses.add([!at_least(a, value), digit]);
            clauses.add([!at_least(b, value), digit]);
        }
        Operation::Ite(condition, a, b) => {
            clauses.add([!condition, !at_least(a, value), digit]);
            clauses.add([condition, !at_least(b, value), digit]);
        }
    }
}

/// Makes each digit of `word` imply that the sum of some pair of `factors` reaches it.
fn bound_max_plus_below(clauses: &mut Clauses, factors: &[[Word; 2]], word: &Word) {
    // For each pair, the literal that says that it reaches the value before.
    let mut reached: Vec<Option<Literal>> = vec![None; factors.len()];
    for (value, &digit) in (word.offset + 1..).zip(&word.digits) {
        for ([a, b], reached) in std::iter::zip(factors, &mut reached) {
            if value > top(a) + top(b) {
                *reached = Some(Literal::FALSE);
            } else if a.is_constant() && a.offset >= 0 {
                *reached = Some(at_least(b, (value - a.offset).max(0)));
            } else {
                let reaches = clauses.fresh();
                match reached.replace(reaches) {
                    Some(before) => clauses.add([!reaches, before]),
                    None => [a, b]
                        .into_iter()
                        .for_each(|factor| clauses.add([!reaches, at_least(factor, 0)])),
                }
                for i in a.offset.max(0).max(value - top(b) - 1)..=top(a).min(value - 1) {
                    clauses.add([!reaches, at_least(a, i + 1), at_least(b, value - i)]);
                }
            }
        }
        clauses.add(reached.iter().flatten().copied().chain([!digit]));
    }
}

/// Makes each digit of `word` hold when the sum of some pair of `factors` reaches it.
fn bound_max_plus_above(clauses: &mut Clauses, factors: &[[Word; 2]], word: &Word) {
    for [a, b] in factors {
        for (value, &digit) in (word.offset + 1..).zip(word.digits.iter().chain([&word.overflow])) {
            for i in a.offset.max(0).min(value)..=top(a).min(value) {
                clauses.add([!at_least(a, i), !at_least(b, value - i), digit]);
            }
        }
        clauses.add([!a.overflow, !at_least(b, 0), word.overflow]);
        clauses.add([!b.overflow, !at_least(a, 0), word.overflow]);
        clauses.add([!a.overflow, !b.overflow, word.overflow]);
    }
}

impl Notation for Unary {
    fn unknown(clauses: &mut Clauses, min: i64, max: i64) -> Word {
        let digits = (min..max).map(|_| clauses.fresh()).collect();
        let word = Word {
            digits,
            ..Word::constant(min)
        };
        for pair in word.digits.windows(2) {
            clauses.add([pair[0], !pair[1]]);
        }
        word
    }

    fn define(
        clauses: &mut Clauses,
        operation: Operation,
        known: Option<Word>,
        bound: Bound,
        span: u32,
    ) -> Word {
        if let Some(word) = without_clauses(&operation, span.into()) {
            return word;
        }
        let word = known.unwrap_or_else(|| allocate(clauses, &operation, span.into()));
        for (value, &digit) in (word.offset + 1..).zip(&word.digits) {
            match bound {
                Bound::Lower => bound_below(clauses, &operation, digit, value),
                Bound::Upper => bound_above(clauses, &operation, digit, value),
            }
        }
        if bound == Bound::Upper && word.overflow != Literal::FALSE {
            bound_above(clauses, &operation, word.overflow, top(&word) + 1);
            let operands = match operation {
                Operation::Ite(condition, a, b) => [(condition, a), (!condition, b)],
                Operation::Add(a, b) | Operation::Mul(a, b) | Operation::Max(a, b) => {
                    [(Literal::TRUE, a), (Literal::TRUE, b)]
                }
            };
            for (is_used, operand) in operands {
                clauses.add([!is_used, !operand.overflow, word.overflow]);
            }
        }
        word
    }

    fn define_max_plus(
        clauses: &mut Clauses,
        factors: &[[Word; 2]],
        known: Option<Word>,
        bound: Bound,
        span: u32,
    ) -> Word {
        let word = known.unwrap_or_else(|| {
            let finite = factors.iter().filter(|[a, b]| a.offset.min(b.offset) >= 0);
            let offset = finite.map(|[a, b]| a.offset + b.offset).fold(-1, i64::max);
            let most = factors
                .iter()
                .map(|[a, b]| top(a) + top(b))
                .fold(offset, i64::max);
            let is_exact = factors
                .as_flattened()
                .iter()
                .all(|f| f.overflow == Literal::FALSE);
            // The span counts from 0, not from minus infinity.
            word_between(
                clauses,
                offset,
                most,
                i64::from(span) - offset.min(0),
                is_exact,
            )
        });
        match bound {
            Bound::Lower => bound_max_plus_below(clauses, factors, &word),
            Bound::Upper => bound_max_plus_above(clauses, factors, &word),
        }
        word
    }

    fn imply_at_least(
        clauses: &mut Clauses,
        premise: Literal,
        left: &Word,
        right: &Word,
        gap: i64,
    ) {
        for value in right.offset..=top(right) {
            clauses.add([
                !premise,
                !at_least(right, value),
                at_least(left, value + gap),
            ]);
        }
    }

    fn value(clauses: &Clauses, word: &Word) -> i64 {
        word.offset
            + word
                .digits
                .iter()
                .filter(|digit| clauses.value(**digit))
                .count() as i64
    }
}
