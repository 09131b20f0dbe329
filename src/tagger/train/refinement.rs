//! Chooses an HMM's finer states.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::examples::ObservedSentence;
use crate::morph::Form;
use crate::tagger::language::Language;
use crate::tagger::model::{FineState, FineStates, MOST_FINE_STATES, TagsetHmm};

// Chosen by cross-validation, and on the homonyms among the tests' fixtures.
const FEWEST_USES: usize = 30;
const EXTRA_WITH_MEMORY: f64 = 50.0;
const EXTRA_WITH_STATE: f64 = 300.0;

/// The states of every tag and form that the corpus has often enough, with no counts yet. `None` if
/// the language wants none, or the corpus is too small to have any.
pub fn choose_states(
    hmm: &TagsetHmm,
    language: &Language,
    corpus: &[ObservedSentence],
) -> Option<FineStates> {
    if matches!(language, Language::Described { description, .. } if !description.has_ending_states)
    {
        return None;
    }
    let mut uses: BTreeMap<FineState, usize> = BTreeMap::new();
    for ObservedSentence { words, tags } in corpus {
        for (word, &tag) in words.iter().zip(tags) {
            *uses.entry(hmm.fine_state(word, tag)).or_default() += 1;
        }
    }
    let mut states: Vec<FineState> = uses.keys().copied().collect();
    states.retain(|state| uses[state] >= FEWEST_USES);
    if states.iter().all(|state| state.form == Form::Plain) {
        return None;
    }
    states.sort_by_key(|state| Reverse(uses[state]));
    states.truncate(MOST_FINE_STATES - hmm.tags().len());
    let has_memory = language.analyser().is_some();
    FineStates::new(
        states,
        hmm.tags().len(),
        has_memory,
        EXTRA_WITH_MEMORY,
        EXTRA_WITH_STATE,
    )
}
