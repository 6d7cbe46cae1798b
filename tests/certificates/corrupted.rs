//! CeTA rejects a certificate once it is damaged, so its acceptance means something.

use natt::{Answer, CpfVersion};

use crate::certified::readable_by;
use crate::ceta::{Ceta, Verdict};
use crate::example::Example;
use crate::xml::Element;

/// Damages the first `tag` in the proof of an example, in each version that CeTA can be shown.
fn assert_rejected(name: &str, tag: &str, damage: fn(&mut Element)) {
    let Some(ceta) = Ceta::find() else { return };
    let example = Example::named(name);
    for version in [ceta.reads, CpfVersion::V3] {
        let verdict = |document: Element| {
            let text = match version == ceta.reads {
                true => document.to_string(),
                false => readable_by(&ceta, document),
            };
            ceta.check(text.as_bytes())
        };
        let mut document = Element::parse(&example.certificate(version).unwrap());
        assert_eq!(verdict(document.clone()), Verdict::Certified);
        damage(document.find_mut("proof").unwrap().find_mut(tag).unwrap());
        let verdict = verdict(document);
        assert!(
            matches!(verdict, Verdict::Rejected(_)),
            "{version:?}: {verdict:?}"
        );
    }
}

#[test]
fn a_changed_weight_is_rejected() {
    assert_rejected("core/one-weight.trs", "interpret", |interpret| {
        interpret.find_mut("integer").unwrap().text = "0".into()
    });
}

#[test]
fn a_dropped_usable_rule_is_rejected() {
    assert_rejected("core/usable-rules.trs", "depGraphProc", |graph| {
        graph.change(&mut |element| {
            if element.tag == "usableRules" {
                element.children[0].children.pop();
            }
        })
    });
}

#[test]
fn reordered_components_are_rejected() {
    assert_rejected("core/usable-rules.trs", "depGraphProc", |graph| {
        graph.children.reverse()
    });
}

#[test]
fn an_altered_loop_step_is_rejected() {
    assert_rejected("core/loop.trs", "rewriteStep", |step| {
        step.children[0].children.push(Element::leaf("position", 1))
    });
}

#[test]
fn a_transposed_matrix_is_rejected() {
    assert_rejected("core/matrices.trs", "interpretation", |interpretation| {
        interpretation.change(&mut |matrix| {
            if matrix.tag == "matrix" {
                let [first, second] = &mut matrix.children[..] else {
                    panic!("the dimension is 2");
                };
                std::mem::swap(&mut first.children[1], &mut second.children[0]);
            }
        })
    });
}

#[test]
fn a_certificate_proves_nothing_about_another_problem_or_answer() {
    let Some(ceta) = Ceta::find() else { return };
    let example = Example::named("core/one-weight.trs");
    let other = Example::named("core/loop.trs");
    let certificate = example.certificate(ceta.reads).unwrap();
    for (problem, answer) in [
        (&other.problem, Answer::Yes),
        (&example.problem, Answer::No),
    ] {
        let verdict = ceta.check_against(certificate.as_bytes(), problem, answer);
        assert!(matches!(verdict, Verdict::Rejected(_)), "{verdict:?}");
    }
}
