//! A piece of the input, as the lexers of WST, SRS and ARI cut it.

use super::{Cause, ParseError};

#[derive(Clone, Copy)]
pub(super) struct Token<'a, Kind> {
    pub(super) kind: Kind,
    /// As it is written, with any quotes. It is empty at the end of the input.
    pub(super) text: &'a str,
    pub(super) offset: usize,
}

impl<Kind> Token<'_, Kind> {
    pub(super) fn end(self) -> usize {
        self.offset + self.text.len()
    }

    /// Whether it is `keyword`, in any case.
    pub(super) fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    /// The error for finding this token in `input`.
    pub(super) fn unexpected(self, expected: &'static str, input: &str) -> ParseError {
        Cause::unexpected(expected, self.text).at(input, self.offset)
    }
}
