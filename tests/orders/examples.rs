//! Each class of orders has a system inside it and one just outside, in `tests/proofs/orders`.
//! Every solver must draw the same line between them.

use std::fs;
use std::path::Path;

use natt::proof::StopReason;
use natt::{Options, Proof, SmtMode, SmtSettings};

use crate::command::{CVC5, Z3, is_installed};
use crate::library::{certify, problem};

const OTHER_MODES: [SmtMode; 2] = [SmtMode::NonInteractive, SmtMode::NonLinear];

/// The name and the text of each example.
fn examples() -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/proofs/orders");
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        (name, fs::read_to_string(entry.path()).unwrap())
    };
    let mut examples: Vec<_> = fs::read_dir(folder).unwrap().map(read).collect();
    examples.sort();
    assert!(!examples.is_empty());
    examples
}

/// Requires the answer that the example's first line names, by the strategy that it names.
fn assert_answer(name: &str, text: &str, smt: Option<SmtSettings>) {
    println!("{name} with {smt:?}");
    let heading = text.lines().next().unwrap().trim_matches(['(', ')']);
    let (answer, strategy) = heading["COMMENT ".len()..].split_once(' ').unwrap();
    let (answer, needed_format) = answer.split_once('/').unwrap_or((answer, ""));
    let mut options = Options::default();
    options.strategy = Some(strategy.parse().unwrap());
    options.smt = smt;
    options.timeout = None;
    let problem = problem(text);
    let proof = natt::prove(&problem, &options).unwrap();
    assert_eq!(proof.answer().to_string(), answer);
    match proof {
        Proof::Unfinished(_, reason) => assert_eq!(reason, StopReason::Exhausted),
        _ if needed_format.is_empty() => certify(&problem, &proof),
        _ => {}
    }
}

/// Runs every `stride`th example.
fn assert_answers(solver: &str, mode: SmtMode, stride: usize) {
    if !is_installed(solver) {
        return;
    }
    for (name, text) in examples().iter().step_by(stride) {
        // Non-linear arithmetic takes cvc5 too long on this one.
        if (solver, mode, name.as_str()) != (CVC5, SmtMode::NonLinear, "matrix-3-inside.trs") {
            let mut settings = SmtSettings::new(solver);
            settings.mode = mode;
            assert_answer(name, text, Some(settings));
        }
    }
}

#[test]
fn the_embedded_solver() {
    for (name, text) in examples() {
        assert_answer(&name, &text, None);
    }
}

#[test]
fn z3() {
    assert_answers(Z3, SmtMode::Interactive, 1);
}

#[test]
fn cvc5() {
    assert_answers(CVC5, SmtMode::Interactive, 1);
}

#[test]
fn a_sample_in_the_other_modes() {
    for mode in OTHER_MODES {
        assert_answers(Z3, mode, 13);
        assert_answers(CVC5, mode, 11);
    }
}

#[test]
#[ignore = "takes half a minute"]
fn all_in_the_other_modes() {
    for mode in OTHER_MODES {
        assert_answers(Z3, mode, 1);
        assert_answers(CVC5, mode, 1);
    }
}
