//! The side conditions of the steps.

use super::*;
use crate::term::VariableNames;

const PAIR: &str = "F2 s1 x y -> F2 x g1 y";
const CALLED: &str = "g1 x -> h1 x";
const CALLED_NEXT: &str = "h1 x -> x";

fn problem(pairs: &[&str]) -> DpProblem {
    DpProblem {
        pairs: rules(pairs),
        rules: rules(&[CALLED, CALLED_NEXT, "k1 x -> s1 x"]),
        strategy: RewriteStrategy::Full,
        chains: Chains::Minimal,
    }
}

/// An order with this weight for `F`.
fn order(weight: &str) -> Order {
    let others = [("s1", "1 + 1x"), ("g1", "1x"), ("h1", "1x"), ("k1", "1x")];
    naturals(&[&[("F2", weight)], others.as_slice()].concat())
}

#[test]
fn rule_removal_orients_the_relative_rules_too() {
    let check = |relative: &str, weight: &str, removed: &str| {
        let names = VariableNames::new(Vec::new());
        let problem = Problem::new(rules(&["s1 x -> x"]), rules(&[relative]), names);
        check_rule_removal(&problem, &order(weight), &rules(&[removed]))
    };
    assert_eq!(check(CALLED, "1x + 1y", "s1 x -> x"), Ok(()));
    assert_refused(check(CALLED, "1x", "s1 x -> x"), "not monotone in F");
    assert_refused(check(CALLED, "1x + 1y", CALLED), "not decrease strictly");
    assert_refused(check(CALLED, "1x + 1y", "s1 y -> y"), "not in the problem");
    assert_refused(
        check("x -> s1 x", "1x + 1y", "s1 x -> x"),
        "not decrease weakly",
    );
    assert_refused(check("a0 -> a0", "1x + 1y", "s1 x -> x"), "leaves out a");
}

#[test]
fn usable_rules_are_closed_under_the_filter() {
    let mut problem = problem(&[PAIR]);
    let removed = rules(&[PAIR]);
    let check = |problem: &DpProblem, weight: &str, usable: Option<&[&str]>| {
        check_reduction_pair(
            problem,
            &order(weight),
            usable.map(rules).as_ref(),
            &removed,
        )
    };
    assert_eq!(check(&problem, "1x", Some(&[])), Ok(()));
    assert_eq!(
        check(&problem, "1x + 1y", Some(&[CALLED, CALLED_NEXT])),
        Ok(())
    );
    assert_refused(
        check(&problem, "1x + 1y", Some(&[])),
        "usable but not listed",
    );
    assert_refused(
        check(&problem, "1x", Some(&[CALLED])),
        "usable but not listed",
    );
    assert_refused(check(&problem, "1x", None), "not decrease weakly");
    assert_refused(check(&problem, "0", Some(&[])), "not decrease strictly");
    problem.chains = Chains::Arbitrary;
    assert_refused(check(&problem, "1x", Some(&[])), "cannot be restricted");
}

#[test]
fn a_symbol_that_is_never_produced_excuses_a_strict_decrease() {
    let (consuming, recurring) = ("F2 k1 x y -> F2 x y", "F2 x y -> F2 y x");
    let mut problem = problem(&[consuming, recurring]);
    problem.rules = rules(&[CALLED]);
    let none = Trs::default();
    let check = |weight: &str, usable: Option<&Trs>, removed: &str| {
        check_monotone_pair(&problem, &order(weight), usable, &rules(&[removed]), &none)
    };
    assert_eq!(check("1x + 1y", Some(&none), consuming), Ok(()));
    assert_refused(
        check("1x + 1y", Some(&none), recurring),
        "not decrease strictly",
    );
    assert_refused(check("1x + 1y", None, consuming), "not decrease strictly");
    assert_refused(check("1", Some(&none), consuming), "not monotone");
}
