//! The samplers and the word vectors.

use std::collections::{BTreeSet, HashMap};

use panjara::Tagger;
use panjara::induce::{
    Corpus, Method, Sampler, Settings, SkipGram, Speller, Vectors, many_to_one, tags_by_baum_welch, train_vectors,
};

const SAMPLE: &str = include_str!("../content/induction-sample.txt");
const VECTORS: &str = "ab 1 0\na 0.6 0.8\nb 1 1\nba -1 0.2";

/// Each token's tag and the length of its stem.
type Assignment = Vec<(usize, usize)>;

fn sampler(sentences: &[Vec<&str>], settings: Settings) -> Sampler {
    let vectors = Vectors::read(VECTORS, &Speller::Uzbek).unwrap();
    Sampler::new(Corpus::new(sentences, &Speller::Uzbek, &settings, Some(&vectors)), settings)
}

fn joints(word: &str, method: Method) -> std::ops::RangeInclusive<usize> {
    (if method == Method::Word { word.len() } else { 1 })..=word.len()
}

/// The model's story told one draw at a time, from counts that grow. It shares no code with the sampler.
fn joint_probability(sentences: &[Vec<&str>], assignment: &Assignment, settings: &Settings) -> f64 {
    let cuts =
        || sentences.iter().flatten().flat_map(|word| joints(word, settings.method).map(|joint| word.split_at(joint)));
    let stems = cuts().map(|cut| cut.0).collect::<BTreeSet<_>>().len();
    let suffixes = cuts().map(|cut| cut.1).collect::<BTreeSet<_>>().len();
    let mut drawn: Vec<(String, String)> = Vec::new();
    let mut draw = |context: String, outcome: String, prior: f64, outcomes: usize| {
        let in_context: Vec<_> = drawn.iter().filter(|earlier| earlier.0 == context).collect();
        let same = in_context.iter().filter(|earlier| earlier.1 == outcome).count();
        let probability = (same as f64 + prior) / (in_context.len() as f64 + outcomes as f64 * prior);
        drawn.push((context, outcome));
        probability
    };
    let (mut probability, mut chosen) = (1.0, assignment.iter());
    for words in sentences {
        let mut before = [None, None];
        for (word, &(tag, joint)) in words.iter().zip(&mut chosen) {
            let (stem, suffix) = word.split_at(joint);
            probability *= draw(format!("{before:?}"), tag.to_string(), settings.alpha, settings.tags + 1);
            probability *= draw(format!("stem {tag}"), stem.into(), settings.beta, stems);
            if matches!(settings.method, Method::Sm | Method::Csm) {
                probability *= draw(format!("suffix {tag}"), suffix.into(), settings.gamma, suffixes);
            }
            if matches!(settings.method, Method::Cs | Method::Csm) {
                probability *= match (stem, *word) {
                    ("a", "ab") => 0.6,
                    ("b", "ba") => settings.cosine_floor,
                    _ => 1.0,
                };
            }
            before = [before[1], Some(tag)];
        }
        probability *= draw(format!("{before:?}"), "end".into(), settings.alpha, settings.tags + 1);
    }
    probability
}

/// How far the sampler's long-run frequencies are from the posterior, in total variation.
fn distance_from_posterior(sentences: &[Vec<&str>], settings: Settings) -> f64 {
    let mut all: Vec<Assignment> = vec![Vec::new()];
    for word in sentences.iter().flatten() {
        let choices =
            || (0..settings.tags).flat_map(|tag| joints(word, settings.method).map(move |joint| (tag, joint)));
        all = all.iter().flat_map(|start| choices().map(move |choice| [&start[..], &[choice]].concat())).collect();
    }
    let weight = |assignment| joint_probability(sentences, assignment, &settings).powf(1.0 / settings.last_temperature);
    let total: f64 = all.iter().map(weight).sum();

    let (mut sampler, mut visits) = (sampler(sentences, settings), HashMap::<Assignment, f64>::new());
    while !sampler.is_finished() {
        sampler.sweep();
        let assignment: Assignment = sampler.assignments().flatten().collect();
        if sampler.sweeps_done < 20 {
            assert!(
                (sampler.log_probability() - joint_probability(sentences, &assignment, &settings).ln()).abs() < 1e-6
            );
        }
        *visits.entry(assignment).or_default() += 1.0 / settings.sweeps as f64;
    }
    all.iter().map(|assignment| (weight(assignment) / total - visits.get(assignment).unwrap_or(&0.0)).abs() / 2.0).sum()
}

