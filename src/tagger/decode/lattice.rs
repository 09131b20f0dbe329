//! One sentence under one model: the computation that chooses the tags and that the page draws.
//!
//! The tables inside are over hidden states. Everything that a lattice is asked, and everything
//! that it answers, is in tags. Where a tag is optional, `None` is `<S>` before the sentence and
//! `<E>` after it. All probabilities are natural logarithms.

use std::sync::Arc;

use super::dead_end::{DeadEnd, Obstacle};
use super::decoder::{Decoder, Order, SentenceFactors};
use crate::corpus::TagId;
use crate::hmm::{
    self, ForwardBackward, IMPOSSIBLE, Matrix, PairViterbi, Transitions, VaryingChain, Viterbi,
    exp, forward_backward,
};
use crate::morph::Form;
use crate::sorting::sort_by;
use crate::tagger::features::Feature;
use crate::tagger::language::{Memory, Observation, memories};
use crate::tagger::model::{EmissionEvidence, FineState, FineTransition, Model, Ratio, TagsetHmm};
use crate::tagger::projection::{restrict, state_of, states_of, tag_of, tags_of};
use crate::tagger::rules::{Corrector, Rule, WordFacts};
use crate::text::{NoiseSet, casings};

/// One tag at one word, which is counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub word: usize,
    pub tag: TagId,
}

/// One tag for each word.
#[derive(Clone, Debug, PartialEq)]
pub struct TagPath {
    pub tags: Vec<TagId>,
    pub logp: f64,
}

#[derive(Clone, Debug)]
pub struct Lattice {
    decoder: Decoder,
    rules: Arc<[Rule]>,
    words: Vec<String>,
    /// Empty unless the model is a trained one.
    observations: Vec<Arc<Observation>>,
    /// The one tag that a word may have, for each word up to the last that is pinned.
    pins: Vec<Option<TagId>>,
    chain: VaryingChain,
    emissions: Matrix,
    /// For a trigram tagger, each cell stands for the best of its `pairs`.
    viterbi: Viterbi,
    pairs: Option<PairViterbi>,
    /// First-order even for a trigram tagger.
    sums: ForwardBackward,
    best_tags: Vec<TagId>,
    /// Each word's tag after the rules.
    final_tags: Vec<TagId>,
    /// The number of the last rule that changed each word's tag.
    changed_by: Vec<Option<usize>>,
}

impl Lattice {
    /// Viterbi under constraints: a pinned word is emitted by its pin's tag and by no other.
    pub fn new(
        decoder: Decoder,
        rules: Arc<[Rule]>,
        words: &[&str],
        pins: &[Option<TagId>],
    ) -> Self {
        let SentenceFactors {
            chain,
            mut emissions,
            observations,
        } = decoder.factors(words);
        apply_pins(&mut emissions, pins);
        let (viterbi, pairs) = decoder.decode(&chain, &emissions);
        let best_tags = match &viterbi.best {
            Some(path) => tags_of(&path.states),
            None => Vec::new(),
        };
        let mut lattice = Self {
            sums: forward_backward(&chain, &emissions),
            chain,
            decoder,
            rules,
            words: words.iter().map(|&word| word.to_owned()).collect(),
            observations,
            pins: pins.to_vec(),
            emissions,
            viterbi,
            pairs,
            final_tags: best_tags.clone(),
            changed_by: vec![None; best_tags.len()],
            best_tags,
        };
        lattice.apply_rules();
        lattice
    }

    /// The same sentence under other pins.
    pub fn with_pins(&self, pins: &[Option<TagId>]) -> Self {
        Self::new(
            self.decoder.clone(),
            self.rules.clone(),
            &self.word_refs(),
            pins,
        )
    }

    pub fn model(&self) -> &Model {
        self.decoder.model()
    }

    pub fn order(&self) -> Order {
        self.decoder.order()
    }

