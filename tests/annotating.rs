//! Correcting a document, without a browser. The tagged sentences here are model-labelled.
#![cfg(not(target_arch = "wasm32"))]

#[path = "common/editor.rs"]
mod editor;
#[path = "common/storage.rs"]
mod storage;

use std::collections::BTreeMap;

use editor::{exported, learn, open, survey};
use fastrand::Rng;
use futures_executor::block_on;
use panjara::annotate::{
    AdaptedModel, Change, Command, Document, EditError, Editor, ExportOptions, Motion, NotePlace,
    Pane, Panel, SaveOutcome, SavedDocument, SavedWork, Selection, WordRef, export,
};
use panjara::corpus::{Column, Input, OutputFormat, Provenance, ReadOptions, TagId, read_conllu};
use panjara::tagger::write_model_file;
use panjara::{Feats, Tagger};
use storage::MemoryStorage;

const TREEBANK: &str = include_str!("fixtures/rich.conllu");

#[track_caller]
fn run(editor: &mut Editor, commands: impl IntoIterator<Item = Command>) {
    for command in commands {
        editor.apply(command).unwrap();
    }
}

fn tag(editor: &Editor, name: &str) -> TagId {
    editor.model().find_tag(name).unwrap()
}

fn pin(editor: &mut Editor, word: usize, name: &str) {
    run(editor, [Command::Pin(word, tag(editor, name))]);
}

fn tags(editor: &Editor, position: usize) -> String {
    let decoded = editor.decoded(position);
    let tags: Vec<&str> = decoded
        .words
        .iter()
        .map(|word| word.tag_name.as_str())
        .collect();
    tags.join(" ")
}

fn listed(editor: &Editor) -> Vec<&str> {
    let mut forms = Vec::new();
    for at in &editor.review().listing().unwrap().words {
        forms.push(editor.document().get(at.passage).unwrap().sentence.forms()[at.word]);
    }
    forms
}

fn save(editor: &mut Editor, saved_work: &SavedWork<MemoryStorage>) {
    if let Some(pending) = editor.pending_save(0.0) {
        editor.begin_saving();
        assert_eq!(block_on(saved_work.save(pending)), Ok(SaveOutcome::Saved));
        editor.note_saved();
    }
}

fn changed_lines(editor: &Editor) -> Vec<String> {
    let after = exported(editor, OutputFormat::Conllu, false);
    assert_eq!(after.lines().count(), TREEBANK.lines().count());
    after
        .lines()
        .zip(TREEBANK.lines())
        .filter(|(a, b)| a != b)
        .map(|(line, _)| line.replace('\t', " "))
        .collect()
}

#[test]
fn a_treebank_comes_back_with_only_the_users_changes() {
    for model in ["uz", "uz-upos"] {
        let mut editor = open(model, TREEBANK);
        run(&mut editor, [Command::Accept, Command::Accept]);
        learn(&mut editor);
        let options = ExportOptions {
            fills_gaps: false,
            records_checking: false,
        };
        let file = export(
            editor.document(),
            editor.tagger(),
            OutputFormat::Conllu,
            options,
            &mut |_| (),
        );
        assert_eq!(file.unwrap(), TREEBANK.as_bytes());
    }
    let mut editor = open("uz-upos", TREEBANK);
    pin(&mut editor, 0, "PROPN");
    run(
        &mut editor,
        [
            Change::Lemma(" Bola ".into()),
            Change::Cut("bo la+lar".into()),
            Change::Subclasses(vec!["NP".into()]),
        ]
        .map(Command::Change),
    );
    assert_eq!(
        changed_lines(&editor),
        ["1 Bolalar Bola PROPN _ Number=Plur 4 nsubj 4:nsubj \
             Gloss=children|Cut=Bo+la+lar|Subclass=NP"]
    );
    run(&mut editor, [Command::Withdraw]);
    assert_eq!(changed_lines(&editor), [""; 0]);
}

