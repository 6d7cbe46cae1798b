//! Problems that a program builds.

use natt::MAX_TERM_DEPTH;
use natt::input::{BuildError, ProblemBuilder};
use natt::term::{Symbol, Term, Variable};

use crate::support::show;

fn app<const N: usize>(name: &str, args: [Term; N]) -> Term {
    Term::app(Symbol::new(name, N), args)
}

fn with_left_side(lhs: Term) -> Result<(), BuildError> {
    ProblemBuilder::new()
        .rule(lhs, app("a", []))
        .build()
        .map(drop)
}

#[test]
fn it_keeps_names_kinds_and_the_strategy() {
    let mut builder = ProblemBuilder::new();
    let (y, x, again) = (
        builder.variable("y"),
        builder.variable("x"),
        builder.variable("y"),
    );
    builder
        .rule(app("f", [x, y]), again)
        .relative_rule(app("a", []), app("b", []))
        .innermost();
    assert_eq!(
        show(&builder.build().unwrap()),
        "f(?x,?y) -> ?y / a ->= b / innermost"
    );
}

#[test]
fn it_refuses_what_the_readers_refuse() {
    let tower = |depth| (0..depth).fold(app("a", []), |term, _| app("s", [term]));
    let doubled = (0..100).fold(app("a", []), |term, _| app("d", [term.clone(), term]));
    assert_eq!(with_left_side(tower(MAX_TERM_DEPTH)), Ok(()));
    assert_eq!(
        with_left_side(tower(MAX_TERM_DEPTH + 1)),
        Err(BuildError::TooDeep)
    );
    assert_eq!(with_left_side(doubled), Err(BuildError::TooLarge));
    assert_eq!(
        with_left_side(app("a", [app("b", [])])),
        Err(BuildError::ArityClash("a".into(), 1, 0))
    );
    assert_eq!(
        with_left_side(app(" f", [])),
        Err(BuildError::InvalidName(" f".into()))
    );
    assert_eq!(
        with_left_side(Term::Var(Variable(0))),
        Err(BuildError::UnknownVariable(0))
    );

    let mut builder = ProblemBuilder::new();
    builder.variable("");
    assert_eq!(builder.build(), Err(BuildError::InvalidName(String::new())));
}
