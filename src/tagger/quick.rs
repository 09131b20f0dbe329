//! Tags and nothing else, as fast as they can be had.

use std::collections::HashMap;

use super::observation::Observation;
use super::{Lattice, Order, Tagger};
use crate::hmm::{MaxPlus, State};
use crate::text::{Casing, casings};

/// About 50 MB.
const REMEMBERED_ROWS: usize = 300_000;
const CASINGS: usize = Casing::Unused as usize + 1;

/// A tagger with a memory of its own for the emissions of the words that it has met.
#[derive(Clone, Debug)]
pub struct Quick {
    tagger: Tagger,
    decoder: MaxPlus,
    /// For each word and casing, where its row starts in `rows`.
    starts: HashMap<Box<str>, [Option<u32>; CASINGS]>,
    rows: Vec<f64>,
    emissions: Vec<f64>,
}

impl Quick {
    pub fn new(tagger: &Tagger) -> Self {
        let (starts, rows, emissions) = Default::default();
        Self { tagger: tagger.clone(), decoder: MaxPlus::new(tagger.chain()), starts, rows, emissions }
    }

    /// The states of [`Lattice::final_states`]; none if no path is possible.
    pub fn states(&mut self, words: &[&str]) -> Vec<State> {
        let is_plain = self.tagger.order() != Order::Trigram && !self.tagger.rules().iter().any(|rule| rule.is_on);
        let Some((model, layer)) = self.tagger.model().zip(self.tagger.source.layer()).filter(|_| is_plain) else {
            return Lattice::new(&self.tagger, words).final_states();
        };
        let tags = layer.tags.len();
        if self.rows.len() > REMEMBERED_ROWS * tags {
            self.starts.clear();
            self.rows.clear();
        }
        self.emissions.clear();
        for (&word, casing) in words.iter().zip(casings(words)) {
            let start = self.starts.get(word).and_then(|starts| starts[casing as usize]).unwrap_or_else(|| {
                let start = self.rows.len() as u32;
                self.rows.extend(layer.log_emissions(&Observation::new(model.knowledge(), word, casing)));
                *self.starts.entry(word.into()).or_default()[casing as usize].insert(start)
            });
            self.emissions.extend_from_slice(&self.rows[start as usize..][..tags]);
        }
        self.decoder.best_path(&self.emissions).map_or(Vec::new(), |path| path.states)
    }
}
