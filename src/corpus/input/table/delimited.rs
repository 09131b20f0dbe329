//! Splits a text into rows at tabs, semicolons, commas or spaces.

use super::row::TableRow;
use crate::text::lines;

pub const SEPARATORS: [char; 4] = ['\t', ';', ',', ' '];

pub fn rows(text: &str, separator: char) -> Vec<TableRow> {
    if separator == ' ' {
        let rows =
            lines(text).map(|(number, line)| TableRow::new(number, line.split_ascii_whitespace()));
        return rows.collect();
    }
    if separator == '\t' && !uses_quoting(text) {
        return lines(text)
            .map(|(number, line)| TableRow::new(number, line.split('\t')))
            .collect();
    }
    let mut tidied = String::with_capacity(text.len());
    let mut is_quoted = false;
    for (_, line) in lines(text) {
        tidied.extend([&properly_quoted(line, separator, &mut is_quoted), "\n"]);
    }
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true)
        .from_reader(tidied.as_bytes());
    let mut rows = Vec::new();
    // With text in memory and rows of any length, the reader has no way to fail.
    for record in reader.into_records().flatten() {
        let line = record.position().map_or(0, |at| at.line() as usize);
        rows.push(TableRow::new(line, &record));
    }
    rows
}

/// Between tabs, a quotation mark is most often part of the word. It quotes only in a file that
/// doubles the marks within a cell, has a cell of several lines, or quotes most rows.
fn uses_quoting(text: &str) -> bool {
    let mut filled = 0;
    let mut quoted = 0;
    for (_, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        filled += 1;
        let mut cells = line.split('\t').filter(|cell| is_enclosed(cell)).peekable();
        quoted += usize::from(cells.peek().is_some());
        let runs_on = line.rsplit_once('\t').is_some_and(|(before, last)| {
            last.len() > 1
                && last.starts_with('"')
                && last.matches('"').count() == 1
                && !before.contains('"')
        });
        if runs_on || cells.any(|cell| cell[1..cell.len() - 1].contains("\"\"")) {
            return true;
        }
    }
    quoted * 3 > filled * 2
}

fn is_enclosed(cell: &str) -> bool {
    cell.len() > 1 && cell.starts_with('"') && cell.ends_with('"')
}

/// People and scripts write `"`, `,` and `"Paxtakor"da` without the quoting that CSV asks for.
/// `is_quoted` says whether a cell is open, before the line and then after it.
fn properly_quoted(line: &str, separator: char, is_quoted: &mut bool) -> String {
    // The CSV reader skips empty lines, and here they end sentences. Excel's `sep=` line is no row.
    let names_separator = line
        .strip_prefix("sep=")
        .is_some_and(|rest| rest.chars().count() == 1);
    if !*is_quoted && (line.is_empty() || names_separator) {
        return separator.to_string();
    }

    let was_quoted = *is_quoted;
    let mut cells = Vec::new();
    let mut pieces = line.split(separator).peekable();
    while let Some(cell) = pieces.next() {
        let is_balanced = cell.matches('"').count() % 2 == 0;
        let opens = !*is_quoted && cell.starts_with('"');
        let quotes_separator =
            separator != '\t' && pieces.peek().is_some_and(|next| closes_quotation(next));
        let is_bare =
            (cell == "\"" && !quotes_separator) || (is_balanced && !cell.trim_end().ends_with('"'));
        if opens && is_bare {
            cells.push(format!("\"{}\"", cell.replace('"', "\"\"")));
            continue;
        }
        if !is_balanced && (opens || *is_quoted) {
            *is_quoted = !*is_quoted;
        }
        cells.push(cell.to_owned());
    }
    if let [first, second, tag] = &cells[..]
        && separator != '\t'
        && !was_quoted
        && first.is_empty()
        && second.is_empty()
        && !tag.is_empty()
    {
        cells = vec![format!("\"{separator}\""), tag.clone()];
    }
    cells.join(&separator.to_string())
}

fn closes_quotation(piece: &str) -> bool {
    piece.ends_with('"') && piece.matches('"').count() % 2 == 1
}
