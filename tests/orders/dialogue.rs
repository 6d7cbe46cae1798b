//! What a solver is told in each mode, as `--peek` shows it.

use crate::command::{SIMPLE, Z3, is_installed, natt, text};

/// Two SCCs that need the same usable rule.
const TWO_SCCS: &str = "(VAR x) (RULES f(s(x)) -> f(p(x))  g(s(x)) -> g(p(x))  p(x) -> x)";

/// What Z3 is sent while it proves `system` with these further `arguments`.
fn script(system: &str, arguments: &str) -> String {
    let fixed = ["--quiet", "--smt", Z3, "--peek-in"];
    let output = natt(system, fixed.into_iter().chain(arguments.split(' ')));
    assert_eq!(text(&output.stdout), "YES\n", "{output:?}");
    text(&output.stderr).into()
}

/// The commands that structure a `script`.
fn outline(script: &str) -> String {
    let commands = script.lines().map(|line| line.trim_matches(['(', ')']));
    let marks = ["set-logic", "push", "pop", "reset", "check-sat"];
    let kept = commands.filter(|command| marks.iter().any(|mark| command.starts_with(mark)));
    kept.collect::<Vec<&str>>().join(", ")
}

#[test]
fn each_mode_has_its_own_outline() {
    if !is_installed(Z3) {
        return;
    }
    for (mode, expected) in [
        (
            "interactive",
            "set-logic QF_LIA, push 1, check-sat, pop 1, push 1, check-sat",
        ),
        (
            "non-interactive",
            "set-logic QF_LIA, check-sat, set-logic QF_LIA, check-sat",
        ),
        (
            "non-linear",
            "set-logic QF_NIA, check-sat, set-logic QF_NIA, check-sat",
        ),
    ] {
        let script = script(TWO_SCCS, &format!("--smt-mode {mode} EDG POLO"));
        assert_eq!(outline(&script), expected);
        assert_eq!(script.contains("(* "), mode == "non-linear", "{script}");
    }
}

#[test]
fn the_solver_is_reset_when_many_rules_have_become_unusable() {
    if !is_installed(Z3) {
        return;
    }
    let system = "(VAR x) (RULES f(s(x)) -> f(p(x))  g(s(x)) -> g(q(x))  p(x) -> x  q(x) -> x)";
    assert!(outline(&script(system, "EDG POLO")).contains("check-sat, reset, set-logic"));
}

#[test]
fn linearised_products_do_not_explode() {
    if !is_installed(Z3) {
        return;
    }
    let length = |depth: usize| {
        let tower = format!("{}a{}", "f(".repeat(depth), ")".repeat(depth));
        script(&format!("(RULES {tower} -> b)"), "POLO").len()
    };
    assert!(length(40) < 5 * length(10));
}

#[test]
fn peeking_shows_either_direction_or_both() {
    if !is_installed(Z3) {
        return;
    }
    for (option, shows_input, shows_output) in [
        ("--peek", true, true),
        ("--peek-in", true, false),
        ("--peek-out", false, true),
        ("--quiet", false, false),
    ] {
        let output = natt(SIMPLE, ["--smt", Z3, option, "POLO"]);
        let dialogue = text(&output.stderr);
        assert_eq!(dialogue.contains("(check-sat)\n"), shows_input, "{option}");
        assert_eq!(dialogue.contains("; sat\n"), shows_output, "{option}");
    }
}

#[test]
fn the_command_line_is_exactly_the_one_given() {
    let solver = r#"sh -c 'printf "<%s>" "$0" "$@" >&2' first "a b" '' $HOME \*"#;
    let output = natt(SIMPLE, ["--smt", solver, "POLO"]);
    let said = [text(&output.stdout), text(&output.stderr)].concat();
    assert!(said.contains(": <first><a b><><$HOME><*>\n"), "{said}");
}
