//! Where things stand in the lattice. Lengths are in units of `zoom` pixels.

use std::ops::Range;

use super::{Cell, tag_names};
use crate::tagger::Lattice;

/// The room for a word, its tag and its cut.
pub const HEADER: f64 = 66.0;
/// The room for `<S>` and for `<E>`.
const TERMINAL: f64 = 46.0;
const FOOTER: f64 = 8.0;
/// Up to this many words are all drawn; of a longer sentence, only those in view.
const ALWAYS_DRAWN: usize = 40;
/// A narrower board has no room for the tags' names.
pub const NARROW: f64 = 640.0;
/// The room for those names.
pub const NAMES: f64 = 80.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geometry {
    pub zoom: f64,
    pub labels_width: f64,
    pub shows_names: bool,
    pub column: f64,
    pub row: f64,
    pub cell: (f64, f64),
    words: usize,
    tags: usize,
}

impl Geometry {
    /// Fits the lattice to a board, in pixels, as far as it stays legible.
    pub fn fit(lattice: &Lattice, board_width: f64, board_height: f64) -> Self {
        let (words, tags) = (lattice.words.len(), lattice.tagger.tags());
        let longest = |texts: &[String]| texts.iter().map(|text| text.chars().count()).max().unwrap_or(0) as f64;
        let shows_names = board_width >= NARROW && tag_names(&lattice.tagger, 0).is_some();
        let labels_width = 20.0 + 9.0 * longest(tags).clamp(3.0, 12.0) + if shows_names { NAMES } else { 0.0 };

        // A value such as 10⁻¹⁰⁰⁰ needs a wider cell.
        let smallest = lattice.viterbi.v.values().iter().copied().filter(|logp| logp.is_finite()).fold(0.0, f64::min);
        let narrowest_cell = 68.0 + if smallest < -225.0 { 12.0 } else { 0.0 };
        let narrowest = (narrowest_cell + 28.0_f64).max((6.4 * longest(&lattice.words) + 8.0).min(170.0));
        let wanted = (
            labels_width + 2.0 * TERMINAL + words as f64 * narrowest.max(124.0),
            HEADER + FOOTER + tags.len() as f64 * 37.0,
        );
        let zoom = (board_width / wanted.0).min(board_height / wanted.1).clamp(1.0, 1.5);

        let room =
            ((board_width - 1.0) / zoom - labels_width - 2.0 * TERMINAL, (board_height - 1.0) / zoom - HEADER - FOOTER);
        let column = (room.0 / words.max(1) as f64).clamp(narrowest, 190.0).floor();
        let row = (room.1 / tags.len() as f64).clamp(24.0, 92.0).floor();
        // A trigram cell has a second line, for its pair of tags.
        let tallest_cell = if lattice.pairs.is_some() { 34.0 } else { ((row + 42.0) / 3.0).min(34.0) };
        let cell = ((column - 44.0).clamp(narrowest_cell, 88.0), (row - 4.0).min(tallest_cell));
        Self { zoom, labels_width, shows_names, column, row, cell, words, tags: tags.len() }
    }

    /// Without the tag labels.
    pub fn size(&self) -> (f64, f64) {
        (2.0 * TERMINAL + self.words as f64 * self.column, HEADER + self.tags as f64 * self.row + FOOTER)
    }

    pub fn x(&self, word: usize) -> f64 {
        TERMINAL + (word as f64 + 0.5) * self.column
    }

    pub fn y(&self, tag: usize) -> f64 {
        HEADER + (tag as f64 + 0.5) * self.row
    }

    pub fn centre(&self, cell: Cell) -> (f64, f64) {
        (self.x(cell.word), self.y(cell.tag))
    }

    /// The centres of `<S>` and `<E>`.
    pub fn terminals(&self) -> [(f64, f64); 2] {
        let y = HEADER + self.tags as f64 * self.row / 2.0;
        [(19.0, y), (self.size().0 - 21.0, y)]
    }

    /// The words to draw when the board is scrolled by `left` pixels.
    pub fn drawn_words(&self, left: f64, board_width: f64) -> Range<usize> {
        if self.words <= ALWAYS_DRAWN {
            return 0..self.words;
        }
        let word_at = |pixels: f64| (pixels / self.zoom / self.column) as usize;
        let first = word_at(left).saturating_sub(3).min(self.words);
        first..(word_at(left + board_width) + 3).clamp(first, self.words)
    }

    /// The scroll position nearest to `left` that shows `word` and a little around it.
    pub fn scroll_to_show(&self, word: usize, left: f64, board_width: f64) -> f64 {
        let reach = self.column / 2.0 + TERMINAL;
        let (start, end) = ((self.x(word) - reach) * self.zoom, (self.x(word) + reach + self.labels_width) * self.zoom);
        left.max(end - board_width).min(start)
    }
}
