//! The Annotate view's saving, conflicts, jobs and models, without a browser.
#![cfg(not(target_arch = "wasm32"))]

#[path = "workspace/searching.rs"]
mod searching;
#[path = "common/storage.rs"]
mod storage;
#[path = "common/tab.rs"]
mod tab;
#[path = "workspace/teamwork.rs"]
mod teamwork;
#[path = "workspace/trust.rs"]
mod trust;

use panjara::annotate::{Change, Command, FocusTarget, Motion, Panel, StorageError};
use panjara::classroom::{CatalogueEntry, Locale};
use panjara::corpus::{ColumnRole, InputFormat, OutputFormat, ReadOptions};
use panjara::workspace::{AnnotateAction, Operation, Refusal, SaveStatus, SourceFile, TaskKind};
use storage::MemoryStorage;
use tab::{Tab, Workers};

const TEXT: &str = "Akbar tunda keldi.\nBiz tunda kitob oldik.";

fn open(tab: &mut Tab, name: &str, bytes: impl AsRef<[u8]>) {
    let file = SourceFile {
        name: name.to_owned(),
        bytes: bytes.as_ref().into(),
    };
    tab.request(Operation::OpenFile(file, ReadOptions::default()));
}

fn open_tagged(tab: &mut Tab, name: &str, text: &str) {
    open(tab, name, text);
    tab.request(Operation::OpenPreviewed);
}

fn tab_with_text(storage: &MemoryStorage) -> Tab {
    let mut tab = Tab::new(storage);
    open(&mut tab, "a.txt", TEXT);
    tab
}

fn pin(tab: &mut Tab, word: usize, tag: &str) {
    let tag = tab.editor().model().find_tag(tag).unwrap();
    tab.edit(Command::Pin(word, tag));
}

fn tags(tab: &Tab, sentence: usize) -> String {
    let decoded = tab.editor().decoded(sentence);
    let tags: Vec<&str> = decoded
        .words
        .iter()
        .map(|word| word.tag_name.as_str())
        .collect();
    tags.join(" ")
}

fn document_names(tab: &mut Tab) -> Vec<String> {
    tab.request(Operation::ListDocuments);
    tab.state()
        .library
        .documents
        .iter()
        .map(|summary| summary.name.clone())
        .collect()
}

fn last_download(tab: &Tab) -> String {
    let (_, bytes) = tab.host().downloads.borrow().last().cloned().unwrap();
    String::from_utf8(bytes).unwrap()
}

fn exported(tab: &mut Tab, format: OutputFormat) -> String {
    tab.request(Operation::Export(format));
    last_download(tab)
}

fn last_notice(tab: &Tab) -> String {
    tab.host()
        .notices
        .borrow()
        .last()
        .cloned()
        .unwrap_or_default()
}

fn refusal(tab: &Tab) -> String {
    Locale::English.plain(&tab.state().refusal.as_ref().unwrap().message)
}

#[test]
fn edits_rules_and_what_was_learnt_are_there_in_the_next_tab() {
    let storage = MemoryStorage::default();
    let mut first = tab_with_text(&storage);
    pin(&mut first, 1, "RR");
    first.edit(Command::Accept);
    first.edit(Command::Rules(Some(vec![
        "N -> JJ if word kitob".parse().unwrap(),
    ])));
    assert!(!first.state().has_unsaved_work());

    let next = Tab::new(&storage);
    assert_eq!(next.editor().document(), first.editor().document());
    assert_eq!(next.editor().cursor(), first.editor().cursor());
    assert_eq!(tags(&next, 1), "P RR JJ VB PUNCT");
    let shared = &next.host().shared_models.borrow()[CatalogueEntry::FROM_ANNOTATE];
    assert_eq!(shared.tag(&["U", "tunda", "ketdi"]).unwrap()[1].tag, "RR");
}

#[test]
fn the_second_of_two_tabs_to_save_goes_on_in_a_copy() {
    let storage = MemoryStorage::default();
    let mut first = tab_with_text(&storage);
    let mut second = Tab::new(&storage);
    pin(&mut first, 0, "JJ");
    pin(&mut second, 0, "UH");
    assert_eq!(last_notice(&second), "saving.conflict");
    assert_eq!(document_names(&mut first), ["Copy of a.txt", "a.txt"]);

    let mut reader = Tab::new(&storage);
    assert!(tags(&reader, 0).starts_with("UH "));
    reader.request(Operation::OpenSaved {
        id: first.editor().summary().id.clone(),
    });
    assert!(tags(&reader, 0).starts_with("JJ "));
}

