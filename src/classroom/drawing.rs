//! The lattice as SVG. `static/lattice.css` gives the classes their looks.
//!
//! It is drawn a column at a time. A [`Column`] holds all that its drawing depends on and is cheap
//! to make, so after a keystroke the page redraws only the columns that differ.

mod cells;
mod heading;
mod lines;
mod links;

use std::ops::Range;
use std::rc::Rc;

use self::cells::Tile;
use self::heading::Heading;
use self::lines::{Line, Style};
use self::links::Link;
use super::geometry::{Frame, NAMES, TERMINAL_RADIUS};
use super::svg::clipped;
use super::{Cell, Geometry, Node, Picture, Quantity, hue, tag_names};

/// A word's heading and cells, and the lines from them to the column before. After the last word
/// comes one for `<E>`.
#[derive(Debug, PartialEq)]
pub struct Column {
    frame: Frame,
    rows: Rc<[Row]>,
    logarithms: bool,
    heading: Option<Heading>,
    tiles: Vec<Tile>,
    lines: Vec<Line>,
}

#[derive(Debug, PartialEq)]
struct Row {
    tag: String,
    hue: String,
}

/// The columns of `words`, with that of `<E>` if they reach it.
pub fn columns(picture: &Picture, geometry: &Geometry, words: Range<usize>) -> Vec<Column> {
    let (tagger, end) = (&picture.lattice.tagger, picture.lattice.words.len());
    let row = |(state, tag): (usize, &String)| Row { tag: tag.clone(), hue: hue(tagger, state) };
    let (rows, greedy): (Rc<[Row]>, _) = (tagger.tags().iter().enumerate().map(row).collect(), picture.greedy());
    let column = |word: usize| {
        let tiles = if word < end { cells::tiles(picture, word) } else { Vec::new() };
        Column {
            frame: geometry.frame(word),
            rows: rows.clone(),
            logarithms: picture.scene.logarithms,
            heading: (word < end).then(|| Heading::new(picture, word)),
            lines: links::across(picture, word, &tiles, &greedy),
            tiles,
        }
    };
    (words.start..words.end + usize::from(words.end == end)).map(column).collect()
}

impl Column {
    pub fn word(&self) -> usize {
        self.frame.word
    }

    /// As a drawing of its own, whose lines reach out to its left.
    pub fn draw(&self) -> Node {
        Node::canvas("column", (self.frame.width, self.frame.height), self.frame.zoom).holding(self.parts())
    }

    fn parts(&self) -> [Node; 4] {
        let Self { frame, rows, .. } = self;
        let terminal = |name: &str, x: f64| {
            let circle = Node::new("circle", "").at("cx", x).at("cy", frame.middle()).at("r", TERMINAL_RADIUS);
            Node::new("g", "terminal").holding([circle, Node::label("", (x, frame.middle()), name)])
        };
        let start = (frame.word == 0).then(|| terminal("<S>", Frame::START));
        [
            lines::draw(&self.lines, frame, rows),
            Node::new("g", "").holding(start),
            self.heading.as_ref().map_or_else(|| terminal("<E>", Frame::END), |heading| heading.draw(frame, rows)),
            Node::new("g", "").holding(self.tiles.iter().map(|tile| tile.draw(frame, rows, self.logarithms))),
        ]
    }
}

/// The whole lattice in one piece.
pub fn draw_lattice(picture: &Picture, geometry: &Geometry) -> Node {
    let place = |column: Column| Node::shifted(geometry.left(column.word())).holding(column.parts());
    Node::new("g", "").holding(columns(picture, geometry, 0..picture.lattice.words.len()).into_iter().map(place))
}

/// The best path into `cell`, over the `words` in view.
pub fn draw_trace(picture: &Picture, geometry: &Geometry, cell: Cell, words: Range<usize>) -> Node {
    let is_traceable = picture.scene.quantity == Quantity::Viterbi && picture.is_filled(cell);
    let states = if is_traceable { picture.lattice.path_to(cell.word, cell.tag) } else { Vec::new() };
    let step = |word: usize| {
        let (frame, line) = (geometry.frame(word), Line { link: Link::of(&states, word), style: Style::Trace });
        Node::shifted(geometry.left(word))
            .holding([lines::draw(&[line], &frame, &[]), cells::outline("traced", &frame, states[word], 1.0)])
    };
    Node::canvas("overlay", geometry.size(), geometry.zoom).holding(words.filter(|&word| word < states.len()).map(step))
}

/// Takes up the room of the columns that are not drawn.
pub fn draw_blank(geometry: &Geometry, width: f64) -> Node {
    Node::canvas("", (width, geometry.size().1), geometry.zoom)
}

/// Each row's tag, with its Uzbek and English names.
pub fn draw_tag_labels(picture: &Picture, geometry: &Geometry) -> Node {
    let tagger = &picture.lattice.tagger;
    let label = |(tag, code): (usize, &String)| {
        let (x, y) = (geometry.labels_width - NAMES, geometry.y(tag));
        let names = tag_names(tagger, tag).filter(|_| geometry.shows_names);
        let lines = names.into_iter().flat_map(|names| {
            [Node::label("name", (x, y - 5.5), names.uzbek), Node::label("name english", (x, y + 6.0), names.english)]
        });
        Node::new("g", &hue(tagger, tag)).holding([Node::label("code", (12.0, y), &clipped(code, 12))]).holding(lines)
    };
    Node::canvas("lattice labels", (geometry.labels_width, geometry.size().1), geometry.zoom)
        .holding(tagger.tags().iter().enumerate().map(label))
}
