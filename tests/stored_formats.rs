//! What people stored with each format version must keep opening. These fixtures never change.
//! `workspace.rs` opens the saved work.

use panjara::Tagger;
use panjara::classroom::{
    Explorer, Lesson, LessonPage, Locale, PageAction, PageState, Sheet, Tool, View,
};
use panjara::hmm::State;
use panjara::tagger::{
    Cell, Memory, Order, TagId, read_model_file, read_table_file, write_model_file,
    write_table_file,
};

fn open_version_1_link(line: usize) -> PageState {
    let link = include_str!("fixtures/format-1-links.txt")
        .lines()
        .nth(line)
        .unwrap();
    open_link(link)
}

fn open_link(link: &str) -> PageState {
    let mut page = PageState::new(Locale::English, Explorer::new().unwrap());
    page.apply(PageAction::Open(link.to_owned()));
    assert_eq!(page.explorer().notice(), None);
    page
}

#[test]
fn a_version_1_link_keeps_its_table_and_its_step() {
    let page = open_version_1_link(0);
    let table = page.explorer().model().table().unwrap();
    assert_eq!(table.transition(None, Some(State::new(1))), 0.9);
    let settings = page.explorer().settings();
    assert_eq!(
        settings.tool,
        Tool::Step {
            by_column: false,
            at: 2
        }
    );
    assert!(settings.logarithms);
}

#[test]
fn a_version_1_link_keeps_its_corpus_and_its_rounds() {
    let page = open_version_1_link(1);
    let settings = page.explorer().settings();
    assert_eq!(page.view(), View::Model);
    assert_eq!(settings.sheet, Sheet::BaumWelch);
    assert_eq!(
        settings.tool,
        Tool::Build(vec![TagId::new(1), TagId::new(0)])
    );
    assert_eq!(page.explorer().log_likelihoods().len(), 3);
}

#[test]
fn a_version_1_link_keeps_its_lesson_and_its_cell() {
    let page = open_version_1_link(2);
    let settings = page.explorer().settings();
    assert_eq!(
        page.lesson_page(),
        Some(&LessonPage {
            lesson: "viterbi".into(),
            page: 2
        })
    );
    assert_eq!(
        page.explorer().lattice().unwrap().words(),
        ["Biz", "ketdik", "."]
    );
    assert_eq!(settings.order(), Order::Trigram);
    assert_eq!(
        settings.selected,
        Some(Cell {
            word: 1,
            tag: TagId::new(7)
        })
    );
}

#[test]
fn a_version_2_link_keeps_its_glosses_and_its_plain_tagger() {
    let page = open_link(include_str!("fixtures/format-2-link.txt").trim_end());
    let settings = page.explorer().settings();
    assert!(settings.show_glosses);
    assert_eq!(settings.root_glosses["ket"], "leave");
    assert_eq!(settings.tool, Tool::Compare(Order::Plain));
}

#[test]
fn a_version_3_model_file_tags_stems_and_keeps_its_rules() {
    let tagger = Tagger::from_bytes(include_bytes!("fixtures/format-3.panjara")).unwrap();
    let words = tagger.tag(&["BİZ", "keldik"]).unwrap();
    assert_eq!(
        [words[0].lemma.as_deref(), words[1].lemma.as_deref()],
        [Some("biz"), Some("kel")]
    );
    assert_eq!(
        tagger.write_rules(),
        include_str!("fixtures/format-1.rules")
    );
    assert_eq!(
        tagger
            .read_rules(include_str!("fixtures/format-1.rules"))
            .unwrap(),
        tagger.rules()
    );
}

#[test]
fn a_version_3_uzbek_model_file_keeps_its_grammar_and_both_tagsets() {
    let tagger = Tagger::from_bytes(include_bytes!("fixtures/format-3-uzbek.panjara")).unwrap();
    let word = tagger
        .tag(&["Biz", "daftarlarni", "yozdik", "."])
        .unwrap()
        .remove(2);
    assert_eq!(
        (word.national, word.upos, word.cut.join("+")),
        (Some("VB"), Some("VERB"), "yoz+di+k".into())
    );
}

#[test]
fn a_version_3_model_file_has_plain_tags_and_can_be_written_as_todays() {
    let old = read_model_file(include_bytes!("fixtures/format-3-uzbek.panjara")).unwrap();
    let rewritten = Tagger::from_bytes(&write_model_file(&old)).unwrap();
    let words = ["Biz", "daftarlarni", "yozib", "chiqdik"];
    assert!(rewritten.model().fine_states().is_none());
    assert_eq!(rewritten.tag(&words), Tagger::from_trained(old).tag(&words));
}

#[test]
fn a_version_4_model_file_keeps_its_finer_states() {
    let files: [(&[u8], &str, Option<Memory>); 2] = [
        (
            include_bytes!("fixtures/format-4-uzbek.panjara"),
            "accusative",
            Some(Memory::Object),
        ),
        (include_bytes!("fixtures/format-4.panjara"), "-ni", None),
    ];
    for (file, form, memory) in files {
        let lattice = Tagger::from_bytes(file)
            .unwrap()
            .lattice(&["Xatni", "daftarga", "yoz"]);
        let [first, _, last] = lattice.best_tags()[..] else {
            panic!("three words have three tags");
        };
        assert_eq!(
            lattice
                .state(Cell {
                    word: 0,
                    tag: first
                })
                .form
                .to_string(),
            form
        );
        assert_eq!(lattice.memory(1), memory);
        assert!(lattice.model().tag_name(last).starts_with('V'));
    }
}

#[test]
fn a_version_4_model_file_keeps_its_grammatical_features() {
    for file in [
        &include_bytes!("fixtures/format-4-uzbek.panjara")[..],
        include_bytes!("fixtures/format-4.panjara"),
    ] {
        let words = Tagger::from_bytes(file)
            .unwrap()
            .tag(&["Xatni", "yoz"])
            .unwrap();
        assert_eq!(words[0].feats.get("Case"), Some("Acc"));
    }
}

#[test]
fn a_version_2_table_keeps_the_order_of_its_words() {
    let table = read_table_file(include_str!("fixtures/format-2.table.json")).unwrap();
    assert_eq!(table.words(), ["yomgʻir", "quyosh"]);
    assert_eq!(table.emission(State::new(1), "quyosh"), 0.75);
    assert_eq!(read_table_file(&write_table_file(&table)).unwrap(), table);
}

#[test]
fn a_version_1_lesson_still_plays() {
    let lesson = Lesson::checked(include_str!("fixtures/format-1.lesson.txt")).unwrap();
    assert_eq!(lesson.title(Locale::Uzbek), "My lesson");
    assert_eq!(lesson.settings(1).unwrap().text, "normal cold dizzy");
}
