//! The input formats, and how the content tells them apart.

use std::fmt;
use std::str::FromStr;

use super::{ari, wst};

/// A notation for rewrite systems.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `(VAR x) (RULES f(s(x)) -> f(x))`
    Wst,
    /// `(RULES a b -> b a, c ->)`
    Srs,
    /// `(format TRS) (fun f 1) (rule (f x) x)`
    Ari,
    /// The XML format of the Termination Problem Data Base.
    Xtc,
}

/// A word that is not the name of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not one of the formats wst, srs, ari and xtc")]
pub struct UnknownFormat(String);

impl Format {
    /// The format whose reader accepts `text`, or else has the most helpful complaint.
    pub(super) fn detect(text: &str) -> Format {
        if text.trim_start().starts_with('<') {
            Format::Xtc
        } else if ari::is_likely(text) {
            Format::Ari
        } else if wst::has_string_rules(text) {
            Format::Srs
        } else {
            Format::Wst
        }
    }

    fn name(self) -> &'static str {
        match self {
            Format::Wst => "wst",
            Format::Srs => "srs",
            Format::Ari => "ari",
            Format::Xtc => "xtc",
        }
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Format, UnknownFormat> {
        [Format::Wst, Format::Srs, Format::Ari, Format::Xtc]
            .into_iter()
            .find(|format| format.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownFormat(name.to_owned()))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
