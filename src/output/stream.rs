//! Lets a printer recurse on a deep stack while its writer stays on the caller's thread.

use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{SyncSender, sync_channel};

use crate::stack;

const CHUNK_BYTES: usize = 64 << 10;

/// Runs `print` on a thread with a deep stack, and hands what it writes to `writer`, which need
/// not be `Send`. If the writer fails, so do the printer's writes, and its error is returned.
pub(super) fn stream<E: From<io::Error> + Send>(
    writer: &mut dyn Write,
    print: impl FnOnce(&mut dyn Write) -> Result<(), E> + Send,
) -> Result<(), E> {
    let (sender, chunks) = sync_channel(2);
    std::thread::scope(|scope| {
        let printer = stack::spawn(scope, move || {
            let mut out = BufWriter::with_capacity(CHUNK_BYTES, Pipe(sender));
            print(&mut out)?;
            Ok(out.flush()?)
        });
        let written = (chunks.into_iter()).try_for_each(|chunk| writer.write_all(&chunk));
        let printed = printer.join();
        let printed = printed.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        written?;
        printed
    })
}

struct Pipe(SyncSender<Vec<u8>>);

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.send(bytes.to_vec()) {
            Ok(()) => Ok(bytes.len()),
            Err(_) => Err(io::ErrorKind::BrokenPipe.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
