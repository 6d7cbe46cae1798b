//! A termination prover for term rewrite systems whose answers come with machine-checkable proofs.

mod budget;
mod check;
pub mod input;
mod order;
pub mod output;
mod processor;
pub mod proof;
mod prover;
mod solver;
mod stack;
mod strategy;
pub mod term;

pub use budget::Cancellation;
pub use check::CheckError;
pub use proof::{Answer, CpfVersion, Proof};
pub use prover::{Observer, Options, ProveError, prove};
pub use solver::{SmtMode, SmtSettings};
pub use stack::MAX_TERM_DEPTH;
pub use strategy::{Event, Outcome, Strategy, StrategyError};
pub use term::Problem;
