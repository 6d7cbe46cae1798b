//! `report`.

use std::collections::HashMap;

use crate::support::{Printed, Sandbox, TERMINATING};

fn csv_rows(sandbox: &Sandbox) -> Vec<HashMap<String, String>> {
    let reader = csv::Reader::from_path(sandbox.path("r.csv"));
    reader.unwrap().deserialize().map(Result::unwrap).collect()
}

#[test]
fn the_page_links_to_proofs_and_the_csv_names_techniques() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("archive-v1");
    sandbox.write("site/index.html", "");
    sandbox.exits(0, "report archive-v1 --out site/r.html --csv r.csv");
    let page = sandbox.read("site/r.html");
    let links: Vec<&str> = page
        .split("href=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap())
        .collect();
    assert_eq!(links.len(), 6 + 6 + 5);
    assert!(
        links
            .iter()
            .all(|link| sandbox.path("site").join(link).is_file())
    );
    assert!(links.contains(&"../archive-v1/proofs/problems/loops/grow.trs.txt"));
    Printed(page)
        .says("<td>problems/<wbr>arithmetic</td><td>2</td><td>2</td>")
        .says("archive-v1 (certified): 5");

    let rows = csv_rows(&sandbox);
    let row = rows.iter().find(|row| row["answer"] == "NO").unwrap();
    assert_eq!(
        [&row["family"], &row["verdict"]],
        ["problems/loops", "certified"]
    );
    assert!(row["techniques"].split(' ').any(|name| name == "loop"));
    assert!(!row["techniques"].contains("funapp"));
}

#[test]
fn scores_count_the_answers_within_each_time() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("archive-v1");
    let times = [0.1, 0.3, 0.7, 5.0, 0.01, 11.0];
    let records = sandbox.records("archive-v1").into_iter().zip(times);
    let lines = records.map(|(mut record, seconds)| {
        record["wall_seconds"] = seconds.into();
        format!("{record}\n")
    });
    sandbox.write("archive-v1/manifest.jsonl", lines.collect::<String>());
    sandbox
        .exits(0, "merge archive-v1 --out a")
        .says("NO 0 0 1 1 1 Both 1 2 3 4 5");
}

#[test]
fn two_archives_show_what_was_gained_lost_and_contradicts() {
    let sandbox = Sandbox::new();
    sandbox.exits(0, "run problems --out old --no-ceta -- EDG LOOP");
    // Started elsewhere, so the names differ.
    sandbox.exits(
        0,
        "run problems/arithmetic problems/loops --out new --no-ceta -- POLO",
    );
    let report = || {
        sandbox.exits(0, "report old new");
        Printed(sandbox.read("report.html"))
    };
    report()
        .says("3 problems in common")
        .says("gained: 2")
        .says("lost: 1")
        .says("contradicts: 0");
    sandbox.edit("new/manifest.jsonl", "\"MAYBE\"", "\"YES\"");
    report().says("lost: 0").says("contradicts: 1");
    sandbox.edit(
        "new/archive.json",
        "\"innermost\": false",
        "\"innermost\": true",
    );
    report()
        .says("contradicts: 0")
        .says("Only one of them asks for innermost");
}

#[test]
fn names_stay_text() {
    let sandbox = Sandbox::new();
    let name = "=1+1/<img src=x onerror=\"alert('&')\">,\n\u{1b}#?%.trs";
    sandbox.write(name, TERMINATING);
    sandbox
        .exits(0, "run =1+1 --out '@<u>' --no-ceta")
        .never_says("\u{1b}");
    sandbox.exits(0, "report '@<u>' '@<u>' --csv r.csv");
    let page = Printed(sandbox.read("report.html"));
    page.never_says("<img")
        .never_says("<u>")
        .never_says("\"alert");
    page.says("&lt;img src=x")
        .says("href=\"%40%3Cu%3E/proofs/%3D1%2B1/%3Cimg%20")
        .says("%23%3F%25.trs.txt\"");
    let row = &csv_rows(&sandbox)[0];
    assert_eq!([&row["archive"], &row["family"]], ["'@<u> (1)", "'=1+1"]);
    assert_eq!(row["problem"], format!("'{name}"));
}
