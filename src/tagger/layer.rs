//! The HMM of one tagset, kept as counts so that every probability can be traced to them.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::guesser::Guesser;
use super::observation::Observation;
use super::{Clue, Tagset};
use crate::hmm::{Chain, Matrix, State, ln};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layer {
    pub(super) tagset: String,
    pub(super) tags: Vec<String>,
    /// How often each tag was seen.
    pub(super) tag_counts: Vec<u32>,
    /// How often the column's tag followed the row's. The last row is `<S>`, the last column `<E>`.
    pub(super) transition_counts: Matrix<u32>,
    /// How often each word was seen with each of its tags.
    pub(super) word_counts: BTreeMap<String, Vec<(State, u32)>>,
    /// Extra transitions that every row shares out by how common the tags are.
    pub(super) extra_transitions: f64,
    /// Extra sightings that every word shares out as the guesser says.
    pub(super) extra_sightings: f64,
    pub(super) guesser: Guesser,
    /// Worked out from the counts when first needed.
    #[serde(skip)]
    pub(super) chain: OnceLock<Chain>,
}

/// P(to | from) = (`count` + `extra` × `share`) / (`total` + `extra`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TransitionEvidence {
    pub count: u32,
    pub total: u64,
    pub extra: f64,
    /// How common `to` is overall.
    pub share: f64,
}

/// An emission by Bayes' rule: P(word | tag) = P(tag | word) × the word's count / the tag's count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EmissionEvidence {
    /// Sightings of the word with this tag.
    pub count: u32,
    /// Sightings of the word with any tag.
    pub word_total: u64,
    /// Sightings of the tag with any word.
    pub tag_total: u32,
    /// The guesser's P(tag | word).
    pub guess: f64,
    /// How many sightings the guess is worth.
    pub extra: f64,
}

impl TransitionEvidence {
    pub fn probability(&self) -> f64 {
        (f64::from(self.count) + self.extra * self.share) / (self.total as f64 + self.extra)
    }
}

impl EmissionEvidence {
    /// P(tag | word): the counts blended with the guess.
    pub fn tag_share(&self) -> f64 {
        (f64::from(self.count) + self.extra * self.guess) / (self.word_total as f64 + self.extra)
    }

    /// The sighting at hand counts, so an unseen word has the same mass, 1, whatever its tag. That
    /// is why it cannot drag its neighbours along.
    pub fn probability(&self) -> f64 {
        self.tag_share() * (self.word_total as f64 + 1.0) / (f64::from(self.tag_total) + self.extra)
    }
}

impl Layer {
    pub fn tagset(&self) -> Option<Tagset> {
        Tagset::from_name(&self.tagset)
    }

    pub fn tags(&self) -> &[String] {
        &self.tags
    }

    /// The counts behind a transition, where `None` is `<S>` before and `<E>` after.
    pub fn transition(&self, from: Option<State>, to: Option<State>) -> TransitionEvidence {
        let boundary = self.tags.len();
        // A sentence cannot be empty, so <E> is no outcome of <S>.
        let outcomes = 0..boundary + usize::from(from.is_some());
        let sentences: u64 = self.transition_counts[boundary].iter().copied().map(u64::from).sum();
        let popularity = |to: State| 1.0 + self.tag_counts.get(to).map_or(sentences as f64, |&count| f64::from(count));
        let (row, to) = (&self.transition_counts[from.unwrap_or(boundary)], to.unwrap_or(boundary));
        TransitionEvidence {
            count: row[to],
            total: row.iter().copied().map(u64::from).sum(),
            extra: self.extra_transitions,
            share: popularity(to) / outcomes.map(popularity).sum::<f64>(),
        }
    }

    pub(super) fn chain(&self) -> &Chain {
        let logp = |from, to| ln(self.transition(from, to).probability());
        let tags = self.tags.len();
        self.chain.get_or_init(|| Chain {
            start: (0..tags).map(|to| logp(None, Some(to))).collect(),
            transition: Matrix::from_fn(tags, tags, |from, to| logp(Some(from), Some(to))),
            end: Some((0..tags).map(|from| logp(Some(from), None)).collect()),
        })
    }

    /// The evidence for the word under each tag.
    pub(super) fn emissions(&self, word: &Observation) -> Vec<EmissionEvidence> {
        let guesses = self.guesser.guess(&word.clues, self.tags.len());
        let counts = self.word_counts.get(&word.key).map_or(&[][..], Vec::as_slice);
        let word_total = counts.iter().map(|&(_, count)| u64::from(count)).sum();
        let evidence = |(guess, &tag_total)| EmissionEvidence {
            count: 0,
            word_total,
            tag_total,
            guess,
            extra: self.extra_sightings,
        };
        let mut emissions: Vec<_> = guesses.into_iter().zip(&self.tag_counts).map(evidence).collect();
        for &(tag, count) in counts {
            emissions[tag].count = count;
        }
        emissions
    }

    /// The log emissions of a sentence.
    pub(super) fn emission_matrix(&self, words: &[Observation]) -> Matrix {
        let mut matrix = Matrix::filled(words.len(), self.tags.len(), 0.0);
        for (t, word) in words.iter().enumerate() {
            for (cell, evidence) in matrix[t].iter_mut().zip(self.emissions(word)) {
                *cell = ln(evidence.probability());
            }
        }
        matrix
    }

    pub(super) fn clue_weight(&self, clue: &Clue, tag: State) -> f64 {
        self.guesser.weights(clue).find(|&(other, _)| other == tag).map_or(0.0, |(_, weight)| weight)
    }

    /// Whether the tables of a layer that was read from a file fit each other.
    pub(super) fn is_consistent(&self) -> bool {
        let tags = self.tags.len();
        tags > 0
            && self.tagset().is_none_or(|tagset| tagset.tags() == self.tags)
            && self.tag_counts.len() == tags
            && self.transition_counts.has_size(tags + 1, tags + 1)
            && self.word_counts.values().flatten().all(|&(tag, _)| tag < tags)
            && self.guesser.0.values().flatten().all(|&(tag, _)| tag < tags)
            && [self.extra_transitions, self.extra_sightings].iter().all(|extra| extra.is_normal() && *extra > 0.0)
    }
}
