//! A sentence, held as its block of CoNLL-U. That is compact, and what is not changed cannot change.

use std::fmt::{self, Write};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::text::Span;

pub(super) const COLUMNS: usize = 10;
pub(super) const EMPTY: &str = "_";
pub(super) const GLUED: &str = "SpaceAfter=No";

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

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Sentence {
    /// Every line with its line feed, and no blank line.
    pub(super) block: String,
    #[serde(skip)]
    pub(super) place: Place,
}

/// Where a sentence stood in its file, for error messages.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    /// The line of its first word.
    pub line: usize,
    pub has_line_per_word: bool,
}

/// A line with a whole-number ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word<'a>(&'a str);

/// A word of a format other than CoNLL-U. What it lacks is empty.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry<'a> {
    pub form: &'a str,
    pub lemma: &'a str,
    pub upos: &'a str,
    pub xpos: &'a str,
    pub is_glued: bool,
}

impl<'a> Word<'a> {
    pub(super) fn on(line: &'a str) -> Option<Self> {
        line.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('\t').then_some(Self(line))
    }

    pub fn form(self) -> &'a str {
        self.get(Column::Form).unwrap_or(EMPTY)
    }

    /// A column's value, unless that is `_`.
    pub fn get(self, column: Column) -> Option<&'a str> {
        self.0.split('\t').nth(column as usize).filter(|&value| value != EMPTY)
    }

    /// The value of `name` in the MISC column.
    pub fn note(self, name: &str) -> Option<&'a str> {
        self.get(Column::Misc)?.split('|').find_map(|note| note.strip_prefix(name)?.strip_prefix('='))
    }

    pub fn is_tagged(self) -> bool {
        self.get(Column::Upos).or(self.get(Column::Xpos)).is_some()
    }
}

impl Sentence {
    /// An untagged sentence made of the `tokens` of `text`, found on a given `line` of a file.
    pub fn from_tokens(id: usize, line: usize, text: &str, tokens: &[Span]) -> Self {
        let entry = |(i, token): (usize, &Span)| Entry {
            form: &text[token.clone()],
            is_glued: tokens.get(i + 1).is_some_and(|next| !text[token.end..next.start].contains(char::is_whitespace)),
            ..Entry::default()
        };
        let entries: Vec<Entry> = tokens.iter().enumerate().map(entry).collect();
        Self::from_entries(id, Place { line, has_line_per_word: false }, &entries)
    }

    pub(super) fn from_entries(id: usize, place: Place, entries: &[Entry]) -> Self {
        let text: String =
            entries.iter().flat_map(|entry| [entry.form, if entry.is_glued { "" } else { " " }]).collect();
        let mut block = format!("# sent_id = {id}\n# text = {}\n", text.trim_end());
        for (id, entry) in (1..).zip(entries) {
            let [form, lemma, upos, xpos] = [entry.form, entry.lemma, entry.upos, entry.xpos].map(or_empty);
            let misc = if entry.is_glued { GLUED } else { EMPTY };
            writeln!(block, "{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t_\t_\t_\t_\t{misc}")
                .expect("writing to a string cannot fail");
        }
        // CoNLL-U demands that a letter and its accent be one character wherever they can.
        block = crate::text::composed(block);
        block.shrink_to_fit();
        Self { block, place }
    }

    /// The words, without ranges and empty nodes.
    pub fn words(&self) -> impl Iterator<Item = Word<'_>> + Clone {
        self.block.lines().filter_map(Word::on)
    }

    /// Each word's form.
    pub fn forms(&self) -> Vec<&str> {
        self.words().map(Word::form).collect()
    }

    /// The line of the file that the word at `position` came from.
    pub fn line_of(&self, position: usize) -> usize {
        let mut rows = self.block.lines().enumerate().filter(|(_, line)| Word::on(line).is_some()).map(|(row, _)| row);
        let first = rows.clone().next().unwrap_or(0);
        self.place.line + rows.nth(position).filter(|_| self.place.has_line_per_word).map_or(0, |row| row - first)
    }

    pub fn check_length(&self, most_words: usize) -> Result<()> {
        let cause =
            || format!("a sentence is longer than the limit of {most_words} words; add line breaks or blank rows");
        self.words().nth(most_words).map_or(Ok(()), |_| Err(Error::at(self.line_of(0), cause())))
    }

    /// Fails with the line of the first word that has a `fault`.
    pub fn check_words(&self, fault: impl Fn(Word) -> Option<String>) -> Result<()> {
        let check =
            |(position, word)| fault(word).map_or(Ok(()), |cause| Err(Error::at(self.line_of(position), cause)));
        self.words().enumerate().try_for_each(check)
    }

    /// The value of a comment such as `# text = …`.
    pub fn comment(&self, name: &str) -> Option<&str> {
        self.block.lines().find_map(|line| comment_value(line, name))
    }

    /// The sentence with `change` applied to the columns of each word, which it gets with its position.
    pub fn with_words(&self, mut change: impl FnMut(usize, &mut Cells)) -> Self {
        let (mut block, mut positions) = (String::with_capacity(self.block.len()), 0..);
        for line in self.block.lines() {
            match Word::on(line).and_then(|_| positions.next()) {
                Some(position) => {
                    let mut cells = Cells::of(line);
                    change(position, &mut cells);
                    block.push_str(&cells.0.join("\t"));
                }
                None => block.push_str(line),
            }
            block.push('\n');
        }
        Self { block, place: self.place }
    }
}

/// The columns of one line, for changing.
#[derive(Clone, Debug)]
pub struct Cells(pub(super) [String; COLUMNS]);

impl Cells {
    pub(super) fn of(line: &str) -> Self {
        let mut values = line.split('\t');
        Self(std::array::from_fn(|_| values.next().unwrap_or(EMPTY).to_owned()))
    }

    /// A column as it is written, so `_` when empty.
    pub fn get(&self, column: Column) -> &str {
        &self.0[column as usize]
    }

    pub fn set(&mut self, column: Column, value: &str) {
        self.0[column as usize] = or_empty(value).replace(['\t', '\n', '\r'], " ");
    }

    /// Sets or removes `name=value` in the MISC column, and leaves the other notes in their order.
    pub fn set_note(&mut self, name: &str, value: Option<&str>) {
        let mut notes: Vec<&str> = self.get(Column::Misc).split('|').filter(|&note| note != EMPTY).collect();
        let at = notes.iter().position(|note| note.split('=').next() == Some(name));
        let note = value.map(|value| format!("{name}={value}"));
        notes.splice(at.map_or(notes.len()..notes.len(), |at| at..at + 1), note.as_deref());
        self.set(Column::Misc, &notes.join("|"));
    }

    pub(super) fn is_glued(&self) -> bool {
        self.get(Column::Misc).split('|').any(|note| note == GLUED)
    }
}

pub(super) fn comment_value<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    Some(line.strip_prefix('#')?.trim_start().strip_prefix(name)?.trim_start().strip_prefix('=')?.trim())
}

fn or_empty(value: &str) -> &str {
    if value.is_empty() { EMPTY } else { value }
}

impl PartialEq for Sentence {
    fn eq(&self, other: &Self) -> bool {
        self.block == other.block
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.block)
    }
}
