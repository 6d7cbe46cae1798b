//! What can be wrong with a step that rests on an order.

use crate::proof::BySymbol;
use crate::term::{OrderedMap, Rule, Symbol};

#[derive(Debug, thiserror::Error)]
pub(super) enum Flaw {
    #[error("{0:?} is not in the problem")]
    Foreign(Rule),
    #[error("{0:?} does not decrease weakly")]
    NotWeak(Rule),
    #[error("{0:?} does not decrease strictly")]
    NotStrict(Rule),
    #[error("{0:?} is usable but not listed")]
    UsableLeftOut(Rule),
    #[error("the problem cannot be restricted to its usable rules")]
    UsableRulesUnsound,
    #[error("the order leaves out {0}")]
    Uninterpreted(Symbol),
    #[error("the order lists {0} twice")]
    Repeated(Symbol),
    #[error("the entry for {0} does not fit its arity or the dimension")]
    Misshapen(Symbol),
    #[error("the interpretation of {0} has a number outside its domain")]
    OutsideDomain(Symbol),
    #[error("the dimension or the least strict decrease is not positive")]
    Degenerate,
    #[error("the order is not monotone in {0}")]
    NotMonotone(Symbol),
    #[error("argument {position} of {0} is in its status but not weakly simple", position = .1 + 1)]
    NotSimple(Symbol, usize),
}

pub(super) fn require(condition: bool, flaw: impl FnOnce() -> Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw()) }
}

/// The entries by symbol, each as `admit` returns it.
pub(super) fn tabulate<'a, Entry, Admitted>(
    entries: &'a BySymbol<Entry>,
    admit: impl Fn(Symbol, &'a Entry) -> Result<Admitted, Flaw>,
) -> Result<OrderedMap<Symbol, Admitted>, Flaw> {
    let mut table = OrderedMap::default();
    for (symbol, entry) in entries {
        let earlier = table.insert(*symbol, admit(*symbol, entry)?);
        require(earlier.is_none(), || Flaw::Repeated(*symbol))?;
    }
    Ok(table)
}
