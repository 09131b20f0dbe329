//! A classroom model: nothing but ratios of counts from a small `word/TAG` corpus.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::transitions::{Smoothing, Transitions};
use super::{Model, Ratio, Table};
use crate::corpus::read_slash;
use crate::error::{Error, Result};
use crate::hmm::{Chain, Matrix, State, ln};
use crate::text::{is_word, standard_spelling, uzbek_key};

/// How the lack of a suffix is written.
const NO_SUFFIX: &str = "-∅";

/// What a tag emits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    #[default]
    Words,
    Stems,
    /// The stem and, independently, its inflection.
    StemsAndSuffixes,
}

#[derive(Clone, Debug)]
pub struct Counted {
    pub(super) tags: Vec<String>,
    pub(super) transitions: Transitions,
    pub(super) chain: Chain,
    /// For each part of a word (the word or its stem, then its suffix): its counts under each tag.
    pub(super) parts: Vec<BTreeMap<String, Vec<f64>>>,
    add_k: f64,
    unit: Unit,
    stemmer: Option<Arc<Model>>,
}

impl Counted {
    /// Counts `corpus`, adding `add_k` to every count. `stemmer` cuts the words.
    pub fn new(corpus: &str, unit: Unit, add_k: f64, stemmer: Option<Arc<Model>>) -> Result<Self> {
        let sentences = read_slash(corpus)?;
        let mut tags: Vec<String> = Vec::new();
        let mut state = |tag: &str| {
            tags.iter().position(|known| known == tag).unwrap_or_else(|| {
                tags.push(tag.to_owned());
                tags.len() - 1
            })
        };
        let states: Vec<Vec<State>> =
            sentences.iter().map(|words| words.iter().map(|(_, tag)| state(tag)).collect()).collect();
        if !(1..=Table::MOST_STATES).contains(&tags.len()) {
            return Err(Error::Corpus(format!(
                "a corpus needs 1 to {} different tags, and this has {}",
                Table::MOST_STATES,
                tags.len()
            )));
        }
        let mut transitions = Transitions::new(tags.len(), Smoothing::AddK(add_k), 1.0);
        states.iter().for_each(|states| transitions.count_sentence(states));
        let parts = vec![BTreeMap::new(); if unit == Unit::StemsAndSuffixes { 2 } else { 1 }];
        let mut model = Self { chain: transitions.chain(), tags, transitions, parts, add_k, unit, stemmer };
        for (&(word, _), &state) in sentences.iter().flatten().zip(states.iter().flatten()) {
            for (kind, part) in model.split(word).into_iter().enumerate() {
                model.parts[kind].entry(part).or_insert_with(|| vec![0.0; model.tags.len()])[state] += 1.0;
            }
        }
        Ok(model)
    }

    /// The parts that `word` is emitted as, each with the counts behind P(part | `tag`).
    pub fn factors(&self, word: &str, tag: State) -> Vec<(String, Ratio)> {
        self.split(word)
            .into_iter()
            .enumerate()
            .map(|(kind, part)| (part.clone(), self.ratio(kind, &part, tag)))
            .collect()
    }

    pub(super) fn ratio(&self, kind: usize, part: &str, tag: State) -> Ratio {
        let table = &self.parts[kind];
        let count = table.get(part).map_or(0.0, |counts| counts[tag]);
        // One more outcome stands for everything that the corpus lacks.
        Ratio::add_k(count, self.transitions.tag_counts[tag].into(), self.add_k, table.len() + 1)
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.split(word).iter().zip(&self.parts).all(|(part, table)| table.contains_key(part))
    }

    pub(super) fn emission_matrix(&self, words: &[&str]) -> Matrix {
        let parts: Vec<Vec<String>> = words.iter().map(|word| self.split(word)).collect();
        Matrix::from_fn(words.len(), self.tags.len(), |t, tag| {
            parts[t].iter().enumerate().map(|(kind, part)| ln(self.ratio(kind, part, tag).probability())).sum()
        })
    }

    /// The cut does not depend on the tag, so that every cell of a column emits the same parts.
    fn split(&self, word: &str) -> Vec<String> {
        let key = uzbek_key(word);
        let analysis = self
            .stemmer
            .as_deref()
            .and_then(Model::analyser)
            .filter(|_| self.unit != Unit::Words && is_word(word))
            .map(|analyser| analyser.analyse(&key).swap_remove(0));
        let inflection = analysis.as_ref().and_then(|analysis| key.get(analysis.inflection().first()?.start..));
        let suffix = inflection.map_or(NO_SUFFIX.to_owned(), |suffix| format!("-{}", standard_spelling(suffix)));
        let stem = standard_spelling(analysis.as_ref().map_or(&key, |analysis| &analysis.stem));
        [stem, suffix].into_iter().take(self.parts.len()).collect()
    }
}
