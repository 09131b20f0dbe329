//! Training: counting, then fitting the guesser. The same files always give the same bytes.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::described::{Described, Lemmatised};
use super::fit::{Example, fit};
use super::gold::{class_by_rule, closed_class_tag};
use super::layer::total;
use super::model::Language;
use super::observation::{Observation, Observer};
use super::tongue::{Knowledge, Tongue};
use super::transitions::{Smoothing, Transitions, add_to};
use super::{Layer, Model, Score, Table, Tagger, Tagset, Treebank};
use crate::corpus::{Column, Scheme, Sentence};
use crate::error::{Error, Result};
use crate::hmm::{State, ln};
use crate::keyed::{Keyed, Keys};
use crate::morph::{Analyser, Class, Origin};
use crate::text::{Casing, Description, is_word, uzbek_key};

// Chosen by cross-validation, as are the settings in `fit`.
const EXTRA_TRANSITIONS: f64 = 200.0;
const EXTRA_TRIPLES: f64 = 1000.0;
const EXTRA_SIGHTINGS: f64 = 10.0;
const LISTED_IMPORTANCE: f64 = 0.5;
const SENTENCES_PER_SIGHTING: f64 = 50.0;
const RARITY: f64 = 0.3;

/// A corpus is taken for Uzbek when the lexicon knows this share of its words.
const UZBEK_SHARE: f64 = 0.75;

/// Trains on the tags that all the treebanks share. In Uzbek, UPOS also gives the
/// national tagset. `progress` gets the share of the work that is done.
pub fn train(treebanks: &[Treebank], tongue: &Tongue, progress: &mut dyn FnMut(f64)) -> Result<Model> {
    let analyser = if let Tongue::Uzbek(analyser) = tongue { Some(analyser) } else { None };
    let sentences = || treebanks.iter().flat_map(|bank| bank.sentences.iter().map(move |sentence| (bank, sentence)));
    let forms: Vec<Vec<&str>> = sentences().map(|(_, sentence)| sentence.forms()).collect();
    let (observer, mut described) = (Observer::default(), Described::default());
    let schemes = schemes(treebanks, analyser.is_some());
    let mut layers = Vec::new();
    for (done, &scheme) in schemes.iter().enumerate() {
        let gold = |(bank, sentence): (&Treebank, &Sentence)| {
            sentence.words().map(|word| bank.tag_to_learn(word, scheme, analyser).to_owned()).collect()
        };
        let gold: Vec<Vec<String>> = sentences().map(gold).collect();
        let tags = tags(scheme, &gold)?;
        let states: BTreeMap<String, State> = tags.iter().map(|tag| tag.to_lowercase()).zip(0..).collect();
        let state = |tag: &str| states[&tag.to_lowercase()];
        let gold: Vec<Vec<State>> = gold.iter().map(|tags| tags.iter().map(|tag| state(tag)).collect()).collect();
        let observed: Vec<Vec<Arc<Observation>>> = match tongue {
            Tongue::Uzbek(analyser) => {
                forms.iter().map(|words| observer.observe(Knowledge::Grammar(analyser), words)).collect()
            }
            Tongue::Described(description) => {
                let lemmas = sentences().map(|(bank, sentence)| {
                    sentence.words().map(|word| word.get(Column::Lemma).filter(|_| bank.has_lemmas)).collect()
                });
                let corpus = Lemmatised { forms: &forms, tags: &gold, lemmas: lemmas.collect() };
                let (language, observed) = corpus.learn(description, &tags);
                described = language;
                observed
            }
        };
        let corpus: Vec<Tagged> = observed.iter().zip(gold).map(|(words, states)| Tagged { words, states }).collect();
        let mut layer = count(scheme, tags, &corpus);
        let listed = analyser
            .zip(scheme.tagset())
            .map_or(Vec::new(), |(analyser, tagset)| listed_examples(analyser, tagset, &layer));
        let mut examples = examples(&layer, &corpus, analyser);
        examples.extend(listed.iter().map(|(word, tag)| Example {
            clues: Cow::Borrowed(&word.clues),
            tag: state(tag),
            context: vec![0.0; states.len()],
            importance: LISTED_IMPORTANCE,
        }));
        let name_tags = match scheme {
            Scheme::Known(_) => states.get("propn").map_or(0..0, |&tag| tag..tag + 1),
            Scheme::Own => 0..states.len(),
        };
        let mut progress = |share| progress((done as f64 + share) / schemes.len() as f64);
        layer.guesser = fit(&examples, states.len(), name_tags, &mut progress);
        layers.push(layer);
    }
    let language = match analyser {
        Some(analyser) => Language::Uzbek { analyser: analyser.clone(), lemmas: lemmas(treebanks) },
        None => Language::Described(described),
    };
    Ok(Model { language: Arc::new(language), layers, rules: Vec::new(), unruled: Keys::default(), observer })
}

