//! Viterbi for when only the best path is wanted, arranged for vector instructions. It gives what
//! `viterbi.rs` gives, to the bit; read that one to learn the algorithm.
//!
//! A step takes the maximum for a block of states at a time. Backpointers are worked out
//! afterwards, for the best path alone.

use super::{Chain, IMPOSSIBLE, Matrix, Path, State, best_of, ties_with};

/// A chain laid out for speed, with its working memory.
#[derive(Clone, Debug)]
pub struct MaxPlus {
    chain: Chain,
    /// For each block of states, the transitions into them from each state.
    arrivals: Vec<f64>,
    /// `into[j][i]` is the transition from `i` to `j`.
    into: Matrix,
    v: Vec<f64>,
}

/// The widths of a block. All its maxima stay in registers, and both built-in tagsets fit in one.
const SMALL: usize = 8;
const MEDIUM: usize = 16;
const LARGE: usize = 20;

fn block_width(states: usize) -> usize {
    [SMALL, MEDIUM].into_iter().find(|&width| states <= width).unwrap_or(LARGE)
}

impl MaxPlus {
    pub fn new(chain: &Chain) -> Self {
        let (a, states) = (&chain.transition, chain.start.len());
        let width = block_width(states);
        let mut arrivals = Vec::new();
        for first in chain.states().step_by(width) {
            for i in chain.states() {
                arrivals.extend((first..first + width).map(|j| a[i].get(j).copied().unwrap_or(IMPOSSIBLE)));
            }
        }
        Self { chain: chain.clone(), arrivals, into: Matrix::from_fn(states, states, |j, i| a[i][j]), v: Vec::new() }
    }

    /// `b` has a row of log emissions for each observation, one after another.
    pub fn best_path(&mut self, b: &[f64]) -> Option<Path> {
        let states = self.chain.start.len();
        let last = (b.len() / states).checked_sub(1)?;
        self.v.resize(self.v.len().max(b.len()), IMPOSSIBLE);
        self.chain.states().for_each(|j| self.v[j] = self.chain.start[j] + b[j]);
        match block_width(states) {
            SMALL => self.fill::<SMALL>(b),
            MEDIUM => self.fill::<MEDIUM>(b),
            _ => self.fill::<LARGE>(b),
        }
        let Self { chain, into, v, .. } = self;
        let (mut j, logp) = best_of(chain.states().map(|i| v[last * states + i] + chain.end_from(i)))?;
        let mut path: Vec<State> = vec![j; last + 1];
        for t in (1..=last).rev() {
            let (is_best, b) = (ties_with(v[t * states + j]), b[t * states + j]);
            j = v[(t - 1) * states..].iter().zip(&into[j]).position(|(v, a)| is_best(v + a + b))?;
            path[t - 1] = j;
        }
        Some(Path { states: path, logp })
    }

    #[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
    fn fill<const WIDTH: usize>(&mut self, b: &[f64]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_avx2<const WIDTH: usize>(decoder: &mut MaxPlus, b: &[f64]) {
                decoder.recursion::<WIDTH>(b);
            }
            // SAFETY: the processor has just said that it has these instructions.
            return unsafe { with_avx2::<WIDTH>(self, b) };
        }
        self.recursion::<WIDTH>(b);
    }

    /// Inlined so that it is compiled anew for each set of instructions.
    #[inline(always)]
    fn recursion<const WIDTH: usize>(&mut self, b: &[f64]) {
        let states = self.chain.start.len();
        let (arrivals, _) = self.arrivals.as_chunks::<WIDTH>();
        for (t, b) in b.chunks_exact(states).enumerate().skip(1) {
            let (before, now) = self.v[(t - 1) * states..][..2 * states].split_at_mut(states);
            for (block, (now, b)) in now.chunks_mut(WIDTH).zip(b.chunks(WIDTH)).enumerate() {
                let mut best = [IMPOSSIBLE; WIDTH];
                for (v, a) in before.iter().zip(&arrivals[block * states..]) {
                    for (best, a) in best.iter_mut().zip(a) {
                        // Unlike `max`, this is one instruction.
                        *best = if *best < v + a { v + a } else { *best };
                    }
                }
                now.iter_mut().zip(best.iter().zip(b)).for_each(|(now, (best, b))| *now = best + b);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::{ln, viterbi};

    #[test]
    fn it_gives_the_textbook_path_and_probability_to_the_bit() {
        let mut rng = fastrand::Rng::with_seed(21);
        for round in 0..2000 {
            let (states, length) = (rng.usize(1..45), rng.usize(..25));
            // Few values make many exact ties and ties by rounding.
            let mut p = || ln(if round % 2 == 0 { rng.f64() } else { [0.0, 0.1, 0.2, 0.3, 0.6][rng.usize(..5)] });
            let (start, end) = ((0..states).map(|_| p()).collect(), (0..states).map(|_| p()).collect());
            let chain = Chain {
                start,
                transition: Matrix::from_fn(states, states, |_, _| p()),
                end: Some(end).filter(|_| round % 3 == 0),
            };
            let b = Matrix::from_fn(length, states, |_, _| p());
            assert_eq!(MaxPlus::new(&chain).best_path(b.values()), viterbi(&chain, &b).best);
        }
    }
}
