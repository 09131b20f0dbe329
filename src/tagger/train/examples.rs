//! The words that the guesser learns from.

use std::sync::Arc;

use super::ftrl::Example;
use crate::corpus::{TagId, Tagset};
use crate::hmm::ln;
use crate::morph::Analyser;
use crate::tagger::language::{Language, Observation, class_by_rule, closed_class_tag};
use crate::tagger::model::TagsetHmm;
use crate::text::Casing;

/// A word's importance is its count to this negative power. Common words have their counts to go
/// by, and the guesser is for the rare ones.
const RARITY: f64 = 0.3;
const IMPORTANCE_OF_LISTED_WORD: f64 = 0.5;

/// A sentence as the model sees it, with its right tags.
#[derive(Clone, Default)]
pub struct ObservedSentence {
    pub words: Vec<Arc<Observation>>,
    pub tags: Vec<TagId>,
}

/// `hmm` must have counted the sentences already.
pub fn corpus_examples(
    hmm: &TagsetHmm,
    language: &Language,
    sentences: &[ObservedSentence],
) -> Vec<Example> {
    let mut examples = Vec::new();
    for ObservedSentence { words, tags } in sentences {
        for (t, word) in words.iter().enumerate() {
            let example = Example {
                word: word.clone(),
                tag: tags[t],
                context: context(hmm, tags, t),
                importance: libm::pow(hmm.word_total(&word.key), -RARITY),
            };
            examples.push(example.clone());
            // Few names open an Uzbek sentence, so each also teaches what it would look like there.
            if language.analyser().is_some() && word.casing == Casing::Capital {
                let word = Arc::new(Observation::new(language, &word.key, Casing::Forced));
                examples.push(Example { word, ..example });
            }
        }
    }
    examples
}

/// What the HMM says of each tag at word `t` from its neighbours' right tags, as a log factor.
fn context(hmm: &TagsetHmm, tags: &[TagId], t: usize) -> Vec<f64> {
    let chain = hmm.chain();
    let projection = hmm.projection();
    let before = tags[..t].last().map(|&tag| projection.default_state(tag));
    let after = tags.get(t + 1).map(|&tag| projection.default_state(tag));
    let mut factors = Vec::new();
    for (tag, total) in TagId::all(hmm.tags().len()).zip(hmm.tag_totals()) {
        let state = Some(projection.default_state(tag));
        let transitions = chain.step(before, state) + chain.step(state, after);
        factors.push(transitions - ln(total + hmm.extra_sightings()));
    }
    factors
}

/// Uzbek words of the closed classes, which the treebanks have too few of to learn from.
pub fn lexicon_examples(hmm: &TagsetHmm, language: &Language) -> Vec<Example> {
    let Some(analyser) = language.analyser() else {
        return Vec::new();
    };
    let mut examples = Vec::new();
    for stem in analyser.lexicon().stems() {
        if let Some(tag) = listed_tag(hmm, analyser, stem) {
            examples.push(Example {
                word: Arc::new(Observation::new(language, stem, Casing::Lower)),
                tag,
                context: vec![0.0; hmm.tags().len()],
                importance: IMPORTANCE_OF_LISTED_WORD,
            });
        }
    }
    examples
}

/// Where the treebanks have a word they know best, except that they cannot mark it as modal or
/// imitative.
fn listed_tag(hmm: &TagsetHmm, analyser: &Analyser, stem: &str) -> Option<TagId> {
    let tagset = hmm.tagset()?;
    let name = match class_by_rule(analyser, stem) {
        Some(class) if tagset == Tagset::National => class.code(),
        _ if hmm.has_seen(stem) => return None,
        _ => closed_class_tag(analyser, stem, tagset)?,
    };
    hmm.tags()
        .iter()
        .position(|tag| tag == name)
        .map(TagId::new)
}
