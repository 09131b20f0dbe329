//! The `panjara` command, run as a user runs it. The tagged sentences here are model-labelled.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::fs;

use common::{error, json, output, run};
use serde_json::Value;

const FEVER: &str = "models/textbook/fever.json";
const TREEBANK: &str = include_str!("fixtures/small.conllu");

fn without_what_the_tagger_writes(conllu: &str) -> Vec<&str> {
    let cells = conllu.lines().flat_map(|line| line.split('\t').enumerate());
    cells
        .filter(|(column, _)| !(2..6).contains(column))
        .map(|(_, cell)| cell)
        .collect()
}

/// Each word's tag and root.
fn stems(model: &str, text: &str) -> Vec<String> {
    let mut stems = Vec::new();
    for row in output(&["stem", "--model", model], text).lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        stems.push(cells[1..3].join(" "));
    }
    stems
}

fn induce(method: &str, seed: &str) -> String {
    let arguments = [
        "induce", "--method", method, "--tags", "4", "--seed", seed, "--sweeps", "30",
    ];
    output(&arguments, include_str!("../content/induction-sample.txt"))
}

/// A line so long that a few thousand of them make a large file.
fn padded_line(word: &[u8]) -> Vec<u8> {
    [word, &[b' '; 5000], b"\n"].concat()
}

fn padded_sentence(tag: &str) -> String {
    format!(
        "# {}\n1\tkitob\t_\t{tag}\t_\t_\t_\t_\t_\t_\n\n",
        " ".repeat(5000)
    )
}

#[test]
fn text_becomes_conllu_with_both_tagsets_lemmas_and_features() {
    let expected = "# sent_id = 1\n# text = O'g'lim Toshkentga ketdi.\n\
        1\tO'g'lim\to'g'il\tNOUN\tN\t\
        Case=Nom|Number=Sing|Number[psor]=Sing|Person[psor]=1\t_\t_\t_\t_\n\
        2\tToshkentga\tToshkent\tPROPN\tN\tCase=Dat|Number=Sing\t_\t_\t_\t_\n\
        3\tketdi\tket\tVERB\tVB\tMood=Ind|Person=3|Tense=Past|VerbForm=Fin\t\
        _\t_\t_\tSpaceAfter=No\n\
        4\t.\t.\tPUNCT\tPUNCT\t_\t_\t_\t_\t_\n\n";
    assert_eq!(output(&["tag"], "O'g'lim Toshkentga ketdi."), expected);
    assert_eq!(
        output(
            &["tag", "--model", "uz-upos", "-"],
            "O'g'lim Toshkentga ketdi.\r\n"
        ),
        expected
    );
}

#[test]
fn retagging_changes_only_lemmas_tags_and_features() {
    let retagged = output(&["tag"], TREEBANK.replace("VERB", "X"));
    assert_eq!(
        without_what_the_tagger_writes(&retagged),
        without_what_the_tagger_writes(TREEBANK)
    );
    assert!(retagged.contains("\tkeldi\tkel\tVERB\tVB\t"));
}

#[test]
fn the_other_formats() {
    assert_eq!(
        output(&["tag", "--to", "slash"], "U keldi. Biz 10 000 oldik"),
        "U/P keldi/VB ./PUNCT\nBiz/P 10\u{a0}000/NUM oldik/VB\n"
    );
    assert_eq!(
        json(&["tag", "--to", "json"], "U keldi. Biz ketdik.")[1][1]["dictionary_form"],
        "ketmoq"
    );
    assert_eq!(json(&["tag", "--to", "json"], ""), serde_json::json!([]));
    let csv = output(&["tag", "--to", "csv"], "@ali, keldi");
    assert!(
        csv.starts_with("\u{feff}sentence,")
            && csv.contains("\n1,1,'@ali,")
            && csv.contains("\n1,2,\",\",PUNCT,"),
        "{csv}"
    );
}

#[test]
fn stems_are_the_same_index_terms_in_every_spelling() {
    let stems = output(&["stem"], "Qishlog'imizda.\nҚишлоғимизда.");
    let terms: Vec<Vec<&str>> = stems
        .lines()
        .skip(1)
        .map(|row| row.split('\t').skip(2).take(3).collect())
        .collect();
    assert_eq!(
        terms,
        [
            ["qishloq", "qishloq", "Qishlog'+imiz+da"],
            ["qishloq", "qishloq", "Қишлоғ+имиз+да"]
        ]
    );
    assert!(
        output(&["stem", "--all"], "Akbar olma yedi")
            .contains("olma\tVB\tol\tolmoq\tol+ma\tnegative\trival")
    );
}

