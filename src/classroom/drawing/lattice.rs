//! The parts of the lattice that are not columns: the tags' labels, and what is laid over it.

use std::ops::Range;

use super::factors::{FactorLabel, draw_last_factor};
use super::geometry::{Geometry, NAMES_WIDTH, Row, RowLabels};
use super::lines::{Line, LineStyle, draw_lines};
use super::palette::hue;
use super::svg::{Point, Size, SvgNode, clipped};
use crate::classroom::explain::{Calculation, LatticeDiagram};
use crate::classroom::settings::Quantity;
use crate::classroom::wording::tag_names;
use crate::tagger::Cell;

/// The best path into `cell`, over the `words` in view.
pub fn draw_trace(
    diagram: &LatticeDiagram,
    geometry: &Geometry,
    cell: Cell,
    words: Range<usize>,
) -> SvgNode {
    let mut overlay = SvgNode::canvas("overlay", geometry.size(), geometry.zoom);
    if diagram.settings.quantity != Quantity::Viterbi || !diagram.is_filled(cell) {
        return overlay;
    }
    let path = diagram.lattice.path_to(cell);
    for word in words.start..words.end.min(path.len()) {
        let frame = geometry.frame(word);
        let line = Line::along(&path, word, LineStyle::Trace);
        if frame.has_row(line.right) {
            overlay.add(SvgNode::shifted(geometry.left(word)).with_children([
                draw_lines(&[line], &frame, &RowLabels::default()),
                frame.outline("traced", Row::of(path[word]), 1.0),
            ]));
        }
    }
    overlay
}

/// The arrows of the calculation on show, with their factors.
pub fn draw_calculation(diagram: &LatticeDiagram, geometry: &Geometry) -> Option<SvgNode> {
    let calculation = Calculation::current(diagram)?;
    let is_backward = diagram.settings.quantity == Quantity::Backward;
    let gap = match calculation.cell {
        Some(cell) => cell.word + usize::from(is_backward),
        None if is_backward => 0,
        None => diagram.word_count(),
    };
    let frame = geometry.frame(gap);
    let labels = FactorLabel::all(diagram, &calculation);
    let lines: Vec<Line> = labels.iter().rev().map(|label| label.line).collect();
    let mut arrows = SvgNode::shifted(geometry.left(gap));
    arrows.add(draw_lines(&lines, &frame, &RowLabels::default()));
    arrows
        .children
        .extend(labels.iter().filter_map(|label| label.draw(&frame)));
    let mut overlay = SvgNode::canvas("overlay", geometry.size(), geometry.zoom);
    overlay.add(arrows);
    if let Some(Cell { word, .. }) = calculation.cell {
        let last = draw_last_factor(diagram, &calculation, &geometry.frame(word));
        overlay.add(SvgNode::shifted(geometry.left(word)).with_children(last));
    }
    Some(overlay)
}

/// Takes up the room of the columns that are not drawn.
pub fn draw_blank(geometry: &Geometry, width: f64) -> SvgNode {
    SvgNode::canvas(
        "",
        Size {
            width,
            ..geometry.size()
        },
        geometry.zoom,
    )
}

/// Each row's tag, with its Uzbek and English names.
pub fn draw_tag_labels(diagram: &LatticeDiagram, geometry: &Geometry) -> SvgNode {
    let model = diagram.model;
    let margin = if geometry.is_compact() { 4.0 } else { 12.0 };
    let size = Size {
        width: geometry.labels_width,
        ..geometry.size()
    };
    let mut canvas = SvgNode::canvas("lattice labels", size, geometry.zoom);
    let frame = geometry.frame(0);
    for tag in model
        .tag_ids()
        .filter(|&tag| frame.has_row(Some(Row::of(tag))))
    {
        let y = frame.cell_centre(Row::of(tag)).y;
        let mut label = SvgNode::new("g", &hue(model, tag));
        label.add(SvgNode::label(
            "code",
            Point { x: margin, y },
            &clipped(model.tag_name(tag), 12),
        ));
        if geometry.shows_names
            && let Some(names) = tag_names(model, tag)
        {
            let x = geometry.labels_width - NAMES_WIDTH;
            label.add(SvgNode::label("name", Point { x, y: y - 5.5 }, names.uzbek));
            label.add(SvgNode::label(
                "name english",
                Point { x, y: y + 6.0 },
                names.english,
            ));
        }
        canvas.add(label);
    }
    canvas
}
