//! The results of `bench`: natt and a peer on the same problems.

use super::cactus::{self, Series};
use super::summary::SCORE_SECONDS;
use super::table::{Table, row};
use crate::archive::{Outcome, ProblemName, processor_model};
use crate::process::Usage;
use crate::units::counted;

pub struct Duel {
    pub problem: ProblemName,
    pub natt: Timed,
    pub peer: Timed,
}

pub struct Timed {
    pub answer: Outcome,
    pub detail: String,
    pub(super) usage: Usage,
}

impl Timed {
    /// An answer after `limit` does not count, so that both provers are held to the same rule.
    pub fn within(limit: f64, (answer, detail): (Outcome, String), usage: Usage) -> Timed {
        let is_late = answer.claim().is_some() && usage.wall_seconds > limit;
        let answer = if is_late { Outcome::Timeout } else { answer };
        Timed {
            answer,
            detail,
            usage,
        }
    }

    fn solved_in(&self) -> Option<f64> {
        self.answer.claim().map(|_| self.usage.wall_seconds)
    }
}

impl Duel {
    pub fn fault(&self) -> Option<String> {
        let Duel {
            problem,
            natt,
            peer,
        } = self;
        if natt.answer.contradicts(peer.answer) {
            return Some(format!(
                "{problem}: natt says {}, the peer {}",
                natt.answer, peer.answer
            ));
        }
        (natt.answer == Outcome::Crash).then(|| format!("{problem}: natt crashed: {}", natt.detail))
    }
}

fn sides<'a>(duels: &'a [Duel], peer_name: &'a str) -> [(&'a str, Vec<&'a Timed>); 2] {
    [
        ("natt", duels.iter().map(|duel| &duel.natt).collect()),
        (peer_name, duels.iter().map(|duel| &duel.peer).collect()),
    ]
}

pub fn plot(duels: &[Duel], peer_name: &str) -> String {
    cactus::plot(&sides(duels, peer_name).map(|(name, results)| {
        Series {
            label: name.into(),
            seconds: results
                .iter()
                .filter_map(|timed| timed.solved_in())
                .collect(),
        }
    }))
}

pub fn summary(duels: &[Duel], peer_name: &str, time_limits: [f64; 2]) -> String {
    use Outcome::{Crash, Error, Maybe, No, Timeout, Yes};
    let outcomes = [Yes, No, Maybe, Timeout, Error, Crash];
    let line = |((name, results), limit): ((&str, Vec<&Timed>), f64)| {
        let with_outcome = |outcome| {
            results
                .iter()
                .filter(|timed| timed.answer == outcome)
                .count()
        };
        let times = || results.iter().filter_map(|timed| timed.solved_in());
        let within = |limit| times().filter(|&time| time <= limit).count();
        let counts = outcomes
            .map(with_outcome)
            .into_iter()
            .chain(SCORE_SECONDS.map(within));
        row(&format!("{name}, {limit} s"), counts)
    };
    let columns = outcomes.map(|outcome| outcome.to_string()).into_iter();
    let answers = Table {
        heading: row(
            &counted(duels.len(), "problem"),
            columns.chain(SCORE_SECONDS.map(|s| format!("in {s} s"))),
        ),
        rows: sides(duels, peer_name)
            .into_iter()
            .zip(time_limits)
            .map(line)
            .collect(),
        total: None,
    };
    let answered = |natt: bool, peer: bool| {
        let fits = move |d: &&Duel| {
            (d.natt.solved_in().is_some(), d.peer.solved_in().is_some()) == (natt, peer)
        };
        duels.iter().filter(fits)
    };
    let both: Vec<&Duel> = answered(true, true).collect();
    let conflicts = both
        .iter()
        .filter(|duel| duel.natt.answer != duel.peer.answer);
    let mut text = format!(
        "{answers}\nBoth answer {}, only natt {}, only {peer_name} {}; {}.\n",
        both.len(),
        answered(true, false).count(),
        answered(false, true).count(),
        counted(conflicts.count(), "conflict"),
    );
    if !both.is_empty() {
        text += &format!("\n{}", speed_ups(&both, peer_name));
    }
    text + &processor_model().map_or(String::new(), |model| format!("\nProcessor: {model}"))
}

fn speed_ups(both: &[&Duel], peer_name: &str) -> Table {
    let line = |name: &str, time: fn(&Usage) -> f64| {
        let pairs: Vec<(f64, f64)> = both
            .iter()
            .map(|d| (time(&d.natt.usage), time(&d.peer.usage)))
            .collect();
        let (natt, peer): (f64, f64) = (
            pairs.iter().map(|p| p.0).sum(),
            pairs.iter().map(|p| p.1).sum(),
        );
        let figures = [natt, peer, peer / natt, geometric_speed_up(&pairs)];
        row(name, figures.map(|figure| format!("{figure:.2}")))
    };
    let heading = [
        "natt, s",
        &format!("{peer_name}, s"),
        "speed-up in total",
        "by geometric mean",
    ];
    Table {
        heading: row("Where both answer", heading),
        rows: vec![
            line("wall time", |u| u.wall_seconds),
            line("CPU time", |u| u.cpu_seconds),
        ],
        total: None,
    }
}

/// The geometric mean of the second time over the first. The kernel can report a CPU time of 0, so
/// times count as at least a tenth of a millisecond.
fn geometric_speed_up(pairs: &[(f64, f64)]) -> f64 {
    let log = |seconds: f64| seconds.max(1e-4).ln();
    let sum: f64 = pairs
        .iter()
        .map(|&(natt, peer)| log(peer) - log(natt))
        .sum();
    (sum / pairs.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_speed_up_is_the_geometric_mean_of_the_ratios() {
        assert!((geometric_speed_up(&[(1.0, 2.0), (0.5, 16.0)]) - 8.0).abs() < 1e-9);
        assert!(geometric_speed_up(&[(0.0, 1.0)]).is_finite());
    }
}
