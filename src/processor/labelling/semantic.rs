//! Labelling with a model that a search finds.

use super::merit::{Merit, merit};
use super::models::Models;
use super::{DEFAULT_MAX_SIZE, MAX_SIZE_OPTION, SIZE_RANGE, Subject, label};
use crate::budget::{Attempt, Budget};
use crate::processor::{Context, DpProgress, Entry, Flag, FlagError, Processor, TrsProgress};
use crate::term::{DpProblem, Problem};

pub(crate) const ENTRY: Entry = Entry {
    name: "SEMLABEL",
    summary: "Labels each symbol with the values of its arguments in a finite model",
    options: &[
        ("--carrier:N", "the number of values (default 2)"),
        ("--models:N", "how many models to compare (default 16)"),
        (
            "--contexts",
            "admit models that hold only after flat context closure",
        ),
        (
            "--removing",
            "fail unless WEIGHTS can then remove every version of some rule or pair",
        ),
        MAX_SIZE_OPTION,
    ],
    example: "SPLIT SEMLABEL --carrier:3 --removing WEIGHTS END",
    make: |_| {
        Ok(Box::new(SemanticLabelling {
            carrier: 2,
            models: 16,
            contexts: false,
            removing: false,
            max_size: DEFAULT_MAX_SIZE,
        }))
    },
};

#[derive(Debug)]
struct SemanticLabelling {
    carrier: usize,
    models: usize,
    contexts: bool,
    removing: bool,
    max_size: usize,
}

impl Processor for SemanticLabelling {
    fn set(&mut self, flag: &Flag) -> Result<(), FlagError> {
        match flag.name {
            "--carrier" => self.carrier = flag.number(2..=16)?,
            "--models" => self.models = flag.number(1..=100_000)?,
            "--contexts" => self.contexts = flag.switch(true)?,
            "--removing" => self.removing = flag.switch(true)?,
            "--max-size" => self.max_size = flag.number(SIZE_RANGE)?,
            _ => return Err(FlagError::Unknown),
        }
        Ok(())
    }

    fn default_limit(&self) -> Option<usize> {
        Some(1)
    }

    fn on_rules(&self, problem: &Problem, context: &mut Context) -> Attempt<TrsProgress> {
        Ok(self.steps(problem, context.budget)?.map(TrsProgress::Steps))
    }

    fn on_pairs(&self, problem: &DpProblem, context: &mut Context) -> Attempt<DpProgress> {
        Ok(self.steps(problem, context.budget)?.map(DpProgress::Steps))
    }
}

impl SemanticLabelling {
    fn steps<S: Subject>(&self, subject: &S, budget: &mut Budget) -> Attempt<Vec<S::Step>> {
        budget.spend(subject.rules_and_pairs().size() / 16)?;
        if subject.labelled_size(self.carrier) > self.max_size {
            return Ok(None);
        }
        let mut rules = subject.rules();
        if self.contexts {
            match subject.closure(rules.clone(), self.max_size / self.carrier) {
                Some(closure) => rules = closure.of_rules(&rules),
                None => return Ok(None),
            }
        }
        let Some(mut models) = Models::new(&rules, &subject.signature(), self.carrier, budget)?
        else {
            return Ok(None);
        };
        let mut best: Option<(Merit, Vec<S::Step>)> = None;
        for _ in 0..self.models {
            let Some(model) = models.next(budget)? else {
                break;
            };
            let closures = usize::from(self.contexts);
            let Some(labelled) = label(subject, &model, closures, self.max_size, budget)? else {
                continue;
            };
            let merit = merit(&labelled.closed.rules_and_pairs(), &model, budget)?;
            if merit.removes_rule {
                return Ok(Some(labelled.steps));
            }
            if !self.removing && best.as_ref().is_none_or(|(known, _)| merit > *known) {
                best = Some((merit, labelled.steps));
            }
        }
        Ok(best.map(|(_, steps)| steps))
    }
}
