//! Properties of the embedded model.

use panjara::Tagger;
use panjara::hmm::exp;
use panjara::tagger::{Lattice, Model};

const MODEL: &[u8] = include_bytes!("../models/uz.panjara");

fn tags(model: &str, text: &str) -> String {
    let tagger = Tagger::built_in(model).unwrap();
    let words: Vec<&str> = tagger.sentences(text).flatten().map(|token| &text[token]).collect();
    tagger.tag(&words).unwrap().into_iter().map(|word| word.tag).collect::<Vec<_>>().join(" ")
}

#[test]
fn context_tells_homonyms_apart() {
    assert_eq!(tags("uz", "Sen bozordan kitob olma"), "P N N VB");
    assert_eq!(tags("uz-upos", "Biz shirin olma yedik."), "PRON ADJ NOUN VERB PUNCT");
    assert_eq!(tags("uz", "Bu yoqdagi odamlar menga juda yoqdi"), "P N N P RR VB");
}

#[test]
fn every_spelling_gives_the_same_tags() {
    let standard = "Oʻgʻlim yangi sheʼrni bogʻda doʻstiga oʻqib berdi.";
    let mut spellings = ["'", "‘", "’", "`", "´"].map(|sign| standard.replace(['ʻ', 'ʼ'], sign)).to_vec();
    spellings.extend([
        standard.to_uppercase(),
        standard.to_lowercase(),
        standard.replace(' ', "\u{a0}").replace('d', "\u{ad}d\u{200b}"),
    ]);
    spellings.extend(
        [
            "Ўғлим янги шеърни боғда дўстига ўқиб берди.",
            "Ўғлим yangi шеърни bogʻda дўстига oʻqib berdi.",
            "Öğlim yangi şeʼrni boğda döstiga öqib berdi.",
            "O\u{308}g\u{306}lim yangi s\u{327}eʼrni bog\u{306}da do\u{308}stiga o\u{308}qib berdi.",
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
        assert_eq!([found[0], found[1], found[3], found[5]], ["P", "P", "II", "VB"], "{unknown}");
    }
}

#[test]
fn transitions_are_smoothed_distributions() {
    for model in &["uz", "uz-upos"] {
        let tagger = Tagger::built_in(model).unwrap();
        let places = || tagger.chain().states().map(Some).chain([None]);
        for from in places() {
            let row: Vec<f64> =
                places().filter(|to| from.or(*to).is_some()).map(|to| exp(tagger.chain().step(from, to))).collect();
            assert!(row.iter().all(|&p| p > 0.0) && (row.iter().sum::<f64>() - 1.0).abs() < 1e-9);
        }
    }
}

#[test]
fn the_evidence_that_is_shown_gives_the_emissions() {
    let lattice = Lattice::new(&Tagger::built_in("uz-upos").unwrap(), &["Kecha", "Akbar", "kibermakonda", "olma", "."]);
    for t in 0..lattice.words.len() {
        let score = |tag| exp(lattice.weighted_clues(t, tag).iter().map(|(_, weight)| weight).sum());
        let total: f64 = lattice.tagger.chain().states().map(score).sum();
        for (tag, evidence) in lattice.emission_evidence(t).into_iter().enumerate() {
            assert!((evidence.guess - score(tag) / total).abs() < 1e-12);
            assert!((evidence.probability() / exp(lattice.emissions[t][tag]) - 1.0).abs() < 1e-12);
        }
    }
}

#[test]
fn five_hundred_words_do_not_underflow() {
    let words: Vec<&str> = ["bolalar", "kitob", "oʻqib", "yana", "keldi"].into_iter().cycle().take(500).collect();
    let lattice = Lattice::new(&Tagger::built_in("uz").unwrap(), &words);
    let logp = lattice.viterbi.best.unwrap().logp;
    assert!(logp < -1000.0 && logp <= lattice.sums.log_likelihood && logp.is_finite());
}

#[test]
fn the_file_is_written_back_as_it_was_read() {
    assert!(Model::from_bytes(MODEL).unwrap().to_bytes() == MODEL);
}

#[test]
fn a_cut_off_damaged_or_newer_file_says_so() {
    let error = |bytes: &[u8]| Tagger::from_bytes(bytes).unwrap_err().to_string();
    let changed = |at: usize| {
        let mut bytes = MODEL.to_vec();
        bytes[at] ^= 1;
        bytes
    };
    for length in [3, 12, 20, MODEL.len() - 1] {
        assert!(error(&MODEL[..length]).contains("cut off"));
    }
    assert!(error(&changed(9)).contains("format version 259 and this Panjara reads version 3; update Panjara"));
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..50 {
        assert!(error(&changed(rng.usize(16..MODEL.len()))).contains("checksum"));
    }
}

#[test]
fn the_model_fits_its_budget() {
    assert!(miniz_oxide::deflate::compress_to_vec(MODEL, 9).len() <= 450_000);
}

#[test]
fn the_quick_tagger_gives_the_lattices_tags() {
    let text =
        include_str!("../content/induction-sample.txt").to_owned() + include_str!("../content/lessons/suffixes.txt");
    for tagger in Tagger::BUILT_IN.iter().map(|name| Tagger::built_in(name).unwrap()) {
        let mut quick = panjara::tagger::Quick::new(&tagger);
        for tokens in tagger.sentences(&text) {
            let words: Vec<&str> = tokens.into_iter().map(|token| &text[token]).collect();
            assert_eq!(quick.states(&words), panjara::tagger::Lattice::new(&tagger, &words).final_states());
        }
    }
}
