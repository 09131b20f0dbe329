//! Grammatical features and interlinear glosses. The expected values are model-written.
#![cfg(not(target_arch = "wasm32"))]

#[expect(dead_code, reason = "other tests use the rest")]
mod common;
#[expect(dead_code, reason = "other tests use the rest")]
#[path = "common/editor.rs"]
mod editor;

use common::{json, output};
use editor::{exported, open, survey};
use panjara::annotate::{Change, Command, Editor};
use panjara::corpus::OutputFormat;
use panjara::search::{Corpus, Query, Slot, SlotKind, to_cql};
use panjara::{Feats, Tagger};

const AS_A_NOUN: &str = "1\tyozma\tyozma\tNOUN\t_\tCase=Nom|Number=Sing\t0\troot\t_\t_\n\n";

fn feats(model: &str, sentence: &str, position: usize) -> String {
    let words: Vec<&str> = sentence.split(' ').collect();
    let tagged = Tagger::built_in(model).unwrap().tag(&words).unwrap();
    tagged[position].feats.to_string()
}

fn change(editor: &mut Editor, change: Change) {
    editor.apply(Command::Change(change)).unwrap();
}

fn retag(editor: &mut Editor, name: &str) {
    change(editor, Change::Tag(editor.model().find_tag(name).unwrap()));
}

/// The first word's lemma, UPOS and features, as they are exported.
fn first_word(editor: &Editor) -> String {
    let file = exported(editor, OutputFormat::Conllu, false);
    let cells: Vec<&str> = file.split('\t').collect();
    [cells[2], cells[3], cells[5]].join(" ")
}

#[test]
fn each_suffix_adds_its_features() {
    for (sentence, position, expected) in [
        (
            "Daftarlarimizdan oldik .",
            0,
            "Case=Abl|Number=Plur|Number[psor]=Plur|Person[psor]=1",
        ),
        (
            "Daftarlarimizdan oldik .",
            1,
            "Mood=Ind|Number=Plur|Person=1|Tense=Past|VerbForm=Fin",
        ),
        (
            "Menga daftar ber .",
            0,
            "Case=Dat|Number=Sing|Person=1|PronType=Prs",
        ),
        ("Menga daftar ber .", 1, "Case=Nom|Number=Sing"),
        (
            "Menga daftar ber .",
            2,
            "Mood=Imp|Number=Sing|Person=2|VerbForm=Fin",
        ),
        (
            "U yozmasa , ketamiz .",
            1,
            "Mood=Cnd|Person=3|Polarity=Neg|VerbForm=Fin",
        ),
        ("Yozilgan xat keldi .", 0, "VerbForm=Part|Voice=Pass"),
        (
            "U xat yozgan .",
            2,
            "Mood=Ind|Person=3|Tense=Past|VerbForm=Fin",
        ),
        ("Beshinchi uy kattaroq .", 0, "NumType=Ord"),
        ("Beshinchi uy kattaroq .", 2, "Degree=Cmp"),
        ("Beshinchi uy kattaroq .", 3, ""),
    ] {
        for model in ["uz", "uz-upos"] {
            assert_eq!(feats(model, sentence, position), expected, "{sentence}");
        }
    }
}

#[test]
fn the_other_languages_have_their_treebanks_features() {
    assert!(feats("tr", "Okullardan geldik .", 0).starts_with("Case=Abl|Number=Plur"));
    assert!(feats("ug", "مەن مەكتەپكە باردىم .", 1).contains("Case=Dat"));
}

#[test]
fn every_format_that_has_room_for_features_has_them() {
    let text = "Uyga ketdik";
    assert!(output(&["tag"], text).contains("\tN\tCase=Dat|Number=Sing\t"));
    assert!(output(&["tag", "--to", "csv"], text).contains(",Case=Dat|Number=Sing,"));
    assert_eq!(
        json(&["tag", "--to", "json"], text)[0][0]["feats"]["Case"],
        "Dat"
    );
}

