//! The options that follow a processor's name.

use std::ops::RangeInclusive;

/// An option such as `-w:3` or `--dim=3`, split at its first `:` or `=`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flag<'a> {
    /// With its dashes.
    pub(crate) name: &'a str,
    pub(crate) value: Option<&'a str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FlagError {
    /// The processor has no such option.
    Unknown,
    /// What the value should have been.
    Expected(String),
}

impl<'a> Flag<'a> {
    pub(crate) fn new(word: &'a str) -> Flag<'a> {
        match word.split_once([':', '=']) {
            Some((name, value)) => Flag {
                name,
                value: Some(value),
            },
            None => Flag {
                name: word,
                value: None,
            },
        }
    }

    /// The value as a number in `range`.
    pub(crate) fn number(&self, range: RangeInclusive<usize>) -> Result<usize, FlagError> {
        let number = self.value.and_then(|value| value.parse().ok());
        number
            .filter(|number| range.contains(number))
            .ok_or_else(|| {
                FlagError::Expected(format!(
                    "a number from {} to {}",
                    range.start(),
                    range.end()
                ))
            })
    }

    /// The meaning of the value, from a table of spellings.
    pub(crate) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, FlagError> {
        let chosen = choices
            .iter()
            .find(|(spelling, _)| Some(*spelling) == self.value);
        chosen.map(|(_, meaning)| *meaning).ok_or_else(|| {
            let spellings: Vec<&str> = choices.iter().map(|(spelling, _)| *spelling).collect();
            FlagError::Expected(format!("one of {}", spellings.join(", ")))
        })
    }

    /// `meaning`, for an option that takes no value.
    pub(crate) fn switch<T>(&self, meaning: T) -> Result<T, FlagError> {
        match self.value {
            None => Ok(meaning),
            Some(_) => Err(FlagError::Expected("no value".into())),
        }
    }
}
