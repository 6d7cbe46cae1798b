//! `bench`.

use crate::support::{Sandbox, TERMINATING};

#[test]
fn both_provers_are_timed_and_compared() {
    let sandbox = Sandbox::new();
    // natt goes by a file's contents, and the mock peer by its name.
    sandbox.write("set/both.xml", TERMINATING);
    sandbox.write("set/slow.xml", TERMINATING);
    sandbox.write("set/skipped.trs", TERMINATING);
    let bench = "bench --peer mocks/peer set --out b --peer-timeout 2";
    let printed = sandbox.exits(0, bench);
    printed
        .says("natt, 10 s 2 0 0 0")
        .says("peer, 2 s 1 0 0 1")
        .says("by geometric mean");
    printed.says("Both answer 1, only natt 1, only peer 0; 0 conflicts");
    sandbox.assert_no_orphan();

    let table = sandbox.read("b/bench.tsv");
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|line| line.split('\t').collect())
        .collect();
    let answers: Vec<[&str; 3]> = rows.iter().map(|row| [row[0], row[1], row[5]]).collect();
    let expected = [
        ["problem", "natt_answer", "peer_answer"],
        ["set/both.xml", "YES", "YES"],
        ["set/slow.xml", "YES", "TIMEOUT"],
    ];
    assert_eq!(answers, expected);
    let plot = sandbox.read("b/cactus.svg");
    let plot = roxmltree::Document::parse(&plot).unwrap();
    let curves = plot
        .descendants()
        .filter_map(|node| node.attribute("points"));
    assert_eq!(
        curves
            .map(|points| points.split(' ').count())
            .collect::<Vec<_>>(),
        [2, 1]
    );
}

#[test]
fn a_conflict_fails_the_benchmark() {
    let sandbox = Sandbox::new();
    sandbox.write("set/loop.xml", "(RULES a -> a)");
    sandbox
        .exits(1, "bench --peer mocks/peer set")
        .says("set/loop.xml: natt says NO, the peer YES");
}

#[test]
#[cfg(target_os = "linux")]
fn a_solver_that_the_peer_abandons_is_measured_with_it() {
    let sandbox = Sandbox::new();
    sandbox.write("set/solver.xml", TERMINATING);
    sandbox.exits(0, "bench --peer mocks/peer set --peer-timeout 100");
    let table = sandbox.read("bench.tsv");
    let peak_mib: f64 = table.split_whitespace().last().unwrap().parse().unwrap();
    assert!(peak_mib >= 64.0, "{table}");
}
