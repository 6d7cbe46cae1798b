//! Labelling with a model that a search finds. Most models are of no use, so several are compared
//! by what additive weights can then remove.

use super::models::Models;
use super::{DEFAULT_MAX_SIZE, MAX_SIZE_OPTION, SIZE_RANGE, Subject, label};
use crate::budget::{Attempt, Budget, GaveUp};
use crate::processor::strings::weights;
use crate::processor::{Context, DpProgress, Entry, Flag, FlagError, Processor, TrsProgress};
use crate::proof::Labelling;
use crate::term::{DpProblem, Problem, Rule, Trs};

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

/// How promising a model is; earlier fields count more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// Whether weights remove all versions of some rule.
    removes_rule: bool,
    /// How many labelled rules in a thousand they remove.
    removed_share: usize,
    /// Into how many symbols the labels split those that stand above other symbols.
    distinctions: usize,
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

fn merit(rules: &Trs, model: &Labelling, budget: &mut Budget) -> Result<Merit, GaveUp> {
    let mut labeller = model.labeller();
    let versions: Vec<Vec<Rule>> = rules.iter().map(|rule| labeller.rule(rule)).collect();
    let labelled: Trs = versions.iter().flatten().cloned().collect();
    let weighing = weights::find(&labelled, budget)?;
    let removed = weighing.map(|found| found.decreasing).unwrap_or_default();
    let all_removed = |rules: &Vec<Rule>| rules.iter().all(|rule| removed.contains(rule));
    let sides = labelled.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]);
    let inner = sides
        .flat_map(|side| side.subterms())
        .filter(|term| term.depth() > 1);
    let inner: crate::term::OrderedSet<_> = inner.filter_map(|term| term.root()).collect();
    Ok(Merit {
        removes_rule: versions.iter().any(all_removed),
        removed_share: 1000 * removed.len() / labelled.len().max(1),
        distinctions: inner.len(),
    })
}
