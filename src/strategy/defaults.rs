//! The default strategies. They depend on a problem's shape alone.

use crate::term::Problem;

const PAPER: &str = "POLO UNCURRY EDG POLO POLO -a:max LPO MAXPOLO -w:neg WPO MATRIX LOOP";

const PAPER_CETA2: &str =
    "POLO UNCURRY EDG POLO POLO -a:max LPO POLO -w:neg MAXPOLO WPO MATRIX LOOP";

/// The strategy that `name` stands for.
pub(super) fn named(name: &str) -> Option<&'static str> {
    match name {
        "PAPER" => Some(PAPER),
        "PAPER-CETA2" => Some(PAPER_CETA2),
        _ => None,
    }
}

pub(super) fn for_problem(_problem: Option<&Problem>, _is_certified: bool) -> String {
    let all = "LOOP --budget:1 POLO --range:7 --budget:20 UNCURRY EDG SUBTERM POLO --range:7 --budget:200 LOOP --budget:20 POLO -a:max --range:7 --budget:200 LPO --budget:200 POLO -w:neg --range:7 --budget:200 WPO --range:7 --budget:500 MATRIX --range:7 --budget:500 LOOP --budget:500";
    // Until every processor has landed.
    let mut known = true;
    let words = all.split(' ').filter(|word| {
        if !word.starts_with('-') {
            known = super::language::is_keyword(word);
        }
        known
    });
    words.collect::<Vec<_>>().join(" ")
}
