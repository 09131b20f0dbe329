//! Mutates sound inputs at random and feeds them to each reader, which may refuse them but must
//! never panic. Some mutants must be accepted, or the code behind the reader would go untested.
//!
//! `FUZZ_SECONDS=180 cargo test --test fuzzing` runs each reader for that long, from fresh seeds.

#![cfg(not(target_arch = "wasm32"))]

#[path = "common/samples.rs"]
mod samples;

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use fastrand::Rng;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib;
use panjara::Tagger;
use panjara::annotate::{
    AdaptedModel, Command, Document, Editor, ExportOptions, Motion, SavedDocument, Summary, export,
};
use panjara::classroom::{
    Action, Explorer, LatticeDiagram, Locale, PageAction, PageState, standalone_svg,
};
use panjara::corpus::{Input, OutputFormat, ReadOptions, TagId};
use panjara::induce::{Speller, Vectors};
use samples::OTHER_TOOLS;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// The fewest mutants that each reader must accept.
const FEWEST_ACCEPTED: u64 = 10;

const PIECES: [&str; 30] = [
    "\n",
    "\r",
    "\t",
    " ",
    "\"",
    ",",
    ";",
    "/",
    "_",
    "#",
    "-",
    ".",
    "|",
    ":",
    "'",
    "0",
    "1",
    "4294967295",
    "18446744073709551615",
    "1e308",
    "ʻ",
    "ў",
    "İ",
    "ئ",
    "\u{301}",
    "\u{feff}",
    "\u{a0}",
    "\u{200b}",
    "null",
    "<",
];

fn mutated(sample: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..rng.usize(1..5) {
        let at = rng.usize(..=bytes.len());
        let from = rng.usize(..sample.len());
        let (length, added) = match rng.u8(..4) {
            0 => (1, vec![rng.u8(..)]),
            1 => (rng.usize(..12), Vec::new()),
            2 => (
                rng.usize(..3),
                sample[from..]
                    .iter()
                    .take(rng.usize(..30))
                    .copied()
                    .collect(),
            ),
            _ => (rng.usize(..2), PIECES[rng.usize(..PIECES.len())].into()),
        };
        bytes.splice(at..bytes.len().min(at + length), added);
    }
    bytes
}

/// `read` says whether it accepted a mutant.
fn fuzz(samples: &[impl AsRef<[u8]>], cases: u64, read: impl Fn(&[u8]) -> bool) {
    let mut accepted = 0;
    for seed in seeds(cases) {
        let mut rng = Rng::with_seed(seed);
        let input = mutated(samples[rng.usize(..samples.len())].as_ref(), &mut rng);
        let Ok(is_accepted) = catch_unwind(AssertUnwindSafe(|| read(&input))) else {
            let opening = String::from_utf8_lossy(&input[..input.len().min(1500)]);
            panic!("seed {seed}: {opening:?}");
        };
        accepted += u64::from(is_accepted);
    }
    assert!(
        accepted >= FEWEST_ACCEPTED,
        "only {accepted} mutants were accepted"
    );
}

fn seeds(cases: u64) -> Box<dyn Iterator<Item = u64>> {
    let Ok(seconds) = std::env::var("FUZZ_SECONDS") else {
        return Box::new(0..cases);
    };
    let deadline = Instant::now() + Duration::from_secs(seconds.parse().unwrap());
    let first = u64::from(std::process::id()) << 32;
    Box::new((first..).take_while(move |_| Instant::now() < deadline))
}

fn open_and_edit(bytes: &[u8]) -> bool {
    let tagger = Tagger::built_in("uz").unwrap();
    let Ok(input) = Input::read("-", bytes, &ReadOptions::default()) else {
        return false;
    };
    let Ok((document, _)) = Document::open(input, &tagger, &mut |_| ()) else {
        return false;
    };
    let adapted = AdaptedModel::new("uz", tagger.clone(), BTreeMap::new());
    let mut editor = Editor::new(SavedDocument::new(Summary::default(), document), adapted);
    for command in [
        Command::Tag(TagId::new(1)),
        Command::JoinWords,
        Command::Move(Motion::Words(1)),
        Command::JoinWords,
        Command::Move(Motion::Words(1)),
        Command::SplitSentence,
        Command::JoinSentences,
        Command::RetypeWord("boshqa".into()),
        Command::Accept,
    ] {
        let _ = editor.apply(command);
    }
    export(
        editor.document(),
        &tagger,
        OutputFormat::Csv,
        ExportOptions::default(),
        &mut |_| (),
    )
    .unwrap();
    true
}

#[test]
fn corpora() {
    let table = "Korpus\ngap;soʻz;teg\n1;Biz;P\n1;\";\";PUNCT\n\n2;'=a;N\n";
    let samples = [
        include_str!("fixtures/rich.conllu"),
        table,
        "a,N\nb,VB\n\nc,N\n",
        "Biz/P 1/2/NUM keldik/VB\nU/P\n",
    ];
    fuzz(&samples, 1500, open_and_edit);
}

#[test]
fn the_files_of_other_tools() {
    for sample in OTHER_TOOLS {
        fuzz(&[sample], 300, open_and_edit);
    }
}

