//! The lattice is drawn a column at a time. A [`ColumnDrawing`] holds all that its looks depend on
//! and is cheap to make, so after a keystroke the page redraws only the columns that differ.

use std::ops::Range;
use std::rc::Rc;

use super::edges::lines_into;
use super::geometry::{ColumnFrame, Geometry, RowLabels, TERMINAL_RADIUS};
use super::heading::Heading;
use super::lines::{Line, draw_lines};
use super::svg::{Point, SvgNode};
use super::tile::Tile;
use crate::classroom::explain::LatticeDiagram;

/// A word's heading and cells, and the lines from them to the column before.
#[derive(Debug, PartialEq)]
pub struct ColumnDrawing {
    frame: ColumnFrame,
    labels: Rc<RowLabels>,
    logarithms: bool,
    /// `None` in the column of `<E>`, which follows the last word.
    heading: Option<Heading>,
    tiles: Vec<Tile>,
    lines: Vec<Line>,
}

/// The columns of `words`, with that of `<E>` if they reach it.
pub fn columns(
    diagram: &LatticeDiagram,
    geometry: &Geometry,
    mut words: Range<usize>,
) -> Vec<ColumnDrawing> {
    if words.end == diagram.word_count() {
        words.end += 1;
    }
    let labels = Rc::new(RowLabels::new(diagram.model));
    let greedy_path = diagram.greedy_path();
    let mut columns = Vec::new();
    for word in words {
        let mut heading = None;
        let mut tiles = Vec::new();
        if word < diagram.word_count() {
            heading = Some(Heading::new(diagram, word));
            tiles.extend(
                diagram
                    .visible_cells(word)
                    .map(|(cell, share)| Tile::new(diagram, cell, share)),
            );
        }
        columns.push(ColumnDrawing {
            frame: geometry.frame(word),
            labels: labels.clone(),
            logarithms: diagram.settings.logarithms,
            heading,
            lines: lines_into(diagram, word, &tiles, &greedy_path),
            tiles,
        });
    }
    columns
}

impl ColumnDrawing {
    pub fn word(&self) -> usize {
        self.frame.word
    }

    /// As a drawing of its own, whose lines reach out to its left.
    pub fn draw(&self) -> SvgNode {
        SvgNode::canvas("column", self.frame.size, self.frame.zoom).with_children(self.layers())
    }

    /// There are always four, so that the page can patch each in place.
    pub(super) fn layers(&self) -> [SvgNode; 4] {
        let Self { frame, labels, .. } = self;
        let start = (frame.word == 0).then(|| draw_terminal("<S>", frame.start_centre()));
        let heading = match &self.heading {
            Some(heading) => heading.draw(frame, labels),
            None => draw_terminal("<E>", frame.end_centre()),
        };
        let tiles = self
            .tiles
            .iter()
            .map(|tile| tile.draw(frame, labels, self.logarithms));
        [
            draw_lines(&self.lines, frame, labels),
            SvgNode::group(start),
            heading,
            SvgNode::group(tiles),
        ]
    }
}

fn draw_terminal(name: &str, centre: Point) -> SvgNode {
    let circle = SvgNode::circle("", centre, TERMINAL_RADIUS);
    SvgNode::new("g", "terminal").with_children([circle, SvgNode::label("", centre, name)])
}
