//! How well induced classes match a treebank's tags. Each measure takes a class and a tag for every
//! token.

use std::collections::BTreeMap;

use super::settings::ClassId;
use crate::hmm::ln;

/// The share of tokens that are right when each class stands for its commonest tag.
pub fn many_to_one(tokens: &[(ClassId, &str)]) -> f64 {
    let mut best: BTreeMap<ClassId, usize> = BTreeMap::new();
    for ((class, _), count) in tally(tokens.iter().copied()) {
        let most = best.entry(class).or_default();
        *most = count.max(*most);
    }
    best.values().sum::<usize>() as f64 / tokens.len() as f64
}

/// The harmonic mean of homogeneity and completeness (Rosenberg and Hirschberg, 2007).
pub fn v_measure(tokens: &[(ClassId, &str)]) -> f64 {
    let classes = entropy(tokens.iter().map(|token| token.0));
    let tags = entropy(tokens.iter().map(|token| token.1));
    let shared = classes + tags - entropy(tokens.iter().copied());
    if classes + tags == 0.0 {
        1.0
    } else {
        (2.0 * shared / (classes + tags)).max(0.0)
    }
}

fn tally<T: Ord>(values: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    for value in values {
        *counts.entry(value).or_default() += 1;
    }
    counts
}

fn entropy<T: Ord>(values: impl ExactSizeIterator<Item = T>) -> f64 {
    let total = values.len() as f64;
    tally(values)
        .into_values()
        .map(|count| count as f64 / total)
        .map(|share| -share * ln(share))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_measures_agree_with_hand_calculation() {
        for (classes, accuracy, measure) in [
            ([1, 1, 0, 0], 1.0, 1.0),
            ([0; 4], 0.5, 0.0),
            ([0, 0, 1, 2], 1.0, 0.8),
            ([0, 1, 2, 3], 1.0, 2.0 / 3.0),
        ] {
            let tokens: Vec<_> = classes.into_iter().zip(["N", "N", "V", "V"]).collect();
            assert_eq!(many_to_one(&tokens), accuracy);
            assert!((v_measure(&tokens) - measure).abs() < 1e-12);
        }
    }
}
