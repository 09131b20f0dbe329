//! One sentence under one model: the computation that chooses the tags and that the page draws.

use std::fmt;
use std::sync::Arc;

use serde_json::{Value, json};

use super::observation::Observation;
use super::order::{Decoder, Order};
use super::{Clue, EmissionEvidence, Tagger};
use crate::hmm::{
    ForwardBackward, IMPOSSIBLE, Matrix, PairViterbi, State, Viterbi, forward_backward, k_best, pair_viterbi, viterbi,
};

#[derive(Clone, Debug)]
pub struct Lattice {
    pub tagger: Tagger,
    pub words: Vec<String>,
    /// `emissions[t][j]` is ln P(word `t` | tag `j`).
    pub emissions: Matrix,
    /// For a trigram tagger, each cell stands for the best of its `pairs`.
    pub viterbi: Viterbi,
    pub pairs: Option<PairViterbi>,
    /// First-order even for a trigram tagger.
    pub sums: ForwardBackward,
    /// Empty unless the model is a trained one.
    pub(super) observations: Vec<Arc<Observation>>,
    /// The one tag that a word may have, for each word up to the last that is pinned.
    pins: Vec<Option<State>>,
    /// Each word's tag after the rules, and the rule that gave it.
    outcome: Vec<(State, Option<usize>)>,
}

/// The place where the last possible path through a sentence stops.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeadEnd {
    /// The word's position, from 0.
    pub position: usize,
    /// The word itself.
    pub word: String,
    #[doc(hidden)]
    pub obstacle: Obstacle,
}

/// Which factor is zero for every tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Emission,
    Start,
    Transition,
    End,
    Pin,
}

impl Lattice {
    pub fn new(tagger: &Tagger, words: &[&str]) -> Self {
        Self::pinned(tagger, words, &[])
    }

    /// Viterbi under constraints: a pinned word is emitted by its pin's tag and by no other.
    pub fn pinned(tagger: &Tagger, words: &[&str], pins: &[Option<State>]) -> Self {
        let (mut emissions, observations) = tagger.source.emissions(words);
        for (t, pin) in pins.iter().enumerate().take(words.len()) {
            let others = tagger.chain().states().filter(|&state| pin.is_some_and(|pin| pin != state));
            others.for_each(|state| emissions[t][state] = IMPOSSIBLE);
        }
        let (viterbi, pairs) = decode(tagger, &emissions);
        let lattice = Self {
            tagger: tagger.clone(),
            words: words.iter().map(|&word| word.to_owned()).collect(),
            viterbi,
            sums: forward_backward(tagger.chain(), &emissions),
            pairs,
            emissions,
            observations,
            pins: pins.to_vec(),
            outcome: Vec::new(),
        };
        Self { outcome: lattice.apply_rules(), ..lattice }
    }

    /// The best path's tag for a word, or the one that a rule put in its place.
    pub fn final_state(&self, t: usize) -> Option<State> {
        self.outcome.get(t).map(|&(state, _)| state)
    }

    pub fn final_states(&self) -> Vec<State> {
        self.outcome.iter().map(|&(state, _)| state).collect()
    }

    /// The number, from 0, of the rule that changed a word's tag.
    pub fn rule_at(&self, t: usize) -> Option<usize> {
        self.outcome.get(t)?.1
    }

    pub fn pin(&self, t: usize) -> Option<State> {
        self.pins.get(t).copied().flatten()
    }

    /// The tags of the best path into a cell; none when no path arrives.
    pub fn path_to(&self, t: usize, tag: State) -> Vec<State> {
        self.pairs.as_ref().map_or_else(|| self.viterbi.path_to(t, tag), |pairs| pairs.path_to(t, tag))
    }

    /// The tags of the best path; none when no path is possible.
    pub fn best_states(&self) -> &[State] {
        self.viterbi.best.as_ref().map_or(&[], |path| &path.states)
    }

    /// The tags of the first-order path at `rank`, from 0, or of the last path if there are fewer.
    pub fn ranked_states(&self, rank: usize) -> Vec<State> {
        k_best(self.tagger.chain(), &self.emissions, rank + 1).pop().map_or(Vec::new(), |path| path.states)
    }

