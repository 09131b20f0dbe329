//! What stands above a column: its word, the tag that was chosen, and the cut.

use super::Row;
use crate::classroom::geometry::Frame;
use crate::classroom::svg::clipped;
use crate::classroom::{Language, Message, Node, Picture};
use crate::hmm::State;
use crate::text::is_word;

/// The width of a letter of the interface's font, as a share of its size.
const LETTER: f64 = 0.58;

#[derive(Debug, PartialEq)]
pub struct Heading {
    language: Language,
    word: String,
    is_seen: bool,
    is_pinned: bool,
    is_moved: bool,
    chosen: Option<State>,
    /// The number of a rule, and the tag that it gave.
    ruled: Option<(usize, State)>,
    cut: Option<String>,
}

impl Heading {
    pub fn new(picture: &Picture, word: usize) -> Self {
        let (lattice, chosen) = (picture.lattice, picture.chosen(word));
        // The rule and the cut belong to the best path's tag.
        let is_best = chosen.is_some() && chosen == lattice.best_states().get(word).copied();
        let ruled = lattice.rule_at(word).zip(lattice.final_state(word)).filter(|_| is_best);
        let is_cut = is_best && ruled.is_none() && is_word(&lattice.words[word]);
        let tagged = picture.sentence.tagged(word).filter(|tagged| is_cut && tagged.lemma.is_some());
        Self {
            language: picture.language,
            word: lattice.words[word].clone(),
            is_seen: lattice.is_seen(word),
            is_pinned: lattice.pin(word).is_some(),
            is_moved: picture.sentence.moved.contains(&word),
            chosen,
            ruled,
            cut: tagged.map(|tagged| tagged.cut.join("·")),
        }
    }

    pub(super) fn draw(&self, frame: &Frame, rows: &[Row]) -> Node {
        let (language, x, room) = (self.language, frame.width / 2.0, frame.width - 8.0);
        let fitted = |class: &str, y: f64, text: &str, largest: f64, smallest: f64| {
            let size = (room / LETTER / text.chars().count() as f64).clamp(smallest, largest);
            Node::label(class, (x, y), &clipped(text, (room / LETTER / smallest) as usize + 1)).at("font-size", size)
        };
        let title = Message::new(if self.is_seen { "lattice.seen-word" } else { "lattice.unseen-word" }, &[&self.word]);
        let patch = self.is_moved.then(|| {
            Node::new("rect", "moved").at("x", 4.0).at("y", 4.0).at("width", room).at("height", 59.0).at("rx", 6.0)
        });
        let tag = self.chosen.map(|tag| &rows[tag]);
        let tag = tag.map(|Row { tag, hue }| Node::new("tspan", &format!("code {hue}")).saying(&clipped(tag, 12)));
        let marks =
            [(self.is_pinned, "lattice.pinned"), (self.is_moved, "lattice.moved"), (!self.is_seen, "lattice.unseen")];
        let mark = marks.into_iter().find(|&(applies, _)| applies).map(|(_, key)| {
            Node::new("tspan", "mark").at("dx", if tag.is_some() { 6.0 } else { 0.0 }).saying(language.word(key))
        });
        let ruled = self.ruled.map(|(rule, state)| {
            let change = Message::new("lattice.ruled", &[&clipped(&rows[state].tag, 12), &(rule + 1)]);
            fitted("ruled", 55.0, &language.plain(&change), 12.0, 9.5)
        });
        Node::new("g", if self.is_seen { "heading" } else { "heading unseen" })
            .holding([Node::new("title", "").saying(&language.plain(&title))])
            .holding(patch)
            .holding([fitted("word", 19.0, &self.word, 18.0, 11.0)])
            .holding([Node::new("text", "chosen").at("x", x).at("y", 44.0).holding(tag).holding(mark)])
            .holding(ruled.or_else(|| Some(fitted("cut", 55.0, self.cut.as_ref()?, 12.0, 9.5))))
    }
}
