//! The classical rival of the samplers: a first-order HMM fitted by Baum-Welch from a random start.

use fastrand::Rng;

use super::numbered_text::NumberedText;
use super::settings::ClassId;
use crate::hmm::{Chain, Matrix, State, expected_counts, index_or_boundary, ln, viterbi};

/// Keeps every path possible.
const SMALLEST_COUNT: f64 = 1e-12;

/// Each token's class after some rounds. A symbol is a word's whole spelling.
pub fn tags_by_baum_welch(
    text: &NumberedText,
    classes: usize,
    seed: u64,
    rounds: usize,
    progress: &mut dyn FnMut(f64),
) -> Vec<Vec<ClassId>> {
    let mut sequences: Vec<Vec<usize>> = Vec::new();
    for words in &text.sentences {
        let uncut = words
            .iter()
            .filter_map(|&word| text.words[word].cuts.last());
        sequences.push(uncut.map(|whole| whole.stem).collect());
    }
    let mut rng = Rng::with_seed(seed);
    let mut chain = chain_from(&random_counts(&mut rng, classes + 1, classes + 1));
    let mut emissions = emissions_from(&random_counts(&mut rng, text.stems.len(), classes));
    for round in 0..rounds {
        progress(round as f64 / rounds as f64);
        let counts = expected_counts(&chain, &emissions, &sequences);
        chain = chain_from(&counts.transitions);
        emissions = emissions_from(&counts.emissions);
    }
    let mut tagged = Vec::new();
    for symbols in &sequences {
        let b = Matrix::from_fn(symbols.len(), classes, |t, j| emissions[symbols[t]][j]);
        let states = viterbi(&chain, &b)
            .best
            .map_or(Vec::new(), |path| path.states);
        tagged.push(states.into_iter().map(State::index).collect());
    }
    tagged
}

fn random_counts(rng: &mut Rng, rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| 1.0 + rng.f64())
}

fn chain_from(counts: &Matrix) -> Chain {
    let states = counts.rows() - 1;
    Chain::from_fn(states, true, |from, to| {
        let row = &counts[index_or_boundary(from, states)];
        log_share(row[index_or_boundary(to, states)], row.iter().sum())
    })
}

fn emissions_from(counts: &Matrix) -> Matrix {
    let mut totals = vec![0.0; counts.columns()];
    for symbol in 0..counts.rows() {
        for (total, count) in totals.iter_mut().zip(&counts[symbol]) {
            *total += count;
        }
    }
    Matrix::from_fn(counts.rows(), counts.columns(), |symbol, j| {
        log_share(counts[symbol][j], totals[j])
    })
}

fn log_share(count: f64, total: f64) -> f64 {
    ln((count + SMALLEST_COUNT) / (total + SMALLEST_COUNT))
}
