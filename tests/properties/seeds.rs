//! Runs a property for a range of seeds, and reports each failure with the way to replay it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

/// `FIRST..END`, in place of each property's own quick slice.
const VARIABLE: &str = "NATT_SEEDS";

/// One trial of a property.
pub struct Case {
    pub system: String,
    pub strategy: String,
}

/// Checks the case that `generate` makes of each seed, by default of the first `count`. `check`
/// panics on a failure, and otherwise names the outcomes for a tally.
pub fn for_all(
    count: u64,
    generate: impl Fn(&mut Rng) -> Case,
    check: impl Fn(&Case) -> Vec<String>,
) {
    let (first, end) = std::env::var(VARIABLE).map_or((0, count), |range| {
        let bounds = range.split_once("..");
        let bounds = bounds.and_then(|(first, end)| first.parse().ok().zip(end.parse().ok()));
        bounds.unwrap_or_else(|| panic!("{VARIABLE} must look like 100..200"))
    });
    let mut tally = std::collections::BTreeMap::<String, u64>::new();
    let mut failures = 0;
    for seed in first..end {
        let case = generate(&mut Rng::with_seed(seed));
        match catch_unwind(AssertUnwindSafe(|| check(&case))) {
            Ok(outcomes) => {
                for outcome in outcomes {
                    *tally.entry(outcome).or_default() += 1;
                }
            }
            Err(_) => {
                failures += 1;
                println!("FAILED with {VARIABLE}={seed}..{}, or:", seed + 1);
                println!(
                    "echo '{}' | natt --jobs 1 --cert --cpf-version 2 {}",
                    case.system, case.strategy
                );
            }
        }
    }
    println!("seeds {first}..{end}: {tally:?}");
    assert_eq!(failures, 0, "seeds failed");
}