#[test]
fn the_lattice_has_nulls_where_nothing_is_possible() {
    let lattice = json(
        &["lattice", "--model", FEVER, "--json", "normal cold dizzy"],
        "",
    );
    assert_eq!(
        lattice["path"],
        serde_json::json!(["Healthy", "Healthy", "Fever"])
    );
    assert_eq!(lattice["cells"][2]["Fever"]["from"], "Healthy");
    assert!((lattice["log_likelihood"].as_f64().unwrap().exp() - 0.03628).abs() < 1e-12);
    let stuck = json(&["lattice", "--model", FEVER, "--json", "normal hot"], "");
    assert!(
        [
            &stuck["path"],
            &stuck["logp"],
            &stuck["cells"][1]["Fever"]["logp"],
            &stuck["cells"][0]["Fever"]["from"]
        ]
        .iter()
        .all(|value| value.is_null())
    );
    assert!(output(&["lattice", "--model", FEVER, "normal cold"], "").contains("*-2.48 <Healthy"));
}

#[test]
fn training_is_reproducible_and_the_model_can_be_scored() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, plain] =
        ["a", "b", "c"].map(|name| folder.path().join(name).display().to_string());
    output(&["train", "-o", &first], TREEBANK);
    output(&["train", "-o", &second], TREEBANK.replace('\n', "\r\n"));
    assert!(fs::read(&first).unwrap() == fs::read(&second).unwrap());
    let score = json(
        &["eval", "--json", "--model", &first, "--tagset", "upos"],
        TREEBANK.replace("Bola\t", "Qiz\t"),
    );
    assert_eq!(
        [
            &score["all"]["total"],
            &score["unseen"]["total"],
            &score["tags"]["VERB"]["recall"]["total"]
        ],
        [12, 1, 3]
    );

    output(&["train", "--language", "other", "-o", &plain], TREEBANK);
    assert_eq!(
        json(&["eval", "--json", "--model", &plain], TREEBANK)["all"]["right"],
        12
    );
    assert!(output(&["stem", "--model", &plain], "keldi").contains("\tkel+di\t"));
    assert!(error(&["stem", "--model", FEVER], "cold").contains("no morphological analyser"));
    assert!(
        output(&["eval", "--folds", "3", "--model", &plain], TREEBANK).contains("unseen words")
    );
}

#[test]
fn a_table_is_reestimated_into_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new.json").display().to_string();
    output(
        &["reestimate", "--model", FEVER, "--rounds", "3", "-o", &path],
        "normal cold\ncold cold normal\n",
    );
    let table: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    assert!(table.get("end").is_none() && table["emission"]["Fever"]["dizzy"] == 0.0);
    assert!(
        output(&["tag", "--model", &path, "--to", "slash"], "normal").starts_with("normal/Healthy")
    );
}

#[test]
fn errors_name_the_file_the_line_and_the_cause() {
    assert!(error(&["tag", "missing.txt"], "").starts_with("panjara: missing.txt: "));
    assert!(error(&["tag", "--model", "kk"], "").contains("the built-in models are uz, uz-upos"));
    assert!(error(&["tag", "--model", "Cargo.toml"], "").contains("Cargo.toml: this is neither"));
    assert!(
        error(&["tag", "--model", FEVER], "cold\ncold hot")
            .contains("standard input: line 2: no path is possible at word 2, \"hot\"")
    );
    assert!(
        error(&["eval"], TREEBANK.replacen("NOUN", "OT", 1))
            .contains("line 3: \"Bola\" is tagged \"OT\", which is not one of the upos tags")
    );
    assert!(error(&["train", "Cargo.toml", "-o", "./Cargo.toml"], "").contains("would overwrite"));
    assert!(error(&["tag"], "a ".repeat(100_001)).contains("limit of 100000 words"));
}

