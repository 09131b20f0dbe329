//! The suffix grammar as version 3 holds it, which is without the column of functions.
//!
//! Every file of this version has the same suffixes, so their functions are known by their slots
//! and first spellings.

/// Turns the stored text into today's notation.
pub fn with_functions(stored: &str) -> String {
    let mut grammar = String::new();
    let mut slot = "";
    for line in stored.split_inclusive('\n') {
        let mut words = line.split_whitespace();
        let first = words.next().unwrap_or_default();
        if matches!(first, "inflection" | "derivation" | "old-derivation") {
            slot = words.next().unwrap_or_default();
        }
        if line.starts_with(' ')
            && let Some(function) = function_of(slot, first)
        {
            let content = line.trim_end();
            grammar.extend([content, " | ", function, &line[content.len()..]]);
        } else {
            grammar.push_str(line);
        }
    }
    grammar
}

/// Turns today's notation into the stored text.
pub fn without_functions(grammar: &str) -> String {
    let mut stored = String::new();
    for line in grammar.split_inclusive('\n') {
        match line.match_indices('|').nth(2) {
            Some((last_bar, _)) if line.starts_with(' ') => {
                let line_end = &line[line.trim_end().len()..];
                stored.extend([line[..last_bar].trim_end(), line_end]);
            }
            _ => stored.push_str(line),
        }
    }
    stored
}

fn function_of(slot: &str, first_spelling: &str) -> Option<&'static str> {
    match (slot, first_spelling) {
        ("degree", _) => Some("comparative"),
        ("possessive", _) => Some("possessive"),
        ("voice", "C+il") => Some("passive"),
        ("voice" | "old-causative", "C+ish") => Some("reciprocal"),
        ("present", _) | ("tense", "C+ib") => Some("linking-converb"),
        ("causative", _) | ("old-causative", "ir") => Some("causative"),
        ("old-causative", "C+il") => Some("reflexive"),
        ("old-causative", "inqira") => Some("iterative"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// When this fails, the grammar has outgrown version 3, and models need a new version.
    #[test]
    fn todays_grammar_loses_nothing_in_this_version() {
        let grammar = include_str!("../../../../../languages/uz/grammar.txt");
        assert_ne!(without_functions(grammar), grammar);
        assert_eq!(with_functions(&without_functions(grammar)), grammar);
    }
}
