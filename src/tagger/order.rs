//! Taggers that look back at no tag, at one, or at two.

use serde::{Deserialize, Serialize};

use super::{Ratio, Tagger};
use crate::hmm::{Chain, Matrix, State, exp, ln};

/// A table has no counts, so its tags' frequencies are averaged over this many steps of its chain.
const STEPS_AVERAGED: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    Unigram,
    #[default]
    Bigram,
    Trigram,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Unigram, Self::Bigram, Self::Trigram];

    pub fn name(self) -> &'static str {
        ["unigram", "bigram", "trigram"][self as usize]
    }
}

/// What a tagger of each order decodes with, beyond its model's own chain.
#[derive(Debug)]
pub enum Decoder {
    /// A chain whose rows are all the same.
    Unigram(Chain),
    Bigram,
    /// `[h][i][j]` is ln P(j | h, i), with the boundary numbered after the tags.
    Trigram(Vec<Matrix>),
}

#[doc(hidden)]
impl Tagger {
    pub fn order(&self) -> Order {
        match *self.decoder {
            Decoder::Unigram(_) => Order::Unigram,
            Decoder::Bigram => Order::Bigram,
            Decoder::Trigram(_) => Order::Trigram,
        }
    }

    pub fn with_order(&self, order: Order) -> Self {
        let size = self.tags().len() + 1;
        let triples = |h| Matrix::from_fn(size, size, |i, j| ln(self.triple(h, i, j).probability()));
        let decoder = match order {
            Order::Unigram => Decoder::Unigram(self.unigram_chain()),
            Order::Bigram => Decoder::Bigram,
            Order::Trigram => Decoder::Trigram((0..size).map(triples).collect()),
        };
        Self { decoder: decoder.into(), ..self.clone() }
    }

    /// The counts behind P(j | h, i). A table has none, and falls back on P(j | i) entirely.
    pub fn triple(&self, h: State, i: State, j: State) -> Ratio {
        let tag = |state: State| (state < self.tags().len()).then_some(state);
        let first_order = exp(self.source.chain().step(tag(i), tag(j)));
        let uncounted = Ratio { count: 0.0, total: 0.0, extra: 1.0, share: first_order };
        self.transitions().map_or(uncounted, |counts| counts.triple((h, i), j, first_order))
    }

    fn unigram_chain(&self) -> Chain {
        let chain = self.source.chain();
        let counted =
            self.transitions().map(|counts| chain.states().map(|tag| counts.single(tag).probability()).collect());
        let start: Vec<f64> = counted.unwrap_or_else(|| frequencies(chain)).into_iter().map(ln).collect();
        Chain { transition: Matrix::from_fn(start.len(), start.len(), |_, j| start[j]), start, end: None }
    }
}

fn frequencies(chain: &Chain) -> Vec<f64> {
    let mut present: Vec<f64> = chain.start.iter().copied().map(exp).collect();
    let mut visits = present.clone();
    for _ in 1..STEPS_AVERAGED {
        present =
            chain.states().map(|j| chain.states().map(|i| present[i] * exp(chain.transition[i][j])).sum()).collect();
        visits.iter_mut().zip(&present).for_each(|(visits, p)| *visits += p);
    }
    let total = visits.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    visits.into_iter().map(|visits| visits / total).collect()
}
