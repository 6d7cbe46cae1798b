//! The `natt` command: arguments in, library call, result out.

mod cli;

use std::process::ExitCode;
use std::time::Instant;

/// It also serves CaDiCaL, which spends a sixth of its time allocating.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

// See build.rs.
#[cfg(static_cxx_runtime)]
#[link(name = "stdc++", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

fn main() -> ExitCode {
    cli::main(Instant::now())
}
