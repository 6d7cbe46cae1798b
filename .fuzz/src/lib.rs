//! What must hold of the parsers on any input, besides that they do not panic.

use natt::input::{Content, Format, ProblemBuilder, parse};
use natt::term::{Rule, Term};
use natt::{CpfVersion, Problem, Strategy};

/// Reads `bytes` as `format`, and as whatever they look like.
pub fn read(bytes: &[u8], format: Format) {
    let detected = parse(bytes, None);
    let input = match parse(bytes, Some(format)) {
        Ok(input) => input,
        Err(error) => return assert_is_short(&error.to_string()),
    };
    for warning in &input.warnings {
        assert_is_short(&warning.to_string());
    }
    let Content::Problem(problem) = input.content else {
        return;
    };
    assert_builder_accepts(&problem);
    // SRS shares some texts with WST, and WST may have a section called `format`.
    if matches!(format, Format::Ari | Format::Xtc) {
        let content = detected.expect("the format is detected").content;
        assert!(matches!(content, Content::Problem(same) if same == problem));
    }
}

/// Printing a strategy and parsing it again changes nothing.
pub fn parse_strategy(text: &str) {
    match text.parse::<Strategy>() {
        Ok(strategy) => {
            let printed = strategy.to_string();
            let again: Strategy = printed.parse().expect("a printed strategy parses");
            assert_eq!(again.to_string(), printed);
            for version in [CpfVersion::V2, CpfVersion::V3] {
                assert_eq!(
                    again.ensure_expressible(version),
                    strategy.ensure_expressible(version)
                );
            }
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// A message has at most three lines, and nothing that could upset a terminal.
fn assert_is_short(message: &str) {
    assert!(message.lines().count() <= 3, "{message}");
    assert!(
        !message.contains(|c: char| c.is_control() && c != '\n'),
        "{message:?}"
    );
}

/// The builder checks names, arities and depth with code of its own.
fn assert_builder_accepts(problem: &Problem) {
    fn copy(term: &Term, problem: &Problem, builder: &mut ProblemBuilder) -> Term {
        match term {
            Term::Var(x) => builder.variable(&problem.variables.name(*x)),
            Term::App(app) => Term::app(
                app.symbol(),
                app.args().iter().map(|arg| copy(arg, problem, builder)),
            ),
        }
    }
    let mut builder = ProblemBuilder::new();
    for Rule { lhs, rhs } in problem.strict.iter().chain(problem.relative.iter()) {
        let (lhs, rhs) = (
            copy(lhs, problem, &mut builder),
            copy(rhs, problem, &mut builder),
        );
        builder.rule(lhs, rhs);
    }
    builder.build().expect("a problem that was read is valid");
}
