//! A thread that ends the process on time, and cleanly on a signal, whatever the main thread is
//! doing: it may be waiting on a pipe, or writing a huge certificate.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use natt::Cancellation;
use natt::proof::StopReason;
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use tempfile::NamedTempFile;

use super::failure::Failure;
use super::progress::Progress;
use super::report::Report;
use super::temporaries;

const TICK: Duration = Duration::from_millis(10);

/// How long after the deadline the main thread may take to say how far the proof got. The system
/// can need as long again to take the memory back.
const GRACE: Duration = Duration::from_millis(80);

/// How long a cancelled search may take to end the solvers that it started.
const CANCELLATION_GRACE: Duration = Duration::from_secs(1);

/// What the main thread is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    Reading,
    Searching,
    /// Preparing output that nobody sees yet.
    Writing,
    /// From here on the answer is the main thread's, however late.
    Answering,
}

pub(super) struct Supervisor {
    phase: Mutex<Phase>,
    /// The signal that has arrived, or 0.
    signal: Arc<AtomicUsize>,
    cancellation: Cancellation,
    progress: Progress,
}

impl Supervisor {
    pub(super) fn start(
        deadline: Option<Instant>,
        report: Report,
        progress: Progress,
    ) -> Result<Arc<Supervisor>, Failure> {
        let supervisor = Arc::new(Supervisor {
            phase: Mutex::new(Phase::Reading),
            signal: Arc::default(),
            cancellation: Cancellation::default(),
            progress,
        });
        let start = || {
            for signal in [SIGINT, SIGTERM] {
                let flag = Arc::clone(&supervisor.signal);
                signal_hook::flag::register_usize(signal, flag, signal as usize)?;
            }
            // When this is caught, a write past the limit on file sizes fails like any other.
            signal_hook::flag::register(SIGXFSZ, Arc::default())?;
            let watcher = Arc::clone(&supervisor);
            std::thread::Builder::new().spawn(move || watcher.watch(deadline, &report))
        };
        start().map_err(Failure::Supervisor)?;
        Ok(supervisor)
    }

    pub(super) fn cancellation(&self) -> Cancellation {
        self.cancellation.clone()
    }

    /// Does not return if a signal has arrived or the time is up.
    pub(super) fn enter(&self, phase: Phase) {
        let mut current = self.lock();
        self.progress.erase();
        if let Some(signal) = self.signal() {
            self.die_of(signal);
        }
        *current = phase;
    }

    /// Creates a file that is deleted if the process is ended from here.
    pub(super) fn track(
        &self,
        create: impl FnOnce() -> io::Result<NamedTempFile>,
    ) -> io::Result<NamedTempFile> {
        let _not_ending = self.lock();
        let file = create()?;
        temporaries::add(file.path())?;
        Ok(file)
    }

    fn watch(&self, deadline: Option<Instant>, report: &Report) {
        let mut cancelled_at = None;
        loop {
            std::thread::sleep(TICK);
            // The lock is held until the exit, so the main thread cannot answer as well.
            let phase = self.lock();
            if let Some(signal) = self.signal() {
                self.cancellation.cancel();
                let waited = cancelled_at.get_or_insert_with(Instant::now).elapsed();
                if *phase != Phase::Searching || waited > CANCELLATION_GRACE {
                    self.die_of(signal);
                }
                continue;
            }
            let lateness =
                deadline.and_then(|deadline| Instant::now().checked_duration_since(deadline));
            match (*phase, lateness) {
                (Phase::Reading, Some(_)) => self.give_up(report),
                (Phase::Searching | Phase::Writing, Some(late)) if late >= GRACE => {
                    self.give_up(report);
                }
                (Phase::Searching, _) => self.progress.draw(),
                _ => {}
            }
        }
    }

    fn give_up(&self, report: &Report) -> ! {
        self.clean_up();
        let printed = report.without_search(&StopReason::Timeout.to_string());
        let status = printed.map_or_else(|failure| failure.report(), |()| 0);
        signal_hook::low_level::exit(status.into())
    }

    /// Dying of the signal itself tells a shell to end its loop as well.
    fn die_of(&self, signal: i32) -> ! {
        self.clean_up();
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        signal_hook::low_level::exit(128 + signal)
    }

    fn clean_up(&self) {
        self.progress.erase();
        temporaries::remove_all();
    }

    fn signal(&self) -> Option<i32> {
        Some(self.signal.load(Ordering::SeqCst) as i32).filter(|&signal| signal != 0)
    }

    fn lock(&self) -> MutexGuard<'_, Phase> {
        self.phase.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
