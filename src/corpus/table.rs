//! Word-and-tag tables, as people make them in a spreadsheet.

mod delimited;
mod layout;

pub use delimited::{likeliest_table, rows};
pub use layout::Layout;

use super::sentence::{Entry, Place};
use super::spreadsheet::from_text_cell;
use super::{Scheme, Sentence};
use crate::error::{Error, Result};

/// Stands for a cell whose text a spreadsheet has thrown away. No text file can hold it.
pub const LOST_CELL: &str = "\0";

/// A row's cells without surrounding spaces, up to the last that is filled.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub line: usize,
    /// Joined by tabs, since a large table has millions.
    cells: String,
}

impl Row {
    pub fn new<'a>(line: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let tidy = |cell: &str| cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').replace('\t', " ");
        let mut cells = cells.into_iter().map(tidy).collect::<Vec<_>>().join("\t");
        cells.truncate(cells.trim_end_matches('\t').len());
        Self { line, cells }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.split('\t')
    }

    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    fn cell(&self, column: usize) -> &str {
        self.cells().nth(column).unwrap_or_default()
    }
}

/// The table's sentences. `notes` gets whatever was passed over.
pub fn sentences(rows: &[Row], layout: &Layout, notes: &mut Vec<String>) -> Result<Vec<Sentence>> {
    notes.extend(layout.passed_over(rows));
    let body = &rows[layout.start..];
    let is_break = |row: &&Row| row.filled() == 0 || row.cells.starts_with("```") || layout.repeats_heading(rows, row);
    // Sentence numbers overrule blank rows.
    let is_stray = |row: &&Row| layout.sentence.is_some() && row.filled() == 0;
    let body: Vec<&Row> = body.iter().filter(|row| !is_stray(row)).collect();
    let words = || body.iter().filter(|row| !is_break(row));
    let schemes: Vec<(usize, Scheme)> = layout
        .tags
        .iter()
        .filter_map(|&column| Some((column, Scheme::of(words().map(|row| row.cell(column)))?)))
        .collect();
    let has_breaks = layout.sentence.is_some() || body.split(is_break).filter(|run| !run.is_empty()).count() > 1;
    let mut sentences = Vec::new();
    for run in body.split(is_break) {
        let mut rest = run;
        while let Some(first) = rest.first() {
            let length = 1 + rest.windows(2).take_while(|pair| goes_on(layout, has_breaks, first, pair)).count();
            let entries: Vec<Entry> =
                rest[..length].iter().map(|row| entry(row, layout, &schemes)).collect::<Result<_>>()?;
            let place = Place { line: first.line, has_line_per_word: true };
            sentences.push(Sentence::from_entries(sentences.len() + 1, place, &entries));
            rest = &rest[length..];
        }
    }
    Ok(sentences)
}

/// Whether the second of a `pair` of rows is in the sentence that began at `first`.
fn goes_on(layout: &Layout, has_breaks: bool, first: &Row, pair: &[&Row]) -> bool {
    let is_stop = |row: &Row| [".", "!", "?", "...", "…"].contains(&row.cell(layout.form));
    let is_closer = ["»", "”", ")"].contains(&pair[1].cell(layout.form));
    match layout.sentence {
        // The number is often written on a sentence's first row only.
        Some(column) => ["", first.cell(column)].contains(&pair[1].cell(column)),
        None => has_breaks || !is_stop(pair[0]) || is_stop(pair[1]) || is_closer,
    }
}

fn entry<'a>(row: &'a Row, layout: &Layout, schemes: &[(usize, Scheme)]) -> Result<Entry<'a>> {
    let cell = |column: usize| match row.cell(column) {
        cell if cell.contains('\n') => Err(Error::at(
            row.line,
            format!("column {} runs over several lines; is a quotation mark unclosed?", column + 1),
        )),
        LOST_CELL => {
            let cause = format!(
                "the spreadsheet turned column {} into a date or an error; format it as text and type it again",
                column + 1
            );
            Err(Error::at(row.line, cause))
        }
        cell => Ok(from_text_cell(cell)),
    };
    let mut entry = Entry { form: cell(layout.form)?, lemma: layout.lemma.map_or(Ok(""), cell)?, ..Entry::default() };
    if entry.form.is_empty() {
        return Err(Error::at(row.line, format!("there is no word in column {}", layout.form + 1)));
    }
    let is_shifted = |&(column, scheme): &(usize, Scheme)| {
        let tag = row.cell(column);
        scheme.tagset().map_or(!tag.contains(char::is_alphabetic), |tagset| tagset.find(tag).is_none())
    };
    if row.cells().count() > layout.width && schemes.iter().any(is_shifted) {
        let cause = format!(
            "this row has more than the table's {} cells; put a word that holds the separator in quotation marks",
            layout.width
        );
        return Err(Error::at(row.line, cause));
    }
    for &(column, scheme) in schemes.iter().rev() {
        if let Some(tag) = Some(cell(column)?).filter(|tag| !tag.is_empty()) {
            scheme.file(tag, &mut entry);
        }
    }
    Ok(entry)
}
