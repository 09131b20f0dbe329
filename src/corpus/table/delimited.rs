//! CSV and TSV as rows.

use super::{Layout, Row};
use crate::text::lines;

const SEPARATORS: [char; 3] = ['\t', ';', ','];
/// Enough lines to tell a table by.
const SAMPLE: usize = 400;

/// The separator with which `text` is a table of words. Unless a table `is_expected`, it must be a
/// plain case, since prose has commas too.
pub fn likeliest_table(text: &str, is_expected: bool) -> Option<char> {
    let sample: String =
        lines(text).take(SAMPLE).flat_map(|(_, line)| [line, "\n"]).take_while(|line| line.len() < 10_000).collect();
    let fit = |separator: char| {
        let layout = Layout::find(&rows(&sample, separator))?;
        (is_expected || layout.is_evident(separator == '\t')).then_some((layout.width, separator))
    };
    SEPARATORS.into_iter().filter_map(fit).max().map(|(_, separator)| separator)
}

pub fn rows(text: &str, separator: char) -> Vec<Row> {
    let mut tidied = String::with_capacity(text.len());
    let mut is_quoted = false;
    for (_, line) in lines(text) {
        let line = if is_quoted { line.to_owned() } else { with_bare_signs_quoted(line, separator) };
        is_quoted ^= line.matches('"').count() % 2 == 1
            && (is_quoted || line.split(separator).any(|cell| cell.starts_with('"')));
        tidied.extend([&line, "\n"]);
    }
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.delimiter(separator as u8).has_headers(false).flexible(true).from_reader(tidied.as_bytes());
    // With text in memory and rows of any length, the reader has no way to fail.
    let row = |record: csv::StringRecord| Row::new(record.position().map_or(0, |at| at.line() as usize), &record);
    reader.into_records().flatten().map(row).collect()
}

/// People and scripts write the tokens `"` and `,` without the quoting that CSV asks for.
fn with_bare_signs_quoted(line: &str, separator: char) -> String {
    // The CSV reader skips empty lines, and here they end sentences. Excel's `sep=` line is no row.
    if line.is_empty() || line.strip_prefix("sep=").is_some_and(|rest| rest.chars().count() == 1) {
        return separator.to_string();
    }
    let mut cells: Vec<String> = line.split(separator).map(str::to_owned).collect();
    if separator == '\t' || line.matches('"').count() % 2 == 1 {
        cells.iter_mut().filter(|cell| *cell == "\"").for_each(|cell| cell.push_str("\"\"\""));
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