fn unannealed(method: Method, temperature: f64) -> Settings {
    let (first_temperature, last_temperature) = (temperature, temperature);
    Settings {
        method,
        tags: 2,
        seed: 7,
        sweeps: 300_000,
        alpha: 0.3,
        beta: 0.4,
        gamma: 0.7,
        first_temperature,
        last_temperature,
        shortest_stem: 1,
        cosine_floor: 0.2,
    }
}

#[test]
fn each_sampler_visits_states_as_often_as_the_exact_posterior_says() {
    for (_, method) in Method::ALL {
        let distance = distance_from_posterior(&[vec!["ab", "ba", "ab"], vec!["a"]], unannealed(method, 1.0));
        assert!(distance < 0.015, "{method:?}: {distance}");
    }
}

/// With one word over and over, a token's three trigrams are often the same one.
#[test]
fn so_it_does_where_neighbouring_trigrams_coincide() {
    for temperature in [1.0, 2.0] {
        let distance = distance_from_posterior(&[vec!["a"; 6]], unannealed(Method::Word, temperature));
        assert!(distance < 0.015, "at {temperature}: {distance}");
    }
}

fn sample() -> Vec<Vec<&'static str>> {
    let sentences = panjara::text::sentences(SAMPLE, |_| false);
    sentences.map(|tokens| tokens.into_iter().map(|token| &SAMPLE[token]).collect()).collect()
}

fn finished(settings: Settings) -> Sampler {
    let mut sampler = sampler(&sample(), settings);
    (0..settings.sweeps).for_each(|_| sampler.sweep());
    sampler
}

/// Against the Uzbek model's tags.
fn agreement(classes: impl Iterator<Item = usize>) -> f64 {
    let tagger = Tagger::built_in("uz").unwrap();
    let tags: Vec<String> = sample().iter().flat_map(|words| tagger.tag(words).unwrap()).map(|word| word.tag).collect();
    many_to_one(&classes.zip(tags.iter().map(String::as_str)).collect::<Vec<_>>())
}

#[test]
fn the_lessons_sample_yields_classes_suffixes_and_a_model_that_tags() {
    let sampler = finished(Settings::for_short_text());
    assert!(agreement(sampler.assignments().flatten().map(|token| token.0)) > 0.85);
    let suffixes: Vec<String> = sampler.findings().classes.into_iter().flat_map(|class| class.suffixes).collect();
    assert!(["ga", "dan", "ni", "di"].iter().all(|suffix| suffixes.contains(&suffix.to_string())), "{suffixes:?}");

    let (table, sentence) = sampler.to_small_table();
    let tagged = Tagger::from(table.checked().unwrap()).tag(&sentence.split(' ').collect::<Vec<_>>()).unwrap();
    let classes = sampler.assignments().next().unwrap().into_iter().map(|token| Sampler::class_name(token.0));
    assert!(tagged.into_iter().map(|word| word.tag).eq(classes));
}

#[test]
fn a_seed_decides_the_result() {
    let findings = |seed| finished(Settings { seed, sweeps: 20, ..Settings::for_short_text() }).findings();
    assert!(findings(1) == findings(1) && findings(1) != findings(2));
}

#[test]
fn baum_welch_finds_some_structure_too() {
    let corpus =
        Corpus::new(&sample(), &Speller::Uzbek, &Settings { method: Method::Word, ..Settings::default() }, None);
    let tags = tags_by_baum_welch(&corpus, 6, 1, 30, &mut |_| ());
    assert!(agreement(tags.into_iter().flatten()) > agreement(std::iter::repeat(0)) + 0.2);
}

#[test]
fn words_that_keep_the_same_company_get_like_vectors() {
    let mut rng = fastrand::Rng::with_seed(13);
    let topics: [Vec<String>; 2] = ["a", "b"].map(|topic| (0..40).map(|number| format!("{topic}{number}")).collect());
    let sentences: Vec<Vec<&str>> =
        (0..2000).map(|line| (0..8).map(|_| topics[line % 2][rng.usize(..40)].as_str()).collect()).collect();
    let train = || {
        train_vectors(&sentences, &Speller::Uzbek, SkipGram { size: 20, ..SkipGram::default() }, &mut |_| ()).unwrap()
    };
    let vectors = train();
    assert!((1..40).all(|number| vectors.cosine("a0", &topics[0][number]) > vectors.cosine("a0", &topics[1][number])));
    assert_eq!(vectors, train());
}
