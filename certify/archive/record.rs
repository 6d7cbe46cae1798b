//! A line of `manifest.jsonl`: the result for one problem.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::Hash;
use super::{Cpf, ProblemName, Settings};
use crate::process::Usage;

#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    pub problem: ProblemName,
    pub problem_sha256: Hash,
    pub answer: Outcome,
    #[serde(flatten)]
    pub usage: Usage,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub detail: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proof_sha256: Option<Hash>,
    pub certificates: Vec<Certificate>,
}

/// How a prover's process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Outcome {
    Yes,
    No,
    Maybe,
    /// It overran its time limit and was killed.
    Timeout,
    /// It passed the memory limit.
    Memout,
    /// It refused the problem as malformed.
    Error,
    Crash,
}

/// An answer that needs a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
pub enum Claim {
    Yes,
    No,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Certificate {
    pub cpf_version: Cpf,
    /// Of the compressed file.
    pub sha256: Hash,
    #[serde(flatten)]
    pub check: Check,
}

/// What checking a certificate showed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Check {
    pub verdict: Verdict,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub detail: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ceta_seconds: Option<f64>,
    /// The CPF elements that stand for steps and orders.
    pub techniques: BTreeSet<String>,
}

/// A problem with two certificates has the greater of their verdicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Nothing is wrong, but no CeTA for this version of CPF was at hand.
    NotChecked,
    Certified,
    CetaTimeout,
    CetaCrashed,
    /// CeTA could not parse it.
    Unsupported,
    Rejected,
    /// It is about another problem or answer.
    Mismatch,
    /// It is not XML, or the schema refuses it.
    Invalid,
}

impl Record {
    pub fn verdict(&self) -> Option<Verdict> {
        self.checks().map(|check| check.verdict).max()
    }

    pub fn checks(&self) -> impl Iterator<Item = &Check> {
        self.certificates.iter().map(|stored| &stored.check)
    }

    pub fn is_certified(&self) -> bool {
        self.answer.claim().is_some() && self.verdict() == Some(Verdict::Certified)
    }

    /// Whether there is an answer and nothing speaks against it.
    pub fn is_answered(&self) -> bool {
        self.answer.claim().is_some() && self.verdict().is_some_and(|verdict| !verdict.is_fault())
    }

    pub fn ceta_seconds(&self) -> Option<f64> {
        self.checks().find_map(|check| check.ceta_seconds)
    }

    /// The files of this result, relative to the archive, with their hashes.
    pub fn files(&self, settings: &Settings) -> Vec<(String, &Hash)> {
        let name = &self.problem;
        let mut files = vec![(name.problem_file(), &self.problem_sha256)];
        files.extend(self.proof_file(settings).zip(self.proof_sha256.as_ref()));
        for stored in &self.certificates {
            files.push((name.certificate_file(stored.cpf_version), &stored.sha256));
        }
        files
    }

    pub fn proof_file(&self, settings: &Settings) -> Option<String> {
        let format = settings.proofs.filter(|_| self.proof_sha256.is_some())?;
        Some(self.problem.proof_file(format))
    }

    /// A crash or a bad certificate, in words.
    pub fn fault(&self) -> Option<String> {
        if self.answer == Outcome::Crash {
            return Some(format!("natt crashed: {}", self.detail));
        }
        let mut certificates = self.certificates.iter();
        let bad = certificates.find(|stored| stored.check.verdict.is_fault())?;
        Some(format!("{} certificate: {}", bad.cpf_version, bad.check))
    }
}

impl Check {
    pub fn new(verdict: Verdict, detail: String) -> Check {
        Check {
            verdict,
            detail,
            ceta_seconds: None,
            techniques: Default::default(),
        }
    }
}

impl Outcome {
    pub fn claim(self) -> Option<Claim> {
        match self {
            Outcome::Yes => Some(Claim::Yes),
            Outcome::No => Some(Claim::No),
            _ => None,
        }
    }

    /// The answer that a prover printed.
    pub fn of_line(line: &str) -> Option<Outcome> {
        let answers = [Outcome::Yes, Outcome::No, Outcome::Maybe];
        answers.into_iter().find(|answer| answer.word() == line)
    }

    pub fn contradicts(self, other: Outcome) -> bool {
        self.claim().zip(other.claim()).is_some_and(|(a, b)| a != b)
    }

    pub fn word(self) -> &'static str {
        match self {
            Outcome::Yes => "YES",
            Outcome::No => "NO",
            Outcome::Maybe => "MAYBE",
            Outcome::Timeout => "TIMEOUT",
            Outcome::Memout => "MEMOUT",
            Outcome::Error => "ERROR",
            Outcome::Crash => "CRASH",
        }
    }
}

impl Verdict {
    pub fn is_fault(self) -> bool {
        self > Verdict::CetaTimeout
    }

    pub fn words(self) -> &'static str {
        match self {
            Verdict::NotChecked => "not checked",
            Verdict::Certified => "certified",
            Verdict::CetaTimeout => "CeTA timed out",
            Verdict::CetaCrashed => "CeTA crashed",
            Verdict::Unsupported => "unsupported",
            Verdict::Rejected => "rejected",
            Verdict::Mismatch => "mismatch",
            Verdict::Invalid => "invalid",
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Claim::Yes => "YES",
            Claim::No => "NO",
        })
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.detail.as_str() {
            "" => f.write_str(self.verdict.words()),
            detail => write!(f, "{}: {detail}", self.verdict.words()),
        }
    }
}
