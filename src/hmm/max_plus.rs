//! Viterbi for when only the best path is wanted, arranged for vector instructions. It gives what
//! `viterbi.rs` gives, to the bit; read that one to learn the algorithm.
//!
//! A step takes the maximum for four states at a time, and keeps the runner-up too. Only where the
//! two are nearly tied does the rule for ties matter, and that state is then done the plain way.
//! Backpointers are worked out afterwards, for the best path alone.

use super::{Chain, IMPOSSIBLE, Path, State, best_of};

const LANES: usize = 4;
/// Far wider than the ties of [`best_of`], however many follow one another.
const NEAR_TIE: f64 = 1e-10;

type Lanes = [f64; LANES];

/// A chain laid out for speed, with its working memory.
#[derive(Clone, Debug)]
pub struct MaxPlus {
    chain: Chain,
    /// For each group of four states, the transitions into them from each state.
    arrivals: Vec<Lanes>,
    v: Vec<f64>,
}

impl MaxPlus {
    pub fn new(chain: &Chain) -> Self {
        let lanes = |first: State, i: State| {
            std::array::from_fn(|lane| chain.transition[i].get(first + lane).copied().unwrap_or(IMPOSSIBLE))
        };
        let arrivals =
            chain.states().step_by(LANES).flat_map(|first| chain.states().map(move |i| lanes(first, i))).collect();
        Self { chain: chain.clone(), arrivals, v: Vec::new() }
    }

    /// `b` has a row of log emissions for each observation, one after another.
    pub fn best_path(&mut self, b: &[f64]) -> Option<Path> {
        let states = self.chain.start.len();
        let last = (b.len() / states).checked_sub(1)?;
        self.v.clear();
        self.v.extend(self.chain.start.iter().zip(b).map(|(pi, b)| pi + b));
        self.v.resize(b.len(), IMPOSSIBLE);
        self.fill(b);
        let Self { chain, v, .. } = self;
        let (mut j, logp) = best_of(chain.states().map(|i| v[last * states + i] + chain.end_from(i)))?;
        let mut path = vec![j; last + 1];
        for t in (1..=last).rev() {
            j = plain_step(chain, &v[(t - 1) * states..][..states], j, b[t * states + j])?.0;
            path[t - 1] = j;
        }
        Some(Path { states: path, logp })
    }

    #[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
    fn fill(&mut self, b: &[f64]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_avx2(decoder: &mut MaxPlus, b: &[f64]) {
                decoder.recursion(b);
            }
            // SAFETY: the processor has just said that it has these instructions.
            return unsafe { with_avx2(self, b) };
        }
        self.recursion(b);
    }

    /// Inlined so that it is compiled anew for each set of instructions.
    #[inline(always)]
    fn recursion(&mut self, b: &[f64]) {
        let states = self.chain.start.len();
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let smaller = |a: f64, b: f64| if a < b { a } else { b };
        for (t, b) in b.chunks_exact(states).enumerate().skip(1) {
            let (before, now) = self.v[(t - 1) * states..][..2 * states].split_at_mut(states);
            for (group, arrivals) in self.arrivals.chunks_exact(states).enumerate() {
                let (mut best, mut second) = ([IMPOSSIBLE; LANES], [IMPOSSIBLE; LANES]);
                for (&v, a) in before.iter().zip(arrivals) {
                    let arriving: Lanes = std::array::from_fn(|lane| v + a[lane]);
                    second = std::array::from_fn(|lane| larger(second[lane], smaller(best[lane], arriving[lane])));
                    best = std::array::from_fn(|lane| larger(best[lane], arriving[lane]));
                }
                // Seen whole, the lanes stay together in one register through the loop above.
                let (best, second) = std::hint::black_box((best, second));
                for (lane, j) in (group * LANES..states).take(LANES).enumerate() {
                    now[j] = best[lane] + b[j];
                    if best[lane] - second[lane] <= NEAR_TIE * (best[lane].abs() + b[j].abs()) {
                        now[j] = plain_step(&self.chain, before, j, b[j]).map_or(IMPOSSIBLE, |(_, logp)| logp);
                    }
                }
            }
        }
    }
}

fn plain_step(chain: &Chain, before: &[f64], j: State, b: f64) -> Option<(State, f64)> {
    let into_j = chain.transition.values()[j..].iter().step_by(before.len());
    best_of(before.iter().zip(into_j).map(|(v, a)| v + a + b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::{Matrix, ln, viterbi};

    #[test]
    fn it_gives_the_textbook_path_and_probability_to_the_bit() {
        let mut rng = fastrand::Rng::with_seed(21);
        for round in 0..4000 {
            let (states, length) = (rng.usize(1..19), rng.usize(..25));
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