#[test]
fn induced_classes_go_in_column_5_and_stems_in_column_3() {
    let text = include_str!("../content/induction-sample.txt");
    for method in ["word", "s", "sm", "cs", "csm", "baum-welch"] {
        let conllu = induce(method, "1");
        let rows: Vec<Vec<&str>> = conllu
            .lines()
            .map(|line| line.split('\t').collect())
            .filter(|row: &Vec<_>| row.len() == 10)
            .collect();
        for row in &rows {
            assert!(row[1].starts_with(row[2]));
            assert!(["C1", "C2", "C3", "C4"].contains(&row[4]));
        }
        assert_eq!(
            rows.iter().any(|row| row[1] != row[2]),
            !["word", "baum-welch"].contains(&method),
            "{method}"
        );
        assert!(conllu == induce(method, "1") && conllu != induce(method, "2"));
    }
    assert!(
        output(&["induce", "--score", "2", "--sweeps", "5"], TREEBANK)
            .contains("one tag, no stemming")
    );
    assert!(error(&["induce", "--beta", "0"], text).contains("beta must be from"));
    assert!(error(&["induce"], "").contains("there are no words"));
}

#[test]
fn vectors_are_written_for_the_samplers_to_read_and_a_sampler_saves_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let [vectors, model] = ["v", "m"].map(|name| folder.path().join(name).display().to_string());
    let text = include_str!("../content/induction-sample.txt");
    output(&["vectors", "--size", "8", "-o", &vectors], text);
    assert!(
        fs::read_to_string(&vectors)
            .unwrap()
            .lines()
            .skip(1)
            .all(|line| line.split(' ').count() == 9)
    );
    output(
        &[
            "induce",
            "--method",
            "csm",
            "--sweeps",
            "5",
            "--vectors",
            &vectors,
            "--save-model",
            &model,
        ],
        text,
    );
    assert!(
        output(&["tag", "--model", &model, "--to", "slash"], "Bola keldi").starts_with("Bola/C")
    );
    assert!(
        error(
            &["induce", "--method", "cs", "--vectors", "Cargo.toml"],
            text
        )
        .contains("Cargo.toml: ")
    );
}

#[test]
fn a_file_of_rules_corrects_the_tags_and_each_word_says_which_did() {
    let folder = tempfile::tempdir().unwrap();
    let rules = folder.path().join("rules").display().to_string();
    fs::write(
        &rules,
        output(&["rules", "--rules", "off"], "") + "N -> RR if word tunda\n",
    )
    .unwrap();
    let words = &json(
        &["tag", "--rules", &rules, "--to", "json"],
        "Biz tunda keldik",
    )[0];
    assert_eq!(
        [&words[1]["tag"], &words[1]["upos"], &words[1]["rule"]],
        ["RR", "ADV", "N -> RR if word tunda"]
    );
    assert!(words[0]["rule"].is_null());
    assert_eq!(
        json(
            &["lattice", "--rules", &rules, "--json", "Biz tunda keldik"],
            ""
        )["path"][1],
        "N"
    );

    let learnt = output(
        &["rules", "-"],
        "Biz/P tunda/RR ketdik/VB\nAkbar/N tunda/RR keldi/VB\n".repeat(10),
    );
    assert!(
        learnt.lines().nth(1).unwrap().starts_with("N -> RR if "),
        "{learnt}"
    );
}

#[test]
fn turkish_and_uyghur_are_tagged_and_stemmed() {
    assert_eq!(
        stems("tr", "Dün İzmir’den kitabı aldık."),
        ["NOUN dün", "PROPN İzmir", "NOUN kitap", "VERB al"]
    );
    assert_eq!(stems("tr", "IŞIKLAR GELDİ"), ["NOUN ışık", "VERB gel"]);
    assert_eq!(
        output(
            &["tag", "--model", "tr", "--to", "slash"],
            "Prof. Kaya geldi."
        )
        .lines()
        .count(),
        1
    );
    assert_eq!(
        stems("ug", "بالىلار مەكتەپتە ئوقۇدى."),
        ["NOUN بالا", "NOUN مەكتەپ", "VERB ئوقۇ"]
    );
    assert!(
        output(
            &["tag", "--model", "tr"],
            include_str!("fixtures/rich.conllu")
        )
        .contains("\n4-5\tolishdimi\t")
    );
}

