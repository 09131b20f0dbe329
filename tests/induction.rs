//! The samplers and the word vectors.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use panjara::Tagger;
use panjara::induce::{
    Findings, Method, NumberedText, Sampler, SamplerSettings, SkipGram, Speller, Vectors,
    class_name, induced_table, many_to_one, opening_sentence, tags_by_baum_welch, train_vectors,
};
use panjara::tagger::Model;

const SAMPLE: &str = include_str!("../content/induction-sample.txt");
const VECTORS: &str = "ab 1 0\na 0.6 0.8\nb 1 1\nba -1 0.2";

/// Each token's tag and the length of its stem.
type Assignment = Vec<(usize, usize)>;

fn sampler(sentences: &[Vec<&str>], settings: SamplerSettings) -> Sampler {
    let vectors = Vectors::read(VECTORS, &Speller::Uzbek).unwrap();
    Sampler::new(
        NumberedText::new(sentences, &Speller::Uzbek, &settings, Some(&vectors)),
        settings,
    )
}

fn joints(word: &str, method: Method) -> RangeInclusive<usize> {
    (if method == Method::Word {
        word.len()
    } else {
        1
    })..=word.len()
}

/// All that has been drawn so far, each as its context and its outcome.
#[derive(Default)]
struct Draws(Vec<(String, String)>);

impl Draws {
    /// Makes a draw, and returns the probability that it had.
    fn draw(&mut self, context: String, outcome: String, prior: f64, outcomes: usize) -> f64 {
        let in_context: Vec<_> = self
            .0
            .iter()
            .filter(|earlier| earlier.0 == context)
            .collect();
        let same = in_context
            .iter()
            .filter(|earlier| earlier.1 == outcome)
            .count();
        let probability =
            (same as f64 + prior) / (in_context.len() as f64 + outcomes as f64 * prior);
        self.0.push((context, outcome));
        probability
    }
}

