//! The parser of the strategy language.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::StrategyError;
use super::defaults;
use super::plan::{Action, Group, Plan, Stage, UNITS_PER_BUDGET};
use crate::processor::{Flag, FlagError, Phase, Processor, catalogue};
use crate::term::Kind;

const GROUPS: [(&str, Group); 3] = [
    ("TRY", Group::Try),
    ("SYSTEM", Group::System),
    ("SPLIT", Group::Split),
];

/// A group leaves the question of soundness to its stages.
const ANY: &[Kind] = &[
    Kind::Full,
    Kind::Innermost,
    Kind::Outermost,
    Kind::ContextSensitive,
    Kind::Modulo,
    Kind::Conditional,
];

const MAX_NESTING: usize = 16;

pub(super) fn is_keyword(word: &str) -> bool {
    ["EDG", "END", "PRUNE", "ROUNDS", "DELEGATE"].contains(&word)
        || word.starts_with('(')
        || GROUPS.iter().any(|(name, _)| *name == word)
        || defaults::named(word).is_some()
        || catalogue().any(|entry| entry.name == word)
}

pub(super) fn parse(text: &str) -> Result<Plan, StrategyError> {
    let text = without_comments(text)?;
    let mut words: Vec<&str> = Vec::with_capacity(text.len() / 8);
    // Splitting bytes is several times as fast, and a default is parsed at every start.
    let text = match text
        .bytes()
        .all(|byte| byte == b'\n' || (b' '..=b'~').contains(&byte))
    {
        true => text,
        false => text.replace(char::is_whitespace, " "),
    };
    for word in text.split_ascii_whitespace() {
        match defaults::named(word) {
            Some(strategy) => words.extend(strategy.split_ascii_whitespace()),
            None => words.push(word),
        }
    }
    Parser {
        words: &words,
        known: FxHashMap::default(),
    }
    .plan(Phase::Rules, None, 0)
}

/// A comment runs from `#` to the end of its line, or stands in parentheses. The second kind
/// survives when a shell splits a strategy into words.
fn without_comments(mut text: &str) -> Result<String, StrategyError> {
    let mut kept = String::with_capacity(text.len());
    while let Some(start) = text.find(['#', '(']) {
        let (before, comment) = text.split_at(start);
        let end = match comment.starts_with('#') {
            true => comment.find(['\n', '\r']).unwrap_or(comment.len()),
            false => {
                1 + comment
                    .find(')')
                    .ok_or_else(|| misplaced_here("(", "no `)` closes this comment"))?
            }
        };
        kept.extend([before, " "]);
        text = &comment[end..];
    }
    Ok(kept + text)
}

struct Parser<'a> {
    /// Those that are left.
    words: &'a [&'a str],
    /// The processors read so far. Most stages of a default repeat an earlier one.
    known: FxHashMap<(&'a [&'a str], Phase), Arc<Stage>>,
}

/// A name with its options.
struct Heading {
    text: String,
    key: String,
    budget: Option<u64>,
    growth: Option<usize>,
    limit: Option<usize>,
}

impl Heading {
    fn stage(self, action: Action, phase: Phase, kinds: &'static [Kind]) -> Arc<Stage> {
        Arc::new(Stage {
            action,
            phase,
            kinds,
            growth: self.growth,
            budget: self.budget,
            limit: self.limit,
            heading: self.text,
            key: self.key.into(),
        })
    }
}

fn misplaced(words: &str, phase: Phase, cause: &'static str) -> StrategyError {
    let place = match phase {
        Phase::Rules => "before EDG",
        Phase::Pairs => "after EDG",
    };
    StrategyError::Misplaced {
        processor: words.into(),
        place,
        cause,
    }
}

fn misplaced_here(word: &str, cause: &'static str) -> StrategyError {
    StrategyError::Misplaced {
        processor: word.into(),
        place: "here",
        cause,
    }
}

impl<'a> Parser<'a> {
    /// The stages up to the end of the text, or of the `group`.
    fn plan(
        &mut self,
        start: Phase,
        group: Option<(&str, Group)>,
        depth: usize,
    ) -> Result<Plan, StrategyError> {
        let mut plan = Plan {
            stages: Vec::new(),
            has_rounds: false,
            prunes: false,
        };
        let mut phase = start;
        loop {
            let rest = self.words;
            let stage = match (self.words.split_off_first().copied(), group) {
                (None, None) | (Some("END"), Some(_)) => break,
                (None, Some((name, _))) => return Err(misplaced_here(name, "no END closes it")),
                (Some("END"), None) => {
                    return Err(misplaced_here("END", "no TRY, SYSTEM or SPLIT is open"));
                }
                (Some("ROUNDS"), _) if group.is_some() || !self.words.is_empty() => {
                    return Err(misplaced_here(
                        "ROUNDS",
                        "it must be the last word of the whole strategy",
                    ));
                }
                (Some("ROUNDS"), _) => {
                    plan.has_rounds = true;
                    break;
                }
                (Some("PRUNE"), Some(_)) => {
                    return Err(misplaced_here(
                        "PRUNE",
                        "it works on the whole proof, so it stands outside every group",
                    ));
                }
                (Some("PRUNE"), None) => {
                    plan.prunes = true;
                    continue;
                }
                (Some("EDG"), _) if phase == Phase::Pairs => {
                    return Err(misplaced(
                        "EDG",
                        phase,
                        "there are dependency pairs already",
                    ));
                }
                (Some("EDG"), Some((_, Group::Split))) => {
                    return Err(misplaced_here("EDG", "SPLIT only removes rules"));
                }
                (Some("EDG"), _) => {
                    phase = Phase::Pairs;
                    self.heading("EDG", None)?.stage(
                        Action::DependencyPairs,
                        Phase::Rules,
                        Kind::ORDERED,
                    )
                }
                (Some("DELEGATE"), _) if phase == Phase::Pairs => {
                    return Err(misplaced("DELEGATE", phase, "it takes a rewrite system"));
                }
                (Some("DELEGATE"), _) => {
                    self.heading("DELEGATE", None)?
                        .stage(Action::Delegate, phase, ANY)
                }
                (Some("SYSTEM"), _) if start == Phase::Pairs => {
                    return Err(misplaced_here(
                        "SYSTEM",
                        "a TRY after EDG can only settle its own SCC",
                    ));
                }
                (Some(name), _) => match GROUPS.into_iter().find(|(known, _)| *known == name) {
                    Some(group) => self.group(group, phase, depth + 1)?,
                    None => self.shared_processor(rest, phase)?,
                },
            };
            plan.stages.push(stage);
        }
        if plan.stages.is_empty() {
            Err(StrategyError::Empty)
        } else {
            Ok(plan)
        }
    }

