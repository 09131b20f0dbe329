//! Mutates sound inputs at random and feeds them to each reader, which may refuse them but never panic.
//! `FUZZ_SECONDS=180 cargo test --test fuzzing` runs each reader for that long, from fresh seeds.
#![cfg(not(target_arch = "wasm32"))]

use std::io::{Cursor, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use fastrand::Rng;
use panjara::Tagger;
use panjara::annotate::{Bench, Command, Document, Learning, Motion, Summary, export};
use panjara::classroom::{Action, Language, Picture, State, standalone_svg};
use panjara::corpus::{Input, OutputFormat, ReadOptions};
use panjara::induce::{Speller, Vectors};

#[rustfmt::skip]
const PIECES: [&str; 30] = [
    "\n", "\r", "\t", " ", "\"", ",", ";", "/", "_", "#", "-", ".", "|", ":", "'", "0", "1", "4294967295",
    "18446744073709551615", "1e308", "ʻ", "ў", "İ", "ئ", "\u{301}", "\u{feff}", "\u{a0}", "\u{200b}", "null", "<",
];

fn mutated(sample: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..rng.usize(1..5) {
        let (at, from) = (rng.usize(..=bytes.len()), rng.usize(..sample.len()));
        let (length, added) = match rng.u8(..4) {
            0 => (1, vec![rng.u8(..)]),
            1 => (rng.usize(..12), Vec::new()),
            2 => (rng.usize(..3), sample[from..].iter().take(rng.usize(..30)).copied().collect()),
            _ => (rng.usize(..2), PIECES[rng.usize(..PIECES.len())].into()),
        };
        bytes.splice(at..bytes.len().min(at + length), added);
    }
    bytes
}

fn fuzz(samples: &[&[u8]], cases: u64, mut read: impl FnMut(&[u8])) {
    let time = std::env::var("FUZZ_SECONDS").ok().map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let (start, first_seed) = (Instant::now(), time.map_or(0, |_| u64::from(std::process::id()) << 32));
    for seed in (first_seed..).take_while(|&seed| time.map_or(seed < cases, |time| start.elapsed() < time)) {
        let mut rng = Rng::with_seed(seed);
        let input = mutated(samples[rng.usize(..samples.len())], &mut rng);
        assert!(
            catch_unwind(AssertUnwindSafe(|| read(&input))).is_ok(),
            "seed {seed}: {:?}",
            String::from_utf8_lossy(&input[..input.len().min(1500)])
        );
    }
}

fn open_and_edit(bytes: &[u8]) {
    let tagger = Tagger::built_in("uz").unwrap();
    let read =
        Input::read("-", bytes, ReadOptions::default()).and_then(|input| Document::open(input, &tagger, &mut |_| ()));
    let Ok(document) = read else { return };
    let mut bench = Bench::new(Summary::default(), document, Learning::new("uz", tagger.clone(), Default::default()));
    let next = Command::Move(Motion::Words(1));
    for command in [
        Command::Tag(1),
        Command::JoinWords,
        next.clone(),
        Command::JoinWords,
        next,
        Command::SplitSentence,
        Command::JoinSentences,
    ] {
        let _ = bench.apply(command);
    }
    export(&bench.document, &tagger, OutputFormat::Csv, true, &mut |_| ()).unwrap();
}

#[test]
fn corpora() {
    let table = "Korpus\ngap;soʻz;teg\n1;Biz;P\n1;\";\";PUNCT\n\n2;'=a;N\n";
    let samples = [include_str!("fixtures/rich.conllu"), table, "a,N\nb,VB\n\nc,N\n", "Biz/P 1/2/NUM keldik/VB\nU/P\n"];
    fuzz(&samples.map(str::as_bytes), 1500, open_and_edit);
}

/// The XML is mutated and packed again, since damage to the archive stops at its checksum.
#[test]
fn office_files() {
    for file in [&include_bytes!("fixtures/table.xlsx")[..], include_bytes!("fixtures/text.docx")] {
        let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
        let mut names = Vec::new();
        let mut parts = Vec::new();
        for index in 0..archive.len() {
            let mut part = archive.by_index(index).unwrap();
            names.push(String::from_utf8(part.name_raw().to_vec()).unwrap());
            part.read_to_end(&mut parts).unwrap();
            parts.push(0);
        }
        fuzz(&[&parts], 300, |parts| {
            let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
            for (name, part) in names.iter().zip(parts.split(|&byte| byte == 0)) {
                archive
                    .start_file(
                        name,
                        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
                    )
                    .unwrap();
                archive.write_all(part).unwrap();
            }
            open_and_edit(&archive.finish().unwrap().into_inner());
        });
    }
}

#[test]
fn running_text_in_every_language() {
    let taggers: Vec<Tagger> = Tagger::BUILT_IN.iter().map(|name| Tagger::built_in(name).unwrap()).collect();
    let text = "«Oʻgʻlim» 10 000 so'm, ya’ni kun.uz’da t.r. A.Qodiriy taq-tuq... Ўғлим? İzmir'de KİTABI ئوقۇدى،";
    fuzz(&[text.as_bytes()], 300, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        for tagger in &taggers {
            for tokens in tagger.sentences(&text) {
                let words: Vec<&str> = tokens.into_iter().map(|token| &text[token]).collect();
                assert!(tagger.tag(&words).unwrap().iter().all(|word| word.cut.concat() == word.form));
            }
        }
    });
}

