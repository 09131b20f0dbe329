//! Any model's emission table, for browsing, for sampling and for copying.

use std::cmp::Reverse;

use fastrand::Rng;

use super::any::Model;
use super::table::TableModel;
use crate::corpus::TagId;
use crate::hmm::{State, Transitions, draw, exp, sample_states};
use crate::tagger::projection::tag_of;
use crate::text::uzbek_key;

/// Where a random walk is stopped, in a chain with end transitions and in one without.
const LONGEST_SAMPLE: usize = 30;
const ENDLESS_SAMPLE: usize = 6;

/// The positions of the two parts that a counted model can emit. Other models have only the first.
const WORD_OR_STEM: usize = 0;
const SUFFIX: usize = 1;

/// One word, stem or suffix under each state in turn.
#[derive(Clone, Debug, PartialEq)]
pub struct EmissionRow {
    pub word: String,
    /// A table has none.
    pub counts: Option<Vec<f64>>,
    pub probabilities: Vec<f64>,
}

/// A word, stem or suffix that a model knows.
struct VocabularyEntry {
    text: String,
    part: usize,
    /// For each state, its count or, in a table, its probability.
    weights: Vec<f64>,
}

/// The first `limit` rows whose word contains `query` in any spelling of the model's language, and
/// how many do. A trained model also has a row for the query itself, seen or not.
pub fn emission_rows(model: &Model, query: &str, limit: usize) -> (Vec<EmissionRow>, usize) {
    let query = search_key(model, query.trim());
    let mut found = vocabulary(model);
    if !query.is_empty() {
        found.retain(|entry| search_key(model, &entry.text).contains(&query));
    }
    if model.trained().is_some() {
        let exact = model.spell(&query);
        if !query.is_empty() && !model.has_seen(&query) {
            let weights = vec![0.0; model.chain().state_count()];
            found.push(VocabularyEntry {
                text: exact.clone(),
                part: WORD_OR_STEM,
                weights,
            });
        }
        found.sort_by_cached_key(|entry| {
            let sightings = entry.weights.iter().sum::<f64>() as u64;
            (entry.text != exact, Reverse(sightings))
        });
    }
    let total = found.len();
    let rows = found
        .into_iter()
        .take(limit)
        .map(|entry| emission_row(model, entry));
    (rows.collect(), total)
}

/// A random sentence: states from the chain, and for each a word that the model knows it with.
pub fn sample_sentence(model: &Model, seed: u64) -> Vec<(String, TagId)> {
    let chain = model.chain();
    let vocabulary = vocabulary(model);
    let mut rng = Rng::with_seed(seed);
    let longest = if chain.end.is_some() {
        LONGEST_SAMPLE
    } else {
        ENDLESS_SAMPLE
    };
    let mut sentence = Vec::new();
    for state in sample_states(chain, &mut rng, longest) {
        if let Some(stem) = draw_part(&mut rng, &vocabulary, WORD_OR_STEM, state) {
            let suffix = draw_part(&mut rng, &vocabulary, SUFFIX, state).unwrap_or_default();
            let word = [stem, suffix.trim_start_matches(['-', '∅'])].concat();
            sentence.push((word, tag_of(state)));
        }
    }
    sentence
}

/// A model as a table: all its transitions, and its emissions for the given sentences.
pub fn to_table(model: &Model, sentences: &[Vec<&str>]) -> TableModel {
    if let Some(table) = model.table() {
        return table.clone();
    }
    let chain = model.chain();
    let names = chain
        .states()
        .map(|state| model.state_name(state).to_owned());
    let mut table = TableModel::from_chain(names.collect(), chain);
    for words in sentences {
        let emissions = model.emissions(words);
        for (t, word) in words.iter().enumerate() {
            let word = TableModel::spelling(word);
            for state in chain.states() {
                table.set_emission(state, &word, exp(emissions[t][state]));
            }
        }
    }
    table
}

/// A counted model files its words under their Uzbek keys, whatever their language.
fn search_key(model: &Model, text: &str) -> String {
    if model.counted().is_some() {
        uzbek_key(text)
    } else {
        model.key(text)
    }
}

fn emission_row(model: &Model, entry: VocabularyEntry) -> EmissionRow {
    let VocabularyEntry {
        text,
        part,
        weights,
    } = entry;
    if model.table().is_some() {
        return EmissionRow {
            word: text,
            counts: None,
            probabilities: weights,
        };
    }
    let probabilities = match model.counted() {
        Some(counted) => {
            let counts = &counted.parts()[part];
            model
                .tag_ids()
                .map(|tag| counted.ratio(counts, &text, tag).probability())
                .collect()
        }
        None => {
            let emissions = model.emissions(&[&text]);
            emissions[0].iter().copied().map(exp).collect()
        }
    };
    EmissionRow {
        word: text,
        counts: Some(weights),
        probabilities,
    }
}

fn draw_part<'a>(
    rng: &mut Rng,
    vocabulary: &'a [VocabularyEntry],
    part: usize,
    state: State,
) -> Option<&'a str> {
    let entries: Vec<&VocabularyEntry> = vocabulary
        .iter()
        .filter(|entry| entry.part == part)
        .collect();
    let weights: Vec<f64> = entries.iter().map(|entry| entry.weights[state]).collect();
    Some(&entries[draw(rng, &weights)?].text)
}

fn vocabulary(model: &Model) -> Vec<VocabularyEntry> {
    let mut entries = Vec::new();
    if let Some(table) = model.table() {
        for word in table.words() {
            let weights = model
                .chain()
                .states()
                .map(|state| table.emission(state, word))
                .collect();
            entries.push(VocabularyEntry {
                text: word.to_owned(),
                part: WORD_OR_STEM,
                weights,
            });
        }
    } else if let Some(counted) = model.counted() {
        for (part, counts) in counted.parts().iter().enumerate() {
            for (text, by_tag) in counts {
                let weights = by_tag.to_vec();
                entries.push(VocabularyEntry {
                    text: text.clone(),
                    part,
                    weights,
                });
            }
        }
    } else if let Some(hmm) = model.hmm() {
        for (key, counts) in hmm.word_counts().iter() {
            if !counts.cells().is_empty() {
                let weights = model.tag_ids().map(|tag| counts.get(tag)).collect();
                entries.push(VocabularyEntry {
                    text: model.spell(key),
                    part: WORD_OR_STEM,
                    weights,
                });
            }
        }
    }
    entries
}
