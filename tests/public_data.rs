//! Checks against the public corpora, which are not part of the project. `scripts/check-model`
//! runs them.

#[path = "common/editor.rs"]
mod editor;

use editor::{exported, learn, open, survey};
use panjara::Tagger;
use panjara::annotate::{Command, Editor, Motion, Panel, WordRef};
use panjara::corpus::{Column, OutputFormat, Scheme, Sentence, TagId, read_conllu};
use panjara::tagger::{Score, Tally, Treebank};
use panjara::text::{lines, uzbek_key};

fn read(name: &str) -> String {
    let folder = std::env::var("PANJARA_DATA").expect("PANJARA_DATA names the data folder");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

fn score(model: &str, files: &[&str]) -> Score {
    let tagger = Tagger::built_in(model).unwrap();
    let mut score = Score::default();
    for file in files {
        let mut treebank = Treebank::read(&read(file)).unwrap();
        if tagger.model().scheme() == Scheme::NATIONAL {
            treebank = treebank.with_national_tags(tagger.model()).unwrap();
        }
        score.add(&tagger, &treebank).unwrap();
    }
    score
}

#[track_caller]
fn assert_at_least(what: &str, tally: Tally, floor: f64) {
    let percent = tally.percent().unwrap();
    println!("{what}: {percent:.2}% of {}", tally.total);
    assert!(percent >= floor, "{what} fell below {floor}%");
}

fn agreement<T: PartialEq>(pairs: impl Iterator<Item = (T, T)>) -> Tally {
    pairs.map(|(a, b)| a == b).collect()
}

fn tags_when_respelled(sentences: &[Sentence], respell: fn(&str) -> String) -> Vec<String> {
    let mut respelled: Vec<Vec<String>> = Vec::new();
    for sentence in sentences {
        respelled.push(sentence.forms().into_iter().map(respell).collect());
    }
    let tagger = Tagger::built_in("uz")
        .unwrap()
        .for_text(&respelled.concat().join(" "));
    let mut tags = Vec::new();
    for words in &respelled {
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        tags.extend(tagger.tag(&words).unwrap().into_iter().map(|word| word.tag));
    }
    tags
}

#[test]
#[ignore = "needs the public corpora"]
fn accuracy_has_not_fallen() {
    let both = ["uz/ut-test.conllu", "uz/uzudt-test.conllu"];
    let upos = score("uz-upos", &both);
    let ut = score("uz-upos", &both[..1]);
    assert_at_least("UPOS", upos.all, 90.2);
    assert_at_least("UPOS, UT alone", ut.all, 94.0);
    assert_at_least("UPOS, unseen words", upos.unseen, 88.0);
    // UzUDT's slips, which training mends, count here as confident errors.
    assert_at_least("UPOS, confident words", upos.confident, 93.8);
    assert_at_least("UPOS, confident words of UT", ut.confident, 97.0);
    let national = score("uz", &both);
    assert_at_least("national classes", national.all, 95.5);
    assert_at_least(
        "national classes, confident words",
        national.confident,
        97.0,
    );
    assert_at_least("lemmas", ut.lemmas, 94.7);
    assert_at_least("features, F1", ut.feats.f1(), 90.0);
    assert_at_least("UPOS from raw text", ut.from_text.tags, 94.0);
    for (model, file, tags, stems) in [
        ("tr", "tr/boun-test.conllu", 88.3, 85.8),
        ("ug", "ug/udt-test.conllu", 90.7, 92.9),
    ] {
        let score = score(model, &[file]);
        assert_at_least(&format!("{model}: UPOS"), score.all, tags);
        assert_at_least(&format!("{model}: stems"), score.lemmas, stems);
    }
}

#[test]
#[ignore = "needs the public corpora"]
fn cyrillic_words_have_the_keys_of_their_latin_spellings() {
    let pairs = read("uz-raw/cyrillic-latin-pairs.tsv");
    let keys = lines(&pairs)
        .skip(2)
        .filter_map(|(_, line)| line.split_once('\t'))
        .map(|(a, b)| (uzbek_key(a), uzbek_key(b)));
    assert_at_least(
        "Cyrillic and Latin pairs with one key",
        agreement(keys),
        98.0,
    );
}

#[test]
#[ignore = "needs the public corpora"]
fn letter_case_hardly_changes_the_tags() {
    let sentences = read_conllu(&read("uz/ut-test.conllu")).unwrap();
    let as_written = tags_when_respelled(&sentences, str::to_owned);
    let in_capitals = tags_when_respelled(&sentences, str::to_uppercase);
    assert_at_least(
        "tags unchanged in capitals",
        agreement(as_written.iter().zip(&in_capitals)),
        99.5,
    );
    assert_eq!(
        in_capitals,
        tags_when_respelled(&sentences, str::to_lowercase)
    );
}

fn without_apostrophes(word: &str) -> String {
    let bare = word.replace(['\'', '‘', '’', 'ʻ', 'ʼ', '`'], "");
    if bare.is_empty() {
        word.to_owned()
    } else {
        bare
    }
}

fn with_x_for_h(word: &str) -> String {
    let mut typed = String::new();
    for letter in word.chars() {
        typed.push(match letter {
            'h' | 'H' if typed.ends_with(['s', 'c', 'S', 'C']) => letter,
            'h' => 'x',
            'H' => 'X',
            _ => letter,
        });
    }
    typed
}

fn on_a_russian_keyboard(word: &str) -> String {
    let mut typed = word.to_owned();
    for (meant, key) in "ўқғҳЎҚҒҲ".chars().zip("укгхУКГХ".chars()) {
        typed = typed.replace(meant, &key.to_string());
    }
    typed
}

/// The first sentences of a file of running text.
fn raw_sentences(name: &str) -> Vec<Sentence> {
    let tagger = Tagger::built_in("uz").unwrap();
    let text = read(name);
    let mut sentences = Vec::new();
    for tokens in tagger.sentences(&text).take(1500) {
        sentences.push(Sentence::from_tokens(1, 1, &text, &tokens));
    }
    sentences
}

/// A tag that changes may have been wrong before, so this bounds what the noise costs.
#[track_caller]
fn assert_tags_survive(
    noise: &str,
    sentences: &[Sentence],
    respell: fn(&str) -> String,
    floor: f64,
) {
    let clean = tags_when_respelled(sentences, str::to_owned);
    let noisy = tags_when_respelled(sentences, respell);
    let what = format!("tags unchanged {noise}");
    assert_at_least(&what, agreement(clean.iter().zip(&noisy)), floor);
}

#[test]
#[ignore = "needs the public corpora"]
fn careless_typing_hardly_changes_the_tags() {
    let latin = read_conllu(&(read("uz/ut-test.conllu") + &read("uz/uzudt-test.conllu"))).unwrap();
    assert_tags_survive("without apostrophes", &latin, without_apostrophes, 99.4);
    assert_tags_survive("with x for h", &latin, with_x_for_h, 99.4);
    let cyrillic = raw_sentences("uz-raw/cyrillic.txt");
    assert_tags_survive(
        "on a Russian keyboard",
        &cyrillic,
        on_a_russian_keyboard,
        98.5,
    );
}

#[test]
#[ignore = "needs the public corpora"]
fn inflected_verbs_are_verbs_out_of_context() {
    let tagger = Tagger::built_in("uz").unwrap();
    let mut verbs = Tally::default();
    for (_, line) in lines(&read("uz-paradigms/paradigms.tsv")) {
        if let [_, form, tags] = line.split('\t').collect::<Vec<_>>()[..]
            && tags.starts_with('V')
        {
            verbs.add(tagger.tag(&[form]).unwrap()[0].tag == "VB");
        }
    }
    assert_at_least("forms of verbs tagged as verbs", verbs, 98.0);
}

#[test]
#[ignore = "needs the public corpora"]
fn every_treebank_comes_back_byte_for_byte() {
    let files = ["uz/ut", "uz/uzudt", "tr/boun", "ug/udt"]
        .map(|name| [format!("{name}-train"), format!("{name}-test")]);
    for file in files
        .as_flattened()
        .iter()
        .map(String::as_str)
        .chain(["tr/gb-train"])
    {
        let text = read(&format!("{file}.conllu"));
        let mut editor = open("uz-upos", &text);
        assert!(
            exported(&editor, OutputFormat::Conllu, true) == text,
            "{file}"
        );
        let verb = editor.model().find_tag("VERB").unwrap();
        editor.apply(Command::Tag(verb)).unwrap();
        let edited = exported(&editor, OutputFormat::Conllu, true);
        assert_eq!(
            edited
                .lines()
                .zip(text.lines())
                .filter(|(a, b)| a != b)
                .count(),
            1,
            "{file}"
        );
    }
}

/// The test files with their tags taken off, and those tags.
fn untagged_test_files(model: &str) -> (Editor, Vec<Vec<TagId>>) {
    let text = read("uz/ut-test.conllu") + &read("uz/uzudt-test.conllu");
    let tagged = open(model, &text);
    let mut gold = Vec::new();
    let mut bare = String::new();
    for (position, sentence) in read_conllu(&text).unwrap().iter().enumerate() {
        gold.push(
            tagged
                .decoded(position)
                .words
                .iter()
                .map(|word| word.tag.unwrap())
                .collect(),
        );
        let untagged = sentence.with_words(|_, cells| {
            cells.set(Column::Upos, "");
            cells.set(Column::Xpos, "");
        });
        bare += &untagged.to_string();
    }
    (open(model, &bare), gold)
}

#[test]
#[ignore = "needs the public corpora"]
fn most_errors_are_in_the_first_fifth_of_the_review_queue() {
    for model in ["uz", "uz-upos"] {
        let (mut editor, gold) = untagged_test_files(model);
        survey(&mut editor);
        editor.apply(Command::Panel(Panel::Review)).unwrap();
        let word_count: usize = gold.iter().map(Vec::len).sum();
        let first_fifth: Vec<_> = editor
            .review()
            .listing()
            .unwrap()
            .words
            .iter()
            .take(word_count / 5)
            .collect();
        let mut errors_found = Tally::default();
        for (position, tags) in gold.iter().enumerate() {
            let decoded = editor.decoded(position);
            for (word, &tag) in tags.iter().enumerate() {
                if decoded.words[word].tag != Some(tag) {
                    errors_found.add(first_fifth.contains(&&WordRef {
                        passage: decoded.passage.id,
                        word,
                    }));
                }
            }
        }
        assert_at_least(
            &format!("{model}: errors in the least certain fifth"),
            errors_found,
            65.0,
        );
    }
}

#[test]
#[ignore = "needs the public corpora"]
fn learning_from_corrections_makes_fewer_of_them() {
    let without = correct_the_test_files(false);
    let with = correct_the_test_files(true);
    assert!(with.all < without.all && with.repeated * 2 < without.repeated);
}

struct Mistakes {
    all: usize,
    /// Those that the model had made in an earlier sentence too.
    repeated: usize,
}

/// Goes through the files as an annotator would, who corrects and accepts each sentence.
fn correct_the_test_files(learns: bool) -> Mistakes {
    let (mut editor, gold) = untagged_test_files("uz");
    editor.apply(Command::Learn(learns)).unwrap();
    let mut mistakes = Vec::new();
    let mut repeated = 0;
    for (position, tags) in gold.iter().enumerate() {
        editor
            .apply(Command::Move(Motion::ToSentence(position)))
            .unwrap();
        let earlier = mistakes.len();
        for (word, &tag) in editor.current().words.iter().zip(tags) {
            if word.tag != Some(tag) {
                let mistake = (uzbek_key(&word.form), word.tag, tag);
                repeated += usize::from(mistakes[..earlier].contains(&mistake));
                mistakes.push(mistake);
            }
        }
        for (word, &tag) in tags.iter().enumerate() {
            editor.apply(Command::Pin(word, tag)).unwrap();
        }
        editor.apply(Command::Accept).unwrap();
        learn(&mut editor);
    }
    println!(
        "learning {learns}: {} mistakes, {repeated} of them repeats",
        mistakes.len()
    );
    Mistakes {
        all: mistakes.len(),
        repeated,
    }
}
