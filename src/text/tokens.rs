//! Cuts text into tokens the way that the Uzbek UT treebank does.

use std::ops::Range;
use std::sync::LazyLock;

use super::letters::{
    is_apostrophe, is_attached, is_hyphen, is_invisible, is_letter, is_letter_or_digit,
    is_line_break, is_vowel,
};
use super::spelling::uzbek_key;
use super::unicode::first_grapheme_length;

/// Where a token lies in its text, in bytes.
pub type Span = Range<usize>;

static ABBREVIATIONS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    include_str!("../../languages/uz/abbreviations.txt")
        .lines()
        .collect()
});

/// No rule looks further ahead than this many bytes, which keeps the time linear.
const LOOKAHEAD: usize = 300;

const DOMAINS: [&str; 10] = [
    "uz", "ru", "com", "org", "net", "edu", "gov", "info", "io", "me",
];
/// What can follow a domain, as in `kun.uzga`.
const CASE_SUFFIXES: [&str; 7] = ["", "ga", "da", "dan", "dagi", "ni", "ning"];
/// The letters that a look-up key spells with two characters.
const DIGRAPHS: [&str; 8] = ["sh", "ch", "o'", "g'", "yo", "yu", "ya", "ye"];

/// The tokens of a text, as byte ranges.
pub struct Tokens<'a, F> {
    text: &'a str,
    at: usize,
    /// The apostrophe that opened a quotation which is not yet closed.
    open_quote: Option<char>,
    is_one_word: F,
}

impl<'a, F: Fn(&str) -> bool> Tokens<'a, F> {
    /// A hyphen is a token of its own, and so is a full stop, except in the words that
    /// `is_one_word` accepts.
    pub fn new(text: &'a str, is_one_word: F) -> Self {
        Self {
            text,
            at: 0,
            open_quote: None,
            is_one_word,
        }
    }

    fn word(&self, rest: &str) -> usize {
        let first = self.letters(rest, number(rest));
        let mut ends = vec![first];
        while let [.., end] = ends[..]
            && ends.len() < 3
            && let Some(next) = rest[end..].strip_prefix(is_hyphen)
            && next.starts_with(is_letter_or_digit)
        {
            ends.push(self.letters(rest, rest.len() - next.len()));
        }
        ends[1..]
            .iter()
            .rfind(|&&end| (self.is_one_word)(&rest[..end]))
            .copied()
            .unwrap_or(first)
    }

    /// Where the letters, digits and inner apostrophes that go on from `start` end.
    fn letters(&self, rest: &str, start: usize) -> usize {
        let mut last_letter = ' ';
        for (at, c) in rest[start..].char_indices() {
            let after = &rest[start + at + c.len_utf8()..];
            if is_letter_or_digit(c) {
                last_letter = c.to_ascii_lowercase();
            } else if is_apostrophe(c) && self.is_in_word(last_letter, c, after) {
                last_letter = c;
            } else if !is_attached(c) && !self.escapes_apostrophe(last_letter, c, after) {
                return start + at;
            }
        }
        rest.len()
    }

    /// Whether `c` is the backslash of `o\'zbek`, which programs leave behind.
    fn escapes_apostrophe(&self, last_letter: char, c: char, after: &str) -> bool {
        c == '\\'
            && after
                .strip_prefix('\'')
                .is_some_and(|after| self.is_in_word(last_letter, '\'', after))
    }

    /// Tells the apostrophe of `bogʻ` from the quotation mark of `'barg'`.
    fn is_in_word(&self, last_letter: char, sign: char, after: &str) -> bool {
        if after
            .trim_start_matches(is_invisible)
            .starts_with(is_letter_or_digit)
        {
            return true;
        }
        let makes_letter = matches!(last_letter, 'o' | 'g');
        match self.open_quote {
            None => makes_letter || is_vowel(last_letter),
            Some(opener) => {
                makes_letter && ((sign == 'ʻ' && opener != sign) || quote_closes_in(after))
            }
        }
    }

    fn sign(&mut self, rest: &str, first: char) -> usize {
        if is_apostrophe(first) {
            let opens = self.open_quote.is_none()
                && rest[first.len_utf8()..].starts_with(is_letter_or_digit);
            self.open_quote = opens.then_some(first);
        }
        match first {
            '.' | '-' => rest.len() - rest.trim_start_matches(first).len(),
            // An emoji can be many characters.
            _ => first_grapheme_length(rest),
        }
    }
}

impl<F: Fn(&str) -> bool> Iterator for Tokens<'_, F> {
    type Item = Span;

    fn next(&mut self) -> Option<Span> {
        let unread = &self.text[self.at..];
        let rest = unread
            .trim_start_matches(|c: char| c.is_whitespace() || c.is_control() || is_invisible(c));
        let start = self.text.len() - rest.len();
        if self.text[self.at..start].contains(is_line_break) {
            self.open_quote = None;
        }
        let first = rest.chars().next()?;
        let whole = address(rest)
            .or_else(|| ordinal(rest, &self.is_one_word))
            .or_else(|| abbreviation(rest, &self.is_one_word));
        let length = match whole {
            Some(length) => length,
            None if is_letter_or_digit(first) => self.word(rest),
            None => self.sign(rest, first),
        };
        self.at = start + length;
        Some(start..self.at)
    }
}

