//! The sentence under the caret, decoded.

use std::cell::OnceCell;
use std::rc::Rc;

use super::pins::Pin;
use super::{Message, Scene};
use crate::hmm::State;
use crate::tagger::{Decisions, Lattice};
use crate::text::Span;
use crate::{TaggedWord, Tagger};

const LONGEST_TEXT: usize = 200_000;
const LONGEST_SENTENCE: usize = 2000;
/// Of words × tags², which bounds the sentence for a model with many tags.
const MOST_STEPS: usize = 1_000_000;

#[derive(Debug)]
pub struct Sentence {
    pub lattice: Lattice,
    /// `None` when no path is possible.
    decisions: Option<Decisions>,
    /// Of a long sentence, few words are ever shown.
    tagged: Vec<OnceCell<Option<TaggedWord>>>,
    /// The words that are not pinned, and have another tag than they would without the pins.
    pub moved: Vec<usize>,
}

impl Sentence {
    pub fn new(lattice: Lattice) -> Self {
        let words: Vec<&str> = lattice.words.iter().map(String::as_str).collect();
        let has_pins = (0..words.len()).any(|t| lattice.pin(t).is_some());
        let free = has_pins.then(|| Lattice::new(&lattice.tagger, &words));
        let pairs = free.iter().flat_map(Lattice::best_states).zip(lattice.best_states()).enumerate();
        let moved =
            pairs.filter(|&(t, (free, bound))| free != bound && lattice.pin(t).is_none()).map(|(t, _)| t).collect();
        Self { decisions: lattice.decide().ok(), tagged: vec![OnceCell::new(); words.len()], moved, lattice }
    }

    pub fn tagged(&self, t: usize) -> Option<&TaggedWord> {
        self.tagged.get(t)?.get_or_init(|| self.lattice.tagged_word(self.decisions.as_ref()?, t)).as_ref()
    }
}

#[derive(Clone, Debug)]
pub struct Focus {
    pub sentence: Rc<Sentence>,
    /// Its number from 1, and how many the text has.
    pub number: (usize, usize),
    pub caret_word: usize,
    /// Where each word starts in the text.
    pub(super) starts: Vec<usize>,
}

impl Focus {
    /// `earlier` is reused if it has the same words and pins, so it must be from the same tagger.
    /// Fails with what to show in place of a lattice.
    pub fn new(tagger: &Tagger, scene: &Scene, earlier: Option<&Rc<Sentence>>) -> Result<Self, Message> {
        let (text, caret) = (&scene.text, scene.caret);
        if text.len() > LONGEST_TEXT && text.chars().count() > LONGEST_TEXT {
            return Err(Message::new("problem.long-text", &[&LONGEST_TEXT]));
        }
        let sentences: Vec<Vec<Span>> = tagger.sentences(text).collect();
        let position = sentences.iter().rposition(|tokens| tokens[0].start <= caret).unwrap_or(0);
        let tokens = sentences.get(position).ok_or_else(|| Message::new("lattice.empty", &[]))?;
        let most_words = LONGEST_SENTENCE.min(MOST_STEPS / tagger.tags().len().pow(2));
        if tokens.len() > most_words {
            return Err(Message::new("problem.long-sentence", &[&tokens.len(), &most_words]));
        }
        let words: Vec<&str> = tokens.iter().map(|token| &text[token.clone()]).collect();
        let pinned = |token: &Span| -> Option<State> {
            let is_here = |pin: &&Pin| pin.start == token.start && pin.word == text[token.clone()];
            tagger.state_of(&scene.pins.iter().find(is_here)?.tag)
        };
        let pins: Vec<Option<State>> = tokens.iter().map(pinned).collect();
        let is_same = |Sentence { lattice, .. }: &Sentence| {
            lattice.words == words && (0..pins.len()).all(|t| lattice.pin(t) == pins[t])
        };
        let reused = earlier.filter(|earlier| is_same(earlier)).cloned();
        let sentence = reused.unwrap_or_else(|| Rc::new(Sentence::new(Lattice::pinned(tagger, &words, &pins))));
        let starts = tokens.iter().map(|token| token.start).collect();
        let caret_word = tokens.iter().rposition(|token| token.start <= caret).unwrap_or(0);
        Ok(Self { sentence, number: (position + 1, sentences.len()), caret_word, starts })
    }
}
