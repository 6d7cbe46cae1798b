//! Searches that ran out of work, kept so that a greater budget goes on where they were.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::OrderSpec;
use super::session::{Session, Task};
use crate::solver::Precision;
use crate::term::{ReplacementMap, Trs};

/// How many searches are kept, and how many formula nodes they may hold together.
const MAX_SEARCHES: usize = 32;
const MAX_NODES: usize = 200_000;

struct Search {
    session: Session,
    precision: Precision,
    candidates: Trs,
    required: Trs,
}

/// The oldest first. Clones share them, since another thread may get the greater budget.
#[derive(Clone, Default)]
pub(crate) struct Suspended(Arc<Mutex<VecDeque<Search>>>);

impl Suspended {
    fn searches(&self) -> MutexGuard<'_, VecDeque<Search>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn keep(&self, session: Session, precision: Precision, task: &Task) {
        let mut searches = self.searches();
        searches.push_back(Search {
            session,
            precision,
            candidates: task.candidates.clone(),
            required: task.required.clone(),
        });
        let nodes = |search: &Search| search.session.encoder.node_count();
        while searches.len() > MAX_SEARCHES || searches.iter().map(nodes).sum::<usize>() > MAX_NODES
        {
            searches.pop_front();
        }
    }

    /// The session that was at work on this very question.
    pub(super) fn take(
        &self,
        spec: &OrderSpec,
        precision: Precision,
        map: &Option<ReplacementMap>,
        task: &Task,
    ) -> Option<Session> {
        let mut searches = self.searches();
        let place = searches.iter().position(|search| {
            let session = &search.session;
            (session.spec(), search.precision, &session.encoder.map) == (spec, precision, map)
                && (&search.candidates, &search.required) == (task.candidates, task.required)
                && session.has_system_of(task)
        })?;
        searches.remove(place).map(|search| search.session)
    }
}
