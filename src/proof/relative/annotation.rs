//! An annotated dependency pair (ADP) is a rule with marks on up to two defined symbols of its
//! right side: the calls that a chain follows.

use crate::term::{Position, Rule, Symbol, Term, Trs};

fn flat(term: &Term) -> Term {
    match term.root() {
        Some(root) => Term::app(root.unmarked(), term.args().iter().map(flat)),
        None => term.clone(),
    }
}

impl Rule {
    /// The number of marks on the right side.
    pub(crate) fn annotations(&self) -> usize {
        self.rhs.symbols().filter(|f| f.is_marked()).count()
    }

    /// The rule without its annotations.
    pub(crate) fn flat(&self) -> Rule {
        Rule::new(self.lhs.clone(), flat(&self.rhs))
    }

    /// The annotated subterms, each with a mark at its root alone.
    pub(crate) fn annotated_calls(&self) -> impl Iterator<Item = Term> {
        let subterms = self.rhs.subterms();
        let calls = subterms.filter(|term| term.root().is_some_and(Symbol::is_marked));
        calls.map(|call| call.with_args(call.args().iter().map(flat)))
    }

    /// The ADPs with one of this one's annotations each, or itself if it has none.
    pub(super) fn split(&self) -> Vec<Rule> {
        self.flat()
            .annotated_singly(&self.positions_of(Symbol::is_marked))
    }

    /// The ADPs of a strict rule: one for each call of `rules`.
    pub(super) fn main_adps(&self, rules: &Trs) -> Vec<Rule> {
        self.annotated_singly(&self.positions_of(|f| rules.defines(f)))
    }

    /// The ADPs of a relative rule: one for every two calls of `rules`, if it has that many.
    pub(super) fn base_adps(&self, rules: &Trs) -> Vec<Rule> {
        let calls = self.positions_of(|f| rules.defines(f));
        if calls.len() < 2 {
            return self.annotated_singly(&calls);
        }
        let mut adps = Vec::new();
        for (place, first) in calls.iter().enumerate() {
            let once = self.annotated(first);
            adps.extend(calls[place + 1..].iter().map(|at| once.annotated(at)));
        }
        adps
    }

    fn annotated_singly(&self, calls: &[Position]) -> Vec<Rule> {
        match calls {
            [] => vec![self.clone()],
            _ => calls.iter().map(|at| self.annotated(at)).collect(),
        }
    }

    /// Only the wanted positions are built: all those of a deep term would take quadratic time.
    fn positions_of(&self, is_wanted: impl Fn(Symbol) -> bool) -> Vec<Position> {
        let (mut found, mut path) = (Vec::new(), Position::new());
        let mut pending = vec![(&self.rhs, 0, None)];
        while let Some((term, parent_depth, index)) = pending.pop() {
            path.truncate(parent_depth);
            path.extend(index);
            if term.root().is_some_and(&is_wanted) {
                found.push(path.clone());
            }
            let args = term.args().iter().enumerate().rev();
            pending.extend(args.map(|(index, arg)| (arg, path.len(), Some(index))));
        }
        found
    }

    fn annotated(&self, position: &[usize]) -> Rule {
        let call = self.rhs.at(position).expect("a position of this side");
        let rhs = self.rhs.replaced(position, call.map_root(Symbol::marked));
        Rule::new(self.lhs.clone(), rhs)
    }
}

impl Trs {
    /// Whether some symbol could be taken for an annotation.
    pub(crate) fn has_marks(&self) -> bool {
        self.iter().flat_map(Rule::symbols).any(Symbol::is_marked)
    }
}