/// Whether a token is a web or mail address, a handle or a hashtag.
pub fn is_address(token: &str) -> bool {
    address(token) == Some(token.len())
}

fn nearby(text: &str, limit: usize) -> &str {
    &text[..(0..=limit.min(text.len()))
        .rfind(|&end| text.is_char_boundary(end))
        .unwrap_or(0)]
}

/// Whether a later apostrophe on the line can close the quotation, before another one opens.
fn quote_closes_in(after: &str) -> bool {
    let mut before = '\'';
    let mut signs = nearby(after, LOOKAHEAD)
        .chars()
        .take_while(|&c| !is_line_break(c))
        .peekable();
    while let Some(c) = signs.next() {
        match (
            is_apostrophe(c),
            signs.peek().copied().is_some_and(is_letter_or_digit),
        ) {
            (true, false) => return true,
            (true, true) if !is_letter_or_digit(before) => return false,
            _ => before = c,
        }
    }
    false
}

/// The length of the number that `rest` starts with: `3,5`, `12:30`, `10 000`, `21.12.2026`.
fn number(rest: &str) -> usize {
    let mut end = digits(rest);
    let mut in_thousands = end <= 3;
    while end > 0
        && let Some(separator) = rest[end..].chars().next()
    {
        let group = digits(&rest[end + separator.len_utf8()..]);
        match separator {
            ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}' if in_thousands && group == 3 => {}
            '.' | ',' | ':' | '/' if group > 0 => in_thousands = false,
            _ => break,
        }
        end += separator.len_utf8() + group;
    }
    end
}

fn address(rest: &str) -> Option<usize> {
    // Nearly every token fails here.
    if !nearby(rest, LOOKAHEAD)
        .bytes()
        .take_while(|byte| byte.is_ascii_graphic())
        .any(|byte| matches!(byte, b'.' | b':' | b'@' | b'#'))
    {
        return None;
    }
    let mut prefixes = ["http://", "https://", "www."].into_iter();
    if prefixes.any(|prefix| starts_in_any_case(rest, prefix)) {
        return Some(link(rest));
    }
    if let Some(name) = rest.strip_prefix(['@', '#'])
        && name.starts_with(char::is_alphabetic)
    {
        return Some(1 + run_of(name, |c| c.is_alphanumeric() || c == '_'));
    }
    if !rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    let length = run_of(nearby(rest, LOOKAHEAD), |c| {
        c.is_ascii_alphanumeric() || "._-+@".contains(c)
    });
    let (name, domain) = rest[..length].rsplit_once('.')?;
    if !name.contains('@') && !is_known_domain(domain) {
        return None;
    }
    if rest[length..].starts_with('/') {
        Some(link(rest))
    } else {
        Some(length)
    }
}

fn link(rest: &str) -> usize {
    run_of(rest, |c| {
        !c.is_whitespace() && !c.is_control() && !"<>\"«»“”".contains(c)
    })
}

/// The length of the allowed characters that `text` starts with, less any final punctuation.
fn run_of(text: &str, is_allowed: impl Fn(char) -> bool) -> usize {
    let run = text.split(|c| !is_allowed(c)).next().unwrap_or_default();
    run.trim_end_matches(|c: char| c != '/' && !c.is_alphanumeric())
        .len()
}

fn starts_in_any_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

