//! The words that the guesser learns from.

use std::sync::Arc;

use super::ftrl::Example;
use crate::corpus::TagId;
use crate::hmm::{Transitions, ln};
use crate::morph::Class;
use crate::tagger::language::{Language, Observation, listed_tag};
use crate::tagger::model::TagsetHmm;
use crate::tagger::projection::state_of;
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
                let word = Arc::new(Observation::well_spelt(language, &word.key, Casing::Forced));
                examples.push(Example { word, ..example });
            }
        }
    }
    examples
}

/// What the HMM says of each tag at word `t` from its neighbours' right tags, as a log factor.
/// It uses plain tags, so that one guesser serves the HMM with finer states and without.
fn context(hmm: &TagsetHmm, tags: &[TagId], t: usize) -> Vec<f64> {
    let chain = hmm.chain();
    let before = tags[..t].last().copied().map(state_of);
    let after = tags.get(t + 1).copied().map(state_of);
    let mut factors = Vec::new();
    for (state, total) in chain.states().zip(hmm.tag_totals()) {
        let transitions = chain.step(before, Some(state)) + chain.step(Some(state), after);
        factors.push(transitions - ln(total + hmm.extra_sightings()));
    }
    factors
}

/// The Uzbek function words and adverbs that the treebanks lack.
pub fn lexicon_examples(hmm: &TagsetHmm, language: &Language) -> Vec<Example> {
    let mut examples = Vec::new();
    let (Some(analyser), Some(tagset)) = (language.analyser(), hmm.tagset()) else {
        return examples;
    };
    for stem in analyser.lexicon().stems() {
        let may_be_listed = analyser
            .entry(stem)
            .is_some_and(|entry| entry.vouched != 0 || entry.is(Class::Imitative));
        if !may_be_listed || hmm.has_seen(stem) {
            continue;
        }
        let word = Observation::well_spelt(language, stem, Casing::Lower);
        if let Some(name) = listed_tag(&word, tagset)
            && let Some(position) = hmm.tags().iter().position(|tag| tag == name)
        {
            examples.push(Example {
                word: Arc::new(word),
                tag: TagId::new(position),
                context: vec![0.0; hmm.tags().len()],
                importance: IMPORTANCE_OF_LISTED_WORD,
            });
        }
    }
    examples
}