#[test]
fn a_national_correction_keeps_the_upos_column_in_agreement() {
    let mut editor = open("uz", TREEBANK);
    pin(&mut editor, 0, "JJ");
    assert!(changed_lines(&editor)[0].starts_with("1 Bolalar bola ADJ JJ "));
    editor.use_model(AdaptedModel::new(
        "uz-upos",
        Tagger::built_in("uz-upos").unwrap(),
        BTreeMap::new(),
    ));
    assert!(
        tags(&editor, 0).starts_with("ADJ ")
            && changed_lines(&editor)[0].starts_with("1 Bolalar bola ADJ JJ ")
    );
}

#[test]
fn the_model_fills_only_the_gaps_and_only_when_asked() {
    let editor = open("uz", "Bola/VB keldi/_");
    assert_eq!(
        editor
            .current()
            .words
            .iter()
            .map(|word| word.provenance)
            .collect::<Vec<_>>(),
        [Provenance::File, Provenance::Model]
    );
    assert_eq!(
        [true, false].map(|fills| exported(&editor, OutputFormat::Slash, fills)),
        ["Bola/VB keldi/VB\n", "Bola/VB keldi/_\n"]
    );
    assert!(exported(&editor, OutputFormat::Conllu, true).contains("2\tkeldi\tkel\t_\tVB\t"));
    assert!(
        exported(&open("uz", "Bola keldi"), OutputFormat::Conllu, true)
            .contains("2\tkeldi\tkel\tVERB\tVB\t")
    );
}

#[test]
fn a_pin_moves_the_neighbours_that_the_constrained_best_path_moves() {
    let mut editor = open("uz", "Bu yosh qiz och olma");
    let free = tags(&editor, 0);
    let mut moved = 0;
    for pinned in 0..5 {
        for tag in editor.model().tag_ids() {
            run(&mut editor, [Command::Pin(pinned, tag)]);
            let current = editor.current();
            assert_eq!(current.words[pinned].tag, Some(tag));
            assert_eq!(current.words[pinned].provenance, Provenance::User);
            for (t, (word, before)) in current.words.iter().zip(free.split(' ')).enumerate() {
                assert_eq!(word.is_moved(), t != pinned && word.tag_name != before);
                moved += usize::from(word.is_moved());
            }
            run(&mut editor, [Command::Pin(pinned, tag)]);
            assert_eq!(tags(&editor, 0), free);
        }
    }
    assert!(moved > 0);
}

#[test]
fn pins_stay_on_their_words_through_splits_and_joins() {
    let mut editor = open("uz", "Keldimi u kecha\nBiz ketdik");
    pin(&mut editor, 2, "IM");
    run(
        &mut editor,
        [
            Command::Move(Motion::ToWord(0)),
            Command::RetypeWord("Keldi mi".into()),
            Command::JoinSentences,
        ],
    );
    run(
        &mut editor,
        [Command::Move(Motion::ToWord(2)), Command::SplitSentence],
    );
    assert!(exported(&editor, OutputFormat::Slash, true).contains("\nu/P kecha/IM Biz/P"));
    let sentences = read_conllu(&exported(&editor, OutputFormat::Conllu, true)).unwrap();
    let comments: Vec<_> = sentences
        .iter()
        .map(|sentence| ["sent_id", "text"].map(|name| sentence.comment(name).unwrap()))
        .collect();
    assert_eq!(comments, [["1", "Keldimi"], ["1-2", "u kecha Biz ketdik"]]);
    assert_eq!(
        editor.apply(Command::RetypeWord("x y".into())),
        Err(EditError::Misspelt)
    );
    assert_eq!(
        editor.apply(Command::Change(Change::Cut("u+lar".into()))),
        Err(EditError::Misspelt)
    );
}

#[test]
fn a_long_sentence_can_be_split_at_every_word() {
    let mut editor = open("uz", &"va ".repeat(300));
    for _ in 1..300 {
        run(
            &mut editor,
            [Command::Move(Motion::ToWord(1)), Command::SplitSentence],
        );
    }
    assert!(
        editor.document().passages.len() == 300
            && editor.document().passages.is_sorted_by(|a, b| a.id < b.id)
    );
}

