//! When to restart, and when to drop learned clauses.

/// A restart is due when the glue of recent clauses exceeds the long-term mean by this factor.
const RESTART_MARGIN: f32 = 1.1;
const RECENT_CONFLICTS: f32 = 32.0;
const LONG_TERM_CONFLICTS: f32 = 4096.0;
const CONFLICTS_PER_RESTART: u64 = 4;

/// The conflicts before the first reduction, and how many more each later one waits.
const FIRST_REDUCTION: u64 = 1000;
const REDUCTION_DELAY: u64 = 100;

#[derive(Default)]
pub(super) struct Schedule {
    conflicts: u64,
    recent_glue: f32,
    long_term_glue: f32,
    last_restart: u64,
    last_reduction: u64,
    reductions: u64,
}

impl Schedule {
    pub(super) fn count_conflict(&mut self, glue: u32) {
        self.conflicts += 1;
        let (glue, count) = (glue as f32, self.conflicts as f32);
        self.recent_glue += (glue - self.recent_glue) / count.min(RECENT_CONFLICTS);
        self.long_term_glue += (glue - self.long_term_glue) / count.min(LONG_TERM_CONFLICTS);
    }

    /// Whether a restart is due. If so, it counts as made.
    pub(super) fn take_restart(&mut self) -> bool {
        let is_due = self.conflicts >= self.last_restart + CONFLICTS_PER_RESTART
            && self.recent_glue > RESTART_MARGIN * self.long_term_glue;
        if is_due {
            self.last_restart = self.conflicts;
        }
        is_due
    }

    pub(super) fn wants_reduction(&self) -> bool {
        self.conflicts >= self.last_reduction + FIRST_REDUCTION + REDUCTION_DELAY * self.reductions
    }

    /// Whether a reduction is due. If so, it counts as made.
    pub(super) fn take_reduction(&mut self) -> bool {
        let is_due = self.wants_reduction();
        if is_due {
            (self.last_reduction, self.reductions) = (self.conflicts, self.reductions + 1);
        }
        is_due
    }
}
