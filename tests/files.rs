//! Files as people really save them. The tagged sentences here are model-labelled.
#![cfg(not(target_arch = "wasm32"))]

mod common;
#[path = "common/office.rs"]
mod office;

use common::{error, json, output};
use office::{archive, docx, relation, sheet_row, word_table_cell, xlsx};
use panjara::Tagger;
use panjara::corpus::{Input, InputFormat, ReadOptions};

const SLASH: &str =
    "U/P 1/2/NUM ,/PUNCT \"/PUNCT keldi/VB ./PUNCT\nBiz/P 10\u{a0}000/NUM =a/N oldik/VB\n";
const ROWS: [[&str; 2]; 11] = [
    ["U", "P"],
    ["1/2", "NUM"],
    [",", "PUNCT"],
    ["\"", "PUNCT"],
    ["keldi", "VB"],
    [".", "PUNCT"],
    ["", ""],
    ["Biz", "P"],
    ["10 000", "NUM"],
    ["=a", "N"],
    ["oldik", "VB"],
];

/// The file as CoNLL-U, with its notes.
fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<(String, Vec<String>), String> {
    let input = Input::read(name, bytes.as_ref(), &ReadOptions::default())
        .map_err(|error| error.to_string())?;
    let notes = input
        .report
        .notes()
        .iter()
        .map(ToString::to_string)
        .collect();
    let mut conllu = String::new();
    input.each(&Tagger::built_in("uz").unwrap(), |sentence| {
        conllu += &sentence.to_string();
        Ok::<_, String>(())
    })?;
    Ok((conllu, notes))
}

#[track_caller]
fn assert_reads_as(bytes: impl AsRef<[u8]>, clean: &str) {
    let shown = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(
        read("-", &bytes).map(|read| read.0),
        read("-", clean).map(|read| read.0),
        "{shown}"
    );
}

fn table(row: impl Fn(usize, &str, &str) -> String) -> String {
    ROWS.iter()
        .enumerate()
        .map(|(i, [word, tag])| {
            if word.is_empty() {
                "\n".into()
            } else {
                row(i, word, tag) + "\n"
            }
        })
        .collect()
}

fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

fn refusal(name: &str, bytes: &[u8]) -> String {
    read(name, bytes).unwrap_err()
}

fn archive_claiming(size: u32) -> Vec<u8> {
    let mut bytes = docx(&"<w:p/>".repeat(1000));
    let entry = bytes
        .windows(4)
        .position(|signature| signature == b"PK\x01\x02")
        .unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
    bytes
}

/// The format of each of the options under which a file would open, and whether it has a code page.
fn offered(bytes: &[u8]) -> Vec<(Option<InputFormat>, bool)> {
    let workable = Input::workable_options("a", bytes, &ReadOptions::default());
    workable
        .iter()
        .map(|options| (options.format, options.code_page.is_some()))
        .collect()
}

#[test]
fn tables_of_every_shape_read_as_the_same_corpus() {
    let semicolons = table(|_, word, tag| format!("{};{tag}", quoted(word)));
    for file in [
        table(|_, word, tag| format!("{word}\t{tag}")),
        table(|_, word, tag| format!("{word},{tag}")),
        table(|_, word, tag| format!(" {word} \t{}\t\t", tag.to_lowercase())),
        table(|_, word, tag| format!("{tag},{}", quoted(word))),
        table(|i, word, tag| format!("{};{};{tag}", i + 1, quoted(word))),
        format!("Korpus, 2026\n\n\nSoʻz;Turkumi\n{semicolons}"),
        format!(
            "sep=;\nСлово;Часть речи\n{}",
            semicolons.replace("\n\n", "\n;\n;\n")
        ),
        format!("Mening korpusim\nBirlik;Belgi\n{}", semicolons.trim_end()),
        format!(
            "tag,note,gap,word\n{}",
            table(|i, word, tag| format!("{tag},\"a\nb\",{},{}", i / 7, quoted(word)))
        )
        .replace("\n\n", "\n"),
        semicolons.replace("\n\n", "\n"),
        format!("```csv\n{semicolons}```"),
        output(&["convert", "--to", "csv"], SLASH),
        output(&["convert", "--to", "csv"], SLASH).replace("\n1,3,", "\n\n1,3,"),
    ] {
        assert_reads_as(&file, SLASH);
        assert_reads_as(file.replace('\n', "\r\n"), SLASH);
    }
}

