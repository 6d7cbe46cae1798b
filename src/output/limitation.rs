//! The steps that some version of CPF cannot express.

use std::fmt;

use num_traits::Signed;

use crate::proof::{
    Algebra, CpfVersion, DpEnd, DpProof, DpStep, Extension, Order, PathRole, TrsEnd, TrsProof,
    TrsStep, Uncurrying, UncurryingScope,
};

/// A kind of proof step that CeTA 2.42 cannot check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limitation {
    /// A maximum of polynomials has a negative constant. CPF 3 can express this.
    NegativeMaximum,
    /// A weighted path order compares arguments as multisets. CPF 3 can express this.
    MultisetStatus,
    /// An application symbol that is not binary is uncurried below the roots of dependency pairs.
    NonBinaryUncurrying,
}

impl Limitation {
    /// Whether a certificate of this version can hold such a step.
    pub fn is_expressible_in(self, version: CpfVersion) -> bool {
        version == CpfVersion::V3 && self != Limitation::NonBinaryUncurrying
    }

    pub(super) fn of_order(order: &Order) -> Option<Limitation> {
        let is_multiset = |role: &PathRole| match role {
            PathRole::Compared { extension, .. } => *extension == Extension::Multiset,
            PathRole::Collapsed(_) => false,
        };
        match order {
            Order::Interpretation(algebra) | Order::WeightedPath { algebra, .. }
                if has_negative_maximum(algebra) =>
            {
                Some(Limitation::NegativeMaximum)
            }
            Order::WeightedPath { path, .. } if path.iter().any(|(_, role)| is_multiset(role)) => {
                Some(Limitation::MultisetStatus)
            }
            _ => None,
        }
    }

    pub(super) fn of_uncurrying(uncurrying: &Uncurrying) -> Option<Limitation> {
        let is_checked =
            uncurrying.scope == UncurryingScope::Top || uncurrying.application.arity() == 2;
        (!is_checked).then_some(Limitation::NonBinaryUncurrying)
    }

    /// The first step of `proof` that `version` cannot express.
    pub(super) fn of_proof(proof: &TrsProof, version: CpfVersion) -> Option<Limitation> {
        let of_step = |step: &TrsStep| match step {
            TrsStep::RuleRemoval { order, .. } => Limitation::of_order(order),
            TrsStep::Split { proof, .. } => Limitation::of_proof(proof, version),
            TrsStep::Uncurrying(uncurrying) => Limitation::of_uncurrying(uncurrying),
            _ => None,
        };
        let mut found = proof.steps.iter().filter_map(of_step);
        let first = found.find(|step| !step.is_expressible_in(version));
        first.or_else(|| match &proof.end {
            TrsEnd::DependencyPairs { proof, .. } => Limitation::of_dp_proof(proof, version),
            _ => None,
        })
    }

    fn of_dp_proof(proof: &DpProof, version: CpfVersion) -> Option<Limitation> {
        let of_step = |step: &DpStep| match step {
            DpStep::ReductionPair { order, .. } | DpStep::MonotoneReductionPair { order, .. } => {
                Limitation::of_order(order)
            }
            DpStep::Uncurrying(uncurrying) => Limitation::of_uncurrying(uncurrying),
            _ => None,
        };
        let below = |proof| Limitation::of_dp_proof(proof, version);
        let mut found = proof.steps.iter().filter_map(of_step);
        let first = found.find(|step| !step.is_expressible_in(version));
        first.or_else(|| match &proof.end {
            DpEnd::Graph(components) => components.iter().flat_map(|c| &c.proof).find_map(below),
            DpEnd::BoundedIncrease { proofs, .. } => proofs.iter().find_map(below),
            _ => None,
        })
    }
}

pub(super) fn has_negative_maximum(algebra: &Algebra) -> bool {
    let Algebra::MaxPolynomial(functions) = algebra else {
        return false;
    };
    let mut parts = functions.iter().flat_map(|(_, parts)| parts);
    parts.any(|part| part.constant.is_negative())
}

impl fmt::Display for Limitation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Limitation::NegativeMaximum => "a maximum with negative constants",
            Limitation::MultisetStatus => "a weighted path order with multiset status",
            Limitation::NonBinaryUncurrying => "uncurrying of a symbol that is not binary",
        })
    }
}