/// With the length and the checksum made right again, as a forger would.
#[test]
fn model_files() {
    let files = [&include_bytes!("fixtures/format-3.panjara")[..], include_bytes!("fixtures/format-3-uzbek.panjara")];
    fuzz(&files.map(|file| &file[20..]), 200, |body| {
        let header = [3, body.len() as u32, adler2::adler32_slice(body)].map(u32::to_le_bytes).concat();
        if let Ok(tagger) = Tagger::from_bytes(&[b"PANJARA\0", &header[..], body].concat()) {
            let _ = tagger.tag(&["Biz", "o", "yol", "kitoblarimizdan", "keldik", "."]);
        }
    });
}

#[test]
fn tables_rules_and_vectors() {
    let uzbek = Tagger::built_in("uz").unwrap();
    let samples = [
        include_str!("../models/textbook/fever.json"),
        "off N -> VB if unknown and ends di\n* -> P if next-tag <E>",
        "2 2\na 1 2\nb 3 4",
    ];
    fuzz(&samples.map(str::as_bytes), 3000, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        let _ = Tagger::from_bytes(bytes).map(|table| table.tag(&["cold", "dizzy"]));
        let _ = uzbek.read_rules(&text).map(|rules| uzbek.with_rules(&rules).tag(&["Biz", "keldi"]));
        let _ = Vectors::read(&text, &Speller::Uzbek).map(|vectors| vectors.cosine("a", "b"));
    });
}

/// The JSON is mutated and packed again, and the page's state is then drawn and typed in.
#[test]
fn links() {
    let unpacked = |link: &str| {
        miniz_oxide::inflate::decompress_to_vec_zlib(&URL_SAFE_NO_PAD.decode(link.split_once('.').unwrap().1).unwrap())
            .unwrap()
    };
    let mut samples: Vec<Vec<u8>> = include_str!("fixtures/format-1-links.txt").lines().map(unpacked).collect();
    samples.push(br#"{"scene":{"text":"U keldi","pins":[{"start":2,"word":"keldi","tag":"N"}],"rules":["P -> N if word u"],"tool":{"paths":{"rank":1}}}}"#.into());
    fuzz(&samples.iter().map(Vec::as_slice).collect::<Vec<_>>(), 1500, |json| {
        let mut state = State::new(Language::English).unwrap();
        let link = format!("#1.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(json, 1)));
        for action in [Action::Open(link), Action::Move(1, 1), Action::Type { text: "Ў keldi".into(), caret: 0 }] {
            state.apply(action);
            let _ = state
                .focus
                .as_ref()
                .map(|focus| standalone_svg(&Picture::new(&focus.sentence, &state.scene, state.language)));
        }
    });
}
