//! Uzbek that is typed without its special letters. The sentences are model-written.

use panjara::{TaggedWord, Tagger};

fn tag(text: &str) -> Vec<TaggedWord> {
    let tagger = Tagger::built_in("uz").unwrap().for_text(text);
    let mut tagged = Vec::new();
    for tokens in tagger.sentences(text) {
        let words: Vec<&str> = tokens.into_iter().map(|token| &text[token]).collect();
        tagged.extend(tagger.tag(&words).unwrap());
    }
    tagged
}

/// The text with each word as it was read.
fn as_read(text: &str) -> String {
    let words = tag(text).into_iter();
    let words: Vec<String> = words
        .map(|word| word.read_as.unwrap_or(word.form))
        .collect();
    words.join(" ")
}

fn tags(text: &str) -> Vec<String> {
    tag(text).into_iter().map(|word| word.tag).collect()
}

#[test]
fn each_kind_of_noise_is_read_as_it_was_meant() {
    for (typed, meant) in [
        (
            "Ozbek tilini togri organdik",
            "Oʻzbek tilini toʻgʻri oʻrgandik",
        ),
        ("Bu malumot kop", "Bu maʼlumot koʻp"),
        ("Men xam xozir keldim", "Men ham hozir keldim"),
        ("Кишлокда куп уйлар бор", "Қишлоқда кўп уйлар бор"),
        ("Sen u4un yaxwi kitob oldim", "Sen uchun yaxshi kitob oldim"),
        ("Havo judaaa sovuq", "Havo juda sovuq"),
        ("Ќишлоќда боѓ њам бор", "Қишлоқда боғ ҳам бор"),
        ("Bu ﬁkr to\\'g\\'ri", "Bu fikr to'g'ri"),
    ] {
        assert_eq!(as_read(typed), meant);
        assert_eq!(tags(typed), tags(meant), "{typed}");
    }
}

#[test]
fn well_spelt_text_is_read_as_it_stands() {
    let text = "Ot oʻt yedi . Oʻn kilo un oldik . Xol haqida soʻz bor . Cobalt sotildi .";
    assert_eq!(as_read(text), text);
}

#[test]
fn a_known_word_stands_for_another_only_in_a_text_with_the_habit() {
    assert_eq!(as_read("Toʻgʻri , u oz yedi"), "Toʻgʻri , u oz yedi");
    assert!(as_read("Togri , kop odam oz uyini sevadi").contains("oʻz uyini"));
}

#[test]
fn the_writers_letters_are_never_rewritten() {
    let word = &tag("Ogillarim togri keldi")[0];
    assert_eq!(word.form, "Ogillarim");
    assert_eq!(word.cut, ["Ogil", "lar", "im"]);
    assert_eq!(word.root.as_deref(), Some("oʻgʻil"));
}

#[test]
fn any_noisy_word_is_cut_into_its_own_pieces() {
    let pieces = [
        "kop", "ozbek", "w", "4", "aaa", "lar", "i", "ga", "куп", "ќ", "\\'", "ﬁ", "x", "-", "OG",
    ];
    let tagger = Tagger::built_in("uz")
        .unwrap()
        .for_text("togri kop xam yaxwi кишлок");
    let mut rng = fastrand::Rng::with_seed(13);
    for _ in 0..2000 {
        let word: String = (0..rng.usize(1..6))
            .map(|_| rng.choice(pieces).unwrap())
            .collect();
        assert_eq!(tagger.tag(&[&word]).unwrap()[0].cut.concat(), word);
    }
}
