//! The candidates that a cell is the maximum or the sum of.

use super::{Cell, Quantity};
use crate::hmm::{IMPOSSIBLE, State};
use crate::tagger::Lattice;

/// One way into a cell or, for the backward quantity, out of it. All values are logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    /// The tag at the other end; `None` is `<S>` or `<E>`.
    pub other: Option<State>,
    /// Under a trigram tagger, the tag before `other`; `None` is `<S>`.
    pub older: Option<State>,
    /// The value of the cell at the other end.
    pub neighbour: f64,
    pub transition: f64,
    /// For the backward quantity, the next word's emission. Otherwise 0: all terms share the cell's own.
    pub emission: f64,
}

impl Term {
    pub fn product(&self) -> f64 {
        self.neighbour + self.transition + self.emission
    }
}

/// The terms of a cell, largest first. Viterbi's winner leads even in a tie.
pub fn terms(lattice: &Lattice, quantity: Quantity, Cell { word: t, tag }: Cell) -> Vec<Term> {
    let chain = lattice.tagger.chain();
    let term = |other, neighbour, transition| Term { other, older: None, neighbour, transition, emission: 0.0 };
    let from = |values: &[f64]| chain.states().map(|i| term(Some(i), values[i], chain.transition[i][tag])).collect();
    let mut terms: Vec<Term> = match (quantity, &lattice.pairs) {
        (Quantity::Backward, _) if t + 1 == lattice.words.len() => vec![term(None, 0.0, chain.end_from(tag))],
        (Quantity::Backward, _) => {
            let onward = |j| Term {
                emission: lattice.emissions[t + 1][j],
                ..term(Some(j), lattice.sums.beta[t + 1][j], chain.transition[tag][j])
            };
            chain.states().map(onward).collect()
        }
        (Quantity::Viterbi, Some(pairs)) => {
            let boundary = chain.start.len();
            let named = |state: State| (state < boundary).then_some(state);
            let pair = |i: State| {
                let h = pairs.backpointer[t][i][tag];
                let neighbour = if t == 0 { 0.0 } else { pairs.v[t - 1][h][i] };
                Term {
                    older: named(h),
                    ..term(named(i), neighbour, crate::hmm::ln(lattice.tagger.triple(h, i, tag).probability()))
                }
            };
            if t == 0 { vec![pair(boundary)] } else { chain.states().map(pair).collect() }
        }
        _ if t == 0 => vec![term(None, 0.0, chain.start[tag])],
        (Quantity::Viterbi, None) => from(&lattice.viterbi.v[t - 1]),
        (Quantity::Forward | Quantity::Posterior, _) => from(&lattice.sums.alpha[t - 1]),
    };
    let winner = lattice.viterbi.backpointer[t][tag].filter(|_| quantity == Quantity::Viterbi);
    let rank = |term: &Term| if winner.is_some() && term.other == winner { -IMPOSSIBLE } else { term.product() };
    terms.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
    terms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::{MODELS, Shelf};
    use crate::hmm::log_sum;
    use crate::tagger::Order;

    #[test]
    fn the_terms_that_are_shown_make_the_cell() {
        let same = |a: f64, b: f64| a == b || (a - b).abs() < 1e-9;
        let at_hand = MODELS.iter().filter(|listed| !listed.is_awaited(&Shelf::new()));
        for (listed, order) in at_hand.flat_map(|listed| Order::ALL.map(|order| (listed, order))) {
            let words: Vec<&str> = listed.examples[0].split(' ').collect();
            let lattice = Lattice::new(&listed.load(&Shelf::new()).unwrap().with_order(order), &words);
            for (word, tag) in
                (0..words.len()).flat_map(|word| lattice.tagger.chain().states().map(move |tag| (word, tag)))
            {
                let of = |quantity| terms(&lattice, quantity, Cell { word, tag });
                let emission = lattice.emissions[word][tag];
                assert!(same(of(Quantity::Viterbi)[0].product() + emission, lattice.viterbi.v[word][tag]));
                assert!(same(
                    log_sum(of(Quantity::Forward).iter().map(Term::product)) + emission,
                    lattice.sums.alpha[word][tag]
                ));
                assert!(same(log_sum(of(Quantity::Backward).iter().map(Term::product)), lattice.sums.beta[word][tag]));
            }
        }
    }
}