fn schemes(treebanks: &[Treebank], is_uzbek: bool) -> Vec<Scheme> {
    let [national, upos] = Tagset::ALL.map(Scheme::Known);
    match [Scheme::Own, national].into_iter().find(|&scheme| treebanks.iter().any(|bank| bank.scheme == scheme)) {
        Some(only) => vec![only],
        None if is_uzbek => vec![national, upos],
        None => vec![upos],
    }
}

/// A known tagset's tags, or else the corpus's own: commonest first, each in its commonest letter case.
fn tags(scheme: Scheme, gold: &[Vec<String>]) -> Result<Vec<String>> {
    if let Scheme::Known(tagset) = scheme {
        return Ok(tagset.tags().into_iter().map(str::to_owned).collect());
    }
    let mut uses: BTreeMap<&String, usize> = BTreeMap::new();
    gold.iter().flatten().for_each(|tag| *uses.entry(tag).or_default() += 1);
    let mut tags: Vec<&String> = uses.keys().copied().collect();
    tags.sort_by_key(|tag| Reverse(uses[tag]));
    let mut listed = BTreeSet::new();
    tags.retain(|tag| listed.insert(tag.to_lowercase()));
    if !(1..=Table::MOST_STATES).contains(&tags.len()) {
        return Err(Error::Corpus(format!(
            "a model has 1 to {} different tags, and this corpus has {}",
            Table::MOST_STATES,
            tags.len()
        )));
    }
    Ok(tags.into_iter().cloned().collect())
}

/// Scores each of `folds` parts of the treebanks with a tagger like `pattern`, trained on the others.
/// It has no rules, since those would have seen every part.
pub fn cross_validate(treebanks: &[Treebank], pattern: &Tagger, folds: usize) -> Result<Score> {
    let mut score = Score::default();
    for_each_fold(treebanks, pattern, folds, &mut |_| (), |tagger, held_out| {
        held_out.iter().try_for_each(|bank| score.add(tagger, bank))
    })?;
    Ok(score)
}

pub(super) fn for_each_fold(
    treebanks: &[Treebank],
    pattern: &Tagger,
    folds: usize,
    progress: &mut dyn FnMut(f64),
    mut test: impl FnMut(&Tagger, &[Treebank]) -> Result<()>,
) -> Result<()> {
    let Some(tongue) = pattern.model().map(|model| model.tongue()) else {
        return Err(Error::Model("a table model is not trained, so it cannot be cross-validated".into()));
    };
    if treebanks.iter().all(|bank| bank.sentences.len() < folds) {
        return Err(Error::Corpus(format!("{folds} folds need a file of at least {folds} sentences")));
    }
    (0..folds).try_for_each(|fold| {
        let part = |held_out: bool| {
            treebanks.iter().map(|bank| bank.subset(|i| (i % folds == fold) == held_out)).collect::<Vec<_>>()
        };
        let tagger =
            Tagger::from(train(&part(false), &tongue, &mut |share| progress((fold as f64 + share) / folds as f64))?);
        let tagger = pattern.tagset().and_then(|tagset| tagger.with_tagset(tagset).ok()).unwrap_or(tagger);
        test(&tagger.with_order(pattern.order()), &part(true))
    })
}