#[test]
fn a_document_deleted_in_another_tab_is_saved_whole_again() {
    let storage = MemoryStorage::default();
    let mut first = tab_with_text(&storage);
    let mut second = Tab::new(&storage);
    let saved = first.editor().summary().clone();
    first.request(Operation::DeleteForGood(saved));
    assert!(first.state().editor.is_none() && storage.records.borrow().is_empty());
    pin(&mut second, 0, "UH");
    assert_eq!(
        Tab::new(&storage).editor().document(),
        second.editor().document()
    );
}

#[test]
fn a_tab_takes_up_anothers_changes_only_if_it_has_none_to_lose() {
    let storage = MemoryStorage::default();
    let mut writer = tab_with_text(&storage);
    let mut idle = Tab::new(&storage);
    let mut unsaved = Tab::new(&storage);
    storage.failure.set(Some(StorageError::Full));
    pin(&mut unsaved, 0, "UH");
    storage.failure.set(None);
    pin(&mut writer, 0, "JJ");

    idle.request(Operation::Refresh);
    unsaved.request(Operation::Refresh);
    assert!(tags(&idle, 0).starts_with("JJ "));
    assert_eq!(last_notice(&idle), "saving.refreshed");
    assert!(tags(&unsaved, 0).starts_with("UH "));
}

#[test]
fn work_outlasts_failing_storage_and_is_saved_once_it_can_be() {
    for failure in [
        StorageError::Full,
        StorageError::Unavailable,
        StorageError::Upgraded,
    ] {
        let storage = MemoryStorage::default();
        let mut tab = tab_with_text(&storage);
        storage.failure.set(Some(failure));
        pin(&mut tab, 1, "RR");
        tab.edit(Command::Accept);
        assert_eq!(tab.state().last_save_error, Some(failure));
        assert!(tab.state().has_unsaved_work());

        tab.host().agrees.set(false);
        open(&mut tab, "other.txt", "Biz keldik.");
        assert_eq!(tab.editor().summary().name, "a.txt");

        storage.failure.set(None);
        tab.request(Operation::SaveAndLearn);
        assert_eq!(tab.state().save_status, SaveStatus::Saved);
        assert_eq!(tab.state().last_save_error, None);
        assert_eq!(tags(&Tab::new(&storage), 1), "P RR N VB PUNCT");
    }
}

#[test]
fn a_file_that_is_refused_or_cancelled_leaves_the_open_document() {
    let mut tab = tab_with_text(&MemoryStorage::default());
    open(&mut tab, "doubtful.txt", b"a \xf3");
    assert!(refusal(&tab).contains("doubtful.txt"));
    let Refusal { file, retries, .. } = tab.state().refusal.clone().unwrap();
    let file = file.unwrap();
    let options = retries[0].clone();

    tab.host().workers.set(Workers::Hanging);
    tab.request(Operation::OpenFile(file.clone(), options.clone()));
    assert!(tab.state().is_running(TaskKind::Requested));
    tab.request(Operation::Cancel(TaskKind::Requested));
    assert!(tab.state().tasks.is_empty() && tab.state().refusal.is_none());
    assert_eq!(tab.editor().summary().name, "a.txt");

    tab.host().workers.set(Workers::Working);
    tab.request(Operation::OpenFile(file, options));
    assert_eq!(tab.editor().summary().name, "doubtful.txt");
}

#[test]
fn a_file_that_is_not_plain_waits_in_a_preview_whose_reading_can_be_changed() {
    let mut tab = tab_with_text(&MemoryStorage::default());
    open(&mut tab, "b.tsv", b"Biz\tP\tbiz\nkeldik\tVB\tkel\n");
    let preview = tab.state().preview.clone().unwrap();
    assert_eq!(preview.report.format, InputFormat::Table);
    assert_eq!(tab.editor().summary().name, "a.txt");

    let mut options = preview.options.clone();
    options.columns = vec![ColumnRole::Skip; 3];
    tab.request(Operation::Preview(preview.file.clone(), options.clone()));
    tab.request(Operation::OpenPreviewed);
    let refused = tab.state().preview.clone().unwrap();
    assert!(refused.outcome.is_err() && refused.report.columns.len() == 3);

    options.columns = vec![ColumnRole::Skip, ColumnRole::Tag, ColumnRole::Word];
    tab.request(Operation::Preview(preview.file, options));
    tab.request(Operation::OpenPreviewed);
    assert!(tab.state().preview.is_none());
    assert_eq!(
        tab.editor().document().passages[0].sentence.forms(),
        ["biz", "kel"]
    );
}

#[test]
fn work_can_be_exported_with_no_worker() {
    let mut tab = tab_with_text(&MemoryStorage::default());
    tab.request(Operation::Export(OutputFormat::Conllu));
    tab.host().workers.set(Workers::Missing);
    tab.request(Operation::Export(OutputFormat::Conllu));
    let downloads = tab.host().downloads.borrow();
    assert_eq!(downloads[0].0, "a.conllu");
    assert_eq!(downloads[0], downloads[1]);
}

