//! A passage under a model: each word's tag, who gave it, and what the model thinks of it.

use std::rc::Rc;

use super::Passage;
use super::passage::Given;
use crate::corpus::{Column, Provenance, Record, TagColumns};
use crate::hmm::{State, best_of, exp};
use crate::tagger::Lattice;
use crate::{TaggedWord, Tagger};

#[derive(Debug)]
pub struct Decoded {
    pub passage: Rc<Passage>,
    pub words: Vec<Verdict>,
    /// The model left to itself.
    pub free: Lattice,
    /// The model under the given tags, if there are any.
    bound: Option<Lattice>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub form: String,
    pub tag: String,
    /// `None` for a tag that the model lacks.
    pub state: Option<State>,
    pub source: Provenance,
    /// The probability of the model's tag, given the tags that are not the model's.
    pub confidence: f64,
    /// The tag that the model gives when left to itself, and its probability.
    pub opinion: (State, f64),
}

impl Verdict {
    /// Whether the model changed its mind about this word because of a tag nearby.
    pub fn is_moved(&self) -> bool {
        self.source == Provenance::Model && self.state != Some(self.opinion.0)
    }

    /// Whether the model would tag the word otherwise than the file does.
    pub fn is_disputed(&self) -> bool {
        self.source == Provenance::File && self.state.is_some_and(|state| state != self.opinion.0)
    }
}

impl Decoded {
    pub fn new(passage: Rc<Passage>, columns: TagColumns, tagger: &Tagger) -> Self {
        let forms = passage.sentence.forms();
        let (free, given) = (Lattice::new(tagger, &forms), passage.given(columns, tagger));
        let pin = |(t, given): (usize, &Option<Given>)| {
            let states = &given.as_ref()?.states;
            best_of(states.iter().map(|&state| free.sums.posterior(t, state)))
                .map(|(at, _)| states[at])
                .or(states.first().copied())
        };
        let pins: Vec<Option<State>> = given.iter().enumerate().map(pin).collect();
        let bound = pins.iter().any(Option::is_some).then(|| Lattice::pinned(tagger, &forms, &pins));
        let choice = |lattice: &Lattice, t: usize| {
            let state = lattice.final_state(t).unwrap_or(0);
            (state, exp(lattice.sums.posterior(t, state)))
        };
        let verdict = |(t, given): (usize, &Option<Given>)| {
            let (chosen, confidence) = choice(bound.as_ref().unwrap_or(&free), t);
            let state = if given.is_some() { pins[t] } else { Some(chosen) };
            let tag = state.map(|state| tagger.tags()[state].as_str()).or(given.as_ref().map(|given| given.tag));
            Verdict {
                form: forms[t].to_owned(),
                tag: tag.unwrap_or_default().to_owned(),
                state,
                source: given.as_ref().map_or(Provenance::Model, |given| given.source),
                confidence,
                opinion: choice(&free, t),
            }
        };
        let words = given.iter().enumerate().map(verdict).collect();
        Self { passage, words, free, bound }
    }

    /// The lattice that chose the tags.
    pub fn lattice(&self) -> &Lattice {
        self.bound.as_ref().unwrap_or(&self.free)
    }

    /// The lattice to draw. Where every word is given, that would be one path, so it keeps only the user's pins.
    pub fn lattice_to_show(&self) -> Lattice {
        if self.words.iter().any(|word| word.source == Provenance::Model) {
            return self.lattice().clone();
        }
        let pin = |(t, word): (usize, &Verdict)| word.state.filter(|_| self.passage.is_pinned(t));
        let pins: Vec<_> = self.words.iter().enumerate().map(pin).collect();
        Lattice::pinned(&self.free.tagger, &self.passage.sentence.forms(), &pins)
    }

    /// Everything about each word, with the user's values before the file's and the file's before the model's.
    pub fn records(&self, columns: TagColumns) -> Vec<Record> {
        let tagged = self.lattice().tagged_words().unwrap_or_default();
        let record = |(t, (word, tagged)): (usize, (_, TaggedWord))| {
            let (verdict, model) = (&self.words[t], Record::from(tagged));
            let file = Record::from_word(word, columns, None);
            let own = self.passage.corrections.get(&t).cloned().unwrap_or_default();
            let is_models = verdict.source == Provenance::Model;
            Record {
                tag: Some(verdict.tag.clone()),
                source: Some(verdict.source),
                confidence: model.confidence.filter(|_| is_models),
                lemma: own.lemma.or(word.get(Column::Lemma).map(str::to_owned)).or(model.lemma),
                cut: own.cut.unwrap_or(if file.cut.is_empty() { model.cut } else { file.cut }),
                subclasses: own.subclasses.unwrap_or(file.subclasses),
                ..model
            }
        };
        self.passage.sentence.words().zip(tagged).enumerate().map(record).collect()
    }
}
