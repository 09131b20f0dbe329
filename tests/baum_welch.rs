//! Re-estimation of whole models.

use panjara::Tagger;
use panjara::hmm::{Chain, Matrix, ln};
use panjara::tagger::{Distribution, Reestimation, Table};

fn ice_cream() -> Table {
    Table::from_json(include_str!("../models/textbook/ice-cream.json")).unwrap()
}

fn after(rounds: usize, tagger: impl Into<Tagger>, text: &str) -> Reestimation {
    let sentences: Vec<Vec<&str>> = text.lines().map(|line| line.split(' ').collect()).collect();
    let mut run = Reestimation::new(&tagger.into(), &sentences).unwrap();
    (0..rounds).for_each(|_| run.round());
    run
}

#[test]
fn eisners_figures() {
    let run = after(10, ice_cream(), "2 3 3 2 3 2 3 2 2 3 1 3 3 1 1 1 2 1 1 1 3 1 2 1 1 1 2 3 3 2 3 2 2");
    for (round, likelihood) in [(0, 9.127565e-19), (1, 1.104142e-16), (10, 4.513573e-16)] {
        assert!((run.log_likelihoods()[round].exp() / likelihood - 1.0).abs() < 1e-6);
    }
    let (table, cold, hot) = (run.tagger().table().unwrap(), 0, 1);
    for (found, published) in [
        (table.transition(Some(cold), Some(cold)), 0.933723),
        (table.transition(Some(hot), Some(hot)), 0.865008),
        (table.transition(Some(hot), None), 0.063150),
        (table.emission(cold, "1"), 0.640704),
        (table.emission(hot, "2"), 0.534132),
    ] {
        assert!((found - published).abs() < 1e-6, "{found} is not {published}");
    }
}

#[test]
fn the_likelihood_never_falls() {
    for seed in 0..100 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let states: Vec<String> = (0..rng.usize(1..=4)).map(|state| state.to_string()).collect();
        let n = states.len();
        let chain = Chain {
            start: (0..n).map(|_| ln(rng.f64())).collect(),
            transition: Matrix::from_fn(n, n, |_, _| ln(rng.f64())),
            end: (seed % 2 == 0).then(|| (0..n).map(|_| ln(rng.f64())).collect()),
        };
        let mut table = Table::from_chain(&states, &chain);
        table.normalise(Distribution::Transitions(None));
        for state in 0..n {
            ["a", "b", "c"].iter().for_each(|word| table.set_emission(state, word, rng.f64()));
            table.normalise(Distribution::Emissions(state));
            table.normalise(Distribution::Transitions(Some(state)));
        }
        let mut line = || (0..rng.usize(1..8)).map(|_| ["a", "b", "c"][rng.usize(..3)]).collect::<Vec<_>>().join(" ");
        let run = after(15, table, &[line(), line(), line()].join("\n"));
        assert!(run.log_likelihoods().windows(2).all(|pair| pair[1] >= pair[0] - 1e-9), "{:?}", run.log_likelihoods());
        assert!(Table::from_json(&run.tagger().table().unwrap().to_json()).is_ok());
    }
}

#[test]
fn a_state_that_is_never_visited_keeps_its_rows() {
    let mut table = ice_cream();
    table.add_state("Snow");
    table.set_emission(2, "1", 1.0);
    table.set_transition(Some(2), Some(0), 1.0);
    let run = after(3, table, "1 2 3");
    let table = Table::from_json(&run.tagger().table().unwrap().to_json()).unwrap();
    assert_eq!(
        [table.emission(2, "1"), table.transition(Some(2), Some(0)), table.transition(None, Some(2))],
        [1.0, 1.0, 0.0]
    );
}

#[test]
fn a_trained_model_learns_new_words_and_can_be_stored() {
    let run = after(2, Tagger::built_in("uz").unwrap(), "Biz kibermakonda uchrashdik");
    let stored = Tagger::from_bytes(&run.tagger().model().unwrap().to_bytes()).unwrap();
    assert!(stored.tag(&["kibermakonda"]).unwrap()[0].seen);
    assert!(run.log_likelihoods()[2] > run.log_likelihoods()[0]);
}