/// The language of some words and its code: one with a description, Uzbek if the analyser knows most of
/// them, or else one of which nothing is known.
pub fn recognise<'a>(words: impl Iterator<Item = &'a str>, uzbek: Option<&Analyser>) -> (Option<&'static str>, Tongue) {
    let sample: Vec<&str> = words.filter(|word| is_word(word)).take(5000).collect();
    let knows_most = |analyser: &&Analyser| {
        let known = sample.iter().filter(|word| analyser.analyse(&uzbek_key(word))[0].origin != Origin::New);
        known.count() as f64 >= UZBEK_SHARE * sample.len() as f64
    };
    match (Description::detect(sample.iter().copied()), uzbek.filter(knows_most)) {
        (Some((code, description)), _) => (Some(code), Tongue::Described(description)),
        (None, Some(analyser)) => (Some("uz"), Tongue::Uzbek(analyser.clone())),
        (None, None) => (None, Tongue::Described(Description::default())),
    }
}

struct Tagged<'a> {
    words: &'a [Arc<Observation>],
    states: Vec<State>,
}

fn count(scheme: Scheme, tags: Vec<String>, corpus: &[Tagged]) -> Layer {
    // A corpus of a few sentences must not drown in its own smoothing, or in its weak guesses.
    let extra_sightings = (corpus.len() as f64 / SENTENCES_PER_SIGHTING).clamp(1.0, EXTRA_SIGHTINGS);
    let smoothing = Smoothing::Interpolated(EXTRA_TRANSITIONS.min(corpus.len().max(1) as f64));
    let mut transitions = Transitions::new(tags.len(), smoothing, EXTRA_TRIPLES);
    let mut word_counts = Keyed::default();
    for Tagged { words, states } in corpus {
        transitions.count_sentence(states);
        // People often type no full stop, so the last word before one counts as an ending too.
        if let Some(last_word) = words.iter().rposition(|word| is_word(&word.key)).filter(|last| last + 1 < words.len())
        {
            transitions.count_ending(&states[..=last_word]);
        }
        for (word, &state) in words.iter().zip(states) {
            add_to(word_counts.entry(&word.key), state, 1.0);
        }
    }
    let (guesser, chain, rows) = Default::default();
    let tagset = scheme.tagset().map_or("own", Tagset::name).to_owned();
    Layer { tagset, tags, transitions, word_counts, extra_sightings, guesser, chain, rows }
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
            let importance = libm::pow(total(layer.word_counts.row(&word.key)), -RARITY);
            let example = |clues| Example { clues, tag, context: chain.states().map(context).collect(), importance };
            examples.push(example(Cow::Borrowed(&word.clues)));
            // Few names open a sentence, so each also teaches what it would look like there.
            if let Some(analyser) = analyser.filter(|_| word.casing == Casing::Capital) {
                examples.push(example(Cow::Owned(
                    Observation::new(Knowledge::Grammar(analyser), &word.key, Casing::Forced).clues,
                )));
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
        by_rule.map(Class::code).or_else(|| closed_class_tag(analyser, stem, tagset).filter(|_| !layer.has_seen(stem)))
    };
    let example = |stem: String| {
        tag_of(&stem).map(|tag| (Observation::new(Knowledge::Grammar(analyser), &stem, Casing::Lower), tag))
    };
    analyser.stems().filter_map(example).collect()
}

fn lemmas(treebanks: &[Treebank]) -> Keys {
    let words = treebanks
        .iter()
        .filter(|bank| bank.has_lemmas)
        .flat_map(|bank| &bank.sentences)
        .flat_map(|sentence| sentence.words());
    let mut lemmas = Keys::default();
    lemmas.extend(words.filter_map(|word| word.get(Column::Lemma)).map(uzbek_key));
    lemmas
}
