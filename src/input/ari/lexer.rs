//! The tokens of ARI's S-expressions.

use crate::input::assembler::Name;
use crate::input::name::is_space;
use crate::input::{Cause, ParseError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    Atom,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// As it is written, with the bars of a quoted name.
    pub(super) text: &'a str,
    pub(super) offset: usize,
}

impl<'a> Token<'a> {
    pub(super) fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub(super) fn name(self) -> Name<'a> {
        Name::new(self.text.trim_matches('|'), self.offset)
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Lexer<'a> {
        Lexer { text, rest: text }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, ParseError> {
        self.token(false)
    }

    pub(super) fn expect(
        &mut self,
        kind: Kind,
        expected: &'static str,
    ) -> Result<Token<'a>, ParseError> {
        let token = self.next()?;
        if token.kind == kind {
            Ok(token)
        } else {
            Err(self.unexpected(expected, token))
        }
    }

    pub(super) fn number(&mut self, expected: &'static str) -> Result<usize, ParseError> {
        let token = self.next()?;
        token
            .text
            .parse()
            .map_err(|_| self.unexpected(expected, token))
    }

    pub(super) fn unexpected(&self, expected: &'static str, found: Token<'a>) -> ParseError {
        Cause::unexpected(expected, found.text).at(self.text, found.offset)
    }

    /// Skips to the end of the list that `open` began. Only metadata has strings in `"`.
    pub(super) fn skip_list(
        &mut self,
        open: Token<'a>,
        has_strings: bool,
    ) -> Result<(), ParseError> {
        let mut depth = 1usize;
        while depth > 0 {
            match self.token(has_strings)?.kind {
                Kind::Open => depth += 1,
                Kind::Close => depth -= 1,
                Kind::Atom => {}
                Kind::End => return Err(Cause::Unclosed("(".into()).at(self.text, open.offset)),
            }
        }
        Ok(())
    }

    fn token(&mut self, has_strings: bool) -> Result<Token<'a>, ParseError> {
        let mut rest = self.rest.trim_start_matches(is_space);
        while rest.starts_with(';') {
            let line = rest
                .find(['\n', '\r', '\u{2028}', '\u{2029}'])
                .unwrap_or(rest.len());
            rest = rest[line..].trim_start_matches(is_space);
        }
        let offset = self.text.len() - rest.len();
        let quoted = |quote: char| match rest[1..].find(quote) {
            Some(inside) => Ok(inside + 2),
            None => Err(Cause::Unclosed(quote.into()).at(self.text, offset)),
        };
        let ends_atom = |c: char| matches!(c, '(' | ')' | ';' | '|') || is_space(c);
        let (kind, length) = match rest.as_bytes().first() {
            None => (Kind::End, 0),
            Some(b'(') => (Kind::Open, 1),
            Some(b')') => (Kind::Close, 1),
            Some(b'|') => (Kind::Atom, quoted('|')?),
            Some(b'"') if has_strings => (Kind::Atom, quoted('"')?),
            Some(_) => (Kind::Atom, rest.find(ends_atom).unwrap_or(rest.len())),
        };
        let (text, rest) = rest.split_at(length);
        self.rest = rest;
        Ok(Token { kind, text, offset })
    }
}