/// The XML is mutated and packed again, since damage to the archive stops at its checksum.
#[test]
fn office_files() {
    for file in [
        &include_bytes!("fixtures/table.xlsx")[..],
        include_bytes!("fixtures/text.docx"),
    ] {
        let (names, parts) = unpack(file);
        fuzz(&[parts], 300, |parts| open_and_edit(&pack(&names, parts)));
    }
}

/// An archive's names, and its parts with a zero byte after each.
fn unpack(file: &[u8]) -> (Vec<String>, Vec<u8>) {
    let mut archive = ZipArchive::new(Cursor::new(file)).unwrap();
    let mut names = Vec::new();
    let mut parts = Vec::new();
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).unwrap();
        names.push(String::from_utf8(part.name_raw().to_vec()).unwrap());
        part.read_to_end(&mut parts).unwrap();
        parts.push(0);
    }
    (names, parts)
}

fn pack(names: &[String], parts: &[u8]) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, part) in names.iter().zip(parts.split(|&byte| byte == 0)) {
        archive.start_file(name, options).unwrap();
        archive.write_all(part).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn running_text_in_every_language() {
    let taggers: Vec<Tagger> = Tagger::BUILT_IN
        .iter()
        .map(|name| Tagger::built_in(name).unwrap())
        .collect();
    let text = "«Oʻgʻlim» 10 000 so'm, ya’ni kun.uz’da t.r. A.Qodiriy taq-tuq... \
        Ўғлим? İzmir'de KİTABI ئوقۇدى،";
    fuzz(&[text], 300, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        for tagger in &taggers {
            for tokens in tagger.sentences(&text) {
                let words: Vec<&str> = tokens.into_iter().map(|token| &text[token]).collect();
                assert!(
                    tagger
                        .tag(&words)
                        .unwrap()
                        .iter()
                        .all(|word| word.cut.concat() == word.form)
                );
            }
        }
        true
    });
}

/// With the length and the checksum made right again, as a forger would.
#[test]
fn model_files() {
    let files: [(u32, &[u8]); 4] = [
        (3, include_bytes!("fixtures/format-3.panjara")),
        (3, include_bytes!("fixtures/format-3-uzbek.panjara")),
        (4, include_bytes!("fixtures/format-4.panjara")),
        (4, include_bytes!("fixtures/format-4-uzbek.panjara")),
    ];
    for (version, file) in files {
        fuzz(&[&file[20..]], 600, |body| {
            let header = [version, body.len() as u32, adler2::adler32_slice(body)]
                .map(u32::to_le_bytes)
                .concat();
            let Ok(tagger) = Tagger::from_bytes(&[b"PANJARA\0", &header[..], body].concat()) else {
                return false;
            };
            let _ = tagger.tag(&["Biz", "o", "yol", "kitoblarimizdan", "keldik", "."]);
            true
        });
    }
}

#[test]
fn table_models() {
    fuzz(
        &[include_str!("../models/textbook/fever.json")],
        1500,
        |bytes| {
            let Ok(tagger) = Tagger::from_bytes(bytes) else {
                return false;
            };
            let _ = tagger.tag(&["cold", "dizzy"]);
            true
        },
    );
}

#[test]
fn rules() {
    let uzbek = Tagger::built_in("uz").unwrap();
    fuzz(
        &["off N -> VB if unknown and ends di\n* -> P if next-tag <E>"],
        1500,
        |bytes| {
            let Ok(rules) = uzbek.read_rules(&String::from_utf8_lossy(bytes)) else {
                return false;
            };
            uzbek.with_rules(&rules).tag(&["Biz", "keldi"]).unwrap();
            true
        },
    );
}

#[test]
fn word_vectors() {
    fuzz(&["2 2\na 1 2\nb 3 4"], 1500, |bytes| {
        let Ok(vectors) = Vectors::read(&String::from_utf8_lossy(bytes), &Speller::Uzbek) else {
            return false;
        };
        assert!(
            vectors
                .cosine("a", "b")
                .is_none_or(|cosine| !cosine.is_nan())
        );
        true
    });
}

/// The JSON is mutated and packed again, and the page's state is then drawn and typed in.
#[test]
fn links() {
    let with_pins_and_rules = r#"{"scene":{"text":"U keldi","tool":{"paths":{"rank":1}},
        "pins":[{"start":2,"word":"keldi","tag":"N"}],"rules":["P -> N if word u"]}}"#;
    let mut samples = vec![with_pins_and_rules.as_bytes().to_vec()];
    for link in include_str!("fixtures/format-1-links.txt").lines() {
        let packed = URL_SAFE_NO_PAD
            .decode(link.split_once('.').unwrap().1)
            .unwrap();
        samples.push(decompress_to_vec_zlib(&packed).unwrap());
    }
    fuzz(&samples, 1500, open_and_type);
}

fn open_and_type(json: &[u8]) -> bool {
    let mut page = PageState::new(Locale::English, Explorer::new().unwrap());
    let link = format!(
        "#1.{}",
        URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json, 1))
    );
    for action in [
        PageAction::Open(link),
        PageAction::Explore(Action::MoveSelection { words: 1, tags: 1 }),
        PageAction::Explore(Action::Type {
            text: "Ў keldi".into(),
            caret: 0,
        }),
    ] {
        page.apply(action);
        if let Ok(sentence) = page.explorer().sentence() {
            standalone_svg(&LatticeDiagram::new(
                &sentence.decoded,
                page.explorer().settings(),
                page.locale(),
            ));
        }
    }
    page.explorer().notice().is_none()
}
