//! Reads one row of a table as a word, and says what that leaves out.

use super::headings::{OUR_OWN_FIELD, is_derived};
use super::layout::Layout;
use super::row::{LOST_CELL, TableRow};
use crate::corpus::cells::{CUT_NOTE, SUBCLASS_NOTE};
use crate::corpus::input::assembler::FoundWord;
use crate::corpus::input::fit::is_known_tag;
use crate::corpus::input::options::ColumnRole;
use crate::corpus::input::report::{ColumnReading, Report, shortened};
use crate::corpus::spreadsheet::from_text_cell;
use crate::remark::{Read, Remark};

const STOPS: [&str; 7] = [".", "!", "?", "...", "…", "؟", "۔"];
const CLOSERS: [&str; 3] = ["»", "”", ")"];

/// Where nothing else parts sentences, their punctuation does.
pub fn ends_sentence(word: &str, next: &str) -> bool {
    STOPS.contains(&word) && !STOPS.contains(&next) && !CLOSERS.contains(&next)
}

pub fn word_in(row: &TableRow, layout: &Layout, report: &mut Report) -> Read<FoundWord> {
    let Some(column) = layout.column(ColumnRole::Word) else {
        return Err(Remark::new("refusal.no-word-column", &[]).with_option("--columns"));
    };
    let mut word = FoundWord::new(text_in(row, column)?);
    if word.form.is_empty() {
        return Err(Remark::new("refusal.no-word", &[&(column + 1)]).at(row.line()));
    }
    for &column in &layout.tags {
        word.tags.push(text_in(row, column)?.to_owned());
    }
    let has_shifted = word
        .tags
        .iter()
        .any(|tag| !tag.contains(char::is_alphabetic));
    let spilt = row.cell(layout.roles.len());
    if !spilt.is_empty()
        && (has_shifted || is_known_tag(spilt))
        && !word.tags.iter().all(|tag| is_known_tag(tag))
    {
        return Err(Remark::new("refusal.wide-row", &[&layout.roles.len()]).at(row.line()));
    }
    for (column, &role) in layout.roles.iter().enumerate() {
        if !is_read(layout, column) {
            if is_our_export(layout) {
                word.note_derived(layout.name_of(column), row.cell(column));
            }
            continue;
        }
        match role {
            ColumnRole::Lemma => word.set_lemma(text_in(row, column)?),
            ColumnRole::Feats => word.set_feats(text_in(row, column)?),
            ColumnRole::Cut => word.keep(CUT_NOTE, text_in(row, column)?),
            ColumnRole::Subclasses => {
                word.keep(SUBCLASS_NOTE, &text_in(row, column)?.replace(' ', ","))
            }
            ColumnRole::Keep => match layout.name_of(column) {
                "" => word.keep(&format!("Column{}", column + 1), row.cell(column)),
                name => word.keep(name, row.cell(column)),
            },
            _ => {}
        }
    }
    leave_out_the_rest(row, layout, report);
    Ok(word)
}

fn is_our_export(layout: &Layout) -> bool {
    layout.heading.iter().any(|name| name == OUR_OWN_FIELD)
}

/// Of two columns that are given one role, the first has it.
fn is_read(layout: &Layout, column: usize) -> bool {
    match layout.roles.get(column) {
        None | Some(ColumnRole::Skip | ColumnRole::Sentence | ColumnRole::Number) => false,
        Some(ColumnRole::Tag) => true,
        Some(ColumnRole::Word | ColumnRole::Text) => layout.main_column() == Some(column),
        Some(_) if layout.column(ColumnRole::Word).is_none() => false,
        Some(&role) => role == ColumnRole::Keep || layout.column(role) == Some(column),
    }
}

pub fn leave_out_the_rest(row: &TableRow, layout: &Layout, report: &mut Report) {
    for (column, cell) in row.cells().enumerate() {
        if is_read(layout, column) || cell.is_empty() {
            continue;
        }
        let name = layout.name_of(column);
        let counts = matches!(
            layout.roles.get(column),
            Some(ColumnRole::Sentence | ColumnRole::Number)
        );
        if is_our_export(layout) && is_derived(name) {
            report.leave_out("omitted.derived", None, name);
        } else if cell.contains(char::is_alphabetic)
            || (!counts && layout.roles.get(column + 1) != Some(&ColumnRole::Word))
        {
            report.leave_out_of(&(column + 1).to_string(), "omitted.column", None, cell);
        }
    }
}

pub fn describe_columns(rows: &[TableRow], layout: &Layout, report: &mut Report) {
    let body = rows[layout.start..]
        .iter()
        .filter(|row| row.filled() > 0)
        .take(3);
    report.columns.clear();
    for (column, &role) in layout.roles.iter().enumerate() {
        report.columns.push(ColumnReading {
            role,
            heading: shortened(layout.name_of(column), 200),
            first_cells: body
                .clone()
                .map(|row| shortened(row.cell(column), 24))
                .collect(),
        });
    }
}

pub fn text_in(row: &TableRow, column: usize) -> Read<&str> {
    let key = match row.cell(column) {
        LOST_CELL => "refusal.lost-cell",
        cell if cell.contains('\n') => "refusal.open-quote",
        cell => return Ok(from_text_cell(cell)),
    };
    Err(Remark::new(key, &[&(column + 1)]).at(row.line()))
}