#[test]
fn any_run_of_commands_is_saved_undone_and_redone_exactly() {
    let mut rng = Rng::with_seed(4);
    for file in [
        TREEBANK.repeat(25),
        "Bolalar olma yedi. Biz keldik.\n".repeat(40),
    ] {
        let saved_work = SavedWork(MemoryStorage::default());
        let mut editor = open("uz", &file);
        survey(&mut editor);
        let first = editor.document().clone();
        for _ in 0..400 {
            // Some commands are rightly refused.
            let _ = editor.apply(random_command(&mut rng, &editor));
            assert!(editor.window().contains(&editor.position()));
            assert!(editor.window().end <= editor.document().passages.len());
            save(&mut editor, &saved_work);
        }
        let saved = block_on(saved_work.open(&editor.summary().id)).unwrap();
        let mut editor_after_reload = Editor::new(saved.clone(), editor.adapted().clone());
        let SavedDocument {
            summary, document, ..
        } = saved;
        assert_eq!(&document, editor.document());
        let accepted = document
            .passages
            .iter()
            .filter(|passage| passage.is_accepted);
        assert_eq!(summary.accepted, accepted.count());
        let conllu = exported(&editor, OutputFormat::Conllu, true);
        assert_eq!(read_conllu(&conllu).unwrap().len(), summary.sentences);

        run(&mut editor, vec![Command::Redo; 400]);
        let last = editor.document().clone();
        run(&mut editor_after_reload, vec![Command::Undo; 400]);
        assert_eq!(editor_after_reload.document(), &first);
        run(&mut editor_after_reload, vec![Command::Redo; 400]);
        assert_eq!(editor_after_reload.document(), &last);
    }
}

fn random_command(rng: &mut Rng, editor: &Editor) -> Command {
    let mut split_form = editor.current().words[editor.cursor().word].form.clone();
    split_form.insert(split_form.chars().next().unwrap().len_utf8(), ' ');
    let tag = TagId::new(rng.usize(..editor.model().tags().len()));
    let commands = [
        Command::Move(Motion::Words(rng.isize(-1..2))),
        Command::Move(Motion::ToSentence(rng.usize(60..68))),
        Command::Tag(tag),
        Command::Change(Change::Lemma("a\tb".into())),
        Command::Change(Change::Feats(Feats::parse("Case=Dat"))),
        Command::Change(Change::RootGloss("a|b=c".into())),
        Command::Change(Change::KeepOwnValues),
        Command::Change(Change::KeepFilesValues),
        Command::RetypeWord(split_form),
        Command::RetypeWord("boshqa".into()),
        Command::Note(NotePlace::Word, "a note".into()),
        Command::ToggleQuestion(NotePlace::Sentence),
        Command::Comments("sent_id = new\ngenre = tale".into()),
        Command::Change(Change::Subclasses(vec!["NC".into(), "NP".into()])),
        Command::TakeOffer,
        Command::List(Selection::Notes),
        Command::ChangeAll(vec![editor.cursor(), WordRef::default()], Change::Tag(tag)),
        Command::Panel([Panel::Word, Panel::Review][rng.usize(..2)]),
        Command::Step(1),
        Command::Withdraw,
        Command::Accept,
        Command::Reopen,
        Command::JoinWords,
        Command::SplitSentence,
        Command::JoinSentences,
        Command::Undo,
        Command::Redo,
    ];
    rng.choice(commands).unwrap()
}

#[test]
fn split_and_joined_words_get_new_lemmas() {
    let file = "1\tkitoblar\tkitob\tNOUN\t_\t_\t0\troot\t_\tSpaceAfter=No\n\
                2\txonasi\txona\tNOUN\t_\t_\t1\tflat\t_\t_\n\
                3\teshigi\teshik\tNOUN\t_\t_\t1\tflat\t_\t_\n\n";
    let mut editor = open("uz-upos", file);
    run(&mut editor, [Command::RetypeWord("kit oblar".into())]);
    assert!(exported(&editor, OutputFormat::Conllu, false).starts_with("1\tkit\tkit\t"));
    run(
        &mut editor,
        [
            Command::Undo,
            Command::Move(Motion::ToWord(1)),
            Command::JoinWords,
        ],
    );
    let joined = read_conllu(&exported(&editor, OutputFormat::Conllu, false)).unwrap();
    let lemma = joined[0].words().nth(1).unwrap().get(Column::Lemma);
    assert!(
        lemma.is_some_and(|lemma| lemma.starts_with("xonasi esh")),
        "{lemma:?}"
    );
}

