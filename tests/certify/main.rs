//! Tests of the `natt-certify` program. The scripts in `mocks/` stand in for a prover that
//! misbehaves, and for both versions of CeTA.

#[path = "../support/ceta.rs"]
pub mod ceta;

mod bench;
mod check;
mod manual;
mod merge;
mod report;
mod resume;
mod run;
mod support;
mod verify;
