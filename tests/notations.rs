//! Other tools' notations, and the rule that reading loses nothing in silence. The tagged sentences
//! here are model-labelled.
#![cfg(not(target_arch = "wasm32"))]

mod common;
#[path = "common/samples.rs"]
mod samples;

use common::{error, json, output, run};
use panjara::Tagger;
use panjara::corpus::{Input, InputFormat, ReadOptions};
use samples::OTHER_TOOLS;

const CORPUS: &str = "Biz/PRON qishloqqa/NOUN bordik/VERB ./PUNCT\nQor/NOUN yogʻdi/VERB\n";

/// The file as CoNLL-U, with everything that the user is told about it.
fn read(name: &str, text: &str, options: &ReadOptions) -> Option<(String, String)> {
    let input = Input::read(name, text.as_bytes(), options).ok()?;
    let mut told = String::new();
    for note in input.report.notes() {
        told += &format!("{note}\n");
    }
    for column in &input.report.columns {
        told += &column.heading;
    }
    let mut conllu = String::new();
    let written = input.each(&Tagger::built_in("uz").unwrap(), |sentence| {
        conllu += &sentence.to_string();
        Ok::<_, ()>(())
    });
    written.ok().map(|()| (conllu, told))
}

fn slash(options: &[&str], text: &str) -> String {
    output(&[&["convert", "--to", "slash"], options].concat(), text)
}

fn told(arguments: &[&str], text: &str) -> String {
    String::from_utf8(run(arguments, text).stderr).unwrap()
}

#[test]
fn every_notation_reads_as_the_same_corpus() {
    for file in OTHER_TOOLS {
        assert_eq!(slash(&[], file), CORPUS, "{file}");
        assert_eq!(slash(&[], &file.replace('\n', "\r\n")), CORPUS, "{file}");
    }
}

#[test]
fn lemmas_spacing_and_structure_are_kept() {
    let vertical = output(&["convert"], OTHER_TOOLS[5]);
    assert!(vertical.starts_with("# newdoc id = d\n# doc_title = Safar\n# newpar\n# birinchi\n"));
    assert!(vertical.contains("\n\n# sent_id = b\n# text = Qor yogʻdi\n"));
    for file in [OTHER_TOOLS[2], OTHER_TOOLS[5], OTHER_TOOLS[7]] {
        let conllu = output(&["convert"], file);
        assert!(
            conllu.contains("# text = Biz qishloqqa bordik.\n"),
            "{conllu}"
        );
        assert!(
            conllu.contains("\tqishloqqa\tqishloq\tNOUN\t_\t"),
            "{conllu}"
        );
    }
    assert!(output(&["convert"], OTHER_TOOLS[11]).contains("\tNE=LOC\n"));
}

#[test]
fn punctuation_typed_against_a_tag_is_a_word_of_its_own() {
    assert_eq!(
        slash(&[], "«Ha/UH», dedi/VB u/P,jim/JJ...\nKim/P?!"),
        "«/PUNCT Ha/UH »/PUNCT ,/PUNCT dedi/VB u/P ,/PUNCT jim/JJ .../PUNCT\n\
         Kim/P ?/PUNCT !/PUNCT\n"
    );
    let dotted = "u/olm. keldi/fl. biz/olm. ketdik/fl.\n";
    assert_eq!(slash(&[], dotted), dotted);
}

#[test]
fn prose_is_never_taken_for_tags() {
    for prose in [
        "va/yoki",
        "1/2 3/4 5/6 7/8",
        "https://kun.uz/news https://kun.uz/sport",
        "Tezlik 60 km/soat edi",
        "oq/qora\nissiq/sovuq\nkatta/kichik\nuzun/qisqa",
        "ha/yoʻq\nha/yoʻq\nha/yoʻq\nha/yoʻq",
        "AQSH/XXR BMT/NATO",
        "fayl_nomi papka_nomi",
        "Men keldim\nSen keldim\nU keldim\nBiz keldim",
        "Bu ot\nU son",
        "olma\tapple\nnok\tpear\nuzum\tgrape",
        "Dars boshlandi.\nword, tag, lemma\nHammasini yozib oling.",
        "[Kulgi] Rahmat!",
        "2 < 3 va <ali@kun.uz> yozdi",
    ] {
        let input = Input::read("a.txt", prose.as_bytes(), &ReadOptions::default()).unwrap();
        assert_eq!(input.report.format, InputFormat::Text, "{prose}");
    }
}

