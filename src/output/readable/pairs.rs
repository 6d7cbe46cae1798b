//! Finiteness proofs for dependency pair problems.

use super::Narrator;
use super::notation::argument;
use crate::output::document::{ARROW, AT_LEAST, Block, Graph, Phrase, Row, Span, Standing, phrase};
use crate::proof::{
    Component, DpEnd, DpProof, DpStep, InnermostSwitch, Open, Projection, RewriteSequence,
    SizeChange,
};
use crate::term::{DpProblem, Trs};

impl DpProof {
    pub(in crate::output) fn has_open_branch(&self) -> bool {
        match &self.end {
            DpEnd::NoPairs | DpEnd::SizeChange(_) => false,
            DpEnd::Graph(components) => {
                (components.iter().flat_map(|c| &c.proof)).any(DpProof::has_open_branch)
            }
            DpEnd::BoundedIncrease { proofs, .. } => proofs.iter().any(DpProof::has_open_branch),
            DpEnd::Open(_) => true,
        }
    }
}

impl Narrator<'_> {
    pub(super) fn dp_proof(&mut self, problem: &DpProblem, proof: &DpProof) {
        let mut problem = problem.clone();
        for step in &proof.steps {
            let next = step.apply(&problem);
            self.dp_step(step, &problem, &next);
            problem = next;
        }
        match &proof.end {
            DpEnd::NoPairs => self.say("No pair is left."),
            DpEnd::Graph(components) => {
                self.step("Dependency graph", |n| n.graph(&problem, components));
                let cyclic = components.iter().filter_map(|component| {
                    let proof = component.proof.as_ref()?;
                    Some((problem.with_pairs(component.pairs.clone()), proof))
                });
                self.subproofs("The SCC of ", cyclic.collect());
            }
            DpEnd::SizeChange(graphs) => self.step("Size change", |n| n.size_change(graphs)),
            DpEnd::BoundedIncrease { step, proofs } => {
                self.step("Bounded increase", |n| {
                    n.bounded_increase(step, proofs.len())
                });
                let subproblems = step.subproblems(&problem).into_iter();
                self.subproofs("The problem with ", subproblems.zip(proofs).collect());
            }
            DpEnd::Open(open) => self.section("Unsolved", Standing::Unsolved, |n| {
                n.unsolved(&problem, open)
            }),
        }
    }

    /// A single subproof just continues its parent, which keeps long proofs shallow.
    fn subproofs(&mut self, title: &'static str, parts: Vec<(DpProblem, &DpProof)>) {
        if let [(problem, proof)] = &parts[..] {
            return self.dp_proof(problem, proof);
        }
        for (problem, proof) in &parts {
            let title = phrase![title, self.these("pair", &problem.pairs)];
            let standing = self.standing(|| proof.has_open_branch(), parts.len());
            self.section(title, standing, |n| {
                n.list(problem.pairs.iter());
                n.dp_proof(problem, proof);
            });
        }
    }

    fn graph(&mut self, problem: &DpProblem, components: &[Component]) {
        let cyclic = components.iter().filter(|c| c.proof.is_some());
        let sets: Vec<Phrase> = cyclic
            .map(|component| phrase!["{", self.references(component.pairs.iter()), "}"])
            .collect();
        self.say(match sets.len() {
            0 => phrase!["The estimated dependency graph has no cycle."],
            1 => phrase![
                "The estimated dependency graph has one strongly connected component (SCC), ",
                Phrase::joined(sets, ""),
                ".",
            ],
            count => phrase![
                "The estimated dependency graph has ",
                count,
                " strongly connected components (SCCs): ",
                Phrase::joined(sets, ", "),
                ".",
            ],
        });
        let number = |pair| {
            self.numbered
                .get_index_of(pair)
                .map_or(0, |place| place + 1)
        };
        let numbers = problem.pairs.iter().map(number).collect();
        self.show(Block::Graph(Graph {
            problem,
            components,
            numbers,
        }));
    }

    fn dp_step(&mut self, step: &DpStep, problem: &DpProblem, next: &DpProblem) {
        match step {
            DpStep::ReductionPair {
                order,
                usable,
                removed,
            } => self.step("Reduction pair", |n| {
                n.order(order);
                n.oriented(usable.as_ref(), n.these("pair", removed));
            }),
            DpStep::MonotoneReductionPair {
                order,
                usable,
                removed_pairs,
                removed_rules,
            } => self.step("Monotone reduction pair", |n| {
                n.order(order);
                let removed = [("pair", removed_pairs), ("rule", removed_rules)].into_iter();
                let removed = removed.filter(|(_, rules)| !rules.is_empty());
                let removed = removed.map(|(noun, rules)| n.these(noun, rules));
                n.oriented(usable.as_ref(), Phrase::joined(removed, " and "));
                if usable
                    .as_ref()
                    .is_some_and(|u| u.len() < problem.rules.len())
                {
                    n.say(
                        "As the order is monotone, we also remove the rules that are not usable.",
                    );
                }
            }),
            DpStep::Subterm {
                projection,
                removed,
            } => self.step("Subterm criterion", |n| n.subterm(projection, removed)),
            DpStep::InnermostSwitch(switch) => {
                self.step("Switch to innermost", |n| n.innermost_switch(switch))
            }
            DpStep::UsableRules(usable) => self.step("Usable rules", |n| {
                let usable = n.these("rule", usable);
                n.say(phrase![
                    "Innermost chains can use ",
                    usable,
                    ", and we remove the rest."
                ]);
            }),
            DpStep::RedexRemoval(kept) => self.step("Redex removal", |n| {
                n.say(match kept.iter().len() {
                    0 => {
                        "None of the left sides that restrict innermost steps can occur in a chain."
                    }
                    _ => "Of the left sides that restrict innermost steps, only these can occur:",
                });
                let rows: Vec<Row> = kept.iter().map(|term| Row::plain(n.side(term))).collect();
                n.table(rows);
            }),
            DpStep::Transformation(transformation) => self.transformation(transformation),
            DpStep::Uncurrying(uncurrying) => self.step("Uncurrying", |n| {
                n.uncurrying(uncurrying);
                n.dp_result(next);
            }),
            DpStep::FlatContextClosure(closure) => self.step("Flat context closure", |n| {
                n.closure(closure);
                n.dp_result(next);
            }),
            DpStep::Labelling(labelling) => self.step("Semantic labelling", |n| {
                n.labelling(labelling);
                n.dp_result(next);
            }),
        }
    }

    fn oriented(&mut self, usable: Option<&Trs>, removed: Phrase) {
        let mut text = match usable {
            None => phrase!["The order orients all pairs and rules weakly."],
            Some(usable) if usable.is_empty() => {
                phrase!["The order orients all pairs weakly, and no rule is usable."]
            }
            Some(usable) => phrase![
                "The order orients all pairs and the ",
                self.these("usable rule", usable),
                " weakly.",
            ],
        };
        if !removed.is_empty() {
            text.push(phrase![
                " We remove ",
                removed,
                ", which it orients strictly."
            ]);
        }
        self.say(text);
    }

    fn dp_result(&mut self, next: &DpProblem) {
        self.say("The pairs are now:");
        self.list(next.pairs.iter());
        if next.rules.iter().all(|rule| self.numbered.contains(rule)) {
            self.say(phrase![
                "They are connected by ",
                self.these("rule", &next.rules),
                "."
            ]);
        } else {
            self.say("The rules are now:");
            self.list(next.rules.iter());
        }
    }

    fn subterm(&mut self, projection: &Projection, removed: &Trs) {
        let row = |symbol, image| {
            let label = phrase![Span::Sign("pi(", "π("), self.generic(symbol), ") ="];
            Row::new(label, image)
        };
        let (rows, claim): (Vec<Row>, _) = match projection {
            Projection::Simple(entries) => (
                (entries.iter().map(|&(f, index)| row(f, argument(index)))).collect(),
                "Under this projection, the right side of each pair is a subterm of its left side:",
            ),
            Projection::Multiset(entries) => (
                (entries.iter())
                    .map(|(f, indices)| {
                        let args = Phrase::joined(indices.iter().copied().map(argument), ", ");
                        row(*f, phrase!["{", args, "}"])
                    })
                    .collect(),
                "This projection, applied again to its results, maps terms to multisets. No pair \
                 grows in the multiset extension of the subterm relation:",
            ),
        };
        self.say(claim);
        self.table(rows);
        let removed = self.these("pair", removed);
        self.say(phrase![
            "We remove ",
            removed,
            ", where the decrease is strict."
        ]);
    }

    fn innermost_switch(&mut self, switch: &InnermostSwitch) {
        self.say(phrase![
            "No rule overlaps the left side of a pair, and the rules are locally confluent. So it \
             is enough to consider innermost chains. ",
            match switch.joins.is_empty() {
                true => "All critical pairs are trivial.",
                false => "The critical pairs are joined like this:",
            },
        ]);
        let way = |sequence: &RewriteSequence| {
            let results = sequence.steps.iter().map(|step| &step.result);
            let terms = [&sequence.start].into_iter().chain(results);
            terms.map(|term| self.side(term)).collect::<Vec<Phrase>>()
        };
        let rows = switch.joins.iter().map(|join| {
            let down = Phrase::joined(way(&join.left), ARROW);
            let up = way(&join.right).into_iter().rev().skip(1);
            Row::plain(Phrase::joined(
                [down].into_iter().chain(up),
                Span::Sign(" <- ", " ← "),
            ))
        });
        let rows: Vec<Row> = rows.collect();
        self.table(rows);
    }

    fn size_change(&mut self, size_change: &SizeChange) {
        self.say(
            "Each pair relates the arguments x of its left side to the arguments y of its right \
             side by the subterm relation:",
        );
        let rows = size_change.graphs.iter().map(|graph| {
            let edges = graph.edges.iter().map(|edge| {
                phrase![
                    argument(edge.from),
                    if edge.is_strict {
                        Span::Sign(" > ", " > ")
                    } else {
                        AT_LEAST
                    },
                    Span::Variable("y".into()),
                    Span::Subscript(edge.to + 1),
                ]
            });
            let edges = phrase!["{", Phrase::joined(edges, ", "), "}"];
            Row::new(self.reference(&graph.pair), edges)
        });
        let rows: Vec<Row> = rows.collect();
        self.table(rows);
        self.say("Along any infinite chain, some argument would shrink infinitely often.");
    }

    fn unsolved(&mut self, problem: &DpProblem, open: &Open) {
        self.say(phrase![
            "No proof was found that these pairs have no infinite ",
            if problem.strategy.is_full() {
                ""
            } else {
                "innermost "
            },
            "chain:",
        ]);
        self.list(problem.pairs.iter());
        // Thousands of SCCs can be left with the same rules, which are named only once.
        match &self.last_unsolved_rules {
            Some((rules, section)) if *rules == problem.rules => {
                self.say(format!("The rules are those of section {section}."));
            }
            _ => {
                let rules = self.these("rule", &problem.rules);
                self.say(phrase!["They are connected by ", rules, "."]);
                self.last_unsolved_rules = Some((problem.rules.clone(), self.section_number()));
            }
        }
        self.give_up(open, self.these("pair", &problem.pairs));
    }
}