#[test]
fn the_queue_puts_doubts_and_disputes_first() {
    let mut editor = open("uz", "Bolalar maktabdan qaytishdi. Sen bozordan kitob olma");
    survey(&mut editor);
    run(&mut editor, [Command::Panel(Panel::Review)]);
    let queue = &editor.review().listing().unwrap().words;
    let confidences = queue
        .iter()
        .map(|at| editor.decoded(editor.document().position(at.passage)).words[at.word].confidence);
    assert!(confidences.is_sorted());
    assert_eq!(editor.cursor(), queue[0]);
    assert!(!listed(&editor).contains(&"."));

    let mut editor = open(
        "uz",
        "Biz/P kitob/N oldik/VB ./PUNCT\nUlar/P kelishdi/N ./PUNCT",
    );
    survey(&mut editor);
    run(
        &mut editor,
        [
            Command::Panel(Panel::Review),
            Command::TogglePane(Pane::Confusion),
        ],
    );
    assert_eq!(listed(&editor)[0], "kelishdi");
    assert_eq!(tags(&editor, 1), "P N PUNCT");
    let confusion = editor.review().confusion().unwrap();
    let given = tag(&editor, "N");
    let found = tag(&editor, "VB");
    assert_eq!([confusion.score.right, confusion.score.total], [6, 7]);
    assert_eq!(confusion.count(given, found), 1);
    run(
        &mut editor,
        [
            Command::Move(Motion::ToSentence(0)),
            Command::List(Selection::Confused { given, found }),
        ],
    );
    assert_eq!([editor.position(), editor.cursor().word], [1, 1]);
}

#[test]
fn subclasses_cannot_contradict_each_other_or_the_universal_tag() {
    for model in ["uz", "uz-upos"] {
        let mut editor = open(model, "Bogʻda gul ochildi");
        let chosen = ["NC", "ND", "NP"].map(String::from).to_vec();
        run(
            &mut editor,
            [Command::ChangeWord(1, Change::Subclasses(chosen))],
        );
        let line = exported(&editor, OutputFormat::Conllu, true)
            .lines()
            .nth(3)
            .unwrap()
            .to_owned();
        assert!(
            line.contains("\tPROPN\tN\t") && line.ends_with("\tSubclass=ND,NP"),
            "{line}"
        );
    }
    let mut editor = open("uz-upos", "Bogʻda gul ochildi");
    run(
        &mut editor,
        [Command::ChangeWord(
            1,
            Change::Subclasses(vec!["ND".into(), "NP".into()]),
        )],
    );
    pin(&mut editor, 1, "NOUN");
    assert!(exported(&editor, OutputFormat::Conllu, true).contains("\tSubclass=ND\n"));
}

#[test]
fn a_form_and_the_comments_can_be_edited_and_the_text_follows() {
    let mut editor = open("uz", "Kitop keldi.\nU ketdi.");
    run(
        &mut editor,
        [
            Command::RetypeWord("Kitob".into()),
            Command::Comments("sent_id = a\n# genre = tale".into()),
        ],
    );
    let start = "# sent_id = a\n# text = Kitob keldi.\n# genre = tale\n1\tKitob\tkitob\t";
    assert!(exported(&editor, OutputFormat::Conllu, true).starts_with(start));
    for (typed, error) in [
        ("sent_id = 2", EditError::SentenceId),
        ("sent_id = a b", EditError::SentenceId),
        ("genre = tale", EditError::SentenceId),
        ("sent_id = a\nchecked = yes", EditError::DerivedComment),
    ] {
        assert_eq!(editor.apply(Command::Comments(typed.into())), Err(error));
    }
}

