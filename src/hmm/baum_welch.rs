//! The expectation step of Baum-Welch: the counts that a tagged corpus would give, with every path
//! counted in proportion to its probability. Dividing them as usual gives a likelier model.

use super::{Chain, IMPOSSIBLE, Matrix, exp, forward_backward};

/// Expected counts, summed over sequences.
#[derive(Clone, Debug, PartialEq)]
pub struct ExpectedCounts {
    /// How often the column's state followed the row's. The last row is `<S>`, the last column `<E>`.
    pub transitions: Matrix,
    /// `emissions[w][j]` is how often state `j` emitted symbol `w`.
    pub emissions: Matrix,
    /// ln P(all the sequences).
    pub log_likelihood: f64,
}

/// Counts over `sequences` of numbered symbols, where `b[w][j]` is ln P(symbol `w` | state `j`).
/// A sequence that has no possible path adds no counts.
pub fn expected_counts(chain: &Chain, b: &Matrix, sequences: &[Vec<usize>]) -> ExpectedCounts {
    let boundary = chain.start.len();
    let mut transitions = Matrix::filled(boundary + 1, boundary + 1, 0.0);
    let mut emissions = Matrix::filled(b.rows(), boundary, 0.0);
    let mut log_likelihood = 0.0;
    for symbols in sequences.iter().filter(|symbols| !symbols.is_empty()) {
        let sums = forward_backward(chain, &Matrix::from_fn(symbols.len(), boundary, |t, j| b[symbols[t]][j]));
        log_likelihood += sums.log_likelihood;
        if sums.log_likelihood == IMPOSSIBLE {
            continue;
        }
        for (t, j) in (0..symbols.len()).flat_map(|t| chain.states().map(move |j| (t, j))) {
            let gamma = exp(sums.posterior(t, j));
            emissions[symbols[t]][j] += gamma;
            if t == 0 {
                transitions[boundary][j] += gamma;
            } else {
                let onward = b[symbols[t]][j] + sums.beta[t][j] - sums.log_likelihood;
                for i in chain.states() {
                    let xi = exp(sums.alpha[t - 1][i] + chain.transition[i][j] + onward);
                    transitions[i][j] += xi;
                }
            }
            if t + 1 == symbols.len() {
                transitions[j][boundary] += gamma;
            }
        }
    }
    ExpectedCounts { transitions, emissions, log_likelihood }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::{assert_close, random_cases, total};

    #[test]
    fn every_path_is_counted_by_its_probability() {
        for case in random_cases() {
            let (n, length, paths) = (case.chain.start.len(), case.emissions.rows(), case.paths());
            let likelihood = total(paths.iter());
            let mut transitions = Matrix::filled(n + 1, n + 1, 0.0);
            let mut emissions = Matrix::filled(length, n, 0.0);
            for path in &paths {
                let weight = exp(path.logp - likelihood);
                [&[n], &path.states[..], &[n]]
                    .concat()
                    .windows(2)
                    .for_each(|pair| transitions[pair[0]][pair[1]] += weight);
                path.states.iter().enumerate().for_each(|(t, &j)| emissions[t][j] += weight);
            }
            let found = expected_counts(&case.chain, &case.emissions, &[(0..length).collect()]);
            assert_close(found.log_likelihood, likelihood);
            for (found, expected) in [(found.transitions, transitions), (found.emissions, emissions)] {
                found
                    .values()
                    .iter()
                    .zip(expected.values())
                    .for_each(|(&found, &expected)| assert_close(found, expected));
            }
        }
    }
}
