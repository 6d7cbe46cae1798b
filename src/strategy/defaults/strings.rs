//! The defaults for string rewriting.

/// Keeps a certificate within what CeTA checks in a few seconds.
const SIZE: &str = "--max-size:120000";

const SMALL: &str = "WEIGHTS --budget:20 POLO --range:7 --budget:20 ARCTIC --range:7 --budget:30 MATRIX --range:7 --budget:30";

const MEDIUM: &str = "ARCTIC --dim:3 --range:7 --budget:100 MATRIX --dim:3 --range:3 --budget:100";

const LARGE: &str = "MATRIX --dim:4 --range:3 --budget:300 ARCTIC --dim:4 --range:3 --budget:400";

/// Weights on letters, then on pairs and triples of letters: what large systems yield to.
fn tiles() -> String {
    [
        "LOOP --budget:1 WEIGHTS --budget:100 WORDLOOP --budget:3",
        &format!("SPLIT ROOTLABEL {SIZE} WEIGHTS --budget:500 END"),
        &format!("SPLIT ROOTLABEL --width:3 {SIZE} WEIGHTS --budget:500 END"),
        "BOUNDS --sharing:rule BOUNDS --max-work:5",
        &format!("SPLIT ROOTLABEL --uneven {SIZE} --budget:1000 WEIGHTS --budget:500 END"),
    ]
    .join(" ")
}

/// Tries `stages` on the system and on its mirror image, whose dependency pairs differ.
fn both_ways(budget: u32, stages: &str) -> String {
    format!("TRY --budget:{budget} {stages} END TRY --budget:{budget} REVERSE {stages} END")
}

pub(super) fn standard() -> String {
    [
        &tiles(),
        &both_ways(200, &format!("EDG SUBTERM {SMALL}")),
        "WORDLOOP --budget:50 WORDNONLOOP --budget:30 WORDLOOP --deep --budget:50",
        &both_ways(500, &format!("EDG SUBTERM {SMALL} {MEDIUM}")),
        &both_ways(400, "ROOTLABEL --max-size:5000 WEIGHTS --budget:20 EDG WEIGHTS --budget:20 ARCTIC --dim:1 --range:7 --budget:30 ARCTIC --range:3 --budget:150 MATRIX --range:3 --budget:100"),
        "WORDLOOP --deep --budget:500",
        &both_ways(1200, &format!("EDG SUBTERM {SMALL} {MEDIUM} {LARGE}")),
        "MATRIX --dim:5 --range:3 --budget:500 REGULAR --states:5 --budget:200",
    ]
    .join(" ")
}

/// Dependency pairs would make the relative rules strict, so the orders remove rules directly.
pub(super) fn relative() -> String {
    [
        &tiles(),
        "MATRIX --range:7 --budget:30 ARCTIC --range:7 --budget:30 SPLIT REVERSE MATRIX --range:7 --budget:30 END",
        "WORDLOOP --budget:50 UNFOLD --everywhere --budget:10 WORDLOOP --deep --budget:50",
        "MATRIX --dim:3 --range:7 --budget:100 ARCTIC --dim:3 --range:7 --budget:100",
        "SPLIT REVERSE MATRIX --dim:3 --range:7 --budget:100 END",
        "SPLIT --budget:800 ROOTLABEL --max-size:5000 WEIGHTS --budget:20 MATRIX --range:3 --budget:100 ARCTIC --range:7 --budget:100 END",
        LARGE,
        &both_ways(300, &format!("EDG SUBTERM {SMALL} {MEDIUM}")),
        "WORDLOOP --deep --budget:500 MATRIX --dim:5 --range:3 --budget:500",
    ]
    .join(" ")
}
