//! Where things stand in the lattice. Lengths are in units of `zoom` pixels.

use std::ops::Range;

use super::tag_names;
use crate::hmm::State;
use crate::tagger::Lattice;

/// The room for a word, its tag and its cut.
pub const HEADER: f64 = 66.0;
/// The room for `<S>` and for `<E>`.
const TERMINAL: f64 = 46.0;
pub const TERMINAL_RADIUS: f64 = 15.0;
const FOOTER: f64 = 8.0;
/// Up to this many words are all drawn; of a longer sentence, only those in view.
const ALWAYS_DRAWN: usize = 40;
/// A narrower board has no room for the tags' names.
pub const NARROW: f64 = 640.0;
/// The room for those names.
pub const NAMES: f64 = 80.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Geometry {
    pub zoom: f64,
    pub labels_width: f64,
    pub shows_names: bool,
    row: f64,
    cell: (f64, f64),
    tags: usize,
    /// Where each word's column starts, and then where that of `<E>` does.
    edges: Vec<f64>,
}

/// The measures of one column, from its own left edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub word: usize,
    pub zoom: f64,
    pub width: f64,
    pub height: f64,
    pub cell: (f64, f64),
    row: f64,
    width_before: f64,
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
        // A long word widens its own column only, and in steps, so that typing it moves little else.
        let needed = |word: &String| (((6.4 * word.chars().count() as f64 + 8.0) / 16.0).ceil() * 16.0).min(176.0);
        let needs: Vec<f64> = lattice.words.iter().map(needed).collect();
        let total = |column: f64| needs.iter().map(|need| need.max(column)).sum::<f64>();
        let wanted = (labels_width + 2.0 * TERMINAL + total(124.0), HEADER + FOOTER + tags.len() as f64 * 37.0);
        let zoom = (board_width / wanted.0).min(board_height / wanted.1).clamp(1.0, 1.5);

        let room =
            ((board_width - 1.0) / zoom - labels_width - 2.0 * TERMINAL, (board_height - 1.0) / zoom - HEADER - FOOTER);
        let narrowest = narrowest_cell + 28.0;
        let mut widths = (narrowest as u32..=(room.0 / words.max(1) as f64).min(190.0) as u32).rev().map(f64::from);
        let column = widths.find(|&column| total(column) <= room.0).unwrap_or(narrowest);
        let row = (room.1 / tags.len() as f64).clamp(24.0, 92.0).floor();
        // A trigram cell has a second line, for its pair of tags.
        let tallest_cell = if lattice.pairs.is_some() { 34.0 } else { ((row + 42.0) / 3.0).min(34.0) };
        let cell = ((column - 44.0).clamp(narrowest_cell, 88.0), (row - 4.0).min(tallest_cell));
        let mut edges = vec![TERMINAL];
        needs.iter().enumerate().for_each(|(word, need)| edges.push(edges[word] + need.max(column)));
        Self { zoom, labels_width, shows_names, row, cell, tags: tags.len(), edges }
    }

    /// Without the tag labels.
    pub fn size(&self) -> (f64, f64) {
        (self.left(self.words()) + TERMINAL, HEADER + self.tags as f64 * self.row + FOOTER)
    }

    /// Where a column starts. After that of `<E>` comes the lattice's end.
    pub fn left(&self, word: usize) -> f64 {
        self.edges.get(word).copied().unwrap_or_else(|| self.size().0)
    }

    pub fn y(&self, tag: State) -> f64 {
        self.frame(0).y(tag)
    }

    pub(super) fn frame(&self, word: usize) -> Frame {
        let Self { zoom, row, cell, .. } = *self;
        let [width, width_before] = [word, word.saturating_sub(1)].map(|word| self.left(word + 1) - self.left(word));
        Frame { word, zoom, width, height: self.size().1, cell, row, width_before }
    }

    /// The words to draw when the board is scrolled by `left` pixels.
    pub fn drawn_words(&self, left: f64, board_width: f64) -> Range<usize> {
        if self.words() <= ALWAYS_DRAWN {
            return 0..self.words();
        }
        let word_at = |pixels: f64| self.edges.partition_point(|&edge| edge * self.zoom <= pixels);
        word_at(left).saturating_sub(3)..(word_at(left + board_width) + 1).min(self.words())
    }

    /// The scroll position nearest to `left` that shows `word` and a little around it.
    pub fn scroll_to_show(&self, word: usize, left: f64, board_width: f64) -> f64 {
        let (start, end) = (self.left(word) - TERMINAL, self.left(word + 1) + TERMINAL + self.labels_width);
        left.max(end * self.zoom - board_width).min(start * self.zoom)
    }

    fn words(&self) -> usize {
        self.edges.len() - 1
    }
}

impl Frame {
    /// The centres of `<S>` and `<E>`, from the first column and the last.
    pub const START: f64 = 19.0 - TERMINAL;
    pub const END: f64 = TERMINAL - 21.0;

    pub fn y(&self, tag: State) -> f64 {
        HEADER + (tag as f64 + 0.5) * self.row
    }

    /// The height of `<S>` and `<E>`.
    pub fn middle(&self) -> f64 {
        (HEADER + self.height - FOOTER) / 2.0
    }

    /// Where a line leaves a cell of this column, or `<E>`.
    pub fn departure(&self, tag: Option<State>) -> (f64, f64) {
        tag.map_or((Self::END - TERMINAL_RADIUS, self.middle()), |tag| ((self.width - self.cell.0) / 2.0, self.y(tag)))
    }

    /// Where a line meets a cell of the column before, or `<S>`.
    pub fn arrival(&self, tag: Option<State>) -> (f64, f64) {
        let terminal = (Self::START + TERMINAL_RADIUS, self.middle());
        tag.map_or(terminal, |tag| ((self.cell.0 - self.width_before) / 2.0, self.y(tag)))
    }
}
