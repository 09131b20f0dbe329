//! The worked examples of the literature, with their published values.

use panjara::Tagger;
use panjara::tagger::{Cell, Lattice, Obstacle, tagged_words};

fn decode(model: &str, sentence: &str) -> Lattice {
    let json = std::fs::read(format!(
        "{}/models/textbook/{model}.json",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    let words: Vec<&str> = sentence.split(' ').collect();
    Tagger::from_bytes(&json).unwrap().lattice(&words)
}

#[track_caller]
fn assert_probability(logp: f64, expected: f64) {
    assert!(
        (logp.exp() / expected - 1.0).abs() < 1e-6,
        "{} is not {expected}",
        logp.exp()
    );
}

#[track_caller]
fn assert_best(lattice: &Lattice, path: &str, p: f64, likelihood: f64) {
    let tags: Vec<String> = tagged_words(lattice)
        .unwrap()
        .into_iter()
        .map(|word| word.tag)
        .collect();
    assert_eq!(tags.join(" "), path);
    assert_probability(lattice.best_logp().unwrap(), p);
    assert_probability(lattice.log_likelihood(), likelihood);
}

#[track_caller]
fn assert_cell(lattice: &Lattice, word: usize, tag: &str, p: f64, from: Option<&str>) {
    let model = lattice.model();
    let cell = Cell {
        word,
        tag: model.find_tag(tag).unwrap(),
    };
    assert_probability(lattice.viterbi(cell), p);
    assert_eq!(
        lattice.backpointer(cell).map(|tag| model.tag_name(tag)),
        from
    );
}

#[test]
fn fever() {
    let lattice = decode("fever", "normal cold dizzy");
    assert_best(&lattice, "Healthy Healthy Fever", 0.01512, 0.03628);
    assert_cell(&lattice, 0, "Fever", 0.04, None);
    assert_cell(&lattice, 1, "Healthy", 0.084, Some("Healthy"));
    assert_cell(&lattice, 1, "Fever", 0.027, Some("Healthy"));
    assert_cell(&lattice, 2, "Healthy", 0.00588, Some("Healthy"));
}

#[test]
fn janet_from_jurafsky_and_martin() {
    let lattice = decode("janet", "Janet will back the bill");
    assert_best(&lattice, "NNP MD VB DT NN", 2.013571e-15, 3.446261e-15);
    assert_cell(&lattice, 2, "RB", 5.328409e-11, Some("MD"));
    assert_cell(&lattice, 2, "VB", 1.608527e-11, Some("MD"));
    assert_cell(&lattice, 3, "DT", 1.816199e-12, Some("VB"));
}

#[test]
fn ice_cream_from_eisner() {
    let lattice = decode("ice-cream", "2 3 3 2 3 2 3 2");
    assert_best(&lattice, "H H H H H H H H", 4.02821e-6, 5.676578e-6);
    assert_cell(&lattice, 7, "H", 4.02821e-5, Some("H"));
}

#[test]
fn eisners_exact_tie_on_day_27_goes_to_the_first_state() {
    let lattice = decode(
        "ice-cream",
        "2 3 3 2 3 2 3 2 2 3 1 3 3 1 1 1 2 1 1 1 3 1 2 1 1 1 2 3 3 2 3 2 2",
    );
    assert_probability(lattice.log_likelihood(), 9.127565e-19);
    let days = lattice.best_tags()[25..28]
        .iter()
        .map(|&tag| lattice.model().tag_name(tag));
    assert!(days.eq(["C", "C", "H"]));
}

#[test]
fn shirin_from_elov_and_colleagues() {
    let lattice = decode("shirin", "Shirin nodir toshni o‘tga otdi");
    assert_best(&lattice, "N N N N VB", 3.552116e-5, 5.609487e-5);
    assert_cell(&lattice, 0, "N", 0.183816, None);
    assert_cell(&lattice, 0, "JJ", 0.134279, None);
    assert_cell(&lattice, 1, "JJ", 0.005514848, Some("N"));
}

#[test]
fn zuhra_from_elov_and_colleagues() {
    let sentence = "Zuhra Nodir so‘ra ko‘r";
    assert_best(&decode("zuhra", sentence), "N JJ V V", 0.0004, 0.0006);
    assert_best(
        &decode("zuhra-recounted", sentence),
        "N JJ V V",
        0.0003555556,
        0.0005925926,
    );
}

#[test]
fn a_dead_end_names_its_word_and_its_cause() {
    for (sentence, position, obstacle) in [
        ("Zuhra keldi ko‘r", 1, Obstacle::Emission),
        ("ko‘r Zuhra", 0, Obstacle::Start),
        ("Zuhra ko‘r Komil ber", 2, Obstacle::Transition),
        ("Zuhra Komil", 1, Obstacle::End),
    ] {
        let dead_end = decode("zuhra", sentence).dead_end().unwrap();
        assert_eq!(
            (dead_end.position, dead_end.obstacle),
            (position, obstacle),
            "{sentence}"
        );
    }
}
