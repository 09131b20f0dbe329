use std::borrow::Cow;

/// Guards a cell that a spreadsheet would run as a formula, with the apostrophe that marks text.
pub fn as_text_cell(text: &str) -> Cow<'_, str> {
    // A lone sign cannot be a formula, and hyphens are common tokens.
    if text.len() > 1 && text.starts_with(['=', '+', '-', '@']) { format!("'{text}").into() } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_possible_formulas_are_guarded() {
        assert_eq!(["=1+1", "@ali", "-", "olma"].map(as_text_cell), ["'=1+1", "'@ali", "-", "olma"]);
    }
}
