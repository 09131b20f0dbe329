//! Finds a table's columns, by their names or else by what they hold.

use std::cmp::Reverse;

use super::headings::{is_derived, role_named};
use super::row::TableRow;
use super::sample::{RowSample, number_in};
use crate::corpus::columns::Scheme;
use crate::corpus::input::fit::{Fit, are_in_capitals, is_code, is_known_tag};
use crate::corpus::input::options::ColumnRole::{self, *};

/// A title and a heading lie within this many filled rows of the top.
const TOP: usize = 10;
const ROWS_JUDGED: usize = 400;
pub const WIDEST: usize = 64;

/// Which rows and columns of a table hold what.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The position of the first row of words.
    pub start: usize,
    /// Empty unless a row above the words names the columns.
    pub heading: Vec<String>,
    pub roles: Vec<ColumnRole>,
    /// The columns of tags, the weightiest first.
    pub tags: Vec<usize>,
    pub fit: Fit,
}

/// The first rows that are filled, each with its position.
type TopRows<'a> = [(usize, &'a TableRow)];

impl Layout {
    /// A column is taken for tags if it has the `least` fit. `None` means that none has words.
    pub fn find(rows: &[TableRow], least: Fit) -> Option<Self> {
        let top = top_rows(rows);
        let mut layout = Self::headed(&top).unwrap_or_default();
        let sample = layout.body(&top);
        if layout.heading.is_empty() {
            layout.roles = vec![Skip; usual_width(&sample)];
        }
        layout.find_words(&sample)?;
        layout.find_the_rest(&sample, least);
        if layout.heading.is_empty() {
            layout.find_start(&top, &sample);
        }
        Some(layout)
    }

    pub fn with_roles(rows: &[TableRow], roles: &[ColumnRole]) -> Self {
        let top = top_rows(rows);
        let mut layout = Self::headed(&top).unwrap_or_default();
        let sample = layout.body(&top);
        layout.roles = roles.to_vec();
        layout
            .roles
            .resize(roles.len().max(usual_width(&sample)), Skip);
        layout.tags = layout.columns(Tag).collect();
        layout.fit = Fit::Certain;
        if layout.heading.is_empty() {
            layout.find_start(&top, &sample);
        }
        layout
    }

    /// For a vertical file, whose words come first and which has no heading.
    pub fn words_first(rows: &[TableRow]) -> Self {
        let sample = RowSample(top_rows(rows).iter().map(|&(_, row)| row).collect());
        let mut layout = Self::default();
        let widths = sample.0.iter().map(|row| row.cells().count());
        layout.roles = vec![Skip; widths.max().unwrap_or(1).min(WIDEST)];
        layout.roles[0] = Word;
        // The third column is the lemma's usual place, however few words have one.
        if layout.roles.len() > 2 && sample.mostly(2, |value| value == "_") {
            layout.roles[2] = Lemma;
        }
        layout.find_the_rest(&sample, Fit::Possible);
        if layout.tags.is_empty() && layout.roles.get(1) == Some(&Skip) {
            layout.set(1, Tag);
        }
        if layout.column(Lemma).is_none() && layout.roles.get(2) == Some(&Skip) {
            layout.roles[2] = if layout.roles.len() == 3 { Lemma } else { Keep };
        }
        for role in layout.roles.iter_mut().filter(|role| **role == Skip) {
            *role = Keep;
        }
        layout
    }

    pub fn column(&self, role: ColumnRole) -> Option<usize> {
        self.columns(role).next()
    }

    /// The column of words, or else of sentences.
    pub fn main_column(&self) -> Option<usize> {
        self.column(Word).or(self.column(Text))
    }

    pub fn name_of(&self, column: usize) -> &str {
        self.heading.get(column).map_or("", String::as_str)
    }

    fn columns(&self, role: ColumnRole) -> impl Iterator<Item = usize> + use<'_> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    /// The columns that have no role yet, and could have one.
    fn open_columns(&self) -> Vec<usize> {
        self.columns(Skip)
            .filter(|&column| !is_derived(self.name_of(column)))
            .collect()
    }

    fn set(&mut self, column: usize, role: ColumnRole) {
        self.roles[column] = role;
        if role == Tag {
            self.tags.push(column);
        }
    }

