//! An [`Order`] whose data has been found valid, ready to compare the sides of rules.

use rustc_hash::FxHashMap;

use super::flaw::{Flaw, require};
use super::path::PathOrder;
use super::pool::{Args, Id, Node, Pool};
use super::weights::{Weights, weights_of};
use crate::proof::Order;
use crate::term::{Rule, Symbol, Term};

/// How one term compares to another. A strict decrease is also a weak one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Decrease {
    None,
    Weak,
    Strict,
}

impl Decrease {
    pub(super) fn new(weak: bool, strict: bool) -> Decrease {
        match (weak, strict) {
            (false, _) => Decrease::None,
            (true, false) => Decrease::Weak,
            (true, true) => Decrease::Strict,
        }
    }
}

pub(super) struct Relation<'a> {
    kind: Kind<'a>,
    /// Terms from which the collapsed symbols are gone.
    pool: Pool,
    ids: FxHashMap<Term, Id>,
}

enum Kind<'a> {
    Weights(Box<dyn Weights + 'a>),
    Path(PathOrder<'a>),
}

impl<'a> Relation<'a> {
    /// Fails unless `order` is a reduction pair.
    pub(super) fn new(order: &'a Order) -> Result<Relation<'a>, Flaw> {
        let mut pool = Pool::default();
        let kind = match order {
            Order::Interpretation(algebra) => Kind::Weights(weights_of(algebra)?),
            Order::WeightedPath { algebra, path } => {
                Kind::Path(PathOrder::weighted(path, weights_of(algebra)?, &mut pool)?)
            }
            Order::RecursivePath(path) => Kind::Path(PathOrder::recursive(path)?),
        };
        Ok(Relation {
            kind,
            pool,
            ids: FxHashMap::default(),
        })
    }

    /// Fails unless a strict decrease stays one in every context.
    pub(super) fn require_monotone(&self) -> Result<(), Flaw> {
        let offender = match &self.kind {
            Kind::Weights(weights) => weights.non_monotone_symbol(),
            Kind::Path(path) => path.non_monotone_symbol(),
        };
        offender.map_or(Ok(()), |symbol| Err(Flaw::NotMonotone(symbol)))
    }

    /// Whether a comparison can depend on this argument of `symbol`.
    pub(super) fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        match &self.kind {
            Kind::Weights(weights) => weights.regards(symbol, argument),
            Kind::Path(path) => path.regards(symbol, argument),
        }
    }

    pub(super) fn decrease(&mut self, rule: &Rule) -> Result<Decrease, Flaw> {
        let (left, right) = (self.id(&rule.lhs)?, self.id(&rule.rhs)?);
        Ok(match &mut self.kind {
            Kind::Weights(weights) => weights.compare(&self.pool, left, right),
            Kind::Path(path) => path.compare(&self.pool, left, right),
        })
    }

    fn id(&mut self, term: &Term) -> Result<Id, Flaw> {
        let app = match term {
            Term::Var(x) => return Ok(self.pool.add(Node::Var(*x))),
            Term::App(app) => app,
        };
        if let Some(&id) = self.ids.get(term) {
            return Ok(id);
        }
        let symbol = app.symbol();
        let mut args = Args::new();
        for arg in app.args() {
            args.push(self.id(arg)?);
        }
        let collapsed = match &self.kind {
            Kind::Weights(weights) => {
                require(weights.interprets(symbol), || Flaw::Uninterpreted(symbol))?;
                None
            }
            Kind::Path(path) => path.collapsed_to(symbol)?,
        };
        let id = match collapsed {
            Some(argument) => args[argument],
            None => self.pool.add(Node::App(symbol, args)),
        };
        self.ids.insert(term.clone(), id);
        Ok(id)
    }
}