    fn group(
        &mut self,
        (name, group): (&str, Group),
        phase: Phase,
        depth: usize,
    ) -> Result<Arc<Stage>, StrategyError> {
        let start = match (group, phase) {
            _ if depth > MAX_NESTING => {
                return Err(misplaced_here(name, "groups nest at most 16 deep"));
            }
            (Group::System, Phase::Rules) => {
                return Err(misplaced(name, phase, "TRY does the same there"));
            }
            (Group::Split, Phase::Pairs) => {
                return Err(misplaced(name, phase, "it removes rules, not pairs"));
            }
            (Group::Try, _) => phase,
            (Group::System | Group::Split, _) => Phase::Rules,
        };
        let heading = self.heading(name, None)?;
        let plan = self.plan(start, Some((name, group)), depth)?;
        let kinds = match group {
            Group::Split => Kind::RELATIVE,
            Group::Try | Group::System => ANY,
        };
        Ok(heading.stage(Action::Group(group, plan.into()), phase, kinds))
    }

    /// The processor at the start of `words`, whose name has been read.
    fn shared_processor(
        &mut self,
        words: &'a [&'a str],
        phase: Phase,
    ) -> Result<Arc<Stage>, StrategyError> {
        let (heading, rest) = words.split_at(1 + self.options().len());
        if let Some(stage) = self.known.get(&(heading, phase)) {
            self.words = rest;
            return Ok(stage.clone());
        }
        let stage = self.processor(heading[0], phase)?;
        self.known.insert((heading, phase), stage.clone());
        Ok(stage)
    }

    /// The options that come next.
    fn options(&self) -> &'a [&'a str] {
        let options = self.words.iter().take_while(|word| word.starts_with('-'));
        &self.words[..options.count()]
    }

    fn processor(&mut self, name: &str, phase: Phase) -> Result<Arc<Stage>, StrategyError> {
        let entry = catalogue().find(|entry| entry.name == name);
        let entry = entry.ok_or_else(|| StrategyError::UnknownProcessor { word: name.into() })?;
        let mut processor = (entry.make)(phase).map_err(|cause| misplaced(name, phase, cause))?;
        let mut heading = self.heading(name, Some(processor.as_mut()))?;
        processor
            .validate()
            .map_err(|cause| misplaced(&heading.text, phase, cause))?;
        heading.limit = heading.limit.or(processor.default_limit());
        Ok(heading.stage(Action::Apply(processor), phase, entry.kinds))
    }

    /// Reads the options after `name`, and gives `processor` its own.
    fn heading(
        &mut self,
        name: &str,
        mut processor: Option<&mut dyn Processor>,
    ) -> Result<Heading, StrategyError> {
        let (mut heading, mut key) = (vec![name], vec![name]);
        let (mut budget, mut growth, mut limit) = (None, None, None);
        let options = self.options();
        self.words = &self.words[options.len()..];
        for &word in options {
            let flag = Flag::new(word);
            let result = match (flag.name, &mut processor) {
                ("--budget", _) => flag
                    .number(1..=1_000_000_000)
                    .map(|work| budget = Some(work as u64 * UNITS_PER_BUDGET)),
                ("--grow", _) => flag
                    .number(1..=1_000_000)
                    .map(|symbols| growth = Some(symbols)),
                ("--limit", _) => flag.number(1..=1_000_000).map(|times| limit = Some(times)),
                (_, Some(processor)) => processor.set(&flag).map(|()| key.push(word)),
                (_, None) => Err(FlagError::Unknown),
            };
            result.map_err(|error| {
                let (processor, option) = (name.to_owned(), word.to_owned());
                match error {
                    FlagError::Unknown => StrategyError::UnknownOption { processor, option },
                    FlagError::Expected(expected) => StrategyError::BadValue {
                        processor,
                        option,
                        expected,
                    },
                }
            })?;
            heading.push(word);
        }
        Ok(Heading {
            text: heading.join(" "),
            key: key.join(" "),
            budget,
            growth,
            limit,
        })
    }
}
