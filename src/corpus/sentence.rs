//! A sentence, held as its block of CoNLL-U. That is compact, and whatever Panjara does not
//! deliberately change comes back exactly as it was read.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::cells::{
    CUT_NOTE, Cells, Column, EMPTY, GLUED, GUESS_NOTE, Guess, ROOT_GLOSS_NOTE, SUBCLASS_NOTE,
    note_value, or_empty,
};
use super::feats::Feats;
use crate::error::{Error, Result};
use crate::remark::{Read, Remark};
use crate::text::{Span, composed, split_at_byte};

/// Enough for an untagged row, apart from its form.
const BYTES_PER_ROW: usize = 32;

/// Comments and rows of ten columns.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Sentence {
    /// Every line with its line feed, and no blank line.
    block: String,
    #[serde(skip)]
    position: FilePosition,
}

/// Where a sentence stood in its file, for error messages.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FilePosition {
    /// The line of its first word.
    line: usize,
    has_line_per_word: bool,
}

impl FilePosition {
    pub fn one_line(line: usize) -> Self {
        Self {
            line,
            has_line_per_word: false,
        }
    }

    pub fn word_per_line(line: usize) -> Self {
        Self {
            line,
            has_line_per_word: true,
        }
    }
}

/// A line with a whole-number ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word<'a>(&'a str);

/// A word of a format other than CoNLL-U. What it lacks is empty.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct WordFields<'a> {
    pub form: &'a str,
    pub lemma: &'a str,
    pub upos: &'a str,
    pub xpos: &'a str,
    pub feats: &'a str,
    /// For the MISC column, parted by `|`.
    pub notes: &'a str,
    pub is_glued: bool,
}

impl WordFields<'_> {
    fn misc(&self) -> Cow<'_, str> {
        match (self.notes, self.is_glued) {
            (notes, false) => or_empty(notes).into(),
            ("", true) => GLUED.into(),
            (notes, true) => format!("{notes}|{GLUED}").into(),
        }
    }
}

impl<'a> Word<'a> {
    fn on(line: &'a str) -> Option<Self> {
        let after_id = line.trim_start_matches(|c: char| c.is_ascii_digit());
        if after_id.starts_with('\t') {
            Some(Self(line))
        } else {
            None
        }
    }

    pub fn form(self) -> &'a str {
        self.get(Column::Form).unwrap_or(EMPTY)
    }

    /// Its line from the first tab on.
    pub fn without_id(self) -> &'a str {
        self.0.trim_start_matches(|c: char| c.is_ascii_digit())
    }

    /// A column's value, unless that is `_`.
    pub fn get(self, column: Column) -> Option<&'a str> {
        let value = split_at_byte(self.0, b'\t').nth(column as usize)?;
        (value != EMPTY).then_some(value)
    }

    /// The value of `name` in the MISC column.
    pub fn note(self, name: &str) -> Option<&'a str> {
        note_value(self.get(Column::Misc)?, name)
    }

    pub fn feats(self) -> Feats {
        Feats::parse(self.get(Column::Features).unwrap_or_default())
    }

    pub fn cut(self) -> Option<Vec<String>> {
        Some(self.note(CUT_NOTE)?.split('+').map(str::to_owned).collect())
    }

    pub fn subclasses(self) -> Option<Vec<String>> {
        Some(
            self.note(SUBCLASS_NOTE)?
                .split(',')
                .map(str::to_owned)
                .collect(),
        )
    }

    pub fn root_gloss(self) -> Option<&'a str> {
        self.note(ROOT_GLOSS_NOTE)
    }

    pub fn guess(self) -> Option<Guess> {
        let value = self.note(GUESS_NOTE)?;
        [Guess::Tag, Guess::Whole]
            .into_iter()
            .find(|guess| guess.name() == value)
    }

    /// Whether no space follows it.
    pub fn is_glued(self) -> bool {
        self.note("SpaceAfter") == Some("No")
    }

    pub fn is_tagged(self) -> bool {
        self.get(Column::Upos).or(self.get(Column::Xpos)).is_some()
    }
}

impl Sentence {
    /// A sentence from what [`block`](Self::block) once gave.
    pub fn from_block(block: String) -> Self {
        Self::new(block, FilePosition::default())
    }

    /// An untagged sentence made of the `tokens` of `text`, found on a given `line` of a file.
    pub fn from_tokens(id: usize, line: usize, text: &str, tokens: &[Span]) -> Self {
        let mut words = Vec::with_capacity(tokens.len());
        for (i, token) in tokens.iter().enumerate() {
            let gap = tokens.get(i + 1).map(|next| &text[token.end..next.start]);
            words.push(WordFields {
                form: &text[token.clone()],
                is_glued: gap.is_some_and(|gap| !gap.contains(char::is_whitespace)),
                ..WordFields::default()
            });
        }
        Self::from_fields(id, FilePosition::one_line(line), &words)
    }

    pub(super) fn new(block: String, position: FilePosition) -> Self {
        Self { block, position }
    }

    pub(super) fn from_fields(id: usize, position: FilePosition, words: &[WordFields]) -> Self {
        let mut text = String::with_capacity(words.iter().map(|word| word.form.len() + 1).sum());
        for word in words {
            text.push_str(word.form);
            if !word.is_glued {
                text.push(' ');
            }
        }
        let mut digits = itoa::Buffer::new();
        let mut block = String::with_capacity(2 * text.len() + BYTES_PER_ROW * (words.len() + 1));
        block.extend(["# sent_id = ", digits.format(id), "\n"]);
        block.extend(["# text = ", text.trim_end(), "\n"]);
        for (id, word) in (1_usize..).zip(words) {
            block.push_str(digits.format(id));
            for value in [word.form, word.lemma, word.upos, word.xpos, word.feats] {
                block.push('\t');
                block.push_str(or_empty(value));
            }
            block.push_str("\t_\t_\t_\t");
            block.push_str(&word.misc());
            block.push('\n');
        }
        // CoNLL-U demands that a letter and its accent be one character wherever they can.
        block = composed(block);
        block.shrink_to_fit();
        Self { block, position }
    }