    /// The tags that the same model gives the sentence as a tagger of another order.
    pub fn best_under(&self, order: Order) -> Vec<State> {
        decode(&self.tagger.with_order(order), &self.emissions).0.best.map_or(Vec::new(), |path| path.states)
    }

    /// Whether the model has met word `t` before.
    pub fn is_seen(&self, t: usize) -> bool {
        match (self.tagger.source.layer(), self.observations.get(t)) {
            (Some(layer), Some(word)) => layer.has_seen(&word.key),
            _ => self.tagger.source.has_seen(&self.words[t]),
        }
    }

    /// The counts and the guess behind word `t`'s emission under each tag; none unless the model is a trained one.
    pub fn emission_evidence(&self, t: usize) -> Vec<EmissionEvidence> {
        self.tagger.source.layer().map_or(Vec::new(), |layer| layer.emissions(&self.observations[t]).collect())
    }

    /// The clues of word `t` that bear on `tag`, with their weights, strongest first.
    pub fn weighted_clues(&self, t: usize, tag: State) -> Vec<(Clue<'_>, f64)> {
        let Some(layer) = self.tagger.source.layer() else { return Vec::new() };
        let mut clues: Vec<_> =
            self.observations[t].clues.iter().map(|clue| (clue, layer.guesser.weight(clue, tag))).collect();
        clues.retain(|&(_, weight)| weight != 0.0);
        clues.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        clues
    }

    /// JSON has no infinity, so the logarithm of zero becomes null.
    pub fn to_json(&self) -> Value {
        let Lattice { tagger, viterbi, .. } = self;
        let tags = tagger.tags();
        let name = |state: State| &tags[state];
        let cell = |t: usize, j: State| {
            (name(j), json!({ "logp": viterbi.v[t][j], "from": viterbi.backpointer[t][j].map(name) }))
        };
        let column = |t| tagger.chain().states().map(|j| cell(t, j)).collect::<Value>();
        json!({
            "words": self.words,
            "tags": tags,
            "cells": (0..self.words.len()).map(column).collect::<Value>(),
            "path": viterbi.best.as_ref().map(|path| path.states.iter().copied().map(name).collect::<Vec<_>>()),
            "logp": viterbi.best.as_ref().map(|path| path.logp),
            "log_likelihood": self.sums.log_likelihood,
        })
    }

    /// Where and why every path dies, if they all do.
    pub fn dead_end(&self) -> Option<DeadEnd> {
        let last = self.words.len().checked_sub(1).filter(|_| self.viterbi.best.is_none())?;
        let all_impossible = |row: &[f64]| row.iter().all(|&logp| logp == IMPOSSIBLE);
        let (position, obstacle) = match (0..=last).find(|&t| all_impossible(&self.viterbi.v[t])) {
            Some(t) if self.pin(t).is_some() => (t, Obstacle::Pin),
            Some(t) if all_impossible(&self.emissions[t]) => (t, Obstacle::Emission),
            Some(0) => (0, Obstacle::Start),
            Some(t) => (t, Obstacle::Transition),
            None => (last, Obstacle::End),
        };
        Some(DeadEnd { position, word: self.words[position].clone(), obstacle })
    }
}

fn decode(tagger: &Tagger, emissions: &Matrix) -> (Viterbi, Option<PairViterbi>) {
    let Decoder::Trigram(a) = &*tagger.decoder else { return (viterbi(tagger.chain(), emissions), None) };
    let pairs = pair_viterbi(tagger.tags().len(), |h, i, j| a[h][i][j], emissions);
    (pairs.best_pairs(), Some(pairs))
}

impl fmt::Display for DeadEnd {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.obstacle {
            Obstacle::Emission => "no tag emits it",
            Obstacle::Start => "none of its tags can start a sentence",
            Obstacle::Transition => "none of its tags can follow those of the word before",
            Obstacle::Pin => "no path reaches the tag that it is pinned to",
            Obstacle::End => "none of its tags can end a sentence",
        };
        write!(out, "no path is possible at word {}, {:?}: {cause}", self.position + 1, self.word)
    }
}

impl std::error::Error for DeadEnd {}
