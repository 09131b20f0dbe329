//! The candidates that a cell is the maximum or the sum of.

use crate::classroom::settings::Quantity;
use crate::hmm::ln;
use crate::sorting::sort_by;
use crate::tagger::{Cell, Lattice, TagId};

/// One way into a cell or, for the backward quantity, out of it. All values are logarithms.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Term {
    /// The tag at the other end; `None` is `<S>` or `<E>`.
    pub other: Option<TagId>,
    /// Under a trigram tagger, the tag before `other`; `None` is `<S>`.
    pub older: Option<TagId>,
    /// The value of the cell at the other end.
    pub neighbour: f64,
    pub transition: f64,
    /// For the backward quantity, the next word's emission. Otherwise it is 0, since all terms
    /// share the cell's own.
    pub emission: f64,
}

impl Term {
    pub fn product(&self) -> f64 {
        self.neighbour + self.transition + self.emission
    }
}

/// The terms of a cell, largest first. Viterbi's winner leads even in a tie.
pub fn terms(lattice: &Lattice, quantity: Quantity, cell: Cell) -> Vec<Term> {
    let mut terms = if quantity == Quantity::Backward {
        ways_out(lattice, cell)
    } else if cell.word == 0 {
        vec![way_in(lattice, quantity, cell, None)]
    } else {
        let tags = lattice.model().tag_ids();
        tags.map(|from| way_in(lattice, quantity, cell, Some(from)))
            .collect()
    };
    let is_maximum = quantity == Quantity::Viterbi;
    sort(
        &mut terms,
        if is_maximum {
            lattice.backpointer(cell)
        } else {
            None
        },
    );
    terms
}

/// The ways from the last word to `<E>`, largest first. For the backward quantity, which finishes
/// at the other end, they are those from `<S>`.
pub fn final_terms(lattice: &Lattice, quantity: Quantity) -> Vec<Term> {
    let length = lattice.words().len();
    let mut terms = Vec::new();
    if quantity == Quantity::Backward {
        terms = ways_on(lattice, 0, None);
    } else {
        for cell in lattice.cells(length - 1) {
            terms.push(Term {
                other: Some(cell.tag),
                neighbour: if quantity == Quantity::Viterbi {
                    lattice.viterbi(cell)
                } else {
                    lattice.forward(cell)
                },
                transition: lattice.transition(length, Some(cell.tag), None),
                ..Term::default()
            });
        }
    }
    let is_maximum = quantity == Quantity::Viterbi;
    sort(
        &mut terms,
        if is_maximum {
            lattice.best_tags().last().copied()
        } else {
            None
        },
    );
    terms
}

fn sort(terms: &mut [Term], winner: Option<TagId>) {
    sort_by(terms, |a, b| b.product().total_cmp(&a.product()));
    if winner.is_some()
        && let Some(position) = terms.iter().position(|term| term.other == winner)
    {
        terms[..=position].rotate_right(1);
    }
}

fn way_in(lattice: &Lattice, quantity: Quantity, cell: Cell, from: Option<TagId>) -> Term {
    if quantity == Quantity::Viterbi
        && let Some(arrival) = lattice.pair_arrival(cell, from)
    {
        return Term {
            other: from,
            older: arrival.older,
            neighbour: arrival.logp_before,
            transition: ln(arrival.transition.probability()),
            emission: 0.0,
        };
    }
    let before = from.map(|tag| Cell {
        word: cell.word - 1,
        tag,
    });
    let neighbour = match before {
        Some(before) if quantity == Quantity::Viterbi => lattice.viterbi(before),
        Some(before) => lattice.forward(before),
        None => 0.0,
    };
    Term {
        other: from,
        neighbour,
        transition: lattice.transition(cell.word, from, Some(cell.tag)),
        ..Term::default()
    }
}

fn ways_out(lattice: &Lattice, cell: Cell) -> Vec<Term> {
    let next_word = cell.word + 1;
    if next_word == lattice.words().len() {
        return vec![Term {
            transition: lattice.transition(next_word, Some(cell.tag), None),
            ..Term::default()
        }];
    }
    ways_on(lattice, next_word, Some(cell.tag))
}

fn ways_on(lattice: &Lattice, next_word: usize, from: Option<TagId>) -> Vec<Term> {
    lattice
        .cells(next_word)
        .map(|next| Term {
            other: Some(next.tag),
            older: None,
            neighbour: lattice.backward(next),
            transition: lattice.transition(next_word, from, Some(next.tag)),
            emission: lattice.emission(next),
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::models::{CATALOGUE, LoadedModels};
    use crate::hmm::log_sum;
    use crate::tagger::Order;

    fn assert_same(a: f64, b: f64) {
        assert!(a == b || (a - b).abs() < 1e-9, "{a} is not {b}");
    }

    fn sum_of_terms(lattice: &Lattice, quantity: Quantity, cell: Cell) -> f64 {
        log_sum(terms(lattice, quantity, cell).iter().map(Term::product))
    }

    fn assert_terms_make(lattice: &Lattice, cell: Cell) {
        let emission = lattice.emission(cell);
        let winner = terms(lattice, Quantity::Viterbi, cell)[0];
        assert_same(winner.product() + emission, lattice.viterbi(cell));
        assert_same(
            sum_of_terms(lattice, Quantity::Forward, cell) + emission,
            lattice.forward(cell),
        );
        assert_same(
            sum_of_terms(lattice, Quantity::Backward, cell),
            lattice.backward(cell),
        );
    }

    #[test]
    fn the_terms_that_are_shown_make_the_cell() {
        let loaded = LoadedModels::new();
        for entry in CATALOGUE.iter().filter(|entry| !entry.is_awaited(&loaded)) {
            let words: Vec<&str> = entry.examples[0].split(' ').collect();
            for order in Order::ALL {
                let lattice = entry
                    .load(&loaded)
                    .unwrap()
                    .with_order(order)
                    .lattice(&words);
                for cell in (0..words.len()).flat_map(|word| lattice.cells(word)) {
                    assert_terms_make(&lattice, cell);
                }
            }
        }
    }
}
