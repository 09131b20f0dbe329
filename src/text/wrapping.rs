//! Text whose lines were wrapped to a page's width, as it comes from PDFs and mail.

use super::decode::lines;
use super::letters::{is_apostrophe, is_hyphen, is_letter, is_letter_or_digit};

const LINES_JUDGED: usize = 2000;
/// In characters. Pages and mail programs wrap somewhere within these.
const WIDTHS: std::ops::Range<usize> = 25..140;
/// No more of a word than this is looked up.
const LONGEST_WORD: usize = 60;
const SOFT_HYPHEN: char = '\u{ad}';

/// Whether a quarter of the lines stop in mid-sentence, in a text that has full stops.
pub fn looks_wrapped(text: &str) -> bool {
    let sample: Vec<&str> = lines(text)
        .take(LINES_JUDGED)
        .map(|(_, line)| unquoted(line))
        .collect();
    let mut wraps = 0;
    for pair in sample.windows(2) {
        let is_full = WIDTHS.contains(&pair[0].chars().count()) || pair[0].ends_with(is_hyphen);
        if is_full && !ends_sentence(pair[0]) && pair[1].starts_with(char::is_lowercase) {
            wraps += 1;
        }
    }
    let filled = sample.iter().filter(|line| !line.is_empty()).count();
    wraps > 0 && wraps * 4 >= filled && sample.iter().any(|line| ends_sentence(line))
}

/// Each paragraph as one line, with the number of its first. `is_word` says whether the language
/// has a word, which decides whether a hyphen at a line's end belongs to it.
pub fn paragraphs(text: &str, is_word: impl Fn(&str) -> bool) -> Vec<(usize, String)> {
    let width = usual_width(text);
    let mut paragraphs: Vec<(usize, String)> = Vec::new();
    let mut previous = "";
    for (number, line) in lines(text) {
        let line = unquoted(line);
        match paragraphs.last_mut() {
            Some((_, paragraph)) if runs_on(previous, line, width) => {
                join(paragraph, line, &is_word)
            }
            _ => paragraphs.push((number, line.to_owned())),
        }
        previous = line;
    }
    paragraphs
}

/// A line without its margins, or the marks by which mail quotes it.
fn unquoted(line: &str) -> &str {
    line.trim_start_matches(|c: char| c == '>' || c.is_whitespace())
        .trim_end()
}

fn ends_sentence(line: &str) -> bool {
    line.trim_end_matches(['»', '”', '"', ')'])
        .ends_with(['.', '!', '?', '…', '؟', '۔'])
}

/// That of the lines that are full, which most are.
fn usual_width(text: &str) -> usize {
    let sample = lines(text).take(LINES_JUDGED);
    let mut widths: Vec<usize> = sample
        .map(|(_, line)| unquoted(line).chars().count())
        .collect();
    widths.retain(|&width| width > 0);
    widths.sort_unstable();
    widths.get(widths.len() * 3 / 4).copied().unwrap_or(0)
}

/// A blank line, an item of a list and a heading's short line each part two paragraphs.
fn runs_on(line: &str, next: &str, width: usize) -> bool {
    if line.is_empty() || next.is_empty() {
        return false;
    }
    if line.ends_with(is_hyphen) || line.ends_with(SOFT_HYPHEN) {
        return true;
    }
    if starts_item(next) {
        // A dash in mid-sentence can fall at the start of a line.
        return next.starts_with(['—', '–']) && line.ends_with(is_letter) && is_full(line, width);
    }
    next.starts_with(char::is_lowercase) || line.ends_with(',') || is_full(line, width)
}

fn is_full(line: &str, width: usize) -> bool {
    line.chars().count() * 3 >= width * 2
}

fn starts_item(line: &str) -> bool {
    let Some((marker, _)) = line.split_once([' ', '\t']) else {
        return false;
    };
    let is_number = marker.len() < 9 && marker.chars().all(|c| "0123456789.IVX".contains(c));
    ["-", "—", "–", "•", "*"].contains(&marker)
        || (is_number && marker.ends_with('.') && marker.split('.').all(|part| part.len() < 4))
        || (marker.ends_with(')') && marker.chars().count() <= 3)
}

fn join(paragraph: &mut String, line: &str, is_word: impl Fn(&str) -> bool) {
    let stem = paragraph.strip_suffix(|c| is_hyphen(c) || c == SOFT_HYPHEN);
    let head = stem.map(last_word);
    let tail = line.split(|c| !is_in_word(c)).next().unwrap_or_default();
    match head {
        None | Some("") => paragraph.push(' '),
        Some(head) => {
            if paragraph.ends_with(SOFT_HYPHEN) || !is_hyphenated(head, tail, is_word) {
                paragraph.pop();
            }
        }
    }
    paragraph.push_str(line);
}

fn last_word(text: &str) -> &str {
    let backwards = text.char_indices().rev().take(LONGEST_WORD);
    let start = backwards.take_while(|&(_, c)| is_in_word(c)).last();
    start.map_or("", |(at, _)| &text[at..])
}

fn is_in_word(c: char) -> bool {
    is_letter_or_digit(c) || is_apostrophe(c)
}

/// Whether the hyphen between two halves is the word's own, as in `ota-ona` and `5-sinf`.
fn is_hyphenated(head: &str, tail: &str, is_word: impl Fn(&str) -> bool) -> bool {
    let starts_name = tail.starts_with(char::is_uppercase) && head.ends_with(char::is_lowercase);
    if head.ends_with(char::is_numeric) || !tail.starts_with(is_letter) || starts_name {
        return true;
    }
    !is_word(&format!("{head}{tail}")) && is_word(head) && is_word(tail)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAGE: &str = "Kirish\nOʻtgan yili qishloqda yangi mak-\ntab qurildi va unga ota-\n\
                        onalar bilan 5-\nsinf oʻquvchilari hamda ustoz\nKarimov keldi.\n\n\
                        > Ular ikkita narsa olib keldi:\n> 1. daftar\n> 2. qalam";

    #[test]
    fn paragraphs_are_joined_and_only_split_words_are_mended() {
        let is_word = |word: &str| ["maktab", "ota", "onalar"].contains(&word);
        let found = paragraphs(PAGE, is_word);
        let found: Vec<(usize, &str)> = found
            .iter()
            .map(|(line, text)| (*line, &text[..]))
            .collect();
        let joined = "Oʻtgan yili qishloqda yangi maktab qurildi va unga ota-onalar bilan \
                      5-sinf oʻquvchilari hamda ustoz Karimov keldi.";
        assert_eq!(found[..2], [(1, "Kirish"), (2, joined)]);
        assert_eq!(found[4..], [(9, "1. daftar"), (10, "2. qalam")]);
    }

    #[test]
    fn a_sentence_a_line_does_not_look_wrapped() {
        assert!(looks_wrapped(PAGE));
        assert!(!looks_wrapped(
            "Oʻtgan yili qishloqda yangi maktab qurildi.\nUnga biz bordik."
        ));
        assert!(!looks_wrapped(
            &"oʻtgan yili qishloqda yangi maktab qurildi\n".repeat(3)
        ));
    }
}
