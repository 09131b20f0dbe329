//! The sentence under the caret, decoded.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::classroom::settings::ViewSettings;
use crate::classroom::wording::Message;
use crate::gloss::Interlinear;
use crate::tagger::{Lattice, Model, SentenceAnalysis, TagId, TaggedWord, Tagger};
use crate::text::Span;

/// In characters.
const LONGEST_TEXT: usize = 200_000;
/// In words.
const LONGEST_SENTENCE: usize = 2000;
/// Of words × tags², which bounds the sentence for a model with many tags.
const MOST_STEPS: usize = 1_000_000;

/// A lattice with what follows from its best path.
#[derive(Debug)]
pub struct DecodedSentence {
    lattice: Lattice,
    /// `None` when no path is possible.
    analysis: Option<SentenceAnalysis>,
    /// Filled on demand, since few words of a long sentence are ever shown.
    tagged: Vec<OnceCell<Option<TaggedWord>>>,
    moved_by_pins: Vec<usize>,
}

impl DecodedSentence {
    pub fn new(lattice: Lattice) -> Self {
        Self {
            analysis: SentenceAnalysis::new(&lattice).ok(),
            tagged: vec![OnceCell::new(); lattice.words().len()],
            moved_by_pins: moved_by_pins(&lattice),
            lattice,
        }
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    pub fn analysis(&self) -> Option<&SentenceAnalysis> {
        self.analysis.as_ref()
    }

    pub fn tagged(&self, word: usize) -> Option<&TaggedWord> {
        let analysis = self.analysis.as_ref()?;
        let tagged = self.tagged.get(word)?;
        tagged
            .get_or_init(|| analysis.tagged_word(&self.lattice, word))
            .as_ref()
    }

    /// Whether a word that is not pinned has another tag than it would without the pins.
    pub fn is_moved(&self, word: usize) -> bool {
        self.moved_by_pins.contains(&word)
    }

    /// The sentence glossed, with the reader's meanings for its roots.
    pub fn interlinear(&self, root_glosses: &BTreeMap<String, String>) -> Option<Interlinear> {
        let mut gloss = Interlinear::new(&self.lattice, self.analysis.as_ref()?, &[]);
        for word in &mut gloss.words {
            word.root_gloss = root_glosses
                .get(&word.root_key)
                .cloned()
                .unwrap_or_default();
        }
        Some(gloss)
    }

    fn is_of(&self, tagger: &Tagger, words: &[&str], pins: &[Option<TagId>]) -> bool {
        self.lattice.words() == words
            && self.lattice.typing_habits() == tagger.typing_habits()
            && (0..pins.len()).all(|word| self.lattice.pin(word) == pins[word])
    }
}

fn moved_by_pins(lattice: &Lattice) -> Vec<usize> {
    let mut moved = Vec::new();
    if (0..lattice.words().len()).all(|word| lattice.pin(word).is_none()) {
        return moved;
    }
    let free = lattice.with_pins(&[]);
    for (word, (free, bound)) in free.best_tags().iter().zip(lattice.best_tags()).enumerate() {
        if free != bound && lattice.pin(word).is_none() {
            moved.push(word);
        }
    }
    moved
}

/// A decoded sentence and its place in the text box.
#[derive(Clone, Debug)]
pub struct CurrentSentence {
    pub decoded: Rc<DecodedSentence>,
    /// From 1.
    pub number: usize,
    /// How many sentences the text has.
    pub sentence_count: usize,
    pub caret_word: usize,
    /// Where each word starts in the text.
    word_starts: Vec<usize>,
}

impl CurrentSentence {
    /// `earlier` is reused if it has the same words and pins, so it must be from the same tagger.
    /// Fails with what to show in place of a lattice.
    pub fn new(
        tagger: &Tagger,
        settings: &ViewSettings,
        earlier: Option<&Self>,
    ) -> Result<Self, Message> {
        let text = &settings.text;
        if text.len() > LONGEST_TEXT && text.chars().count() > LONGEST_TEXT {
            return Err(Message::new("problem.long-text", &[&LONGEST_TEXT]));
        }
        let sentences: Vec<Vec<Span>> = tagger.sentences(text).collect();
        let position = sentences
            .iter()
            .rposition(|tokens| tokens[0].start <= settings.caret)
            .unwrap_or(0);
        let Some(tokens) = sentences.get(position) else {
            return Err(Message::new("lattice.empty", &[]));
        };
        let most_words = LONGEST_SENTENCE.min(MOST_STEPS / tagger.tags().len().pow(2));
        if tokens.len() > most_words {
            return Err(Message::new(
                "problem.long-sentence",
                &[&tokens.len(), &most_words],
            ));
        }

        let words = words_of(text, tokens);
        let pins: Vec<_> = tokens
            .iter()
            .map(|token| pinned_tag(token, settings, tagger.model()))
            .collect();
        let all_words = sentences.iter().map(|tokens| words_of(text, tokens));
        let tagger = tagger.for_sentences(all_words);
        let decoded = match earlier {
            Some(earlier) if earlier.decoded.is_of(&tagger, &words, &pins) => {
                earlier.decoded.clone()
            }
            _ => Rc::new(DecodedSentence::new(tagger.pinned_lattice(&words, &pins))),
        };
        Ok(Self {
            decoded,
            number: position + 1,
            sentence_count: sentences.len(),
            caret_word: tokens
                .iter()
                .rposition(|token| token.start <= settings.caret)
                .unwrap_or(0),
            word_starts: tokens.iter().map(|token| token.start).collect(),
        })
    }

    /// A sentence that comes from elsewhere than the text box.
    pub fn without_text(lattice: Lattice, caret_word: usize) -> Self {
        Self {
            decoded: Rc::new(DecodedSentence::new(lattice)),
            number: 1,
            sentence_count: 1,
            caret_word,
            word_starts: Vec::new(),
        }
    }

    pub fn lattice(&self) -> &Lattice {
        self.decoded.lattice()
    }

    /// Where a word starts in the text box, in bytes.
    pub fn start_of(&self, word: usize) -> Option<usize> {
        self.word_starts.get(word).copied()
    }
}

fn words_of<'a>(text: &'a str, tokens: &[Span]) -> Vec<&'a str> {
    tokens.iter().map(|token| &text[token.clone()]).collect()
}

fn pinned_tag(token: &Span, settings: &ViewSettings, model: &Model) -> Option<TagId> {
    let word = &settings.text[token.clone()];
    let pin = settings
        .pins
        .iter()
        .find(|pin| pin.start == token.start && pin.word == word)?;
    model.find_tag(&pin.tag)
}
