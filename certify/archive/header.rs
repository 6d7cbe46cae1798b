//! `archive.json`: how the results were made, and for which problems.

use std::collections::{BTreeMap, BTreeSet};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Cpf;
use super::{Hash, ProblemName};
use crate::shard::Shard;

pub const FORMAT_NAME: &str = "natt-archive";
pub const FORMAT_VERSION: u64 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub struct Header {
    format: String,
    format_version: u64,
    pub settings: Settings,
    /// The hash of each schema under `schema/`.
    pub schemas: BTreeMap<Cpf, Hash>,
    pub runs: Vec<Run>,
    /// Every problem that was asked for, so that a missing result shows.
    pub problems: BTreeSet<ProblemName>,
}

/// Everything that a result depends on. All results of an archive share it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub natt_version: String,
    /// Tells builds of one version apart.
    pub natt_sha256: Hash,
    pub natt_args: Vec<String>,
    pub strategy: String,
    #[serde(flatten)]
    pub reading: Reading,
    pub timeout_seconds: f64,
    pub memory_bytes: Option<u64>,
    /// The version of the timed run, then that of a second run if there is one.
    pub cpf_versions: Vec<Cpf>,
    pub proofs: Option<ProofFormat>,
    pub schema_checked: bool,
    pub ceta_version: Option<String>,
    pub ceta_timeout_seconds: Option<f64>,
}

/// What turns a problem's file into a question.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub innermost: bool,
    pub input_format: Option<String>,
}

/// One call of `natt-certify run`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub started_unix_seconds: u64,
    pub jobs: usize,
    pub shard: Option<Shard>,
    pub processor: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ProofFormat {
    Text,
    Html,
}

impl Header {
    pub fn new(settings: Settings, schemas: BTreeMap<Cpf, Hash>) -> Header {
        Header {
            format: FORMAT_NAME.into(),
            format_version: FORMAT_VERSION,
            settings,
            schemas,
            runs: Vec::new(),
            problems: BTreeSet::new(),
        }
    }

    /// The shards that make up the problems, unless some run took the whole set.
    pub fn sample(&self) -> Option<BTreeSet<Shard>> {
        let shards: BTreeSet<Shard> = self
            .runs
            .iter()
            .map(|run| run.shard)
            .collect::<Option<_>>()?;
        (!Shard::cover_all(&shards)).then_some(shards)
    }
}

impl Settings {
    /// One line for each setting in which `other` departs from these.
    pub fn differences(&self, other: &Settings) -> Vec<String> {
        let fields = |settings: &Settings| match serde_json::to_value(settings) {
            Ok(Value::Object(fields)) => fields,
            _ => unreachable!("settings are a struct of plain data"),
        };
        let short = |value: &Value| {
            let text = value.to_string();
            match text.char_indices().nth(70) {
                Some((end, _)) => format!("{}...", &text[..end]),
                None => text,
            }
        };
        let theirs = fields(other);
        let ours = fields(self);
        ours.iter()
            .filter(|(key, value)| theirs[*key] != **value)
            .map(|(key, value)| format!("{key} is {}, not {}", short(value), short(&theirs[key])))
            .collect()
    }
}

impl Run {
    pub fn starting_now(jobs: usize, shard: Option<Shard>) -> Run {
        let since_epoch = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Run {
            started_unix_seconds: since_epoch.as_secs(),
            jobs,
            shard,
            processor: processor_model(),
        }
    }
}

pub fn processor_model() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = info.lines().find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().into())
}
