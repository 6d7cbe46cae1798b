use std::io::Write;
use std::process::{Command, Stdio};

use super::*;
use crate::solver::Num;

const NATURALS: Range = Range {
    min: Some(0),
    max: None,
};

/// A solver for each real one that is installed, in each of `modes`.
fn solvers(modes: &[SmtMode], arithmetic: Arithmetic) -> Vec<SmtSolver> {
    let mut solvers = Vec::new();
    for (program, options) in [("z3", "-in"), ("cvc5", "--incremental")] {
        let mut version = Command::new(program);
        if version
            .arg("--version")
            .stdout(Stdio::null())
            .status()
            .is_err()
        {
            // Not `eprintln`, whose output the test harness hides.
            let notice = format!("SKIPPED: {program} is not installed\n");
            std::io::stderr().write_all(notice.as_bytes()).unwrap();
            continue;
        }
        solvers.extend(modes.iter().map(|&mode| {
            let settings = SmtSettings {
                mode,
                ..SmtSettings::new(format!("{program} {options}"))
            };
            SmtSolver::start(&settings, arithmetic).unwrap()
        }));
    }
    solvers
}

fn linear_solvers() -> Vec<SmtSolver> {
    let modes = [SmtMode::Interactive, SmtMode::NonInteractive];
    solvers(&modes, Arithmetic::Linear)
}

/// `number` times two to the power `exponent`, in as many nodes.
fn doubled(formula: &mut Formula, number: Num, exponent: usize) -> Num {
    (0..exponent).fold(number, |number, _| formula.add(number, number))
}

#[test]
fn the_base_stays_goals_go_and_a_reset_forgets_all() {
    for mut solver in linear_solvers() {
        let budget = &mut Budget::unlimited();
        let mut formula = Formula::default();
        let [x, y] = [(); 2].map(|()| formula.unknown_num(NATURALS));
        let positive = formula.gt(x, Num::ZERO);
        solver.assert(&formula, positive, budget).unwrap();
        // `y` and the shared sum are first named inside a scope.
        let sum = formula.add(x, y);
        let twice = doubled(&mut formula, sum, 1);
        let (small, large) = (formula.ge(Num::ONE, twice), formula.gt(twice, y));
        assert!(solver.solve(&formula, small, budget).unwrap().is_none());
        let mut model = solver.solve(&formula, large, budget).unwrap().unwrap();
        assert!(model.value(&formula, x) > BigInt::ZERO);
        solver.assert(&formula, small, budget).unwrap();
        assert!(
            solver
                .solve(&formula, Bool::TRUE, budget)
                .unwrap()
                .is_none()
        );

        solver.reset();
        let mut formula = Formula::default();
        assert!(
            solver
                .solve(&formula, Bool::TRUE, budget)
                .unwrap()
                .is_some()
        );
        let x = formula.unknown_num(Range::between(-7, 0));
        let bound = formula.constant(-6);
        let least = formula.gt(bound, x);
        let mut model = solver.solve(&formula, least, budget).unwrap().unwrap();
        assert_eq!(model.value(&formula, x), BigInt::from(-7));
    }
}

#[test]
fn values_exceed_any_machine_word() {
    for mut solver in linear_solvers() {
        let mut formula = Formula::default();
        let [x, y] = [(); 2].map(|()| formula.unknown_num(NATURALS));
        let factor = formula.constant(i64::MAX);
        let huge = (0..3).fold(x, |number, _| formula.mul(factor, number));
        let parts = [formula.gt(x, Num::ZERO), formula.gt(y, huge)];
        let goal = formula.all(parts);
        let solved = solver.solve(&formula, goal, &mut Budget::unlimited());
        assert!(solved.unwrap().unwrap().value(&formula, y) > BigInt::from(i64::MAX).pow(3));
    }
}

#[test]
fn unknowns_are_multiplied_in_the_non_linear_mode() {
    for mut solver in solvers(&[SmtMode::NonLinear], Arithmetic::NonLinear) {
        let mut formula = Formula::default();
        let x = formula.unknown_num(Range::between(0, 9));
        let (square, target) = (formula.mul(x, x), formula.constant(49));
        let parts = [formula.ge(square, target), formula.ge(target, square)];
        let goal = formula.all(parts);
        let solved = solver.solve(&formula, goal, &mut Budget::unlimited());
        assert_eq!(solved.unwrap().unwrap().value(&formula, x), BigInt::from(7));
    }
}

