//! Correcting a document, without a browser. The tagged sentences here are model-labelled.

#[path = "common/bench.rs"]
mod bench;

use bench::{exported, learn, open, survey};
use panjara::Tagger;
use panjara::annotate::{
    Bench, Change, Command, Document, Learning, Motion, Objection, Pane, Panel, Query, Summary, Wanted, from_saved,
    to_saved,
};
use panjara::corpus::{Input, OutputFormat, Provenance, ReadOptions, read_conllu};

const TREEBANK: &str = include_str!("fixtures/rich.conllu");

#[track_caller]
fn run(bench: &mut Bench, commands: impl IntoIterator<Item = Command>) {
    commands.into_iter().for_each(|command| bench.apply(command).unwrap());
}

fn tag(bench: &Bench, name: &str) -> usize {
    bench.tagger().state_of(name).unwrap()
}

fn pin(bench: &mut Bench, word: usize, name: &str) {
    run(bench, [Command::Pin(word, tag(bench, name))]);
}

fn tags(bench: &Bench, position: usize) -> String {
    bench.decoded(position).words.iter().map(|word| word.tag.as_str()).collect::<Vec<_>>().join(" ")
}

fn listed(bench: &Bench) -> Vec<String> {
    let form = |spot: &panjara::annotate::Spot| {
        bench.document.get(spot.passage).unwrap().sentence.forms()[spot.word].to_owned()
    };
    bench.listing.as_ref().unwrap().spots.iter().map(form).collect()
}

fn changed_lines(bench: &Bench) -> Vec<String> {
    let after = exported(bench, OutputFormat::Conllu, false);
    assert_eq!(after.lines().count(), TREEBANK.lines().count());
    after.lines().zip(TREEBANK.lines()).filter(|(a, b)| a != b).map(|(line, _)| line.replace('\t', " ")).collect()
}

#[test]
fn a_treebank_comes_back_with_only_the_users_changes() {
    for model in ["uz", "uz-upos"] {
        let mut bench = open(model, TREEBANK);
        run(&mut bench, [Command::Accept, Command::Accept]);
        learn(&mut bench);
        assert_eq!(exported(&bench, OutputFormat::Conllu, true), TREEBANK);
    }
    let mut bench = open("uz-upos", TREEBANK);
    pin(&mut bench, 0, "PROPN");
    run(
        &mut bench,
        [Change::Lemma(" Bola ".into()), Change::Cut("bo la+lar".into()), Change::Subclasses(vec!["NP".into()])]
            .map(Command::Change),
    );
    assert_eq!(
        changed_lines(&bench),
        ["1 Bolalar Bola PROPN _ Number=Plur 4 nsubj 4:nsubj Gloss=children|Cut=Bo+la+lar|Subclass=NP"]
    );
    run(&mut bench, [Command::Withdraw]);
    assert_eq!(changed_lines(&bench), [""; 0]);
}

#[test]
fn a_national_correction_keeps_the_upos_column_in_agreement() {
    let mut bench = open("uz", TREEBANK);
    pin(&mut bench, 0, "JJ");
    assert!(changed_lines(&bench)[0].starts_with("1 Bolalar bola ADJ JJ "));
    bench.use_model(Learning::new("uz-upos", Tagger::built_in("uz-upos").unwrap(), Default::default()));
    assert!(tags(&bench, 0).starts_with("ADJ ") && changed_lines(&bench)[0].starts_with("1 Bolalar bola ADJ JJ "));
}

#[test]
fn the_model_fills_only_the_gaps_and_only_when_asked() {
    let bench = open("uz", "Bola/VB keldi/_");
    assert_eq!(
        bench.current().words.iter().map(|word| word.source).collect::<Vec<_>>(),
        [Provenance::File, Provenance::Model]
    );
    assert_eq!(
        [true, false].map(|fills| exported(&bench, OutputFormat::Slash, fills)),
        ["Bola/VB keldi/VB\n", "Bola/VB keldi/_\n"]
    );
    assert!(exported(&bench, OutputFormat::Conllu, true).contains("2\tkeldi\tkel\t_\tVB\t"));
    assert!(exported(&open("uz", "Bola keldi"), OutputFormat::Conllu, true).contains("2\tkeldi\tkel\tVERB\tVB\t"));
}

