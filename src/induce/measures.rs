//! How well induced classes match a treebank's tags. Each takes a class and a tag for every token.

use std::collections::BTreeMap;

use crate::hmm::{State, ln};

/// The share of tokens that are right when each class stands for its commonest tag.
pub fn many_to_one(tokens: &[(State, &str)]) -> f64 {
    let mut best: BTreeMap<State, usize> = BTreeMap::new();
    for ((class, _), count) in tally(tokens.iter().copied()) {
        best.entry(class).and_modify(|best| *best = count.max(*best)).or_insert(count);
    }
    best.values().sum::<usize>() as f64 / tokens.len() as f64
}

/// The harmonic mean of homogeneity and completeness (Rosenberg and Hirschberg, 2007).
pub fn v_measure(tokens: &[(State, &str)]) -> f64 {
    let classes = entropy(tokens.iter().map(|token| token.0));
    let tags = entropy(tokens.iter().map(|token| token.1));
    let shared = classes + tags - entropy(tokens.iter().copied());
    if classes + tags == 0.0 { 1.0 } else { (2.0 * shared / (classes + tags)).max(0.0) }
}

fn tally<T: Ord>(values: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts
}

fn entropy<T: Ord>(values: impl ExactSizeIterator<Item = T>) -> f64 {
    let total = values.len() as f64;
    tally(values).into_values().map(|count| count as f64 / total).map(|share| -share * ln(share)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_measures_agree_with_hand_calculation() {
        let tokens = |classes: [State; 4]| classes.into_iter().zip(["N", "N", "V", "V"]).collect::<Vec<_>>();
        for (classes, accuracy, measure) in
            [([1, 1, 0, 0], 1.0, 1.0), ([0; 4], 0.5, 0.0), ([0, 0, 1, 2], 1.0, 0.8), ([0, 1, 2, 3], 1.0, 2.0 / 3.0)]
        {
            assert_eq!(many_to_one(&tokens(classes)), accuracy);
            assert!((v_measure(&tokens(classes)) - measure).abs() < 1e-12);
        }
    }
}
