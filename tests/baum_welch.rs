//! Re-estimation of whole models.

use fastrand::Rng;
use panjara::Tagger;
use panjara::hmm::{Chain, State, ln};
use panjara::tagger::{
    Distribution, Model, Reestimation, TableModel, read_table_file, write_model_file,
    write_table_file,
};

const COLD: State = State::new(0);
const HOT: State = State::new(1);
const WORDS: [&str; 3] = ["a", "b", "c"];

fn ice_cream() -> TableModel {
    read_table_file(include_str!("../models/textbook/ice-cream.json")).unwrap()
}

fn tagger_of(table: TableModel) -> Tagger {
    Tagger::new(Model::from_table(table))
}

fn after(rounds: usize, tagger: &Tagger, text: &str) -> Reestimation {
    let sentences: Vec<Vec<&str>> = text.lines().map(|line| line.split(' ').collect()).collect();
    let mut run = Reestimation::new(tagger, &sentences).unwrap();
    for _ in 0..rounds {
        run.round();
    }
    run
}

/// The re-estimated table, as it is after a trip through a file.
fn stored_table(run: &Reestimation) -> TableModel {
    read_table_file(&write_table_file(run.tagger().model().table().unwrap())).unwrap()
}

fn random_table(rng: &mut Rng) -> TableModel {
    let state_count = rng.usize(1..=4);
    let chain = Chain::from_fn(state_count, rng.bool(), |_, _| ln(rng.f64()));
    let names = (0..state_count).map(|state| state.to_string()).collect();
    let mut table = TableModel::from_chain(names, &chain);
    table.normalise(Distribution::Transitions(None));
    for state in State::all(state_count) {
        for word in WORDS {
            table.set_emission(state, word, rng.f64());
        }
        table.normalise(Distribution::Emissions(state));
        table.normalise(Distribution::Transitions(Some(state)));
    }
    table
}

fn random_line(rng: &mut Rng) -> String {
    let words: Vec<&str> = (0..rng.usize(1..8))
        .map(|_| WORDS[rng.usize(..3)])
        .collect();
    words.join(" ") + "\n"
}

#[test]
fn eisners_figures() {
    let diary = "2 3 3 2 3 2 3 2 2 3 1 3 3 1 1 1 2 1 1 1 3 1 2 1 1 1 2 3 3 2 3 2 2";
    let run = after(10, &tagger_of(ice_cream()), diary);
    for (round, likelihood) in [(0, 9.127565e-19), (1, 1.104142e-16), (10, 4.513573e-16)] {
        assert!((run.log_likelihoods()[round].exp() / likelihood - 1.0).abs() < 1e-6);
    }
    let table = stored_table(&run);
    for (found, published) in [
        (table.transition(Some(COLD), Some(COLD)), 0.933723),
        (table.transition(Some(HOT), Some(HOT)), 0.865008),
        (table.transition(Some(HOT), None), 0.063150),
        (table.emission(COLD, "1"), 0.640704),
        (table.emission(HOT, "2"), 0.534132),
    ] {
        assert!(
            (found - published).abs() < 1e-6,
            "{found} is not {published}"
        );
    }
}

#[test]
fn the_likelihood_never_falls() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let text: String = (0..3).map(|_| random_line(&mut rng)).collect();
        let run = after(15, &tagger_of(random_table(&mut rng)), &text);
        let values = run.log_likelihoods();
        assert!(
            values.windows(2).all(|pair| pair[1] >= pair[0] - 1e-9),
            "{values:?}"
        );
        assert_eq!(Some(&stored_table(&run)), run.tagger().model().table());
    }
}

#[test]
fn a_state_that_is_never_visited_keeps_its_rows() {
    let snow = State::new(2);
    let mut table = ice_cream();
    table.add_state("Snow");
    table.set_emission(snow, "1", 1.0);
    table.set_transition(Some(snow), Some(COLD), 1.0);
    let table = stored_table(&after(3, &tagger_of(table), "1 2 3"));
    assert_eq!(table.emission(snow, "1"), 1.0);
    assert_eq!(table.transition(Some(snow), Some(COLD)), 1.0);
    assert_eq!(table.transition(None, Some(snow)), 0.0);
}

#[test]
fn a_trained_model_learns_new_words_and_can_be_stored() {
    let run = after(
        2,
        &Tagger::built_in("uz").unwrap(),
        "Biz kibermakonda uchrashdik",
    );
    let file = write_model_file(run.tagger().model().trained().unwrap());
    assert!(
        Tagger::from_bytes(&file)
            .unwrap()
            .tag(&["kibermakonda"])
            .unwrap()[0]
            .seen
    );
    assert!(run.log_likelihoods()[2] > run.log_likelihoods()[0]);
}