#[test]
fn joined_files_read_as_one() {
    let csv = format!(
        "\u{feff}word,tag\n{}",
        table(|_, word, tag| format!("{},{tag}", quoted(word)))
    );
    let conllu = read("-", SLASH).unwrap().0;
    assert_reads_as(csv.repeat(2), &SLASH.repeat(2));
    assert_reads_as(csv.trim_end().repeat(2), &SLASH.repeat(2));
    assert_reads_as(
        format!("\u{feff}{}", SLASH.trim_end()).repeat(2),
        &SLASH.repeat(2),
    );
    assert_reads_as(
        format!("\u{feff}{}", conllu.trim_end()).repeat(2),
        &conllu.repeat(2),
    );
}

#[test]
fn every_encoding_reads_as_utf8_does() {
    let text = "Бола/N келди/VB\n";
    assert_reads_as(
        text.encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>(),
        text,
    );
    assert_reads_as(encoding_rs::WINDOWS_1251.encode(text).0, text);
    assert_reads_as(b"O\x91g\x91lim keldi.", "O‘g‘lim keldi.");
    let notes = read("-", encoding_rs::WINDOWS_1251.encode("Бола\nо?ил").0)
        .unwrap()
        .1;
    assert!(
        notes[0].starts_with("line 2: there is a ?") && notes[0].contains("windows-1251"),
        "{notes:?}"
    );
    assert!(
        output(
            &["convert", "--to", "slash", "--encoding", "windows-1252"],
            b"\xe0"
        )
        .starts_with("à/_")
    );
}

#[test]
fn prose_is_never_taken_for_a_table() {
    for prose in [
        "Salom, dunyo\nKeldi, ketdi\nHa, albatta",
        "Men keldim, u ketdi; biz qoldik.",
        "1\tBirinchi band\n2\tIkkinchi band",
    ] {
        assert!(
            !read("-", prose)
                .unwrap()
                .0
                .lines()
                .any(|line| line.split('\t').nth(4).is_some_and(|tag| tag != "_")),
            "{prose}"
        );
    }
}

#[test]
fn word_documents_give_their_text_without_tracked_removals() {
    let body = "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>Bo</w:t></w:r>\
        <w:r><w:t xml:space=\"preserve\">la &amp; </w:t></w:r>\
        <w:del><w:r><w:delText>it</w:delText></w:r></w:del>\
        <w:ins><w:r><w:t>o&#699;t</w:t><w:br/><w:t>Keldi</w:t></w:r></w:ins></w:p><w:p/>";
    assert_reads_as(docx(body), "Bola & oʻt\nKeldi");

    let rows: String = ROWS
        .iter()
        .map(|row| format!("<w:tr>{}</w:tr>", row.map(word_table_cell).concat()))
        .collect();
    assert_reads_as(docx(&format!("<w:tbl>{rows}</w:tbl>")), SLASH);
}

fn run(style: &str, text: &str) -> String {
    format!("<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>")
}

#[test]
fn word_documents_are_read_as_their_reader_sees_them() {
    let raised = "<w:vertAlign w:val=\"superscript\"/>";
    let drop_cap = "<w:pPr><w:framePr w:dropCap=\"drop\"/></w:pPr>";
    let deleted_mark = "<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>";
    let text_box = format!(
        "<w:r><w:txbxContent><w:p>{}</w:p></w:txbxContent></w:r>",
        run("", "Rasm")
    );
    let fraction = "<m:oMath><m:f><m:num><m:r><m:t>3</m:t></m:r></m:num>\
                    <m:den><m:r><m:t>4</m:t></m:r></m:den></m:f></m:oMath>";
    let emoji = "<w:r><mc:Choice><w16se:symEx w16se:char=\"1F339\"/></mc:Choice>\
                 <mc:Fallback><w:t>🌹</w:t></mc:Fallback></w:r>";
    let symbol = "<w:r><w:sym w:font=\"Symbol\" w:char=\"F0B1\"/>\
                  <w:t>1</w:t><w:tab/><w:t>kun</w:t></w:r>";
    let paragraphs = [
        [drop_cap, &run("", "Q")].concat(),
        [deleted_mark, &run("", "ishloq")].concat(),
        [
            run("", "da 40 m"),
            run(raised, "2"),
            text_box,
            run("", " yer bor"),
            run(raised, "12"),
        ]
        .concat(),
        [
            &run("", "Ulush"),
            fraction,
            &run("<w:vanish/>", "maxfiy"),
            &run("", "edi"),
            emoji,
        ]
        .concat(),
        [&run("<w:vanish w:val=\"0\"/>", "5"), symbol].concat(),
    ];
    let file = docx(&paragraphs.map(|runs| format!("<w:p>{runs}</w:p>")).concat());
    assert_reads_as(
        &file,
        "Qishloqda 40 m² yer bor\nRasm\nUlush 3/4 edi🌹\n5±1 kun",
    );
    let notes = read("-", &file).unwrap().1;
    assert!(
        notes[0].ends_with("\"12\"") && notes[1].ends_with("\"maxfiy\""),
        "{notes:?}"
    );
}

