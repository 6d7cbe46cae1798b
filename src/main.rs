//! The `natt` command: arguments in, library call, result out.

mod cli;

use std::time::Instant;

#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

// See build.rs.
#[cfg(static_unwinder)]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

fn main() {
    let status = cli::main(Instant::now());
    // Everything has been flushed, and exit handlers would only give memory back page by page.
    signal_hook::low_level::exit(status.into())
}
