//! Systems within the limits on which a careless step overflows the stack, or takes quadratic or
//! exponential room. Such a fault shows here as a crash, or as a test that never ends.

use natt::proof::{Proof, TrsStep};
use natt::{Answer, MAX_TERM_DEPTH, Options};

use crate::{library, strategies};

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

fn list(count: usize, item: impl Fn(usize) -> String, separator: &str) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

/// The variables are `x`, `y`, and `x0` and `y0` up to `count`.
fn system(count: usize, rules: &str) -> String {
    let variables = list(count + 1, |i| format!("x{i} y{i}"), " ");
    format!("(VAR x y {variables}) (RULES {rules})")
}

fn prove(text: &str, strategy: &str) -> Proof {
    let mut options = Options::default();
    options.strategy = Some(strategy.parse().unwrap());
    options.timeout = None;
    natt::prove(&library::problem(text), &options).unwrap()
}

fn assert_no_processor_refutes(terminating: &str) {
    for strategy in strategies::each_processor(10) {
        assert_ne!(
            prove(terminating, &strategy).answer(),
            Answer::No,
            "{strategy}"
        );
    }
}

#[test]
fn every_processor_takes_the_deepest_terms() {
    let deep = |inner| nested("s(", inner, ")", MAX_TERM_DEPTH - 1);
    let rules = format!(
        "f({},y) -> f(x,y)  f(s(x),y) -> f(x,{})",
        deep("x"),
        deep("y")
    );
    assert_no_processor_refutes(&system(0, &rules));
}

#[test]
fn every_processor_takes_very_many_arguments() {
    let side = |argument: &str| list(10_000, |_| argument.into(), ",");
    let rules = format!("f({}) -> f({})  g(x) -> x", side("s(x)"), side("g(x)"));
    assert_no_processor_refutes(&(system(0, &rules) + "(STRATEGY INNERMOST)"));
}

#[test]
fn every_processor_takes_exponential_unifiers_and_normal_forms() {
    let (upper, doubled) = (
        list(50, |i| format!("x{}", i + 1), ","),
        list(50, |i| format!("c(x{i},x{i})"), ","),
    );
    let twice = list(100, |i| format!("y{}", i % 50), ",");
    let tower = |inner| nested("d(", inner, ")", 60);
    let rules = format!(
        "f(s(x),{upper},{doubled}) -> f(x,{upper},{doubled})  f(s(y),{twice}) -> f(y,{twice})
         d(x) -> c(x,x)  e(x) -> {}  e(x) -> {}",
        tower("x"),
        tower("a")
    );
    assert_no_processor_refutes(&system(50, &rules));
}

#[test]
fn a_sum_of_maxima_is_used_only_where_it_can_be_multiplied_out() {
    let answer = |count: usize| {
        let maxima = list(count, |i| format!("m(x{i},y{i})"), ",");
        prove(
            &system(count, &format!("f({maxima}) -> a  k(x) -> m(x,x)")),
            "WPO",
        )
        .answer()
    };
    assert_eq!([answer(6), answer(40)], [Answer::Yes, Answer::Maybe]);
}

#[test]
fn a_rule_is_weighed_only_where_its_coefficients_fit() {
    for strategy in ["WEIGHTS", "POLO -C"] {
        let answer = |count: usize| {
            let cells = list(count, |i| format!("c(x{i},"), "") + "nil" + &")".repeat(count);
            prove(&system(count, &format!("f({cells}) -> {cells}")), strategy).answer()
        };
        assert_eq!([answer(100), answer(10_000)], [Answer::Yes, Answer::Maybe]);
    }
}

#[test]
fn uncurrying_absorbs_a_bounded_number_of_applications() {
    let spine = |head, depth| nested("ap(", head, ",x)", depth);
    let rules = format!("{} -> {}", spine("f", 10_000), spine("g", 9_999));
    let Proof::Unfinished(proof, _) = prove(&system(0, &rules), "UNCURRY") else {
        panic!("uncurrying alone proves nothing");
    };
    let [TrsStep::Uncurrying(step)] = &proof.steps[..] else {
        panic!("it applies once");
    };
    assert_eq!(
        Vec::from_iter(step.heads.iter().map(|head| head.1)),
        [128, 128]
    );
}
