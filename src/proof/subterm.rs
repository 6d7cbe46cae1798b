//! To be written.

/// To be written.
#[derive(Clone, Debug)]
pub struct Projection;

/// To be written.
#[derive(Clone, Debug)]
pub struct SizeChange;
