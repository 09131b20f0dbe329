//! Tags and nothing else, as fast as they can be had.

use std::num::NonZero;

use super::observation::Observation;
use super::{Lattice, Order, Tagger};
use crate::hmm::{MaxPlus, State};
use crate::keyed::Keys;
use crate::text::{Casing, casings};

/// About 50 MB.
const REMEMBERED_ROWS: usize = 300_000;
const REMEMBERED_BYTES: usize = 8 << 20;
const CASINGS: usize = Casing::Unused as usize + 1;

/// A tagger with a memory of its own for the emissions of the words that it has met.
#[derive(Clone, Debug)]
pub struct Quick {
    tagger: Tagger,
    decoder: MaxPlus,
    words: Keys,
    /// For each of those words and each casing, where its row ends in `rows`.
    ends: Vec<[Option<NonZero<u32>>; CASINGS]>,
    rows: Vec<f64>,
    emissions: Vec<f64>,
}

impl Quick {
    pub fn new(tagger: &Tagger) -> Self {
        let (words, ends, rows, emissions) = Default::default();
        Self { tagger: tagger.clone(), decoder: MaxPlus::new(tagger.chain()), words, ends, rows, emissions }
    }

    /// The states of [`Lattice::final_states`]; none if no path is possible.
    pub fn states(&mut self, words: &[&str]) -> Vec<State> {
        let is_plain = self.tagger.order() != Order::Trigram && !self.tagger.has_rule_on();
        let Some((model, layer)) = self.tagger.model().zip(self.tagger.source.layer()).filter(|_| is_plain) else {
            return Lattice::new(&self.tagger, words).final_states();
        };
        let tags = layer.tags.len();
        if self.rows.len() > REMEMBERED_ROWS * tags || self.words.bytes() > REMEMBERED_BYTES {
            (self.words, self.ends, self.rows) = Default::default();
        }
        // Short loops, one after another, let the processor fetch many words from memory at once.
        let numbers: Vec<usize> = words.iter().map(|word| self.words.insert(word)).collect();
        self.ends.resize(self.words.len(), [None; CASINGS]);
        let row_end = |((&word, casing), number): ((&&str, Casing), usize)| {
            let end = &mut self.ends[number][casing as usize];
            if end.is_none() {
                self.rows.extend(layer.log_emissions(&Observation::new(model.knowledge(), word, casing)));
                *end = NonZero::new(self.rows.len() as u32);
            }
            end.map_or(tags, |end| end.get() as usize)
        };
        let ends: Vec<usize> = words.iter().zip(casings(words)).zip(numbers).map(row_end).collect();
        self.emissions.clear();
        ends.into_iter().for_each(|end| self.emissions.extend_from_slice(&self.rows[end - tags..end]));
        self.decoder.best_path(&self.emissions).map_or(Vec::new(), |path| path.states)
    }
}
