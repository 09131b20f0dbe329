//! Tags and nothing else, as fast as they can be had.

use std::num::NonZero;

use super::decode::Order;
use super::language::{Language, Observation};
use super::model::TagsetHmm;
use super::pipeline::Tagger;
use crate::corpus::TagId;
use crate::hmm::{Chain, MaxPlus, PackedMatrix, packed};
use crate::string_map::StringSet;
use crate::text::{Casing, casings};

/// About 50 MB.
const REMEMBERED_ROWS: usize = 300_000;
const REMEMBERED_BYTES: usize = 8 << 20;

/// A tagger for many sentences, which keeps its buffers and the emissions of the words that it has
/// met.
#[derive(Clone, Debug)]
pub struct BatchTagger {
    tagger: Tagger,
    chain: Chain<PackedMatrix>,
    decoder: MaxPlus,
    known: KnownEmissions,
    /// Those of the sentence at hand.
    emissions: Vec<f64>,
}

impl BatchTagger {
    pub fn new(tagger: &Tagger) -> Self {
        Self {
            tagger: tagger.clone(),
            chain: packed(tagger.decoder().chain()),
            decoder: MaxPlus::default(),
            known: KnownEmissions::default(),
            emissions: Vec::new(),
        }
    }

    /// Whether it can do without a whole lattice. Rules, trigrams and classroom models need one.
    pub fn is_fast(&self) -> bool {
        self.tagger.model().trained().is_some()
            && self.tagger.order() != Order::Trigram
            && !self.tagger.has_rule_on()
    }

    /// The lattice's final tags; none if no path is possible.
    pub fn tags(&mut self, words: &[&str]) -> Vec<TagId> {
        let model = self.tagger.model();
        if self.is_fast()
            && let Some(language) = model.language()
            && let Some(hmm) = model.hmm()
        {
            self.known
                .write_rows(language, hmm, words, &mut self.emissions);
            let Some(path) = self.decoder.best_path(&self.chain, &self.emissions) else {
                return Vec::new();
            };
            let projection = hmm.projection();
            return path
                .states
                .into_iter()
                .map(|state| projection.tag_of(state))
                .collect();
        }
        self.tagger.lattice(words).final_tags().to_vec()
    }
}

/// Rows of log emissions, by a word's exact spelling and its casing.
#[derive(Clone, Debug, Default)]
struct KnownEmissions {
    words: StringSet,
    /// For each of those words and each casing, where its row ends in `rows`.
    row_ends: Vec<[Option<NonZero<u32>>; Casing::COUNT]>,
    rows: Vec<f64>,
}

impl KnownEmissions {
    /// Puts the row of each word of a sentence in `out`.
    fn write_rows(
        &mut self,
        language: &Language,
        hmm: &TagsetHmm,
        words: &[&str],
        out: &mut Vec<f64>,
    ) {
        let width = hmm.projection().state_count();
        if self.rows.len() > REMEMBERED_ROWS * width || self.words.bytes() > REMEMBERED_BYTES {
            *self = Self::default();
        }
        // Short loops, one after another, let the processor fetch many words from memory at once.
        let numbers: Vec<usize> = words.iter().map(|word| self.words.insert(word)).collect();
        self.row_ends
            .resize(self.words.len(), [None; Casing::COUNT]);
        let mut ends = Vec::with_capacity(words.len());
        for ((word, casing), number) in words.iter().zip(casings(words)).zip(numbers) {
            let known_end = &mut self.row_ends[number][casing as usize];
            if let Some(end) = known_end {
                ends.push(end.get() as usize);
            } else {
                self.rows
                    .extend(hmm.log_emissions(&Observation::new(language, word, casing)));
                *known_end = NonZero::new(self.rows.len() as u32);
                ends.push(self.rows.len());
            }
        }
        out.clear();
        for end in ends {
            out.extend_from_slice(&self.rows[end - width..end]);
        }
    }
}
