//! The classical rival of the samplers: a first-order HMM fitted by Baum-Welch from a random start.

use fastrand::Rng;

use super::Corpus;
use crate::hmm::{Chain, Matrix, State, expected_counts, ln, viterbi};

/// Keeps every path possible.
const SMALLEST_COUNT: f64 = 1e-12;

/// Each token's tag after some rounds. A symbol is a word's whole spelling.
pub fn tags_by_baum_welch(
    corpus: &Corpus,
    tags: usize,
    seed: u64,
    rounds: usize,
    progress: &mut dyn FnMut(f64),
) -> Vec<Vec<State>> {
    let symbol = |&word: &usize| corpus.words[word].cuts.last().map_or(0, |whole| whole.stem);
    let sequences: Vec<Vec<usize>> = corpus.sentences.iter().map(|words| words.iter().map(symbol).collect()).collect();
    let mut rng = Rng::with_seed(seed);
    let mut random = |rows, columns| Matrix::from_fn(rows, columns, |_, _| 1.0 + rng.f64());
    let (mut chain, mut emissions) = normalised(&random(tags + 1, tags + 1), &random(corpus.stems.len(), tags));
    for round in 0..rounds {
        progress(round as f64 / rounds as f64);
        let counts = expected_counts(&chain, &emissions, &sequences);
        (chain, emissions) = normalised(&counts.transitions, &counts.emissions);
    }
    let decode =
        |symbols: &Vec<usize>| viterbi(&chain, &Matrix::from_fn(symbols.len(), tags, |t, j| emissions[symbols[t]][j]));
    sequences.iter().map(|symbols| decode(symbols).best.map_or(Vec::new(), |path| path.states)).collect()
}

fn normalised(transitions: &Matrix, emissions: &Matrix) -> (Chain, Matrix) {
    let tags = transitions.rows() - 1;
    let share = |count: f64, total: f64| ln((count + SMALLEST_COUNT) / (total + SMALLEST_COUNT));
    let step = |i: State, j: State| share(transitions[i][j], transitions[i].iter().sum());
    let totals: Vec<f64> = (0..tags).map(|j| (0..emissions.rows()).map(|symbol| emissions[symbol][j]).sum()).collect();
    let chain = Chain {
        start: (0..tags).map(|j| step(tags, j)).collect(),
        transition: Matrix::from_fn(tags, tags, step),
        end: Some((0..tags).map(|i| step(i, tags)).collect()),
    };
    (chain, Matrix::from_fn(emissions.rows(), tags, |symbol, j| share(emissions[symbol][j], totals[j])))
}
