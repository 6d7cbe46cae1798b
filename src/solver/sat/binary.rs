//! Binary numbers, least significant digit first. Dropping a carry leaves a lower bound.

use smallvec::SmallVec;

use super::clauses::{Clauses, Literal};
use super::translation::{Bound, Notation, Operation, Word};

pub(super) struct Binary;

type Bits = SmallVec<[Literal; 8]>;

fn bits_of(value: i64) -> Bits {
    let width = i64::BITS - value.leading_zeros();
    (0..width)
        .map(|i| Literal::constant(value >> i & 1 == 1))
        .collect()
}

fn bit(bits: &[Literal], index: usize) -> Literal {
    bits.get(index).copied().unwrap_or(Literal::FALSE)
}

/// At least two of the three hold. With a constant this is a conjunction or a disjunction.
fn majority(clauses: &mut Clauses, a: Literal, b: Literal, c: Literal) -> Literal {
    for (x, y, z) in [(a, b, c), (b, c, a), (c, a, b)] {
        if x == y {
            return x;
        } else if x == !y {
            return z;
        }
    }
    let result = clauses.fresh();
    for (x, y) in [(a, b), (b, c), (c, a)] {
        clauses.add([!x, !y, result]);
        clauses.add([x, y, !result]);
    }
    result
}

fn and(clauses: &mut Clauses, a: Literal, b: Literal) -> Literal {
    majority(clauses, a, b, Literal::FALSE)
}

fn parity(clauses: &mut Clauses, a: Literal, b: Literal, c: Literal) -> Literal {
    for (x, y, z) in [(a, b, c), (b, c, a), (c, a, b)] {
        if x == y {
            return z;
        } else if x == !y {
            return !z;
        }
    }
    let result = clauses.fresh();
    for (x, y, z, r) in [
        (a, b, c, !result),
        (!a, !b, c, !result),
        (!a, b, !c, !result),
        (a, !b, !c, !result),
    ] {
        clauses.add([x, y, z, r]);
        clauses.add([!x, !y, !z, !r]);
    }
    result
}

fn choose(clauses: &mut Clauses, condition: Literal, then: Literal, otherwise: Literal) -> Literal {
    match (then, otherwise) {
        _ if then == otherwise => then,
        (_, Literal::FALSE) => and(clauses, condition, then),
        (Literal::FALSE, _) => and(clauses, !condition, otherwise),
        _ => {
            let result = clauses.fresh();
            for (side, value) in [(condition, then), (!condition, otherwise)] {
                clauses.add([!side, !value, result]);
                clauses.add([!side, value, !result]);
            }
            result
        }
    }
}

fn choose_bits(clauses: &mut Clauses, condition: Literal, a: &[Literal], b: &[Literal]) -> Bits {
    (0..a.len().max(b.len()))
        .map(|i| choose(clauses, condition, bit(a, i), bit(b, i)))
        .collect()
}

fn sum(clauses: &mut Clauses, a: &[Literal], b: &[Literal]) -> Bits {
    let mut carry = Literal::FALSE;
    let mut bits = Bits::new();
    for i in 0..a.len().max(b.len()) {
        bits.push(parity(clauses, bit(a, i), bit(b, i), carry));
        carry = majority(clauses, bit(a, i), bit(b, i), carry);
    }
    bits.extend((carry != Literal::FALSE).then_some(carry));
    bits
}

fn is_at_least(clauses: &mut Clauses, a: &[Literal], b: &[Literal]) -> Literal {
    (0..a.len().max(b.len())).fold(Literal::TRUE, |below, i| {
        majority(clauses, bit(a, i), !bit(b, i), below)
    })
}

/// The digits of `word` counted from `offset`, which is at most its own.
fn rebased(clauses: &mut Clauses, word: &Word, offset: i64) -> Bits {
    sum(clauses, &word.digits, &bits_of(word.offset - offset))
}

/// The low `width` bits of the product; `lost` gets the conjunctions that would set a higher one.
fn product(
    clauses: &mut Clauses,
    a: &[Literal],
    b: &[Literal],
    width: usize,
    lost: &mut Vec<[Literal; 2]>,
) -> Bits {
    let mut total = Bits::new();
    for (shift, &factor) in a.iter().enumerate() {
        let (kept, high) = b.split_at(b.len().min(width.saturating_sub(shift)));
        lost.extend(high.iter().map(|&digit| [factor, digit]));
        let mut row = Bits::from_elem(Literal::FALSE, shift);
        row.extend(kept.iter().map(|&digit| and(clauses, factor, digit)));
        total = sum(clauses, &total, &row);
        lost.extend(
            total
                .drain(width.min(total.len())..)
                .map(|digit| [digit; 2]),
        );
    }
    total
}

