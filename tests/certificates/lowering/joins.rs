//! CPF 3 gives only the terms of a join. CPF 2 wants the rule and position of each step, so they
//! are searched for here.

use std::collections::HashMap;

use crate::xml::Element;

pub fn lower(hints: &mut Element, rules: &[Element]) {
    if hints.tag == "joinSequences" {
        let joins = hints.children.iter().map(|info| join(info, rules));
        *hints = Element::new("joinableCriticalPairs", joins);
    }
}

/// As in CeTA 3, the way leads forwards as far as it can, and the rest must lead backwards.
fn join(info: &Element, rules: &[Element]) -> Element {
    let terms = |tag| &info.child(tag).children;
    let way = [terms("left"), terms("intermediateTerms"), terms("right")];
    let way: Vec<&Element> = way.into_iter().flatten().collect();
    let forwards = way.windows(2).map_while(|two| step(two[0], two[1], rules));
    let forwards: Vec<Element> = forwards.collect();
    let backwards = way[forwards.len()..].windows(2).rev();
    let backwards = backwards.map(|two| step(two[1], two[0], rules).expect("a gap in a join"));
    let sequence = |start: &Element, steps: Vec<Element>| {
        let start = Element::new("startTerm", [start.clone()]);
        Element::new("rewriteSequence", [start].into_iter().chain(steps))
    };
    let right = sequence(way[way.len() - 1], backwards.collect());
    Element::new("joinableCriticalPair", [sequence(way[0], forwards), right])
}

fn step(from: &Element, to: &Element, rules: &[Element]) -> Option<Element> {
    rules.iter().find_map(|rule| {
        let position = redex(from, to, rule)?.into_iter();
        let position = position.map(|argument| Element::leaf("position", argument));
        let position = Element::new("positionInTerm", position);
        let parts = [position, rule.clone(), to.clone()];
        Some(Element::new("rewriteStep", parts))
    })
}

/// A position at which `rule` turns one term into the other. Child 0 of a term is its symbol.
fn redex(from: &Element, to: &Element, rule: &Element) -> Option<Vec<usize>> {
    let mut bindings = HashMap::new();
    let mut sides = rule.children.iter().zip([from, to]);
    if sides.all(|(side, term)| matches(side, term, &mut bindings)) {
        return Some(Vec::new());
    }
    if from.children.len() != to.children.len() {
        return None;
    }
    (1..from.children.len()).find_map(|i| {
        let is_unchanged = |j: usize| j == i || from.children[j] == to.children[j];
        if !(0..from.children.len()).all(is_unchanged) {
            return None;
        }
        let below = redex(&from.children[i], &to.children[i], rule)?;
        Some([vec![i], below].concat())
    })
}

fn matches<'a>(
    pattern: &'a Element,
    term: &'a Element,
    bindings: &mut HashMap<&'a str, &'a Element>,
) -> bool {
    if pattern.tag == "var" {
        return *bindings.entry(&pattern.text).or_insert(term) == term;
    }
    let mut arguments = pattern.children.iter().zip(&term.children).skip(1);
    pattern.children.len() == term.children.len()
        && pattern.children[0] == term.children[0]
        && arguments.all(|(pattern, term)| matches(pattern, term, bindings))
}
