//! The default for relative term rewriting: rule removal, and termination of the union.

const LINEAR: &str = "WEIGHTS --budget:20 POLO --range:7 --budget:30 MATRIX --range:7 --budget:50";

pub(super) fn stages() -> String {
    [
        &format!("LOOP --budget:2 {LINEAR} UNFOLD --everywhere --budget:10"),
        "WPO --range:3 --budget:50 WPO -a:max --range:3 --budget:50 POLO --products --range:15 --budget:50",
        "RPO --range:7 --budget:30 MATRIX --dim:3 --range:3 --budget:150",
        "TRY --budget:300 EDG SUBTERM USABLE POLO --range:3 --budget:30 POLO -a:max --range:3 --budget:30 POLO -w:neg --range:7 --budget:10 INNERMOST MATRIX --range:3 --budget:30 WPO --range:3 --budget:60 END",
        &format!("SPLIT --budget:300 SEMLABEL {LINEAR} WPO --range:3 --budget:50 END"),
        "UNFOLD --budget:50 UNFOLD --everywhere --budget:50 UNFOLD --backward --budget:20",
        "WPO --dim:2 -a:pol --range:3 --budget:100 WPO --arctic -a:pol --range:3 --budget:50",
        "POLO -c:4 --range:127 --budget:50 POLO --squares -c:2 --range:255 --budget:100 MATRIX -c:3 --range:15 --budget:200",
        &format!("SPLIT --budget:300 ROOTLABEL --max-size:5000 {LINEAR} WPO --range:3 --budget:50 END"),
        "MATRIX --dim:3 --range:7 --budget:300 MATRIX --dim:4 --range:3 --budget:400",
    ]
    .join(" ")
}
