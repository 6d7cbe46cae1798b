//! `run`: proves a set of problems into an archive.

use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::{Status, conclude, say, scratch_in, tell, warn};
use crate::archive::{
    Archive, Certificate, Cpf, Hash, ProofFormat, Record, Run, Settings, Writer, compress,
};
use crate::checking::{Ceta, CetaArgs, Checker, read_problem, without_folder};
use crate::error::{At, Result};
use crate::expectations::Expectations;
use crate::process::{Limits, interrupt};
use crate::prover::{PROBLEM_EXTENSIONS, Prover, ProverArgs, Task};
use crate::report::summary;
use crate::selection::{ProblemFile, Selection};
use crate::units::{counted, parse_bytes, parse_seconds};
use crate::workers;

/// A second run gets this many times the time limit, so that it finds a late proof again.
const SECOND_RUN_FACTOR: f64 = 3.0;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The archive: a new or empty folder, or one to resume
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// natt's time limit for each problem
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0, value_parser = parse_seconds)]
    timeout: f64,
    /// natt's limit on resident memory, such as 500M or 2G [default: none]
    #[arg(long, value_name = "SIZE", value_parser = parse_bytes)]
    memory: Option<u64>,
    /// How many problems to work on at once
    #[arg(long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// Fail if an answer contradicts this table of paths and answers
    #[arg(long, value_name = "TSV")]
    expect: Option<PathBuf>,
    #[command(flatten)]
    ceta: CetaArgs,
    /// The version of the certificates [default: the one that CeTA reads, else 3]
    #[arg(long, value_name = "VERSION")]
    cpf_version: Option<Cpf>,
    /// Run each answered problem again, untimed, to check and keep the other version too
    #[arg(long)]
    both_versions: bool,
    /// The readable proofs to keep. Writing them is part of natt's time
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    proofs: Proofs,
    #[command(flatten)]
    prover: ProverArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Proofs {
    Text,
    Html,
    None,
}

struct Runner {
    prover: Prover,
    checker: Checker,
    settings: Settings,
    writer: Writer,
}

pub fn execute(args: &Args) -> Result<Status> {
    interrupt::catch();
    let all = args.selection.all(&PROBLEM_EXTENSIONS)?;
    let expectations = args
        .expect
        .as_ref()
        .map(|path| Expectations::read(path, &all));
    let expectations = expectations.transpose()?;
    let problems = args.selection.share(all);
    let mut runner = Runner::prepare(args, &problems)?;
    let pending = runner.pending(&problems)?;
    if pending.len() < problems.len() {
        let done = problems.len() - pending.len();
        tell(format_args!(
            "Resuming: {done} of {} done.",
            counted(problems.len(), "problem")
        ));
    }
    if !pending.is_empty() || runner.writer.found.header.runs.is_empty() {
        let run = Run::starting_now(args.jobs.get(), args.selection.shard);
        runner
            .writer
            .announce([&run], problems.iter().map(|problem| &problem.name))?;
    }

    let finished = workers::map(&pending, args.jobs, |problem, bar| {
        bar.set_message(problem.name.as_str().escape_debug().to_string());
        if let Some(fault) = runner.prove(problem)?.fault() {
            let headline = fault.lines().next().unwrap_or_default();
            bar.suspend(|| warn(format_args!("{}: {headline}", problem.name)));
        }
        Ok(())
    });
    finished
        .inspect_err(|_| tell("The finished results are kept, and the same command resumes."))?;

    let archive = Archive::open(&args.out)?;
    say(summary::text(&archive));
    let mut faults = summary::faults(&archive);
    if let Some(expectations) = expectations {
        let answer = |problem: &ProblemFile| Some(archive.records.get(&problem.name)?.answer);
        let agreement = expectations.compare(problems.iter().filter_map(|p| Some((p, answer(p)?))));
        say(agreement.summary());
        faults.extend(agreement.conflicts);
    }
    Ok(conclude(&faults))
}

