//! What a certificate says: which problem it is about, and which answer it proves.
//!
//! This shares nothing with natt's printers. Elements outside the proof are interned bottom-up, so
//! no depth of terms overflows the stack and no lookup table is ever expanded.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::BufRead;

use indexmap::IndexSet;
use natt::term::{Problem, RewriteStrategy, Term, Trs};
use quick_xml::events::{BytesRef, Event};
use quick_xml::{Reader, escape};

use super::techniques::is_technique;
use crate::archive::{Claim, Cpf};

pub struct Statement {
    pub cpf: Cpf,
    pub claim: Claim,
    pub techniques: BTreeSet<String>,
    elements: Elements,
    input: Id,
}

/// Why a file is no certificate of termination or non-termination.
#[derive(Debug, thiserror::Error)]
pub enum Malformed {
    #[error("not well-formed XML at byte {0}: {1}")]
    Xml(u64, quick_xml::Error),
    #[error("the file ends before the certificate does")]
    Truncated,
    #[error("it has a DOCTYPE, CDATA or an entity, which CeTA would read differently")]
    Markup,
    #[error("expected exactly one <{0}>")]
    NotOne(&'static str),
    #[error("its <cpfVersion> is neither 2 nor 3")]
    Version,
    #[error("index {0:?} of the lookup tables is undefined or defined twice")]
    Index(String),
    #[error("<{0}> is no proof of termination or non-termination of a rewrite system")]
    OtherProof(String),
    #[error("its <property> and <answer> are not what its proof shows")]
    OtherAnswer,
}

/// How a certificate's input departs from a problem.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Difference {
    #[error("its input is not a plain rewrite system")]
    Kind,
    #[error("it is about innermost rewriting, and the problem about full rewriting")]
    Innermost,
    #[error("it is about full rewriting, and the problem about innermost rewriting")]
    Full,
    #[error(
        "it is about other {kind} rules: it lacks {missing} of the problem's and has {extra} more"
    )]
    Rules {
        kind: &'static str,
        missing: usize,
        extra: usize,
    },
}

type Id = usize;

#[derive(Default, PartialEq, Eq, Hash)]
struct Element {
    tag: String,
    text: String,
    children: Vec<Id>,
}

/// Equal elements have equal ids. CPF 2's wrappers and CPF 3's indices are resolved on the way in.
#[derive(Default)]
struct Elements {
    all: IndexSet<Element>,
    /// By the tag that refers to an entry, and its index.
    tables: HashMap<(String, String), Id>,
}

impl Elements {
    fn add(&mut self, tag: &str, text: &str, children: Vec<Id>) -> Id {
        let (tag, text) = (tag.into(), text.into());
        self.all
            .insert_full(Element {
                tag,
                text,
                children,
            })
            .0
    }

    fn close(&mut self, element: Element) -> Result<Id, Malformed> {
        let Element {
            tag,
            text,
            children,
        } = element;
        let text = text.trim_ascii();
        match (tag.as_str(), children.as_slice()) {
            ("arg" | "lhs" | "rhs", &[term]) => return Ok(term),
            ("termIndex" | "ruleIndex", []) => {
                let entry = self.tables.get(&(tag, text.into()));
                return entry.copied().ok_or_else(|| Malformed::Index(text.into()));
            }
            ("indexToTerm" | "indexToRule", &[index, entry]) => {
                let table = if tag == "indexToTerm" {
                    "termIndex"
                } else {
                    "ruleIndex"
                };
                let index = &self.all[index].text;
                if self
                    .tables
                    .insert((table.into(), index.clone()), entry)
                    .is_some()
                {
                    return Err(Malformed::Index(index.clone()));
                }
            }
            _ => {}
        }
        Ok(self.add(&tag, text, children))
    }

    fn child(&self, parent: Id, tag: &'static str) -> Result<Id, Malformed> {
        let children = self.all[parent].children.iter();
        let mut found = children.filter(|&&child| self.all[child].tag == tag);
        match (found.next(), found.next()) {
            (Some(&child), None) => Ok(child),
            _ => Err(Malformed::NotOne(tag)),
        }
    }

    /// The only child of `parent`, with its tag.
    fn content(&self, parent: Id) -> Option<(&str, Id)> {
        match self.all[parent].children[..] {
            [child] => Some((&self.all[child].tag, child)),
            _ => None,
        }
    }

    fn add_term(&mut self, term: &Term, problem: &Problem) -> Id {
        match term {
            Term::Var(x) => self.add("var", &problem.variables.name(*x), Vec::new()),
            Term::App(app) => {
                let name = self.add("name", &app.symbol().to_string(), Vec::new());
                let mut children = vec![name];
                children.extend(app.args().iter().map(|arg| self.add_term(arg, problem)));
                self.add("funapp", "", children)
            }
        }
    }

    fn add_rules(&mut self, rules: &Trs, problem: &Problem) -> HashSet<Id> {
        let ids = rules.iter().map(|rule| {
            let sides = [&rule.lhs, &rule.rhs].map(|side| self.add_term(side, problem));
            self.add("rule", "", sides.into())
        });
        ids.collect()
    }
}

