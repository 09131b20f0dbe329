//! Word-and-tag tables, as people make them in a spreadsheet.

mod delimited;
mod layout;
mod row;

pub use delimited::{likeliest_table, rows};
pub use layout::Layout;
pub use row::{LOST_CELL, TableRow};

use super::columns::Scheme;
use super::sentence::{FilePosition, Sentence, WordFields};
use super::spreadsheet::from_text_cell;
use crate::error::{Error, Result};

const STOPS: [&str; 5] = [".", "!", "?", "...", "…"];
const CLOSERS: [&str; 3] = ["»", "”", ")"];

/// The table's sentences. `notes` gets whatever was passed over.
pub fn sentences(
    rows: &[TableRow],
    layout: &Layout,
    notes: &mut Vec<String>,
) -> Result<Vec<Sentence>> {
    notes.extend(layout.passed_over(rows));
    let runs = runs_of_words(rows, layout);
    let mut schemes = Vec::new();
    for &column in &layout.tags {
        let tags = runs.iter().flatten().map(|row| row.cell(column));
        if let Some(scheme) = Scheme::of(tags) {
            schemes.push((column, scheme));
        }
    }
    let has_breaks = runs.len() > 1;
    let mut sentences = Vec::new();
    for run in &runs {
        let mut rest = run.as_slice();
        while let Some(first) = rest.first() {
            let pairs = rest.windows(2);
            let length = 1 + pairs
                .take_while(|pair| goes_on(layout, has_breaks, first, pair))
                .count();
            let mut words = Vec::new();
            for row in &rest[..length] {
                words.push(word_fields(row, layout, &schemes)?);
            }
            let position = FilePosition::word_per_line(first.line());
            sentences.push(Sentence::from_fields(sentences.len() + 1, position, &words));
            rest = &rest[length..];
        }
    }
    Ok(sentences)
}

/// The rows of words, parted wherever a blank row or a repeated heading stands.
fn runs_of_words<'a>(rows: &'a [TableRow], layout: &Layout) -> Vec<Vec<&'a TableRow>> {
    let mut runs = Vec::new();
    let mut run = Vec::new();
    for row in &rows[layout.start..] {
        let is_blank = row.filled() == 0;
        // Sentence numbers overrule blank rows.
        if is_blank && layout.sentence.is_some() {
            continue;
        }
        if is_blank || row.cell(0).starts_with("```") || layout.repeats_heading(rows, row) {
            runs.push(std::mem::take(&mut run));
        } else {
            run.push(row);
        }
    }
    runs.push(run);
    runs.retain(|run| !run.is_empty());
    runs
}

/// Whether the second of a `pair` of rows is in the sentence that began at `first`.
fn goes_on(layout: &Layout, has_breaks: bool, first: &TableRow, pair: &[&TableRow]) -> bool {
    if let Some(column) = layout.sentence {
        // The number is often written on a sentence's first row only.
        let number = pair[1].cell(column);
        return number.is_empty() || number == first.cell(column);
    }
    let word = pair[0].cell(layout.form);
    let next = pair[1].cell(layout.form);
    has_breaks || !STOPS.contains(&word) || STOPS.contains(&next) || CLOSERS.contains(&next)
}

/// `schemes` has each column of tags, with what its tags are in.
fn word_fields<'a>(
    row: &'a TableRow,
    layout: &Layout,
    schemes: &[(usize, Scheme)],
) -> Result<WordFields<'a>> {
    let mut fields = WordFields {
        form: text_in(row, layout.form)?,
        ..WordFields::default()
    };
    if let Some(column) = layout.lemma {
        fields.lemma = text_in(row, column)?;
    }
    if fields.form.is_empty() {
        let cause = format!("there is no word in column {}", layout.form + 1);
        return Err(Error::at(row.line(), cause));
    }
    let is_too_wide = row.cells().count() > layout.width;
    if is_too_wide
        && schemes
            .iter()
            .any(|&(column, scheme)| !can_be_tag(row.cell(column), scheme))
    {
        let cause = format!(
            "this row has more than the table's {} cells; \
             put a word that holds the separator in quotation marks",
            layout.width
        );
        return Err(Error::at(row.line(), cause));
    }
    for &(column, scheme) in schemes.iter().rev() {
        let tag = text_in(row, column)?;
        if !tag.is_empty() {
            scheme.file(tag, &mut fields);
        }
    }
    Ok(fields)
}

fn can_be_tag(text: &str, scheme: Scheme) -> bool {
    match scheme {
        Scheme::Known(tagset) => tagset.find(text).is_some(),
        Scheme::Own => text.contains(char::is_alphabetic),
    }
}

fn text_in(row: &TableRow, column: usize) -> Result<&str> {
    let number = column + 1;
    let cause = match row.cell(column) {
        LOST_CELL => format!(
            "the spreadsheet turned column {number} into a date or an error; \
             format it as text and type it again"
        ),
        cell if cell.contains('\n') => {
            format!("column {number} runs over several lines; is a quotation mark unclosed?")
        }
        cell => return Ok(from_text_cell(cell)),
    };
    Err(Error::at(row.line(), cause))
}
