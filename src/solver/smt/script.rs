//! Formulas as SMT-LIB 2 commands. A node that is used twice gets a name, so that a script is
//! linear in the size of its formula (the paper's section on linear arithmetic).

use std::fmt;

use rsmt2::Logic;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::budget::{Budget, GaveUp};
use crate::solver::{Arithmetic, Bool, BoolNode, Formula, Num, NumNode};
use crate::term::OrderedSet;

/// Deeper expressions are cut up by names, since solvers parse by recursion.
const MAX_NESTING: usize = 32;

/// A node of either sort. It displays as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// Never negated.
    Bool(Bool),
    Num(Num),
}

/// The commands that a solver has not been sent yet, and the names that it will then know.
pub(super) struct Script {
    text: String,
    named: OrderedSet<Node>,
}

/// What a `pop` goes back to.
pub(super) struct Scope(usize);

/// The texts of the nodes that have no name and wait for their one use, with their nesting.
type Unnamed = FxHashMap<Node, (String, usize)>;

impl Node {
    fn of(proposition: Bool) -> Node {
        match proposition.is_negated() {
            true => Node::Bool(!proposition),
            false => Node::Bool(proposition),
        }
    }

    /// The nodes in its text, each as often as it is written.
    fn parts(self, formula: &Formula) -> SmallVec<[Node; 4]> {
        let nums = |nums: &[Num]| nums.iter().copied().map(Node::Num).collect();
        match self {
            Node::Bool(proposition) => match formula.bool_node(proposition) {
                BoolNode::True | BoolNode::Unknown(_) => smallvec![],
                BoolNode::And(parts) => parts.iter().copied().map(Node::of).collect(),
                BoolNode::AtLeast { left, right, .. } => nums(&[*left, *right]),
            },
            Node::Num(number) => match formula.num_node(number) {
                NumNode::Constant(_) | NumNode::Unknown(_) => smallvec![],
                NumNode::Add(a, b) | NumNode::Mul(a, b) => nums(&[a, b]),
                NumNode::Max(a, b) => nums(&[a, b, a, b]),
                NumNode::MaxPlus(sum, a, b) => nums(&[a, b, sum, a, b, sum, a, b]),
                NumNode::Ite(condition, a, b) => {
                    smallvec![Node::of(condition), Node::Num(a), Node::Num(b)]
                }
            },
        }
    }

    fn is_unknown(self, formula: &Formula) -> bool {
        match self {
            Node::Bool(node) => matches!(formula.bool_node(node), BoolNode::Unknown(_)),
            Node::Num(node) => matches!(formula.num_node(node), NumNode::Unknown(_)),
        }
    }

    fn literal(self, formula: &Formula) -> Option<String> {
        match self {
            Node::Bool(proposition) => (proposition == Bool::TRUE).then(|| "true".into()),
            Node::Num(number) => formula.as_constant(number).map(numeral),
        }
    }

    fn sort(self) -> &'static str {
        match self {
            Node::Bool(_) => "Bool",
            Node::Num(_) => "Int",
        }
    }

    /// The expression for a node with parts, given the texts of its [`parts`](Node::parts).
    fn expression(self, formula: &Formula, parts: &[String]) -> String {
        let (first, second) = (&parts[0], &parts[1]);
        match self {
            Node::Bool(proposition) => match formula.bool_node(proposition) {
                BoolNode::And(signs) => {
                    let parts = std::iter::zip(signs, parts).map(|(sign, p)| signed(*sign, p));
                    format!("(and {})", parts.collect::<Vec<String>>().join(" "))
                }
                BoolNode::AtLeast { gap: 0, .. } => format!("(>= {first} {second})"),
                BoolNode::AtLeast { gap: 1, .. } => format!("(> {first} {second})"),
                BoolNode::AtLeast { gap, .. } => {
                    format!("(>= {first} (+ {second} {}))", numeral(*gap))
                }
                BoolNode::True | BoolNode::Unknown(_) => unreachable!("it has no parts"),
            },
            Node::Num(number) => match formula.num_node(number) {
                NumNode::Add(..) => format!("(+ {first} {second})"),
                NumNode::Mul(..) => format!("(* {first} {second})"),
                NumNode::Max(..) => format!("(ite (>= {first} {second}) {first} {second})"),
                NumNode::MaxPlus(..) => {
                    let (sum, product) = (&parts[2], format!("(+ {first} {second})"));
                    format!(
                        "(ite (and (>= {first} 0) (>= {second} 0) (> {product} {sum})) {product} {sum})"
                    )
                }
                NumNode::Ite(sign, ..) => {
                    format!("(ite {} {second} {})", signed(sign, first), parts[2])
                }
                NumNode::Constant(_) | NumNode::Unknown(_) => unreachable!("it has no parts"),
            },
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Node::Bool(proposition) => write!(f, "b{}", proposition.index()),
            Node::Num(number) => write!(f, "n{}", number.index()),
        }
    }
}

fn numeral(value: i64) -> String {
    match value {
        0.. => value.to_string(),
        _ => format!("(- {})", value.unsigned_abs()),
    }
}

