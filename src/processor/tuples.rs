//! The rows of a finite table.

/// The lists of numbers that are below these bounds. The last place counts fastest.
pub(super) fn tuples(bounds: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let first = (!bounds.contains(&0)).then(|| vec![0; bounds.len()]);
    std::iter::successors(first, move |previous| {
        let place = (0..bounds.len()).rfind(|&place| previous[place] + 1 < bounds[place])?;
        let mut next = previous.clone();
        next[place] += 1;
        next[place + 1..].fill(0);
        Some(next)
    })
}

#[cfg(test)]
mod tests {
    use super::tuples;

    #[test]
    fn the_last_place_counts_fastest() {
        let all = |bounds: &[usize]| Vec::from_iter(tuples(bounds.to_vec()));
        assert_eq!(
            all(&[2, 1, 2]),
            [[0, 0, 0], [0, 0, 1], [1, 0, 0], [1, 0, 1]]
        );
        assert_eq!(all(&[]), [[0; 0]]);
        assert!(all(&[3, 0]).is_empty());
    }
}
