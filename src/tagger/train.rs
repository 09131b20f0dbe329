//! Training: counting, then fitting the guesser. The same files always give the same bytes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use super::fit::{Example, fit};
use super::gold::{class_by_rule, closed_class_tag};
use super::guesser::Guesser;
use super::layer::total;
use super::observation::{Observation, observe};
use super::transitions::{Smoothing, Transitions, add_to};
use super::{Layer, Model, Score, Tagger, Tagset, Treebank};
use crate::error::{Error, Result};
use crate::hmm::{State, ln};
use crate::morph::{Analyser, Class, Origin};
use crate::text::{Casing, is_word, uzbek_key};

// Chosen by cross-validation, as are the settings in `fit`.
const EXTRA_TRANSITIONS: f64 = 200.0;
const EXTRA_TRIPLES: f64 = 1000.0;
const EXTRA_SIGHTINGS: f64 = 10.0;
const LISTED_IMPORTANCE: f64 = 0.5;
const SENTENCES_PER_SIGHTING: f64 = 50.0;
const RARITY: f64 = 0.3;

/// A corpus is taken for Uzbek when the lexicon knows this share of its words.
const UZBEK_SHARE: f64 = 0.75;

/// Trains the national and the universal tagset with an Uzbek `analyser`, and only the universal
/// one without.
pub fn train(treebanks: &[Treebank], analyser: Option<&Analyser>) -> Model {
    let sentences = || treebanks.iter().flat_map(|bank| bank.sentences.iter().map(move |sentence| (bank, sentence)));
    let observed: Vec<Vec<Observation>> =
        sentences().map(|(_, sentence)| observe(analyser, &sentence.forms())).collect();
    let tagsets = if analyser.is_some() { &[Tagset::National, Tagset::Upos][..] } else { &[Tagset::Upos] };
    let layer = |&tagset: &Tagset| {
        let tags = tagset.tags();
        let state =
            |tag| tags.iter().position(|&known| known == tag).expect("a treebank gives only the tagset's own tags");
        let states = sentences().map(|(bank, sentence)| {
            sentence.words().map(|word| state(bank.tag_to_learn(word, tagset, analyser))).collect()
        });
        let corpus: Vec<Tagged> = observed.iter().zip(states).map(|(words, states)| Tagged { words, states }).collect();
        let mut layer = count(tagset, &corpus);
        let listed = analyser.map_or(Vec::new(), |analyser| listed_examples(analyser, tagset, &layer));
        let mut examples = examples(&layer, &corpus, analyser);
        examples.extend(listed.iter().map(|(word, tag)| Example {
            clues: word.clues[..].into(),
            tag: state(tag),
            context: vec![0.0; tags.len()],
            importance: LISTED_IMPORTANCE,
        }));
        layer.guesser = fit(&examples, tags.len(), tags.iter().position(|&tag| tag == "PROPN"));
        layer
    };
    Model { analyser: analyser.cloned(), lemmas: lemmas(treebanks), layers: tagsets.iter().map(layer).collect() }
}

/// Scores each of `folds` parts of the treebanks with a tagger like `pattern`, trained on the others.
pub fn cross_validate(treebanks: &[Treebank], pattern: &Tagger, folds: usize) -> Result<Score> {
    let Some((model, tagset)) = pattern.model().zip(pattern.tagset()) else {
        return Err(Error::Model("a table model is not trained, so it cannot be cross-validated".into()));
    };
    if treebanks.iter().all(|bank| bank.sentences.len() < folds) {
        return Err(Error::Corpus(format!("{folds} folds need a file of at least {folds} sentences")));
    }
    let mut score = Score::default();
    for fold in 0..folds {
        let part = |held_out: bool| {
            treebanks.iter().map(|bank| bank.subset(|i| (i % folds == fold) == held_out)).collect::<Vec<_>>()
        };
        let tagger =
            Tagger::from(train(&part(false), model.analyser())).with_tagset(tagset)?.with_order(pattern.order());
        part(true).iter().try_for_each(|bank| score.add(&tagger, bank))?;
    }
    Ok(score)
}