/// `text`, which stands for the node of `proposition`, with its negation if it has one.
fn signed(proposition: Bool, text: &str) -> String {
    match proposition.is_negated() {
        true => format!("(not {text})"),
        false => text.into(),
    }
}

impl Script {
    pub(super) fn new(arithmetic: Arithmetic) -> Script {
        let logic = match arithmetic {
            Arithmetic::Linear => Logic::QF_LIA,
            Arithmetic::NonLinear => Logic::QF_NIA,
        };
        let mut script = Script {
            text: String::new(),
            named: OrderedSet::default(),
        };
        script.command("set-option :print-success false");
        script.command("set-option :produce-models true");
        script.command(&format!("set-logic {logic}"));
        script
    }

    /// The script for a solver that has been used before.
    pub(super) fn after_reset(arithmetic: Arithmetic) -> Script {
        let mut script = Script::new(arithmetic);
        script.text.insert_str(0, "(reset)\n");
        script
    }

    fn command(&mut self, command: &str) {
        self.text.extend(["(", command, ")\n"]);
    }

    /// Everything that is still to be sent, and then `query`.
    pub(super) fn ending_in(&mut self, query: &str) -> String {
        self.command(query);
        std::mem::take(&mut self.text)
    }

    pub(super) fn push(&mut self) -> Scope {
        self.command("push 1");
        Scope(self.named.len())
    }

    pub(super) fn pop(&mut self, scope: Scope) {
        self.command("pop 1");
        self.named.truncate(scope.0);
    }

    /// The unknowns that have been declared.
    pub(super) fn unknowns(&self, formula: &Formula) -> Vec<Node> {
        let named = self.named.iter().copied();
        named.filter(|node| node.is_unknown(formula)).collect()
    }

    /// After an error the script is of no further use.
    pub(super) fn assert(
        &mut self,
        formula: &Formula,
        constraints: &[Bool],
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        let (nodes, uses) = self.new_nodes(formula, constraints, budget)?;
        let mut unnamed = Unnamed::default();
        for node in nodes {
            if node.is_unknown(formula) {
                self.declare(formula, node);
                continue;
            }
            let parts = node.parts(formula).into_iter();
            let (texts, nestings): (Vec<String>, Vec<usize>) = parts
                .map(|part| use_node(formula, part, &mut unnamed))
                .unzip();
            budget.spend(texts.len() / 2)?;
            let text = node.expression(formula, &texts);
            let nesting = nestings.into_iter().fold(0, usize::max) + 1;
            if uses[&node] == 1 && nesting < MAX_NESTING {
                unnamed.insert(node, (text, nesting));
            } else {
                self.define(node, &text);
            }
        }
        for &constraint in constraints {
            let (text, _) = use_node(formula, Node::of(constraint), &mut unnamed);
            self.command(&format!("assert {}", signed(constraint, &text)));
        }
        Ok(())
    }

    /// The nodes of `constraints` that are neither named nor literals, parts first, and how often
    /// each is written.
    fn new_nodes(
        &self,
        formula: &Formula,
        constraints: &[Bool],
        budget: &mut Budget,
    ) -> Result<(Vec<Node>, FxHashMap<Node, usize>), GaveUp> {
        enum Visit {
            Enter(Node),
            Leave(Node),
        }
        let mut nodes = Vec::new();
        let mut uses: FxHashMap<Node, usize> = FxHashMap::default();
        let roots = constraints.iter().rev().copied().map(Node::of);
        let mut pending: Vec<Visit> = roots.map(Visit::Enter).collect();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Leave(node) => {
                    budget.spend(1)?;
                    nodes.push(node);
                }
                Visit::Enter(node) => {
                    if self.named.contains(&node) || node.literal(formula).is_some() {
                        continue;
                    }
                    let count = uses.entry(node).or_default();
                    *count += 1;
                    if *count == 1 {
                        pending.push(Visit::Leave(node));
                        pending.extend(node.parts(formula).into_iter().rev().map(Visit::Enter));
                    }
                }
            }
        }
        Ok((nodes, uses))
    }

    fn declare(&mut self, formula: &Formula, unknown: Node) {
        self.command(&format!("declare-fun {unknown} () {}", unknown.sort()));
        self.named.insert(unknown);
        if let Node::Num(number) = unknown {
            let range = formula.range(number);
            for (relation, bound) in [(">=", range.min), ("<=", range.max)] {
                if let Some(bound) = bound {
                    self.command(&format!("assert ({relation} {unknown} {})", numeral(bound)));
                }
            }
        }
    }

    fn define(&mut self, node: Node, text: &str) {
        self.command(&format!("define-fun {node} () {} {text}", node.sort()));
        self.named.insert(node);
    }
}

/// The text to write for one use of `node`, and its nesting.
fn use_node(formula: &Formula, node: Node, unnamed: &mut Unnamed) -> (String, usize) {
    let atom = || node.literal(formula).unwrap_or_else(|| node.to_string());
    unnamed.remove(&node).unwrap_or_else(|| (atom(), 0))
}
