//! The lattice as SVG. `static/lattice.css` gives the classes their looks.

mod arrows;

use std::ops::Range;

pub use arrows::draw_trace;

use super::geometry::NAMES;
use super::svg::clipped;
use super::{Cell, Geometry, Message, Node, Picture, Quantity, hue, short, tag_names};
use crate::hmm::IMPOSSIBLE;

/// The width of a letter of the interface's font, as a share of its size.
const LETTER: f64 = 0.58;

/// The cells, arrows and headings of the `words` in view, and `<S>` and `<E>`.
pub fn draw_lattice(picture: &Picture, geometry: &Geometry, words: Range<usize>) -> Node {
    let terminal = |(name, (x, y)): (&str, (f64, f64))| {
        Node::new("g", "terminal").holding([
            Node::new("circle", "").at("cx", x).at("cy", y).at("r", arrows::TERMINAL_RADIUS),
            Node::label("", (x, y), name),
        ])
    };
    let column = |word| {
        let cells = picture.column(word).filter(|&(cell, _)| !picture.is_hidden(cell));
        Node::new("g", "")
            .holding([heading(picture, geometry, word)])
            .holding(cells.map(|(cell, share)| draw_cell(picture, geometry, cell, share)))
    };
    Node::new("g", "").holding([
        arrows::draw_arrows(picture, geometry, words.clone()),
        Node::new("g", "").holding(["<S>", "<E>"].into_iter().zip(geometry.terminals()).map(terminal)),
        Node::new("g", "").holding(words.map(column)),
    ])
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

fn heading(picture: &Picture, geometry: &Geometry, word: usize) -> Node {
    let Picture { lattice, language, .. } = picture;
    let (x, room, text) = (geometry.x(word), geometry.column - 8.0, &lattice.words[word]);
    let fitted = |class: &str, y: f64, text: &str, largest: f64, smallest: f64| {
        let size = (room / LETTER / text.chars().count() as f64).clamp(smallest, largest);
        Node::label(class, (x, y), &clipped(text, (room / LETTER / smallest) as usize + 1)).at("font-size", size)
    };
    let is_seen = lattice.is_seen(word);
    let title =
        language.plain(&Message::new(if is_seen { "lattice.seen-word" } else { "lattice.unseen-word" }, &[text]));
    let mut parts = vec![Node::new("title", "").saying(&title), fitted("word", 19.0, text, 18.0, 11.0)];

    let chosen = picture.chosen(word);
    let tag = chosen.map(|tag| {
        Node::new("tspan", &format!("code {}", hue(&lattice.tagger, tag)))
            .saying(&clipped(&lattice.tagger.tags()[tag], 12))
    });
    let ruled = lattice
        .rule_at(word)
        .zip(lattice.final_state(word))
        .filter(|_| chosen == lattice.best_states().get(word).copied());
    if let Some((rule, state)) = ruled {
        let change =
            language.plain(&Message::new("lattice.ruled", &[&clipped(&lattice.tagger.tags()[state], 12), &(rule + 1)]));
        parts.push(fitted("ruled", 55.0, &change, 12.0, 9.5));
    }
    let is_moved = picture.sentence.moved.contains(&word);
    let marks =
        [(lattice.pin(word).is_some(), "lattice.pinned"), (is_moved, "lattice.moved"), (!is_seen, "lattice.unseen")];
    let mark = marks.into_iter().find(|&(applies, _)| applies).map(|(_, key)| {
        Node::new("tspan", "mark").at("dx", if tag.is_some() { 6.0 } else { 0.0 }).saying(language.word(key))
    });
    if is_moved {
        let patch = Node::new("rect", "moved").at("x", x - room / 2.0).at("y", 4.0).at("width", room);
        parts.insert(1, patch.at("height", 59.0).at("rx", 6.0));
    }
    parts.push(Node::new("text", "chosen").at("x", x).at("y", 44.0).holding(tag).holding(mark));

    // The cut belongs to the best path's tag.
    let tagged = picture
        .sentence
        .tagged
        .get(word)
        .filter(|_| chosen.is_some() && chosen == lattice.best_states().get(word).copied() && ruled.is_none());
    if let Some(tagged) = tagged.filter(|tagged| tagged.lemma.is_some() && crate::text::is_word(text)) {
        parts.push(fitted("cut", 55.0, &tagged.cut.join("·"), 12.0, 9.5));
    }
    Node::new("g", if is_seen { "heading" } else { "heading unseen" }).holding(parts)
}

fn draw_cell(picture: &Picture, geometry: &Geometry, cell: Cell, share: f64) -> Node {
    let Picture { lattice, scene, .. } = picture;
    let (tags, value, is_filled) = (lattice.tagger.tags(), picture.value(cell), picture.is_filled(cell));
    let is_viterbi = scene.quantity == Quantity::Viterbi;
    let is_chosen = picture.chosen(cell.word) == Some(cell.tag);
    let from = lattice.viterbi.backpointer[cell.word][cell.tag].filter(|_| is_viterbi && is_filled);
    let is_selected = picture.step.map_or(scene.selected == Some(cell), |step| step.fills(cell));
    let look = match () {
        () if !is_filled => "empty",
        () if value == IMPOSSIBLE && !(is_chosen && is_viterbi) => "zero",
        () if is_chosen && is_viterbi => "bold",
        () if share > 0.02 => "rival",
        () => "faint",
    };

    let (x, y) = geometry.centre(cell);
    let pair = from
        .filter(|_| lattice.pairs.is_some())
        .map(|from| format!("{} {}", clipped(&tags[from], 7), clipped(&tags[cell.tag], 7)));
    let mut parts = vec![
        // The root brings out the rivals, which are often a hundred times less likely.
        outline("box", geometry, cell, 0.0)
            .at("fill-opacity", if look == "bold" { 1.0 } else { 0.045 + 0.4 * share.powf(0.4) }),
        Node::label(
            "",
            (x, if pair.is_some() { y + 5.0 } else { y }),
            &if is_filled { short(value, scene.logarithms) } else { String::new() },
        ),
    ];
    parts.extend(pair.map(|pair| Node::label("pair", (x, y - 6.5), &pair)));
    parts.extend(is_selected.then(|| outline("ring", geometry, cell, 2.5)));
    let is_pinned = lattice.pin(cell.word) == Some(cell.tag);
    let corner =
        Node::new("circle", "pin").at("cx", x - geometry.cell.0 / 2.0 + 1.0).at("cy", y - geometry.cell.1 / 2.0 + 1.0);
    parts.extend(is_pinned.then(|| corner.at("r", 5.0)));
    Node::new("g", &format!("cell {look} {}", hue(&lattice.tagger, cell.tag)))
        .with("data-word", cell.word)
        .with("data-tag", &tags[cell.tag])
        .maybe(
            "data-logp",
            is_filled.then(|| if value == IMPOSSIBLE { "-Infinity".to_owned() } else { value.to_string() }),
        )
        .maybe("data-pinned", is_pinned.then_some(true))
        .maybe("data-from", from.map(|from| &tags[from]))
        .maybe(
            "data-best",
            (lattice.best_states().get(cell.word) == Some(&cell.tag) && picture.chosen(cell.word).is_some())
                .then_some(true),
        )
        .holding(parts)
}

fn outline(class: &str, geometry: &Geometry, cell: Cell, margin: f64) -> Node {
    let ((x, y), (width, height)) =
        (geometry.centre(cell), (geometry.cell.0 + 2.0 * margin, geometry.cell.1 + 2.0 * margin));
    Node::new("rect", class)
        .at("x", x - width / 2.0)
        .at("y", y - height / 2.0)
        .at("width", width)
        .at("height", height)
        .at("rx", 6.0 + margin)
}
