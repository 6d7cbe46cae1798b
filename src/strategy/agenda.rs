//! The open goals of one run of a plan, and which stage each is to meet next.
//!
//! The goal that has met the fewest stages goes first, and of those the smallest. So every SCC has
//! had the cheap stages, loop searches included, before any gets an expensive one.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::goal::{Goal, Subject};
use super::plan::{Action, Group, Plan, Stage};
use super::tree::{NodeId, Piece, Tree};
use crate::budget::{Attempt, Cancellation, GaveUp};
use crate::processor::Phase;
use crate::proof::{Disproof, Open};
use crate::term::Problem;

/// How much greater the budgets are in each round.
pub(super) const ROUND_GROWTH: u64 = 4;

/// One stage to be tried on one goal.
#[derive(Clone)]
pub(super) struct Task {
    node: NodeId,
    pub(super) goal: Arc<Goal>,
    pub(super) stage: usize,
    /// What the stage's budget is multiplied by.
    pub(super) effort: u64,
    /// Raised when the result is no longer wanted.
    pub(super) cancellation: Cancellation,
}

impl Task {
    /// Whether `other`, which is of the same run, is the same stage on the same goal.
    pub(super) fn is(&self, other: &Task) -> bool {
        (self.node, self.stage) == (other.node, other.stage)
    }

    /// The work that it may take.
    pub(super) fn allowance(&self, plan: &Plan) -> u64 {
        let size = self.goal.input().map_or(0, |input| input.strict.size());
        let budget = plan.stages[self.stage].allowance(size);
        budget.map_or(u64::MAX, |work| work.saturating_mul(self.effort))
    }
}

/// What a stage has achieved.
pub(super) enum Advance {
    /// A piece of proof, and a goal for each of its holes.
    Reduced(Piece, Vec<Goal>),
    Refuted(Box<Disproof>),
}

/// How a run ended.
pub(super) enum Ending {
    Proved,
    Refuted(Box<Disproof>),
    /// Some goal has met every stage. With `true`, greater budgets might have helped.
    Exhausted(bool),
    Stopped(GaveUp),
}

struct Pending {
    goal: Arc<Goal>,
    next_stage: usize,
    /// The stages that it has met in any round end here.
    furthest_stage: usize,
    running: usize,
    cancellation: Cancellation,
}

pub(super) struct Agenda<'a> {
    plan: &'a Plan,
    /// Whether to end as soon as one goal has met every stage.
    gives_up_early: bool,
    effort: u64,
    tree: Tree,
    pending: FxHashMap<NodeId, Pending>,
    /// The goals with stages left: next stage, size, node.
    queue: BTreeSet<(usize, usize, NodeId)>,
    running: usize,
    /// The last rewrite system that only removals have led to: what `SYSTEM` works on.
    system: Option<(NodeId, Arc<Goal>)>,
    system_stages_tried: BTreeSet<usize>,
    /// Stops the `SYSTEM` tasks, which belong to no single goal.
    system_cancellation: Cancellation,
    lacked_work: bool,
    ending: Option<Ending>,
}

