//! Reading a problem, for tests that call the library.

use natt::Problem;
use natt::input::{Content, parse};

pub fn problem(text: &str) -> Problem {
    match parse(text.as_bytes(), None).unwrap().content {
        Content::Problem(problem) => problem,
        Content::Unsupported(kind) => panic!("{kind}"),
    }
}
