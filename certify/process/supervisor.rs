//! The small process that stands between natt-certify and each program it runs.
//!
//! It exists for two reasons. It outlives a `kill -9` of natt-certify just long enough to end the
//! program's whole process group. And a child inherits its parent's peak memory, so only a small
//! parent measures it truly.
//!
//! Its standard input is a socket: it sends one [`Report`] there, and takes the end of input as
//! the order to stop.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::mem;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::{End, Usage, is_timeout, memory};
use crate::error::{At, Result};

pub const SUBCOMMAND: &str = "supervise";

/// How the program ended, or the system's error number if it could not start.
pub type Report = std::result::Result<(End, Usage), i32>;

const WATCH_INTERVAL: Duration = Duration::from_millis(20);

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    seconds: f64,
    #[arg(long)]
    memory: Option<u64>,
    #[arg(long)]
    program: PathBuf,
    #[arg(last = true)]
    args: Vec<OsString>,
}

pub fn execute(args: &Args) -> Result<()> {
    let serve = || -> io::Result<()> {
        let mut socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
        socket.set_read_timeout(Some(WATCH_INTERVAL))?;
        let report: Report = supervise(args, socket.try_clone()?)
            .map_err(|error| error.raw_os_error().unwrap_or(libc::EINVAL));
        socket.write_all(&serde_json::to_vec(&report)?)
    };
    serve().running(&args.program)
}

fn supervise(args: &Args, socket: UnixStream) -> io::Result<(End, Usage)> {
    let mut command = Command::new(&args.program);
    command.args(&args.args).stdin(Stdio::null());
    command.process_group(0);
    keep_descendants(&mut command);
    let start = Instant::now();
    let pid = command.spawn()?.id();

    // Whoever fills this decides how the program ended. The group is signalled only before then,
    // while its leader is not yet reaped, so its number cannot belong to anyone else.
    let end = Arc::new(Mutex::new(None));
    let conclude = move |end: &Mutex<Option<End>>, cause: End| {
        let mut end = end.lock().unwrap_or_else(PoisonError::into_inner);
        *end.get_or_insert_with(|| {
            // SAFETY: no memory is involved.
            unsafe { libc::killpg(pid as libc::pid_t, libc::SIGKILL) };
            cause
        })
    };
    let deadline = start + Duration::from_secs_f64(args.seconds);
    let (memory, watched) = (args.memory, Arc::clone(&end));
    thread::spawn(move || conclude(&watched, watch(pid, deadline, memory, socket)));

    let own_end = await_end(pid)?;
    let wall = start.elapsed();
    let end = conclude(&end, own_end);
    let usage = reap(pid, wall)?;
    if memory.is_some_and(|limit| usage.peak_memory_bytes > limit) {
        return Ok((End::OutOfMemory, usage));
    }
    Ok((end, usage))
}

/// Returns when the program has to be stopped.
fn watch(pid: u32, deadline: Instant, memory: Option<u64>, mut socket: UnixStream) -> End {
    while socket.read(&mut [0]).is_err_and(|error| is_timeout(&error)) {
        if Instant::now() >= deadline {
            return End::OutOfTime;
        }
        if memory.is_some_and(|limit| memory::resident_bytes(pid) > limit) {
            return End::OutOfMemory;
        }
    }
    End::Signal(libc::SIGKILL)
}

/// Waits for the process to end, and leaves it unreaped.
fn await_end(pid: u32) -> io::Result<End> {
    // SAFETY: all zeroes are a valid `siginfo_t`, which a successful `waitid` fills for a child.
    unsafe {
        let mut info: libc::siginfo_t = mem::zeroed();
        if libc::waitid(libc::P_PID, pid, &mut info, libc::WEXITED | libc::WNOWAIT) != 0 {
            return Err(io::Error::last_os_error());
        }
        Ok(match info.si_code {
            libc::CLD_EXITED => End::Exit(info.si_status()),
            _ => End::Signal(info.si_status()),
        })
    }
}

/// Reaps the killed group. A prover need not wait for its solver, whose time counts all the same.
fn reap(pid: u32, wall: Duration) -> io::Result<Usage> {
    // SAFETY: all zeroes are a valid `rusage`, and the pointers outlive the calls.
    let usage = unsafe {
        while libc::waitpid(-(pid as libc::pid_t), &mut 0, 0) > 0 {}
        let mut usage: libc::rusage = mem::zeroed();
        if libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) != 0 {
            return Err(io::Error::last_os_error());
        }
        usage
    };
    let micros = |time: libc::timeval| time.tv_sec as f64 * 1e6 + time.tv_usec as f64;
    let memory_unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    Ok(Usage {
        wall_seconds: wall.as_micros() as f64 / 1e6,
        cpu_seconds: (micros(usage.ru_utime) + micros(usage.ru_stime)) / 1e6,
        peak_memory_bytes: usage.ru_maxrss as u64 * memory_unit,
    })
}

/// Makes the program's orphans our children, and ends the program if we are killed ourselves.
#[cfg(target_os = "linux")]
fn keep_descendants(command: &mut Command) {
    // SAFETY: `prctl` is a bare system call, which may be made between `fork` and `exec`.
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong);
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
            Ok(())
        });
    }
}

#[cfg(not(target_os = "linux"))]
fn keep_descendants(_: &mut Command) {}
