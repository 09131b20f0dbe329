//! Splits CSV and TSV into rows, and finds which separator a file has.

use super::layout::Layout;
use super::row::TableRow;
use crate::text::lines;

const SEPARATORS: [char; 3] = ['\t', ';', ','];
/// Enough lines to tell a table by.
const SAMPLE: usize = 400;

/// The separator with which `text` is a table of words. Unless a table `is_expected`, it must be a
/// plain case, since prose has commas too.
pub fn likeliest_table(text: &str, is_expected: bool) -> Option<char> {
    let mut sample = String::new();
    for (_, line) in lines(text).take(SAMPLE) {
        if line.len() >= 10_000 {
            break;
        }
        sample.extend([line, "\n"]);
    }
    let mut fits = Vec::new();
    for separator in SEPARATORS {
        if let Some(layout) = Layout::find(&rows(&sample, separator))
            && (is_expected || layout.is_evident(separator == '\t'))
        {
            fits.push((layout.width, separator));
        }
    }
    let (_, separator) = fits.into_iter().max()?;
    Some(separator)
}

pub fn rows(text: &str, separator: char) -> Vec<TableRow> {
    let mut tidied = String::with_capacity(text.len());
    let mut is_quoted = false;
    for (_, line) in lines(text) {
        let line = if is_quoted {
            line.to_owned()
        } else {
            with_bare_signs_quoted(line, separator)
        };
        if line.matches('"').count() % 2 == 1 {
            is_quoted = !is_quoted && line.split(separator).any(|cell| cell.starts_with('"'));
        }
        tidied.extend([&line, "\n"]);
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

/// People and scripts write the tokens `"` and `,` without the quoting that CSV asks for.
fn with_bare_signs_quoted(line: &str, separator: char) -> String {
    // The CSV reader skips empty lines, and here they end sentences. Excel's `sep=` line is no row.
    if line.is_empty()
        || line
            .strip_prefix("sep=")
            .is_some_and(|rest| rest.chars().count() == 1)
    {
        return separator.to_string();
    }
    let mut cells: Vec<String> = line.split(separator).map(str::to_owned).collect();
    if separator == '\t' || line.matches('"').count() % 2 == 1 {
        for cell in &mut cells {
            if cell == "\"" {
                *cell = "\"".repeat(4);
            }
        }
    }
    if let [first, second, tag] = &cells[..]
        && separator != '\t'
        && first.is_empty()
        && second.is_empty()
        && !tag.is_empty()
    {
        cells = vec![format!("\"{separator}\""), tag.clone()];
    }
    cells.join(&separator.to_string())
}
