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
    "LOOP --budget:1 WEIGHTS POLO --range:7 --budget:5 UNCURRY --applicative EDG SUBTERM USABLE POLO --range:3 --budget:200 LOOP --budget:20 INNERMOST POLO -a:max --range:3 --budget:200 LPO --range:7 --budget:200 POLO -w:neg --range:7 --budget:200 WPO --range:3 --budget:500 MATRIX --range:3 --budget:500 TRY REWRITE NARROW INSTANTIATE END LOOP --budget:500".into()
}
