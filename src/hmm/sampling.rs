//! Runs the chain forwards at random.

use fastrand::Rng;

use super::chain::Chain;
use super::log_space::exp;
use super::state::State;

/// A position drawn in proportion to the weights; `None` when all are zero.
pub fn draw(rng: &mut Rng, weights: &[f64]) -> Option<usize> {
    let mut left = rng.f64() * weights.iter().sum::<f64>();
    for (position, weight) in weights.iter().enumerate() {
        left -= weight;
        if left < 0.0 {
            return Some(position);
        }
    }
    // Rounding can leave a little over.
    weights.iter().rposition(|&weight| weight > 0.0)
}

/// A walk from `<S>` until `<E>` is drawn, there is no way on, or it has `longest` states.
pub fn sample_states(chain: &Chain, rng: &mut Rng, longest: usize) -> Vec<State> {
    let targets = chain.targets();
    let mut states = Vec::new();
    while states.len() < longest {
        let current = states.last().copied();
        let weights: Vec<f64> = targets
            .iter()
            .map(|&next| exp(chain.step(current, next)))
            .collect();
        match draw(rng, &weights).and_then(|position| targets[position]) {
            Some(next) => states.push(next),
            None => break,
        }
    }
    states
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::log_space::ln;
    use crate::hmm::matrix::Matrix;

    #[test]
    fn walks_follow_the_probabilities() {
        let chain = Chain {
            start: vec![ln(1.0), ln(0.0)],
            transition: Matrix::from_fn(2, 2, |i, j| ln([[0.0, 0.25], [0.0, 0.0]][i][j])),
            end: Some(vec![ln(0.75), ln(1.0)]),
        };
        let mut rng = Rng::with_seed(10);
        let walks: Vec<_> = (0..4000)
            .map(|_| sample_states(&chain, &mut rng, 9))
            .collect();
        let longest = [State::new(0), State::new(1)];
        assert!(
            walks
                .iter()
                .all(|walk| walk == &longest[..1] || walk == &longest)
        );
        assert!((900..1100).contains(&walks.iter().filter(|walk| walk.len() == 2).count()));
        assert_eq!(draw(&mut rng, &[0.0, 0.0]), None);
    }
}
