//! Work that stays put: nothing changes or vanishes by itself, and no guess passes for checked.

use panjara::corpus::Provenance;

use super::*;

fn exports(tab: &mut Tab) -> [String; 3] {
    [OutputFormat::Conllu, OutputFormat::Csv, OutputFormat::Json]
        .map(|format| exported(tab, format))
}

fn reopen(tab: &mut Tab, name: &str) {
    tab.request(Operation::ListDocuments);
    let documents = tab.state().library.documents.clone();
    let id = documents
        .into_iter()
        .find(|saved| saved.name == name)
        .unwrap()
        .id;
    tab.request(Operation::OpenSaved { id });
}

fn add_rule(tab: &mut Tab, rule: &str) {
    let mut rules = tab.editor().tagger().rules().to_vec();
    rules.push(rule.parse().unwrap());
    tab.edit(Command::Rules(Some(rules)));
}

fn rules_on(tab: &Tab) -> Vec<String> {
    let rules = tab.editor().tagger().rules().to_vec();
    rules
        .iter()
        .filter(|rule| rule.is_on)
        .map(ToString::to_string)
        .collect()
}

#[test]
fn accepted_work_is_exported_the_same_whatever_the_models_learn() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(&mut tab, "a.txt", "Bu kitoblar yaxshi. Lola keldi.");
    let shown = tab.editor().current_as_accepted().sentence.to_string();
    tab.edit(Command::Accept);
    tab.edit(Command::Accept);
    let before = exports(&mut tab);
    assert!(before[0].starts_with(&shown));
    assert!(before[0].contains("Cut=kitob+lar|Subclass=NC,"));

    open(
        &mut tab,
        "b.txt",
        "Bu kitoblar yaxshi. Lola keldi.\n".repeat(3),
    );
    tab.request(Operation::ChooseModel("uz-upos".into()));
    for tag in ["PRON", "NOUN"].repeat(3) {
        pin(&mut tab, 0, tag);
        tab.edit(Command::Accept);
    }
    reopen(&mut tab, "a.txt");
    assert_eq!(exports(&mut tab), before);
    for model in ["uz-upos", "tr", "uz-plain"] {
        tab.request(Operation::ChooseModel(model.into()));
        assert_eq!(
            exported(&mut tab, OutputFormat::Conllu),
            before[0],
            "{model}"
        );
    }
}

#[test]
fn a_word_corrected_in_an_accepted_sentence_is_frozen_anew() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(&mut tab, "a.txt", "Bu qizil olma");
    tab.edit(Command::Accept);
    pin(&mut tab, 2, "VB");
    let before = exported(&mut tab, OutputFormat::Conllu);
    assert!(before.contains("olma\tol\tVERB\tVB\t") && before.contains("Cut=ol+ma"));
    tab.request(Operation::ChooseModel("tr".into()));
    assert_eq!(exported(&mut tab, OutputFormat::Conllu), before);
}

#[test]
fn what_version_1_accepted_is_frozen_when_it_is_opened() {
    let storage = version_1_storage(str::to_owned);
    let whole = exported(&mut Tab::new(&storage), OutputFormat::Conllu);
    let (before, _) = whole.split_once("\n\n").unwrap();
    let mut later = Tab::new(&storage);
    later.request(Operation::ChooseModel("tr".into()));
    assert!(exported(&mut later, OutputFormat::Conllu).starts_with(before));
}

#[test]
fn reopened_guesses_are_still_guesses_and_accepted_sentences_still_accepted() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(
        &mut tab,
        "a.txt",
        "Biz keldik.\nSen bozordan olma ol\nOʻt yoqib ot",
    );
    tab.edit(Command::Learn(false));
    tab.edit(Command::Accept);
    pin(&mut tab, 0, "UH");
    tab.edit(Command::Panel(Panel::Review));
    let queue = tab.editor().review().listing().unwrap().words.clone();
    let [conllu, csv, json] = exports(&mut tab);

    for (name, file) in [("b.csv", &csv), ("b.json", &json), ("b.conllu", &conllu)] {
        open_tagged(&mut tab, name, file);
        let sources: Vec<_> = tab
            .editor()
            .decoded(1)
            .words
            .iter()
            .map(|word| word.provenance)
            .collect();
        assert_eq!(
            sources[..2],
            [Provenance::File, Provenance::Model],
            "{name}"
        );
    }
    assert_eq!(tab.editor().summary().accepted, 1);
    tab.edit(Command::Panel(Panel::Review));
    let again = tab.editor().review().listing().unwrap().words.clone();
    assert!(!queue.is_empty() && queue.iter().all(|word| again.contains(word)));
    tab.act(AnnotateAction::ChooseExportOptions(Default::default()));
    assert_eq!(exported(&mut tab, OutputFormat::Conllu), conllu);

    tab.edit(Command::Move(Motion::ToSentence(0)));
    tab.edit(Command::Reopen);
    assert!(!exported(&mut tab, OutputFormat::Conllu).contains("checked"));
}

#[test]
fn a_format_that_cannot_mark_guesses_still_has_its_doubtful_tags_queued() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(&mut tab, "a.txt", "Sen bozordan olma ol\nOʻt yoqib ot");
    tab.edit(Command::Panel(Panel::Review));
    let doubts = tab.editor().review().listing().unwrap().words.len();
    let file = exported(&mut tab, OutputFormat::Slash);
    open_tagged(&mut tab, "b.txt", &file);
    tab.edit(Command::Panel(Panel::Review));
    assert_eq!(tab.editor().review().listing().unwrap().words.len(), doubts);
}

