//! The sentence under the caret, decoded.

use std::rc::Rc;

use super::Message;
use crate::tagger::Lattice;
use crate::text::Span;
use crate::{TaggedWord, Tagger};

const LONGEST_TEXT: usize = 200_000;
const LONGEST_SENTENCE: usize = 2000;
/// Of words × tags², which bounds the sentence for a model with many tags.
const MOST_STEPS: usize = 1_000_000;

#[derive(Debug)]
pub struct Sentence {
    pub lattice: Lattice,
    /// Empty when no path is possible.
    pub tagged: Vec<TaggedWord>,
}

#[derive(Clone, Debug)]
pub struct Focus {
    pub sentence: Rc<Sentence>,
    /// Its number from 1, and how many the text has.
    pub number: (usize, usize),
    pub caret_word: usize,
}

impl Focus {
    /// `earlier` is reused if it has the same words, so it must be from the same tagger.
    /// Fails with what to show in place of a lattice.
    pub fn new(tagger: &Tagger, text: &str, caret: usize, earlier: Option<&Rc<Sentence>>) -> Result<Self, Message> {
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
        let sentence = earlier.filter(|earlier| earlier.lattice.words == words).cloned().unwrap_or_else(|| {
            let lattice = Lattice::new(tagger, &words);
            Rc::new(Sentence { tagged: lattice.tagged_words().unwrap_or_default(), lattice })
        });
        let caret_word = tokens.iter().rposition(|token| token.start <= caret).unwrap_or(0);
        Ok(Self { sentence, number: (position + 1, sentences.len()), caret_word })
    }
}
