//! The ways in which the cursor moves.

use super::document::{Document, WordRef};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Words(isize),
    Sentences(isize),
    ToWord(usize),
    ToSentence(usize),
    To(WordRef),
}

impl Motion {
    /// Where it takes a cursor. That is always a word of the document.
    pub(super) fn target(self, document: &Document, cursor: WordRef) -> WordRef {
        let WordRef { passage, word } = cursor;
        let position = document.position(passage);
        let is_last_word = word + 1 == document.passages[position].len();
        let has_next = position + 1 < document.passages.len();
        document.nearest(match self {
            Self::Words(..=-1) if word == 0 && position > 0 => WordRef {
                word: usize::MAX,
                ..start_of(document, position - 1)
            },
            Self::Words(1..) if is_last_word && has_next => start_of(document, position + 1),
            Self::Words(by) => WordRef {
                passage,
                word: word.saturating_add_signed(by),
            },
            Self::Sentences(by) => start_of(document, position.saturating_add_signed(by)),
            Self::ToWord(word) => WordRef { passage, word },
            Self::ToSentence(position) => start_of(document, position),
            Self::To(target) => target,
        })
    }
}

fn start_of(document: &Document, position: usize) -> WordRef {
    let last = document.passages.len() - 1;
    WordRef {
        passage: document.passages[position.min(last)].id,
        word: 0,
    }
}
