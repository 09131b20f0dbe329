//! Tests of what kind of character or token something is.

use super::unicode::is_combining_mark;

/// Every sign that people type in oʻ, gʻ and for the glottal stop.
pub fn is_apostrophe(c: char) -> bool {
    matches!(
        c,
        '\'' | '‘' | '’' | 'ʻ' | 'ʼ' | '`' | '´' | 'ʹ' | 'ʽ' | '′' | '‛'
    )
}

/// Soft hyphens, zero-width spaces and joiners, direction marks and the byte-order mark.
pub fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}'
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}'
            | '\u{feff}'
    )
}

pub fn is_hyphen(c: char) -> bool {
    matches!(c, '-' | '\u{2010}' | '\u{2011}')
}

pub fn is_line_break(c: char) -> bool {
    matches!(
        c,
        '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}'
    )
}

/// Unicode counts ʻ and ʼ as letters, but they also serve as quotation marks.
pub fn is_letter(c: char) -> bool {
    // The library's search is slow beyond ASCII, so the commonest signs are settled before it.
    matches!(c, '\u{400}'..='\u{481}' | '\u{48a}'..='\u{52f}')
        || (!is_apostrophe(c) && c.is_alphabetic())
}

pub fn is_letter_or_digit(c: char) -> bool {
    is_letter(c) || c.is_numeric()
}

/// An accent or an invisible character: part of whatever it follows.
pub fn is_attached(c: char) -> bool {
    !c.is_ascii() && (is_combining_mark(c) || is_invisible(c))
}

pub fn is_cyrillic(c: char) -> bool {
    matches!(c, '\u{400}'..='\u{52f}')
}

pub fn is_latin(c: char) -> bool {
    matches!(c, 'A'..='\u{24f}' | '\u{1e00}'..='\u{1eff}' | 'ﬀ'..='ﬆ') && c.is_alphabetic()
}

/// Whether a letter of a look-up key is a vowel.
pub fn is_vowel(c: char) -> bool {
    matches!(c, 'a' | 'e' | 'i' | 'o' | 'u')
}

/// Whether a token has a letter or a digit, and so is not punctuation or a symbol.
pub fn is_word(token: &str) -> bool {
    token.chars().any(is_letter_or_digit)
}

/// Whether a token is written in a script other than Latin or Cyrillic.
pub fn is_foreign(token: &str) -> bool {
    let mut letters = token.chars().filter(|&c| is_letter(c)).peekable();
    letters.peek().is_some() && !letters.any(|c| is_latin(c) || is_cyrillic(c))
}

/// Whether most of a sentence's letters are Arabic or Hebrew ones.
pub fn is_right_to_left(words: &[impl AsRef<str>]) -> bool {
    let letters = words
        .iter()
        .flat_map(|word| word.as_ref().chars())
        .filter(|c| c.is_alphabetic())
        .take(200);
    let mut lead = 0;
    for letter in letters {
        if matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fefc}') {
            lead += 1;
        } else {
            lead -= 1;
        }
    }
    lead > 0
}

/// How many bytes of whole letters two texts begin with alike.
pub fn shared_start(a: &str, b: &str) -> usize {
    a.chars()
        .zip(b.chars())
        .take_while(|(a, b)| a == b)
        .map(|(a, _)| a.len_utf8())
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_to_letters_agrees_with_unicode() {
        assert!(
            ('\0'..'\u{3000}').all(|c| is_letter(c) == (c.is_alphabetic() && !is_apostrophe(c)))
        );
    }
}
