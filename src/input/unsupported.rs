//! The valid questions that natt does not answer.

use std::fmt;

/// Why a well-formed input is not a problem that natt handles.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unsupported {
    /// Rewriting modulo equations.
    Equational,
    /// Rules with conditions.
    Conditional,
    /// Replacement maps.
    ContextSensitive,
    /// A strategy other than full and innermost, by its name.
    Strategy(String),
    /// Abstraction, application and types.
    HigherOrder,
    /// Rules with probabilities.
    Probabilistic,
    /// Symbols with sorts.
    ManySorted,
    /// The question is the length of rewrite sequences.
    Complexity,
    /// Only some terms may start a rewrite sequence.
    StartTerms,
    /// Another kind of ARI file, by what follows `format`.
    AriFormat(String),
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("natt does not support ")?;
        match self {
            Unsupported::Equational => f.write_str("rewriting modulo an equational theory"),
            Unsupported::Conditional => f.write_str("conditional rules"),
            Unsupported::ContextSensitive => f.write_str("context-sensitive rewriting"),
            Unsupported::Strategy(name) => write!(f, "the {name} strategy"),
            Unsupported::HigherOrder => f.write_str("higher-order rewriting"),
            Unsupported::Probabilistic => f.write_str("probabilistic rewriting"),
            Unsupported::ManySorted => f.write_str("many-sorted rewriting"),
            Unsupported::Complexity => f.write_str("complexity problems"),
            Unsupported::StartTerms => f.write_str("restrictions on the start terms"),
            Unsupported::AriFormat(name) => write!(f, "the ARI format `{name}`"),
        }
    }
}