#[test]
fn the_main_part_is_found_by_its_relationship_and_the_margins_are_quoted() {
    let part = |text| format!("<w:document><w:p>{}</w:p></w:document>", run("", text));
    let file = archive(&[
        ("word/document.xml", &part("Eski nusxa")),
        (
            "_rels/.rels",
            &relation("officeDocument", "/matn/asosiy.xml"),
        ),
        ("matn/asosiy.xml", &part("Yangi nusxa")),
        ("matn/footnotes.xml", &part("Sahifa osti")),
    ]);
    assert_reads_as(&file, "Yangi nusxa");
    assert!(read("-", &file).unwrap().1[0].ends_with("\"Sahifa osti\""));
}

#[test]
fn a_small_table_does_not_cost_a_document_its_paragraphs() {
    let paragraph = format!("<w:p>{}</w:p>", run("", "Bugun yangi mavzuni boshlaymiz."));
    let row = |cells: [&str; 2]| format!("<w:tr>{}</w:tr>", cells.map(word_table_cell).concat());
    let rows = [["word", "tag"], ["daftar", "NOUN"], ["oldi", "VERB"]]
        .map(row)
        .concat();
    let prose = "Bugun yangi mavzuni boshlaymiz.\nword tag\ndaftar NOUN\noldi VERB\n";
    let expected = output(&["convert", "--from", "text"], prose);
    assert_eq!(
        read("-", docx(&format!("{paragraph}<w:tbl>{rows}</w:tbl>")))
            .unwrap()
            .0,
        expected
    );
}

#[test]
fn a_sheet_can_be_chosen_and_has_a_sentence_a_row() {
    let rows = [
        ["id", "Matn", "Muallif"],
        ["1", "Qor yogʻdi.", "Lola"],
        ["2", "Biz keldik", "Ali"],
    ];
    let file = xlsx(
        &(1..)
            .zip(rows)
            .map(|(line, row)| sheet_row(line, &row))
            .collect::<String>(),
    );
    assert_reads_as(&file, "Qor yogʻdi.\nBiz keldik");
    assert!(read("-", &file).unwrap().1[0].contains("\"Lola\", \"Ali\""));
    assert_eq!(
        output(&["convert", "--sheet", "1"], &file),
        output(&["convert", "--sheet", "korpus"], &file)
    );
    assert!(error(&["convert", "--sheet", "2"], &file).contains("choose one of Korpus"));
}