#[test]
fn retagging_a_file_leaves_no_feature_of_the_old_tag() {
    let retagged = output(&["tag"], AS_A_NOUN.replace("yozma", "yozdik"));
    assert!(retagged.contains("\tyoz\tVERB\t") && retagged.contains("Tense=Past"));
    assert!(!retagged.contains("Case="));
}

#[test]
fn the_files_values_follow_a_new_tag_until_they_are_asked_back() {
    let mut editor = open("uz-upos", AS_A_NOUN);
    retag(&mut editor, "VERB");
    let as_a_verb = "yoz VERB Mood=Imp|Number=Sing|Person=2|Polarity=Neg|VerbForm=Fin";
    assert_eq!(first_word(&editor), as_a_verb);
    change(&mut editor, Change::KeepFilesValues);
    assert_eq!(first_word(&editor), "yozma VERB Case=Nom|Number=Sing");
    editor.apply(Command::Withdraw).unwrap();
    assert_eq!(exported(&editor, OutputFormat::Conllu, false), AS_A_NOUN);
}

#[test]
fn the_users_values_are_flagged_when_the_tag_changes() {
    let mut editor = open("uz-upos", AS_A_NOUN);
    change(&mut editor, Change::Lemma("yozuv".into()));
    change(
        &mut editor,
        Change::Feats(Feats::parse("Case=Dat|Poss=Yes")),
    );
    assert!(!editor.current_word().is_outdated);
    retag(&mut editor, "ADJ");
    assert!(editor.current_word().is_outdated);
    assert_eq!(first_word(&editor), "yozuv ADJ Case=Dat");
    change(&mut editor, Change::KeepOwnValues);
    assert!(!editor.current_word().is_outdated);
}

#[test]
fn words_are_found_by_their_features() {
    let mut editor = open("uz", "Bolalarga xat yozdik. Uyga bordim.");
    survey(&mut editor);
    for (text, count) in [
        ("Case=Dat", 2),
        ("dat plur", 1),
        ("Tense", 2),
        ("Case=Abl", 0),
    ] {
        let slot = Slot {
            kind: SlotKind::Feats,
            text: text.into(),
            ..Slot::default()
        };
        let corpus = Corpus {
            documents: vec![("", editor.review().index().unwrap())],
        };
        let hits = corpus.find(&Query::parse(&to_cql(&[slot])).unwrap());
        assert_eq!(hits.len(), count, "{text}");
    }
}

#[test]
fn a_gloss_is_aligned_word_by_word() {
    assert_eq!(
        output(&["gloss"], "Daftarlarimizni koʻrmadingizmi?"),
        "Daftar-lar-imiz-ni      koʻr-ma-di-ngiz-mi?\n\
         Daftar-PL-1PL.POSS-ACC  koʻr-NEG-PST-2PL-Q\n\n"
    );
}

#[test]
fn a_gloss_keeps_the_users_text_as_text() {
    let mut editor = open("uz", "Uyga bordik");
    change(&mut editor, Change::RootGloss("<b> 100% home".into()));
    let file = exported(&editor, OutputFormat::Conllu, true);
    let latex = output(&["gloss", "--to", "latex"], &file);
    assert!(
        latex.contains("\\gll Uy-ga bor-di-k\\\\") && latex.contains("100\\%.home-\\textsc{dat}")
    );
    assert!(output(&["gloss", "--to", "html"], &file).contains("&lt;b&gt;.100%.home"));
}

#[test]
fn both_lines_of_any_gloss_have_the_same_hyphens() {
    let pieces = [
        "uy",
        "kel",
        "lar",
        "di",
        "ga",
        "-",
        "ku",
        " ",
        " ",
        "«",
        "»",
        "5%",
        "qip-qizil",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    let mut text = String::new();
    for _ in 0..400 {
        text.extend((0..8).map(|_| rng.choice(pieces).unwrap()));
        text.push('\n');
    }
    let glosses = output(&["gloss", "--from", "text"], text);
    assert!(glosses.lines().count() > 900);
    for gloss in glosses.split_terminator("\n\n") {
        let (upper, lower) = gloss.split_once('\n').unwrap();
        assert_eq!(
            upper.matches('-').count(),
            lower.matches('-').count(),
            "{gloss}"
        );
    }
}
