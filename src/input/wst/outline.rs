//! The first pass over WST and SRS reads every section but the rules. Those come second because the
//! variables may be declared after them.

use super::doubts;
use super::lexer::{Kind, Lexer, Token};
use super::sections::{Keyword, Section, end_of_string, sections};
use crate::input::assembler::{Assembler, Rewriting};
use crate::input::location::abridged;
use crate::input::{Cause, ParseError, Suspicion, Unsupported};
use rustc_hash::FxHashSet;

/// What the second pass needs.
#[derive(Default)]
pub(super) struct Outline<'a> {
    pub(super) variables: FxHashSet<&'a str>,
    pub(super) rules: Vec<Lexer<'a>>,
}

/// Reads everything but the rules.
pub(super) fn outline<'a>(assembler: &mut Assembler<'a>) -> Result<Outline<'a>, ParseError> {
    let text = assembler.text();
    let mut outline = Outline::default();
    let mut declared = Vec::new();
    // Higher-order files write variables and rules in another way.
    if sections(text)
        .flatten()
        .any(|section| section.keyword == Some(Keyword::Fun))
    {
        assembler.unsupported(Unsupported::HigherOrder);
        return sections(text)
            .try_for_each(|section| section.map(drop))
            .map(|()| outline);
    }
    for section in sections(text) {
        let Section {
            keyword,
            title,
            mut body,
        } = section?;
        let first = body.peek();

        match keyword {
            Some(Keyword::Var) => variables(&mut body, &mut outline.variables, assembler)?,
            Some(Keyword::Rules) => outline.rules.push(body),
            Some(Keyword::Strategy) => strategy(&mut body, assembler)?,
            Some(Keyword::Sig) => signature(&mut body, assembler, &mut declared)?,
            Some(Keyword::Theory) if first.kind != Kind::Close => {
                assembler.unsupported(Unsupported::Equational);
            }
            Some(Keyword::ReplacementMap) => assembler.unsupported(Unsupported::ContextSensitive),
            Some(Keyword::Goal) if first.is("COMPLEXITY") => {
                assembler.unsupported(Unsupported::Complexity);
            }
            Some(Keyword::StartTerm) if !first.is("FULL") && !first.is("UNRESTRICTED") => {
                assembler.unsupported(Unsupported::StartTerms);
            }
            Some(_) => {}
            None => unknown(title, body, assembler)?,
        }
    }
    if let Some(symbol) = declared
        .iter()
        .find(|symbol| outline.variables.contains(symbol.text))
    {
        return Err(Cause::AppliedVariable(abridged(symbol.text)).at(text, symbol.offset));
    }
    if outline.rules.is_empty() {
        return Err(Cause::NoRules("`(RULES ...)` section").at(text, text.trim_end().len()));
    }
    Ok(outline)
}

fn variables<'a>(
    body: &mut Lexer<'a>,
    names: &mut FxHashSet<&'a str>,
    assembler: &mut Assembler<'a>,
) -> Result<(), ParseError> {
    while body.accept(Kind::Close).is_none() {
        let name = body.expect(Kind::Name, "a variable or `)`")?;
        doubts::glued_separator(name, str::strip_suffix, assembler);
        names.insert(name.text);
        body.accept(Kind::Comma);
    }
    Ok(())
}

fn strategy(body: &mut Lexer<'_>, assembler: &mut Assembler<'_>) -> Result<(), ParseError> {
    let token = body.peek();
    let name = token.text.to_ascii_lowercase();
    let rewriting = match name.as_str() {
        "full" => Rewriting::Full,
        "innermost" => Rewriting::Innermost,
        "outermost" | "leftmost" | "rightmost" => {
            assembler.unsupported(Unsupported::Strategy(name));
            return Ok(());
        }
        "contextsensitive" => {
            assembler.unsupported(Unsupported::ContextSensitive);
            return Ok(());
        }
        _ => return Err(body.unexpected("FULL, INNERMOST, OUTERMOST or CONTEXTSENSITIVE")),
    };
    body.next();
    body.expect(Kind::Close, "`)` after the strategy")?;
    assembler.rewriting(rewriting, token.offset)
}

fn signature<'a>(
    body: &mut Lexer<'a>,
    assembler: &mut Assembler<'a>,
    declared: &mut Vec<Token<'a>>,
) -> Result<(), ParseError> {
    if has_arrow(body.clone(), assembler.text()) {
        assembler.unsupported(Unsupported::ManySorted);
        return Ok(());
    }
    while body.accept(Kind::Close).is_none() {
        body.expect(Kind::Open, "a declaration such as `(f 2)`")?;
        let symbol = body.expect(Kind::Name, "a function symbol")?;
        let arity = body
            .peek()
            .text
            .parse()
            .map_err(|_| body.unexpected("an arity"))?;
        body.next();
        body.expect(Kind::Close, "`)` after the arity")?;
        assembler.declare(symbol.name(), arity)?;
        declared.push(symbol);
    }
    Ok(())
}

/// An unknown section is skipped, unless that is likely to change the question.
fn unknown(
    title: Token<'_>,
    body: Lexer<'_>,
    assembler: &mut Assembler<'_>,
) -> Result<(), ParseError> {
    let (text, name) = (assembler.text(), abridged(title.text));
    let is_strategy = ["INNERMOST", "OUTERMOST", "CONTEXTSENSITIVE"]
        .iter()
        .any(|word| title.is(word) || body.peek().is(word));
    if has_arrow(body, text) {
        return Err(Cause::RulesInUnknownSection(name).at(text, title.offset));
    }
    let starts_alike = |keyword: &&str| name.to_ascii_uppercase().starts_with(&keyword[..3]);
    let resembled = ["VAR", "RULES", "STRATEGY", "THEORY"]
        .into_iter()
        .find(starts_alike);
    if let Some(keyword) = resembled.or(is_strategy.then_some("STRATEGY")) {
        assembler.warn(Suspicion::MisspeltSection(name, keyword), title.offset);
    }
    Ok(())
}

/// Whether a section has an arrow that is not within a string.
fn has_arrow<'a>(mut body: Lexer<'a>, text: &'a str) -> bool {
    let mut depth = 1usize;
    while depth > 0 {
        let token = body.next();
        match token.kind {
            Kind::Arrow(_) => return true,
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            Kind::Quote => body = Lexer::new(text, end_of_string(text, token.offset) + 1),
            Kind::End => break,
            _ => {}
        }
    }
    false
}
