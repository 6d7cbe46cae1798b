//! Runs one stage on one goal.

use std::sync::Arc;

use super::advance::{advance, after_rule_steps, dependency_pairs};
use super::agenda::{Advance, Agenda, Ending, Task};
use super::goal::{Goal, Subject};
use super::lookahead::{Board, Lookahead};
use super::memo::{Memo, Progress, Question};
use super::nested::Nested;
use super::plan::{Action, Group, Plan, Stage};
use super::scheduler::SHORT_TASK;
use super::tree::{Piece, Tree};
use super::{Event, Outcome, Settings, split};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::order::Solvers;
use crate::processor::{Context, Processor, Settled, Subprover, Subquestion, admitted};

/// What one thread needs to perform tasks.
pub(super) struct Worker<'a> {
    pub(super) settings: &'a Settings<'a>,
    pub(super) memo: &'a Memo,
    pub(super) board: &'a Board,
    pub(super) solvers: &'a mut Solvers,
    /// How many runs of the subprover this one is within.
    pub(super) depth: usize,
}

impl<'a> Worker<'a> {
    pub(super) fn perform(
        &mut self,
        plan: &Plan,
        task: &Task,
        budget: &mut Budget,
    ) -> Attempt<Advance> {
        let stage = &plan.stages[task.stage];
        if !self.is_wanted(stage, &task.goal) {
            return Ok(None);
        }
        let work_before = budget.left();
        budget.spend(1)?;
        self.report(stage, &task.goal, Outcome::Started, 0);
        let allowed = task.allowance(plan);
        let result = match &stage.action {
            Action::Apply(processor) => budget
                .share(allowed, |budget| {
                    self.apply(processor.as_ref(), stage, &task.goal, budget)
                })
                .and_then(|progress| {
                    progress.map_or(Ok(None), |progress| advance(&task.goal, progress, budget))
                }),
            Action::DependencyPairs => {
                budget.share(allowed, |budget| dependency_pairs(&task.goal, budget))
            }
            Action::Delegate => budget.share(allowed, |budget| self.delegate(&task.goal, budget)),
            Action::Group(group, plan) => {
                budget.share(allowed, |budget| self.run_group(*group, plan, task, budget))
            }
        };
        let outcome = match result {
            Ok(Some(_)) => Outcome::Succeeded,
            Ok(None) => Outcome::Failed,
            Err(_) => Outcome::GaveUp,
        };
        self.report(stage, &task.goal, outcome, work_before - budget.left());
        result
    }

    /// Where a certificate is wanted, an answer that cannot have one is not looked for.
    fn is_wanted(&self, stage: &Stage, goal: &Goal) -> bool {
        goal.input().is_none_or(|input| match stage.action {
            Action::Group(..) => true,
            Action::Apply(_) if stage.is_refuter() => self.settings.may_refute(input.kind()),
            Action::Apply(_) | Action::DependencyPairs | Action::Delegate => {
                self.settings.may_prove(input.kind())
            }
        })
    }

