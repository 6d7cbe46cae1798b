//! XTC, the XML format of the Termination Problem Data Base. An element that the format lacks is
//! an error, since skipping it might change the question.

mod events;

use super::assembler::{Assembler, Rewriting, RuleKind};
use super::{Cause, ParseError, Unsupported};
use events::Document;

/// Why reading ends early.
enum Stop {
    Malformed(ParseError),
    Unsupported(Unsupported),
}

impl From<ParseError> for Stop {
    fn from(error: ParseError) -> Stop {
        Stop::Malformed(error)
    }
}

pub(super) fn read(assembler: &mut Assembler<'_>) -> Result<(), ParseError> {
    let document = Document::new(assembler.text());
    let mut reader = Reader {
        document,
        assembler,
        has_rules: false,
    };
    match reader.problem() {
        Ok(()) => Ok(()),
        Err(Stop::Malformed(error)) => Err(error),
        Err(Stop::Unsupported(reason)) => {
            reader.assembler.unsupported(reason);
            reader.document.skip_all()
        }
    }
}

/// Each method reads the content and the end tag of the element that it is named after.
struct Reader<'a, 'r> {
    document: Document<'a>,
    assembler: &'r mut Assembler<'a>,
    has_rules: bool,
}

impl Reader<'_, '_> {
    fn problem(&mut self) -> Result<(), Stop> {
        let text = self.assembler.text();
        let root = self.document.expect("problem", "`<problem>`")?;
        match self
            .document
            .attribute(&root, "type")?
            .map(|kind| kind.to_lowercase())
            .as_deref()
        {
            None | Some("termination") => {}
            Some("complexity") => return Err(Stop::Unsupported(Unsupported::Complexity)),
            Some(_) => return Err(self.unexpected("the type `termination` or `complexity`")),
        }
        while let Some(tag) = self.document.child()? {
            match tag.name() {
                "trs" => self.trs()?,
                "strategy" => self.strategy()?,
                "startterm" => self.start_term()?,
                "status" | "metainformation" => self.document.skip()?,
                _ => return Err(self.unexpected("`<trs>`, `<strategy>` or `<metainformation>`")),
            }
        }
        if !self.has_rules {
            return Err(Cause::NoRules("`<rules>` element")
                .at(text, root.offset)
                .into());
        }
        Ok(self.document.end("the end of the input")?)
    }

    fn trs(&mut self) -> Result<(), Stop> {
        while let Some(tag) = self.document.child()? {
            match tag.name() {
                "rules" => self.rules(RuleKind::Strict)?,
                "signature" => self.signature()?,
                "higherOrderSignature" => return Err(Stop::Unsupported(Unsupported::HigherOrder)),
                "comment" | "conditiontype" => self.document.skip()?,
                _ => return Err(self.unexpected("`<rules>`, `<signature>` or `<comment>`")),
            }
        }
        Ok(())
    }

    fn rules(&mut self, kind: RuleKind) -> Result<(), Stop> {
        self.has_rules = true;
        while let Some(tag) = self.document.child()? {
            match (tag.name(), kind) {
                ("rule", _) => self.rule(kind)?,
                ("relrules", RuleKind::Strict) => self.rules(RuleKind::Relative)?,
                _ => return Err(self.unexpected("`<rule>`")),
            }
        }
        Ok(())
    }

    fn rule(&mut self, kind: RuleKind) -> Result<(), Stop> {
        self.document.expect("lhs", "`<lhs>`")?;
        self.side()?;
        self.document.expect("rhs", "`<rhs>`")?;
        self.side()?;
        self.assembler.rule(kind);
        while let Some(tag) = self.document.child()? {
            if tag.name() != "conditions" {
                return Err(self.unexpected("`</rule>`"));
            }
            if self.document.child()?.is_some() {
                return Err(Stop::Unsupported(Unsupported::Conditional));
            }
        }
        Ok(())
    }

    /// Each turn of the loop reads a term up to its first argument, or up to the next `<arg>`.
    fn side(&mut self) -> Result<(), Stop> {
        const END: &str = "an end tag after the term";
        loop {
            match self.document.child()?.as_ref().map(|tag| tag.name()) {
                Some("var") => {
                    self.assembler.variable(self.document.content()?)?;
                    self.document.end(END)?;
                }
                Some("funapp") => {
                    self.document.expect("name", "`<name>`")?;
                    self.assembler.open(self.document.content()?)?;
                }
                Some("lambda" | "application") => {
                    return Err(Stop::Unsupported(Unsupported::HigherOrder));
                }
                _ => return Err(self.unexpected("`<funapp>` or `<var>`")),
            }
            loop {
                if !self.assembler.is_within_term() {
                    return Ok(());
                }
                match self.document.child()? {
                    Some(tag) if tag.name() == "arg" => break,
                    Some(_) => return Err(self.unexpected("`<arg>` or `</funapp>`")),
                    None => self.assembler.close()?,
                }
                self.document.end(END)?;
            }
        }
    }

    fn signature(&mut self) -> Result<(), Stop> {
        while let Some(tag) = self.document.child()? {
            if tag.name() != "funcsym" {
                return Err(self.unexpected("`<funcsym>`"));
            }
            self.document.expect("name", "`<name>`")?;
            let name = self.document.content()?;
            self.document.expect("arity", "`<arity>`")?;
            let arity = self.value("an arity", |text| text.parse().ok())?.0;
            self.assembler.declare(name, arity)?;
            match self.document.child()?.as_ref().map(|tag| tag.name()) {
                None => {}
                Some("theory") => return Err(Stop::Unsupported(Unsupported::Equational)),
                Some("replacementmap") => {
                    return Err(Stop::Unsupported(Unsupported::ContextSensitive));
                }
                Some(_) => return Err(self.unexpected("`</funcsym>`")),
            }
        }
        Ok(())
    }

    fn strategy(&mut self) -> Result<(), Stop> {
        let known = |text: &str| match text.to_ascii_lowercase().as_str() {
            "full" => Some(Ok(Rewriting::Full)),
            "innermost" => Some(Ok(Rewriting::Innermost)),
            name @ "outermost" => Some(Err(Unsupported::Strategy(name.to_owned()))),
            _ => None,
        };
        let (rewriting, offset) = self.value("FULL, INNERMOST or OUTERMOST", known)?;
        Ok(self
            .assembler
            .rewriting(rewriting.map_err(Stop::Unsupported)?, offset)?)
    }

    fn start_term(&mut self) -> Result<(), Stop> {
        while let Some(tag) = self.document.child()? {
            if tag.name() != "full" {
                return Err(Stop::Unsupported(Unsupported::StartTerms));
            }
            self.document.skip()?;
        }
        Ok(())
    }

    /// What the text of the open element means, and where it stands.
    fn value<T>(
        &mut self,
        expected: &'static str,
        meaning: impl Fn(&str) -> Option<T>,
    ) -> Result<(T, usize), ParseError> {
        let content = self.document.content()?;
        match meaning(&content.text) {
            Some(value) => Ok((value, content.offset)),
            None if content.text.is_empty() => Err(self.document.unexpected(expected)),
            None => Err(Cause::unexpected(expected, &content.text)
                .at(self.assembler.text(), content.offset)),
        }
    }

    fn unexpected(&self, expected: &'static str) -> Stop {
        self.document.unexpected(expected).into()
    }
}
