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
