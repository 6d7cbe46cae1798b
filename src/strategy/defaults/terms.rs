//! The default for term rewriting, full or innermost.

/// The orders that are retried after each step of a transformation.
const CHEAP: &str = "SUBTERM USABLE POLO --range:3 --budget:20 POLO -w:neg --range:7 --budget:10 POLO -a:max --range:3 --budget:20";

const MATRIX: &str = "MATRIX --range:3 --budget:20";

const INCREASE: &str =
    "REWRITE --budget:10 INCREASE --budget:30 INCREASE --before:0 --after:1 --budget:30";

/// The stages for a system with `size` symbols and variables.
pub(super) fn stages(size: usize, is_full: bool, is_certified: bool) -> String {
    // Textbook systems get a textbook proof, before any search.
    let mut stages = String::from(if size < 1000 {
        "TRY --budget:1 EDG SUBTERM END "
    } else {
        ""
    });
    // On a large system these two are the best hope, and even reading it costs them a budget.
    let (loops, weights) = (1 + size / 400, 10 + size / 100);
    stages += &format!("LOOP --budget:{loops} WEIGHTS --budget:{weights}");
    // Uncurrying forgets that rewriting is innermost.
    if is_full {
        stages += " UNCURRY --applicative --binary";
    }
    stages += &format!(" EDG {} {} {}", quick(), thorough(), wide());
    if !is_certified {
        stages += &format!(
            " MAXPOLO -w:neg --range:7 --budget:200 SYSTEM --budget:100 UNCURRY EDG {CHEAP} WPO --mset --range:3 --budget:60 END"
        );
    }
    stages
}

/// What settles most problems, in a few milliseconds each.
fn quick() -> String {
    [
        "SUBTERM USABLE POLO --range:3 --budget:60 LOOP --budget:3 SIZECHANGE --budget:2",
        "POLO -a:max --range:2 --budget:60 POLO -w:neg --range:7 --budget:10",
        // These two must come before the switch to innermost: one enables it, one needs full rewriting.
        "POLO --monotone --range:7 --budget:5 SUBTERM --multi --budget:3",
        "INNERMOST --budget:10 REWRITE --budget:10",
        "NARROW --shrink --budget:3 INSTANTIATE --shrink --budget:3 FORWARD --shrink --budget:3",
        "MATRIX --range:2 --budget:8 ARCTIC --dim:1 -w:neg -c:2 --range:7 --budget:10 INCREASE --budget:20",
    ]
    .join(" ")
}

/// Transformations, which may lose, and orders that take tens of milliseconds.
fn thorough() -> String {
    [
        "POLO --products --range:7 --budget:30 WPO -a:max --range:1 --budget:400 NONLOOP --budget:10",
        "MATRIX --range:3 --budget:30 SYSTEM BOUNDS --budget:10 END",
        &format!("SYSTEM --budget:10 UNCURRY --binary WEIGHTS EDG {CHEAP} END"),
        "ARCTIC --range:3 --budget:60 MATRIX --dim:3 --range:3 --budget:60 WPO --range:3 --budget:40",
        &format!("TRY --budget:150 {CHEAP} {INCREASE} INSTANTIATE --limit:3 NARROW --limit:4 FORWARD --limit:1 END"),
        "SYSTEM POLO -c:4 --range:127 --budget:10 POLO --squares -c:2 --range:255 --budget:80 END",
        "MATRIX -c:2 --range:7 --budget:30 ARCTIC -w:neg --range:5 --budget:20 UNFOLD --budget:50 LPO --range:7 --budget:50",
        &format!("TRY --budget:50 {CHEAP} {MATRIX} SEMLABEL END"),
        &format!("TRY --budget:50 {CHEAP} {MATRIX} ROOTLABEL END"),
        &format!("SYSTEM --budget:100 EDG {CHEAP} UNCURRY --eta --budget:20 {MATRIX} END"),
        &format!("SYSTEM --budget:300 SINK --budget:20 EDG INNERMOST {CHEAP} {INCREASE} INSTANTIATE --limit:3 NARROW --limit:4 END"),
        "NONLOOP --budget:200 UNFOLD --breadth --budget:50 UNFOLD --backward --budget:10 REGULAR --states:4 --budget:30",
    ]
    .join(" ")
}

/// Wider numbers, larger dimensions and longer transformations, each of which solves a few more.
fn wide() -> String {
    [
        "ARCTIC --dim:1 -w:neg -c:2 --range:7 --budget:100 ARCTIC -w:neg --range:5 --budget:60",
        "MATRIX -c:2 --range:7 --budget:60 POLO --rational:2 --range:255 --budget:60 MAXPOLO -c:2 --range:15 --budget:60",
        "INCREASE --coefficient:2 --constant:2 --budget:100 INCREASE --before:2 --square --budget:80",
        &format!("TRY --budget:300 {CHEAP} REWRITE --budget:10 INCREASE --budget:150 NARROW --limit:3 FORWARD --limit:1 END"),
        &format!("TRY --budget:100 {CHEAP} {MATRIX} SEMLABEL ROOTLABEL END"),
        "WPO -a:max --range:3 --budget:400 WPO --range:7 --budget:100 RPO --range:7 --budget:50",
        "MATRIX --dim:4 --range:2 --budget:100 ARCTIC --dim:3 --range:3 --budget:100 POLO -c:4 --range:127 --budget:50",
        "REGULAR --states:5 --budget:200",
    ]
    .join(" ")
}