    fn body<'a>(&self, top: &TopRows<'a>) -> RowSample<'a> {
        let mut rows: Vec<&TableRow> = Vec::new();
        for &(_, row) in top.iter().filter(|&&(at, _)| at >= self.start) {
            rows.push(row);
        }
        // The top rows may be a title and a heading that we do not know.
        if self.heading.is_empty() {
            rows.drain(..(rows.len().saturating_sub(2) / 2).min(3));
        }
        RowSample(rows)
    }

    fn headed(top: &TopRows) -> Option<Self> {
        for (rank, &(at, row)) in top.iter().take(TOP).enumerate() {
            let layout = Self::named_by(row, at + 1);
            let has_words = layout.main_column().or(layout.column(Sentence)).is_some();
            if layout.column(Word).is_some() && !layout.tags.is_empty() {
                return Some(Self {
                    fit: Fit::Certain,
                    ..layout
                });
            }
            // The word `soʻz` can also be the first word of a corpus, with its tag.
            let is_first_wide_row = top[..rank]
                .iter()
                .all(|(_, above)| above.filled() < row.filled());
            let recurs = top[rank + 1..]
                .iter()
                .any(|(_, below)| below.shares_a_cell_with(row));
            if has_words && is_first_wide_row && !recurs && !row.cells().any(is_known_tag) {
                return Some(layout);
            }
        }
        None
    }

    fn named_by(heading: &TableRow, start: usize) -> Self {
        let names: Vec<String> = heading.cells().take(WIDEST).map(str::to_owned).collect();
        let mut named = Vec::new();
        for (column, name) in names.iter().enumerate() {
            named.extend(role_named(name).map(|(role, rank)| (rank, column, role)));
        }
        named.sort_by_key(|&(rank, column, _)| (rank, column));
        let mut layout = Self {
            start,
            roles: vec![Skip; names.len()],
            heading: names,
            ..Self::default()
        };
        for (_, column, role) in named {
            if role == Tag || layout.column(role).is_none() {
                layout.set(column, role);
            }
        }
        layout
    }

    fn find_words(&mut self, sample: &RowSample) -> Option<()> {
        if let Some(words) = self.column(Word) {
            let is_text =
                sample.holds_text(words) && self.tags.iter().all(|&tags| sample.holds_text(tags));
            if is_text {
                self.roles[words] = Text;
            }
            return Some(());
        }
        if let Some(column) = self.column(Text).or(self.column(Sentence)) {
            if sample.holds_text(column) {
                self.roles[column] = Text;
                return Some(());
            }
            if self.roles[column] == Text {
                self.roles[column] = Word;
                return Some(());
            }
        }
        let open = self.open_columns();
        let mut candidates = open.clone();
        candidates.retain(|&column| sample.holds_words(column) && !sample.names_sentences(column));
        let texts: Vec<usize> = open
            .into_iter()
            .filter(|&column| sample.holds_text(column))
            .collect();
        // Tags can come before their words.
        let words = candidates
            .iter()
            .find(|&&column| !is_tags_of_another(sample, column, &candidates));
        let has_tags = words.is_some_and(|&words| {
            (0..self.roles.len())
                .any(|column| column != words && sample.fit_as_tags(words, column) >= Fit::Likely)
        });
        match (words, &texts[..]) {
            (_, &[text]) if !has_tags => self.roles[text] = Text,
            (Some(&words), _) => self.roles[words] = Word,
            _ => return None,
        }
        Some(())
    }

    fn find_the_rest(&mut self, sample: &RowSample, least: Fit) {
        let words = self.column(Word);
        // Only a column of tags that runs beside the text, word for word, belongs to it.
        if words.is_none() {
            for column in 0..self.roles.len() {
                if self.roles[column] != Text
                    && !(self.roles[column] == Tag && sample.holds_text(column))
                {
                    self.roles[column] = if sample.holds_numbers(column) {
                        Number
                    } else {
                        Skip
                    };
                }
            }
            self.tags = self.columns(Tag).collect();
        }
        if let Some(words) = words {
            self.find_numbers_and_lemmas(sample, words);
            self.find_tags(sample, words, least);
        }
        let named = self
            .heading
            .iter()
            .filter(|name| role_named(name).is_some())
            .count();
        let by_heading = if named > 1 {
            Fit::Likely
        } else {
            Fit::Possible
        };
        self.fit = self.fit.max(by_heading);
    }

    fn find_numbers_and_lemmas(&mut self, sample: &RowSample, words: usize) {
        for column in self.columns(Number).collect::<Vec<_>>() {
            if !sample.holds_numbers(column) || sample.names_sentences(column) {
                self.roles[column] = Skip;
            }
        }
        for column in self.open_columns() {
            let is_before = column < words;
            let role = if is_before && sample.names_sentences(column) {
                Sentence
            } else if is_before && sample.holds_numbers(column) {
                Number
            } else if sample.holds_lemmas(words, column) {
                Lemma
            } else if sample.holds_feats(column) {
                Feats
            } else {
                continue;
            };
            if self.column(role).is_none() {
                self.roles[column] = role;
            }
        }
    }

    fn find_tags(&mut self, sample: &RowSample, words: usize, least: Fit) {
        if !self.tags.is_empty() {
            return;
        }
        let mut ranked = Vec::new();
        for column in self.open_columns() {
            ranked.push((sample.fit_as_tags(words, column), column));
        }
        ranked.sort_by_key(|&(fit, column)| (Reverse(fit), column));
        for (fit, column) in ranked {
            if fit == Fit::Certain || (fit >= least && self.tags.is_empty()) {
                self.set(column, Tag);
                self.fit = self.fit.max(fit);
            }
        }
    }

    /// Passes over a title, and a heading in words that we do not know.
    fn find_start(&mut self, top: &TopRows, sample: &RowSample) {
        let first = top
            .iter()
            .take(TOP)
            .find(|(_, row)| self.is_row_of_words(row, sample));
        self.start = first.map_or(0, |&(at, _)| at);
    }

    fn is_row_of_words(&self, row: &TableRow, sample: &RowSample) -> bool {
        let Some(words) = self.main_column() else {
            return true;
        };
        let numbers = self
            .column(Number)
            .filter(|&column| sample.holds_numbers(column));
        if row.cell(words).is_empty()
            || numbers.is_some_and(|column| number_in(row.cell(column)).is_none())
        {
            return false;
        }
        let Some(&column) = self.tags.first() else {
            return true;
        };
        let tag = row.cell(column);
        let tags = sample.values(column);
        if let Some(Scheme::Known(tagset)) = Scheme::of(tags.iter().copied()) {
            let is_slip = tagset.is_mistyped(tag) || (is_code(tag) && !is_code(row.cell(words)));
            return !tag.is_empty() && (tagset.find(tag).is_some() || is_slip);
        }
        let is_named = role_named(tag).is_some_and(|(role, _)| role == Tag);
        let others: Vec<&str> = tags.iter().copied().filter(|&other| other != tag).collect();
        let is_alone = others.len() + 1 >= tags.len();
        let stands_out = (are_in_capitals(&sample.pairs(words, column)) && !is_code(tag))
            || (is_alone && is_unlike(tag, &others));
        !tag.is_empty() && !is_named && (!stands_out || is_known_tag(tag))
    }
}

