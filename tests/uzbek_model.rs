//! Properties of the built-in models.

use panjara::Tagger;
use panjara::corpus::Sentence;
use panjara::hmm::exp;
use panjara::tagger::{
    BatchTagger, Cell, Lattice, Order, emission_rows, read_model_file, write_model_file,
};
use panjara::text::Noise;

const MODEL: &[u8] = include_bytes!("../models/uz.panjara");

fn tags(model: &str, text: &str) -> String {
    let tagger = Tagger::built_in(model).unwrap();
    let words: Vec<&str> = tagger
        .sentences(text)
        .flatten()
        .map(|token| &text[token])
        .collect();
    tagger
        .tag(&words)
        .unwrap()
        .into_iter()
        .map(|word| word.tag)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn context_tells_homonyms_apart() {
    assert_eq!(tags("uz", "Sen bozordan kitob olma"), "P N N VB");
    assert_eq!(
        tags("uz-upos", "Biz shirin olma yedik."),
        "PRON ADJ NOUN VERB PUNCT"
    );
    assert_eq!(
        tags("uz", "Bu yoqdagi odamlar menga juda yoqdi"),
        "P N N P RR VB"
    );
}

#[test]
fn every_spelling_gives_the_same_tags() {
    let standard = "Oʻgʻlim yangi sheʼrni bogʻda doʻstiga oʻqib berdi.";
    let mut spellings = ["'", "‘", "’", "`", "´"]
        .map(|sign| standard.replace(['ʻ', 'ʼ'], sign))
        .to_vec();
    spellings.extend([
        standard.to_uppercase(),
        standard.to_lowercase(),
        standard
            .replace(' ', "\u{a0}")
            .replace('d', "\u{ad}d\u{200b}"),
    ]);
    spellings.extend(
        [
            "Ўғлим янги шеърни боғда дўстига ўқиб берди.",
            "Ўғлим yangi шеърни bogʻda дўстига oʻqib berdi.",
            "Öğlim yangi şeʼrni boğda döstiga öqib berdi.",
            "O\u{308}g\u{306}lim yangi s\u{327}eʼrni bog\u{306}da \
             do\u{308}stiga o\u{308}qib berdi.",
        ]
        .map(String::from),
    );
    for model in &["uz", "uz-upos"] {
        for spelling in &spellings {
            assert_eq!(tags(model, spelling), tags(model, standard), "{spelling}");
        }
    }
}

#[test]
fn an_unknown_word_does_not_drag_its_neighbours() {
    for unknown in ["zvrkx", "florbanglarni", "Qwxz", "東京", "12345"] {
        let found = tags("uz", &format!("Men bu {unknown} haqida koʻp oʻyladim."));
        let found: Vec<&str> = found.split(' ').collect();
        assert_eq!(
            [found[0], found[1], found[3], found[5]],
            ["P", "P", "II", "VB"],
            "{unknown}"
        );
    }
}

#[test]
fn transitions_are_smoothed_distributions() {
    for model in &["uz", "uz-upos"] {
        let tagger = Tagger::built_in(model).unwrap();
        let chain = tagger.model().chain();
        for from in chain.sources() {
            let mut targets = chain.targets();
            // No sentence is empty.
            targets.retain(|to| from.is_some() || to.is_some());
            let row: Vec<f64> = targets
                .into_iter()
                .map(|to| exp(chain.step(from, to)))
                .collect();
            assert!(row.iter().all(|&p| p > 0.0));
            assert!((row.iter().sum::<f64>() - 1.0).abs() < 1e-9);
        }
    }
}

#[test]
fn the_evidence_that_is_shown_gives_the_emissions() {
    let lattice = Tagger::built_in("uz-upos").unwrap().lattice(&[
        "Kecha",
        "Akbar",
        "kibermakonda",
        "olma",
        ".",
    ]);
    for word in 0..lattice.words().len() {
        let total: f64 = lattice
            .cells(word)
            .map(|cell| feature_score(&lattice, cell))
            .sum();
        for cell in lattice.cells(word) {
            let evidence = lattice.emission_evidence(cell).unwrap();
            assert!((evidence.guess - feature_score(&lattice, cell) / total).abs() < 1e-12);
            assert!((evidence.probability() / exp(lattice.emission(cell)) - 1.0).abs() < 1e-12);
        }
    }
}

fn feature_score(lattice: &Lattice, cell: Cell) -> f64 {
    let weighted = lattice.weighted_features(cell);
    let score: f64 = weighted.iter().map(|(_, weight)| weight).sum();
    exp(score - lattice.emission_evidence(cell).unwrap().penalty)
}

#[test]
fn five_hundred_words_do_not_underflow() {
    let words: Vec<&str> = ["bolalar", "kitob", "oʻqib", "yana", "keldi"]
        .into_iter()
        .cycle()
        .take(500)
        .collect();
    let lattice = Tagger::built_in("uz").unwrap().lattice(&words);
    let logp = lattice.best_logp().unwrap();
    assert!(logp < -1000.0 && logp <= lattice.log_likelihood() && logp.is_finite());
}

#[test]
fn the_file_is_written_back_as_it_was_read() {
    assert!(write_model_file(&read_model_file(MODEL).unwrap()) == MODEL);
}

#[test]
fn a_cut_off_damaged_or_newer_file_says_so() {
    for length in [3, 12, 20, MODEL.len() - 1] {
        assert!(refusal(&MODEL[..length]).contains("cut off"));
    }
    let newer = refusal(&with_bit_flipped(9));
    assert!(newer.contains("format version 260 and this Panjara reads 3 to 4; update Panjara"));
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..50 {
        assert!(refusal(&with_bit_flipped(rng.usize(16..MODEL.len()))).contains("checksum"));
    }
}

fn refusal(file: &[u8]) -> String {
    Tagger::from_bytes(file).unwrap_err().to_string()
}

fn with_bit_flipped(at: usize) -> Vec<u8> {
    let mut file = MODEL.to_vec();
    file[at] ^= 1;
    file
}

#[test]
fn the_model_fits_its_budget() {
    assert!(miniz_oxide::deflate::compress_to_vec(MODEL, 9).len() <= 300_000);
}

#[test]
fn the_batch_tagger_says_what_the_lattice_does() {
    let text = [
        include_str!("../content/induction-sample.txt"),
        include_str!("../content/lessons/suffixes.txt"),
        include_str!("../languages/tr/language.txt"),
        include_str!("../languages/ug/language.txt"),
    ]
    .concat();
    for name in Tagger::BUILT_IN {
        let careful = Tagger::built_in(name).unwrap();
        let careless = careful.with_typing_habits(Noise::ALL.into_iter().collect());
        let rules = careful
            .read_rules("* -> PUNCT if ends di and previous-ends a")
            .unwrap();
        for tagger in [careful.with_rules(&rules), careful, careless] {
            check_batch_tagger(&tagger, &text);
        }
    }
    let uzbek = Tagger::built_in("uz").unwrap();
    for order in Order::ALL {
        check_batch_tagger(&uzbek.with_order(order), "Sen bozordan kitob olma.");
    }
    let table = Tagger::from_bytes(include_bytes!("../models/textbook/ice-cream.json")).unwrap();
    check_batch_tagger(&table, "3 1 3\n1 1 2 3 3");
    assert_eq!(
        BatchTagger::new(&table)
            .tags(&["3", "4"])
            .unwrap_err()
            .position,
        1
    );
}

fn check_batch_tagger(tagger: &Tagger, text: &str) {
    let mut batch = BatchTagger::new(tagger);
    for tokens in tagger.sentences(text) {
        let sentence = Sentence::from_tokens(1, 1, text, &tokens);
        let words = sentence.forms();
        assert_eq!(
            batch.tags(&words).unwrap(),
            tagger.lattice(&words).final_tags()
        );
        let tagged = tagger.tag(&words).unwrap();
        let expected = sentence.with_words(|t, cells| tagged[t].write_to(cells, tagger.model()));
        assert_eq!(batch.annotate(&sentence).unwrap().block(), expected.block());
    }
}

#[test]
fn the_emission_search_reads_and_writes_each_languages_own_spelling() {
    for (model, query, expected) in [
        ("uz", "o'g'il", "oʻgʻil"),
        ("uz", "ЎҒИЛ", "oʻgʻil"),
        ("tr", "çocuk", "çocuk"),
        ("tr", "değil", "değil"),
        ("tr", "IŞIK", "ışık"),
        ("tr", "İçin", "için"),
        ("ug", "بىلەن", "بىلەن"),
    ] {
        let (rows, _) = emission_rows(Tagger::built_in(model).unwrap().model(), query, 1);
        assert_eq!(
            rows.first().map(|row| row.word.as_str()),
            Some(expected),
            "{query}"
        );
    }
}