#[test]
fn the_base_is_replayed_after_a_query_ran_out_of_time() {
    let folder = tempfile::tempdir().unwrap();
    let marker = folder.path().join("started");
    for mut solver in solvers(&[SmtMode::Interactive], Arithmetic::Linear) {
        // It hangs the first time, and is the real solver from then on.
        let script = r#"if [ -e "$0" ]; then rm "$0"; exec "$@"; else : >"$0"; sleep 600; fi"#;
        let real = &solver.settings.command;
        let command = format!("sh -c '{script}' '{}' {real}", marker.display());
        solver = SmtSolver::start(&SmtSettings::new(command), Arithmetic::Linear).unwrap();
        while !marker.exists() {
            std::thread::sleep(Duration::from_millis(5));
        }
        let mut formula = Formula::default();
        let p = formula.unknown_bool();
        let mut short = Budget::new(20_000, Default::default());
        solver.assert(&formula, p, &mut short).unwrap();
        let stopped = solver.solve(&formula, !p, &mut short);
        assert_eq!((stopped.err(), short.left()), (Some(GaveUp::OutOfWork), 0));
        let solved = solver.solve(&formula, !p, &mut Budget::unlimited());
        assert!(solved.unwrap().is_none());
    }
}

#[test]
fn a_script_is_linear_in_its_formula() {
    let length = |depth: usize| {
        let mut formula = Formula::default();
        let [x, y] = [(); 2].map(|()| formula.unknown_num(NATURALS));
        let nested = (0..depth).fold(x, |inner, _| {
            let coefficient = formula.unknown_choice(1, 2);
            let product = formula.mul(coefficient, inner);
            formula.max(product, y)
        });
        let goal = formula.gt(nested, y);
        let mut script = Script::new(Arithmetic::Linear);
        let budget = &mut Budget::unlimited();
        script.assert(&formula, &[goal], budget).unwrap();
        script.ending_in("check-sat").len()
    };
    assert!(length(20_000) < 12 * length(2_000));
}

/// What comes of asking the shell `script` for an `x` from 0 to 9 above 3, among `padding` other
/// unknowns.
fn failure_of(script: &str, padding: usize) -> GaveUp {
    let mut formula = Formula::default();
    let (x, three) = (
        formula.unknown_num(Range::between(0, 9)),
        formula.constant(3),
    );
    let mut parts = vec![formula.gt(x, three)];
    parts.extend((0..padding).map(|_| formula.unknown_bool()));
    let goal = formula.all(parts);
    let settings = SmtSettings::new(shlex::try_join(["sh", "-c", script]).unwrap());
    let mut solver = SmtSolver::start(&settings, Arithmetic::Linear).unwrap();
    let solved = solver.solve(&formula, goal, &mut Budget::unlimited());
    solved.unwrap_err()
}

fn assert_blamed(failure: GaveUp, cause: &str) {
    let is_blamed = matches!(&failure, GaveUp::SolverFailed(text) if text.ends_with(cause));
    assert!(is_blamed, "{failure:?} does not end in {cause}");
}

#[test]
fn values_are_not_trusted() {
    let violation = "its values violate the constraints";
    for (values, cause) in [
        ("((n3 3))", violation),
        ("((n3 10))", violation),
        ("((n3 true))", reply::VALUES),
        ("((n3 4.5))", reply::VALUES),
        ("((n4 4))", reply::VALUES),
        ("()", reply::VALUES),
    ] {
        let script = format!(
            "while read c; do case $c in *check-sat*) echo sat;; *get-value*) echo '{values}';; \
             esac; done"
        );
        assert_blamed(failure_of(&script, 0), cause);
    }
}

#[test]
fn a_solver_can_fail_while_more_than_a_pipeful_is_written() {
    for (script, cause) in [
        (
            "echo no licence >&2; exit 3",
            "(exit status: 3): no licence",
        ),
        (
            "echo '(error \"no (\")'; sleep 600",
            "reported (error \"no (\")",
        ),
        ("yes", "wrote `y` in place of reading its input"),
        ("cat /dev/zero", "wrote a reply that does not end"),
    ] {
        assert_blamed(failure_of(script, 10_000), cause);
    }
}

#[test]
fn standard_error_is_drained() {
    let script = "head -c 1000000 /dev/zero >&2; grep -q check-sat; echo unknown";
    assert_eq!(failure_of(script, 10_000), GaveUp::OutOfWork);
}
