//! To be written.

pub(crate) mod graph;

use super::Entry;

pub(super) const ENTRIES: &[Entry] = &[];