/// Whether a cell that is no known tag stands above known ones, or has a capital that they lack.
fn is_unlike(cell: &str, tags: &[&str]) -> bool {
    let has_only_capital = cell.starts_with(char::is_uppercase)
        && !tags.iter().any(|tag| tag.starts_with(char::is_uppercase));
    tags.len() > 2 && (has_only_capital || tags.iter().all(|tag| is_known_tag(tag)))
}

fn top_rows(rows: &[TableRow]) -> Vec<(usize, &TableRow)> {
    let filled = rows.iter().enumerate().filter(|(_, row)| row.filled() > 0);
    filled.take(ROWS_JUDGED).collect()
}

fn usual_width(sample: &RowSample) -> usize {
    let mut widths: Vec<usize> = sample.0.iter().map(|row| row.cells().count()).collect();
    widths.sort_unstable();
    widths
        .get(widths.len() / 2)
        .map_or(0, |&width| width.min(WIDEST))
}

fn is_tags_of_another(sample: &RowSample, column: usize, candidates: &[usize]) -> bool {
    candidates
        .iter()
        .filter(|&&other| other != column)
        .any(|&other| {
            let fit = sample.fit_as_tags(other, column);
            fit >= Fit::Likely && fit > sample.fit_as_tags(column, other)
        })
}
