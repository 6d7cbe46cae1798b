//! The processors that search for an order: rule removal before `EDG`, reduction pairs after it.

mod options;
mod presets;
mod reduction_pair;
mod rule_removal;

pub(crate) use options::OPTIONS as ORDER_OPTIONS;
pub(super) use presets::ENTRIES;

use super::{Context, DpProgress, Flag, FlagError, Phase, Processor, TrsProgress};
use crate::budget::Attempt;
use crate::order::{Constants, Domain, Multisets, OrderSpec, Shape};
use crate::proof::CpfVersion;
use crate::term::{DpProblem, Problem, Rule, Trs};

#[derive(Debug)]
struct OrderSearch {
    spec: OrderSpec,
    phase: Phase,
    /// Whether only the usable rules are oriented, where that is sound.
    usable_rules: bool,
}

impl Processor for OrderSearch {
    fn set(&mut self, flag: &Flag) -> Result<(), FlagError> {
        self.set_option(flag)
    }

    fn validate(&self) -> Result<(), &'static str> {
        if self.usable_rules && self.phase == Phase::Rules {
            return Err("usable rules exist only after EDG");
        }
        self.spec.validate()
    }

    fn inexpressible(&self, version: CpfVersion) -> Option<&'static str> {
        match version {
            CpfVersion::V3 => None,
            CpfVersion::V2 if !self.spec.has_weights() => None,
            CpfVersion::V2
                if self.spec.shape != Shape::Sum && self.spec.constants == Constants::Integer =>
            {
                Some("max with negative constants")
            }
            CpfVersion::V2 => (self.spec.multisets != Multisets::None)
                .then_some("a multiset status together with weights"),
        }
    }

    fn on_rules(&self, problem: &Problem, context: &mut Context) -> Attempt<TrsProgress> {
        let step = rule_removal::remove_rules(&self.spec, problem, context)?;
        Ok(step.map(|step| TrsProgress::Steps(vec![step])))
    }

    fn on_pairs(&self, problem: &DpProblem, context: &mut Context) -> Attempt<DpProgress> {
        let step = reduction_pair::remove_pairs(&self.spec, self.usable_rules, problem, context)?;
        Ok(step.map(|step| DpProgress::Steps(vec![step])))
    }
}

/// Whether the class has monotone orders for these rules. An arctic sum is a max, so it has them
/// only where no symbol has two arguments.
fn can_be_monotone(spec: &OrderSpec, rules: &Trs) -> bool {
    spec.domain != Domain::Arctic
        || spec.has_path()
        || rules
            .iter()
            .flat_map(Rule::symbols)
            .all(|symbol| symbol.arity() < 2)
}