/// The model's story told one draw at a time. It shares no code with the sampler.
fn joint_probability(
    sentences: &[Vec<&str>],
    assignment: &Assignment,
    settings: &SamplerSettings,
) -> f64 {
    let mut stems = BTreeSet::new();
    let mut suffixes = BTreeSet::new();
    for word in sentences.iter().flatten() {
        for joint in joints(word, settings.method) {
            stems.insert(&word[..joint]);
            suffixes.insert(&word[joint..]);
        }
    }
    let mut draws = Draws::default();
    let mut probability = 1.0;
    let mut chosen = assignment.iter();
    for words in sentences {
        let mut before = [None, None];
        for (word, &(tag, joint)) in words.iter().zip(&mut chosen) {
            let (stem, suffix) = word.split_at(joint);
            probability *= draws.draw(
                format!("{before:?}"),
                tag.to_string(),
                settings.alpha,
                settings.tags + 1,
            );
            probability *= draws.draw(
                format!("stem {tag}"),
                stem.into(),
                settings.beta,
                stems.len(),
            );
            if matches!(settings.method, Method::Sm | Method::Csm) {
                probability *= draws.draw(
                    format!("suffix {tag}"),
                    suffix.into(),
                    settings.gamma,
                    suffixes.len(),
                );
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
        probability *= draws.draw(
            format!("{before:?}"),
            "end".into(),
            settings.alpha,
            settings.tags + 1,
        );
    }
    probability
}

fn every_assignment(sentences: &[Vec<&str>], settings: &SamplerSettings) -> Vec<Assignment> {
    let mut all: Vec<Assignment> = vec![Vec::new()];
    for word in sentences.iter().flatten() {
        let mut longer = Vec::new();
        for start in &all {
            for tag in 0..settings.tags {
                for joint in joints(word, settings.method) {
                    longer.push([start.as_slice(), &[(tag, joint)]].concat());
                }
            }
        }
        all = longer;
    }
    all
}

/// How far the sampler's long-run frequencies are from the posterior, in total variation.
fn distance_from_posterior(sentences: &[Vec<&str>], settings: SamplerSettings) -> f64 {
    let mut sampler = sampler(sentences, settings);
    let mut visits = HashMap::<Assignment, f64>::new();
    while !sampler.is_finished() {
        sampler.sweep();
        let assignment: Assignment = sampler.assignments().flatten().collect();
        if sampler.sweeps_done() < 20 {
            let exact = joint_probability(sentences, &assignment, &settings).ln();
            assert!((sampler.log_probability() - exact).abs() < 1e-6);
        }
        *visits.entry(assignment).or_default() += 1.0 / settings.sweeps as f64;
    }

    let all = every_assignment(sentences, &settings);
    let weights: Vec<f64> = all
        .iter()
        .map(|assignment| {
            joint_probability(sentences, assignment, &settings)
                .powf(1.0 / settings.last_temperature)
        })
        .collect();
    let total: f64 = weights.iter().sum();
    let mut distance = 0.0;
    for (assignment, weight) in all.iter().zip(weights) {
        distance += (weight / total - visits.get(assignment).unwrap_or(&0.0)).abs() / 2.0;
    }
    distance
}

fn unannealed(method: Method, temperature: f64) -> SamplerSettings {
    SamplerSettings {
        method,
        tags: 2,
        seed: 7,
        sweeps: 300_000,
        alpha: 0.3,
        beta: 0.4,
        gamma: 0.7,
        first_temperature: temperature,
        last_temperature: temperature,
        shortest_stem: 1,
        cosine_floor: 0.2,
    }
}

#[test]
fn each_sampler_visits_states_as_often_as_the_exact_posterior_says() {
    for (_, method) in Method::ALL {
        let distance = distance_from_posterior(
            &[vec!["ab", "ba", "ab"], vec!["a"]],
            unannealed(method, 1.0),
        );
        assert!(distance < 0.015, "{method:?}: {distance}");
    }
}

/// With one word over and over, a token's three trigrams are often the same one.
#[test]
fn so_it_does_where_neighbouring_trigrams_coincide() {
    for temperature in [1.0, 2.0] {
        let distance =
            distance_from_posterior(&[vec!["a"; 6]], unannealed(Method::Word, temperature));
        assert!(distance < 0.015, "at {temperature}: {distance}");
    }
}

fn sample() -> Vec<Vec<&'static str>> {
    let sentences = panjara::text::sentences(SAMPLE, |_| false);
    sentences
        .map(|tokens| tokens.into_iter().map(|token| &SAMPLE[token]).collect())
        .collect()
}

fn finished(settings: SamplerSettings) -> Sampler {
    let mut sampler = sampler(&sample(), settings);
    while !sampler.is_finished() {
        sampler.sweep();
    }
    sampler
}

/// Against the Uzbek model's tags.
fn agreement(classes: impl Iterator<Item = usize>) -> f64 {
    let tagger = Tagger::built_in("uz").unwrap();
    let tags: Vec<String> = sample()
        .iter()
        .flat_map(|words| tagger.tag(words).unwrap())
        .map(|word| word.tag)
        .collect();
    many_to_one(
        &classes
            .zip(tags.iter().map(String::as_str))
            .collect::<Vec<_>>(),
    )
}

#[test]
fn the_lessons_sample_yields_classes_suffixes_and_a_model_that_tags() {
    let sampler = finished(SamplerSettings::for_short_text());
    assert!(agreement(sampler.assignments().flatten().map(|token| token.0)) > 0.85);
    let suffixes: Vec<String> = Findings::of(&sampler)
        .classes
        .into_iter()
        .flat_map(|class| class.suffixes)
        .collect();
    assert!(
        ["ga", "dan", "ni", "di"]
            .iter()
            .all(|suffix| suffixes.contains(&suffix.to_string())),
        "{suffixes:?}"
    );

    let table = induced_table(&sampler, 600);
    table.check().unwrap();
    let sentence = opening_sentence(&sampler);
    let words: Vec<&str> = sentence.split(' ').collect();
    let tagged = Tagger::new(Model::from_table(table)).tag(&words).unwrap();
    let classes = sampler
        .assignments()
        .next()
        .unwrap()
        .into_iter()
        .map(|token| class_name(token.0));
    assert!(tagged.into_iter().map(|word| word.tag).eq(classes));
}

#[test]
fn a_seed_decides_the_result() {
    assert!(findings_with_seed(1) == findings_with_seed(1));
    assert!(findings_with_seed(1) != findings_with_seed(2));
}

fn findings_with_seed(seed: u64) -> Findings {
    Findings::of(&finished(SamplerSettings {
        seed,
        sweeps: 20,
        ..SamplerSettings::for_short_text()
    }))
}

#[test]
fn baum_welch_finds_some_structure_too() {
    let corpus = NumberedText::new(
        &sample(),
        &Speller::Uzbek,
        &SamplerSettings {
            method: Method::Word,
            ..SamplerSettings::default()
        },
        None,
    );
    let tags = tags_by_baum_welch(&corpus, 6, 1, 30, &mut |_| ());
    assert!(agreement(tags.into_iter().flatten()) > agreement(std::iter::repeat(0)) + 0.2);
}

#[test]
fn words_that_keep_the_same_company_get_like_vectors() {
    let mut rng = fastrand::Rng::with_seed(13);
    let topics: [Vec<String>; 2] =
        ["a", "b"].map(|topic| (0..40).map(|number| format!("{topic}{number}")).collect());
    let sentences: Vec<Vec<&str>> = (0..2000)
        .map(|line| {
            (0..8)
                .map(|_| topics[line % 2][rng.usize(..40)].as_str())
                .collect()
        })
        .collect();
    let settings = SkipGram {
        size: 20,
        ..SkipGram::default()
    };
    let vectors = train_vectors(&sentences, &Speller::Uzbek, settings, &mut |_| ()).unwrap();
    assert!(
        (1..40).all(|number| vectors.cosine("a0", &topics[0][number])
            > vectors.cosine("a0", &topics[1][number]))
    );
    let again = train_vectors(&sentences, &Speller::Uzbek, settings, &mut |_| ()).unwrap();
    assert_eq!(vectors, again);
}
