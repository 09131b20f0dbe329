//! Any model's emission table, for browsing, for sampling and for copying.

use fastrand::Rng;

use super::source::Source;
use super::{Table, Tagger};
use crate::hmm::{State, draw, exp, sample_states};
use crate::text::{standard_spelling, uzbek_key};

/// A walk through a chain with no end transitions stops here, and any other at five times this.
const SAMPLE_LENGTH: usize = 6;

/// One word, stem or suffix under each tag.
#[derive(Clone, Debug, PartialEq)]
pub struct EmissionRow {
    pub word: String,
    /// A table has none.
    pub counts: Option<Vec<f64>>,
    pub probabilities: Vec<f64>,
}

/// A word, stem or suffix with its counts or, in a table, its probabilities.
struct Weighted {
    word: String,
    /// 1 for a suffix, which is emitted beside a stem; otherwise 0.
    kind: usize,
    weights: Vec<f64>,
}

#[doc(hidden)]
impl Tagger {
    /// The first `limit` rows whose word contains `query` in any spelling, and how many do.
    /// A trained model also has a row for the query itself, seen or not.
    pub fn emission_rows(&self, query: &str, limit: usize) -> (Vec<EmissionRow>, usize) {
        let (query, mut found) = (uzbek_key(query.trim()), self.vocabulary());
        if !query.is_empty() {
            found.retain(|entry| uzbek_key(&entry.word).contains(&query));
        }
        if self.model().is_some() {
            if !query.is_empty() && !self.source.has_seen(&query) {
                found.push(Weighted {
                    word: standard_spelling(&query),
                    kind: 0,
                    weights: vec![0.0; self.tags().len()],
                });
            }
            let exact = standard_spelling(&query);
            found.sort_by_cached_key(|entry| (entry.word != exact, -entry.weights.iter().sum::<f64>() as i64));
        }
        let row = |Weighted { word, kind, weights }| {
            let probabilities = match &self.source {
                Source::Table(..) => return EmissionRow { word, counts: None, probabilities: weights },
                Source::Counted(counted) => {
                    (0..weights.len()).map(|tag| counted.ratio(kind, &word, tag).probability()).collect()
                }
                Source::Trained(..) => self.source.emissions(&[&word]).0[0].iter().copied().map(exp).collect(),
            };
            EmissionRow { word, counts: Some(weights), probabilities }
        };
        let total = found.len();
        (found.into_iter().take(limit).map(row).collect(), total)
    }

    /// A random sentence: tags from the chain, and for each a word that the model knows it with.
    pub fn sample(&self, seed: u64) -> Vec<(String, State)> {
        let (chain, vocabulary, mut rng) = (self.chain(), self.vocabulary(), Rng::with_seed(seed));
        let states = sample_states(chain, &mut rng, SAMPLE_LENGTH * if chain.end.is_some() { 5 } else { 1 });
        let mut part = |kind: usize, tag: State| {
            let weights: Vec<f64> =
                vocabulary.iter().map(|entry| if entry.kind == kind { entry.weights[tag] } else { 0.0 }).collect();
            draw(&mut rng, &weights).map(|position| vocabulary[position].word.as_str())
        };
        let word = |tag| {
            Some(([part(0, tag)?, part(1, tag).unwrap_or_default().trim_start_matches(['-', '∅'])].concat(), tag))
        };
        states.into_iter().filter_map(word).collect()
    }

    /// This model as a table: all its transitions, and its emissions for the given sentences.
    pub fn to_table(&self, sentences: &[Vec<&str>]) -> Table {
        if let Some(table) = self.table() {
            return table.clone();
        }
        let mut table = Table::from_chain(self.tags(), self.chain());
        for words in sentences {
            let (emissions, _) = self.source.emissions(words);
            for (t, word) in words.iter().enumerate() {
                let word = Table::spelling(word);
                self.chain().states().for_each(|tag| table.set_emission(tag, &word, exp(emissions[t][tag])));
            }
        }
        table
    }

    fn vocabulary(&self) -> Vec<Weighted> {
        let tags = self.tags().len();
        match &self.source {
            Source::Table(table, _) => {
                let entry = |word: &str| Weighted {
                    word: word.to_owned(),
                    kind: 0,
                    weights: (0..tags).map(|tag| table.emission(tag, word)).collect(),
                };
                table.words().into_iter().map(entry).collect()
            }
            Source::Counted(counted) => (counted.parts.iter().enumerate())
                .flat_map(|(kind, part)| {
                    part.iter().map(move |(word, counts)| Weighted {
                        word: word.clone(),
                        kind,
                        weights: counts.clone(),
                    })
                })
                .collect(),
            Source::Trained(model, layer) => (model.layers[*layer].word_counts.iter())
                .filter(|(_, counts)| !counts.is_empty())
                .map(|(key, counts)| {
                    let mut weights = vec![0.0; tags];
                    counts.iter().for_each(|&(tag, count)| weights[tag] = count.into());
                    Weighted { word: standard_spelling(key), kind: 0, weights }
                })
                .collect(),
        }
    }
}
