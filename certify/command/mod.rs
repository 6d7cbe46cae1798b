//! The subcommands, and how they talk to the user.

pub mod bench;
pub mod check;
pub mod manual;
pub mod merge;
pub mod report;
pub mod run;
pub mod verify;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use tempfile::TempDir;

use crate::error::{At, Result};

/// Whether the checks of a command that ran to its end found anything wrong.
#[derive(Clone, Copy)]
pub enum Status {
    Passed,
    Failed,
}

/// Prints to standard output. A reader that went away does not change the exit status.
pub fn say(text: impl Display) {
    let _ = writeln!(io::stdout(), "{}", printable(text));
}

/// Prints to standard error.
pub fn tell(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

pub fn warn(text: impl Display) {
    tell(format_args!("warning: {text}"));
}

/// Names and messages come from other people's files, and must not drive the terminal.
fn printable(text: impl Display) -> String {
    let is_control = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    text.to_string().replace(is_control, "\u{fffd}")
}

/// Lists what is wrong, with the first lines of each message.
fn conclude(faults: &[String]) -> Status {
    const LINES: usize = 8;
    if faults.is_empty() {
        return Status::Passed;
    }
    say(format_args!("\nFAILED ({}):", faults.len()));
    for fault in faults {
        let lines: Vec<&str> = fault.lines().take(LINES).collect();
        say(format_args!("  {}", lines.join("\n      ")));
    }
    Status::Failed
}

/// A new folder in `parent` that is removed when it is dropped.
fn scratch_in(parent: &Path) -> Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    builder.prefix("natt-").tempdir_in(parent).writing(parent)
}

fn system_scratch() -> Result<TempDir> {
    scratch_in(&std::env::temp_dir())
}
