//! Orients equations as a completion tool does: each becomes a rule in a direction in which the
//! system so far still terminates. Run it with `cargo run --example orient [CERTIFICATE]`.

use std::error::Error;
use std::fs::File;
use std::time::Duration;

use natt::input::ProblemBuilder;
use natt::output::{write_cpf, write_text};
use natt::term::{Symbol, Term};
use natt::{Answer, CpfVersion, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let mut system = ProblemBuilder::new();
    let equations = group_axioms(&mut system);

    let mut options = Options::default();
    options.timeout = Some(Duration::from_secs(1));

    let mut last = None;
    'equations: for (name, s, t) in equations {
        for (direction, lhs, rhs) in [("left to right", &s, &t), ("right to left", &t, &s)] {
            let mut extended = system.clone();
            let problem = extended.rule(lhs.clone(), rhs.clone()).build()?;
            let proof = natt::prove(&problem, &options)?;
            println!("{name}, {direction}: {}", proof.answer());
            if proof.answer() == Answer::Yes {
                system = extended;
                last = Some((problem, proof));
                continue 'equations;
            }
        }
    }

    let (problem, proof) = last.ok_or("no equation could be oriented")?;
    write_text(&problem, &proof, &mut std::io::stdout())?;
    if let Some(path) = std::env::args_os().nth(1) {
        write_cpf(&problem, &proof, CpfVersion::V3, &mut File::create(path)?)?;
    }
    Ok(())
}

fn group_axioms(system: &mut ProblemBuilder) -> [(&'static str, Term, Term); 3] {
    let [x, y, z] = ["x", "y", "z"].map(|name| system.variable(name));
    let times = |s: &Term, t: &Term| Term::app(Symbol::new("*", 2), [s.clone(), t.clone()]);
    let inverse = Term::app(Symbol::new("i", 1), [x.clone()]);
    let unit = Term::app(Symbol::new("e", 0), []);
    [
        ("unit", x.clone(), times(&unit, &x)),
        ("inverse", unit, times(&inverse, &x)),
        (
            "associativity",
            times(&times(&x, &y), &z),
            times(&x, &times(&y, &z)),
        ),
    ]
}
