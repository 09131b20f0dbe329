//! Keeps the word in hand, or the one being typed, in view.

use crate::classroom::{Focus, Geometry, Picture};

#[derive(Default)]
pub struct Scroll {
    pub left: f64,
    /// The word in hand, and the width at which it was shown.
    in_hand: Option<(usize, f64)>,
    /// The caret, the text's length and the sentence's number.
    typed: Option<(usize, usize, usize)>,
}

impl Scroll {
    /// Whether the board must move.
    pub fn follow(&mut self, picture: &Picture, focus: &Focus, geometry: &Geometry, width: f64) -> bool {
        let in_hand = picture.word_in_hand().map(|word| (word, width));
        let typed = Some((picture.scene.caret, picture.scene.text.len(), focus.number.0));
        let before = self.left;
        if let Some((word, _)) = in_hand.filter(|_| in_hand != self.in_hand) {
            self.left = geometry.scroll_to_show(word, self.left, width);
        }
        if typed != self.typed {
            self.left = geometry.scroll_to_show(focus.caret_word, self.left, width);
        }
        let furthest = (geometry.labels_width + geometry.size().0) * geometry.zoom - width;
        (self.left, self.in_hand, self.typed) = (self.left.min(furthest).max(0.0), in_hand, typed);
        self.left != before
    }
}
