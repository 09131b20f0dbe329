//! A model as a tagger that looks back at no tag, at one, or at two.

use std::sync::Arc;

use crate::hmm::{
    Chain, Matrix, PairViterbi, SecondOrderChain, TransitionTable, Transitions, VaryingChain,
    Viterbi, exp, ln, pair_viterbi, viterbi,
};
use crate::tagger::language::Observation;
use crate::tagger::model::{Model, TagsetHmm};
use crate::text::NoiseSet;

/// A table has no counts, so its states' frequencies are averaged over this many steps.
const STEPS_AVERAGED: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    Unigram,
    /// Over the finest states that the model has.
    #[default]
    Bigram,
    /// A bigram tagger whose states are the plain tags, as those of the other two are.
    Plain,
    Trigram,
}

impl Order {
    pub const ALL: [Self; 4] = [Self::Unigram, Self::Plain, Self::Trigram, Self::Bigram];

    pub fn name(self) -> &'static str {
        match self {
            Self::Unigram => "unigram",
            Self::Bigram => "bigram",
            Self::Plain => "plain",
            Self::Trigram => "trigram",
        }
    }
}

/// A model with the transitions of one order. It is cheap to copy.
#[derive(Clone, Debug)]
pub struct Decoder {
    model: Model,
    order: Order,
    /// The kinds of slip that the text at hand is full of.
    habits: NoiseSet,
    /// The first-order transitions between plain tags. A unigram tagger's rows are all the same.
    chain: Arc<Chain>,
    table: Arc<TransitionTable>,
    triples: Option<Arc<SecondOrderChain>>,
}

/// All that the algorithms need to know of one sentence.
pub struct SentenceFactors {
    pub chain: VaryingChain,
    pub emissions: Matrix,
    /// Empty unless the model is a trained one.
    pub observations: Vec<Arc<Observation>>,
}

impl Decoder {
    pub fn new(model: Model, order: Order, habits: NoiseSet) -> Self {
        let chain = if order == Order::Unigram {
            unigram_chain(&model)
        } else {
            model.chain().clone()
        };
        Self {
            table: Arc::new(TransitionTable::of(&chain)),
            chain: Arc::new(chain),
            triples: (order == Order::Trigram).then(|| Arc::new(trigram_chain(&model))),
            model,
            order,
            habits,
        }
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn order(&self) -> Order {
        self.order
    }

    pub fn habits(&self) -> NoiseSet {
        self.habits
    }

    pub fn with_habits(&self, habits: NoiseSet) -> Self {
        Self {
            habits,
            ..self.clone()
        }
    }

    pub fn plain_chain(&self) -> &Chain {
        &self.chain
    }

    /// The first-order transitions between the states that it decodes over.
    pub fn table(&self) -> &TransitionTable {
        match self.fine_hmm() {
            Some(hmm) => hmm.table(),
            None => &self.table,
        }
    }

    /// The HMM, if this decodes over states that are finer than its tags.
    pub fn fine_hmm(&self) -> Option<&TagsetHmm> {
        let hmm = self.model.hmm()?;
        (self.order == Order::Bigram && hmm.fine_states().is_some()).then_some(hmm)
    }

    pub fn factors(&self, words: &[&str]) -> SentenceFactors {
        let observations = match self.model.trained() {
            Some(trained) => trained.observe(words, self.habits),
            None => Vec::new(),
        };
        let plain_chain = VaryingChain::uniform(self.table.clone(), words.len());
        let (chain, emissions) = match (self.fine_hmm(), self.model.hmm()) {
            (Some(hmm), _) => hmm.factors(&observations),
            (None, Some(hmm)) => (plain_chain, hmm.emission_matrix(&observations)),
            (None, None) => (plain_chain, self.model.emissions(words)),
        };
        SentenceFactors {
            chain,
            emissions,
            observations,
        }
    }

    /// Viterbi's table and, for a trigram tagger, the table of pairs that it stands for.
    pub fn decode(
        &self,
        chain: &VaryingChain,
        emissions: &Matrix,
    ) -> (Viterbi, Option<PairViterbi>) {
        let Some(triples) = &self.triples else {
            return (viterbi(chain, emissions), None);
        };
        let pairs = pair_viterbi(|_, h, i, j| triples.step(h, i, j), emissions);
        (pairs.best_pairs(), Some(pairs))
    }
}

fn trigram_chain(model: &Model) -> SecondOrderChain {
    SecondOrderChain::from_fn(model.chain().state_count(), |h, i, j| {
        ln(model.triple(h, i, j).probability())
    })
}

fn unigram_chain(model: &Model) -> Chain {
    let chain = model.chain();
    let frequencies: Vec<f64> = match model.transition_counts() {
        Some(counts) => chain
            .states()
            .map(|state| counts.single(state).probability())
            .collect(),
        None => visiting_frequencies(chain),
    };
    let start: Vec<f64> = frequencies.into_iter().map(ln).collect();
    let transition = Matrix::from_fn(start.len(), start.len(), |_, j| start[j]);
    Chain {
        start,
        transition,
        end: None,
    }
}

fn visiting_frequencies(chain: &Chain) -> Vec<f64> {
    let mut present: Vec<f64> = chain.start.iter().copied().map(exp).collect();
    let mut visits = present.clone();
    for _ in 1..STEPS_AVERAGED {
        let mut next = Vec::new();
        for j in chain.states() {
            let p: f64 = chain
                .states()
                .map(|i| present[i] * exp(chain.transition[i][j]))
                .sum();
            visits[j] += p;
            next.push(p);
        }
        present = next;
    }
    let total = visits.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    visits.into_iter().map(|visits| visits / total).collect()
}
