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

fn function_of(slot: &str, first_spelling: &str) -> Option<&'static str> {
    match (slot, first_spelling) {
        ("degree", _) => Some("comparative"),
        ("possessive", _) => Some("possessed"),
        ("voice", "C+il") => Some("passive"),
        ("voice" | "old-causative", "C+ish") => Some("reciprocal"),
        ("present", _) => Some("present-converb"),
        ("tense", "C+ib") => Some("converb"),
        ("past" | "person", _) => Some("finite"),
        ("causative", _) | ("old-causative", "ir") => Some("causative"),
        ("old-causative", "C+il") => Some("reflexive"),
        ("old-causative", "inqira") => Some("iterative"),
        _ => None,
    }
}
