//! A hidden Markov model at work: it walks from state to state, and each state emits a word.

use fastrand::Rng;

use crate::Tagger;
use crate::hmm::State;
use crate::tagger::{TableModel, state_of};

#[derive(Clone, Debug, PartialEq)]
pub struct Walk {
    pub states: Vec<State>,
    pub words: Vec<String>,
    /// What Viterbi makes of the words alone.
    pub decoded: Vec<State>,
}

impl Walk {
    /// A seed always makes the same draws, so a small change of the tables changes little.
    pub fn new(tagger: &Tagger, table: &TableModel, seed: u64, length: usize) -> Self {
        let mut rng = Rng::with_seed(seed);
        let all: Vec<State> = State::all(table.states().len()).collect();
        let mut states: Vec<State> = Vec::new();
        let mut words = Vec::new();
        for _ in 0..length {
            let from = states.last().copied();
            let Some(state) = draw(&mut rng, &all, |to| table.transition(from, Some(to))) else {
                break;
            };
            let Some(word) = draw(&mut rng, &table.words(), |word| table.emission(state, word))
            else {
                break;
            };
            states.push(state);
            words.push(word);
        }
        let decoded = tagger
            .lattice(&words)
            .best_tags()
            .iter()
            .map(|&tag| state_of(tag))
            .collect();
        Self {
            states,
            words: words.into_iter().map(str::to_owned).collect(),
            decoded,
        }
    }

    pub fn count_right(&self, guesses: impl IntoIterator<Item = Option<State>>) -> usize {
        self.states
            .iter()
            .zip(guesses)
            .filter(|&(&state, guess)| guess == Some(state))
            .count()
    }
}

fn draw<T: Copy>(rng: &mut Rng, outcomes: &[T], weight: impl Fn(T) -> f64) -> Option<T> {
    let total: f64 = outcomes.iter().map(|&outcome| weight(outcome)).sum();
    let mut left = rng.f64() * total;
    for &outcome in outcomes {
        left -= weight(outcome);
        if left < 0.0 {
            return Some(outcome);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::models::{LoadedModels, ModelChoice};

    #[test]
    fn a_long_walk_has_the_models_frequencies_and_viterbi_beats_chance() {
        let fever = ModelChoice::Named("fever".into())
            .load(&LoadedModels::new())
            .unwrap();
        let walk = Walk::new(&fever, fever.model().table().unwrap(), 1, 2_000);
        // In the long run 4 days in 7 are healthy.
        let healthy = walk
            .states
            .iter()
            .filter(|state| state.index() == 0)
            .count();
        assert!((1_050..1_250).contains(&healthy));
        assert!(walk.count_right(walk.decoded.iter().copied().map(Some)) > 1_400);
    }
}
