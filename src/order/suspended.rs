//! Searches that ran out of work, kept so that a greater budget goes on where they were.

use std::collections::VecDeque;

use super::OrderSpec;
use super::session::{Session, Task};
use crate::solver::Precision;
use crate::term::{ReplacementMap, Trs};

/// How many searches one thread keeps, and how many formula nodes they may hold together.
const MAX_SEARCHES: usize = 32;
const MAX_NODES: usize = 200_000;

struct Search {
    session: Session,
    precision: Precision,
    candidates: Trs,
    required: Trs,
}

/// The oldest first.
#[derive(Default)]
pub(super) struct Suspended(VecDeque<Search>);

impl Suspended {
    pub(super) fn keep(&mut self, session: Session, precision: Precision, task: &Task) {
        self.0.push_back(Search {
            session,
            precision,
            candidates: task.candidates.clone(),
            required: task.required.clone(),
        });
        let nodes = |search: &Search| search.session.encoder.node_count();
        while self.0.len() > MAX_SEARCHES || self.0.iter().map(nodes).sum::<usize>() > MAX_NODES {
            self.0.pop_front();
        }
    }

    /// The session that was at work on this very question.
    pub(super) fn take(
        &mut self,
        spec: &OrderSpec,
        precision: Precision,
        map: &Option<ReplacementMap>,
        task: &Task,
    ) -> Option<Session> {
        let place = self.0.iter().position(|search| {
            let session = &search.session;
            (session.spec(), search.precision, &session.encoder.map) == (spec, precision, map)
                && (&search.candidates, &search.required) == (task.candidates, task.required)
                && session.has_system_of(task)
        })?;
        self.0.remove(place).map(|search| search.session)
    }
}