/// Whether an Uzbek analyser recognises most words of the treebanks.
pub fn is_uzbek(treebanks: &[Treebank], analyser: &Analyser) -> bool {
    let forms = treebanks.iter().flat_map(|bank| &bank.sentences).flat_map(|sentence| sentence.forms());
    let known: Vec<bool> = forms
        .filter(|form| is_word(form))
        .take(5000)
        .map(|form| analyser.analyse(&uzbek_key(form))[0].origin != Origin::New)
        .collect();
    known.iter().filter(|&&known| known).count() as f64 >= UZBEK_SHARE * known.len() as f64
}

struct Tagged<'a> {
    words: &'a [Observation],
    states: Vec<State>,
}

fn count(tagset: Tagset, corpus: &[Tagged]) -> Layer {
    let tags: Vec<String> = tagset.tags().into_iter().map(str::to_owned).collect();
    // A corpus of a few sentences must not drown in its own smoothing, or in its weak guesses.
    let extra_sightings = (corpus.len() as f64 / SENTENCES_PER_SIGHTING).clamp(1.0, EXTRA_SIGHTINGS);
    let smoothing = Smoothing::Interpolated(EXTRA_TRANSITIONS.min(corpus.len().max(1) as f64));
    let mut transitions = Transitions::new(tags.len(), smoothing, EXTRA_TRIPLES);
    let mut word_counts: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for Tagged { words, states } in corpus {
        transitions.count_sentence(states);
        // People often type no full stop, so the last word before one counts as an ending too.
        if let Some(last_word) = words.iter().rposition(|word| is_word(&word.key)).filter(|last| last + 1 < words.len())
        {
            transitions.count_ending(&states[..=last_word]);
        }
        for (word, &state) in words.iter().zip(states) {
            add_to(word_counts.entry(word.key.clone()).or_default(), state, 1.0);
        }
    }
    let (guesser, chain) = (Guesser::default(), OnceLock::new());
    Layer { tagset: tagset.name().to_owned(), tags, transitions, word_counts, extra_sightings, guesser, chain }
}

fn examples<'a>(layer: &Layer, corpus: &[Tagged<'a>], analyser: Option<&Analyser>) -> Vec<Example<'a>> {
    let chain = layer.chain();
    let mut examples = Vec::new();
    for Tagged { words, states } in corpus {
        for (t, (word, &tag)) in words.iter().zip(states).enumerate() {
            let (before, after) = (t.checked_sub(1).map(|t| states[t]), states.get(t + 1).copied());
            let context = |j: State| {
                chain.step(before, Some(j)) + chain.step(Some(j), after)
                    - ln(f64::from(layer.transitions.tag_counts[j]) + layer.extra_sightings)
            };
            // Common words have their counts to go by; the guesser is for the rare ones.
            let importance = libm::pow(total(&layer.word_counts[&word.key]), -RARITY);
            let example = |clues| Example { clues, tag, context: chain.states().map(context).collect(), importance };
            examples.push(example(word.clues[..].into()));
            // Few names open a sentence, so each also teaches what it would look like there.
            if word.casing == Casing::Capital {
                examples.push(example(Observation::new(analyser, &word.key, Casing::Forced).clues.into()));
            }
        }
    }
    examples
}

/// Words of the closed classes, which the treebanks have too few of to learn from. Where they do
/// have one, they know best, except that they cannot mark a word as modal or imitative.
fn listed_examples(analyser: &Analyser, tagset: Tagset, layer: &Layer) -> Vec<(Observation, &'static str)> {
    let tag_of = |stem: &str| {
        let by_rule = class_by_rule(analyser, stem).filter(|_| tagset == Tagset::National);
        by_rule
            .map(Class::code)
            .or_else(|| closed_class_tag(analyser, stem, tagset).filter(|_| !layer.word_counts.contains_key(stem)))
    };
    let example = |stem: String| tag_of(&stem).map(|tag| (Observation::new(Some(analyser), &stem, Casing::Lower), tag));
    analyser.stems().filter_map(example).collect()
}

fn lemmas(treebanks: &[Treebank]) -> BTreeSet<String> {
    let words = treebanks
        .iter()
        .filter(|bank| bank.has_lemmas)
        .flat_map(|bank| &bank.sentences)
        .flat_map(|sentence| sentence.words());
    words.map(|word| uzbek_key(&word.lemma)).collect()
}
