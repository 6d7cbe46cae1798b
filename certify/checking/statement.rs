//! What a certificate says: which problem it is about, and which answer it proves.
//!
//! This shares nothing with natt's printers.

use std::collections::{BTreeSet, HashSet};
use std::io::BufRead;

use natt::term::{Problem, RewriteStrategy};

use super::elements::{Elements, Id, read_document};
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
    #[error("its innermost strategy is not that of all the problem's rules")]
    Redexes,
    #[error(
        "it is about other {kind} rules: it lacks {missing} of the problem's and has {extra} more"
    )]
    Rules {
        kind: &'static str,
        missing: usize,
        extra: usize,
    },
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
        let (mut strict, mut relative, mut redexes) = (HashSet::new(), HashSet::new(), None);
        for &part in &elements.all[input].children {
            match (elements.all[part].tag.as_str(), elements.content(part)) {
                ("trs", Some(("rules", list))) => strict.extend(&elements.all[list].children),
                ("relativeRules", Some(("rules", list))) => {
                    relative.extend(&elements.all[list].children)
                }
                ("strategy", Some(("innermost", _))) => redexes = Some(Redexes::OfStrictRules),
                ("strategy", Some(("innermostLhss", list))) => {
                    redexes = Some(Redexes::Listed(
                        elements.all[list].children.iter().copied().collect(),
                    ))
                }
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
        match (redexes, &problem.strategy) {
            (None, RewriteStrategy::Innermost(_)) => Err(Difference::Full),
            (Some(stated), RewriteStrategy::Innermost(wanted)) => {
                let stated = match stated {
                    Redexes::OfStrictRules => {
                        let left_sides = problem.strict.iter().map(|rule| &rule.lhs);
                        elements.add_terms(left_sides, problem)
                    }
                    Redexes::Listed(listed) => listed,
                };
                let is_same = stated == elements.add_terms(wanted.iter(), problem);
                is_same.then_some(()).ok_or(Difference::Redexes)
            }
            (Some(_), _) => Err(Difference::Innermost),
            (None, _) => Ok(()),
        }
    }
}

/// What a certificate's innermost strategy rewrites first.
enum Redexes {
    OfStrictRules,
    Listed(HashSet<Id>),
}