#[test]
fn tables_keep_what_is_in_their_cells() {
    for (file, expected) in [
        (
            "\"Lola\"ga\tPROPN\n\"Tong\"\tPROPN\nbor\tVERB",
            "\"Lola\"ga/PROPN \"Tong\"/PROPN bor/VERB",
        ),
        ("\"Lola\"ga,PROPN\nbor,VERB", "\"Lola\"ga/PROPN bor/VERB"),
        (
            "\"Lola\"\t\"PROPN\"\n\"bor\"\t\"VERB\"",
            "Lola/PROPN bor/VERB",
        ),
        (
            "uy\tN;SG\nuylar\tN;PL\nbordi\tV;PST",
            "uy/N;SG uylar/N;PL bordi/V;PST",
        ),
        ("Birlik;Sinf\nuy;A\nbor;B\nkel;B", "uy/A bor/B kel/B"),
        (
            "birlik,guruh\nuy,ot\nbor,fel\ntez,ravish",
            "uy/ot bor/fel tez/ravish",
        ),
        (
            "Item,Kind\nuy,nom\nbor,vrb\nqor,nom\nkel,vrb",
            "uy/nom bor/vrb qor/nom kel/vrb",
        ),
        (
            "gap;soʻz\ns1;Qor\ns1;yogʻdi\ns2;Sovuq",
            "Qor/_ yogʻdi/_\nSovuq/_",
        ),
        (
            "word,tag\nLola,atoqli ot\nkeldi,feʼl",
            "Lola/atoqli_ot keldi/feʼl",
        ),
    ] {
        assert_eq!(slash(&[], file).trim_end(), expected);
    }
}

#[test]
fn a_mistyped_tag_is_named_and_its_column_stays() {
    let file = "Qor\tNUON\ntez\tADV\nyogʻdi\tVERB";
    assert!(output(&["convert"], file).contains("\tQor\t_\tNUON\t_\t"));
    assert!(told(&["convert"], file).contains("line 1: \"Qor\" is tagged \"NUON\""));
}

#[test]
fn a_lone_column_of_sentences_loses_only_its_quoting() {
    let options = ReadOptions::default();
    let (table, _) = read("a.csv", "Qor yogʻdi.\n\"Ha, sovuq tushdi.\"", &options).unwrap();
    assert_eq!(
        table,
        read("a.txt", "Qor yogʻdi.\nHa, sovuq tushdi.", &options)
            .unwrap()
            .0
    );
}

#[test]
fn a_column_of_lemmas_is_no_column_of_tags() {
    let file = "daftarlar;daftar\nbordi;bor\ndaftarga;daftar\nborsin;bor";
    let (conllu, told) = read("a.csv", file, &ReadOptions::default()).unwrap();
    assert!(
        conllu.contains("\tbordi\tbor\t_\t_\t") && told.contains("no column was taken for tags")
    );
}

#[test]
fn the_command_says_what_it_assumed_and_those_options_change_it() {
    let file = "Qor\tNOUN\tsnow\nyogʻdi\tVERB\tfell\n";
    let assumed = told(&["convert"], file);
    assert!(assumed.contains("read as if with --from table --columns word,tag,skip\n"));
    assert!(assumed.contains("column 3 was left out: \"snow\", \"fell\" (--columns)"));
    let chosen = ["convert", "--from", "table", "--columns", "word,tag,keep"];
    assert!(output(&chosen, file).contains("\tColumn3=snow\n"));
    assert_eq!(
        [told(&chosen, file), told(&["tag"], "Qor yogʻdi.")],
        ["", ""]
    );
    assert_eq!(
        slash(&["--from", "vertical"], "Qor\nyogʻdi\n.\nSovuq\n"),
        "Qor/_ yogʻdi/_ ./_\nSovuq/_\n"
    );
}