impl Statement {
    pub fn read(source: impl BufRead) -> Result<Statement, Malformed> {
        let mut elements = Elements::default();
        let mut techniques = BTreeSet::new();
        let document = read_document(source, &mut elements, &mut techniques)?;
        let root = elements.child(document, "certificationProblem")?;
        let version = &elements.all[elements.child(root, "cpfVersion")?].text;
        let cpf = Cpf::of_release(version).ok_or(Malformed::Version)?;
        let content = |tag| {
            let content = elements.content(elements.child(root, tag)?);
            content.map(|(tag, _)| tag).ok_or(Malformed::NotOne(tag))
        };
        let (claim, answer) = match content("proof")? {
            "trsTerminationProof" | "relativeTerminationProof" => (Claim::Yes, "yes"),
            "trsNonterminationProof" | "relativeNonterminationProof" => (Claim::No, "no"),
            other => return Err(Malformed::OtherProof(other.into())),
        };
        if cpf == Cpf::V3 && (content("property")?, content("answer")?) != ("termination", answer) {
            return Err(Malformed::OtherAnswer);
        }
        Ok(Statement {
            cpf,
            claim,
            techniques,
            input: elements.child(root, "input")?,
            elements,
        })
    }

    /// Whether the input is `problem`: the same sets of rules, name for name, and the same strategy.
    pub fn compare(&mut self, problem: &Problem) -> Result<(), Difference> {
        let elements = &mut self.elements;
        let Some(("trsInput", input)) = elements.content(self.input) else {
            return Err(Difference::Kind);
        };
        let (mut strict, mut relative, mut is_innermost) = (HashSet::new(), HashSet::new(), false);
        for &part in &elements.all[input].children {
            match (elements.all[part].tag.as_str(), elements.content(part)) {
                ("trs", Some(("rules", list))) => strict.extend(&elements.all[list].children),
                ("relativeRules", Some(("rules", list))) => {
                    relative.extend(&elements.all[list].children)
                }
                ("strategy", Some(("innermost", _))) => is_innermost = true,
                _ => return Err(Difference::Kind),
            }
        }
        for (kind, stated, rules) in [
            ("strict", strict, &problem.strict),
            ("relative", relative, &problem.relative),
        ] {
            let wanted = elements.add_rules(rules, problem);
            if stated != wanted {
                return Err(Difference::Rules {
                    kind,
                    missing: wanted.difference(&stated).count(),
                    extra: stated.difference(&wanted).count(),
                });
            }
        }
        match (is_innermost, problem.strategy == RewriteStrategy::Full) {
            (true, true) => Err(Difference::Innermost),
            (false, false) => Err(Difference::Full),
            _ => Ok(()),
        }
    }
}

/// Returns an element that holds the root. Of the proof, only the outermost element is kept.
fn read_document(
    source: impl BufRead,
    elements: &mut Elements,
    techniques: &mut BTreeSet<String>,
) -> Result<Id, Malformed> {
    const PROOF_DEPTH: usize = 2;
    let mut reader = Reader::from_reader(source);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut open = vec![Element::default()];
    let mut skipped_depth = 0;
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let is_in_proof = open.len() > PROOF_DEPTH + 1 && open[PROOF_DEPTH].tag == "proof";
        let current = open.last_mut().expect("the reader pairs up the tags");
        match event.map_err(|error| Malformed::Xml(reader.error_position(), error))? {
            Event::Start(start) if is_in_proof => {
                skipped_depth += 1;
                let tag = start.name().into_inner();
                if !techniques.contains(tag) && is_technique(tag) {
                    techniques.insert(tag.into());
                }
            }
            Event::End(_) if skipped_depth > 0 => skipped_depth -= 1,
            Event::Start(start) => open.push(Element {
                tag: start.name().into_inner().into(),
                ..Element::default()
            }),
            Event::End(_) => {
                let id = elements.close(std::mem::take(current))?;
                open.pop();
                open.last_mut()
                    .ok_or(Malformed::Truncated)?
                    .children
                    .push(id);
            }
            Event::Text(text) if !is_in_proof => current.text.push_str(&text),
            Event::GeneralRef(reference) => push_reference(&reference, &mut current.text)?,
            Event::CData(_) | Event::DocType(_) => return Err(Malformed::Markup),
            Event::Eof => break,
            _ => {}
        }
    }
    let [document] = <[Element; 1]>::try_from(open).map_err(|_| Malformed::Truncated)?;
    elements.close(document)
}

fn push_reference(reference: &BytesRef<'_>, text: &mut String) -> Result<(), Malformed> {
    match reference
        .resolve_char_ref()
        .map_err(|_| Malformed::Markup)?
    {
        Some(character) => text.push(character),
        None => text.push_str(escape::resolve_xml_entity(reference).ok_or(Malformed::Markup)?),
    }
    Ok(())
}
