//! The HMM of one tagset, kept as counts so that every probability can be traced to them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hashbrown::HashMap;
use serde::{Deserialize, Serialize};

use super::guesser::Guesser;
use super::observation::{Observation, REMEMBERED_WORDS};
use super::transitions::{Count, Transitions, is_count};
use super::{Table, Tagset};
use crate::hmm::{Chain, Matrix, State, ln};
use crate::keyed::Keyed;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layer {
    pub(super) tagset: String,
    pub(super) tags: Vec<String>,
    pub(super) transitions: Transitions,
    /// How often each word was seen with each of its tags. A file holds this and the guesser apart.
    #[serde(skip)]
    pub(super) word_counts: Keyed<Vec<(State, Count)>>,
    /// How many sightings a guess is worth.
    pub(super) extra_sightings: f64,
    #[serde(skip)]
    pub(super) guesser: Guesser,
    /// Worked out from the counts when first needed.
    #[serde(skip)]
    pub(super) chain: OnceLock<Chain>,
    #[serde(skip)]
    pub(super) rows: Rows,
}

/// Log emissions by the serial number of an observation. A copy starts empty.
#[derive(Debug, Default)]
pub(super) struct Rows(Mutex<HashMap<usize, Vec<f64>>>);

impl Clone for Rows {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// An emission by Bayes' rule: P(word | tag) = P(tag | word) × the word's count / the tag's count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EmissionEvidence {
    /// Sightings of the word with this tag.
    pub count: f64,
    /// Sightings of the word with any tag.
    pub word_total: f64,
    /// Sightings of the tag with any word.
    pub tag_total: f64,
    /// The guesser's P(tag | word).
    pub guess: f64,
    /// How many sightings the guess is worth.
    pub extra: f64,
}

impl EmissionEvidence {
    /// P(tag | word): the counts blended with the guess.
    pub fn tag_share(&self) -> f64 {
        (self.count + self.extra * self.guess) / (self.word_total + self.extra)
    }

    /// The sighting at hand counts, so an unseen word has the same mass, 1, whatever its tag. That
    /// is why it cannot drag its neighbours along.
    pub fn probability(&self) -> f64 {
        self.tag_share() * (self.word_total + 1.0) / (self.tag_total + self.extra)
    }
}

impl Layer {
    pub fn tagset(&self) -> Option<Tagset> {
        Tagset::from_name(&self.tagset)
    }

    pub(super) fn chain(&self) -> &Chain {
        self.chain.get_or_init(|| self.transitions.chain())
    }

    pub(super) fn has_seen(&self, key: &str) -> bool {
        !self.word_counts.row(key).is_empty()
    }

    /// The evidence for the word under each tag.
    pub(super) fn emissions(&self, word: &Observation) -> impl Iterator<Item = EmissionEvidence> + use<'_> {
        let (guesses, counts) = (self.guesser.guess(&word.clues, self.tags.len()), self.word_counts.row(&word.key));
        let word_total = total(counts);
        let evidence = move |(tag, (guess, &tag_total)): (State, (f64, &Count))| EmissionEvidence {
            count: counts.iter().find(|cell| cell.0 == tag).map_or(0.0, |cell| cell.1.into()),
            word_total,
            tag_total: tag_total.into(),
            guess,
            extra: self.extra_sightings,
        };
        guesses.into_iter().zip(&self.transitions.tag_counts).enumerate().map(evidence)
    }

    pub(super) fn log_emissions(&self, word: &Observation) -> impl Iterator<Item = f64> + use<'_> {
        self.emissions(word).map(|evidence| ln(evidence.probability()))
    }

    /// The log emissions of a sentence. A word's row is remembered until the layer [`changes`](Self::changes).
    pub(super) fn emission_matrix(&self, words: &[Arc<Observation>]) -> Matrix {
        let mut rows = self.rows.0.lock().unwrap_or_else(PoisonError::into_inner);
        if rows.len() > REMEMBERED_WORDS {
            rows.clear();
        }
        let mut matrix = Matrix::filled(words.len(), self.tags.len(), 0.0);
        for (t, word) in words.iter().enumerate() {
            matrix[t].copy_from_slice(rows.entry(word.serial).or_insert_with(|| self.log_emissions(word).collect()));
        }
        matrix
    }

    /// Forgets what was worked out from the counts and the weights.
    pub(super) fn changes(&mut self) {
        (self.chain, self.rows) = Default::default();
    }

    /// Whether the tables of a layer that was read from a file fit each other.
    pub(super) fn is_consistent(&self) -> bool {
        let tags = self.tags.len();
        (1..=Table::MOST_STATES).contains(&tags)
            && self.tagset().is_none_or(|tagset| tagset.tags() == self.tags)
            && self.transitions.is_consistent(tags)
            && self.word_counts.values().iter().flatten().all(|&(tag, count)| tag < tags && is_count(count.into()))
            && self.guesser.0.values().iter().flatten().all(|&(tag, _)| State::from(tag) < tags)
            && (1.0..1e15).contains(&self.extra_sightings)
    }
}

/// How often a word was seen, with any tag.
pub fn total(counts: &[(State, Count)]) -> f64 {
    counts.iter().map(|&(_, count)| f64::from(count)).sum()
}
