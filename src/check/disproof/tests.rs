use std::sync::Arc;

use super::check;
use crate::input::wst;
use crate::proof::{Disproof, Loop, PatternInference, PatternRule, Proof};
use crate::term::{Problem, Substitution, Term, Variable};
use crate::{Options, prove};

/// The problem, and a disproof of it that the checker has accepted.
fn refuted(text: &str, strategy: &str) -> (Problem, Disproof) {
    let problem = wst(text);
    let options = Options {
        strategy: Some(strategy.parse().unwrap()),
        ..Options::default()
    };
    match prove(&problem, &options).unwrap() {
        Proof::Nonterminating(disproof) => (problem, disproof),
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_altered_loop_is_refused() {
    let (problem, disproof) = refuted("(VAR x) (RULES f(a,x) -> g(f(b,s(x))) b -> a)", "LOOP");
    let Disproof::Loop(found) = disproof else {
        panic!("{disproof:?}")
    };
    let changes: [fn(&mut Loop); 6] = [
        |found| found.sequence.steps.clear(),
        |found| drop(found.sequence.steps.remove(0)),
        |found| found.sequence.steps[1].position.push(0),
        |found| found.sequence.steps[0].is_relative = true,
        |found| found.substitution = Substitution::default(),
        |found| found.position.clear(),
    ];
    for (number, change) in changes.iter().enumerate() {
        let mut altered = found.clone();
        change(&mut altered);
        assert!(
            check(&problem, &Disproof::Loop(altered)).is_err(),
            "change {number}"
        );
    }
}

#[test]
fn a_loop_is_innermost_only_if_it_stays_so_in_every_round() {
    let rule = "f(x,y,z) -> f(y,z,s(x))";
    let (_, disproof) = refuted(&format!("(VAR x y z) (RULES {rule})"), "LOOP");
    let holds_beside = |other: &str| {
        let problem = wst(&format!("(VAR x y z) (RULES {rule} {other})")).innermost();
        check(&problem, &disproof).is_ok()
    };
    assert!(holds_beside("s(a) -> a"));
    assert!(!holds_beside("s(s(s(s(x)))) -> a"));
}

#[test]
fn a_redex_that_needs_two_terms_to_become_equal_is_seen() {
    let holds = |images: &str| {
        let rule = format!("f(x,y,z,w) -> f({images},p(x,y))");
        let (_, disproof) = refuted(&format!("(VAR x y z w) (RULES {rule})"), "LOOP");
        let problem = wst(&format!("(VAR x y z w) (RULES {rule} p(x,x) -> x)")).innermost();
        check(&problem, &disproof).is_ok()
    };
    assert!(!holds("y,z,z"));
    assert!(holds("y,z,d(z,z)"));
}

#[test]
fn an_ill_formed_rule_counts_only_where_it_forces_non_termination() {
    let holds = |problem: Problem| {
        let rules = problem.rules();
        let rule = rules.iter().find(|rule| !rule.is_well_formed()).unwrap();
        check(&problem, &Disproof::IllFormedRule(rule.clone())).is_ok()
    };
    assert!(holds(wst("(VAR y) (RULES f(a) -> y a -> b)")));
    assert!(!holds(wst("(VAR y) (RULES f(a) -> y a -> b)").innermost()));
    assert!(!holds(wst("(VAR x) (RULES a -> b x ->= f(x))")));
    assert!(!holds(wst("(VAR y) (RULES a ->= y)")));
}

#[test]
fn overlapping_rules_forbid_the_switch_to_full_rewriting() {
    let (problem, disproof) = refuted("(RULES f(a) -> f(a) a -> b)", "LOOP");
    let switched = Disproof::FullRewriting(Box::new(disproof));
    assert!(check(&problem.innermost(), &switched).is_err());
}

/// The derivation with another right base term `depth` inferences down.
fn altered(rule: &PatternRule, depth: usize) -> Option<PatternRule> {
    let mut rule = rule.clone();
    if depth == 0 {
        rule.rhs.base = rule.lhs.base.clone();
        return Some(rule);
    }
    let premise = match &mut rule.inference {
        PatternInference::Original => return None,
        PatternInference::Narrowing {
            second: premise, ..
        }
        | PatternInference::Pumping { premise }
        | PatternInference::ContextPumping { premise, .. }
        | PatternInference::Equivalence { premise, .. }
        | PatternInference::Instantiation { premise, .. }
        | PatternInference::Unrolling { premise, .. }
        | PatternInference::Rewriting { premise, .. } => premise,
    };
    *premise = Arc::new(altered(premise, depth - 1)?);
    Some(rule)
}

#[test]
fn an_altered_pattern_rule_is_refused() {
    let text = "(VAR x) (RULES f(t,x) -> f(n(x),s(x)) n(s(x)) -> n(x) n(z) -> t)";
    let (problem, disproof) = refuted(text, "NONLOOP");
    assert!(check(&problem.clone().innermost(), &disproof).is_err());
    let Disproof::NonLoop(found) = disproof else {
        panic!("{disproof:?}")
    };
    let mut wrong = vec![found.clone(); 4];
    wrong[0].offset += 1;
    wrong[1].factor += 1;
    wrong[2].extra_closing.bind(Variable(999), Term::var(0));
    wrong[3].pairs = found.pairs.inverse().clone();
    for rule in (0..).map_while(|depth| altered(&found.rule, depth)) {
        wrong.push(found.clone());
        wrong.last_mut().unwrap().rule = Arc::new(rule);
    }
    assert!(wrong.len() > 8);
    for (number, wrong) in wrong.into_iter().enumerate() {
        assert!(
            check(&problem, &Disproof::NonLoop(wrong)).is_err(),
            "change {number}"
        );
    }
}

const SWEEP: &str = "(VAR x) (RULES r(c(x)) -> c(r(x)) r(e(x)) -> l(c(e(x))) c(l(x)) -> l(c(x)) e(l(x)) -> e(r(x)))";

#[test]
fn an_altered_derivation_pattern_is_refused() {
    let (problem, disproof) = refuted(SWEEP, "WORDNONLOOP");
    let Disproof::WordNonLoop(found) = disproof else {
        panic!("{disproof:?}")
    };
    for place in 1..found.steps.len() {
        let mut wrong = found.clone();
        wrong.steps[place].conclusion = found.steps[place - 1].conclusion.clone();
        assert!(
            check(&problem, &Disproof::WordNonLoop(wrong)).is_err(),
            "step {place}"
        );
    }
    let mut wrong = found;
    wrong.after.extend(problem.strict.signature());
    assert!(check(&problem, &Disproof::WordNonLoop(wrong)).is_err());
}

#[test]
fn an_altered_automaton_is_refused() {
    let (problem, disproof) = refuted(SWEEP, "REGULAR --states:4");
    let Disproof::ClosedLanguage(found) = disproof else {
        panic!("{disproof:?}")
    };
    let cause = |language| {
        check(&problem, &Disproof::ClosedLanguage(language))
            .unwrap_err()
            .cause
    };
    let mut wrong = vec![found; 3];
    wrong[0].accepting.clear();
    wrong[1].accepting = (0..4).collect();
    // Only the rule for the right end makes a head that goes left.
    let left = problem.strict[1].rhs.root();
    let redirected = wrong[2]
        .transitions
        .iter_mut()
        .filter(|t| Some(t.symbol) == left);
    redirected.for_each(|transition| transition.target = 4);
    let causes: Vec<String> = wrong.into_iter().map(cause).collect();
    assert_eq!(
        causes[..2],
        ["it accepts nothing", "it accepts a normal form"]
    );
    assert!(causes[2].starts_with("it is not closed"), "{}", causes[2]);
}
