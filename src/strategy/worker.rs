//! Runs one stage on one goal.

use super::advance::{advance, after_rule_steps, dependency_pairs};
use super::agenda::{Advance, Agenda, Ending, Task};
use super::goal::{Goal, Subject};
use super::memo::{Memo, Progress, Question};
use super::plan::{Action, Group, Plan, Stage};
use super::tree::Piece;
use super::{Event, Outcome, Settings, split};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::order::Solvers;
use crate::processor::{Context, Processor};

/// What one thread needs to perform tasks.
pub(super) struct Worker<'a> {
    pub(super) settings: &'a Settings<'a>,
    pub(super) memo: &'a Memo,
    pub(super) solvers: &'a mut Solvers,
}

impl Worker<'_> {
    pub(super) fn perform(
        &mut self,
        plan: &Plan,
        task: &Task,
        budget: &mut Budget,
    ) -> Attempt<Advance> {
        let stage = &plan.stages[task.stage];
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
        let question = match processor.is_refuter() {
            true => Question::Disproof(goal.suspect.clone()),
            false => Question::Proof(goal.subject.clone()),
        };
        self.memo.recall(&stage.key, question, budget, |budget| {
            let context = &mut Context {
                budget,
                solvers: self.solvers,
                certificate: self.settings.certificate,
            };
            Ok(match &goal.subject {
                _ if processor.is_refuter() => processor
                    .refute(&goal.suspect, context)?
                    .map(|found| Progress::Refuted(Box::new(found))),
                Subject::Rules(problem) => {
                    processor.on_rules(problem, context)?.map(Progress::Rules)
                }
                Subject::Pairs(problem) => {
                    processor.on_pairs(problem, context)?.map(Progress::Pairs)
                }
            })
        })
    }

    /// Runs a group's plan on this thread alone.
    fn run_group(
        &mut self,
        group: Group,
        plan: &Plan,
        task: &Task,
        budget: &mut Budget,
    ) -> Attempt<Advance> {
        let goal = &task.goal;
        let mut agenda = Agenda::new(plan, goal.restarted(), task.effort, true);
        while let Some(inner) = agenda.next_task() {
            let result = self.perform(plan, &inner, budget);
            agenda.finish(inner, result);
            if budget.left() == 0 {
                agenda.end(Ending::Exhausted(true));
            }
        }
        match (agenda.into_result(), &goal.subject) {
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
