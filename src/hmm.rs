//! The mathematics of a hidden Markov model over numbered states. It knows no language and no tags.
//!
//! The decoders take any [`Transitions`], which may differ from one observation to the next. A
//! [`Chain`] is the usual kind, the same at every step. The emissions arrive as a [`Matrix`] with a
//! row for each observation and a column for each state. Everything is a natural logarithm, because
//! the probability of a long sentence is far below the smallest `f64`; zero is [`IMPOSSIBLE`].
//!
//! ```
//! use panjara::hmm::{Chain, Matrix, State, ln, viterbi};
//!
//! const HEALTHY: State = State::new(0);
//! const FEVER: State = State::new(1);
//!
//! fn logs(rows: &[[f64; 2]]) -> Matrix {
//!     Matrix::from_fn(rows.len(), 2, |i, j| ln(rows[i][j]))
//! }
//!
//! let chain = Chain {
//!     start: vec![ln(0.6), ln(0.4)],
//!     transition: logs(&[[0.7, 0.3], [0.4, 0.6]]),
//!     end: None,
//! };
//! // The patient feels normal, then cold, then dizzy.
//! let emissions = logs(&[[0.5, 0.1], [0.4, 0.3], [0.1, 0.6]]);
//! let best = viterbi(&chain, &emissions).best.unwrap();
//! assert_eq!(best.states, [HEALTHY, HEALTHY, FEVER]);
//! assert!((best.logp.exp() - 0.01512).abs() < 1e-12);
//! ```
//!
//! The names follow Jurafsky and Martin's *Speech and Language Processing*.

mod baum_welch;
mod chain;
mod forward_backward;
mod log_space;
mod matrix;
mod max_plus;
mod paths;
mod pruned;
mod sampling;
mod second_order;
mod state;
mod varying_chain;
mod viterbi;

#[cfg(test)]
mod every_path;

pub use baum_welch::{ExpectedCounts, expected_counts};
pub use chain::{Chain, Transitions};
pub use forward_backward::{ForwardBackward, forward_backward};
pub use log_space::{IMPOSSIBLE, best_of, exp, ln, log_sum};
pub use matrix::Matrix;
pub use max_plus::{MaxPlus, PackedChain};
pub use paths::{greedy, k_best, log_possible_paths, path_logp};
pub use pruned::{Contender, PrunedViterbi, add_contenders, pruned_viterbi};
pub use sampling::{draw, sample_states};
pub use second_order::{PairViterbi, SecondOrderChain, pair_viterbi};
pub use state::{Path, State, index_or_boundary};
pub use varying_chain::{TransitionTable, VaryingChain};
pub use viterbi::{Viterbi, viterbi};
