//! Substitutions.

use smallvec::SmallVec;

use super::{Term, Variable};

/// A finite map from variables to terms.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Substitution {
    /// Sorted by variable.
    bindings: SmallVec<[(Variable, Term); 4]>,
}

impl Substitution {
    /// The image of `variable`, if it is bound.
    pub fn get(&self, variable: Variable) -> Option<&Term> {
        let index = self.search(variable).ok()?;
        Some(&self.bindings[index].1)
    }

    /// The bindings, in the order of their variables.
    pub fn iter(&self) -> impl Iterator<Item = (Variable, &Term)> {
        self.bindings.iter().map(|(x, term)| (*x, term))
    }

    /// The instance of `term`.
    pub fn apply(&self, term: &Term) -> Term {
        self.changed(term).unwrap_or_else(|| term.clone())
    }

    /// The instance of `term` if it is another term, so that untouched subterms stay shared.
    fn changed(&self, term: &Term) -> Option<Term> {
        if let Term::Var(x) = term {
            return self.get(*x).cloned();
        }
        if term.variable_bound() <= self.bindings.first()?.0.0 {
            return None;
        }
        let args = term.args();
        let (first, image) = (0..args.len()).find_map(|i| Some((i, self.changed(&args[i])?)))?;
        let before = args[..first].iter().cloned();
        let after = args[first + 1..].iter().map(|arg| self.apply(arg));
        Some(term.with_args(before.chain([image]).chain(after)))
    }

    /// Sets the image of `variable`.
    pub(crate) fn bind(&mut self, variable: Variable, term: Term) {
        match self.search(variable) {
            Ok(index) => self.bindings[index].1 = term,
            Err(index) => self.bindings.insert(index, (variable, term)),
        }
    }

    fn search(&self, variable: Variable) -> Result<usize, usize> {
        self.bindings.binary_search_by_key(&variable, |(x, _)| *x)
    }
}

impl FromIterator<(Variable, Term)> for Substitution {
    fn from_iter<I: IntoIterator<Item = (Variable, Term)>>(bindings: I) -> Substitution {
        let mut substitution = Substitution::default();
        for (variable, term) in bindings {
            substitution.bind(variable, term);
        }
        substitution
    }
}
