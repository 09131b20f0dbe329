//! The one link between an HMM's hidden states and the tags that people see.
//!
//! The decoders know only states. Pins, rules, corpora and the page know only tags. Everything that
//! passes from one side to the other goes through a [`Projection`], so a model can have several
//! states for one tag without either side changing.

use crate::corpus::TagId;
use crate::hmm::{IMPOSSIBLE, State, best_of, log_sum};

/// Gives each state its tag. Every tag has at least one state.
#[derive(Clone, Debug)]
pub struct Projection {
    /// By state.
    tags: Vec<TagId>,
    /// By tag.
    states: Vec<Vec<State>>,
}

impl Projection {
    pub fn one_state_per_tag(tag_count: usize) -> Self {
        Self::new(TagId::all(tag_count).collect(), tag_count)
    }

    fn new(tags: Vec<TagId>, tag_count: usize) -> Self {
        let mut states = vec![Vec::new(); tag_count];
        for state in State::all(tags.len()) {
            states[tags[state].index()].push(state);
        }
        Self { tags, states }
    }

    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    pub fn tag_of(&self, state: State) -> TagId {
        self.tags[state]
    }

    pub fn tags_of(&self, path: &[State]) -> Vec<TagId> {
        path.iter().map(|&state| self.tag_of(state)).collect()
    }

    pub fn states_of(&self, tag: TagId) -> &[State] {
        &self.states[tag.index()]
    }

    /// The state that a word with `tag` is counted in, when only its tag is known.
    pub fn default_state(&self, tag: TagId) -> State {
        self.states_of(tag)[0]
    }

    pub fn default_states(&self, tags: &[TagId]) -> Vec<State> {
        tags.iter().map(|&tag| self.default_state(tag)).collect()
    }

    /// The likeliest state of a tag, given a log probability for each state.
    pub fn best_state(&self, tag: TagId, logps: &[f64]) -> State {
        let best = best_of(self.states_of(tag).iter(), |&&state| logps[state]);
        best.map_or(self.default_state(tag), |(&state, _)| state)
    }

    /// The log probability of a tag, which is the sum over its states.
    pub fn total(&self, tag: TagId, logp: impl Fn(State) -> f64) -> f64 {
        match self.states_of(tag) {
            &[only] => logp(only),
            states => log_sum(states.iter().map(|&state| logp(state))),
        }
    }

    /// Gives each state in turn the value of its tag.
    pub fn spread<T>(&self, value: impl Fn(TagId) -> T) -> impl Iterator<Item = T> {
        self.tags.iter().map(move |&tag| value(tag))
    }

    /// Makes every state impossible whose tag is not allowed.
    pub fn restrict(&self, logps: &mut [f64], is_allowed: impl Fn(TagId) -> bool) {
        for (logp, &tag) in logps.iter_mut().zip(&self.tags) {
            if !is_allowed(tag) {
                *logp = IMPOSSIBLE;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::{exp, ln};

    const NOUN: TagId = TagId::new(0);
    const VERB: TagId = TagId::new(1);

    #[test]
    fn a_tag_with_two_states_is_their_best_or_their_sum_and_is_pinned_as_one() {
        let projection = Projection::new(vec![NOUN, VERB, NOUN], 2);
        let mut logps = [0.2, 0.5, 0.3].map(ln);
        assert_eq!(projection.tags_of(&[2, 1].map(State::new)), [NOUN, VERB]);
        assert_eq!(projection.best_state(NOUN, &logps), State::new(2));
        assert!((exp(projection.total(NOUN, |state| logps.as_slice()[state])) - 0.5).abs() < 1e-12);
        assert_eq!(
            projection.spread(TagId::index).collect::<Vec<_>>(),
            [0, 1, 0]
        );
        projection.restrict(&mut logps, |tag| tag == NOUN);
        assert_eq!(logps, [ln(0.2), IMPOSSIBLE, ln(0.3)]);
    }
}