#[test]
fn workbooks_give_their_table_or_their_one_column_of_text() {
    let rows: String = (4..)
        .zip(ROWS)
        .filter(|(_, row)| !row[0].is_empty())
        .map(|(line, row)| sheet_row(line, &row))
        .collect();
    assert_reads_as(
        xlsx(
            &[
                sheet_row(1, &["Korpus"]),
                sheet_row(3, &["word", "tag"]),
                rows.clone(),
            ]
            .concat(),
        ),
        SLASH,
    );
    assert_reads_as(
        xlsx(
            &[
                sheet_row(1, &["U keldi."]),
                sheet_row(1_000_000, &["Biz ketdik"]),
            ]
            .concat(),
        ),
        "U keldi.\nBiz ketdik",
    );
    assert!(
        read("-", xlsx(&rows.replace("r=\"B4\"", "r=\"inlineStr4\"")))
            .unwrap_err()
            .contains("damaged")
    );
    let lost = rows.replace(
        "t=\"inlineStr\"><is><t>=a</t></is>",
        "t=\"e\"><v>#NAME?</v>",
    );
    assert!(
        read("-", xlsx(&lost))
            .unwrap_err()
            .starts_with("line 13: the spreadsheet turned column 2")
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    assert!(
        refusal("-", b"word,tag\nu,P\n\"keldi,VB\nbiz,P\n")
            .starts_with("line 3: column 1 runs over several lines")
    );
    assert!(refusal("-", b"word,tag\nu,P\n,VB\n").starts_with("line 3: there is no word"));
    assert!(
        refusal("-", b"u,P\nbiz,P\nsen,P\nmen,P\n3,5,NUM\nular,P")
            .starts_with("line 5: this row has more")
    );
    assert!(
        read("-", SLASH.replace("oldik/VB", "oldik/VBB")).unwrap().1[0]
            .starts_with("line 2: \"oldik\" is tagged")
    );
    assert!(
        read("a.csv", "Bu oddiy; ammo uzun, lekin matn.").unwrap().1[0]
            .contains("no columns of words and tags")
    );
    assert!(refusal("-", b"\xd0\xcf\x11\xe0\xa1").contains("save it as .docx"));
    assert!(refusal("-", &docx("<w:p/>")[..60]).contains("damaged or cut off"));
    assert!(refusal("-", &archive(&[("a.txt", "a")])).contains("neither a .docx"));
}

#[test]
fn an_archive_is_refused_by_the_size_that_it_claims_or_hides() {
    assert!(
        refusal("-", &archive_claiming(2_000_000_000))
            .contains("unpacks to more than the limit of 400 MB")
    );
    assert!(refusal("-", &archive_claiming(10)).contains("damaged"));
}

#[test]
fn damaged_files_are_read_or_refused_and_what_is_read_is_sound() {
    let mut rng = fastrand::Rng::with_seed(8);
    let csv = table(|_, word, tag| format!("{},{tag}", quoted(word)));
    let samples = [
        SLASH.into(),
        format!("word,tag\n{csv}").into(),
        csv.into(),
        docx("<w:p><w:t>a</w:t></w:p>"),
        xlsx(&sheet_row(1, &["u", "P"])),
    ];
    for _ in 0..4000 {
        let mut bytes: Vec<u8> = samples[rng.usize(..samples.len())].clone();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            bytes[at] = b"\n\r\t\",;/_#1 \xe0\xff"[rng.usize(..13)];
        }
        if let Ok((conllu, _)) = read("-", &bytes) {
            assert_eq!(read("-", &conllu).unwrap().0, conllu);
        }
    }
}

#[test]
fn every_export_is_read_back_and_conllu_is_unchanged() {
    let treebank = include_str!("fixtures/small.conllu");
    assert_eq!(output(&["convert", "--to", "conllu"], treebank), treebank);
    assert_eq!(
        output(&["convert", "--to", "slash"], output(&["convert"], SLASH)),
        SLASH
    );
    assert!(
        output(
            &["convert", "--to", "slash", "--tags", "national"],
            treebank
        )
        .starts_with("Bola/N ")
    );
    let word = &json(&["convert", "--to", "json"], treebank)[0][0];
    assert_eq!(
        [&word["form"], &word["upos"], &word["source"]],
        ["Bola", "NOUN", "file"]
    );
    assert!(error(&["convert", "--tags", "upos"], SLASH).contains("no such tags"));
}

#[test]
fn a_model_is_trained_and_scored_with_any_tagset() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("own").display().to_string();
    let corpus = "Bola/Ot keldi/Fel\nQiz/Ot ketdi/Fel\nKatta/Sifat uy/OT qurildi/Fel\n";
    output(&["train", "-o", &model], corpus);
    assert_eq!(
        output(&["tag", "--model", &model, "--to", "slash"], "Bola ketdi"),
        "Bola/Ot ketdi/Fel\n"
    );
    let score = json(
        &["eval", "--json", "--model", &model],
        corpus.to_uppercase().replace("KELDI/FEL", "KELDI/OT"),
    );
    assert_eq!(
        [&score["all"]["right"], &score["confusion"]["Ot"]["Fel"]],
        [6, 1]
    );
    assert!(error(&["eval"], corpus).contains("such as \"Ot\", are not the model's"));

    output(&["train", "-o", &model], SLASH);
    assert_eq!(
        json(&["tag", "--model", &model, "--to", "json"], "Biz oldik")[0][1]["lemma"],
        "ol"
    );
    assert!(
        error(
            &["train", "-o", &model],
            SLASH.replace("oldik/VB", "oldik/_")
        )
        .contains("line 2: \"oldik\" has no national tag")
    );
}

#[test]
fn only_options_that_would_open_a_refused_file_are_offered() {
    assert_eq!(
        offered(b"# sent_id = 1\n1\tBiz\t_\n"),
        [(Some(InputFormat::Text), false)]
    );
    assert_eq!(offered(b"a \xf3"), [(None, true); 2]);
    assert_eq!([offered(b"%PDF-1.7"), offered(b"a\0b\xff")], [[], []]);
}
