//! One stage on one goal: from a processor's result to a piece of proof and the goals it leaves.

use super::agenda::{Advance, Agenda, Ending, Task};
use super::goal::{Goal, Subject};
use super::memo::{Memo, Progress, Question};
use super::plan::{Action, Group, Plan, Stage};
use super::tree::Piece;
use super::{Event, Outcome, Settings, split};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::order::Solvers;
use crate::processor::{Context, DpProgress, Processor, TrsProgress, graph};
use crate::proof::{Component, DpEnd, DpProof, DpStep, Open, TrsEnd, TrsProof, TrsStep};
use crate::term::{DpProblem, Problem, Trs};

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

fn advance(goal: &Goal, progress: Progress, budget: &mut Budget) -> Attempt<Advance> {
    let mut goals = Vec::new();
    let piece = match (progress, &goal.subject) {
        (Progress::Refuted(disproof), _) => return Ok(Some(Advance::Refuted(disproof))),
        (Progress::Rules(TrsProgress::Steps(steps)), Subject::Rules(problem)) => {
            return Ok(Some(after_rule_steps(goal, problem, steps)));
        }
        (Progress::Rules(TrsProgress::Done(end)), _) => Piece::Rules(TrsProof {
            steps: Vec::new(),
            end,
        }),
        (Progress::Pairs(DpProgress::Done(end)), _) => Piece::Pairs(DpProof {
            steps: Vec::new(),
            end,
        }),
        (Progress::Pairs(DpProgress::Steps(steps)), Subject::Pairs(problem)) => {
            let left = steps
                .iter()
                .fold(problem.clone(), |problem, step| step.apply(&problem));
            Piece::Pairs(decompose(goal, steps, &left, &mut goals, budget)?)
        }
        (Progress::Pairs(DpProgress::BoundedIncrease(step)), Subject::Pairs(problem)) => {
            let subproblems = step.subproblems(problem);
            let proofs = subproblems
                .iter()
                .map(|left| decompose(goal, Vec::new(), left, &mut goals, budget));
            let end = DpEnd::BoundedIncrease {
                proofs: proofs.collect::<Result<_, _>>()?,
                step,
            };
            Piece::Pairs(DpProof {
                steps: Vec::new(),
                end,
            })
        }
        _ => unreachable!("a processor answers about the kind of problem that it was given"),
    };
    Ok(Some(Advance::Reduced(piece, goals)))
}

fn after_rule_steps(goal: &Goal, problem: &Problem, steps: Vec<TrsStep>) -> Advance {
    let left = steps
        .iter()
        .fold(problem.clone(), |problem, step| step.apply(&problem));
    let (end, goals) = match left.strict.is_empty() {
        true => (TrsEnd::NoRules, Vec::new()),
        false => (
            TrsEnd::Open(Open::default()),
            vec![goal.after_rule_steps(&steps, left)],
        ),
    };
    Advance::Reduced(Piece::Rules(TrsProof { steps, end }), goals)
}

/// Dependency pairs (Arts and Giesl 2000; `dpTrans` in CPF), of the union if some rules are relative.
fn dependency_pairs(goal: &Goal, budget: &mut Budget) -> Attempt<Advance> {
    let Subject::Rules(problem) = &goal.subject else {
        return Ok(None);
    };
    if !problem.strict.is_well_formed() || !problem.relative.is_well_formed() {
        return Ok(None);
    }
    let steps = Vec::from_iter((!problem.relative.is_empty()).then_some(TrsStep::Union));
    let initial = DpProblem::of_system(problem);
    budget.spend(initial.rules.size() / 8)?;
    let mut goals = Vec::new();
    let proof = Box::new(decompose(goal, Vec::new(), &initial, &mut goals, budget)?);
    let end = TrsEnd::DependencyPairs {
        pairs: initial.pairs,
        proof,
    };
    Ok(Some(Advance::Reduced(
        Piece::Rules(TrsProof { steps, end }),
        goals,
    )))
}

/// The proof that takes `steps` to `left` and splits its graph. Each SCC is added to `goals`.
fn decompose(
    goal: &Goal,
    steps: Vec<DpStep>,
    left: &DpProblem,
    goals: &mut Vec<Goal>,
    budget: &mut Budget,
) -> Result<DpProof, GaveUp> {
    if left.pairs.is_empty() {
        return Ok(DpProof {
            steps,
            end: DpEnd::NoPairs,
        });
    }
    let sccs = graph::components(left, budget)?;
    let mut hole = |pairs: &Trs| {
        goals.push(goal.after_pair_steps(&steps, left.with_pairs(pairs.clone())));
        DpEnd::Open(Open::default())
    };
    let end = match &sccs[..] {
        [whole] if whole.is_cyclic => hole(&left.pairs),
        _ => DpEnd::Graph(Vec::from_iter(sccs.into_iter().map(|scc| Component {
            proof: scc.is_cyclic.then(|| DpProof {
                steps: Vec::new(),
                end: hole(&scc.pairs),
            }),
            pairs: scc.pairs,
        }))),
    };
    Ok(DpProof { steps, end })
}
