//! Checks against the public corpora, which are not part of the project. `scripts/check-model` runs them.

use panjara::Tagger;
use panjara::corpus::{Sentence, read_conllu};
use panjara::tagger::{Score, Share, Treebank};
use panjara::text::{lines, uzbek_key};

fn read(name: &str) -> String {
    let folder = std::env::var("PANJARA_DATA").expect("PANJARA_DATA names the data folder");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

fn score(model: &str, files: &[&str]) -> Score {
    let mut score = Score::default();
    for file in files {
        score.add(&Tagger::built_in(model).unwrap(), &Treebank::read(&read(file)).unwrap()).unwrap();
    }
    score
}

#[track_caller]
fn assert_at_least(what: &str, share: Share, floor: f64) {
    let percent = share.percent().unwrap();
    println!("{what}: {percent:.2}% of {}", share.total);
    assert!(percent >= floor, "{what} fell below {floor}%");
}

fn agreement<T: PartialEq>(pairs: impl Iterator<Item = (T, T)>) -> Share {
    pairs.fold(Share::default(), |share, (a, b)| Share {
        right: share.right + usize::from(a == b),
        total: share.total + 1,
    })
}

#[test]
#[ignore = "needs the public corpora"]
fn accuracy_has_not_fallen() {
    let both = ["uz/ut-test.conllu", "uz/uzudt-test.conllu"];
    let (upos, ut) = (score("uz-upos", &both), score("uz-upos", &both[..1]));
    assert_at_least("UPOS", upos.all, 90.0);
    assert_at_least("UPOS, unseen words", upos.unseen, 86.0);
    assert_at_least("UPOS, confident words", upos.confident, 95.5);
    assert_at_least("national classes", score("uz", &both).all, 91.6);
    assert_at_least("lemmas", ut.lemmas, 94.7);
    assert_at_least("UPOS from raw text", ut.from_text.tags, 92.9);
}

#[test]
#[ignore = "needs the public corpora"]
fn cyrillic_words_have_the_keys_of_their_latin_spellings() {
    let pairs = read("uz-raw/cyrillic-latin-pairs.tsv");
    let keys =
        lines(&pairs).skip(2).filter_map(|(_, line)| line.split_once('\t')).map(|(a, b)| (uzbek_key(a), uzbek_key(b)));
    assert_at_least("Cyrillic and Latin pairs with one key", agreement(keys), 98.0);
}

#[test]
#[ignore = "needs the public corpora"]
fn letter_case_hardly_changes_the_tags() {
    let (tagger, sentences) = (Tagger::built_in("uz").unwrap(), read_conllu(&read("uz/ut-test.conllu")).unwrap());
    let tags = |respell: fn(&str) -> String| {
        let tag = |sentence: &Sentence| {
            let words: Vec<String> = sentence.forms().into_iter().map(respell).collect();
            tagger.tag(&words.iter().map(String::as_str).collect::<Vec<_>>()).unwrap()
        };
        sentences.iter().flat_map(tag).map(|word| word.tag).collect::<Vec<_>>().into_iter()
    };
    assert_at_least("tags unchanged in capitals", agreement(tags(str::to_owned).zip(tags(str::to_uppercase))), 99.5);
    assert_eq!(tags(str::to_uppercase).as_slice(), tags(str::to_lowercase).as_slice());
}

#[test]
#[ignore = "needs the public corpora"]
fn treebanks_are_written_back_as_they_were_read() {
    for file in ["uz/ut-train.conllu", "uz/uzudt-train.conllu", "tr/boun-train.conllu", "ug/udt-train.conllu"] {
        let text = read(file);
        assert!(read_conllu(&text).unwrap().iter().map(Sentence::to_string).collect::<String>() == text, "{file}");
    }
}
