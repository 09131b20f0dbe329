//! Where things stand in the lattice. Lengths are in units of `zoom` pixels.

use std::ops::{Index, Range};

use super::palette::hue;
use super::svg::{Point, Size, SvgNode};
use crate::classroom::explain::{LatticeDiagram, TagSet};
use crate::classroom::wording::{Locale, tag_names};
use crate::tagger::{Model, Order, TagId};

/// The room for a word, its tag and its cut.
const HEADER: f64 = 66.0;
const FOOTER: f64 = 8.0;
/// The room for the factor on an arrow into `<E>`.
const END_GAP: f64 = 36.0;
/// A narrower board, as on a phone, gets the compact measures.
pub const PHONE_BOARD: f64 = 480.0;
const LARGEST_ZOOM: f64 = 2.4;
/// The size of a column and a row when there is room enough.
pub const ROOMY: Size = Size {
    width: 124.0,
    height: 37.0,
};
/// A narrower board has no room for the tags' names.
pub const NARROW_BOARD: f64 = 640.0;
/// The room for those names.
pub const NAMES_WIDTH: f64 = 80.0;
/// The height of a cell with a caption, and the width of a letter in that.
const TWO_LINES: f64 = 26.0;
const CAPTION_LETTER: f64 = 4.7;
/// Up to this many words are all drawn; of a longer sentence, only those in view.
const ALWAYS_DRAWN: usize = 40;

/// What differs between a phone and a larger screen.
#[derive(Debug, PartialEq)]
struct Measures {
    is_compact: bool,
    /// The room for `<S>`, and the radius of its circle.
    start: f64,
    start_radius: f64,
    narrowest_cell: f64,
    narrowest_gap: f64,
    /// The width of a letter in a word, and in a tag's label.
    word_letter: f64,
    label_letter: f64,
    label_margin: f64,
}

const USUAL: Measures = Measures {
    is_compact: false,
    start: 46.0,
    start_radius: 15.0,
    narrowest_cell: 68.0,
    narrowest_gap: 22.0,
    word_letter: 6.4,
    label_letter: 9.0,
    label_margin: 20.0,
};
const COMPACT: Measures = Measures {
    is_compact: true,
    start: 24.0,
    start_radius: 10.5,
    narrowest_cell: 48.0,
    narrowest_gap: 11.0,
    word_letter: 5.0,
    label_letter: 7.0,
    label_margin: 8.0,
};

/// A tag's row of the drawing, which may be folded away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(usize);

impl Row {
    /// Each tag has a row, in the model's order.
    pub fn of(tag: TagId) -> Self {
        Self(tag.index())
    }
}

#[derive(Debug, PartialEq)]
pub struct RowLabel {
    pub tag: String,
    /// In words, if it has one.
    pub name: Option<&'static str>,
    pub hue: String,
}

#[derive(Debug, Default, PartialEq)]
pub struct RowLabels(Vec<RowLabel>);

impl RowLabels {
    pub fn new(model: &Model, locale: Locale) -> Self {
        let labels = model.tag_ids().map(|tag| RowLabel {
            tag: model.tag_name(tag).to_owned(),
            name: tag_names(model, tag).map(|names| locale.pick(names.english, names.uzbek)),
            hue: hue(model, tag),
        });
        Self(labels.collect())
    }
}

impl Index<Row> for RowLabels {
    type Output = RowLabel;

    fn index(&self, row: Row) -> &RowLabel {
        &self.0[row.0]
    }
}

/// The measures of the whole lattice.
#[derive(Clone, Debug, PartialEq)]
pub struct Geometry {
    pub zoom: f64,
    pub labels_width: f64,
    pub shows_names: bool,
    row_height: f64,
    rows: TagSet,
    measures: &'static Measures,
    cell: Size,
    /// Where each word's column starts, and then where that of `<E>` does.
    column_starts: Vec<f64>,
}