    /// The sentence with more comments before its own. One that gives a `sent_id` replaces its own.
    pub(super) fn with_comments(self, comments: &[String]) -> Self {
        if comments.is_empty() {
            return self;
        }
        let has_id = comments
            .iter()
            .any(|comment| comment.starts_with("sent_id = "));
        let mut block = String::new();
        for comment in comments {
            block.extend(["# ", comment, "\n"]);
        }
        for line in self.block.lines().skip(usize::from(has_id)) {
            block.extend([line, "\n"]);
        }
        Self::new(composed(block), self.position)
    }

    /// Its lines of CoNLL-U, without the blank one that ends it.
    pub fn block(&self) -> &str {
        &self.block
    }

    pub(super) fn position(&self) -> FilePosition {
        self.position
    }

    /// The same sentence, further down its file.
    pub(super) fn moved_down(mut self, lines: usize) -> Self {
        self.position.line += lines;
        self
    }

    /// Comments at the end of a file make a sentence that has none.
    pub fn has_words(&self) -> bool {
        self.words().next().is_some()
    }

    pub fn has_guesses(&self) -> bool {
        self.block.contains(GUESS_NOTE) && self.words().any(|word| word.guess().is_some())
    }

    /// It is quick, and never wrong when it says no.
    pub fn may_have_cuts_or_subclasses(&self) -> bool {
        self.block.contains(CUT_NOTE) || self.block.contains(SUBCLASS_NOTE)
    }

    /// Whether the FEATS column is in use, so that an empty one means a word with no features.
    pub fn has_feats(&self) -> bool {
        self.words()
            .any(|word| word.get(Column::Features).is_some())
    }

    /// The words, without ranges and empty nodes.
    pub fn words(&self) -> impl Iterator<Item = Word<'_>> + Clone {
        split_at_byte(&self.block, b'\n').filter_map(Word::on)
    }

    /// Each word's form.
    pub fn forms(&self) -> Vec<&str> {
        self.words().map(Word::form).collect()
    }

    /// The line of the file that a word came from.
    pub fn line_of(&self, word: usize) -> usize {
        if self.position.has_line_per_word {
            let rows = self
                .block
                .lines()
                .skip_while(|line| Word::on(line).is_none());
            let mut word_rows = rows
                .enumerate()
                .filter(|(_, line)| Word::on(line).is_some());
            if let Some((offset, _)) = word_rows.nth(word) {
                return self.position.line + offset;
            }
        }
        self.position.line
    }

    pub fn check_length(&self, most_words: usize) -> Read<()> {
        if self.block.len() <= most_words || self.words().nth(most_words).is_none() {
            return Ok(());
        }
        Err(Remark::new("refusal.long-sentence", &[&most_words]).at(self.line_of(0)))
    }

    /// Fails with the line of the first word that has a `fault`.
    pub fn check_words(&self, fault: impl Fn(Word) -> Option<String>) -> Result<()> {
        for (position, word) in self.words().enumerate() {
            if let Some(cause) = fault(word) {
                return Err(Error::at(self.line_of(position), cause));
            }
        }
        Ok(())
    }

    /// The value of a comment such as `# text = …`.
    pub fn comment(&self, name: &str) -> Option<&str> {
        self.block
            .lines()
            .find_map(|line| comment_value(line, name))
    }

    /// The lines of comment before its first row, each with its `#`.
    pub fn comment_lines(&self) -> impl Iterator<Item = &str> {
        self.block.lines().take_while(|line| line.starts_with('#'))
    }

    pub fn with_comment_lines(&self, comments: &[&str]) -> Self {
        let rows = self.block.lines().skip_while(|line| line.starts_with('#'));
        let mut block = String::new();
        for line in comments.iter().copied().chain(rows) {
            block.extend([line, "\n"]);
        }
        Self::new(block, self.position)
    }

    /// The sentence with the comment `name` set to a value, or with `None` removed.
    pub fn with_comment(&self, name: &str, value: Option<&str>) -> Self {
        if self.comment(name) == value {
            return self.clone();
        }
        let line =
            value.map(|value| format!("# {name} = {}", value.replace(char::is_control, " ")));
        let mut comments: Vec<&str> = self.comment_lines().collect();
        let known = comments
            .iter()
            .position(|line| comment_value(line, name).is_some());
        let end = comments.len();
        comments.splice(known.map_or(end..end, |at| at..at + 1), line.as_deref());
        self.with_comment_lines(&comments)
    }

    /// The sentence with `change` applied to each word's position and columns.
    pub fn with_words(&self, mut change: impl FnMut(usize, &mut Cells)) -> Self {
        let mut block = String::with_capacity(2 * self.block.len());
        let mut cells = Cells::of("");
        let mut word = 0;
        for line in self.block.lines() {
            if Word::on(line).is_some() {
                cells.read(line);
                change(word, &mut cells);
                cells.write_line(&mut block);
                word += 1;
            } else {
                block.extend([line, "\n"]);
            }
        }
        block.shrink_to_fit();
        Self::new(block, self.position)
    }
}

pub fn comment_value<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let after_name = line.strip_prefix('#')?.trim_start().strip_prefix(name)?;
    Some(after_name.trim_start().strip_prefix('=')?.trim())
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