#[test]
fn pages_and_subtitles_give_their_text() {
    let expected = slash(&[], "Qor yog‘di & tindi.\nBiz chiqdik.");
    for file in [
        "<!DOCTYPE html><style>p { color: red }</style><h1>Qor <b>yog&lsquo;</b>di &amp;\n\
         tindi.</h1><script>if (a<b) go()</script>Biz chiqdik.",
        "1\n00:00:01,000 --> 00:00:02,500\n<i>Qor yog‘di</i>\n& tindi.\n\n\
         2\n00:00:03,000 --> 00:00:04,000\n{\\an8}Biz chiqdik.\n",
        "WEBVTT\n\nNOTE izoh\n\n00:01.000 --> 00:02.000 align:start\nQor yog‘di &amp; tindi.\n\n\
         00:03.000 --> 00:04.000\nBiz chiqdik.",
        "```json\n{\"text\": \"Qor yog‘di & tindi.\"}\n{\"text\": \"Biz chiqdik.\"}\n```",
    ] {
        assert_eq!(slash(&[], file), expected, "{file}");
    }
}

#[test]
fn wrapped_lines_get_a_hint_and_are_joined_on_request() {
    let page =
        "Oʻtgan hafta sinfdoshlarim bilan mu-\nzeyga bordik va u yerda ota-\nonamni uchratdim.\n";
    assert!(told(&["tag"], page).contains("(--join-lines)"));
    let joined = "Oʻtgan hafta sinfdoshlarim bilan muzeyga bordik va u yerda ota-onamni uchratdim.";
    assert_eq!(slash(&["--join-lines"], page), slash(&[], joined));
}

#[test]
fn each_language_has_its_own_abbreviations_ordinals_and_letters() {
    let count = |model, text| {
        output(&["tag", "--to", "slash", "--model", model], text)
            .lines()
            .count()
    };
    assert_eq!(
        count(
            "tr",
            "IV. Murat 17. yüzyılda yaşadı. Bu 2. Ordu için bir tel. Sonra gitti."
        ),
        3
    );
    assert_eq!(count("uz", "Bu tel. Sonra ketdi."), 1);
    let stem = |text| json(&["tag", "--model", "ug", "--to", "json"], text)[0][0]["root"].clone();
    assert_eq!(stem("ﻛﯩﺘﺎﺑﻼﺭ"), stem("كىتابلار"));
    assert!(told(&["tag"], "Он не пришёл, и мы ушли.").contains("Russian and not Uzbek"));
}

#[test]
fn a_refusal_names_the_line_the_cause_and_the_way_out() {
    for (file, expected) in [
        (
            "Biz/P keldik/VB\nU/P ketdi",
            "line 2: \"ketdi\" should be a word, / and a tag; add its",
        ),
        (
            "{\"tokens\": [\"U\"]}\n{\"tokens\": [\"U\"], \"tags\": []}",
            "line 2: there are 1 words",
        ),
        (
            "{\"tokens\": [\"U\"]}\n{\"tokens\": [",
            "line 2: this JSON is broken",
        ),
        (
            "# global.columns = ID FORM\n1\tU\tP",
            "line 2: the file's heading names 2 columns",
        ),
    ] {
        assert!(error(&["convert"], file).contains(expected), "{file}");
        let refusal = Input::read("-", file.as_bytes(), &ReadOptions::default()).unwrap_err();
        assert!(refusal.in_uzbek().starts_with("2-qator: "));
    }
}

