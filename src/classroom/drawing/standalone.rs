//! The lattice as an SVG file for slides and papers.

use super::column::columns;
use super::geometry::{Geometry, NARROW_BOARD, ROOMY};
use super::lattice::{draw_calculation, draw_tag_labels};
use super::svg::{Point, Size, SvgNode};
use crate::classroom::explain::LatticeDiagram;

const PALETTE: &str = include_str!("../../../static/palette.css");
const STYLES: &str = include_str!("../../../static/lattice.css");

const CAPTION_HEIGHT: f64 = 20.0;

pub struct SvgDocument {
    pub markup: String,
    /// In pixels.
    pub size: Size,
}

/// A document in the light theme that needs no other file.
pub fn standalone_svg(diagram: &LatticeDiagram) -> SvgDocument {
    let board = Size {
        width: NARROW_BOARD.max(310.0 + ROOMY.width * diagram.word_count() as f64),
        height: 75.0 + ROOMY.height * diagram.rows().count().max(4) as f64,
    };
    let mut geometry = Geometry::fit(diagram, board);
    geometry.zoom = 1.0;

    let mut lattice = SvgNode::new("g", "");
    for column in columns(diagram, &geometry, 0..diagram.word_count()) {
        lattice.add(SvgNode::shifted(geometry.left(column.word())).with_children(column.layers()));
    }
    lattice.children.extend(
        draw_calculation(diagram, &geometry)
            .into_iter()
            .flat_map(|overlay| overlay.children),
    );
    let mut size = geometry.size();
    let caption_at = Point {
        x: 12.0,
        y: size.height + CAPTION_HEIGHT / 3.0,
    };
    size.height += CAPTION_HEIGHT;
    size.width += geometry.labels_width;
    let root = SvgNode::canvas("lattice", size, 1.0)
        .with("xmlns", "http://www.w3.org/2000/svg")
        .with_children([
            SvgNode::new("title", "").with_text(&diagram.lattice.words().join(" ")),
            SvgNode::new("style", "").with_text(&portable_styles()),
            SvgNode::new("rect", "paper")
                .with("width", "100%")
                .with("height", "100%"),
            draw_tag_labels(diagram, &geometry),
            SvgNode::label("source", caption_at, &diagram.title()),
            SvgNode::shifted(geometry.labels_width).with_children([lattice]),
        ]);
    SvgDocument {
        markup: format!("{root}\n"),
        size,
    }
}

/// The styles with their colours written out, since slide and drawing programs lack CSS variables.
fn portable_styles() -> String {
    let mut styles: String = PALETTE
        .lines()
        .filter(|line| line.starts_with(".hue-"))
        .collect();
    styles.push_str(STYLES);
    for line in PALETTE.lines() {
        if let Some(declaration) = line.trim().strip_suffix(';')
            && let Some((name, colour)) = declaration.split_once(": ")
        {
            styles = styles.replace(&format!("var({name})"), colour);
        }
    }
    styles
}
