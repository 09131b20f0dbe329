//! A query that is ready to run.

use std::ops::Range;

use super::attribute::Field;
use super::automaton::{Automaton, StateSet};
use super::index::SearchIndex;
use super::parser::{Place, parse};
use crate::remark::{Read, Remark};

#[derive(Clone, Debug)]
pub struct Query {
    places: Vec<Place>,
    automaton: Automaton,
}

/// The automaton's states that each kind of position allows.
struct AllowedStates {
    at_start: StateSet,
    at_end: StateSet,
    by_entry: Vec<StateSet>,
}

impl Query {
    pub fn parse(cql: &str) -> Read<Self> {
        let (pattern, places) = parse(cql)?;
        if !places.iter().any(|place| matches!(place, Place::Word(_))) {
            return Err(Remark::new("refusal.query-no-word", &[]));
        }
        Ok(Self {
            automaton: Automaton::new(&pattern)?,
            places,
        })
    }

    pub fn looks_at(&self, field: Field) -> bool {
        self.places
            .iter()
            .any(|place| matches!(place, Place::Word(word) if word.looks_at(field)))
    }

    /// The longest match from each word that starts one, as a sentence's position and its words.
    pub(super) fn find(&self, index: &SearchIndex) -> Vec<(usize, Range<usize>)> {
        let allowed = self.allowed_states(index);
        let mut matches = Vec::new();
        let mut fitting = Vec::new();
        for (position, sentence) in index.sentences().iter().enumerate() {
            fitting.clear();
            fitting.push(allowed.at_start);
            fitting.extend(
                sentence
                    .words
                    .iter()
                    .map(|&entry| allowed.by_entry[entry as usize]),
            );
            fitting.push(allowed.at_end);
            let mut spans: Vec<Range<usize>> = Vec::new();
            self.automaton.find(&fitting, |start, end| {
                let words = start.saturating_sub(1)..(end - 1).min(sentence.words.len());
                // A match from the sentence's start and one from its first word are the same hit.
                match spans.last_mut() {
                    Some(known) if known.start == words.start => {
                        known.end = known.end.max(words.end)
                    }
                    _ if words.is_empty() => {}
                    _ => spans.push(words),
                }
            });
            matches.extend(spans.into_iter().rev().map(|words| (position, words)));
        }
        matches
    }

    fn allowed_states(&self, index: &SearchIndex) -> AllowedStates {
        let mut allowed = AllowedStates {
            at_start: 0,
            at_end: 0,
            by_entry: vec![0; index.column(Field::Form).count()],
        };
        for (number, place) in self.places.iter().enumerate() {
            let states = self.automaton.states_of(number);
            match place {
                Place::SentenceStart => allowed.at_start |= states,
                Place::SentenceEnd => allowed.at_end |= states,
                Place::Word(condition) => {
                    for (entry, fits) in allowed.by_entry.iter_mut().zip(condition.test(index)) {
                        if fits {
                            *entry |= states;
                        }
                    }
                }
            }
        }
        allowed
    }
}
