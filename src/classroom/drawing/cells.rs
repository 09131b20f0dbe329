//! The cells of a column.

use super::Row;
use crate::classroom::geometry::Frame;
use crate::classroom::svg::clipped;
use crate::classroom::{Cell, Node, Picture, Quantity, short};
use crate::hmm::{IMPOSSIBLE, State};

/// A cell as it is shown.
#[derive(Debug, PartialEq)]
pub struct Tile {
    pub tag: State,
    /// `None` until a step fills it.
    pub value: Option<f64>,
    /// Grows with its share of the column.
    pub strength: f64,
    pub from: Option<State>,
    look: &'static str,
    is_best: bool,
    is_selected: bool,
    is_pinned: bool,
    shows_pair: bool,
}

/// Those of a word that are not hidden.
pub fn tiles(picture: &Picture, word: usize) -> Vec<Tile> {
    let Picture { lattice, scene, .. } = picture;
    let (is_viterbi, chosen) = (scene.quantity == Quantity::Viterbi, picture.chosen(word));
    let tile = |(cell, share): (Cell, f64)| {
        let (tag, value) = (cell.tag, picture.is_filled(cell).then(|| picture.value(cell)));
        let look = match value {
            None => "empty",
            _ if is_viterbi && chosen == Some(tag) => "bold",
            Some(IMPOSSIBLE) => "zero",
            _ if share > 0.02 => "rival",
            _ => "faint",
        };
        Tile {
            tag,
            value,
            // The root brings out the rivals, which are often a hundred times less likely.
            strength: share.powf(0.4),
            from: lattice.viterbi.backpointer[word][tag].filter(|_| is_viterbi && value.is_some()),
            look,
            is_best: chosen.is_some() && lattice.best_states().get(word) == Some(&tag),
            is_selected: picture.step.map_or(scene.selected == Some(cell), |step| step.fills(cell)),
            is_pinned: lattice.pin(word) == Some(tag),
            shows_pair: lattice.pairs.is_some(),
        }
    };
    picture.column(word).filter(|&(cell, _)| !picture.is_hidden(cell)).map(tile).collect()
}

impl Tile {
    pub(super) fn draw(&self, frame: &Frame, rows: &[Row], logarithms: bool) -> Node {
        let (Row { tag, hue }, x, y) = (&rows[self.tag], frame.width / 2.0, frame.y(self.tag));
        let from = self.from.map(|from| &rows[from].tag);
        let pair = from.filter(|_| self.shows_pair).map(|from| format!("{} {}", clipped(from, 7), clipped(tag, 7)));
        let opacity = if self.look == "bold" { 1.0 } else { 0.045 + 0.4 * self.strength };
        let number = self.value.map_or(String::new(), |value| short(value, logarithms));
        let logp = |value: f64| if value == IMPOSSIBLE { "-Infinity".to_owned() } else { value.to_string() };
        let pin = || {
            let (left, top) = (x - frame.cell.0 / 2.0, y - frame.cell.1 / 2.0);
            Node::new("circle", "pin").at("cx", left + 1.0).at("cy", top + 1.0).at("r", 5.0)
        };
        Node::new("g", &format!("cell {} {hue}", self.look))
            .with("data-word", frame.word)
            .with("data-tag", tag)
            .maybe("data-logp", self.value.map(logp))
            .maybe("data-from", from)
            .maybe("data-pinned", self.is_pinned.then_some(true))
            .maybe("data-best", self.is_best.then_some(true))
            .holding([outline("box", frame, self.tag, 0.0).at("fill-opacity", opacity)])
            .holding([Node::label("", (x, if pair.is_some() { y + 5.0 } else { y }), &number)])
            .holding(pair.map(|pair| Node::label("pair", (x, y - 6.5), &pair)))
            .holding(self.is_selected.then(|| outline("ring", frame, self.tag, 2.5)))
            .holding(self.is_pinned.then(pin))
    }
}

pub fn outline(class: &str, frame: &Frame, tag: State, margin: f64) -> Node {
    let (width, height) = (frame.cell.0 + 2.0 * margin, frame.cell.1 + 2.0 * margin);
    Node::new("rect", class)
        .at("x", (frame.width - width) / 2.0)
        .at("y", frame.y(tag) - height / 2.0)
        .at("width", width)
        .at("height", height)
        .at("rx", 6.0 + margin)
}
