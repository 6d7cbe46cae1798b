//! Matching.

use super::{Substitution, Term};

impl Term {
    /// The substitution that turns this pattern into `subject`. The two may share variables.
    pub(crate) fn matcher(&self, subject: &Term) -> Option<Substitution> {
        let mut matcher = Substitution::default();
        matcher.extend_match(self, subject).then_some(matcher)
    }

    /// Whether `subject` is an instance of this pattern.
    pub(crate) fn matches(&self, subject: &Term) -> bool {
        Substitution::default().extend_match(self, subject)
    }
}

impl Substitution {
    /// Adds the bindings that turn `pattern` into `subject`. After a failure some of them may remain.
    pub(crate) fn extend_match(&mut self, pattern: &Term, subject: &Term) -> bool {
        match pattern {
            Term::Var(x) => match self.get(*x) {
                Some(bound) => bound == subject,
                None => {
                    self.bind(*x, subject.clone());
                    true
                }
            },
            Term::App(_) => {
                pattern.root() == subject.root()
                    && pattern.size() <= subject.size()
                    && std::iter::zip(pattern.args(), subject.args())
                        .all(|(p, s)| self.extend_match(p, s))
            }
        }
    }
}