#[test]
fn a_pin_moves_the_neighbours_that_the_constrained_best_path_moves() {
    let mut bench = open("uz", "Bu bir oz yangi olma");
    let (free, mut moved) = (tags(&bench, 0), 0);
    for (word, state) in (0..5).flat_map(|word| (0..13).map(move |state| (word, state))) {
        run(&mut bench, [Command::Pin(word, state)]);
        let current = bench.current();
        assert_eq!((current.words[word].state, current.words[word].source), (Some(state), Provenance::User));
        for (t, (verdict, before)) in current.words.iter().zip(free.split(' ')).enumerate() {
            assert_eq!(verdict.is_moved(), t != word && verdict.tag != before);
            moved += usize::from(verdict.is_moved());
        }
        run(&mut bench, [Command::Pin(word, state)]);
        assert_eq!(tags(&bench, 0), free);
    }
    assert!(moved > 0);
}

#[test]
fn pins_stay_on_their_words_through_splits_and_joins() {
    let mut bench = open("uz", "Keldimi u kecha\nBiz ketdik");
    pin(&mut bench, 2, "IM");
    run(&mut bench, [Command::Move(Motion::ToWord(0)), Command::SplitWord("Keldi mi".into()), Command::JoinSentences]);
    run(&mut bench, [Command::Move(Motion::ToWord(2)), Command::SplitSentence]);
    assert!(exported(&bench, OutputFormat::Slash, true).contains("\nu/P kecha/IM Biz/P"));
    let sentences = read_conllu(&exported(&bench, OutputFormat::Conllu, true)).unwrap();
    let comments = |name| sentences.iter().map(|sentence| sentence.comment(name).unwrap()).collect::<Vec<_>>();
    assert_eq!((comments("sent_id"), comments("text")), (vec!["1", "1-2"], vec!["Keldimi", "u kecha Biz ketdik"]));
    assert_eq!(bench.apply(Command::SplitWord("x y".into())), Err(Objection::Misspelt));
    assert_eq!(bench.apply(Command::Change(Change::Cut("u+lar".into()))), Err(Objection::Misspelt));
}

#[test]
fn a_long_sentence_can_be_split_at_every_word() {
    let mut bench = open("uz", &"va ".repeat(300));
    (1..300).for_each(|_| run(&mut bench, [Command::Move(Motion::ToWord(1)), Command::SplitSentence]));
    assert!(bench.document.passages.len() == 300 && bench.document.passages.is_sorted_by(|a, b| a.id < b.id));
}