impl Geometry {
    /// Fits the lattice to a board, measured in pixels, as far as it stays legible.
    pub fn fit(diagram: &LatticeDiagram, board: Size) -> Self {
        let &LatticeDiagram { lattice, model, .. } = diagram;
        let rows = diagram.rows();
        let measures = if board.width < PHONE_BOARD {
            &COMPACT
        } else {
            &USUAL
        };
        let shows_names = board.width >= NARROW_BOARD && tag_names(model, TagId::new(0)).is_some();
        let labels_width = labels_width(model.tags(), shows_names, measures);
        let word_widths: Vec<f64> = lattice
            .words()
            .iter()
            .map(|word| word_width(word, measures))
            .collect();
        // A value such as 10⁻¹⁰⁰⁰ needs a wider cell.
        let narrowest_cell = measures.narrowest_cell
            + if lattice.smallest_value() < -225.0 {
                12.0
            } else {
                0.0
            };
        let fixed_width = labels_width + measures.start + end_width(narrowest_cell);

        let wanted_width = fixed_width + total_width(&word_widths, ROOMY.width);
        let wanted_height = HEADER + FOOTER + rows.count() as f64 * ROOMY.height;
        let zoom = f64::min(board.width / wanted_width, board.height / wanted_height)
            .clamp(1.0, LARGEST_ZOOM);
        let room = Size {
            width: (board.width - 1.0) / zoom - fixed_width,
            height: (board.height - 1.0) / zoom - HEADER - FOOTER,
        };

        let column_width = widest_column(
            &word_widths,
            narrowest_cell + measures.narrowest_gap,
            room.width,
        );
        let row_height = (room.height / rows.count() as f64)
            .clamp(24.0, 120.0)
            .floor();
        let has_captions = lattice.order() == Order::Trigram || lattice.has_fine_states();
        let tallest_cell = if has_captions {
            34.0
        } else {
            ((row_height + 42.0) / 3.0).min(34.0)
        };
        // The gap between cells gives way before their captions do.
        let fits_captions = has_captions && row_height >= TWO_LINES + 2.0;
        let shortest_cell = if fits_captions { TWO_LINES } else { 0.0 };
        let cell = Size {
            width: (column_width - 62.0).clamp(narrowest_cell, 88.0),
            height: (row_height - 4.0).clamp(shortest_cell, tallest_cell),
        };

        let mut column_starts = vec![measures.start];
        for (word, width) in word_widths.iter().enumerate() {
            column_starts.push(column_starts[word] + width.max(column_width));
        }
        column_starts.push(column_starts[word_widths.len()] + end_width(narrowest_cell));
        Self {
            zoom,
            labels_width,
            shows_names,
            row_height,
            rows,
            measures,
            cell,
            column_starts,
        }
    }

    /// Without the tag labels.
    pub fn size(&self) -> Size {
        Size {
            width: self.column_starts[self.word_count() + 1],
            height: HEADER + self.rows.count() as f64 * self.row_height + FOOTER,
        }
    }

    pub fn is_compact(&self) -> bool {
        self.measures.is_compact
    }

    /// Where a column starts. After that of `<E>` comes the lattice's end.
    pub fn left(&self, word: usize) -> f64 {
        match self.column_starts.get(word) {
            Some(&start) => start,
            None => self.size().width,
        }
    }

    pub(super) fn frame(&self, word: usize) -> ColumnFrame {
        ColumnFrame {
            word,
            zoom: self.zoom,
            size: Size {
                width: self.column_width(word),
                height: self.size().height,
            },
            cell: self.cell,
            row_height: self.row_height,
            rows: self.rows,
            measures: self.measures,
            width_before: self.column_width(word.saturating_sub(1)),
        }
    }

    /// The words to draw when the board is scrolled by `left` pixels.
    pub fn drawn_words(&self, left: f64, board_width: f64) -> Range<usize> {
        if self.word_count() <= ALWAYS_DRAWN {
            return 0..self.word_count();
        }
        let first = self.columns_before(left).saturating_sub(3);
        let end = self.columns_before(left + board_width) + 1;
        first..end.min(self.word_count())
    }

    /// The scroll position nearest to `left` that shows `word` and a little around it, which
    /// for the last word is `<E>`.
    pub fn scroll_to_show(&self, word: usize, left: f64, board_width: f64) -> f64 {
        let start = self.left(word) - self.measures.start;
        let end = if word + 1 == self.word_count() {
            self.size().width + self.labels_width
        } else {
            self.left(word + 1) + self.measures.start + self.labels_width
        };
        left.max(end * self.zoom - board_width)
            .min(start * self.zoom)
    }

    /// How far the board can be scrolled, in pixels.
    pub fn furthest_scroll(&self, board_width: f64) -> f64 {
        ((self.labels_width + self.size().width) * self.zoom - board_width).max(0.0)
    }

    fn word_count(&self) -> usize {
        self.column_starts.len() - 2
    }

    fn column_width(&self, word: usize) -> f64 {
        self.left(word + 1) - self.left(word)
    }

    fn columns_before(&self, pixels: f64) -> usize {
        self.column_starts
            .partition_point(|&start| start * self.zoom <= pixels)
    }
}

fn labels_width(tags: &[String], shows_names: bool, measures: &Measures) -> f64 {
    let longest = tags
        .iter()
        .map(|tag| tag.chars().count())
        .max()
        .unwrap_or(0);
    let codes = measures.label_margin + measures.label_letter * longest.clamp(3, 12) as f64;
    if shows_names {
        codes + NAMES_WIDTH
    } else {
        codes
    }
}

