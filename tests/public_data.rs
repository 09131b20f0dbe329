//! Checks against the public corpora, which are not part of the project. `scripts/check-model` runs them.

#[path = "common/bench.rs"]
mod bench;

use bench::{exported, learn, open, survey};
use panjara::Tagger;
use panjara::annotate::{Bench, Command, Motion, Panel};
use panjara::corpus::{Column, OutputFormat, Sentence, read_conllu};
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
    for (model, file, tags, stems) in
        [("tr", "tr/boun-test.conllu", 88.2, 85.6), ("ug", "ug/udt-test.conllu", 90.6, 92.8)]
    {
        let score = score(model, &[file]);
        assert_at_least(&format!("{model}: UPOS"), score.all, tags);
        assert_at_least(&format!("{model}: stems"), score.lemmas, stems);
    }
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
fn every_treebank_comes_back_byte_for_byte() {
    let files =
        ["uz/ut", "uz/uzudt", "tr/boun", "ug/udt"].map(|name| [format!("{name}-train"), format!("{name}-test")]);
    for file in files.as_flattened().iter().map(String::as_str).chain(["tr/gb-train"]) {
        let text = read(&format!("{file}.conllu"));
        let mut bench = open("uz-upos", &text);
        assert!(exported(&bench, OutputFormat::Conllu, true) == text, "{file}");
        bench.apply(Command::Tag(15)).unwrap();
        let edited = exported(&bench, OutputFormat::Conllu, true);
        assert_eq!(edited.lines().zip(text.lines()).filter(|(a, b)| a != b).count(), 1, "{file}");
    }
}

/// The test files with their tags taken off, and those tags as the model's rows.
fn untagged_test_files(model: &str) -> (Bench, Vec<Vec<usize>>) {
    let text = read("uz/ut-test.conllu") + &read("uz/uzudt-test.conllu");
    let tagged = open(model, &text);
    let gold = |position| tagged.decoded(position).words.iter().map(|word| word.state.unwrap()).collect();
    let bare = |sentence: &Sentence| {
        sentence
            .with_words(|_, cells| [Column::Upos, Column::Xpos].into_iter().for_each(|column| cells.set(column, "")))
            .to_string()
    };
    (
        open(model, &read_conllu(&text).unwrap().iter().map(bare).collect::<String>()),
        (0..tagged.summary.sentences).map(gold).collect(),
    )
}

#[test]
#[ignore = "needs the public corpora"]
fn most_errors_are_in_the_first_fifth_of_the_review_queue() {
    for model in ["uz", "uz-upos"] {
        let (mut bench, gold) = untagged_test_files(model);
        survey(&mut bench);
        bench.apply(Command::Panel(Panel::Review)).unwrap();
        let is_wrong =
            |position: usize, word: usize| bench.decoded(position).words[word].state != Some(gold[position][word]);
        let words: Vec<(usize, usize)> =
            gold.iter().enumerate().flat_map(|(i, tags)| (0..tags.len()).map(move |t| (i, t))).collect();
        let queued = bench.listing.as_ref().unwrap().spots.iter().take(words.len() / 5);
        let right = queued.filter(|spot| is_wrong(bench.document.position(spot.passage), spot.word)).count();
        let total = words.iter().filter(|&&(i, t)| is_wrong(i, t)).count();
        assert_at_least(&format!("{model}: errors in the least certain fifth"), Share { right, total }, 65.0);
    }
}

#[test]
#[ignore = "needs the public corpora"]
fn learning_from_corrections_makes_fewer_of_them() {
    let [(without, repeated_without), (with, repeated_with)] = [false, true].map(|learns| {
        let (mut bench, gold) = untagged_test_files("uz");
        bench.apply(Command::Learn(learns)).unwrap();
        let (mut mistakes, mut repeated) = (Vec::new(), 0);
        for (position, tags) in gold.iter().enumerate() {
            bench.apply(Command::Move(Motion::ToSentence(position))).unwrap();
            let current = bench.current();
            let wrong = current.words.iter().zip(tags).filter(|(word, tag)| word.state != Some(**tag));
            let wrong: Vec<_> = wrong.map(|(word, &tag)| (uzbek_key(&word.form), word.state, tag)).collect();
            repeated += wrong.iter().filter(|mistake| mistakes.contains(*mistake)).count();
            mistakes.extend(wrong);
            tags.iter().enumerate().for_each(|(word, &tag)| bench.apply(Command::Pin(word, tag)).unwrap());
            bench.apply(Command::Accept).unwrap();
            learn(&mut bench);
        }
        println!("learning {learns}: {} mistakes, {repeated} of them repeats", mistakes.len());
        (mistakes.len(), repeated)
    });
    assert!(with < without && repeated_with * 2 < repeated_without);
}
