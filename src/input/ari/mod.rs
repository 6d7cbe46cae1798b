//! ARI, the competition's format: `(format TRS) (fun f 1) (rule (f x) x)`.

mod lexer;

use super::assembler::{Assembler, RuleKind};
use super::location::abridged;
use super::{Cause, ParseError, Suspicion, Unsupported};
use lexer::{Kind, Lexer, Token};

/// Whether `text` starts as only ARI does.
pub(super) fn is_likely(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let Ok(Token {
        kind: Kind::Open, ..
    }) = lexer.next()
    else {
        return text.trim_start().starts_with(';');
    };
    lexer.next().is_ok_and(|head| {
        let lacks_format = matches!(head.text, "fun" | "rule") && !text.contains("->");
        head.is("format") || head.is("meta-info") || lacks_format
    })
}

pub(super) fn read(assembler: &mut Assembler<'_>) -> Result<(), ParseError> {
    let text = assembler.text();
    let mut lexer = Lexer::new(text);
    if let Some(reason) = header(&mut lexer)? {
        assembler.unsupported(reason);
        while let Some((open, _)) = next_entry(&mut lexer)? {
            lexer.skip_list(open, false)?;
        }
        return Ok(());
    }
    // The rules come second, since a symbol that is declared after them is still no variable.
    let mut rules = Vec::new();
    while let Some((open, head)) = next_entry(&mut lexer)? {
        if head.is("fun") {
            declaration(&mut lexer, open, assembler)?;
        } else if head.is("rule") {
            rules.push(lexer.clone());
            lexer.skip_list(open, false)?;
        } else {
            return Err(lexer.unexpected("`fun` or `rule`", head));
        }
    }
    if rules.is_empty() {
        assembler.warn(Suspicion::NoRules, text.trim_end().len());
    }
    rules
        .into_iter()
        .try_for_each(|mut lexer| rule(&mut lexer, assembler))
}

/// The parenthesis and the keyword that start the next entry other than metadata.
fn next_entry<'a>(lexer: &mut Lexer<'a>) -> Result<Option<(Token<'a>, Token<'a>)>, ParseError> {
    loop {
        let open = lexer.next()?;
        match open.kind {
            Kind::End => return Ok(None),
            Kind::Open => {}
            _ => return Err(lexer.unexpected("`(`", open)),
        }
        let head = lexer.expect(Kind::Atom, "`format`, `fun` or `rule`")?;
        if !head.is("meta-info") {
            return Ok(Some((open, head)));
        }
        lexer.skip_list(open, true)?;
    }
}

/// Reads the `format` entry, and says why if it is not that of a plain TRS.
fn header(lexer: &mut Lexer<'_>) -> Result<Option<Unsupported>, ParseError> {
    let open = match next_entry(lexer)? {
        Some((open, head)) if head.is("format") => open,
        Some((_, head)) => return Err(lexer.unexpected("`(format TRS)` first", head)),
        None => {
            let end = lexer.next()?;
            return Err(lexer.unexpected("`(format TRS)`", end));
        }
    };
    let name = lexer.expect(Kind::Atom, "a format, such as `TRS`")?;
    let option = lexer.clone().next()?;
    let reason = match name.text.to_ascii_uppercase().as_str() {
        "TRS" if option.text.starts_with(':') => {
            Unsupported::AriFormat(format!("TRS {}", abridged(option.text)))
        }
        "TRS" => {
            return lexer
                .expect(Kind::Close, "`)` after the format")
                .map(|_| None);
        }
        "ETRS" => Unsupported::Equational,
        "CTRS" | "CSCTRS" => Unsupported::Conditional,
        "CSTRS" => Unsupported::ContextSensitive,
        "PTRS" => Unsupported::Probabilistic,
        "MSTRS" => Unsupported::ManySorted,
        "HIGHER-ORDER" => Unsupported::HigherOrder,
        _ => Unsupported::AriFormat(abridged(name.text)),
    };
    lexer.skip_list(open, false)?;
    Ok(Some(reason))
}

fn declaration<'a>(
    lexer: &mut Lexer<'a>,
    open: Token<'a>,
    assembler: &mut Assembler<'a>,
) -> Result<(), ParseError> {
    let symbol = lexer.expect(Kind::Atom, "a function symbol")?;
    assembler.declare(symbol.name(), lexer.number("an arity")?)?;
    let token = lexer.next()?;
    assembler.unsupported(match token.kind {
        Kind::Close => return Ok(()),
        _ if token.is(":theory") => Unsupported::Equational,
        _ if token.is(":replacement-map") => Unsupported::ContextSensitive,
        _ => return Err(lexer.unexpected("`)` after the arity", token)),
    });
    lexer.skip_list(open, false)
}

fn rule<'a>(lexer: &mut Lexer<'a>, assembler: &mut Assembler<'a>) -> Result<(), ParseError> {
    term(lexer, assembler, "the left side of the rule")?;
    term(lexer, assembler, "the right side of the rule")?;
    let mut kind = RuleKind::Strict;
    let token = lexer.next()?;
    if token.is(":cost") {
        if lexer.number("a cost, such as 0")? == 0 {
            kind = RuleKind::Relative;
        }
        lexer.expect(Kind::Close, "`)` after the cost")?;
    } else if token.kind != Kind::Close {
        return Err(lexer.unexpected("`)` or `:cost` after the two sides", token));
    }
    assembler.rule(kind);
    Ok(())
}

fn term<'a>(
    lexer: &mut Lexer<'a>,
    assembler: &mut Assembler<'a>,
    expected: &'static str,
) -> Result<(), ParseError> {
    loop {
        let token = lexer.next()?;
        match token.kind {
            Kind::Open => {
                let head = lexer.expect(Kind::Atom, "a function symbol")?;
                if !assembler.open(head.name())? {
                    let cause = Cause::Undeclared(abridged(head.text));
                    return Err(cause.at(assembler.text(), head.offset));
                }
            }
            Kind::Close if assembler.is_within_term() => assembler.close()?,
            Kind::Atom if assembler.known_constant(token.name())? => {}
            // In `(rule a :cost 0)` and `(rule a -> b)` a side is missing or too many.
            Kind::Atom if !token.is(":cost") && token.text != "->" => variable(token, assembler)?,
            _ => return Err(lexer.unexpected(expected, token)),
        }
        if !assembler.is_within_term() {
            return Ok(());
        }
    }
}

fn variable<'a>(token: Token<'a>, assembler: &mut Assembler<'a>) -> Result<(), ParseError> {
    let name = token.name();
    if name.text.parse::<u64>().is_ok() {
        assembler.warn(
            Suspicion::UndeclaredConstant(abridged(token.text)),
            token.offset,
        );
    }
    assembler.variable(name)
}
