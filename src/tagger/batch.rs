//! Tags and nothing else, as fast as they can be had.

use std::num::NonZero;

use super::decode::Order;
use super::language::{Language, Memory, MemoryChange, Observation};
use super::model::TagsetHmm;
use super::pipeline::Tagger;
use super::projection::tags_of;
use crate::corpus::TagId;
use crate::hmm::{MaxPlus, PackedChain, PrunedViterbi, VaryingChain};
use crate::string_map::StringSet;
use crate::text::{Casing, NoiseSet, casings};

/// About 50 MB.
const REMEMBERED_ROWS: usize = 300_000;
const REMEMBERED_BYTES: usize = 8 << 20;

/// A tagger for many sentences, which keeps its buffers and what it has worked out for the words
/// that it has met.
#[derive(Clone, Debug)]
pub struct BatchTagger {
    tagger: Tagger,
    decoder: FastDecoder,
    known: KnownWords,
    /// Those of the sentence at hand.
    emissions: Vec<f64>,
}

#[derive(Clone, Debug)]
enum FastDecoder {
    PlainTags(PackedChain, MaxPlus),
    FineStates(VaryingChain, PrunedViterbi),
}

impl BatchTagger {
    pub fn new(tagger: &Tagger) -> Self {
        let decoder = match tagger.decoder().fine_hmm() {
            Some(hmm) => FastDecoder::FineStates(
                VaryingChain::new(hmm.table().clone(), hmm.tags().len()),
                PrunedViterbi::default(),
            ),
            None => FastDecoder::PlainTags(
                PackedChain::new(tagger.decoder().plain_chain()),
                MaxPlus::default(),
            ),
        };
        Self {
            tagger: tagger.clone(),
            decoder,
            known: KnownWords::new(tagger.typing_habits()),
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
        let (true, Some(language), Some(hmm)) = (self.is_fast(), model.language(), model.hmm())
        else {
            return self.tagger.lattice(words).final_tags().to_vec();
        };
        let is_fine = matches!(self.decoder, FastDecoder::FineStates(..));
        let rows = self.known.rows_of(language, hmm, is_fine, words);
        let width = hmm.tags().len();
        self.emissions.clear();
        for &row in &rows {
            self.emissions
                .extend_from_slice(&self.known.emissions[row * width..][..width]);
        }
        let path = match &mut self.decoder {
            FastDecoder::PlainTags(chain, decoder) => decoder.best_path(chain, &self.emissions),
            FastDecoder::FineStates(chain, decoder) => {
                chain.clear();
                let mut memory = Memory::Nothing;
                for &row in &rows {
                    memory = memory.after(self.known.memory_changes[row]);
                    chain.push(
                        &self.known.candidates[row * width..][..width],
                        hmm.layer(memory),
                    );
                }
                decoder.best_path(chain, &self.emissions)
            }
        };
        path.map_or(Vec::new(), |path| tags_of(&path.states))
    }
}

/// A row of each table for a word's exact spelling and its casing.
#[derive(Clone, Debug, Default)]
struct KnownWords {
    habits: NoiseSet,
    words: StringSet,
    /// For each of those words and each casing, one more than the number of its row.
    row_numbers: Vec<[Option<NonZero<u32>>; Casing::COUNT]>,
    emissions: Vec<f64>,
    /// Empty under plain tags.
    candidates: Vec<u16>,
    memory_changes: Vec<MemoryChange>,
}

impl KnownWords {
    fn new(habits: NoiseSet) -> Self {
        Self {
            habits,
            ..Self::default()
        }
    }

    /// The number of the row of each word of a sentence.
    fn rows_of(
        &mut self,
        language: &Language,
        hmm: &TagsetHmm,
        is_fine: bool,
        words: &[&str],
    ) -> Vec<usize> {
        if self.memory_changes.len() > REMEMBERED_ROWS || self.words.bytes() > REMEMBERED_BYTES {
            *self = Self::new(self.habits);
        }
        // Short loops, one after another, let the processor fetch many words from memory at once.
        let numbers: Vec<usize> = words.iter().map(|word| self.words.insert(word)).collect();
        self.row_numbers
            .resize(self.words.len(), [None; Casing::COUNT]);
        let mut rows = Vec::with_capacity(words.len());
        for ((word, casing), number) in words.iter().zip(casings(words)).zip(numbers) {
            if let Some(known) = self.row_numbers[number][casing as usize] {
                rows.push(known.get() as usize - 1);
            } else {
                rows.push(self.memory_changes.len());
                self.add_row(
                    hmm,
                    is_fine,
                    &Observation::new(language, word, casing, self.habits),
                );
                self.row_numbers[number][casing as usize] =
                    NonZero::new(self.memory_changes.len() as u32);
            }
        }
        rows
    }

    fn add_row(&mut self, hmm: &TagsetHmm, is_fine: bool, word: &Observation) {
        let start = self.emissions.len();
        self.emissions.extend(hmm.log_emissions(word));
        if is_fine {
            hmm.refine(word, &mut self.emissions[start..], &mut self.candidates);
        }
        self.memory_changes.push(word.readings.memory_change());
    }
}
