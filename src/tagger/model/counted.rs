//! A classroom model: nothing but ratios of counts from a small `word/TAG` corpus.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::counts::Ratio;
use super::table::MOST_TAGS;
use super::trained::TrainedModel;
use super::transition_counts::{Smoothing, TransitionCounts};
use crate::corpus::{TagId, read_slash};
use crate::error::{Error, Result};
use crate::hmm::{Chain, Matrix, State, ln};
use crate::morph::Analysis;
use crate::tagger::projection::{state_of, states_of, tag_of};
use crate::text::{is_word, standard_spelling, uzbek_key};

/// How the lack of a suffix is written.
const NO_SUFFIX: &str = "-∅";

/// What a tag emits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    #[default]
    Words,
    Stems,
    /// The stem and, independently, its inflection.
    StemsAndSuffixes,
}

/// For each word, stem or suffix, its count under each tag in turn.
pub type PartCounts = BTreeMap<String, Vec<f64>>;

#[derive(Clone, Debug)]
pub struct CountedModel {
    tags: Vec<String>,

    transitions: TransitionCounts,
    chain: Chain,
    /// The words or their stems, and then the suffixes if those are emitted too.
    parts: Vec<PartCounts>,
    add_k: f64,
    unit: Unit,
    stemmer: Option<Arc<TrainedModel>>,
}

impl CountedModel {
    /// Counts `corpus`, adding `add_k` to every count. `stemmer` cuts the words.
    pub fn new(
        corpus: &str,
        unit: Unit,
        add_k: f64,
        stemmer: Option<Arc<TrainedModel>>,
    ) -> Result<Self> {
        let sentences = read_slash(corpus)?;
        let mut tags = Vec::new();
        let mut tagged: Vec<Vec<TagId>> = Vec::new();
        for words in &sentences {
            tagged.push(
                words
                    .iter()
                    .map(|(_, tag)| find_or_add(&mut tags, tag))
                    .collect(),
            );
        }
        let tag_count = tags.len();
        if !(1..=MOST_TAGS).contains(&tag_count) {
            return Err(Error::Corpus(format!(
                "a corpus needs 1 to {MOST_TAGS} different tags, and this has {tag_count}"
            )));
        }

        let mut transitions = TransitionCounts::new(tag_count, Smoothing::AddK(add_k), 1.0);
        for tags in &tagged {
            transitions.count_sentence(&states_of(tags));
        }
        let part_count = if unit == Unit::StemsAndSuffixes { 2 } else { 1 };
        let mut model = Self {
            tags,
            chain: transitions.chain(),
            transitions,
            parts: vec![PartCounts::new(); part_count],
            add_k,
            unit,
            stemmer,
        };
        for (&(word, _), &tag) in sentences.iter().flatten().zip(tagged.iter().flatten()) {
            for (text, counts) in model.split(word).into_iter().zip(&mut model.parts) {
                let by_tag = counts.entry(text).or_insert_with(|| vec![0.0; tag_count]);
                by_tag[tag.index()] += 1.0;
            }
        }
        Ok(model)
    }

    /// The parts that `word` is emitted as, each with the counts behind P(part | `tag`).
    pub fn factors(&self, word: &str, tag: TagId) -> Vec<(String, Ratio)> {
        let mut factors = Vec::new();
        for (text, counts) in self.split(word).into_iter().zip(&self.parts) {
            let ratio = self.ratio(counts, &text, tag);
            factors.push((text, ratio));
        }
        factors
    }

    pub(super) fn tags(&self) -> &[String] {
        &self.tags
    }

    pub(super) fn transitions(&self) -> &TransitionCounts {
        &self.transitions
    }

    pub(super) fn chain(&self) -> &Chain {
        &self.chain
    }

    pub(super) fn parts(&self) -> &[PartCounts] {
        &self.parts
    }

    /// The counts behind P(`text` | `tag`), where `counts` is one of the [`parts`](Self::parts).
    pub(super) fn ratio(&self, counts: &PartCounts, text: &str, tag: TagId) -> Ratio {
        let count = counts.get(text).map_or(0.0, |by_tag| by_tag[tag.index()]);
        let total = self.transitions.total_of(state_of(tag));
        // One more outcome stands for everything that the corpus lacks.
        Ratio::add_k(count, total, self.add_k, counts.len() + 1)
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.split(word)
            .iter()
            .zip(&self.parts)
            .all(|(text, counts)| counts.contains_key(text))
    }

    pub(super) fn emission_matrix(&self, words: &[&str]) -> Matrix {
        let split: Vec<Vec<String>> = words.iter().map(|word| self.split(word)).collect();
        Matrix::from_fn(words.len(), self.tags.len(), |t, j| {
            let tag = tag_of(State::new(j));
            let parts = split[t].iter().zip(&self.parts);
            parts
                .map(|(text, counts)| ln(self.ratio(counts, text, tag).probability()))
                .sum()
        })
    }

    /// The cut does not depend on the tag, so that every cell of a column emits the same parts.
    fn split(&self, word: &str) -> Vec<String> {
        let key = uzbek_key(word);
        let analysis = self.analyse(word, &key);
        let mut parts = vec![standard_spelling(&analysis.stem)];
        if self.unit == Unit::StemsAndSuffixes {
            let inflection = analysis
                .inflection()
                .first()
                .and_then(|first| key.get(first.start..));
            parts.push(match inflection {
                Some(suffixes) => format!("-{}", standard_spelling(suffixes)),
                None => NO_SUFFIX.to_owned(),
            });
        }
        parts
    }

    fn analyse(&self, word: &str, key: &str) -> Analysis {
        let analyser = self
            .stemmer
            .as_ref()
            .and_then(|model| model.language().analyser());
        match analyser {
            Some(analyser) if self.unit != Unit::Words && is_word(word) => {
                analyser.likeliest_analysis(key)
            }
            _ => Analysis::whole(key),
        }
    }
}

fn find_or_add(tags: &mut Vec<String>, tag: &str) -> TagId {
    if let Some(index) = tags.iter().position(|known| known == tag) {
        return TagId::new(index);
    }
    tags.push(tag.to_owned());
    TagId::new(tags.len() - 1)
}
