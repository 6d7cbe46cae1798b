//! Techniques that matter most for strings and relative problems, though most apply to terms too.

mod bounds;
mod labelling;
mod reverse;
mod union;
mod weights;

use super::Entry;

pub(super) const ENTRIES: &[Entry] = &[
    reverse::ENTRY,
    union::ENTRY,
    weights::ENTRY,
    labelling::ROOT_ENTRY,
    labelling::SEMANTIC_ENTRY,
    bounds::ENTRY,
];
