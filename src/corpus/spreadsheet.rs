//! Keeps a spreadsheet from running a word as a formula.

use std::borrow::Cow;

/// Guards a cell that a spreadsheet would run as a formula, with the apostrophe that marks text.
pub fn as_text_cell(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// A whole CSV file. The byte-order mark makes Excel read it as UTF-8.
pub fn write_csv(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut file = csv::WriterBuilder::new()
        .flexible(true)
        .from_writer(Vec::from("\u{feff}"));
    for row in rows {
        let cells = row.iter().map(|cell| as_text_cell(cell).into_owned());
        file.write_record(cells)
            .expect("writing to memory cannot fail");
    }
    file.into_inner().expect("writing to memory cannot fail")
}

/// The inverse of [`as_text_cell`].
pub fn from_text_cell(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|text| needs_guard(text))
        .unwrap_or(cell)
}

fn needs_guard(text: &str) -> bool {
    // A lone sign cannot be a formula, and hyphens are common tokens.
    let bare = text.trim_start_matches('\'').trim_start();
    bare.len() > 1 && bare.starts_with(['=', '+', '-', '@'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_possible_formulas_are_guarded() {
        assert_eq!(
            ["=1+1", "@ali", "-", "olma"].map(as_text_cell),
            ["'=1+1", "'@ali", "-", "olma"]
        );
    }

    #[test]
    fn the_guard_comes_off_again() {
        for text in ["=1+1", "'=1", "'", "'olma", "--"] {
            assert_eq!(from_text_cell(&as_text_cell(text)), text);
        }
    }
}
