//! A pattern as Glushkov's automaton, which has a state for each word that the pattern names. It
//! goes through a sentence once, so no query can take long.

use super::parser::Pattern;
use crate::remark::{Read, Remark};

/// A bit for each state.
pub type StateSet = u64;

const MOST_STATES: usize = StateSet::BITS as usize;

#[derive(Clone, Debug, Default)]
pub struct Automaton {
    /// For each state, the number of the place that it needs.
    places: Vec<usize>,
    /// For each state, those that can come next.
    successors: Vec<StateSet>,
    whole: Fragment,
}

/// The states in which a part of the pattern can begin and end.
#[derive(Clone, Copy, Debug, Default)]
struct Fragment {
    first: StateSet,
    last: StateSet,
    is_optional: bool,
}

const NOTHING: Fragment = Fragment {
    first: 0,
    last: 0,
    is_optional: true,
};

impl Automaton {
    pub fn new(pattern: &Pattern) -> Read<Self> {
        let mut automaton = Self::default();
        automaton.whole = automaton.add(pattern)?;
        Ok(automaton)
    }

    /// The states that need one place.
    pub fn states_of(&self, place: usize) -> StateSet {
        let mut states = 0;
        for (state, &needed) in self.places.iter().enumerate() {
            if needed == place {
                states |= 1 << state;
            }
        }
        states
    }

    /// `fitting` has the states that each position allows. For each position where a match starts,
    /// from the last to the first, `found` gets that position and the end of the longest match.
    pub fn find(&self, fitting: &[StateSet], mut found: impl FnMut(usize, usize)) {
        let mut later_ends = vec![0; self.places.len()];
        let mut ends = later_ends.clone();
        let mut later_alive = 0;
        for (position, &states) in fitting.iter().enumerate().rev() {
            let mut alive = 0;
            for state in members(states) {
                let onward = members(self.successors[state] & later_alive);
                let end = onward.map(|next| later_ends[next]).max();
                let can_stop = self.whole.last & (1 << state) != 0;
                if end.is_some() || can_stop {
                    ends[state] = end.unwrap_or(position + 1);
                    alive |= 1 << state;
                }
            }
            if let Some(end) = members(alive & self.whole.first)
                .map(|state| ends[state])
                .max()
            {
                found(position, end);
            }
            std::mem::swap(&mut ends, &mut later_ends);
            later_alive = alive;
        }
    }

    fn add(&mut self, pattern: &Pattern) -> Read<Fragment> {
        match pattern {
            &Pattern::Place(place) => self.add_state(place),
            Pattern::Sequence(parts) => {
                let mut sequence = NOTHING;
                for part in parts {
                    let next = self.add(part)?;
                    sequence = self.chain(sequence, next);
                }
                Ok(sequence)
            }
            Pattern::Choice(parts) => {
                let mut choice = Fragment::default();
                for part in parts {
                    let option = self.add(part)?;
                    choice.first |= option.first;
                    choice.last |= option.last;
                    choice.is_optional |= option.is_optional;
                }
                Ok(choice)
            }
            Pattern::Repeat { inner, least, most } => self.add_repeat(inner, *least, *most),
        }
    }

    fn add_state(&mut self, place: usize) -> Read<Fragment> {
        if self.places.len() == MOST_STATES {
            return Err(Remark::new("refusal.query-wide", &[&MOST_STATES]));
        }
        let state = 1 << self.places.len();
        self.places.push(place);
        self.successors.push(0);
        Ok(Fragment {
            first: state,
            last: state,
            is_optional: false,
        })
    }

    fn add_repeat(&mut self, inner: &Pattern, least: usize, most: Option<usize>) -> Read<Fragment> {
        let copies = most.unwrap_or(least.max(1));
        let mut repeat = NOTHING;
        for number in 1..=copies {
            let mut copy = self.add(inner)?;
            copy.is_optional |= number > least;
            if number == copies && most.is_none() {
                self.link(copy.last, copy.first);
            }
            repeat = self.chain(repeat, copy);
        }
        Ok(repeat)
    }

    fn chain(&mut self, before: Fragment, after: Fragment) -> Fragment {
        self.link(before.last, after.first);
        let mut both = Fragment {
            first: before.first,
            last: after.last,
            is_optional: before.is_optional && after.is_optional,
        };
        if before.is_optional {
            both.first |= after.first;
        }
        if after.is_optional {
            both.last |= before.last;
        }
        both
    }

    fn link(&mut self, from: StateSet, to: StateSet) {
        for state in members(from) {
            self.successors[state] |= to;
        }
    }
}

fn members(mut states: StateSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = states.trailing_zeros() as usize;
        states &= states.checked_sub(1)?;
        Some(lowest)
    })
}
