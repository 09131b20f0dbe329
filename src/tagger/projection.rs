//! The one link between the states that the decoders see and the tags that people see.
//!
//! The decoders know only states. Pins, rules, corpora and the page know only tags. A word allows
//! one state of each tag, so a column of the lattice has a [`State`] for each tag, in the tags'
//! order. Where a model has finer states, the sentence's chain knows which of them those are.

use crate::corpus::TagId;
use crate::hmm::{IMPOSSIBLE, State};

pub fn tag_of(state: State) -> TagId {
    TagId::new(state.index())
}

pub fn state_of(tag: TagId) -> State {
    State::new(tag.index())
}

pub fn tags_of(path: &[State]) -> Vec<TagId> {
    path.iter().copied().map(tag_of).collect()
}

pub fn states_of(tags: &[TagId]) -> Vec<State> {
    tags.iter().copied().map(state_of).collect()
}

/// Makes every state of a column impossible whose tag is not allowed.
pub fn restrict(logps: &mut [f64], is_allowed: impl Fn(TagId) -> bool) {
    for (tag, logp) in TagId::all(logps.len()).zip(logps) {
        if !is_allowed(tag) {
            *logp = IMPOSSIBLE;
        }
    }
}