impl<'a> Agenda<'a> {
    pub(super) fn new(plan: &'a Plan, goal: Goal, effort: u64, gives_up_early: bool) -> Agenda<'a> {
        let mut agenda = Agenda {
            plan,
            gives_up_early,
            effort,
            tree: Tree::new(),
            pending: FxHashMap::default(),
            queue: BTreeSet::new(),
            running: 0,
            system: None,
            system_stages_tried: BTreeSet::new(),
            system_cancellation: Cancellation::default(),
            lacked_work: false,
            ending: None,
        };
        agenda.add(Tree::ROOT, goal);
        agenda
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ending.is_some()
    }

    /// The most urgent task. Without one the run has ended, or must wait for a running task.
    pub(super) fn next_task(&mut self) -> Option<Task> {
        while !self.has_ended() {
            let Some((stage, size, node)) = self.queue.pop_first() else {
                if self.running > 0 {
                    return None;
                }
                self.end_round();
                continue;
            };
            let pending = self
                .pending
                .get_mut(&node)
                .expect("queued goals are pending");
            let is_last = stage == self.plan.stages.len();
            // A goal moves on to its pairs, or is given up, only once no stage is running on it.
            if is_last
                || matches!(self.plan.stages[stage].action, Action::DependencyPairs)
                    && pending.running > 0
            {
                if is_last && pending.running == 0 && self.gives_up_early {
                    self.end(Ending::Exhausted(self.lacked_work));
                }
                continue;
            }
            pending.next_stage = stage + 1;
            pending.furthest_stage = pending.furthest_stage.max(stage + 1);
            let next = &self.plan.stages[stage];
            if !(matches!(next.action, Action::DependencyPairs)
                && applies(next, stage, &pending.goal))
            {
                self.queue.insert((stage + 1, size, node));
            }
            if let Some(task) = self.start(node, stage) {
                self.running += 1;
                return Some(task);
            }
        }
        None
    }

    /// The processors that the goal of `task` meets next, if none succeeds.
    pub(super) fn tasks_after(&self, task: &Task) -> Vec<Task> {
        let later = self.plan.stages.iter().enumerate().skip(task.stage + 1);
        later
            .take_while(|(_, stage)| matches!(stage.action, Action::Apply(_)))
            .filter(|(place, stage)| applies(stage, *place, &task.goal))
            .map(|(stage, _)| Task {
                stage,
                ..task.clone()
            })
            .collect()
    }

    fn start(&mut self, node: NodeId, stage: usize) -> Option<Task> {
        let pending = self.pending.get_mut(&node)?;
        if !applies(&self.plan.stages[stage], stage, &pending.goal) {
            return None;
        }
        let (node, goal, cancellation) =
            if let Action::Group(Group::System, _) = self.plan.stages[stage].action {
                let (node, goal) = self
                    .system
                    .clone()
                    .filter(|_| self.system_stages_tried.insert(stage))?;
                (node, goal, self.system_cancellation.clone())
            } else {
                pending.running += 1;
                (node, pending.goal.clone(), pending.cancellation.clone())
            };
        Some(Task {
            node,
            goal,
            stage,
            effort: self.effort,
            cancellation,
        })
    }

    pub(super) fn finish(&mut self, task: Task, result: Attempt<Advance>) {
        self.running -= 1;
        let stage = &self.plan.stages[task.stage];
        let is_system = matches!(stage.action, Action::Group(Group::System, _));
        match result {
            _ if self.has_ended() => {}
            Ok(Some(Advance::Refuted(disproof))) => self.end(Ending::Refuted(disproof)),
            _ if task.cancellation.is_cancelled() => {}
            Ok(Some(Advance::Reduced(piece, _))) if is_system => {
                self.tree.fill(task.node, piece, 0);
                self.end(Ending::Proved);
            }
            Ok(Some(Advance::Reduced(piece, goals))) => {
                self.remove(task.node);
                for (node, mut goal) in
                    std::iter::zip(self.tree.fill(task.node, piece, goals.len()), goals)
                {
                    goal.successes.extend(stage.limit.map(|_| task.stage));
                    self.add(node, goal);
                }
                if self.pending.is_empty() {
                    self.end(Ending::Proved);
                }
            }
            Ok(None) | Err(GaveUp::OutOfWork) => {
                self.lacked_work |= result.is_err();
                if !is_system && let Some(pending) = self.pending.get_mut(&task.node) {
                    pending.running -= 1;
                    self.queue.insert(place_in_queue(task.node, pending));
                }
            }
            Err(cause) => self.end(Ending::Stopped(cause)),
        }
    }

    /// Ends the run and cancels its tasks, unless it has ended.
    pub(super) fn end(&mut self, ending: Ending) {
        self.ending.get_or_insert(ending);
        self.system_cancellation.cancel();
        self.pending
            .values()
            .for_each(|pending| pending.cancellation.cancel());
    }

    /// How the run ended, and the proof so far.
    pub(super) fn into_result(mut self) -> (Ending, Tree) {
        let ending = self.ending.unwrap_or(Ending::Stopped(GaveUp::Interrupted));
        if !self.gives_up_early && matches!(ending, Ending::Exhausted(_) | Ending::Stopped(_)) {
            for (node, pending) in self.pending {
                let met = self.plan.stages[..pending.furthest_stage]
                    .iter()
                    .enumerate();
                let met = met.skip(first_stage(self.plan, &pending.goal));
                let tried = met.filter(|(place, stage)| applies(stage, *place, &pending.goal));
                self.tree.leave_open(
                    node,
                    Open {
                        tried: tried.map(|(_, stage)| stage.to_string()).collect(),
                    },
                );
            }
        }
        (ending, self.tree)
    }

    fn add(&mut self, node: NodeId, goal: Goal) {
        let goal = Arc::new(goal);
        if matches!(goal.subject, Subject::Rules(_))
            && (goal.is_untransformed() || self.system.is_none())
        {
            self.system = Some((node, goal.clone()));
        }
        let next_stage = first_stage(self.plan, &goal);
        let pending = Pending {
            goal,
            next_stage,
            furthest_stage: next_stage,
            running: 0,
            cancellation: Cancellation::default(),
        };
        self.queue.insert(place_in_queue(node, &pending));
        self.pending.insert(node, pending);
    }

    fn remove(&mut self, node: NodeId) {
        if let Some(pending) = self.pending.remove(&node) {
            pending.cancellation.cancel();
            self.queue.remove(&place_in_queue(node, &pending));
        }
    }

    fn end_round(&mut self) {
        let effort = self
            .effort
            .checked_mul(ROUND_GROWTH)
            .filter(|_| self.plan.has_rounds && self.lacked_work && !self.gives_up_early);
        let Some(effort) = effort else {
            return self.end(Ending::Exhausted(self.lacked_work));
        };
        (self.effort, self.lacked_work) = (effort, false);
        self.system_stages_tried.clear();
        for (node, pending) in &mut self.pending {
            pending.next_stage = first_stage(self.plan, &pending.goal);
            self.queue.insert(place_in_queue(*node, pending));
        }
    }
}

fn place_in_queue(node: NodeId, pending: &Pending) -> (usize, usize, NodeId) {
    (pending.next_stage, pending.goal.subject.len(), node)
}

fn first_stage(plan: &Plan, goal: &Goal) -> usize {
    match goal.subject {
        Subject::Rules(_) => 0,
        Subject::Pairs(_) => plan.first_pairs_stage(),
    }
}

/// A rewrite system that has no dependency pairs still meets the later stages that need none.
fn applies(stage: &Stage, place: usize, goal: &Goal) -> bool {
    let fits = match goal.subject {
        Subject::Pairs(_) => true,
        Subject::Rules(_) => {
            stage.phase == Phase::Rules
                || stage.is_refuter()
                || matches!(stage.action, Action::Group(Group::System, _))
        }
    };
    let kind = match stage.is_refuter() {
        true => goal.input().map(Problem::kind),
        false => Some(goal.subject.kind()),
    };
    let is_sound = kind.is_some_and(|kind| stage.kinds.contains(&kind));
    fits && is_sound
        && stage.limit.is_none_or(|limit| {
            goal.successes
                .iter()
                .filter(|earlier| **earlier == place)
                .count()
                < limit
        })
}