/// A long word widens its own column only, and in steps, so that typing it moves little else.
fn word_width(word: &str, measures: &Measures) -> f64 {
    let exact = measures.word_letter * word.chars().count() as f64 + 8.0;
    ((exact / 16.0).ceil() * 16.0).min(176.0)
}

fn end_width(cell_width: f64) -> f64 {
    END_GAP + cell_width + 4.0
}

fn total_width(word_widths: &[f64], column_width: f64) -> f64 {
    word_widths
        .iter()
        .map(|width| width.max(column_width))
        .sum()
}

/// The largest whole width at which the columns fit into `room`, but no less than `narrowest`.
fn widest_column(word_widths: &[f64], narrowest: f64, room: f64) -> f64 {
    let mut width = (room / word_widths.len().max(1) as f64).min(190.0).floor();
    while width > narrowest && total_width(word_widths, width) > room {
        width -= 1.0;
    }
    width.max(narrowest)
}

/// The measures of one column, from its own left edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnFrame {
    pub word: usize,
    pub zoom: f64,
    pub size: Size,
    cell: Size,
    row_height: f64,
    rows: TagSet,
    measures: &'static Measures,
    width_before: f64,
}

impl ColumnFrame {
    pub fn is_compact(&self) -> bool {
        self.measures.is_compact
    }

    /// `None`, which is `<S>` or `<E>`, is always there.
    pub fn has_row(&self, row: Option<Row>) -> bool {
        row.is_none_or(|row| self.rows.contains(row.0))
    }

    /// The free height between two cells.
    pub fn row_gap(&self) -> f64 {
        self.row_height - self.cell.height
    }

    pub fn start_radius(&self) -> f64 {
        self.measures.start_radius
    }

    pub fn cell_centre(&self, row: Row) -> Point {
        Point {
            x: self.size.width / 2.0,
            y: HEADER + (self.rows.count_before(row.0) as f64 + 0.5) * self.row_height,
        }
    }

    /// How many letters fit above a cell's number, if a second line fits at all.
    pub fn caption_length(&self) -> Option<usize> {
        (self.cell.height >= TWO_LINES).then_some((self.cell.width / CAPTION_LETTER) as usize)
    }

    /// The top left corner of a cell that is grown by `margin`.
    pub fn cell_corner(&self, row: Row, margin: f64) -> Point {
        let size = self.cell_size(margin);
        Point {
            x: (self.size.width - size.width) / 2.0,
            y: self.cell_centre(row).y - size.height / 2.0,
        }
    }

    /// A rounded box that runs `margin` outside a cell.
    pub fn outline(&self, class: &str, row: Row, margin: f64) -> SvgNode {
        SvgNode::rounded_rectangle(
            class,
            self.cell_corner(row, margin),
            self.cell_size(margin),
            6.0 + margin,
        )
    }

    /// The centre of `<S>`, which the first column draws.
    pub fn start_centre(&self) -> Point {
        Point {
            x: 1.25 * self.start_radius() - 1.0 - self.measures.start,
            y: self.middle(),
        }
    }

    /// The centre of `<E>`, which the last column draws.
    pub fn end_centre(&self) -> Point {
        Point {
            x: (self.size.width + END_GAP - 4.0) / 2.0,
            y: self.middle(),
        }
    }

    /// A rounded box that runs `margin` outside the cell of `<E>`.
    pub fn end_outline(&self, class: &str, margin: f64) -> SvgNode {
        let size = Size {
            width: self.size.width - END_GAP - 4.0 + 2.0 * margin,
            height: TWO_LINES + 6.0 + 2.0 * margin,
        };
        let corner = Point {
            x: END_GAP - margin,
            y: self.middle() - size.height / 2.0,
        };
        SvgNode::rounded_rectangle(class, corner, size, 6.0 + margin)
    }

    /// Where a line leaves a cell of this column, or `<E>`.
    pub fn departure(&self, row: Option<Row>) -> Point {
        match row {
            Some(row) => Point {
                x: self.cell_corner(row, 0.0).x,
                y: self.cell_centre(row).y,
            },
            None => Point {
                x: END_GAP,
                y: self.middle(),
            },
        }
    }

    /// Where a line meets a cell of the column before, or `<S>`.
    pub fn arrival(&self, row: Option<Row>) -> Point {
        match row {
            Some(row) => Point {
                x: (self.cell.width - self.width_before) / 2.0,
                y: self.cell_centre(row).y,
            },
            None => Point {
                x: self.start_centre().x + self.start_radius(),
                y: self.middle(),
            },
        }
    }

    fn cell_size(&self, margin: f64) -> Size {
        Size {
            width: self.cell.width + 2.0 * margin,
            height: self.cell.height + 2.0 * margin,
        }
    }

    fn middle(&self) -> f64 {
        (HEADER + self.size.height - FOOTER) / 2.0
    }
}
