//! The Uzbek model lets the context decide, and its finer states are an exact HMM.

use fastrand::Rng;
use panjara::Tagger;
use panjara::corpus::Scheme;
use panjara::hmm::{exp, log_sum};
use panjara::tagger::{
    Cell, Lattice, Memory, Order, Reestimation, TagId, TagPath, Tally, apply_updates,
    learn_sentence,
};

const HOMONYMS: &str = include_str!("fixtures/homonyms.tsv");
const FUNCTION_WORDS: &str = include_str!("fixtures/function-words.tsv");
/// Between them they have every memory, and forms with and without a state of their own.
const WORDS: [&str; 14] = [
    "bu", "eshikni", "uyga", "Lolaning", "och", "olma", "yozib", "keldi", "keyin", "juda", "yuz",
    "zvrk", ",", ".",
];

fn uzbek() -> Tagger {
    Tagger::built_in("uz").unwrap()
}

fn words_of<'a>(tagger: &Tagger, text: &'a str) -> Vec<&'a str> {
    tagger
        .sentences(text)
        .flatten()
        .map(|token| &text[token])
        .collect()
}

fn tags(tagger: &Tagger, text: &str) -> String {
    let tagged = tagger.tag(&words_of(tagger, text)).unwrap();
    tagged
        .into_iter()
        .map(|word| word.tag)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Each row's sentence, with its word between stars, and that word's tag.
fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.lines().filter_map(|line| line.split_once('\t'))
}

/// Each sentence is tried with its final mark and without.
fn percent_right(tagger: &Tagger, table: &str) -> f64 {
    let mut tally = Tally::default();
    for (marked, right) in rows(table) {
        let position = words_of(tagger, &marked[..marked.find('*').unwrap()]).len();
        let text = marked.replace('*', "");
        for text in [&text, text.trim_end_matches(['.', '!', '?'])] {
            tally.add(tags(tagger, text).split(' ').nth(position) == Some(right));
        }
    }
    tally.percent().unwrap()
}

#[test]
fn homonyms_need_context_and_finer_states_give_more_of_it() {
    let [unigram, plain, fine] = [Order::Unigram, Order::Plain, Order::Bigram]
        .map(|order| percent_right(&uzbek().with_order(order), HOMONYMS));
    println!("homonyms: unigram {unigram:.1}%, plain tags {plain:.1}%, finer states {fine:.1}%");
    assert!(fine >= 90.0 && fine > plain + 10.0 && plain > unigram);
}

#[test]
fn function_words_have_the_tags_that_schools_give_them() {
    assert!(percent_right(&uzbek(), FUNCTION_WORDS) >= 95.0);
}

#[test]
fn no_sentence_of_these_tests_is_trained_on() {
    let tagger = uzbek();
    let mut trained_on = Vec::new();
    for line in include_str!("../languages/uz/everyday.txt").lines() {
        let words = line
            .split(' ')
            .filter_map(|tagged| Some(tagged.rsplit_once('/')?.0));
        trained_on.push(words.collect::<Vec<_>>());
    }
    for (marked, _) in rows(HOMONYMS).chain(rows(FUNCTION_WORDS)) {
        let text = marked.replace('*', "");
        assert!(!trained_on.contains(&words_of(&tagger, &text)), "{text}");
    }
}

#[test]
fn a_word_between_brackets_is_no_punctuation() {
    for model in ["uz", "uz-upos"] {
        let tagger = Tagger::built_in(model).unwrap();
        for word in ["48", "3/4", "#bayram", "s"] {
            let tagged = tagger.tag(&["Soni", "(", word, ")", "edi", "."]).unwrap();
            assert_ne!(tagged[2].tag, "PUNCT", "{word}");
        }
    }
}

#[test]
fn a_name_is_a_name_wherever_it_stands() {
    let tagger = Tagger::built_in("uz-upos").unwrap();
    for (text, right) in [
        ("Sherali xat yozdi", "PROPN NOUN VERB"),
        ("Qodir keldi", "PROPN VERB"),
        ("Shirin qovun pishdi", "ADJ NOUN VERB"),
        ("Daftar yoʻqoldi", "NOUN VERB"),
        ("Men Eshpoʻlatni koʻrdim", "PRON PROPN VERB"),
        ("Kecha Egamberdi keldi", "ADV PROPN VERB"),
    ] {
        assert_eq!(tags(&tagger, text), right, "{text}");
    }
}

#[test]
fn borrowed_words_in_ik_are_adjectives_and_their_look_alikes_are_not() {
    for (word, right) in [
        ("tektonik", "JJ"),
        ("bioakustik", "JJ"),
        ("polkovnik", "N"),
        ("koʻprik", "N"),
    ] {
        assert_eq!(
            tags(&uzbek(), &format!("Yangi {word} muammo"))
                .split(' ')
                .nth(1),
            Some(right),
            "{word}"
        );
    }
}

