//! Keeps the active word, or the one being typed, in view. The board moves only when one of them
//! changes, so that the reader is free to scroll in between.

use crate::classroom::{CurrentSentence, Geometry, LatticeDiagram};

#[derive(Default)]
pub struct Scroll {
    /// In pixels.
    pub left: f64,
    /// The active word, and the board's width when it was brought into view.
    active: Option<(usize, f64)>,
    typing: Option<Typing>,
}

#[derive(Clone, Copy, PartialEq)]
struct Typing {
    caret: usize,
    text_length: usize,
    sentence_number: usize,
}

impl Scroll {
    pub fn follow(
        &mut self,
        diagram: &LatticeDiagram,
        sentence: &CurrentSentence,
        geometry: &Geometry,
        width: f64,
    ) {
        let active = diagram.active_word().map(|word| (word, width));
        if let Some((word, _)) = active
            && active != self.active
        {
            self.left = geometry.scroll_to_show(word, self.left, width);
        }
        self.active = active;

        let typing = Typing {
            caret: diagram.settings.caret,
            text_length: diagram.settings.text.len(),
            sentence_number: sentence.number,
        };
        if self.typing != Some(typing) {
            self.left = geometry.scroll_to_show(sentence.caret_word, self.left, width);
        }
        self.typing = Some(typing);

        self.left = self.left.min(geometry.furthest_scroll(width)).max(0.0);
    }
}