impl Runner {
    fn prepare(args: &Args, problems: &[ProblemFile]) -> Result<Runner> {
        let prover = Prover::find(&args.prover)?;
        let ceta = Ceta::find(&args.ceta)?;
        let cpf = args
            .cpf_version
            .or(ceta.as_ref().map(|ceta| ceta.cpf))
            .unwrap_or(Cpf::V3);
        let mut cpf_versions = vec![cpf];
        cpf_versions.extend(args.both_versions.then_some(cpf.other()));
        let schemas = cpf_versions.iter().map(|&cpf| (cpf, cpf.schema().into()));
        let checker = Checker::new(ceta, schemas.collect())?;
        if args.both_versions {
            prover.strategy(cpf.other())?;
        }
        let settings = Settings {
            natt_version: prover.version()?,
            natt_sha256: prover.hash()?,
            natt_args: prover.args.clone(),
            strategy: prover.strategy(cpf)?,
            reading: prover.reading(),
            timeout_seconds: args.timeout,
            memory_bytes: args.memory,
            cpf_versions,
            proofs: match args.proofs {
                Proofs::Text => Some(ProofFormat::Text),
                Proofs::Html => Some(ProofFormat::Html),
                Proofs::None => None,
            },
            schema_checked: checker.validates(),
            ceta_version: checker.ceta.as_ref().map(|ceta| ceta.version.clone()),
            ceta_timeout_seconds: checker.ceta.as_ref().map(|ceta| ceta.timeout_seconds),
        };
        if !settings.reading.innermost && problems.iter().any(|p| looks_innermost(&p.path)) {
            warn(
                "ARI files under TRS_Innermost do not say that they are innermost; add `-- --innermost`",
            );
        }
        Ok(Runner {
            writer: Writer::open(&args.out, &settings, &checker.schemas)?,
            prover,
            checker,
            settings,
        })
    }

    fn pending<'a>(&self, problems: &'a [ProblemFile]) -> Result<Vec<&'a ProblemFile>> {
        let mut pending = Vec::new();
        for problem in problems {
            let hash = Hash::of(&fs::read(&problem.path).reading(&problem.path)?);
            if !self.writer.has_result(&problem.name, &hash)? {
                pending.push(problem);
            }
        }
        Ok(pending)
    }

    fn prove(&self, problem: &ProblemFile) -> Result<Record> {
        let (name, settings, writer) = (&problem.name, &self.settings, &self.writer);
        let text = fs::read(&problem.path).reading(&problem.path)?;
        // natt reads the archive's copy, so the hash is of the very bytes that were proved.
        let problem_sha256 = writer.store(&name.problem_file(), &text)?;
        let folder = &writer.found.folder;
        let folder = std::path::absolute(folder).reading(folder)?;
        let scratch = scratch_in(writer.scratch())?;
        let tidy =
            |message: &str| without_folder(&without_folder(message, scratch.path()), &folder);
        let task = Task {
            problem: &folder.join(name.problem_file()),
            limits: Limits {
                seconds: settings.timeout_seconds,
                memory_bytes: settings.memory_bytes,
            },
            cpf: settings.cpf_versions[0],
            proof: settings.proofs,
            scratch: scratch.path(),
        };
        let attempt = self.prover.attempt(&task)?;
        let proof = attempt.proof.zip(settings.proofs);
        let stored = proof.map(|(proof, format)| writer.store(&name.proof_file(format), &proof));
        let mut record = Record {
            problem: name.clone(),
            problem_sha256,
            answer: attempt.answer,
            usage: attempt.usage,
            detail: tidy(&attempt.detail),
            proof_sha256: stored.transpose()?,
            certificates: Vec::new(),
        };

        if let Some((claim, first)) = attempt.answer.claim().zip(attempt.certificate) {
            let mut certificates = vec![(task.cpf, first)];
            if let Some(&cpf) = settings.cpf_versions.get(1) {
                let second = self.prover.attempt(&Task {
                    cpf,
                    proof: None,
                    limits: Limits {
                        seconds: SECOND_RUN_FACTOR * settings.timeout_seconds,
                        ..task.limits
                    },
                    ..task
                })?;
                match second.certificate {
                    Some(path) => certificates.push((cpf, path)),
                    None => {
                        let detail = format!(
                            "the run for {cpf} ended with {} {}",
                            second.answer, second.detail
                        );
                        record.detail = tidy(detail.trim_end());
                    }
                }
            }
            let parsed = read_problem(&text, &settings.reading);
            for (cpf, path) in certificates {
                let compressed = compress(&fs::read(&path).reading(&path)?);
                record.certificates.push(Certificate {
                    cpf_version: cpf,
                    sha256: writer.store(&name.certificate_file(cpf), &compressed)?,
                    check: self.checker.check_answer(
                        &path,
                        &parsed,
                        (claim, cpf),
                        scratch.path(),
                    )?,
                });
            }
        }
        writer.commit(&record)?;
        Ok(record)
    }
}

/// The other formats state their strategy.
fn looks_innermost(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ari")
        && path.iter().any(|part| part == "TRS_Innermost")
}
