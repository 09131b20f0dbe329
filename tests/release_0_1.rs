//! A program and a list of command lines that were written against release 0.1.0, commit b0bb7c5.
//! They must keep working, so neither this file nor `fixtures/release-0.1` may be changed to suit
//! new code. Exact results are expected only of stored models, since the built-in ones may improve.
#![cfg(not(target_arch = "wasm32"))]

use std::ops::Range;
use std::process::Command;

use panjara::{DeadEnd, Error, TaggedWord, Tagger};
use serde_json::Value;

const STORED_MODEL: &[u8] = include_bytes!("fixtures/format-3-uzbek.panjara");
const TABLE_MODEL: &[u8] = include_bytes!("fixtures/release-0.1/weather.json");

fn tag_text(tagger: &Tagger, text: &str) -> Result<Vec<TaggedWord>, Box<dyn std::error::Error>> {
    let mut tagged = Vec::new();
    for tokens in tagger.sentences(text) {
        let tokens: Vec<Range<usize>> = tokens;
        let words: Vec<&str> = tokens.into_iter().map(|token| &text[token]).collect();
        tagged.extend(tagger.tag(&words)?);
    }
    Ok(tagged)
}

#[test]
fn a_program_tags_with_each_built_in_model() {
    for name in ["uz", "uz-upos", "tr", "ug"] {
        assert!(Tagger::BUILT_IN.contains(&name));
        let tagger = Tagger::built_in(name).unwrap();
        let tags: &[String] = tagger.tags();
        let words = tag_text(&tagger, "Biz keldik. Ular ketdi.").unwrap();
        assert_eq!(words.len(), 6);
        assert!(words.iter().all(|word| tags.contains(&word.tag)));
    }
}

#[test]
fn a_program_reads_every_field_of_a_word() {
    let tagger = Tagger::from_bytes(STORED_MODEL).unwrap();
    let word: TaggedWord = tag_text(&tagger, "Biz daftarlarni yozdik.").unwrap()[2].clone();
    assert_eq!([&word.form, &word.tag], ["yozdik", "VB"]);
    assert_eq!([word.national, word.upos], [Some("VB"), Some("VERB")]);
    assert_eq!(word.cut, ["yoz", "di", "k"]);
    assert_eq!(word.lemma.as_deref(), Some("yoz"));
    assert_eq!(word.root.as_deref(), Some("yoz"));
    assert_eq!(word.dictionary_form.as_deref(), Some("yozmoq"));
    assert_eq!(word.rule, None::<String>);
    assert!(word.subclasses.contains(&"VBD0"));
    assert!(word.confidence > 0.5 && !word.seen && !word.is_name());
}

#[test]
fn a_program_shares_a_tagger_between_threads() {
    let tagger = Tagger::from_bytes(TABLE_MODEL).unwrap();
    let copy = tagger.clone();
    let elsewhere = std::thread::spawn(move || copy.tag(&["walk", "clean"]))
        .join()
        .unwrap();
    assert_eq!(elsewhere, tagger.tag(&["walk", "clean"]));
}

#[test]
fn a_program_tells_the_errors_apart() {
    let dead_end: DeadEnd = Tagger::from_bytes(TABLE_MODEL)
        .unwrap()
        .tag(&["walk", "swim"])
        .unwrap_err();
    assert_eq!(dead_end.position, 1);
    assert_eq!(dead_end.word, "swim");
    assert!(matches!(Tagger::built_in("none"), Err(Error::Model(_))));
    assert!(matches!(
        Tagger::from_bytes(b"{\n\"states\": 1}"),
        Err(Error::Line { line: 2, .. })
    ));
    assert_eq!(Error::Corpus("empty".into()).to_string(), "empty");
}

/// The transcript's own header explains its notation.
#[test]
fn every_command_line_does_what_it_did() {
    let folder = tempfile::tempdir().unwrap();
    let transcript = include_str!("fixtures/release-0.1/commands.txt");
    for entry in transcript.split("\n$ panjara ").skip(1) {
        let (line, expected) = entry.split_once('\n').unwrap_or((entry, ""));
        let arguments = line
            .split(' ')
            .map(|word| word.replace("OUT", folder.path().to_str().unwrap()));
        let output = Command::new(env!("CARGO_BIN_EXE_panjara"))
            .current_dir("tests/fixtures/release-0.1")
            .args(arguments)
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        let expected = expected.trim_end();
        if let Some(status) = expected.strip_prefix("exit ") {
            assert_eq!(output.status.code(), status.parse().ok(), "{line}");
            continue;
        }
        assert!(
            output.status.success(),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        if let Ok(expected) = serde_json::from_str(expected) {
            assert!(
                includes(&serde_json::from_str(&printed).unwrap(), &expected),
                "{line}: {printed}"
            );
        } else if expected.starts_with("\u{feff}sentence,") {
            assert!(has_columns(&printed, expected), "{line}: {printed}");
        } else if !expected.is_empty() {
            assert_eq!(printed.trim_end().replace("\r\n", "\n"), expected, "{line}");
        }
    }
}

/// A later release may add fields to an object.
fn includes(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => expected
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|found| includes(found, value))),
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| includes(a, b))
        }
        (Value::Number(found), Value::Number(expected)) => {
            (found.as_f64().unwrap() - expected.as_f64().unwrap()).abs() < 1e-9
        }
        _ => found == expected,
    }
}

/// A later release may add columns at the end of a table.
fn has_columns(found: &str, expected: &str) -> bool {
    let mut rows = found.lines().zip(expected.lines());
    found.lines().count() == expected.lines().count()
        && rows.all(|(found, expected)| format!("{found},").starts_with(&format!("{expected},")))
}
