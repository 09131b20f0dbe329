//! `panjara search`, `compare` and `train --base`. The tagged sentences here are model-labelled.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::fs;

use common::{error, json, output, run};
use fastrand::Rng;
use panjara::corpus::{Record, Scheme, TagColumns, read_conllu};
use panjara::search::{Corpus, Query, SearchIndex};
use regex_lite::Regex;
use tempfile::TempDir;

const TEXT: &str = "Oʻgʻlim yangi kitobni oldi. Ўғлим эски китоблардан бирини ўқиди.\n\
                    O'g'lim ish qildi. Biz ham katta ish qilamiz!";
const WORK_FILE: &str = "tests/fixtures/format-1.work.json";

fn count(query: &str, file: &str) -> usize {
    output(&["search", "--count", query], file)
        .trim()
        .parse()
        .unwrap()
}

fn write(folder: &TempDir, name: &str, content: &str) -> String {
    let path = folder.path().join(name);
    fs::write(&path, content).unwrap();
    path.display().to_string()
}

fn tagged(words: &str, tags: &str) -> String {
    let pairs = words.split(' ').zip(tags.split(' '));
    pairs.map(|(word, tag)| format!("{word}/{tag} ")).collect()
}

#[test]
fn a_query_finds_the_same_in_a_text_and_in_its_tagged_file() {
    let conllu = output(&["tag"], TEXT);
    for (query, hits) in [
        (r#"[tag="JJ"] [lemma="kitob"]"#, 2),
        (r#"[tag="ADJ"] [upos="NOUN"]"#, 3),
        (r#"[lemma="qilmoq"]"#, 2),
        (r#"[lemma="қил"]"#, 2),
        (r#"[word="O‘g‘lim"]"#, 3),
        (r#"[word="o'g'lim"]"#, 0),
        (r#""o'g'lim"%c"#, 3),
        (r#"[lc="kitob.*" & !(suffix="lar" | Case="Abl")]"#, 1),
        (r#"[feats="Case=Abl"]"#, 1),
        (r#"[Number[psor]="Sing"]"#, 3),
        (r#"[word=="."]"#, 3),
        (r#"<s> [tag!="N"]"#, 1),
        (r#"[tag="VB"] [] </s> within <s/>"#, 4),
        (r#""Biz" []{0,3} [root="qil"]"#, 1),
        ("ish qilmoq", 2),
        ("*ni", 2),
    ] {
        assert_eq!(
            [count(query, TEXT), count(query, &conllu)],
            [hits; 2],
            "{query}"
        );
    }
}

#[test]
fn hits_are_sorted_counted_and_safe_in_a_spreadsheet() {
    let lines = output(&["search", "--sort", "left", "--csv", "kitob"], TEXT);
    assert!(
        lines
            .lines()
            .nth(1)
            .unwrap()
            .starts_with("-,2,Ўғлим эски,китоблардан,")
    );
    let list = output(&["search", "--frequency", "lemma", r#"[tag="VB"]"#], TEXT);
    assert!(list.starts_with("2\tqil\n"));
    assert!(output(&["search", "--csv", "b"], "=1+2/X b/NOUN c/VERB").contains(",'=1+2,b,"));
    let slips = "U/P kecha/RR keldi/VB\nU/P kecha/N keldi/VB\n";
    assert_eq!(
        output(&["search", "--inconsistent", "--count"], slips),
        "2\n"
    );
}

#[test]
fn a_bad_query_is_explained() {
    for (query, cause) in [
        (r#"[tag="JJ""#, "] was expected at character 10"),
        (r#"[lema="a"]"#, "there is no attribute \"lema\""),
        (r#"[word="a)(b"]"#, "is not a regular expression"),
        ("[]{65}", "at most 64 words"),
        ("[]{3,1}", "{1,3} was expected"),
        ("<s>", "names no word"),
        (&"(".repeat(1000), "too many brackets"),
    ] {
        assert!(error(&["search", query], TEXT).contains(cause), "{query}");
    }
}

/// The same pattern in CQL, and as a regular expression over the tags' letters.
fn random_pattern(rng: &mut Rng, depth: usize) -> [String; 2] {
    let repeat = rng.choice(["", "", "?", "*", "+", "{2}", "{0,2}"]).unwrap();
    if depth == 0 {
        let tag = rng.choice(["N", "P", "C", "."]).unwrap();
        return [format!("[tag=\"{tag}\"]{repeat}"), format!("{tag}{repeat}")];
    }
    let first = random_pattern(rng, depth - 1);
    let second = random_pattern(rng, depth - 1);
    let joint = rng.choice(["", "|"]).unwrap();
    [0, 1].map(|notation| format!("({}{joint}{}){repeat}", first[notation], second[notation]))
}

#[test]
fn each_hit_is_the_longest_that_a_regular_expression_finds_from_its_word() {
    let mut rng = Rng::with_seed(15);
    let scheme = Some(Scheme::NATIONAL);
    for _ in 0..400 {
        let tags: String = (0..7)
            .map(|_| rng.choice(['N', 'P', 'C']).unwrap())
            .collect();
        let rows = (1..)
            .zip(tags.chars())
            .map(|(id, tag)| format!("{id}\ta\t_\t_\t{tag}\t_\t_\t_\t_\t_\n"));
        let sentences = read_conllu(&rows.collect::<String>()).unwrap();
        let columns = TagColumns::of(&sentences);
        let records: Vec<Record> = sentences[0]
            .words()
            .map(|word| Record::from_word(word, columns, scheme))
            .collect();
        let mut index = SearchIndex::default();
        index.insert(0, &sentences[0], &records);

        let depth = rng.usize(..3);
        let [cql, pattern] = random_pattern(&mut rng, depth);
        let regex = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let mut expected = Vec::new();
        for start in 0..tags.len() {
            let mut spans = (start + 1..=tags.len()).map(|end| start..end);
            expected.extend(spans.rfind(|span| regex.is_match(&tags[span.clone()])));
        }
        let hits = Corpus {
            documents: vec![("", &index)],
        }
        .find(&Query::parse(&cql).unwrap());
        let found: Vec<_> = hits.into_iter().map(|hit| hit.words).collect();
        assert_eq!(found, expected, "{cql} in {tags}");
    }
}

#[test]
fn any_query_is_parsed_or_refused_with_a_reason() {
    let pieces: Vec<&str> = r#"[ ] ( ) " ' \ = ! & | { } , 2 * ? <s> word Case ў е . %c [] "a""#
        .split(' ')
        .collect();
    let mut rng = Rng::with_seed(15);
    for _ in 0..5000 {
        let query: String = (0..rng.usize(..10))
            .map(|_| *rng.choice(&pieces).unwrap())
            .collect();
        if let Err(cause) = Query::parse(&query) {
            assert!(!cause.to_string().contains("refusal."), "{query}");
        }
    }
}

/// The figures are those of scikit-learn's `cohen_kappa_score`.
#[test]
fn kappa_is_cohens_in_any_two_formats() {
    let folder = TempDir::new().unwrap();
    let words = "a b c d e f g h i j";
    let first = write(
        &folder,
        "first",
        &tagged(words, "N N N N VB VB VB JJ JJ RR"),
    );
    let second = output(
        &["convert", "--to", "csv"],
        tagged(words, "N N N JJ VB VB N JJ RR RR"),
    );
    let figures = json(&["compare", "--json", &first, "-"], &second);
    assert_eq!(figures["words"], 10);
    assert_eq!(figures["agreement"], 0.7);
    assert!((figures["kappa"].as_f64().unwrap() - 0.583_333_333_333).abs() < 1e-9);
    let pair = &figures["pairs"][0];
    assert!((pair["tags"]["VB"]["kappa"].as_f64().unwrap() - 0.736_842_105_263).abs() < 1e-9);
    assert_eq!(pair["confusion"]["VB"]["N"], 1);

    let three = json(&["compare", "--json", &first, &first, "-"], &second);
    assert!(
        (three["kappa"].as_f64().unwrap() - (1.0 + 2.0 * 0.583_333_333_333) / 3.0).abs() < 1e-9
    );
    assert!(output(&["compare", &first, "-"], &second).contains("kappa           0.583"));
}

#[test]
fn words_are_lined_up_across_cuts_sentences_scripts_and_tagsets() {
    let folder = TempDir::new().unwrap();
    let first = write(
        &folder,
        "first",
        "Ota-ona/N keldi/VB ./PUNCT\nBiz/P oʻqidik/VB ./PUNCT\n",
    );
    let second = "Ota/NOUN -/PUNCT ona/NOUN keldi/VERB ./PUNCT Биз/PRON ўқидик/NOUN ./PUNCT\n";
    let figures = json(&["compare", "--json", &first, "-"], second);
    assert_eq!(figures["words"], 5);
    assert_eq!(figures["agreement"], 0.8);
    assert_eq!(figures["unaligned"], serde_json::json!([1, 3]));
    assert!(error(&["compare", &first], "").contains("from 2 to 9 versions"));
    assert!(error(&["compare", &first, "-"], "Ota-ona keldi.").contains("has no such tags"));
}

#[test]
fn every_command_reads_a_work_file_and_none_trains_on_its_guesses() {
    assert!(output(&["convert", "--to", "slash", WORK_FILE], "").starts_with("Akbar/N tunda/RR"));
    assert_eq!(
        output(&["search", "--count", r#"[source="model"]"#, WORK_FILE], ""),
        "1\n"
    );
    assert_eq!(
        json(&["compare", "--json", WORK_FILE, WORK_FILE], "")["untagged"],
        1
    );
    let scoring = run(&["eval", WORK_FILE], "");
    assert!(String::from_utf8_lossy(&scoring.stderr).contains("unchecked guesses"));
}

#[test]
fn a_base_model_learns_a_small_corpus_and_keeps_what_it_knew() {
    let folder = TempDir::new().unwrap();
    let model = write(&folder, "model", "");
    let corpus = "Men/P tunda/RR keldim/VB\nU/P tunda/RR uxladi/VB\n";
    let training = run(&["train", "--base", "uz", "-o", &model], corpus);
    assert!(String::from_utf8_lossy(&training.stderr).contains("on 6 held-out words"));
    assert_eq!(
        output(
            &["tag", "--to", "slash", "--model", &model],
            "Biz tunda yangi kitob oldik"
        ),
        "Biz/P tunda/RR yangi/JJ kitob/N oldik/VB\n"
    );
    let foreign = error(
        &["train", "--base", "uz", "-o", &model],
        "Bola/Ot keldi/Fel\nQiz/Ot ketdi/Fel",
    );
    assert!(foreign.contains("line 1: the base model has no tag \"Ot\""));
}

#[test]
fn a_work_file_with_its_keys_sorted_is_still_one() {
    let original = std::fs::read_to_string(WORK_FILE).unwrap();
    let sorted: std::collections::BTreeMap<String, serde_json::Value> =
        serde_json::from_str(&original).unwrap();
    let sorted = serde_json::to_string_pretty(&sorted).unwrap();
    let convert = ["convert", "--to", "conllu"];
    assert_eq!(output(&convert, &sorted), output(&convert, &original));
}