#[test]
fn a_turkish_text_gets_the_turkish_model() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(
        &mut tab,
        "tr.txt",
        "Çocuklar dün okuldan geldi ve bu kitabı çok beğendi.",
    );
    assert_eq!(tab.editor().adapted().name(), "tr");
}

#[test]
fn a_trained_model_is_kept_until_it_is_deleted() {
    let storage = MemoryStorage::default();
    let mut tab = Tab::new(&storage);
    open_tagged(&mut tab, "own.txt", "Bola/Ot keldi/Fel\nQiz/Ot ketdi/Fel\n");
    tab.request(Operation::Train);
    let trained = tab.state().trained.clone().unwrap();
    tab.request(Operation::ChooseModel(trained.model.id));

    let mut next = Tab::new(&storage);
    assert_eq!(next.state().library.own_models[0].title, "own");
    assert_eq!(next.editor().model().tags().len(), 2);
    next.request(Operation::DeleteModel);
    assert_eq!(next.editor().adapted().name(), "uz");
    assert!(Tab::new(&storage).state().library.own_models.is_empty());
}

#[test]
fn asking_for_a_field_opens_its_panel_and_a_bad_edit_is_explained() {
    let mut tab = tab_with_text(&MemoryStorage::default());
    tab.act(AnnotateAction::Focus(FocusTarget::Search));
    assert_eq!(tab.editor().panel(), Panel::Search);
    assert_eq!(tab.state().focus, Some(FocusTarget::Search));
    tab.edit(Command::Change(Change::Cut("x+y".into())));
    assert_eq!(last_notice(&tab), "objection.misspelt");
    assert_eq!(tab.state().focus, Some(FocusTarget::Text));
}

fn version_1_storage(change: fn(&str) -> String) -> MemoryStorage {
    storage_with(include_str!("fixtures/format-1-saved-work.json"), change)
}

fn storage_with(fixture: &str, change: fn(&str) -> String) -> MemoryStorage {
    let storage = MemoryStorage::default();
    for (key, value) in serde_json::from_str::<Vec<(String, String)>>(fixture).unwrap() {
        storage
            .records
            .borrow_mut()
            .insert(key, change(&value).into_bytes());
    }
    storage
}

#[test]
fn version_1_saved_work_opens_whole() {
    let storage = version_1_storage(str::to_owned);
    let mut tab = Tab::new(&storage);
    assert_eq!([tags(&tab, 0), tags(&tab, 1)], ["N RR VB", "P RR VB"]);
    assert_eq!(tab.editor().position(), 1);
    assert_eq!(tab.editor().adapted().updates().len(), 1);
    let exported = exported(&mut tab, OutputFormat::Conllu);
    assert!(exported.contains("3\tkeldi\tkelmoq\t_\tVB\t_\t_\t_\t_\tCut=kel+di|Subclass=VBI\n"));

    tab.edit(Command::Move(Motion::ToWord(1)));
    pin(&mut tab, 1, "UH");
    assert_eq!(
        Tab::new(&storage).editor().document(),
        tab.editor().document()
    );
}

#[test]
fn version_2_saved_work_keeps_features_meanings_and_flags() {
    let fixture = include_str!("fixtures/format-2-saved-work.json");
    let mut tab = Tab::new(&storage_with(fixture, str::to_owned));
    tab.edit(Command::Move(Motion::ToWord(0)));
    assert!(tab.editor().current_word().is_outdated);
    let exported = exported(&mut tab, OutputFormat::Conllu);
    assert!(exported.contains("daftarcha\tADJ\tJJ\tCase=Loc\t_\t_\t_\tRootGloss=notebook|"));
}

#[test]
fn what_a_version_1_model_was_taught_still_changes_the_tags() {
    // Today's model needs no lesson on the fixture's own word.
    let tab = Tab::new(&version_1_storage(|record| {
        record.replace("kecha", "tunda")
    }));
    let untaught = tab
        .editor()
        .adapted()
        .base()
        .tag(&["Biz", "tunda", "ketdik"])
        .unwrap();
    assert_eq!(untaught[1].tag, "N");
    assert_eq!(tags(&tab, 1), "P RR VB");
}

#[test]
fn saved_work_of_a_later_version_is_refused_and_left_as_it_is() {
    let storage = version_1_storage(|record| record.replace("\"version\":1", "\"version\":999"));
    let before = storage.records.borrow().clone();
    let tab = Tab::new(&storage);
    assert!(refusal(&tab).contains("saved by a newer Panjara"));
    assert_eq!(tab.state().library.documents.len(), 1);
    assert_eq!(*storage.records.borrow(), before);
}