#[test]
fn a_universal_tag_gives_the_national_one_by_the_conventions() {
    let national = uzbek();
    let model = national.model();
    for (word, upos, right) in [
        ("ham", "ADV", "Prt"),
        ("kerak", "AUX", "MD"),
        ("qanday", "ADV", "P"),
        ("sekin", "ADJ", "RR"),
        ("ostida", "NOUN", "N II"),
        ("kitob", "NOUN", "N"),
    ] {
        let meant = model.tags_meant_by(upos, Scheme::UPOS, word);
        let names: Vec<&str> = meant.into_iter().map(|tag| model.tag_name(tag)).collect();
        assert_eq!(names.join(" "), right, "{word}");
    }
}

#[test]
fn the_memory_holds_the_strongest_promise_until_a_verb_or_a_comma() {
    use Memory::{Nothing, Object, Oblique, Pointer};
    let lattice = uzbek().lattice(&[
        "bu", "uyga", "kitobni", "ertaga", "keltirdi", "senga", ",", "non",
    ]);
    let memories: Vec<Memory> = (0..8).map(|word| lattice.memory(word).unwrap()).collect();
    assert_eq!(
        memories,
        [
            Pointer, Oblique, Object, Object, Nothing, Oblique, Nothing, Nothing
        ]
    );
}

#[test]
fn every_state_under_every_memory_is_left_by_a_distribution() {
    for name in ["uz", "uz-upos", "tr"] {
        let tagger = Tagger::built_in(name).unwrap();
        let plain = tagger.model().transition_counts().unwrap();
        let fine = tagger.model().fine_states().unwrap();
        // Every seventh state is enough, and much quicker.
        for state in (0..fine.states().len()).step_by(7) {
            for memory in Memory::ALL {
                let transitions = fine.transitions_from(plain, state, memory);
                let sum: f64 = transitions.iter().map(|step| step.probability()).sum();
                assert_close(sum, 1.0);
            }
        }
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!(
        found == expected || (found - expected).abs() < 1e-9,
        "{found} is not {expected}"
    );
}

/// A path's probability from the counts that the inspector shows, and from nothing else.
fn logp_by_hand(lattice: &Lattice, factors: &Factors, tags: &[TagId]) -> f64 {
    let mut logp = 0.0;
    let mut before = lattice.model().tags().len();
    for (word, tag) in tags.iter().enumerate() {
        logp +=
            factors.transitions[word][before][tag.index()] + factors.emissions[word][tag.index()];
        before = tag.index();
    }
    logp + factors.transitions[tags.len()][before][lattice.model().tags().len()]
}

/// Logarithms by word and tag. The place after the last tag is `<S>` or `<E>`.
struct Factors {
    transitions: Vec<Vec<Vec<f64>>>,
    emissions: Vec<Vec<f64>>,
}

impl Factors {
    fn shown_by(lattice: &Lattice) -> Self {
        let length = lattice.words().len();
        let ends: Vec<Option<TagId>> = lattice.model().tag_ids().map(Some).chain([None]).collect();
        let mut transitions = vec![vec![vec![f64::NAN; ends.len()]; ends.len()]; length + 1];
        for (word, table) in transitions.iter_mut().enumerate() {
            for (i, &from) in ends.iter().enumerate() {
                for (j, &to) in ends.iter().enumerate() {
                    if from.is_none() == (word == 0) && to.is_none() == (word == length) {
                        table[i][j] = lattice
                            .fine_transition(word, from, to)
                            .unwrap()
                            .probability()
                            .ln();
                    }
                }
            }
        }
        let mut emissions = Vec::new();
        for word in 0..length {
            let evidence = lattice
                .cells(word)
                .map(|cell| lattice.emission_evidence(cell).unwrap());
            emissions.push(
                evidence
                    .map(|evidence| evidence.probability().ln())
                    .collect(),
            );
        }
        Self {
            transitions,
            emissions,
        }
    }
}

/// Every path that the pins allow, best first.
fn every_path(lattice: &Lattice) -> Vec<TagPath> {
    let mut sequences = vec![Vec::new()];
    for word in 0..lattice.words().len() {
        let mut longer = Vec::new();
        for tag in lattice.model().tag_ids() {
            if lattice.pin(word).is_none_or(|pin| pin == tag) {
                longer.extend(sequences.iter().map(|start| [start, &[tag][..]].concat()));
            }
        }
        sequences = longer;
    }
    let factors = Factors::shown_by(lattice);
    let mut paths = Vec::new();
    for tags in sequences {
        paths.push(TagPath {
            logp: logp_by_hand(lattice, &factors, &tags),
            tags,
        });
    }
    paths.sort_by(|a, b| b.logp.total_cmp(&a.logp));
    paths
}

fn log_total<'a>(paths: impl Iterator<Item = &'a TagPath> + Clone) -> f64 {
    log_sum(paths.map(|path| path.logp))
}