#[test]
fn any_run_of_commands_is_saved_undone_and_redone_exactly() {
    let mut rng = fastrand::Rng::with_seed(4);
    for file in [TREEBANK.repeat(25), "Bolalar olma yedi. Biz keldik.\n".repeat(40)] {
        let mut bench = open("uz", &file);
        survey(&mut bench);
        let first = bench.document.clone();
        let mut stored: std::collections::BTreeMap<u64, Vec<u8>> =
            first.chunk_numbers().into_iter().map(|number| (number, first.chunk(number))).collect();
        for _ in 0..400 {
            let form = bench.current().words[bench.cursor().word].form.clone();
            let commands = [
                Command::Move(Motion::Words(rng.isize(-1..2))),
                Command::Move(Motion::ToSentence(rng.usize(60..68))),
                Command::Tag(rng.usize(..13)),
                Command::Change(Change::Lemma("a\tb".into())),
                Command::SplitWord(form.chars().take(1).chain([' ']).chain(form.chars().skip(1)).collect()),
                Command::List(Wanted::Matches(Query { text: "b*".into(), ..Query::default() })),
                Command::ChangeAllListed(Change::Tag(rng.usize(..13))),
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
            let _ = bench.apply(commands[rng.usize(..commands.len())].clone());
            assert!(bench.window.contains(&bench.position()) && bench.window.end <= bench.document.passages.len());
            stored.extend(
                bench.unsaved.take().into_iter().flatten().map(|number| (number, bench.document.chunk(number))),
            );
        }
        let summary: Summary = from_saved(&to_saved(&bench.summary)).unwrap();
        assert_eq!(Document::from_chunks(&summary, stored.into_values()).unwrap(), bench.document);
        assert_eq!(summary.accepted, bench.document.passages.iter().filter(|passage| passage.is_accepted).count());
        assert_eq!(read_conllu(&exported(&bench, OutputFormat::Conllu, true)).unwrap().len(), summary.sentences);

        run(&mut bench, vec![Command::Redo; 400]);
        let last = bench.document.clone();
        run(&mut bench, vec![Command::Undo; 400]);
        assert_eq!(bench.document, first);
        run(&mut bench, vec![Command::Redo; 400]);
        assert_eq!(bench.document, last);
    }
}

#[test]
fn the_queue_puts_doubts_and_disputes_first() {
    let mut bench = open("uz", "Bolalar maktabdan qaytishdi. Sen bozordan kitob olma");
    survey(&mut bench);
    run(&mut bench, [Command::Panel(Panel::Review)]);
    let confidence = |spot: &panjara::annotate::Spot| {
        bench.decoded(bench.document.position(spot.passage)).words[spot.word].confidence
    };
    let spots = bench.listing.clone().unwrap().spots;
    assert!(
        spots.iter().map(confidence).is_sorted() && bench.cursor() == spots[0] && !listed(&bench).contains(&".".into())
    );

    let mut bench = open("uz", "Biz/P kitob/N oldik/VB ./PUNCT\nUlar/P kelishdi/N ./PUNCT");
    survey(&mut bench);
    run(&mut bench, [Command::Panel(Panel::Review), Command::TogglePane(Pane::Confusion)]);
    assert_eq!((listed(&bench), tags(&bench, 1)), (vec!["kelishdi".into()], "P N PUNCT".into()));
    let (confusion, given, found) = (bench.confusion.clone().unwrap(), tag(&bench, "N"), tag(&bench, "VB"));
    assert_eq!((confusion.score.right, confusion.score.total, confusion.counts[given][found]), (6, 7, 1));
    run(&mut bench, [Command::Move(Motion::ToSentence(0)), Command::List(Wanted::Confused { given, found })]);
    assert_eq!((bench.position(), bench.cursor().word), (1, 1));
}

#[test]
fn a_search_finds_every_spelling_and_one_undo_takes_back_a_change_to_all() {
    let mut bench = open("uz", "Oʻgʻlim keldi. O'g'lim ketdi. Ўғлим келди. Ular keladi.");
    survey(&mut bench);
    let mut search = |text: &str, is_lemma, tag| {
        run(&mut bench, [Command::List(Wanted::Matches(Query { text: text.into(), is_lemma, tag }))]);
        listed(&bench).join(" ")
    };
    assert_eq!(search("kel", true, None), "keldi келди keladi");
    assert_eq!(search("ke*", false, Some(5)), "keldi ketdi келди keladi");
    assert_eq!(search("", false, Some(3)), "Ular");
    assert_eq!(search("o‘g‘lim", false, None), "Oʻgʻlim O'g'lim Ўғлим");
    run(&mut bench, [Command::ChangeAllListed(Change::Tag(10))]);
    assert_eq!(exported(&bench, OutputFormat::Slash, true).matches("/UH").count(), 3);
    run(&mut bench, [Command::Undo]);
    assert!(!bench.history.can_undo() && !exported(&bench, OutputFormat::Slash, true).contains("/UH"));
}

#[test]
fn an_accepted_correction_is_learnt_kept_and_forgotten() {
    let mut bench = open("uz", "Akbar kecha keldi.\nBiz kecha kitob oldik.");
    let before = tags(&bench, 1);
    pin(&mut bench, 1, "RR");
    run(&mut bench, [Command::Accept]);
    learn(&mut bench);
    assert_eq!([before.as_str(), &tags(&bench, 1)], ["P N N VB PUNCT", "P RR N VB PUNCT"]);

    let stored = from_saved(&to_saved(bench.learning.lessons())).unwrap();
    let restored = Learning::new("uz-upos", Tagger::built_in("uz-upos").unwrap(), stored);
    let file = restored.tagger().model().unwrap().to_bytes();
    assert!(file == bench.tagger().model().unwrap().to_bytes());
    assert_eq!(Tagger::from_bytes(&file).unwrap().tag(&["U", "kecha", "ketdi"]).unwrap()[1].upos, Some("ADV"));

    for (command, expected) in [(Command::Undo, "P N"), (Command::Redo, "P RR"), (Command::ForgetLessons, "P N")] {
        run(&mut bench, [command]);
        learn(&mut bench);
        assert!(tags(&bench, 1).starts_with(expected));
    }
    assert_eq!(tags(&bench, 0), "N RR VB PUNCT");
}

#[test]
fn documents_past_a_limit_are_refused() {
    let refusal = |text: String| {
        let input = Input::read("-", text.as_bytes(), ReadOptions::default()).unwrap();
        Document::open(input, &Tagger::built_in("uz").unwrap(), &mut |_| ()).unwrap_err().to_string()
    };
    assert!(refusal("u\n".repeat(2_000_001)).contains("limit of 2000000 words"));
    assert!(
        refusal(format!("U keldi.\n{}", "va ".repeat(2001)))
            .starts_with("line 2: a sentence is longer than the limit of 2000")
    );
    assert_eq!(refusal(" \n".into()), "there are no words in it");
}