#[test]
fn a_new_language_takes_a_description_and_a_treebank() {
    let folder = tempfile::tempdir().unwrap();
    let [description, model] =
        ["language.txt", "m"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&description, "letters: абвгдежзийклмнопрстуыәқң\nfold: ё=е").unwrap();
    let table = "word,lemma,tag\nбалалар,бала,NOUN\nкелді,кел,VERB\n\n\
        кітаптар,кітап,NOUN\nқалды,қал,VERB\n";
    output(&["train", "--language", &description, "-o", &model], table);
    let word = &json(&["tag", "--model", &model, "--to", "json"], "Қалалар кёлді")[0];
    assert_eq!(
        [&word[0]["lemma"], &word[1]["lemma"], &word[1]["tag"]],
        ["қала", "кел", "VERB"]
    );
}

#[test]
fn a_large_file_is_streamed_in_order_with_its_lines_counted() {
    let padding = " ".repeat(2000);
    let text: String = (1..=5000)
        .map(|number| format!("Biz {number} kitob oldik{padding}\r\n"))
        .collect();
    let tagged = output(&["tag", "--to", "slash"], &text);
    assert!(
        tagged
            .lines()
            .eq((1..=5000).map(|number| format!("Biz/P {number}/NUM kitob/N oldik/VB")))
    );
    let conllu = output(&["convert"], &text).replace("# text", &format!("# {padding}\n# text"));
    assert!(conllu.contains("# sent_id = 5000\n") && output(&["convert"], &conllu) == conllu);
    assert!(error(&["convert"], conllu + "1\ta\n").contains("line 40001: "));
    assert!(error(&["tag"], [text.as_bytes(), b"\xff"].concat()).contains("line 5001: "));
}

#[test]
fn the_threads_write_one_well_formed_file() {
    let text = "Biz kitob oldik.\n".repeat(3000);
    assert_eq!(
        json(&["tag", "--to", "json"], &text)
            .as_array()
            .unwrap()
            .len(),
        3000
    );
    let table = output(&["tag", "--to", "csv"], &text);
    assert_eq!(
        (
            table.lines().count(),
            table.lines().last().unwrap().split(',').next()
        ),
        (12_001, Some("3000"))
    );
    assert_eq!(output(&["stem"], &text).lines().count(), 9001);

    let stopped = run(
        &[
            "tag",
            "--to",
            "slash",
            "--model",
            "models/textbook/fever.json",
        ],
        "cold\n".repeat(30_000) + "hot\n" + &"cold\n".repeat(30_000),
    );
    assert!(
        String::from_utf8(stopped.stderr)
            .unwrap()
            .contains("line 30001: no path")
    );
    assert_eq!(
        String::from_utf8(stopped.stdout).unwrap().lines().count(),
        30_000
    );
}

#[test]
fn a_large_file_is_read_as_a_small_one_is() {
    let latin = padded_line(b"kitob").repeat(1000);
    let windows_1251 = padded_line(b"\xea\xe8\xf2\xee\xe1");
    let utf8 = padded_line("китоб".as_bytes());
    for options in [
        &["tag", "--to", "slash"][..],
        &["tag", "--to", "slash", "--encoding", "windows-1251"],
    ] {
        let tagged = output(
            options,
            [&latin[..], &windows_1251, &latin, &windows_1251].concat(),
        );
        assert_eq!(tagged.matches("китоб/N").count(), 2);
    }
    assert!(
        error(&["tag"], [utf8, latin, windows_1251].concat())
            .contains("line 1002: byte 0xEA is not UTF-8")
    );

    let notes = run(
        &["convert"],
        padded_sentence("NOUN").repeat(1500) + &padded_sentence("NUON"),
    )
    .stderr;
    assert!(String::from_utf8(notes).unwrap().contains("line 4502: "));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_panjara"));
    let piped = std::process::Stdio::piped;
    let mut child = command
        .args(["tag", "content/induction-sample.txt"])
        .stdout(piped())
        .stderr(piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[test]
fn the_manual_and_the_completions_know_every_command_and_its_options() {
    let manual = output(&["manual"], "");
    assert!(manual.contains(".TH panjara 1") && manual.contains(env!("CARGO_PKG_VERSION")));
    assert!(manual.contains(r"\-\-join\-lines"));
    let help = output(&["--help"], "");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<&str> = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect();
    assert!(commands.contains(&"reestimate"));
    for command in &commands {
        assert!(manual.contains(&format!("PANJARA {}", command.to_uppercase())));
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = output(&["completions", shell], "");
        assert!(script.contains("join-lines"), "{shell}");
        assert!(commands.iter().all(|command| script.contains(command)));
    }
}
