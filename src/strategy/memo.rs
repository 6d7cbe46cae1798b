//! What each processor has done on each problem, so that groups and rounds repeat no work.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::goal::Subject;
use crate::budget::{Attempt, Budget, GaveUp};
use crate::processor::{DpProgress, Suspect, TrsProgress};
use crate::proof::Disproof;

/// Cheaper results are found again faster than they are stored.
const WORTH_KEEPING: u64 = 100;

/// The rules and pairs that all keys may hold together.
const CAPACITY: usize = 1_000_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Question {
    Proof(Subject),
    Disproof(Suspect),
}

#[derive(Clone)]
pub(super) enum Progress {
    Rules(TrsProgress),
    Pairs(DpProgress),
    Refuted(Box<Disproof>),
}

#[derive(Clone)]
enum Known {
    Succeeds(Arc<Progress>),
    Fails,
    NeedsMoreThan(u64),
}

#[derive(Default)]
pub(super) struct Memo(Mutex<Table>);

#[derive(Default)]
struct Table {
    known: FxHashMap<(Arc<str>, Question), Known>,
    size: usize,
}

impl Memo {
    /// The result of the processor `key` on `question`, from `compute` unless it is known.
    pub(super) fn recall(
        &self,
        key: &Arc<str>,
        question: Question,
        budget: &mut Budget,
        compute: impl FnOnce(&mut Budget) -> Attempt<Progress>,
    ) -> Attempt<Progress> {
        let (key, allowed) = ((key.clone(), question), budget.left());
        let known = self.table().known.get(&key).cloned();
        match known {
            Some(Known::Succeeds(progress)) => return Ok(Some(Progress::clone(&progress))),
            Some(Known::Fails) => return Ok(None),
            Some(Known::NeedsMoreThan(work)) if work >= allowed => return Err(GaveUp::OutOfWork),
            Some(Known::NeedsMoreThan(_)) | None => {}
        }
        let result = compute(budget);
        let known = match &result {
            _ if allowed - budget.left() < WORTH_KEEPING => return result,
            Ok(Some(progress)) => Known::Succeeds(Arc::new(progress.clone())),
            Ok(None) => Known::Fails,
            Err(GaveUp::OutOfWork) => Known::NeedsMoreThan(allowed),
            Err(GaveUp::Interrupted | GaveUp::SolverFailed(_)) => return result,
        };
        let size = match &key.1 {
            Question::Proof(subject) => subject.len(),
            Question::Disproof(_) => 1,
        };
        let mut table = self.table();
        if table.size + size > CAPACITY {
            *table = Table::default();
        }
        table.size += size;
        table.known.insert(key, known);
        result
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
