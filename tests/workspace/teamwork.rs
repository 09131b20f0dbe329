//! Work files, and two annotators' work made into one.

use fastrand::Rng;
use panjara::annotate::{NotePlace, WorkFile};

use super::*;

const WORK_FILE_1: &str = include_str!("../fixtures/format-1.work.json");

/// A computer of their own, with a text open.
fn student(name: &str, text: &str) -> Tab {
    let mut tab = Tab::new(&MemoryStorage::default());
    tab.act(AnnotateAction::NameAnnotator(name.into()));
    open(&mut tab, "a.txt", text);
    tab
}

fn work_file(tab: &mut Tab) -> String {
    tab.request(Operation::DownloadWork);
    last_download(tab)
}

/// All that the user sees of the open document.
fn screen(tab: &mut Tab) -> String {
    let cursor = tab.editor().cursor();
    tab.edit(Command::Panel(Panel::Review));
    let queue = tab.editor().review().listing().unwrap().words.clone();
    tab.edit(Command::Move(Motion::To(cursor)));
    let document = tab.editor().document().clone();
    format!(
        "{cursor:?} {queue:?} {document:?} {}",
        exported(tab, OutputFormat::Csv)
    )
}

fn busy_student(name: &str, tag: &str) -> Tab {
    let mut tab = student(name, TEXT);
    pin(&mut tab, 1, tag);
    tab.edit(Command::Note(NotePlace::Word, "a time of day?".into()));
    tab.edit(Command::ToggleQuestion(NotePlace::Word));
    tab.edit(Command::Accept);
    tab.edit(Command::Rules(Some(vec![
        format!("N -> {tag} if word kitob").parse().unwrap(),
    ])));
    tab
}

fn compare_all(tab: &mut Tab) {
    tab.act(AnnotateAction::ShowLibrary);
    let documents = tab.state().library.documents.clone();
    for saved in documents.into_iter().rev() {
        tab.act(AnnotateAction::ToggleVersion(saved.id));
    }
    tab.request(Operation::Compare(None));
}

#[test]
fn a_work_file_gives_the_same_screen_elsewhere_and_changes_no_other_document() {
    let mut first = busy_student("first", "RR");
    let mut second = busy_student("second", "JJ");
    let storage = MemoryStorage::default();
    let mut supervisor = Tab::new(&storage);
    open(&mut supervisor, "1.work.json", work_file(&mut first));
    let id = supervisor.editor().summary().id.clone();
    open(&mut supervisor, "2.work.json", work_file(&mut second));
    assert_eq!(document_names(&mut supervisor), ["a (second)", "a.txt"]);

    let mut next_day = Tab::new(&storage);
    assert_eq!(screen(&mut next_day), screen(&mut second));
    next_day.request(Operation::OpenSaved { id });
    assert_eq!(screen(&mut next_day), screen(&mut first));
    assert_eq!(next_day.editor().adapted().name(), "uz");

    open(&mut next_day, "again.work.json", work_file(&mut second));
    assert_eq!(last_notice(&next_day), "work.known");
    assert_eq!(document_names(&mut next_day).len(), 2);
}

#[test]
fn work_that_goes_away_and_comes_back_is_learnt_once() {
    let mut home = busy_student("first", "RR");
    let mut laptop = Tab::new(&MemoryStorage::default());
    open(&mut laptop, "a.work.json", work_file(&mut home));
    laptop.edit(Command::Accept);
    open(&mut home, "a.work.json", work_file(&mut laptop));
    assert_eq!(home.editor().summary().accepted, 2);
    assert_eq!(home.editor().adapted().name(), "uz");
    assert_eq!(home.editor().adapted().updates().len(), 2);
}

#[test]
fn a_whole_library_travels_with_its_own_models() {
    let mut tab = busy_student("first", "RR");
    open_tagged(
        &mut tab,
        "own.txt",
        "Bola/Ot keldi/Fel\nQiz/Ot ketdi/Fel\nBola/_ ketdi/_",
    );
    tab.request(Operation::Train);
    let trained = tab.state().trained.clone().unwrap();
    tab.request(Operation::ChooseModel(trained.model.id));
    tab.request(Operation::DownloadLibrary);

    let storage = MemoryStorage::default();
    open(
        &mut Tab::new(&storage),
        "panjara.work.json",
        last_download(&tab),
    );
    let mut elsewhere = Tab::new(&storage);
    assert_eq!(document_names(&mut elsewhere), ["own.txt", "a.txt"]);
    assert_eq!(tags(&elsewhere, 2), "Ot Fel");
}

#[test]
fn a_work_file_needs_neither_storage_nor_a_worker() {
    let storage = MemoryStorage::default();
    let mut tab = tab_with_text(&storage);
    storage.failure.set(Some(StorageError::Full));
    tab.host().workers.set(Workers::Missing);
    tab.edit(Command::Accept);
    let work = WorkFile::read(work_file(&mut tab).as_bytes()).unwrap();
    assert_eq!(&work.documents[0].1, tab.editor().document());
    assert_eq!(work.models[0].updates.len(), 1);
}

