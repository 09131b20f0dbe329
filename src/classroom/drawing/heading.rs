//! What stands above a column: its word, the tag that was chosen, and the cut.

use super::geometry::{ColumnFrame, ROOMY, Row, RowLabels};
use super::svg::{Point, Size, SvgNode, clipped};
use crate::classroom::explain::LatticeDiagram;
use crate::classroom::wording::{Locale, Message};
use crate::text::is_word;

/// The width of a letter of the interface's font, as a share of its size.
const LETTER_WIDTH: f64 = 0.58;
const MARGIN: f64 = 4.0;
const WORD_LINE: TextLine = TextLine {
    y: 19.0,
    smallest_font: 10.0,
    largest_font: 18.0,
};
const NOTE_LINE: TextLine = TextLine {
    y: 55.0,
    smallest_font: 9.5,
    largest_font: 12.0,
};

#[derive(Debug, PartialEq)]
pub struct Heading {
    locale: Locale,
    word: String,
    is_seen: bool,
    is_pinned: bool,
    is_moved: bool,
    chosen: Option<Row>,
    note: Option<Note>,
}

/// The heading's third line.
#[derive(Debug, PartialEq)]
enum Note {
    /// A rule changed the tag to that of `row`.
    Rule {
        position: usize,
        row: Row,
    },
    /// The word was taken for a better-spelt one.
    ReadAs(String),
    Cut(String),
}

impl Note {
    /// The rule and the cut belong to the best path's tag, so another path has no note.
    fn of(diagram: &LatticeDiagram, word: usize) -> Option<Self> {
        let lattice = diagram.lattice;
        if diagram.bold_tag(word)? != *lattice.best_tags().get(word)? {
            return None;
        }
        if let Some(position) = lattice.rule_at(word) {
            return Some(Self::Rule {
                position,
                row: Row::of(lattice.final_tag(word)?),
            });
        }
        // This runs for every word on every keystroke, so it asks for no more than it shows.
        let analysis = diagram.sentence.analysis()?;
        if let Some(meant) = analysis.read_as(word) {
            Some(Self::ReadAs(meant.to_owned()))
        } else if is_word(diagram.word(word)) {
            Some(Self::Cut(analysis.cut(lattice, word)?.join("·")))
        } else {
            None
        }
    }
}

impl Heading {
    pub fn new(diagram: &LatticeDiagram, word: usize) -> Self {
        Self {
            locale: diagram.locale,
            word: diagram.word(word).to_owned(),
            is_seen: diagram.lattice.is_seen(word),
            is_pinned: diagram.lattice.pin(word).is_some(),
            is_moved: diagram.sentence.is_moved(word),
            chosen: diagram.bold_tag(word).map(Row::of),
            note: Note::of(diagram, word),
        }
    }

    pub fn draw(&self, frame: &ColumnFrame, labels: &RowLabels) -> SvgNode {
        let width = frame.size.width;
        let mut node = SvgNode::new(
            "g",
            if self.is_seen {
                "heading"
            } else {
                "heading unseen"
            },
        );
        let title = if self.is_seen {
            "lattice.seen-word"
        } else {
            "lattice.unseen-word"
        };
        let title = self.locale.plain(&Message::new(title, &[&self.word]));
        node.add(SvgNode::new("title", "").with_text(&title));
        if self.is_moved {
            let corner = Point {
                x: MARGIN,
                y: MARGIN,
            };
            let size = Size {
                width: width - 2.0 * MARGIN,
                height: 59.0,
            };
            node.add(SvgNode::rounded_rectangle("moved", corner, size, 6.0));
        }
        node.add(WORD_LINE.fit("word", &self.word, width));
        node.add(self.draw_chosen_tag(width, labels));
        match &self.note {
            Some(Note::Rule { position, row }) => {
                let change = Message::new(
                    "lattice.ruled",
                    &[&clipped(&labels[*row].tag, 12), &(position + 1)],
                );
                node.add(NOTE_LINE.fit("ruled", &self.locale.plain(&change), width));
            }
            Some(Note::ReadAs(meant)) => {
                let note = self
                    .locale
                    .plain(&Message::new("lattice.read-as", &[meant]));
                node.add(NOTE_LINE.fit("read-as", &note, width));
            }
            Some(Note::Cut(cut)) => node.add(NOTE_LINE.fit("cut", cut, width)),
            None => {}
        }
        node
    }

    fn draw_chosen_tag(&self, width: f64, labels: &RowLabels) -> SvgNode {
        let mut line = SvgNode::new("text", "chosen")
            .with_number("x", width / 2.0)
            .with_number("y", 44.0);
        if let Some(row) = self.chosen {
            let class = format!("code {}", labels[row].hue);
            // The name gives way to the tag where a mark needs the room.
            let has_room = self.mark().is_none() || width >= ROOMY.width;
            let name = labels[row]
                .name
                .filter(|name| has_room && name.chars().count() as f64 * 7.0 < width);
            let name = name.unwrap_or(&labels[row].tag);
            line.add(
                SvgNode::new("tspan", &class).with_text(&clipped(name, (width / 7.0) as usize)),
            );
        }
        if let Some(mark) = self.mark() {
            let gap = if self.chosen.is_some() { 6.0 } else { 0.0 };
            line.add(
                SvgNode::new("tspan", "mark")
                    .with_number("dx", gap)
                    .with_text(self.locale.word(mark)),
            );
        }
        line
    }

    /// The message beside the tag.
    fn mark(&self) -> Option<&'static str> {
        if self.is_pinned {
            Some("lattice.pinned")
        } else if self.is_moved {
            Some("lattice.moved")
        } else if !self.is_seen {
            Some("lattice.unseen")
        } else {
            None
        }
    }
}

struct TextLine {
    y: f64,
    smallest_font: f64,
    largest_font: f64,
}

impl TextLine {
    /// Shrinks a text to its column, and shortens it if that is not enough.
    fn fit(&self, class: &str, text: &str, column_width: f64) -> SvgNode {
        let room = (column_width - 2.0 * MARGIN) / LETTER_WIDTH;
        let font_size =
            (room / text.chars().count() as f64).clamp(self.smallest_font, self.largest_font);
        let most_letters = (room / self.smallest_font) as usize + 1;
        let centre = Point {
            x: column_width / 2.0,
            y: self.y,
        };
        SvgNode::label(class, centre, &clipped(text, most_letters))
            .with_number("font-size", font_size)
    }
}
