//! Problems that a program puts together, held to the same conditions as those that are read.

use rustc_hash::FxHashMap;

use super::assembler::Rewriting;
use super::{MAX_INPUT_BYTES, name};
use crate::MAX_TERM_DEPTH;
use crate::stack::with_deep_stack;
use crate::term::{OrderedSet, Problem, Rule, Symbol, SymbolKind, Term, VariableNames};

/// Comparing terms of this depth is safe on any thread.
const SHALLOW: usize = 256;

/// Puts a [`Problem`] together from terms.
///
/// ```
/// use natt::input::{BuildError, ProblemBuilder};
/// use natt::term::{Symbol, Term};
///
/// let f = |t| Term::app(Symbol::new("f", 1), [t]);
/// let s = |t| Term::app(Symbol::new("s", 1), [t]);
///
/// let mut builder = ProblemBuilder::new();
/// let x = builder.variable("x");
/// builder.rule(f(s(x.clone())), f(x.clone()));
/// assert_eq!(builder.build()?.strict.len(), 1);
///
/// builder.relative_rule(f(x), Term::app(Symbol::new("f", 0), []));
/// assert_eq!(builder.build(), Err(BuildError::ArityClash("f".into(), 1, 0)));
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ProblemBuilder {
    variables: OrderedSet<String>,
    strict: Vec<Rule>,
    relative: Vec<Rule>,
    innermost: bool,
}

/// Why some rules are not a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The symbol of the given name has both of the given arities.
    #[error("`{0}` has arity {1} and arity {2}")]
    ArityClash(String, usize, usize),
    /// No certificate could hold the given name.
    #[error(
        "{0:?} cannot be a name: it is empty, has a control character, or starts or ends with a space"
    )]
    InvalidName(String),
    /// The given symbol was made by a proof step.
    #[error("`{0}` is a symbol of a proof, not one made by `Symbol::new`")]
    DerivedSymbol(Symbol),
    /// The variable of the given number has no name.
    #[error("variable number {0} was not made by this builder")]
    UnknownVariable(u32),
    /// A term is deeper than [`MAX_TERM_DEPTH`].
    #[error("a term is nested deeper than the limit of {MAX_TERM_DEPTH}")]
    TooDeep,
    /// Written out without sharing, the rules would not fit in [`MAX_INPUT_BYTES`].
    #[error("the rules have more than the limit of {MAX_INPUT_BYTES} positions")]
    TooLarge,
}

impl ProblemBuilder {
    /// Full rewriting with no rules yet.
    pub fn new() -> ProblemBuilder {
        ProblemBuilder::default()
    }

    /// The variable called `name`. The same name always gives the same variable.
    pub fn variable(&mut self, name: &str) -> Term {
        Term::var(self.variables.insert_full(name.to_owned()).0 as u32)
    }

    /// Adds the strict rule `lhs -> rhs`.
    pub fn rule(&mut self, lhs: Term, rhs: Term) -> &mut ProblemBuilder {
        self.strict.push(Rule::new(lhs, rhs));
        self
    }

    /// Adds the relative rule `lhs ->= rhs`.
    pub fn relative_rule(&mut self, lhs: Term, rhs: Term) -> &mut ProblemBuilder {
        self.relative.push(Rule::new(lhs, rhs));
        self
    }

    /// Asks for innermost termination.
    pub fn innermost(&mut self) -> &mut ProblemBuilder {
        self.innermost = true;
        self
    }

    /// The problem, once its names, arities, depth and size have been checked.
    pub fn build(&self) -> Result<Problem, BuildError> {
        self.check_limits()?;
        self.check_signature()?;
        if let Some(name) = self.variables.iter().find(|name| !name::is_valid(name)) {
            return Err(BuildError::InvalidName(name.clone()));
        }
        let rewriting = if self.innermost {
            Rewriting::Innermost
        } else {
            Rewriting::Full
        };
        let variables = self.variables.iter().cloned().collect();
        Ok(problem(
            self.strict.clone(),
            self.relative.clone(),
            variables,
            rewriting,
        ))
    }

    fn check_limits(&self) -> Result<(), BuildError> {
        let mut room = MAX_INPUT_BYTES;
        for term in sides(&self.strict, &self.relative) {
            if term.depth() > MAX_TERM_DEPTH {
                return Err(BuildError::TooDeep);
            }
            room = room.checked_sub(term.size()).ok_or(BuildError::TooLarge)?;
        }
        Ok(())
    }

    fn check_signature(&self) -> Result<(), BuildError> {
        let mut arities: FxHashMap<&str, usize> = FxHashMap::default();
        for term in sides(&self.strict, &self.relative).flat_map(Term::subterms) {
            let symbol = match term {
                Term::Var(x) if (x.0 as usize) < self.variables.len() => continue,
                Term::Var(x) => return Err(BuildError::UnknownVariable(x.0)),
                Term::App(application) => application.symbol(),
            };
            let SymbolKind::Named(name) = symbol.kind() else {
                return Err(BuildError::DerivedSymbol(symbol));
            };
            match arities.insert(name, symbol.arity()) {
                None if !name::is_valid(name) => {
                    return Err(BuildError::InvalidName(name.to_string()));
                }
                Some(earlier) if earlier != symbol.arity() => {
                    return Err(BuildError::ArityClash(
                        name.to_string(),
                        earlier,
                        symbol.arity(),
                    ));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

fn sides<'a>(strict: &'a [Rule], relative: &'a [Rule]) -> impl Iterator<Item = &'a Term> {
    strict
        .iter()
        .chain(relative)
        .flat_map(|rule| [&rule.lhs, &rule.rhs])
}

/// The problem with these rules, which have been checked.
pub(super) fn problem(
    strict: Vec<Rule>,
    relative: Vec<Rule>,
    variables: Vec<String>,
    rewriting: Rewriting,
) -> Problem {
    let is_shallow = sides(&strict, &relative).all(|term| term.depth() <= SHALLOW);
    // Dropping duplicate rules compares terms, which recurses.
    let collect = || {
        let (strict, relative) = (strict.into_iter().collect(), relative.into_iter().collect());
        let problem = Problem::new(strict, relative, VariableNames::new(variables));
        match rewriting {
            Rewriting::Full => problem,
            Rewriting::Innermost => problem.innermost(),
        }
    };
    if is_shallow {
        collect()
    } else {
        with_deep_stack(collect)
    }
}