#[test]
fn version_1_of_the_work_file_opens_whole() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(&mut tab, "old.work.json", WORK_FILE_1);
    assert_eq!(
        exported(&mut tab, OutputFormat::Conllu),
        include_str!("../fixtures/format-1-work-export.conllu")
    );
    let editor = tab.editor();
    let note = editor.document().passages[0].note(Some(1)).unwrap();
    assert!(
        note.is_question
            && note.text == "a time of day?"
            && note.by.as_deref() == Some("supervisor")
    );
    assert_eq!(editor.document().undecided_disputes(), 1);
    assert_eq!(editor.adapted().updates().len(), 1);
    assert_eq!(editor.adapted().rules().unwrap().len(), 1);
}

#[test]
fn a_damaged_or_later_work_file_is_refused_or_else_is_safe_to_edit() {
    let mut tab = tab_with_text(&MemoryStorage::default());
    open(
        &mut tab,
        "later.work.json",
        WORK_FILE_1.replacen("\"version\":1", "\"version\":2", 1),
    );
    assert!(refusal(&tab).contains("newer Panjara"));
    open(&mut tab, "short.work.json", &WORK_FILE_1.as_bytes()[..500]);
    assert!(refusal(&tab).contains("damaged or cut short"));
    assert_eq!(document_names(&mut tab), ["a.txt"]);

    let digits: Vec<usize> = WORK_FILE_1
        .match_indices(|c: char| c.is_ascii_digit())
        .map(|(at, _)| at)
        .collect();
    let mut rng = Rng::with_seed(15);
    for _ in 0..150 {
        let mut file = WORK_FILE_1.to_owned();
        let at = *rng.choice(&digits).unwrap();
        file.replace_range(
            at..=at,
            rng.choice(["0", "7", "4294967295", "18446744073709551615"])
                .unwrap(),
        );
        let mut tab = Tab::new(&MemoryStorage::default());
        open(&mut tab, "odd.work.json", file);
        assert_ne!(tab.state().editor.is_some(), tab.state().refusal.is_some());
        for command in [
            Command::Panel(Panel::Review),
            Command::PickSide(1),
            Command::Accept,
            Command::SplitSentence,
        ] {
            tab.edit(command);
        }
    }
}

#[test]
fn two_versions_cut_differently_are_compared_and_adjudicated() {
    let text = "Akbar tunda keldimi?\nBiz kitob oldik.";
    let mut first = student("first", text);
    pin(&mut first, 1, "RR");
    first.edit(Command::Accept);
    let mut second = student("second", text);
    second.edit(Command::Move(Motion::ToWord(2)));
    second.edit(Command::RetypeWord("keldi mi".into()));
    pin(&mut second, 1, "N");
    pin(&mut second, 3, "Prt");
    second.edit(Command::Accept);
    second.edit(Command::Accept);

    let mut supervisor = Tab::new(&MemoryStorage::default());
    supervisor.act(AnnotateAction::NameAnnotator("supervisor".into()));
    open(&mut supervisor, "1.work.json", work_file(&mut first));
    open(
        &mut supervisor,
        "2.conllu",
        exported(&mut second, OutputFormat::Conllu),
    );
    compare_all(&mut supervisor);
    let comparison = supervisor
        .state()
        .library
        .compared
        .as_ref()
        .unwrap()
        .comparison
        .clone();
    assert_eq!(comparison.names, ["first", "second"]);
    assert_eq!(
        [comparison.words, comparison.agreed, comparison.untagged],
        [3, 2, 4]
    );
    assert_eq!(comparison.unaligned, [1, 2]);

    supervisor.request(Operation::Adjudicate);
    assert_eq!(supervisor.editor().document().undecided_disputes(), 2);
    assert!(supervisor.editor().adapted().updates().is_empty());
    assert!(
        exported(&mut supervisor, OutputFormat::Slash)
            .starts_with("Akbar/N tunda/_ keldimi/_ ?/PUNCT\n")
    );
    supervisor.edit(Command::PickSide(0));
    supervisor.edit(Command::PickSide(1));
    assert_eq!(
        exported(&mut supervisor, OutputFormat::Slash),
        "Akbar/N tunda/RR keldi/VB mi/Prt ?/PUNCT\nBiz/P kitob/N oldik/VB ./PUNCT\n"
    );
    let conllu = exported(&mut supervisor, OutputFormat::Conllu);
    assert!(conllu.contains("Votes=first:RR,second:N|DecidedBy=supervisor"));
    assert!(conllu.contains("# text = Akbar tunda keldimi?\n# annotators = first, second\n"));

    supervisor.edit(Command::PickSide(0));
    assert!(
        exported(&mut supervisor, OutputFormat::Slash)
            .starts_with("Akbar/N tunda/RR keldimi/VB ?/PUNCT\n")
    );
}

#[test]
fn different_texts_are_not_compared() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open_tagged(&mut tab, "a.txt", "Biz/P kitob/N oldik/VB");
    open_tagged(&mut tab, "b.txt", "Ular/P uyga/N ketdi/VB");
    compare_all(&mut tab);
    assert!(refusal(&tab).contains("not versions of one text"));
}