    pub fn typing_habits(&self) -> NoiseSet {
        self.decoder.habits()
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn words(&self) -> &[String] {
        &self.words
    }

    pub fn word_refs(&self) -> Vec<&str> {
        self.words.iter().map(String::as_str).collect()
    }

    /// One for each word, or none unless the model is a trained one.
    pub fn observations(&self) -> &[Arc<Observation>] {
        &self.observations
    }

    /// The word that a cell takes the written one for, if the model is a trained one.
    pub fn meant_word(&self, cell: Cell) -> Option<&Arc<Observation>> {
        let written = self.observations.get(cell.word)?;
        let meant = self.model().hmm()?.meant_under(written, cell.tag);
        Some(meant.unwrap_or(written))
    }

    /// The same for each word's final tag.
    pub fn meant_words(&self) -> Vec<Arc<Observation>> {
        let tags = self.final_tags.iter().enumerate();
        tags.filter_map(|(word, &tag)| self.meant_word(Cell { word, tag }))
            .cloned()
            .collect()
    }

    pub fn pin(&self, word: usize) -> Option<TagId> {
        self.pins.get(word).copied().flatten()
    }

    /// Whether the model has met a word before.
    pub fn is_seen(&self, word: usize) -> bool {
        match self.model().hmm() {
            Some(hmm) => hmm.has_seen(&self.observations[word].key),
            None => self.model().has_seen(&self.words[word]),
        }
    }

    /// A word's cells, in the order of the tags.
    pub fn cells(&self, word: usize) -> impl Iterator<Item = Cell> + Clone + use<> {
        self.model().tag_ids().map(move |tag| Cell { word, tag })
    }

    /// Whether its states are finer than its tags.
    pub fn has_fine_states(&self) -> bool {
        self.decoder.fine_hmm().is_some()
    }

    /// The state that a cell stands for. Under plain tags, its form is plain.
    pub fn state(&self, cell: Cell) -> FineState {
        match self.decoder.fine_hmm().and_then(TagsetHmm::fine_states) {
            Some(fine) => fine.states()[self.chain.column(cell.word, Some(state_of(cell.tag)))],
            None => FineState {
                tag: cell.tag,
                form: Form::Plain,
            },
        }
    }

    /// What all the states of a word remember, if they have a memory.
    pub fn memory(&self, word: usize) -> Option<Memory> {
        if !self.decoder.fine_hmm()?.fine_states()?.has_memory() {
            return None;
        }
        memories(&self.observations).nth(word)
    }

    /// The counts behind [`transition`](Self::transition), if the states are finer than tags.
    pub fn fine_transition(
        &self,
        word: usize,
        from: Option<TagId>,
        to: Option<TagId>,
    ) -> Option<FineTransition> {
        let hmm = self.decoder.fine_hmm()?;
        let row = self.chain.row(word, from.map(state_of));
        let column = self.chain.column(word, to.map(state_of));
        Some(
            hmm.fine_states()?
                .transition(hmm.transitions(), row, column),
        )
    }

    /// The best path that ends in a cell.
    pub fn viterbi(&self, cell: Cell) -> f64 {
        self.viterbi.v[cell.word][state_of(cell.tag)]
    }

    /// The tag before a cell on that path; `None` at the first word and where no path arrives.
    pub fn backpointer(&self, cell: Cell) -> Option<TagId> {
        let from = self.viterbi.backpointer[cell.word][state_of(cell.tag)]?;
        Some(tag_of(from))
    }

    pub fn forward(&self, cell: Cell) -> f64 {
        self.sums.alpha[cell.word][state_of(cell.tag)]
    }

    pub fn backward(&self, cell: Cell) -> f64 {
        self.sums.beta[cell.word][state_of(cell.tag)]
    }

    /// P(the word has the tag | the sentence).
    pub fn posterior(&self, cell: Cell) -> f64 {
        self.sums.posterior(cell.word, state_of(cell.tag))
    }

    pub fn emission(&self, cell: Cell) -> f64 {
        self.emissions[cell.word][state_of(cell.tag)]
    }

    /// The first-order transition across the gap before `word`, or after the last word.
    pub fn transition(&self, word: usize, from: Option<TagId>, to: Option<TagId>) -> f64 {
        self.chain
            .step_at(word, from.map(state_of), to.map(state_of))
    }

    /// Whether paths have a factor for `<E>`.
    pub fn has_end(&self) -> bool {
        self.chain.has_end()
    }

    /// For a trigram tagger, the best way into a cell from the tag before it.
    pub fn pair_arrival(&self, cell: Cell, from: Option<TagId>) -> Option<PairArrival> {
        let pairs = self.pairs.as_ref()?;
        let j = state_of(cell.tag);
        let i = from.map(state_of);
        let h = pairs.cell(cell.word, i, j).backpointer;
        Some(PairArrival {
            older: h.map(tag_of),
            logp_before: i.map_or(0.0, |i| pairs.cell(cell.word - 1, h, i).logp),
            transition: self.model().triple(h, i, Some(j)),
        })
    }

    /// The smallest value of Viterbi's table that is not zero.
    pub fn smallest_value(&self) -> f64 {
        let values = self.viterbi.v.values().iter().copied();
        values.filter(|logp| logp.is_finite()).fold(0.0, f64::min)
    }

    /// The sum over all paths.
    pub fn log_likelihood(&self) -> f64 {
        self.sums.log_likelihood
    }

    /// `None` when no path is possible.
    pub fn best_logp(&self) -> Option<f64> {
        self.viterbi.best.as_ref().map(|path| path.logp)
    }

    /// The tags of the best path; none when no path is possible.
    pub fn best_tags(&self) -> &[TagId] {
        &self.best_tags
    }

    /// The best path's tags, or those that rules put in their place.
    pub fn final_tags(&self) -> &[TagId] {
        &self.final_tags
    }

    pub fn final_tag(&self, word: usize) -> Option<TagId> {
        self.final_tags.get(word).copied()
    }

    /// The number, from 0, of the rule that changed a word's tag.
    pub fn rule_at(&self, word: usize) -> Option<usize> {
        self.changed_by.get(word).copied().flatten()
    }

    /// The tags of the best path into a cell; none when no path arrives.
    pub fn path_to(&self, cell: Cell) -> Vec<TagId> {
        let state = state_of(cell.tag);
        let states = match &self.pairs {
            Some(pairs) => pairs.path_to(cell.word, state),
            None => self.viterbi.path_to(cell.word, state),
        };
        tags_of(&states)
    }

    /// The `k` likeliest first-order paths, best first.
    pub fn k_best(&self, k: usize) -> Vec<TagPath> {
        let mut paths = Vec::new();
        for path in hmm::k_best(&self.chain, &self.emissions, k) {
            paths.push(TagPath {
                tags: tags_of(&path.states),
                logp: path.logp,
            });
        }
        paths
    }

    /// The tags of the first-order path at `rank`, from 0, or of the last path if there are fewer.
    pub fn ranked_tags(&self, rank: usize) -> Vec<TagId> {
        self.k_best(rank + 1)
            .pop()
            .map_or(Vec::new(), |path| path.tags)
    }

    /// The tags that are likeliest one at a time. They stop short if they leave no way on.
    pub fn greedy_tags(&self) -> Vec<TagId> {
        tags_of(&hmm::greedy(&self.chain, &self.emissions))
    }

    /// The first-order probability of the path through the cells of some tags.
    pub fn path_logp(&self, tags: &[TagId]) -> f64 {
        hmm::path_logp(&self.chain, &self.emissions, &states_of(tags))
    }

    /// The logarithm of the number of paths whose probability is not zero.
    pub fn log_possible_paths(&self) -> f64 {
        hmm::log_possible_paths(&self.chain, &self.emissions)
    }

    /// The tags that the same model gives the sentence as a tagger of another order.
    pub fn best_tags_under(&self, order: Order) -> Vec<TagId> {
        let decoder = Decoder::new(self.model().clone(), order, self.typing_habits());
        Self::new(decoder, Arc::default(), &self.word_refs(), &self.pins).best_tags
    }

    /// The probability of each final tag with one state for each tag, under the same pins. `None`
    /// if those are this lattice's own states.
    pub fn plain_confidences(&self) -> Option<Vec<f64>> {
        let hmm = self.decoder.fine_hmm()?;
        let mut emissions = hmm.emission_matrix(&self.observations);
        apply_pins(&mut emissions, &self.pins);
        let sums = forward_backward(hmm.chain(), &emissions);
        let tags = self.final_tags.iter().enumerate();
        Some(
            tags.map(|(t, &tag)| exp(sums.posterior(t, state_of(tag))))
                .collect(),
        )
    }

    /// The counts and the guess behind a cell's emission, if the model is a trained one.
    pub fn emission_evidence(&self, cell: Cell) -> Option<EmissionEvidence> {
        let evidence = self.model().hmm()?.evidence(&self.observations[cell.word]);
        let mut evidence = *evidence.get(cell.tag.index())?;
        if let Some(hmm) = self.decoder.fine_hmm() {
            let state = self.chain.column(cell.word, Some(state_of(cell.tag)));
            evidence.form_share = Some(hmm.fine_states()?.form_shares()[state]);
        }
        Some(evidence)
    }

    /// The features of a word that bear on a tag, with their weights, strongest first.
    pub fn weighted_features(&self, cell: Cell) -> Vec<(Feature<'_>, f64)> {
        let (Some(hmm), Some(word)) = (self.model().hmm(), self.meant_word(cell)) else {
            return Vec::new();
        };
        let mut weighted = Vec::new();
        for feature in word.features.iter() {
            let weight = hmm.guesser().weight(feature, cell.tag);
            if weight != 0.0 {
                weighted.push((feature, weight));
            }
        }
        sort_by(&mut weighted, |(_, a), (_, b)| b.abs().total_cmp(&a.abs()));
        weighted
    }

    /// Where and why every path dies, if they all do.
    pub fn dead_end(&self) -> Option<DeadEnd> {
        if self.viterbi.best.is_some() {
            return None;
        }
        let last = self.words.len().checked_sub(1)?;
        let unreached = (0..=last).find(|&t| all_impossible(&self.viterbi.v[t]));
        let obstacle = match unreached {
            Some(t) if self.pin(t).is_some() => Obstacle::Pin,
            Some(t) if all_impossible(&self.emissions[t]) => Obstacle::Emission,
            Some(0) => Obstacle::Start,
            Some(_) => Obstacle::Transition,
            None => Obstacle::End,
        };
        let position = unreached.unwrap_or(last);
        Some(DeadEnd {
            position,
            word: self.words[position].clone(),
            obstacle,
        })
    }

    /// What rules can see of each word.
    pub fn word_facts(&self) -> Vec<WordFacts> {
        let mut facts = Vec::new();
        for (t, casing) in casings(&self.word_refs()).into_iter().enumerate() {
            let key = match self.observations.get(t) {
                Some(observation) => observation.key.clone(),
                None => self.model().key(&self.words[t]),
            };
            facts.push(WordFacts {
                key: key.into(),
                is_known: self.is_seen(t),
                has_capital: casing.is_chosen_capital(),
            });
        }
        facts
    }

    /// Pinned words are left alone, and so are those that a user corrected after a rule.
    fn apply_rules(&mut self) {
        let model = self.model();
        let Some(corrector) = Corrector::new(&self.rules, model.tags()) else {
            return;
        };
        let words = self.word_facts();
        let mut tags = self.best_tags.clone();
        let changed_by = corrector.correct(&words, &mut tags, |t| {
            self.pin(t).is_some() || model.is_exempt_from_rules(&words[t].key)
        });
        for (t, number) in changed_by.into_iter().enumerate() {
            if tags[t] != self.best_tags[t] {
                self.changed_by[t] = number;
            }
        }
        self.final_tags = tags;
    }
}

/// A step of a trigram tagger.
#[derive(Clone, Copy, Debug)]
pub struct PairArrival {
    /// The tag two words back.
    pub older: Option<TagId>,
    /// The value of the pair that the step leaves.
    pub logp_before: f64,
    pub transition: Ratio,
}

fn apply_pins(emissions: &mut Matrix, pins: &[Option<TagId>]) {
    for (t, &pin) in pins.iter().enumerate().take(emissions.rows()) {
        if let Some(pinned) = pin {
            restrict(&mut emissions[t], |tag| tag == pinned);
        }
    }
}

fn all_impossible(logps: &[f64]) -> bool {
    logps.iter().all(|&logp| logp == IMPOSSIBLE)
}
