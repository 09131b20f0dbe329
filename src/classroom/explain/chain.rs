//! What the Markov chain says by itself, without any words.

use crate::hmm::{Chain, State, best_of};

/// What most often follows `from`, with its log probability. No state means `<S>` before and `<E>`
/// after.
pub fn likeliest_next(chain: &Chain, from: Option<State>) -> Option<(Option<State>, f64)> {
    best_of(chain.targets().into_iter(), |&to| chain.step(from, to))
}
