//! A model as a tagger that looks back at no tag, at one, or at two.

use std::sync::Arc;

use crate::hmm::{
    Chain, Matrix, PairViterbi, SecondOrderChain, Transitions, Viterbi, exp, ln, pair_viterbi,
    viterbi,
};
use crate::tagger::model::Model;

/// A table has no counts, so its states' frequencies are averaged over this many steps.
const STEPS_AVERAGED: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    Unigram,
    #[default]
    Bigram,
    Trigram,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Unigram, Self::Bigram, Self::Trigram];

    pub fn name(self) -> &'static str {
        match self {
            Self::Unigram => "unigram",
            Self::Bigram => "bigram",
            Self::Trigram => "trigram",
        }
    }
}

/// A model with the transitions of one order. It is cheap to copy.
#[derive(Clone, Debug)]
pub struct Decoder {
    model: Model,
    transitions: OrderTransitions,
}

/// What each order decodes with, beyond the model's own chain.
#[derive(Clone, Debug)]
enum OrderTransitions {
    /// A chain whose rows are all the same.
    Unigram(Arc<Chain>),
    Bigram,
    Trigram(Arc<SecondOrderChain>),
}

impl Decoder {
    pub fn new(model: Model, order: Order) -> Self {
        let transitions = match order {
            Order::Unigram => OrderTransitions::Unigram(Arc::new(unigram_chain(&model))),
            Order::Bigram => OrderTransitions::Bigram,
            Order::Trigram => OrderTransitions::Trigram(Arc::new(trigram_chain(&model))),
        };
        Self { model, transitions }
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn order(&self) -> Order {
        match self.transitions {
            OrderTransitions::Unigram(_) => Order::Unigram,
            OrderTransitions::Bigram => Order::Bigram,
            OrderTransitions::Trigram(_) => Order::Trigram,
        }
    }

    /// The first-order transitions, which a trigram tagger has too.
    pub fn chain(&self) -> &Chain {
        match &self.transitions {
            OrderTransitions::Unigram(chain) => chain,
            OrderTransitions::Bigram | OrderTransitions::Trigram(_) => self.model.chain(),
        }
    }

    /// Viterbi's table and, for a trigram tagger, the table of pairs that it stands for.
    pub fn decode(&self, emissions: &Matrix) -> (Viterbi, Option<PairViterbi>) {
        let OrderTransitions::Trigram(chain) = &self.transitions else {
            return (viterbi(self.chain(), emissions), None);
        };
        let pairs = pair_viterbi(|_, h, i, j| chain.step(h, i, j), emissions);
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
