//! Problems drawn from a seed, with tables in tenths and no ties.

use fastrand::Rng;

use crate::classroom::explain::{Term, final_terms, terms};
use crate::classroom::models::{LoadedModels, ModelChoice};
use crate::classroom::settings::{Quantity, ViewSettings};
use crate::hmm::{Chain, State, ln};
use crate::tagger::{Lattice, TableModel};

const STATES: [&str; 4] = ["A", "B", "C", "D"];
const WORDS: [&str; 3] = ["x", "y", "z"];
/// A winner is at least this many times its rival, so that rounding cannot change the path.
const CLEAR_LEAD: f64 = 1.05;
const MOST_DRAWS: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub seed: u32,
    /// From 2 to 4.
    pub states: usize,
    pub length: usize,
    pub greedy_fails: bool,
}

impl Recipe {
    pub fn settings(self, quantity: Quantity) -> Option<ViewSettings> {
        let mut rng = Rng::with_seed(self.seed.into());
        for _ in 0..MOST_DRAWS {
            let model = ModelChoice::Table(self.table(&mut rng));
            // A draw of `usize` would differ between a browser and a 64-bit machine.
            let words: Vec<&str> = (0..self.length)
                .map(|_| WORDS[rng.u32(..WORDS.len() as u32) as usize])
                .collect();
            let lattice = model.load(&LoadedModels::new()).ok()?.lattice(&words);
            let is_greedy_wrong = lattice.greedy_tags() != lattice.best_tags();
            if has_no_ties(&lattice) && (is_greedy_wrong || !self.greedy_fails) {
                return Some(ViewSettings {
                    model,
                    model_name: format!("№ {}", self.seed),
                    text: words.join(" "),
                    caret: 0,
                    quantity,
                    ..ViewSettings::default()
                });
            }
        }
        None
    }

    fn table(self, rng: &mut Rng) -> TableModel {
        let names = STATES.iter().take(self.states).map(|name| name.to_string());
        let count = names.len();
        let states = State::all(count);
        let mut table =
            TableModel::from_chain(names.collect(), &Chain::from_fn(count, false, |_, _| 0.0));
        for from in std::iter::once(None).chain(states.clone().map(Some)) {
            for (to, p) in states.clone().zip(tenths(rng, count)) {
                table.set_transition(from, Some(to), p);
            }
        }
        for state in states {
            for (word, p) in WORDS.into_iter().zip(tenths(rng, WORDS.len())) {
                table.set_emission(state, word, p);
            }
        }
        table
    }
}

/// Some probabilities that sum to 1, none of them 0.
fn tenths(rng: &mut Rng, count: usize) -> Vec<f64> {
    let mut cuts: Vec<u32> = vec![0, 10];
    while cuts.len() <= count {
        let cut = rng.u32(1..10);
        if let Err(position) = cuts.binary_search(&cut) {
            cuts.insert(position, cut);
        }
    }
    cuts.windows(2)
        .map(|pair| f64::from(pair[1] - pair[0]) / 10.0)
        .collect()
}

fn has_no_ties(lattice: &Lattice) -> bool {
    let mut cells = (0..lattice.words().len()).flat_map(|word| lattice.cells(word));
    let mut firsts: Vec<f64> = lattice.cells(0).map(|cell| lattice.viterbi(cell)).collect();
    firsts.sort_by(|a, b| b.total_cmp(a));
    // The greedy path starts with the best cell of the first column.
    firsts[0] - firsts[1] > ln(CLEAR_LEAD)
        && has_clear_winner(&final_terms(lattice, Quantity::Viterbi))
        && cells.all(|cell| has_clear_winner(&terms(lattice, Quantity::Viterbi, cell)))
}

fn has_clear_winner(terms: &[Term]) -> bool {
    terms
        .get(1)
        .is_none_or(|rival| terms[0].product() - rival.product() > ln(CLEAR_LEAD))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_gives_one_problem_in_tenths_with_one_best_path() {
        for seed in 0..120 {
            let recipe = Recipe {
                seed,
                states: 2 + seed as usize % 3,
                length: 3 + seed as usize % 4,
                greedy_fails: seed % 5 < 3,
            };
            let settings = recipe.settings(Quantity::Viterbi).unwrap();
            assert_eq!(recipe.settings(Quantity::Viterbi).as_ref(), Some(&settings));
            let tagger = settings.model.load(&LoadedModels::new()).unwrap();
            let table = tagger.model().table().unwrap();
            for state in State::all(recipe.states) {
                let emissions = WORDS.map(|word| table.emission(state, word) * 10.0);
                assert!(
                    emissions
                        .iter()
                        .all(|tenths| (tenths - tenths.round()).abs() < 1e-9)
                );
                assert!((emissions.iter().sum::<f64>() - 10.0).abs() < 1e-9);
            }
            let lattice = tagger.lattice(&settings.text.split(' ').collect::<Vec<_>>());
            let best = lattice.best_logp().unwrap();
            assert!(lattice.path_logp(&lattice.ranked_tags(1)) < best - 0.04);
            assert!(!recipe.greedy_fails || lattice.path_logp(&lattice.greedy_tags()) < best);
        }
    }
}
