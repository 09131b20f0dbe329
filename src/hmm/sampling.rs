//! Runs the chain forwards at random.

use fastrand::Rng;

use super::{Chain, State, exp};

/// A position drawn in proportion to the weights; `None` when all are zero.
pub fn draw(rng: &mut Rng, weights: &[f64]) -> Option<usize> {
    let mut left = rng.f64() * weights.iter().sum::<f64>();
    let reaches = |&weight: &f64| {
        left -= weight;
        left < 0.0
    };
    weights.iter().position(reaches).or_else(|| weights.iter().rposition(|&weight| weight > 0.0))
}

/// A walk from `<S>` until `<E>` is drawn, there is no way on, or it has `longest` states.
pub fn sample_states(chain: &Chain, rng: &mut Rng, longest: usize) -> Vec<State> {
    let mut current = None;
    let step = || {
        let weights: Vec<f64> = chain.targets().map(|next| exp(chain.step(current, next))).collect();
        current = draw(rng, &weights).filter(|next| chain.states().contains(next));
        current
    };
    std::iter::from_fn(step).take(longest).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::{Matrix, ln};

    #[test]
    fn walks_follow_the_probabilities() {
        let chain = Chain {
            start: vec![ln(1.0), ln(0.0)],
            transition: Matrix::from_fn(2, 2, |i, j| ln([[0.0, 0.25], [0.0, 0.0]][i][j])),
            end: Some(vec![ln(0.75), ln(1.0)]),
        };
        let mut rng = Rng::with_seed(10);
        let walks: Vec<_> = (0..4000).map(|_| sample_states(&chain, &mut rng, 9)).collect();
        assert!(walks.iter().all(|walk| walk == &[0] || walk == &[0, 1]));
        assert!((900..1100).contains(&walks.iter().filter(|walk| walk.len() == 2).count()));
        assert_eq!(draw(&mut rng, &[0.0, 0.0]), None);
    }
}
