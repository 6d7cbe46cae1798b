//! Finds non-termination whose terms follow no simple pattern, by asking a SAT solver for a tree
//! automaton: it accepts some term and no normal form, and is closed under rewriting. The solver
//! also chooses the rules that count.
//!
//! Source: Endrullis and Zantema, RTA 2015. The CPF element is `notWNTreeAutomaton`.

mod encoding;
mod shapes;

use super::shortcuts::in_full_rewriting;
use crate::budget::Attempt;
use crate::processor::{Context, Flag, FlagError, Processor, Suspect};
use crate::proof::Disproof;
use crate::term::Kind;
use crate::term::Rule;
use encoding::{MAX_GATES, gates, solve};

const MAX_STATES: usize = 12;

const MAX_SYSTEM_SIZE: usize = 400;

#[derive(Debug)]
pub(super) struct RegularLanguage {
    states: usize,
}

impl Default for RegularLanguage {
    fn default() -> RegularLanguage {
        RegularLanguage { states: 4 }
    }
}

impl RegularLanguage {
    pub(super) const OPTIONS: &[(&str, &str)] =
        &[("--states:N", "the number of states (default 4)")];
}

impl Processor for RegularLanguage {
    fn set(&mut self, flag: &Flag) -> Result<(), FlagError> {
        match flag.name {
            "--states" => self.states = flag.number(1..=MAX_STATES)?,
            _ => return Err(FlagError::Unknown),
        }
        Ok(())
    }

    fn is_refuter(&self) -> bool {
        true
    }

    fn refute(&self, suspect: &Suspect, context: &mut Context) -> Attempt<Disproof> {
        let rules = suspect.rules_and_callers();
        if rules.size() > MAX_SYSTEM_SIZE {
            return Ok(None);
        }
        in_full_rewriting(suspect, context, |suspect, context| {
            let input = &suspect.input;
            let is_fit = |rule: &Rule| {
                input.strict.contains(rule) && rule.is_well_formed() && rule.lhs.is_linear()
            };
            let rules = rules.filter(is_fit);
            if input.kind() != Kind::Full || gates(&rules, self.states) > MAX_GATES {
                return Ok(None);
            }
            Ok(solve(&rules, self.states, context.budget)?.map(Disproof::ClosedLanguage))
        })
    }
}
