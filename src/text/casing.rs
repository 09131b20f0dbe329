//! What a word's capitals say about it.

use super::letters::is_word;

/// The evidence in a word's capitals, given where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Casing {
    /// No capital.
    Lower,
    /// A capital where only a name would have one.
    Capital,
    /// Several capitals in ordinary text, as in `AQSh`.
    Acronym,
    /// A capital that any word would have: first in a sentence or a quotation, or in a headline.
    Forced,
    /// No capital, in a sentence that has none at all.
    Unused,
}

impl Casing {
    /// How many casings there are.
    pub const COUNT: usize = Self::Unused as usize + 1;

    /// The name that features use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lower => "lower",
            Self::Capital => "capital",
            Self::Acronym => "acronym",
            Self::Forced => "forced",
            Self::Unused => "unused",
        }
    }

    /// Whether the writer chose a capital where none was needed.
    pub fn is_chosen_capital(self) -> bool {
        matches!(self, Self::Capital | Self::Acronym)
    }
}

/// The casing of each word of a sentence.
pub fn casings(words: &[&str]) -> Vec<Casing> {
    if !words.iter().any(|word| has_capital(word)) {
        return vec![Casing::Unused; words.len()];
    }
    let is_headline = is_headline(words);
    let mut at_opening = true;
    let mut casings = Vec::with_capacity(words.len());
    for word in words {
        casings.push(match count_capitals(word) {
            0 => Casing::Lower,
            _ if is_headline => Casing::Forced,
            1 if at_opening => Casing::Forced,
            1 => Casing::Capital,
            _ => Casing::Acronym,
        });
        at_opening = opens_speech(word) || (at_opening && !is_word(word));
    }
    casings
}

fn is_headline(words: &[&str]) -> bool {
    if words
        .iter()
        .any(|word| word.starts_with(char::is_lowercase))
    {
        return false;
    }
    let in_capitals = words.iter().filter(|word| is_all_capitals(word)).count();
    let with_capital = words.iter().filter(|word| has_capital(word)).count();
    in_capitals * 2 > with_capital
}

/// The word with its first letter as a capital.
pub fn capitalise(word: &str) -> String {
    let mut letters = word.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

fn count_capitals(word: &str) -> usize {
    if word.is_ascii() {
        return word.bytes().filter(u8::is_ascii_uppercase).count();
    }
    word.chars().filter(|c| c.is_uppercase()).count()
}

fn has_capital(word: &str) -> bool {
    word.chars().any(char::is_uppercase)
}

fn is_all_capitals(word: &str) -> bool {
    has_capital(word) && !word.chars().any(char::is_lowercase)
}

fn opens_speech(token: &str) -> bool {
    matches!(
        token,
        "«" | "“" | "„" | "‹" | "\"" | ":" | "." | "!" | "?" | "…" | "—" | "–"
    )
}

#[cfg(test)]
mod tests {
    use super::Casing::*;
    use super::*;

    fn of(sentence: &str) -> Vec<Casing> {
        casings(&sentence.split(' ').collect::<Vec<_>>())
    }

    #[test]
    fn only_a_free_choice_of_capital_is_evidence() {
        assert_eq!(
            of("Kecha Akbar AQShga ketdi"),
            [Forced, Capital, Acronym, Lower]
        );
        assert_eq!(
            of("— Ha , dedi : « Bor"),
            [Lower, Forced, Lower, Lower, Lower, Lower, Forced]
        );
        assert_eq!(of("KECHA AKBAR KETDI ."), [Forced, Forced, Forced, Lower]);
        assert_eq!(of("Salom , Akbar"), [Forced, Lower, Capital]);
    }
}