#[test]
fn rules_that_two_tabs_add_and_remove_are_merged() {
    let storage = MemoryStorage::default();
    let mut first = tab_with_text(&storage);
    add_rule(&mut first, "N -> JJ if word eski");
    let mut second = Tab::new(&storage);
    first.edit(Command::Rules(None));
    add_rule(&mut first, "N -> JJ if word bir");
    add_rule(&mut second, "N -> JJ if word ikki");
    let merged = ["N -> JJ if word ikki", "N -> JJ if word bir"];
    assert_eq!(rules_on(&Tab::new(&storage)), merged);
    first.request(Operation::Refresh);
    assert_eq!(rules_on(&first), merged);
    assert_eq!(document_names(&mut first), ["a.txt"]);
}

#[test]
fn a_store_cleared_under_an_open_tab_is_noticed_and_filled_again() {
    let noticings: [fn(&mut Tab); 3] = [
        |tab| tab.request(Operation::Refresh),
        |tab| pin(tab, 0, "UH"),
        |tab| add_rule(tab, "N -> JJ if word ikki"),
    ];
    for notice in noticings {
        let storage = MemoryStorage::default();
        let mut tab = tab_with_text(&storage);
        tab.edit(Command::Accept);
        add_rule(&mut tab, "N -> JJ if word bir");
        storage.records.borrow_mut().clear();
        notice(&mut tab);
        assert!(tab.state().library.was_cleared && !tab.state().has_unsaved_work());

        let next = Tab::new(&storage);
        assert_eq!(next.editor().document(), tab.editor().document());
        assert_eq!(next.editor().summary().name, "a.txt");
        assert_eq!(next.editor().adapted().updates().len(), 1);
        assert_eq!(rules_on(&next), rules_on(&tab));
        assert_eq!(rules_on(&next)[0], "N -> JJ if word bir");
    }
}

#[test]
fn persistence_is_asked_for_and_a_reminder_comes_sooner_without_it() {
    for is_granted in [true, false] {
        let storage = MemoryStorage::default();
        let mut tab = tab_with_text(&storage);
        tab.host().agrees.set(is_granted);
        assert!(!tab.state().library.has_asked_for_persistence);
        for _ in 0..30 {
            pin(&mut tab, 0, "UH");
        }
        assert_eq!(tab.state().library.is_persistent, is_granted);
        assert_eq!(
            tab.state().library.is_backup_due(tab.editor().summary()),
            !is_granted
        );
        tab.request(Operation::DownloadWork);
        let next = Tab::new(&storage);
        assert_eq!(
            next.state()
                .library
                .edits_since_backup(next.editor().summary()),
            0
        );
    }
}

#[test]
fn undo_outlasts_another_document_and_the_bin() {
    let storage = MemoryStorage::default();
    let mut tab = tab_with_text(&storage);
    let untouched = tags(&tab, 0);
    pin(&mut tab, 0, "UH");
    let saved = tab.editor().summary().clone();
    tab.request(Operation::MoveToBin(saved.clone()));
    assert!(Tab::new(&storage).state().editor.is_none());

    open(&mut tab, "b.txt", "U keldi");
    tab.request(Operation::Restore(saved));
    reopen(&mut tab, "a.txt");
    assert!(tags(&tab, 0).starts_with("UH "));
    tab.edit(Command::Undo);
    assert_eq!(tags(&tab, 0), untouched);
}

#[test]
fn deleting_for_good_spares_what_another_tab_has_restored() {
    let storage = MemoryStorage::default();
    let mut tab = tab_with_text(&storage);
    let saved = tab.editor().summary().clone();
    tab.request(Operation::MoveToBin(saved));
    let binned = tab.state().library.binned[0].clone();
    Tab::new(&storage).request(Operation::Restore(binned.clone()));
    tab.request(Operation::DeleteForGood(binned));
    assert_eq!(document_names(&mut tab), ["a.txt"]);
}

#[test]
fn a_new_model_is_scored_and_offered_but_not_switched_to() {
    let mut tab = Tab::new(&MemoryStorage::default());
    let corpus = "Men/P tunda/RR keldim/VB\nQizil/JJ gul/N tunda/RR soʻldi/VB\n\
                  U/P juda/RR tez/RR yuradi/VB\nUch/NUM bola/N tunda/RR uxladi/VB\n\
                  Non/N va/C choy/N ber/VB\nSen/P uchun/II tunda/RR yozdim/VB";
    open_tagged(&mut tab, "six.txt", corpus);
    tab.request(Operation::Train);
    let on_base = tab.state().trained.clone().unwrap().score;
    assert_eq!(on_base.words, 23);
    assert!(on_base.right_by_new > on_base.right_by_rival);
    tab.act(AnnotateAction::TrainOnBase(false));
    tab.request(Operation::Train);
    assert!(tab.state().trained.as_ref().unwrap().score.right_by_new < on_base.right_by_new);

    assert_eq!(tab.editor().adapted().name(), "uz");
    open(&mut tab, "next.txt", TEXT);
    assert_eq!(tab.editor().adapted().name(), "uz");
}

#[test]
fn a_notice_does_not_outlive_its_document() {
    let mut tab = tab_with_text(&MemoryStorage::default());
    tab.edit(Command::SplitSentence);
    assert_eq!(last_notice(&tab), "objection.edge");
    open(&mut tab, "b.txt", TEXT);
    assert_eq!(last_notice(&tab), "");
}