fn is_known_domain(domain: &str) -> bool {
    let domain = domain.to_ascii_lowercase();
    DOMAINS
        .iter()
        .filter_map(|known| domain.strip_prefix(known))
        .any(|suffix| CASE_SUFFIXES.contains(&suffix))
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The length of the initial or listed abbreviation, with its full stop, that `rest` starts with.
fn abbreviation(rest: &str, is_one_word: impl Fn(&str) -> bool) -> Option<usize> {
    let run = nearby(rest, 24)
        .split(|c| !can_be_in_abbreviation(c))
        .next()?;
    if !run.starts_with(is_letter_or_digit) {
        return None;
    }
    for (stop, _) in run.rmatch_indices('.') {
        let (token, after) = rest.split_at(stop + 1);
        if after.starts_with('.') {
            continue;
        }
        let key = uzbek_key(token);
        if is_initial(token, &key, after) || is_one_word(token) {
            return Some(token.len());
        }
    }
    None
}

/// Whether a word with a final stop is an abbreviation in Uzbek.
pub fn is_uzbek_abbreviation(word: &str) -> bool {
    if !word.ends_with('.') {
        return false;
    }
    ABBREVIATIONS.contains(&uzbek_key(word).as_str())
}

/// Whether a token is a number of up to three digits, or a Roman one.
pub(super) fn is_small_number(token: &str) -> bool {
    let is_arabic = token.len() <= 3 && digits(token) == token.len();
    let is_roman = token.len() <= 6 && token.chars().all(|c| matches!(c, 'I' | 'V' | 'X'));
    !token.is_empty() && (is_arabic || is_roman)
}

/// The length of the ordinal that `rest` starts with, in a language that writes one as `3.`.
fn ordinal(rest: &str, is_one_word: impl Fn(&str) -> bool) -> Option<usize> {
    let length = rest.bytes().take(7).position(|byte| byte == b'.')?;
    let (token, after) = rest.split_at(length + 1);
    let word_follows = after.strip_prefix(' ')?.starts_with(char::is_alphabetic);
    (word_follows && is_small_number(&rest[..length]) && is_one_word(token)).then_some(token.len())
}

fn can_be_in_abbreviation(c: char) -> bool {
    is_letter(c) || c == '.' || is_apostrophe(c) || is_attached(c)
}

/// Whether a token that ends in a full stop is a name's initial.
fn is_initial(token: &str, key: &str, after: &str) -> bool {
    let letter = &key[..key.len() - 1];
    let is_one_letter = letter.len() == 1 || DIGRAPHS.contains(&letter);
    // In a headline, U. can be the pronoun that ends the sentence.
    let word_follows = after
        .trim_start_matches([' ', '\u{a0}'])
        .starts_with(char::is_alphabetic);
    let is_pronoun = letter == "u" && !word_follows;
    is_one_letter && !is_pronoun && token.starts_with(char::is_uppercase)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(text: &str, expected: &str) {
        let tokens: Vec<&str> = Tokens::new(text, |word| {
            word == "taq-tuq" || is_uzbek_abbreviation(word)
        })
        .map(|span| &text[span])
        .collect();
        assert_eq!(tokens.join("|"), expected);
    }

    #[test]
    fn hyphens_are_tokens_except_in_listed_words() {
        check(
            "2024-yil 5-sinfda ota-ona keldi-ku",
            "2024|-|yil|5|-|sinfda|ota|-|ona|keldi|-|ku",
        );
        check("taq-tuq, taq-tuq-ku", "taq-tuq|,|taq-tuq|-|ku");
    }

    #[test]
    fn numbers_stay_whole() {
        check(
            "3,5 va 10 000 soʻm, 12:30da 5ta.",
            "3,5|va|10 000|soʻm|,|12:30da|5ta|.",
        );
        check(
            "2024 100 kishi, 1\u{a0}250\u{a0}000,5 va 7, 8%",
            "2024|100|kishi|,|1\u{a0}250\u{a0}000,5|va|7|,|8|%",
        );
    }

    #[test]
    fn initials_and_abbreviations_keep_their_stops() {
        check(
            "A. Qodiriy, Sh.R.Aliyev, Oʻ. Hoshimov",
            "A.|Qodiriy|,|Sh.|R.|Aliyev|,|Oʻ.|Hoshimov",
        );
        check("U. Nosir, DEDI U.", "U.|Nosir|,|DEDI|U|.");
        check("olma va h.k. ва ҳ.к. Bu u.", "olma|va|h.k.|ва|ҳ.к.|Bu|u|.");
    }

    #[test]
    fn apostrophes_are_told_from_quotation_marks() {
        check("bog' va san'at, obro‘.", "bog'|va|san'at|,|obro‘|.");
        check("'barg' va 'kino' so'zi", "'|barg|'|va|'|kino|'|so'zi");
        check(
            "‘tog‘’ va 'katta bog' ichida'",
            "‘|tog‘|’|va|'|katta|bog'|ichida|'",
        );
        check(r"o\'g\'il bog\' a\b", r"o\'g\'il|bog\'|a|\|b");
        check("ʻkitobʼ «Oʻtkan kunlar»", "ʻ|kitob|ʼ|«|Oʻtkan|kunlar|»");
    }

    #[test]
    fn addresses_and_emoji_are_single_tokens() {
        check(
            "(https://kun.uz/a?b=1), ali@pochta.uz.",
            "(|https://kun.uz/a?b=1|)|,|ali@pochta.uz|.",
        );
        check(
            "Kun.uzga @ali_uz #bahor keldi.U",
            "Kun.uzga|@ali_uz|#bahor|keldi|.|U",
        );
        check("zoʻr👍🏽🇺🇿👨‍👩‍👧...", "zoʻr|👍🏽|🇺🇿|👨‍👩‍👧|...");
    }

    #[test]
    fn invisible_characters_do_not_cut_words() {
        check(
            "ki\u{ad}tob\u{a0}o\u{308}qi\u{200b}di \u{200b} u",
            "ki\u{ad}tob|o\u{308}qi\u{200b}di|u",
        );
    }
}
