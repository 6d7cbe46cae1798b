//! The switch to innermost chains, which unlocks a sharper graph, the removal of unusable rules
//! and the transformations of pairs. It needs locally confluent rules that overlap no left side
//! of a pair. Gramlich 1995, Thiemann 2007 (theorem 3.14); `switchInnermostProc` in CPF.

use std::sync::OnceLock;

use super::on_pairs_only;
use crate::budget::{Attempt, Budget, GaveUp};
use crate::processor::{Context, DpProgress, Entry, Processor};
use crate::proof::{DpStep, InnermostSwitch, Join, RewriteSequence, RewriteStep};
use crate::term::{
    Chains, DpProblem, OrderedSet, Position, Rule, Term, Trs, apart, critical_pairs, overlaps,
};

pub(super) const ENTRY: Entry = Entry {
    name: "INNERMOST",
    summary: "Considers only innermost chains, if the rules are locally confluent and overlap no pair",
    options: &[],
    example: "EDG INNERMOST USABLE POLO",
    make: |phase| on_pairs_only(phase, Switch),
};

/// Bounds on a rewrite sequence that joins a critical pair.
const MOST_STEPS: usize = 64;
const LARGEST_TERM: usize = 1024;

/// Finding the overlaps into a left side can take the square of its size, without a break.
const LARGEST_LEFT_SIDE: usize = 4096;

#[derive(Debug)]
struct Switch;

/// The joins for a set of rules, if they were found. All SCCs over those rules share them.
#[derive(Default)]
struct LocalConfluence(OnceLock<Option<Vec<Join>>>);

impl Processor for Switch {
    fn on_pairs(&self, problem: &DpProblem, context: &mut Context) -> Attempt<DpProgress> {
        let rules = &problem.rules;
        let applies = problem.strategy.is_full() && problem.chains == Chains::Minimal;
        if !applies || rules.is_empty() || !rules.is_well_formed() {
            return Ok(None);
        }
        let Some(joins) = shared_joins(rules, context.budget)? else {
            return Ok(None);
        };
        for pair in problem.pairs.iter() {
            context.budget.spend(1 + pair.lhs.size() / 4)?;
            let is_too_large = pair.lhs.size() > LARGEST_LEFT_SIDE;
            if is_too_large || overlaps(&apart(&pair.lhs), rules).next().is_some() {
                return Ok(None);
            }
        }
        let step = DpStep::InnermostSwitch(InnermostSwitch { joins });
        Ok(Some(DpProgress::Steps(vec![step])))
    }
}

/// This has an allowance of its own, so that no result depends on which SCC came first.
fn shared_joins(rules: &Trs, budget: &Budget) -> Attempt<Vec<Join>> {
    let memo = rules.memo::<LocalConfluence>();
    if let Some(known) = memo.0.get() {
        return Ok(known.clone());
    }
    let allowance = 20_000 + 2 * rules.size() as u64;
    let joins = match joins(
        rules,
        &mut Budget::new(allowance, budget.interrupt().clone()),
    ) {
        Err(GaveUp::OutOfWork) => None,
        other => other?,
    };
    Ok(memo.0.get_or_init(|| joins).clone())
}

/// Compares normal forms. Rules for which that is not enough do not terminate anyway.
fn joins(rules: &Trs, budget: &mut Budget) -> Attempt<Vec<Join>> {
    let mut joined: OrderedSet<Rule> = OrderedSet::default();
    let mut joins = Vec::new();
    for rule in rules.iter() {
        budget.spend(1 + rule.size() / 4)?;
        if rule.lhs.size() > LARGEST_LEFT_SIDE {
            return Ok(None);
        }
        for (overlap, reducts) in critical_pairs(rule, rules) {
            budget.spend(1)?;
            if overlap.position.is_empty() && overlap.rule == rule {
                continue;
            }
            if reducts.size() > LARGEST_TERM {
                return Ok(None);
            }
            budget.spend(reducts.size() / 4)?;
            let reducts = reducts.canonical();
            if reducts.lhs == reducts.rhs
                || joined.contains(&reducts.inverse().canonical())
                || !joined.insert(reducts.clone())
            {
                continue;
            }
            let left = normalised(reducts.lhs, rules, budget)?;
            let right = normalised(reducts.rhs, rules, budget)?;
            if left.end() != right.end() {
                return Ok(None);
            }
            joins.push(Join { left, right });
        }
    }
    Ok(Some(joins))
}

/// Outermost steps from `start`, up to a normal form or to a bound.
fn normalised(start: Term, rules: &Trs, budget: &mut Budget) -> Result<RewriteSequence, GaveUp> {
    let mut sequence = RewriteSequence {
        start,
        steps: Vec::new(),
    };
    while sequence.steps.len() < MOST_STEPS {
        let term = sequence.end();
        budget.spend(1 + term.size() / 2)?;
        let step_at = |(position, subterm): (Position, &Term)| {
            let mut candidates = rules.matching_candidates(subterm);
            let (rule, reduct) = candidates.find_map(|r| Some((r, r.rewrite(subterm)?)))?;
            Some(RewriteStep {
                result: term.replaced(&position, reduct),
                position,
                rule: rule.clone(),
                is_relative: false,
            })
        };
        let step = term.positions().find_map(step_at);
        match step.filter(|step| step.result.size() <= LARGEST_TERM) {
            Some(step) => sequence.steps.push(step),
            None => break,
        }
    }
    Ok(sequence)
}
