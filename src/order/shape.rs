//! MPol's choice between max and sum: under `f(x) -> g(x,x)` a sum for `g` would need
//! `c_f >= c_g1 + c_g2`, and a max only `c_f >= c_g1` and `c_f >= c_g2`.

use rustc_hash::FxHashMap;

use super::encoder::Encoder;
use crate::term::{Rule, Term, Variable};

/// How often each variable counts in a weight whose coefficients are all 1.
type Multiplicities = FxHashMap<Variable, usize>;

impl Encoder {
    /// Chooses max for the symbols at which the right side of `rule` gathers more copies of a
    /// variable than the left side has. A symbol keeps the template that it was declared with.
    pub(super) fn choose_shapes(&mut self, rule: &Rule) {
        let mut available = Multiplicities::default();
        for variable in rule.lhs.variables() {
            *available.entry(variable).or_default() += 1;
        }
        self.multiplicities(&rule.rhs, &available);
    }

    fn multiplicities(&mut self, term: &Term, available: &Multiplicities) -> Multiplicities {
        let app = match term {
            Term::Var(variable) => return Multiplicities::from_iter([(*variable, 1)]),
            Term::App(app) => app,
        };
        let (mut sums, mut maxima) = (Multiplicities::default(), Multiplicities::default());
        for arg in app.args() {
            for (variable, count) in self.multiplicities(arg, available) {
                *sums.entry(variable).or_default() += count;
                let most = maxima.entry(variable).or_default();
                *most = count.max(*most);
            }
        }
        if sums
            .iter()
            .any(|(x, sum)| *sum > maxima[x] && Some(sum) > available.get(x))
        {
            self.maximised.insert(app.symbol());
        }
        if self.maximised.contains(&app.symbol()) {
            maxima
        } else {
            sums
        }
    }
}