    fn subprover(&self) -> Nested<'a> {
        Nested {
            settings: self.settings,
            memo: self.memo,
            board: self.board,
            depth: self.depth + 1,
        }
    }

    fn delegate(&mut self, goal: &Goal, budget: &mut Budget) -> Attempt<Advance> {
        let (Subject::Rules(problem), Some(input)) = (&goal.subject, goal.input()) else {
            return Ok(None);
        };
        if problem.kind() == input.kind() {
            return Ok(None);
        }
        let nested = self.subprover();
        Ok(
            match nested.settle(Subquestion::Rules(problem), None, self.solvers, budget)? {
                Some(Settled::Terminating(proof)) => {
                    Some(Advance::Reduced(Piece::Rules(proof), Vec::new()))
                }
                // The transformed problem may loop although the input does not.
                Some(Settled::Nonterminating(_) | Settled::Finite(_)) | None => None,
            },
        )
    }

    fn report(&self, stage: &Stage, goal: &Goal, outcome: Outcome, work: u64) {
        if let Some(observer) = self.settings.observer {
            let (rules, pairs) = goal.subject.counts();
            observer(&Event {
                processor: &stage.heading,
                rules,
                pairs,
                outcome,
                work,
            });
        }
    }

    fn apply(
        &mut self,
        processor: &dyn Processor,
        stage: &Stage,
        goal: &Goal,
        budget: &mut Budget,
    ) -> Attempt<Progress> {
        let suspect = goal.suspect.as_ref().filter(|_| processor.is_refuter());
        let question = match suspect {
            Some(suspect) => Question::Disproof(suspect.clone()),
            None => Question::Proof(goal.subject.clone()),
        };
        let subprover = self.subprover();
        self.memo.recall(&stage.key, question, budget, |budget| {
            let context = &mut Context {
                budget,
                solvers: self.solvers,
                certificate: self.settings.certificate,
                subprover: &subprover,
            };
            if let Some(suspect) = suspect {
                let Some(found) = processor.refute(suspect, context)? else {
                    return Ok(None);
                };
                let found = admitted(&suspect.input, found, context.budget)?;
                return Ok(found.map(|found| Progress::Refuted(Box::new(found))));
            }
            Ok(match &goal.subject {
                Subject::Rules(problem) => {
                    processor.on_rules(problem, context)?.map(Progress::Rules)
                }
                Subject::Pairs(problem) => {
                    processor.on_pairs(problem, context)?.map(Progress::Pairs)
                }
            })
        })
    }

    /// Runs one round of `plan` until a goal has met every stage.
    pub(super) fn run(
        &mut self,
        plan: &Arc<Plan>,
        goal: Goal,
        effort: u64,
        budget: &mut Budget,
    ) -> (Ending, Tree) {
        let mut agenda = Agenda::new(plan, goal, effort, true);
        let mut lookahead = Lookahead::new(self.board, plan);
        while let Some(inner) = agenda.next_task() {
            let work_before = budget.left();
            let prepared = lookahead.take(&inner, self, budget);
            let result = prepared.unwrap_or_else(|| self.perform(plan, &inner, budget));
            // Where one stage has failed after real work, the next ones are likely to be needed.
            let is_hard =
                !matches!(result, Ok(Some(_))) && work_before - budget.left() > SHORT_TASK;
            if is_hard && self.settings.jobs.get() > 1 {
                lookahead.offer(agenda.tasks_after(&inner), self.depth, budget);
            }
            agenda.finish(inner, result);
            if budget.left() == 0 {
                agenda.end(Ending::Exhausted(true));
            }
        }
        agenda.into_result()
    }

    fn run_group(
        &mut self,
        group: Group,
        plan: &Arc<Plan>,
        task: &Task,
        budget: &mut Budget,
    ) -> Attempt<Advance> {
        let goal = &task.goal;
        match (
            self.run(plan, goal.restarted(), task.effort, budget),
            &goal.subject,
        ) {
            ((Ending::Refuted(disproof), _), _) => Ok(Some(Advance::Refuted(disproof))),
            ((Ending::Stopped(cause), _), _) => Err(cause),
            ((Ending::Proved, tree), Subject::Rules(_)) => Ok(Some(Advance::Reduced(
                Piece::Rules(tree.into_termination_proof()),
                Vec::new(),
            ))),
            ((Ending::Proved, tree), Subject::Pairs(_)) => Ok(Some(Advance::Reduced(
                Piece::Pairs(tree.into_finiteness_proof()),
                Vec::new(),
            ))),
            ((Ending::Exhausted(lacked_work), tree), subject) => {
                if let (Group::Split, Subject::Rules(problem)) = (group, subject)
                    && let Some(step) = split::step(problem, tree.into_termination_proof().steps)
                {
                    return Ok(Some(after_rule_steps(goal, problem, vec![step])));
                }
                if lacked_work {
                    Err(GaveUp::OutOfWork)
                } else {
                    Ok(None)
                }
            }
        }
    }
}