#[test]
fn notes_stay_on_their_words_and_questions_come_first() {
    let mut editor = open("uz", "Keldimi u\nBiz ketdik");
    run(
        &mut editor,
        [
            Command::Move(Motion::ToWord(1)),
            Command::Note(NotePlace::Word, "who?".into()),
            Command::Move(Motion::Sentences(1)),
            Command::Move(Motion::ToWord(1)),
            Command::ToggleQuestion(NotePlace::Word),
            Command::Move(Motion::ToSentence(0)),
            Command::RetypeWord("Keldi mi".into()),
            Command::JoinSentences,
            Command::Move(Motion::ToWord(2)),
            Command::Withdraw,
            Command::SplitSentence,
            Command::List(Selection::Notes),
        ],
    );
    assert_eq!(listed(&editor), ["ketdik", "u"]);
}

#[test]
fn a_corrected_lemma_or_cut_is_offered_where_the_word_comes_again_under_the_same_tag() {
    let mut editor = open(
        "uz",
        "Gullar/N ochildi/VB\nГуллар/N soʻldi/VB\nBogʻ/N gullar/VB",
    );
    run(
        &mut editor,
        [Change::Lemma("gulla".into()), Change::Cut("gulla+r".into())].map(Command::Change),
    );
    assert_eq!(
        [0, 1, 2].map(|position| editor.offers(position).len()),
        [0, 1, 0]
    );
    run(
        &mut editor,
        [Command::Move(Motion::Sentences(1)), Command::TakeOffer],
    );
    assert!(
        exported(&editor, OutputFormat::Conllu, false)
            .contains("Гуллар\tgulla\t_\tN\t_\t_\t_\t_\tCut=Гулла+р\n")
    );
    assert!(editor.offers(1).is_empty());
}

#[test]
fn an_accepted_correction_is_learnt_kept_and_forgotten() {
    let mut editor = open("uz", "Akbar tunda keldi.\nBiz tunda kitob oldik.");
    let before = tags(&editor, 1);
    pin(&mut editor, 1, "RR");
    run(&mut editor, [Command::Accept]);
    learn(&mut editor);
    assert_eq!(
        [before.as_str(), &tags(&editor, 1)],
        ["P N N VB PUNCT", "P RR N VB PUNCT"]
    );

    let saved_work = SavedWork(MemoryStorage::default());
    save(&mut editor, &saved_work);
    let updates = block_on(saved_work.updates("uz-upos"));
    let restored = AdaptedModel::new("uz-upos", Tagger::built_in("uz-upos").unwrap(), updates);
    let file = write_model_file(restored.tagger().model().trained().unwrap());
    assert!(file == write_model_file(editor.model().trained().unwrap()));
    assert_eq!(
        Tagger::from_bytes(&file)
            .unwrap()
            .tag(&["U", "tunda", "ketdi"])
            .unwrap()[1]
            .upos,
        Some("ADV")
    );

    for (command, expected) in [
        (Command::Undo, "P N"),
        (Command::Redo, "P RR"),
        (Command::ForgetUpdates, "P N"),
    ] {
        run(&mut editor, [command]);
        learn(&mut editor);
        assert!(tags(&editor, 1).starts_with(expected));
    }
    assert_eq!(tags(&editor, 0), "N RR VB PUNCT");
}

#[test]
fn documents_past_a_limit_are_refused() {
    assert!(refusal(&"u\n".repeat(2_000_001)).contains("limit of 2000000 words"));
    let long_sentence = refusal(&format!("U keldi.\n{}", "va ".repeat(2001)));
    assert!(long_sentence.starts_with("line 2: a sentence is longer than the limit of 2000"));
    assert_eq!(refusal(" \n"), "there are no words in it");
}

fn refusal(text: &str) -> String {
    let input = Input::read("-", text.as_bytes(), &ReadOptions::default()).unwrap();
    let opened = Document::open(input, &Tagger::built_in("uz").unwrap(), &mut |_| ());
    opened.unwrap_err().to_string()
}
