//! Baum-Welch on untagged text, a round at a time.
//!
//! A table is replaced by the ratios of the expected counts, so its likelihood never falls. A
//! trained model adds them to the counts that it began with and keeps its guesser, so that a short
//! text cannot wipe out what the treebank taught.

use std::collections::HashMap;
use std::sync::Arc;

use super::observation::Observation;
use super::source::Source;
use super::transitions::{Count, add_to};
use super::{DeadEnd, Lattice, Layer, Model, Tagger};
use crate::hmm::{ExpectedCounts, Matrix, expected_counts};
use crate::text::casings;

/// Smaller expected counts are left out of a trained model's vocabulary.
const SMALLEST_COUNT: f64 = 0.01;

#[derive(Clone, Debug)]
pub struct Reestimation {
    text: Arc<Text>,
    first: Tagger,
    current: Tagger,
    /// Under `current`, for each of its layers.
    expected: Vec<ExpectedCounts>,
    log_likelihoods: Vec<f64>,
}

/// Sentences of numbered symbols, so that each distinct word is analysed once.
#[derive(Debug, Default)]
struct Text {
    words: Vec<String>,
    observations: Vec<Arc<Observation>>,
    sequences: Vec<Vec<usize>>,
}

impl Reestimation {
    /// Fails with the number of the first sentence that the model cannot produce.
    pub fn new(tagger: &Tagger, sentences: &[Vec<&str>]) -> Result<Self, (usize, DeadEnd)> {
        let first = if tagger.model().is_some() { tagger.clone() } else { tagger.to_table(sentences).into() };
        if first.model().is_none() {
            let dead_end =
                |(number, words): (usize, &Vec<&str>)| Some((number, Lattice::new(tagger, words).dead_end()?));
            sentences.iter().enumerate().find_map(dead_end).map_or(Ok(()), Err)?;
        }
        let text = Arc::new(Text::new(first.model(), sentences));
        let mut run = Self { text, current: first.clone(), first, expected: Vec::new(), log_likelihoods: Vec::new() };
        run.expect();
        Ok(run)
    }

    /// The model after the rounds so far.
    pub fn tagger(&self) -> &Tagger {
        &self.current
    }

    /// ln P(text) before the first round and after each.
    pub fn log_likelihoods(&self) -> &[f64] {
        &self.log_likelihoods
    }

    pub fn round(&mut self) {
        if let Some(table) = self.current.table() {
            self.current = table.reestimated(&self.expected[0], &self.text.words).into();
        } else if let Source::Trained(first, number) = &self.first.source {
            let mut model = Model::clone(first);
            model
                .layers
                .iter_mut()
                .zip(&self.expected)
                .for_each(|(layer, expected)| add(layer, expected, &self.text.observations));
            self.current = Source::Trained(Arc::new(model), *number).into();
        }
        self.expect();
    }

    fn expect(&mut self) {
        let Text { words, observations, sequences } = &*self.text;
        let (expected, in_use) = match &self.current.source {
            Source::Trained(model, number) => {
                let count =
                    |layer: &Layer| expected_counts(layer.chain(), &layer.emission_matrix(observations), sequences);
                (model.layers.iter().map(count).collect(), *number)
            }
            source => {
                let (emissions, _) = source.emissions(&words.iter().map(String::as_str).collect::<Vec<_>>());
                (vec![expected_counts(source.chain(), &emissions, sequences)], 0)
            }
        };
        self.expected = expected;
        self.log_likelihoods.push(self.expected[in_use].log_likelihood);
    }
}

impl Text {
    fn new(model: Option<&Arc<Model>>, sentences: &[Vec<&str>]) -> Self {
        let mut text = Self::default();
        let mut symbols = HashMap::new();
        for words in sentences {
            let symbol = |(&word, casing)| {
                *symbols.entry((word, model.map(|_| casing))).or_insert_with(|| {
                    text.words.push(str::to_owned(word));
                    text.observations
                        .extend(model.map(|model| Arc::new(Observation::new(model.knowledge(), word, casing))));
                    text.words.len() - 1
                })
            };
            let sequence = words.iter().zip(casings(words)).map(symbol).collect();
            text.sequences.push(sequence);
        }
        text
    }
}

fn add(layer: &mut Layer, expected: &ExpectedCounts, words: &[Arc<Observation>]) {
    let (counts, size) = (&mut layer.transitions, layer.tags.len() + 1);
    counts.pair_counts =
        Matrix::from_fn(size, size, |i, j| counts.pair_counts[i][j] + expected.transitions[i][j] as Count);
    for (symbol, word) in words.iter().enumerate() {
        for (tag, &count) in
            expected.emissions[symbol].iter().enumerate().filter(|&(_, &count)| count >= SMALLEST_COUNT)
        {
            counts.tag_counts[tag] += count as Count;
            add_to(layer.word_counts.entry(&word.key), tag, count as Count);
        }
    }
    layer.changes();
}
