//! The lattice is drawn a column at a time. A [`ColumnDrawing`] holds all that its looks depend on
//! and is cheap to make, so after a keystroke the page redraws only the columns that differ.

use std::ops::Range;
use std::rc::Rc;

use super::edges::lines_into;
use super::ending::EndCell;
use super::geometry::{ColumnFrame, Geometry, RowLabels};
use super::heading::Heading;
use super::lines::{Line, draw_lines};
use super::svg::SvgNode;
use super::tile::Tile;
use crate::classroom::explain::LatticeDiagram;

/// A word's heading and cells, and the lines from them to the column before.
#[derive(Debug, PartialEq)]
pub struct ColumnDrawing {
    frame: ColumnFrame,
    labels: Rc<RowLabels>,
    logarithms: bool,
    content: ColumnContent,
    tiles: Vec<Tile>,
    lines: Vec<Line>,
}

#[derive(Debug, PartialEq)]
enum ColumnContent {
    Word(Heading),
    /// It follows the last word.
    End(EndCell),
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
    let labels = Rc::new(RowLabels::new(diagram.model, diagram.locale));
    let greedy_path = diagram.greedy_path();
    let mut columns = Vec::new();
    for word in words {
        let mut tiles = Vec::new();
        let mut lines = Vec::new();
        let content = if word < diagram.word_count() {
            let cells = diagram.visible_cells(word);
            tiles.extend(cells.map(|(cell, share)| Tile::new(diagram, cell, share)));
            ColumnContent::Word(Heading::new(diagram, word))
        } else {
            let end = EndCell::new(diagram);
            lines.extend(end.lines());
            ColumnContent::End(end)
        };
        lines.extend(lines_into(diagram, word, &tiles, &greedy_path));
        columns.push(ColumnDrawing {
            frame: geometry.frame(word),
            labels: labels.clone(),
            logarithms: diagram.settings.logarithms,
            content,
            lines,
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
        let start = (frame.word == 0).then(|| draw_start(frame));
        let heading = match &self.content {
            ColumnContent::Word(heading) => heading.draw(frame, labels),
            ColumnContent::End(end) => end.draw(frame, self.logarithms),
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

fn draw_start(frame: &ColumnFrame) -> SvgNode {
    let centre = frame.start_centre();
    let circle = SvgNode::circle("", centre, frame.start_radius());
    SvgNode::new("g", "terminal").with_children([circle, SvgNode::label("", centre, "<S>")])
}
