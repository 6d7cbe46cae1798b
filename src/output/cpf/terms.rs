//! Symbols, terms, rules, and what else the steps are made of. CPF counts arguments from 1.

use super::Printer;
use crate::proof::RewriteSequence;
use crate::term::{Rule, Substitution, Symbol, SymbolKind, Term, Variable};

impl Printer<'_> {
    pub(super) fn symbol(&mut self, symbol: Symbol) {
        match symbol.kind() {
            SymbolKind::Marked(base) => self.element("sharp", |p| p.symbol(*base)),
            SymbolKind::Labelled(base, values) => self.element("labeledSymbol", |p| {
                p.symbol(*base);
                p.list("numberLabel", values, |p, n| p.value("number", n));
            }),
            _ => self.xml.text("name", &self.names.symbol(symbol)),
        }
    }

    /// An element that says something of a symbol, after its name and arity.
    pub(super) fn entry(
        &mut self,
        tag: &'static str,
        symbol: Symbol,
        content: impl FnOnce(&mut Self),
    ) {
        self.line(tag, |p| {
            p.symbol(symbol);
            p.value("arity", symbol.arity());
            content(p);
        });
    }

    pub(super) fn variable(&mut self, variable: Variable) {
        self.xml.text("var", &self.names.variable(variable));
    }

    pub(super) fn term(&mut self, term: &Term) {
        if let Some(index) = self.tables.terms.get_index_of(term) {
            self.value("termIndex", index);
        } else if !(self.census.as_mut()).is_some_and(|census| census.recount_term(term)) {
            self.spelled_term(term);
            if let Some(census) = &mut self.census {
                census.add_term(term);
            }
        }
    }

    pub(super) fn spelled_term(&mut self, term: &Term) {
        match term {
            Term::Var(x) => self.variable(*x),
            Term::App(app) => self.element("funapp", |p| {
                p.symbol(app.symbol());
                for arg in app.args() {
                    p.wrapper("arg", |p| p.term(arg));
                }
            }),
        }
    }

    pub(super) fn terms<'t>(
        &mut self,
        tag: &'static str,
        terms: impl IntoIterator<Item = &'t Term>,
    ) {
        self.list(tag, terms, Self::term);
    }

    pub(super) fn rule(&mut self, rule: &Rule) {
        if let Some(index) = self.tables.rules.get_index_of(rule) {
            self.value("ruleIndex", index);
        } else if !(self.census.as_mut()).is_some_and(|census| census.recount_rule(rule)) {
            self.xml.line();
            self.spelled_rule(rule);
        }
    }

    pub(super) fn spelled_rule(&mut self, rule: &Rule) {
        self.element("rule", |p| {
            p.wrapper("lhs", |p| p.term(&rule.lhs));
            p.wrapper("rhs", |p| p.term(&rule.rhs));
        });
    }

    pub(super) fn rules<'r>(
        &mut self,
        tag: &'static str,
        rules: impl IntoIterator<Item = &'r Rule>,
    ) {
        self.element(tag, |p| p.list("rules", rules, Self::rule));
    }

    /// The rules of a step that removes some: CPF 2 lists the rest, and CPF 3 those that go.
    pub(super) fn removal<'r>(
        &mut self,
        tag: &'static str,
        remaining: impl IntoIterator<Item = &'r Rule>,
        removed: impl IntoIterator<Item = &'r Rule>,
    ) {
        if self.is_v2() {
            self.rules(tag, remaining);
        } else {
            self.rules(tag, removed);
        }
    }

    pub(super) fn argument(&mut self, tag: &'static str, argument: usize) {
        self.value(tag, argument + 1);
    }

    pub(super) fn arguments(&mut self, tag: &'static str, arguments: &[usize]) {
        self.list(tag, arguments, |p, &i| p.argument("position", i));
    }

    pub(super) fn position(&mut self, position: &[usize]) {
        self.arguments("positionInTerm", position);
    }

    pub(super) fn substitution(&mut self, substitution: &Substitution) {
        self.list("substitution", substitution.iter(), |p, (x, image)| {
            p.element("substEntry", |p| {
                p.variable(x);
                p.term(image);
            })
        });
    }

    /// `term` with a hole at `position`.
    pub(super) fn context(&mut self, term: &Term, position: &[usize]) {
        match (term.root(), position.split_first()) {
            (Some(symbol), Some((&hole, below))) => self.element("funContext", |p| {
                p.symbol(symbol);
                p.terms("before", &term.args()[..hole]);
                p.context(&term.args()[hole], below);
                p.terms("after", &term.args()[hole + 1..]);
            }),
            _ => self.xml.empty("box"),
        }
    }

    pub(super) fn rewrite_sequence(&mut self, sequence: &RewriteSequence) {
        self.element("rewriteSequence", |p| {
            p.terms("startTerm", [&sequence.start]);
            for step in &sequence.steps {
                p.line("rewriteStep", |p| {
                    p.position(&step.position);
                    p.rule(&step.rule);
                    if step.is_relative {
                        p.xml.empty("relative");
                    }
                    p.term(&step.result);
                });
            }
        });
    }
}