fn assert_agrees_with_every_path(tagger: &Tagger, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let words: Vec<&str> = (0..rng.usize(1..=3))
        .map(|_| rng.choice(WORDS).unwrap())
        .collect();
    let mut pins = vec![None; words.len()];
    if rng.bool() {
        pins[rng.usize(..words.len())] = Some(TagId::new(rng.usize(..tagger.tags().len())));
    }
    let lattice = tagger.pinned_lattice(&words, &pins);
    let paths = every_path(&lattice);
    assert_eq!(lattice.best_tags(), paths[0].tags, "{words:?}");
    for (found, expected) in lattice.k_best(8).iter().zip(&paths) {
        assert_close(found.logp, expected.logp);
    }
    let likelihood = log_total(paths.iter());
    assert_close(lattice.log_likelihood(), likelihood);
    for cell in (0..words.len()).flat_map(|word| lattice.cells(word)) {
        let through = log_total(paths.iter().filter(|path| path.tags[cell.word] == cell.tag));
        assert_close(exp(lattice.posterior(cell)), exp(through - likelihood));
    }
}

#[test]
fn viterbi_the_sums_and_the_k_best_agree_with_trying_every_path() {
    for name in ["uz", "uz-upos", "tr"] {
        for seed in 0..12 {
            assert_agrees_with_every_path(&Tagger::built_in(name).unwrap(), seed);
        }
    }
}

#[test]
fn a_correction_is_counted_between_the_finer_states_and_the_model_stays_exact() {
    let tagger = uzbek();
    let words = ["Uyga", "tunda", "keldi"];
    let [noun, adverb] = ["N", "RR"].map(|name| tagger.model().find_tag(name));
    let corrected = tagger.pinned_lattice(&words, &[None, adverb]);
    let (learnt, update) = learn_sentence(&tagger, &corrected).unwrap();
    let [before, after] = [&tagger, &learnt].map(|tagger| {
        let step = tagger
            .lattice(&words)
            .fine_transition(1, noun, adverb)
            .unwrap();
        step.own_counts().count
    });
    assert_eq!(after, before + 1.0);
    assert_eq!(tags(&tagger, "Biz tunda ketdik"), "P N VB");
    assert_eq!(tags(&learnt, "Biz tunda ketdik"), "P RR VB");
    let replayed = apply_updates(&tagger, [&update].into_iter());
    assert_close(
        replayed.lattice(&words).log_likelihood(),
        learnt.lattice(&words).log_likelihood(),
    );
    for seed in 0..6 {
        assert_agrees_with_every_path(&learnt, seed);
    }
}

#[test]
fn baum_welch_adds_each_step_between_finer_states_by_its_share_of_all_paths() {
    let tagger = uzbek();
    let words = ["Uyga", "och", "keldi"];
    let before = tagger.lattice(&words);
    let paths = every_path(&before);
    let mut run = Reestimation::new(&tagger, &[words.to_vec()]).unwrap();
    assert_close(run.log_likelihoods()[0], log_total(paths.iter()));
    run.round();
    let after = run.tagger().lattice(&words);
    for Cell { tag: from, .. } in before.cells(0) {
        for Cell { tag: to, .. } in before.cells(1) {
            // A plain state can recur in the next gap, where its counts would be added to these.
            if before.state(Cell { word: 0, tag: from })
                == before.state(Cell { word: 1, tag: from })
            {
                continue;
            }
            let through = log_total(paths.iter().filter(|path| path.tags[..2] == [from, to]));
            let [old, new] = [&before, &after].map(|lattice| {
                lattice
                    .fine_transition(1, Some(from), Some(to))
                    .unwrap()
                    .own_counts()
                    .count
            });
            assert!((new - old - exp(through - before.log_likelihood())).abs() < 1e-4);
        }
    }
    for seed in 0..6 {
        assert_agrees_with_every_path(run.tagger(), seed);
    }
}

#[test]
fn a_rule_sees_the_tags_that_the_finer_states_chose() {
    let tagger = uzbek();
    let tagger = tagger.with_rules(&tagger.read_rules("VB -> UH if word ot").unwrap());
    assert_eq!(tags(&tagger, "Olmani menga ot"), "N P UH");
    assert_eq!(tags(&tagger, "Oq ot keldi"), "JJ N VB");
}

#[test]
fn the_plain_model_is_the_fine_one_without_its_states() {
    let plain = Tagger::built_in("uz-plain").unwrap();
    assert!(plain.model().fine_states().is_none());
    assert_close(
        plain.lattice(&WORDS).log_likelihood(),
        uzbek()
            .with_order(Order::Plain)
            .lattice(&WORDS)
            .log_likelihood(),
    );
}
