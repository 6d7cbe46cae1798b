//! The inputs in `tests/cases/`, modelled on faults that provers have had, under the defaults.

use std::path::Path;

use crate::support::{Folder, NATT, Run};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

fn expected() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../cases/expected.tsv")
        .lines()
        .skip(1)
        .map(|line| {
            let mut fields = line.split('\t');
            (fields.next().unwrap(), fields.next().unwrap())
        })
}

fn run(folder: &Folder, case: &str) -> Run {
    let mut command = folder.command(NATT);
    command
        .arg(Path::new(CASES).join(case))
        .args(["--jobs", "1", "--cpf", "out.xml"]);
    Run::of(command.spawn().unwrap())
}

#[test]
fn every_case_has_its_answer() {
    let mut wrong = Vec::new();
    for (case, answer) in expected() {
        let folder = Folder::new();
        let run = run(&folder, case);
        let given = if run.status == Some(2) && run.stdout.is_empty() {
            "ERROR"
        } else {
            run.answer()
        };
        assert_eq!(
            folder.path("out.xml").exists(),
            matches!(given, "YES" | "NO"),
            "{case}"
        );
        assert!(!run.stderr.contains("warning"), "{case}: {run:?}");
        if given != answer {
            wrong.push(format!("{case}: {given}, not {answer}"));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn every_file_is_listed() {
    let mut listed: Vec<&str> = expected()
        .map(|(case, _)| case)
        .chain(["expected.tsv"])
        .collect();
    let files = Path::new(CASES).read_dir().unwrap();
    let mut present: Vec<_> = files.map(|file| file.unwrap().file_name()).collect();
    listed.sort_unstable();
    present.sort_unstable();
    assert_eq!(present, listed);
}

#[test]
fn the_errors_name_their_places() {
    for (case, message) in [
        (
            "arity-clash.trs",
            ":2:16: `f` has arity 2 here, but arity 1 at line 2, column 8",
        ),
        (
            "applied-variable.trs",
            ":2:10: `x` is declared as a variable",
        ),
        ("unclosed.trs", ":2:15: expected `,` or `)`, found `->`"),
    ] {
        run(&Folder::new(), case).assert_refused(2, &format!("{case}{message}"));
    }
}

#[test]
fn a_certificate_has_the_names_of_the_input() {
    for (case, names) in [
        ("quoted-names.ari", &["0", "f'", "fun"][..]),
        ("xml-characters.trs", &["&", "<"]),
    ] {
        let folder = Folder::new();
        assert_eq!(run(&folder, case).answer(), "YES");
        let certificate = folder.read("out.xml");
        let document = roxmltree::Document::parse(&certificate).unwrap();
        let symbols = document
            .descendants()
            .filter(|node| node.has_tag_name("funapp"));
        let symbols = symbols
            .filter_map(|node| node.first_element_child())
            .filter(|node| node.has_tag_name("name"));
        let mut found: Vec<&str> = symbols.filter_map(|node| node.text()).collect();
        found.sort_unstable();
        found.dedup();
        assert_eq!(found, names);
    }
}
