//! Baum-Welch on untagged text, a round at a time.
//!
//! A table is replaced by the ratios of the expected counts, so its likelihood never falls. A
//! trained model adds them to the counts that it began with and keeps its guesser, so that a short
//! text cannot wipe out what the treebank taught.

use std::collections::HashMap;
use std::sync::Arc;

use crate::hmm::{ExpectedCounts, expected_counts};
use crate::tagger::decode::DeadEnd;
use crate::tagger::language::{Language, Observation};
use crate::tagger::model::{Model, TagsetHmm, TrainedModel, to_table};
use crate::tagger::pipeline::Tagger;
use crate::text::{NoiseSet, casings};

#[derive(Clone, Debug)]
pub struct Reestimation {
    text: Arc<SymbolText>,
    first: Tagger,
    current: Tagger,
    /// Under `current`, for each of its HMMs.
    expected: Vec<ExpectedCounts>,
    log_likelihoods: Vec<f64>,
}

impl Reestimation {
    /// Fails with the number of the first sentence that the model cannot produce.
    pub fn new(tagger: &Tagger, sentences: &[Vec<&str>]) -> Result<Self, (usize, DeadEnd)> {
        let mut first = tagger.clone();
        if tagger.model().trained().is_none() {
            for (number, words) in sentences.iter().enumerate() {
                if let Some(dead_end) = tagger.lattice(words).dead_end() {
                    return Err((number, dead_end));
                }
            }
            first = Tagger::new(Model::from_table(to_table(tagger.model(), sentences)));
        }
        let mut run = Self {
            text: Arc::new(SymbolText::new(first.model().language(), sentences)),
            current: first.clone(),
            first,
            expected: Vec::new(),
            log_likelihoods: Vec::new(),
        };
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
        self.maximise();
        self.expect();
    }

    fn maximise(&mut self) {
        if let Some(table) = self.current.model().table() {
            let mut table = table.clone();
            table.reestimate(&self.expected[0], &self.text.words);
            self.current = Tagger::new(Model::from_table(table));
        } else if let Some(first) = self.first.model().trained() {
            let mut trained = TrainedModel::clone(first);
            for (hmm, expected) in trained.hmms_mut().iter_mut().zip(&self.expected) {
                hmm.add_expected(expected, &self.text.observations);
            }
            self.current = Tagger::new(Model::from_trained(
                Arc::new(trained),
                self.first.model().hmm_position(),
            ));
        }
    }

    fn expect(&mut self) {
        let SymbolText {
            words,
            observations,
            sequences,
        } = &*self.text;
        let model = self.current.model();
        self.expected.clear();
        if let Some(trained) = model.trained() {
            for hmm in trained.hmms() {
                self.expected
                    .push(expected_under(hmm, observations, sequences));
            }
        } else {
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            let emissions = model.emissions(&words);
            self.expected
                .push(expected_counts(model.chain(), &emissions, sequences));
        }
        self.log_likelihoods
            .push(self.expected[model.hmm_position()].log_likelihood);
    }
}

/// `sequences` number their words by their positions in `distinct`.
fn expected_under(
    hmm: &TagsetHmm,
    distinct: &[Arc<Observation>],
    sequences: &[Vec<usize>],
) -> ExpectedCounts {
    let mut counts = ExpectedCounts::new(hmm.table(), distinct.len(), hmm.tags().len());
    for symbols in sequences {
        let words: Vec<_> = symbols
            .iter()
            .map(|&symbol| distinct[symbol].clone())
            .collect();
        let (chain, emissions) = hmm.factors(&words);
        counts.add_sequence(&chain, &emissions, symbols);
    }
    counts
}

/// Sentences of numbered symbols, so that each distinct word is analysed once.
#[derive(Debug, Default)]
struct SymbolText {
    words: Vec<String>,
    /// Empty for a table.
    observations: Vec<Arc<Observation>>,
    sequences: Vec<Vec<usize>>,
}

impl SymbolText {
    fn new(language: Option<&Language>, sentences: &[Vec<&str>]) -> Self {
        let mut text = Self::default();
        let mut symbols = HashMap::new();
        for words in sentences {
            let mut sequence = Vec::new();
            for (&word, casing) in words.iter().zip(casings(words)) {
                // Only a trained model tells a word's casings apart.
                let spelling = (word, language.is_some().then_some(casing));
                let symbol = *symbols.entry(spelling).or_insert(text.words.len());
                if symbol == text.words.len() {
                    text.words.push(word.to_owned());
                    if let Some(language) = language {
                        text.observations.push(Arc::new(Observation::new(
                            language,
                            word,
                            casing,
                            NoiseSet::default(),
                        )));
                    }
                }
                sequence.push(symbol);
            }
            text.sequences.push(sequence);
        }
        text
    }
}
