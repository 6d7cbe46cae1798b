//! The inferences that take a derivation pattern one step further.

use crate::proof::{Word, WordInference, WordPattern};
use crate::term::Symbol;

/// The two sides of a derivation pattern.
pub(super) type Sides = [WordPattern; 2];

/// One way to go on from a pattern.
pub(super) struct Continuation {
    /// How the right side must be written for it.
    pub(super) form: WordPattern,
    pub(super) inference: WordInference,
    /// The place of the second premise.
    pub(super) with: Option<usize>,
    pub(super) words: Vec<Word>,
    pub(super) result: Sides,
}

/// `rules` are the first steps of the derivation, and each lemma comes with its place there.
pub(super) fn continuations(
    [lhs, rhs]: &Sides,
    rules: &[(Word, Word)],
    lemmas: &[(usize, Sides)],
) -> Vec<Continuation> {
    use WordInference::*;
    let mut all = Vec::new();
    let mut add = |form: &WordPattern, inference, with, words: &[&[Symbol]], result| {
        let words = words.iter().map(|word| word.to_vec()).collect();
        all.push(Continuation {
            form: form.clone(),
            inference,
            with,
            words,
            result,
        });
    };
    add(
        rhs,
        Lift,
        None,
        &[],
        [lhs, rhs].map(|side| WordPattern {
            constant: 1,
            ..side.clone()
        }),
    );
    let forms = rhs.shifts();
    // The prefix is longest in the first form, and the suffix in the last.
    let last = forms.last().unwrap_or(rhs);
    for (place, (x, v)) in rules.iter().enumerate() {
        let with = Some(place);
        for (l, r) in occurrences(&rhs.prefix, x) {
            add(
                rhs,
                DpOc11,
                with,
                &[l, r],
                [
                    lhs.clone(),
                    WordPattern::of(&[l, v, r].concat(), &rhs.block, &rhs.suffix),
                ],
            );
        }
        for (l, r) in occurrences(&last.suffix, x) {
            add(
                last,
                DpOc31,
                with,
                &[l, r],
                [
                    lhs.clone(),
                    WordPattern::of(&last.prefix, &last.block, &[l, v, r].concat()),
                ],
            );
        }
        for (start, end) in (1..x.len()).map(|cut| x.split_at(cut)) {
            if let Some(r) = rhs.prefix.strip_prefix(end) {
                let new = WordPattern::of(&[v, r].concat(), &rhs.block, &rhs.suffix);
                add(
                    rhs,
                    DpOc12,
                    with,
                    &[start, r, end],
                    [lhs.wrapped(start, &[]), new],
                );
            }
            if let Some(l) = last.suffix.strip_suffix(start) {
                let new = WordPattern::of(&last.prefix, &last.block, &[l, v].concat());
                add(
                    last,
                    DpOc32,
                    with,
                    &[l, end, start],
                    [lhs.wrapped(&[], end), new],
                );
            }
        }
        for form in forms
            .iter()
            .take(rhs.block.len())
            .filter(|_| rhs.block.len() + v.len() > x.len())
        {
            for (l, r) in occurrences(&form.block, x) {
                add(
                    form,
                    DpOc2,
                    with,
                    &[l, r],
                    [
                        lhs.clone(),
                        WordPattern::of(&form.prefix, &[l, v, r].concat(), &form.suffix),
                    ],
                );
            }
        }
    }
    for form in &forms {
        for (place, [from, to]) in lemmas
            .iter()
            .filter(|(_, [from, _])| from.block == form.block)
        {
            // On each side, either the pattern or the lemma has letters to spare.
            let left = form
                .prefix
                .strip_suffix(from.prefix.as_slice())
                .map(|l| (l, false));
            let left = left.or(from
                .prefix
                .strip_suffix(form.prefix.as_slice())
                .map(|l| (l, true)));
            let right = form
                .suffix
                .strip_prefix(from.suffix.as_slice())
                .map(|r| (r, false));
            let right = right.or(from
                .suffix
                .strip_prefix(form.suffix.as_slice())
                .map(|r| (r, true)));
            let Some(((l, grows_left), (r, grows_right))) = left.zip(right) else {
                continue;
            };
            let (inference, result) = match (grows_left, grows_right) {
                (false, false) => (DpDp11, [lhs.clone(), to.wrapped(l, r)]),
                (false, true) => (DpDp12, [lhs.wrapped(&[], r), to.wrapped(l, &[])]),
                (true, false) => (DpDp21, [lhs.wrapped(l, &[]), to.wrapped(&[], r)]),
                // CPF has an inference for this too, but no search has been seen to need it.
                (true, true) => continue,
            };
            add(form, inference, Some(*place), &[l, r], result);
        }
    }
    all
}

/// What stands before and after each occurrence of `part`.
fn occurrences<'a>(
    word: &'a [Symbol],
    part: &'a [Symbol],
) -> impl Iterator<Item = (&'a [Symbol], &'a [Symbol])> {
    (0..word.len()).filter_map(move |at| Some((&word[..at], word[at..].strip_prefix(part)?)))
}
