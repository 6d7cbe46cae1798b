//! Stacks with room for recursion over the deepest terms.

use std::thread::{Builder, Scope, ScopedJoinHandle};

/// No term of an input or a proof is deeper. The readers refuse a deeper one, and a processor
/// that builds terms gives up before it makes one.
pub const MAX_TERM_DEPTH: usize = 12_000;

/// Address space only: a page costs memory once it is touched.
const STACK_BYTES: usize = 128 << 20;

/// Starts `task` on a thread whose stack is large enough for [`MAX_TERM_DEPTH`].
pub(crate) fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    task: impl FnOnce() -> T + Send + 'scope,
) -> ScopedJoinHandle<'scope, T> {
    let builder = Builder::new().stack_size(STACK_BYTES);
    builder
        .spawn_scoped(scope, task)
        .expect("the system refused a thread")
}

/// Runs `task` on such a stack, on this thread. Every public entry point that recurses over terms
/// goes through here, since its caller's stack may be small.
pub(crate) fn with_deep_stack<T>(task: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, task)
}
