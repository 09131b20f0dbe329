//! What people stored with each format version must keep opening. These fixtures never change.

use panjara::Tagger;
use panjara::classroom::{Action, Cell, Language, Sheet, State, Tool, View};
use panjara::tagger::Order;

#[test]
fn version_1_links_open_whole() {
    let open = |link: &str| {
        let mut state = State::new(Language::English).unwrap();
        state.apply(Action::Open(link.to_owned()));
        assert_eq!(state.notice, None);
        state
    };
    let [table, corpus, lesson] =
        &include_str!("fixtures/format-1-links.txt").lines().map(open).collect::<Vec<_>>()[..]
    else {
        panic!("the fixture has three links");
    };

    assert_eq!(table.tagger().table().unwrap().transition(None, Some(1)), 0.9);
    assert_eq!((&table.scene.tool, table.scene.logarithms), (&Tool::Step { by_column: false, at: 2 }, true));

    assert_eq!(
        (corpus.view, corpus.scene.sheet, &corpus.scene.tool),
        (View::Model, Sheet::BaumWelch, &Tool::Build(vec![1, 0]))
    );
    assert_eq!(corpus.built.run.as_ref().unwrap().log_likelihoods().len(), 3);

    assert_eq!(lesson.place.as_ref().map(|place| (place.lesson.as_str(), place.page)), Some(("viterbi", 2)));
    assert_eq!(lesson.lattice().unwrap().words, ["Biz", "ketdik", "."]);
    assert_eq!((lesson.scene.order(), lesson.scene.selected), (Order::Trigram, Some(Cell { word: 1, tag: 7 })));
}

#[test]
fn a_version_3_model_file_tags_stems_and_keeps_its_rules() {
    let tagger = Tagger::from_bytes(include_bytes!("fixtures/format-3.panjara")).unwrap();
    let words = tagger.tag(&["BİZ", "keldik"]).unwrap();
    assert_eq!([words[0].lemma.as_deref(), words[1].lemma.as_deref()], [Some("biz"), Some("kel")]);
    assert_eq!(tagger.write_rules(), include_str!("fixtures/format-1.rules"));
    assert_eq!(tagger.read_rules(include_str!("fixtures/format-1.rules")).unwrap(), tagger.rules());
}

#[test]
fn a_version_3_uzbek_model_file_keeps_its_grammar_and_both_tagsets() {
    let tagger = Tagger::from_bytes(include_bytes!("fixtures/format-3-uzbek.panjara")).unwrap();
    let word = tagger.tag(&["Biz", "daftarlarni", "yozdik", "."]).unwrap().remove(2);
    assert_eq!((word.national, word.upos, word.cut.join("+")), (Some("VB"), Some("VERB"), "yoz+di+k".into()));
}
