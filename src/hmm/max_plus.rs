//! Viterbi for when only the best path is wanted, arranged for vector instructions. It gives what
//! `viterbi.rs` gives, to the bit; read that one to learn the algorithm.
//!
//! A step takes the maximum for a block of states at a time. Backpointers are worked out
//! afterwards, for the best path alone.

use super::chain::{Chain, Transitions};
use super::log_space::{IMPOSSIBLE, best_of, least_that_ties};
use super::matrix::Matrix;
use super::state::{Path, State};

/// The widths of a block. All its maxima stay in registers, and both built-in tagsets fit in one.
const SMALL: usize = 8;
const MEDIUM: usize = 16;
const LARGE: usize = 20;

fn block_width(states: usize) -> usize {
    if states <= SMALL {
        SMALL
    } else if states <= MEDIUM {
        MEDIUM
    } else {
        LARGE
    }
}

/// A chain, laid out for [`MaxPlus`].
#[derive(Clone, Debug)]
pub struct PackedChain {
    chain: Chain,
    /// For each block of states, the transitions into them from each state.
    blocks: Vec<f64>,
    /// `into[j][i]` is the transition from `i` to `j`.
    into: Matrix,
}

impl PackedChain {
    pub fn new(chain: &Chain) -> Self {
        let a = &chain.transition;
        let states = a.rows();
        let width = block_width(states);
        let mut blocks = Vec::new();
        for first in (0..states).step_by(width) {
            for i in 0..states {
                for j in first..first + width {
                    blocks.push(a[i].get(j).copied().unwrap_or(IMPOSSIBLE));
                }
            }
        }
        Self {
            chain: chain.clone(),
            blocks,
            into: Matrix::from_fn(states, states, |j, i| a[i][j]),
        }
    }
}

/// The decoder, which keeps its table's memory from one sequence to the next.
#[derive(Clone, Debug, Default)]
pub struct MaxPlus {
    v: Vec<f64>,
}

impl MaxPlus {
    /// `b` has a row of log emissions for each observation, one after another.
    pub fn best_path(&mut self, packed: &PackedChain, b: &[f64]) -> Option<Path> {
        let chain = &packed.chain;
        let states = chain.state_count();
        let last = (b.len() / states).checked_sub(1)?;
        if self.v.len() < b.len() {
            self.v.resize(b.len(), IMPOSSIBLE);
        }
        let v = self.v.as_mut_slice();
        for j in chain.states() {
            v[j] = chain.start[j] + b[j];
        }
        match block_width(states) {
            SMALL => fill::<SMALL>(packed, b, v),
            MEDIUM => fill::<MEDIUM>(packed, b, v),
            _ => fill::<LARGE>(packed, b, v),
        }

        let last_row = &v[last * states..];
        let (mut j, logp) = best_of(chain.states(), |&i| last_row[i] + chain.end_from(i))?;
        let mut path = vec![j; last + 1];
        for t in (1..=last).rev() {
            let least = least_that_ties(v[t * states..][j]);
            let emission = b[t * states..][j];
            let mut arrivals = v[(t - 1) * states..].iter().zip(&packed.into[j]);
            j = State::new(arrivals.position(|(v, a)| v + a + emission >= least)?);
            path[t - 1] = j;
        }
        Some(Path { states: path, logp })
    }
}

#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
fn fill<const WIDTH: usize>(packed: &PackedChain, b: &[f64], v: &mut [f64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has just said that it has these instructions.
        return unsafe { fill_with_avx2::<WIDTH>(packed, b, v) };
    }
    recursion::<WIDTH>(packed, b, v);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn fill_with_avx2<const WIDTH: usize>(packed: &PackedChain, b: &[f64], v: &mut [f64]) {
    recursion::<WIDTH>(packed, b, v);
}

/// Inlined so that it is compiled anew for each set of instructions.
#[inline(always)]
fn recursion<const WIDTH: usize>(packed: &PackedChain, b: &[f64], v: &mut [f64]) {
    let states = packed.chain.state_count();
    let (blocks, _) = packed.blocks.as_chunks::<WIDTH>();
    for (t, b) in b.chunks_exact(states).enumerate().skip(1) {
        let (before, now) = v[(t - 1) * states..][..2 * states].split_at_mut(states);
        for (block, (now, b)) in now.chunks_mut(WIDTH).zip(b.chunks(WIDTH)).enumerate() {
            let mut best = [IMPOSSIBLE; WIDTH];
            for (v, a) in before.iter().zip(&blocks[block * states..]) {
                for (best, a) in best.iter_mut().zip(a) {
                    // Unlike `max`, this is one instruction.
                    *best = if *best < v + a { v + a } else { *best };
                }
            }
            for (now, (best, b)) in now.iter_mut().zip(best.iter().zip(b)) {
                *now = best + b;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    use crate::hmm::every_path::Case;
    use crate::hmm::viterbi::viterbi;

    #[test]
    fn it_gives_the_textbook_path_and_probability_to_the_bit() {
        let mut decoder = MaxPlus::default();
        for seed in 0..1000 {
            let (chain, case) = Case::stationary(seed, 44, 0..25);
            let found = decoder.best_path(&PackedChain::new(&chain), case.emissions.values());
            assert_eq!(found, viterbi(&chain, &case.emissions).best);
        }
    }
}