#[test]
fn whatever_is_exported_is_read_back() {
    let text = "«Oʻgʻlim» 10 000 soʻm (1/2) oldi... <s> & #teg = *\nword, tag\nsoʻz\n\"Ha\" dedi";
    for command in ["tag", "convert"] {
        let expected = json(&[command, "--to", "json"], text.replace("<s>", "< s >"));
        for (format, fields) in [
            ("slash", &["form", "tag"][..]),
            ("vertical", &["form", "tag", "lemma"]),
            ("jsonl", &["form", "tag", "upos", "lemma", "feats"]),
            ("csv", &["form", "tag", "upos", "lemma", "feats", "cut"]),
            ("json", &["form", "tag", "upos", "lemma", "feats", "cut"]),
        ] {
            let exported = output(&[command, "--from", "text", "--to", format], text);
            let found = json(&["convert", "--to", "json"], &exported);
            for field in fields {
                assert_eq!(
                    values_of(&found, field),
                    values_of(&expected, field),
                    "{exported}"
                );
            }
        }
    }
}

fn values_of(corpus: &serde_json::Value, field: &str) -> Vec<Vec<String>> {
    let mut sentences = Vec::new();
    for sentence in corpus.as_array().unwrap() {
        let words = sentence.as_array().unwrap().iter();
        sentences.push(words.map(|word| word[field].to_string()).collect());
    }
    sentences
}

/// Each file gets a word that stands nowhere else, and other damage, at random places.
#[test]
fn every_letter_ends_up_in_the_corpus_or_in_a_note() {
    const MARKER: &str = "жжж";
    const PIECES: [&str; 12] = [
        "\n", "\n\n", "\t", ",", ";", " ", "/", "_", "\"", "<", ">", ".",
    ];
    let more = [
        CORPUS,
        "Korpus\n\nsoʻz;teg;izoh\nBiz;P;\nkeldik;VB;oʻtgan zamon\n",
        "id,text,author\n1,Qor yogʻdi.,Lola\n2,Biz keldik,Ali\n",
        "<html><p class=\"a\">Qor <b>yogʻdi</b></p><!-- izoh --></html>",
        "1\n00:00:01,000 --> 00:00:02,500\n<i>Qor yogʻdi</i>\n",
    ];
    let mut rng = fastrand::Rng::with_seed(14);
    let mut accepted = 0;
    for _ in 0..6000 {
        let mut file = rng
            .choice([&OTHER_TOOLS[..], &more].concat())
            .unwrap()
            .to_owned();
        for _ in 0..rng.usize(..3) {
            insert_anywhere(&mut file, PIECES[rng.usize(..PIECES.len())], &mut rng);
        }
        insert_anywhere(&mut file, MARKER, &mut rng);
        let options = ReadOptions {
            format: if rng.u8(..4) == 0 {
                rng.choice(InputFormat::ALL)
            } else {
                None
            },
            ..ReadOptions::default()
        };
        let Some((conllu, told)) = read(["a.txt", "a.csv"][rng.usize(..2)], &file, &options) else {
            continue;
        };
        // These lines only declare the notation.
        let line = file.lines().find(|line| line.contains(MARKER)).unwrap();
        if ["#FORMAT", "#T_SP", "# global.columns"]
            .iter()
            .any(|start| line.starts_with(start))
        {
            continue;
        }
        accepted += 1;
        assert!(
            conllu.contains(MARKER) || told.contains(MARKER),
            "{file}\n{options:?}\n{conllu}{told}"
        );
        let again = read("-", &conllu, &ReadOptions::default()).map(|(conllu, _)| conllu);
        assert_eq!(again.as_ref(), Some(&conllu), "{file}");
    }
    assert!(accepted > 3000, "{accepted}");
}

fn insert_anywhere(text: &mut String, piece: &str, rng: &mut fastrand::Rng) {
    let places: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
    text.insert_str(places[rng.usize(..places.len())], piece);
}
