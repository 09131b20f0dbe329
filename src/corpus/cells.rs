//! The ten columns of a line of CoNLL-U, and the notes in the last of them.

use std::borrow::Borrow;
use std::ops::Range;

use super::feats::Feats;

pub(super) const COLUMNS: usize = 10;
pub(super) const EMPTY: &str = "_";
pub(super) const GLUED: &str = "SpaceAfter=No";
/// The name in the MISC column of a cut, such as `kitob+ni`.
pub(super) const CUT_NOTE: &str = "Cut";
/// The name in the MISC column of a list of subclasses, such as `NC,ND0`.
pub(super) const SUBCLASS_NOTE: &str = "Subclass";
/// The name in the MISC column of what a word's root means, such as `book`.
pub(super) const ROOT_GLOSS_NOTE: &str = "RootGloss";
/// The name in the MISC column that marks what a model guessed and nobody checked.
pub(super) const GUESS_NOTE: &str = "Guess";

/// How much of a word's line a model guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    Tag,
    /// The lemma and the features too.
    Whole,
}

impl Guess {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Tag => "Tag",
            Self::Whole => "Yes",
        }
    }
}

/// The columns of CoNLL-U, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Id,
    Form,
    Lemma,
    Upos,
    Xpos,
    Features,
    Head,
    Relation,
    Dependencies,
    Misc,
}

/// The columns of one line, for changing.
#[derive(Clone, Debug)]
pub struct Cells {
    /// The line as it was read, and then each new value.
    text: String,
    ranges: [Range<usize>; COLUMNS],
}

impl Cells {
    pub(super) fn of(line: &str) -> Self {
        let mut cells = Self {
            text: String::new(),
            ranges: Default::default(),
        };
        cells.read(line);
        cells
    }

    /// Takes another line's columns, and keeps its buffer.
    pub(super) fn read(&mut self, line: &str) {
        self.text.clear();
        self.text.push_str(line);
        self.text.push_str(EMPTY);
        let mut start = 0;
        for range in &mut self.ranges {
            let Some(rest) = line.as_bytes().get(start..) else {
                *range = line.len()..self.text.len();
                continue;
            };
            let length = rest.iter().take_while(|&&byte| byte != b'\t').count();
            *range = start..start + length;
            start += length + 1;
        }
    }

    /// A column as it is written, so `_` when empty.
    pub fn get(&self, column: Column) -> &str {
        &self.text[self.ranges[column as usize].clone()]
    }

    pub fn set(&mut self, column: Column, value: &str) {
        let start = self.text.len();
        if value.bytes().any(|byte| byte.is_ascii_control()) {
            self.text += &value.replace(['\t', '\n', '\r'], " ");
        } else {
            self.text += or_empty(value);
        }
        self.ranges[column as usize] = start..self.text.len();
    }

    /// Sets the cut, or with `None` removes it.
    pub fn set_cut(&mut self, parts: Option<&[String]>) {
        self.set_note(CUT_NOTE, parts.map(|parts| parts.join("+")).as_deref());
    }

    pub fn is_tagged(&self) -> bool {
        self.get(Column::Upos) != EMPTY || self.get(Column::Xpos) != EMPTY
    }

    pub fn feats(&self) -> Feats {
        match self.get(Column::Features) {
            EMPTY => Feats::default(),
            column => Feats::parse(column),
        }
    }

    pub fn has_cut(&self) -> bool {
        self.note(CUT_NOTE).is_some()
    }

    pub fn has_subclasses(&self) -> bool {
        self.note(SUBCLASS_NOTE).is_some()
    }

    pub fn set_guess(&mut self, guess: Option<Guess>) {
        self.set_note(GUESS_NOTE, guess.map(Guess::name));
    }

    /// Removes the tags and, for the whole, all that depends on them.
    pub fn clear(&mut self, extent: Guess) {
        self.set(Column::Upos, "");
        self.set(Column::Xpos, "");
        self.set_guess(None);
        if extent == Guess::Whole {
            self.set(Column::Lemma, "");
            self.set(Column::Features, "");
            self.set_note(CUT_NOTE, None);
            self.set_note(SUBCLASS_NOTE, None);
        }
    }

    pub fn set_root_gloss(&mut self, gloss: &str) {
        self.set_note(ROOT_GLOSS_NOTE, Some(gloss));
    }

    pub fn set_subclasses<S: Borrow<str>>(&mut self, subclasses: &[S]) {
        let list = subclasses.join(",");
        if list.is_empty() {
            self.set_note(SUBCLASS_NOTE, None);
        } else {
            self.set_note(SUBCLASS_NOTE, Some(&list));
        }
    }

    pub(super) fn note(&self, name: &str) -> Option<&str> {
        note_value(self.get(Column::Misc), name)
    }

    /// Sets or removes `name=value` in the MISC column, and leaves the other notes in their order.
    pub fn set_note(&mut self, name: &str, value: Option<&str>) {
        let mut notes: Vec<&str> = self
            .get(Column::Misc)
            .split('|')
            .filter(|&note| note != EMPTY)
            .collect();
        let existing = notes
            .iter()
            .position(|note| note.split('=').next() == Some(name));
        let note = value.map(|value| format!("{name}={value}"));
        match (existing, &note) {
            (Some(at), Some(note)) => notes[at] = note,
            (Some(at), None) => {
                notes.remove(at);
            }
            (None, Some(note)) => notes.push(note),
            (None, None) => {}
        }
        self.set(Column::Misc, &notes.join("|"));
    }

    /// Adds its line to a block, with the line feed.
    pub(super) fn write_line(&self, block: &mut String) {
        // Columns that still stand together are copied together.
        let mut run = self.ranges[0].clone();
        for range in &self.ranges[1..] {
            if range.start == run.end + 1 && self.text.as_bytes()[run.end] == b'\t' {
                run.end = range.end;
            } else {
                block.push_str(&self.text[run]);
                block.push('\t');
                run = range.clone();
            }
        }
        block.push_str(&self.text[run]);
        block.push('\n');
    }

    pub(super) fn is_glued(&self) -> bool {
        self.get(Column::Misc).split('|').any(|note| note == GLUED)
    }
}

pub(super) fn note_value<'a>(misc: &'a str, name: &str) -> Option<&'a str> {
    misc.split('|')
        .find_map(|note| note.strip_prefix(name)?.strip_prefix('='))
}

pub(super) fn or_empty(value: &str) -> &str {
    if value.is_empty() { EMPTY } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_change_as_a_list_of_ten_values_would() {
        let mut rng = fastrand::Rng::with_seed(4);
        let values = ["_", "ў", "kitob", "a b", "a\tb", ""];
        let columns = [Column::Id, Column::Lemma, Column::Upos, Column::Misc];
        let mut cells = Cells::of("");
        for _ in 0..2000 {
            let mut expected: Vec<String> = (0..rng.usize(1..13))
                .map(|_| values[rng.usize(..4)].to_owned())
                .collect();
            cells.read(&expected.join("\t"));
            expected.resize(COLUMNS, EMPTY.to_owned());
            for _ in 0..rng.usize(..4) {
                let column = columns[rng.usize(..columns.len())];
                let value = values[rng.usize(..values.len())];
                cells.set(column, value);
                expected[column as usize] = or_empty(value).replace('\t', " ");
                assert_eq!(cells.get(column), expected[column as usize]);
            }
            let mut line = String::new();
            cells.write_line(&mut line);
            assert_eq!(line, expected.join("\t") + "\n");
        }
    }
}