impl Notation for Binary {
    fn unknown(clauses: &mut Clauses, min: i64, max: i64) -> Word {
        let most = bits_of(max - min);
        let digits: Bits = most.iter().map(|_| clauses.fresh()).collect();
        let is_in_range = is_at_least(clauses, &most, &digits);
        clauses.add([is_in_range]);
        Word {
            digits,
            ..Word::constant(min)
        }
    }

    /// Both bounds are defined at once.
    fn define(
        clauses: &mut Clauses,
        operation: Operation,
        known: Option<Word>,
        _: Bound,
        span: u32,
    ) -> Word {
        if let Some(word) = known {
            return word;
        }
        let width = bits_of(span.into()).len();
        let mut lost: Vec<[Literal; 2]> = match operation {
            Operation::Ite(condition, a, b) => {
                vec![[condition, a.overflow], [!condition, b.overflow]]
            }
            Operation::Add(a, b) | Operation::Mul(a, b) | Operation::Max(a, b) => {
                vec![[a.overflow; 2], [b.overflow; 2]]
            }
        };
        let (offset, mut digits) = match operation {
            Operation::Add(a, b) => (a.offset + b.offset, sum(clauses, &a.digits, &b.digits)),
            Operation::Mul(a, b) => {
                let offset = if a.is_constant() { b.offset } else { 0 };
                let (left, right) = (rebased(clauses, a, 0), rebased(clauses, b, offset));
                (
                    a.offset * offset,
                    product(clauses, &left, &right, width, &mut lost),
                )
            }
            Operation::Max(a, b) => {
                let (low, high) = (a.offset.min(b.offset), a.offset.max(b.offset));
                let (a, b) = (rebased(clauses, a, low), rebased(clauses, b, low));
                let condition = is_at_least(clauses, &a, &b);
                let greater = choose_bits(clauses, condition, &a, &b);
                // Subtracts `high - low`, in two's complement.
                let complement = bits_of((1 << greater.len()) - (high - low));
                let mut digits = sum(clauses, &greater, &complement);
                digits.truncate(greater.len());
                (high, digits)
            }
            Operation::Ite(condition, a, b) => {
                let offset = a.offset.min(b.offset);
                let (a, b) = (rebased(clauses, a, offset), rebased(clauses, b, offset));
                (offset, choose_bits(clauses, condition, &a, &b))
            }
        };
        lost.extend(
            digits
                .drain(width.min(digits.len())..)
                .map(|digit| [digit; 2]),
        );
        lost.retain(|causes| !causes.contains(&Literal::FALSE));
        let overflow = if lost.is_empty() {
            Literal::FALSE
        } else {
            clauses.fresh()
        };
        for [a, b] in lost {
            clauses.add([!a, !b, overflow]);
        }
        Word {
            offset,
            digits,
            overflow,
        }
    }

    fn define_max_plus(
        clauses: &mut Clauses,
        factors: &[[Word; 2]],
        known: Option<Word>,
        bound: Bound,
        span: u32,
    ) -> Word {
        if let Some(word) = known {
            return word;
        }
        let infinite = Word::constant(-1);
        // A sum of two minus infinities lies 2 below the span's start.
        let define = |clauses: &mut Clauses, operation: Operation| {
            Binary::define(clauses, operation, None, bound, span + 2)
        };
        factors.iter().fold(infinite.clone(), |greatest, [a, b]| {
            let sum = define(clauses, Operation::Add(a, b));
            // The offset of a word must be the least value that the formula gives it.
            if a.offset.min(b.offset) >= 0 {
                return define(clauses, Operation::Max(&greatest, &sum));
            }
            let [x, y] = [a, b].map(|factor| {
                let digits = rebased(clauses, factor, -1);
                let is_natural = is_at_least(clauses, &digits, &[Literal::TRUE]);
                !and(clauses, !is_natural, !factor.overflow)
            });
            let is_finite = and(clauses, x, y);
            let product = define(clauses, Operation::Ite(is_finite, &sum, &infinite));
            define(clauses, Operation::Max(&greatest, &product))
        })
    }

    fn imply_at_least(
        clauses: &mut Clauses,
        premise: Literal,
        left: &Word,
        right: &Word,
        gap: i64,
    ) {
        let offset = left.offset.min(right.offset + gap);
        let (left, right) = (
            rebased(clauses, left, offset),
            rebased(clauses, right, offset - gap),
        );
        // From the top: `holds` says that the digits from here down are at least the other's.
        let mut holds = premise;
        for i in (0..left.len().max(right.len())).rev() {
            let (l, r) = (bit(&left, i), bit(&right, i));
            let below = if i == 0 {
                Literal::TRUE
            } else {
                clauses.fresh()
            };
            clauses.add([!holds, l, !r]);
            clauses.add([!holds, l, below]);
            clauses.add([!holds, !r, below]);
            holds = below;
        }
    }

    fn value(clauses: &Clauses, word: &Word) -> i64 {
        let digits = word.digits.iter().rev();
        word.offset
            + digits.fold(0, |value, digit| {
                2 * value + i64::from(clauses.value(*digit))
            })
    }
}
