//! Groups tokens into sentences.

use std::iter;

use super::letters::{is_apostrophe, is_invisible, is_line_break, is_right_to_left};
use super::spelling::uzbek_key;
use super::tokens::{Span, Tokens, is_small_number};

/// A longer run is cut off one token later, so that a caller can refuse it without reading it all.
pub const LONGEST_SENTENCE: usize = 100_000;
const SECTION_NAMES: [&str; 8] = [
    "bob", "bo'lim", "qism", "modda", "mashq", "dars", "rasm", "jadval",
];

/// The sentences of running text. A line break always ends one.
///
/// `is_one_word` says which hyphenated words stay whole.
pub fn sentences(
    text: &str,
    is_one_word: impl Fn(&str) -> bool,
) -> impl Iterator<Item = Vec<Span>> {
    let mut tokens = Tokens::new(text, is_one_word).peekable();
    iter::from_fn(move || {
        let mut sentence = vec![tokens.next()?];
        let mut stop = Stop::None;
        while let (Some(last), Some(next)) = (sentence.last(), tokens.peek()) {
            let gap = &text[last.end..next.start];
            stop = stop.after(text[last.clone()].trim_end_matches(is_invisible));
            let rest = &text[next.start..];
            if sentence.len() > LONGEST_SENTENCE
                || gap.contains(is_line_break)
                || (stop.ends_before(gap, rest) && !ends_with_numbering(text, &sentence, rest))
            {
                break;
            }
            sentence.extend(tokens.next());
        }
        Some(sentence)
    })
}

/// Whether the last of some tokens is the stop of `1.1.` or `II.`, which numbers a heading or an
/// item of a list. In mid-sentence it takes a lower-case word after it to show that.
fn ends_with_numbering(text: &str, tokens: &[Span], rest: &str) -> bool {
    if tokens.len() <= 4
        && is_section_number(tokens.iter().map(|token| &text[token.clone()]).collect())
    {
        return true;
    }
    let [before @ .., number, stop] = tokens else {
        return false;
    };
    let is_numbering = &text[stop.clone()] == "."
        && number.end == stop.start
        && text[number.clone()].split('.').all(is_small_number);
    let starts_item = before
        .last()
        .is_none_or(|mark| [":", ";"].contains(&&text[mark.clone()]));
    is_numbering && (starts_item || rest.starts_with(char::is_lowercase))
}

/// Such as `§ 5.` and `12-modda.`, which head the parts of laws and textbooks.
fn is_section_number(tokens: Vec<&str>) -> bool {
    match tokens[..] {
        ["§", number, "."] | [number, "-", "§", "."] => number.starts_with(char::is_numeric),
        [number, "-", part, "."] => {
            is_small_number(number) && SECTION_NAMES.contains(&uzbek_key(part).as_str())
        }
        _ => false,
    }
}

/// Whether a text starts with a capital, or in a script that has none.
fn can_start_sentence(text: &str) -> bool {
    let first = text.chars().next().map(String::from).unwrap_or_default();
    text.starts_with(char::is_uppercase)
        || (text.starts_with(char::is_alphabetic) && is_right_to_left(&[&first]))
}

/// One sequence a line, cut at white space only: the input of a table model.
pub fn split_at_spaces(text: &str) -> impl Iterator<Item = Vec<Span>> {
    text.split(is_line_break)
        .map(|line| word_spans(line, text))
        .filter(|words| !words.is_empty())
}

/// Where the words of `line` lie in `text`, of which it is a part.
fn word_spans(line: &str, text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    for word in line.trim_start_matches('\u{feff}').split_whitespace() {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        spans.push(start..start + word.len());
    }
    spans
}

/// How firmly the tokens so far end a sentence.
#[derive(Clone, Copy, PartialEq)]
enum Stop {
    None,
    /// An ellipsis, or a stop inside quotes or brackets: lower case after it carries on.
    Weak,
    Firm,
}

impl Stop {
    fn after(self, token: &str) -> Self {
        match token {
            "." | "!" | "?" | "؟" | "۔" | "。" => Self::Firm,
            _ if token == "…" || token.starts_with("..") => Self::Weak,
            _ if self != Self::None && token.starts_with(is_closer) => Self::Weak,
            _ => Self::None,
        }
    }

    fn ends_before(self, gap: &str, rest: &str) -> bool {
        let after_dash = rest
            .strip_prefix(['—', '–', '-'])
            .map(|rest| rest.trim_start_matches(['-', ' ', '\u{a0}']));
        match (self, after_dash) {
            (Self::None, _) => false,
            _ if gap.chars().all(is_invisible) => self == Self::Firm && can_start_sentence(rest),
            _ if rest.starts_with(['.', '!', '?', ',', '،', ';', '؛', '»', '”', '›', ')', ']']) => {
                false
            }
            // The narrator goes on after speech: — Keldingmi? — dedi u.
            (_, Some(words)) => !words.starts_with(char::is_lowercase),
            (Self::Weak, None) => !rest.starts_with(char::is_lowercase),
            (Self::Firm, None) => true,
        }
    }
}

fn is_closer(c: char) -> bool {
    matches!(c, '»' | '”' | '›' | '"' | ')' | ']') || is_apostrophe(c)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::tokens::is_uzbek_abbreviation;

    fn visible(text: &str) -> String {
        text.chars()
            .filter(|&c| !c.is_whitespace() && !is_invisible(c))
            .collect()
    }

    #[track_caller]
    fn check(expected: &[&str]) {
        let text = expected.join(" ");
        let found: Vec<&str> = sentences(&text, is_uzbek_abbreviation)
            .map(|s| &text[s[0].start..s[s.len() - 1].end])
            .collect();
        assert_eq!(found, expected);
    }

    #[test]
    fn stops_end_sentences() {
        check(&[
            "U keldi.",
            "sen-chi?!",
            "«Bor.»",
            "\"Yoʻq.\"",
            "Kutdim…",
            "Ketdi",
        ]);
    }

    #[test]
    fn initials_abbreviations_and_list_numbers_do_not() {
        check(&[
            "1. Buni A. Qodiriy, prof. Karimov va h.k. yozgan.",
            "Narxi 3.5 ming.",
        ]);
    }

    #[test]
    fn numbered_headings_and_items_stay_whole() {
        for line in [
            "2.3.1. Xulosa",
            "IV. Yakun",
            "§ 7. Qoida",
            "12-modda. Tenglik",
            "412. Oxirgi band",
            "Reja: 1. Kirish, 2. asos.",
        ] {
            check(&[line]);
        }
        check(&["Narxi 25.", "U qimmat."]);
    }

    #[test]
    fn arabic_stops_end_sentences_whatever_marks_the_direction() {
        check(&["ئۇ كەلدى۔", "سەنچۇ؟", "ياق."]);
        assert_eq!(
            sentences("ئۇ كەلدى.\u{200f}سەنچۇ؟\u{61c} ياق", |_| {
                false
            })
            .count(),
            3
        );
    }

    #[test]
    fn speech_runs_on_into_its_narration() {
        check(&[
            "— Keldingmi? — dedi u.",
            "— Ha... keldim.",
            "«Qani?» deb soʻradi.",
        ]);
    }

    #[test]
    fn a_line_break_ends_a_sentence() {
        assert_eq!(
            sentences("Sarlavha\r\n\r\nMatn bor", |_| false)
                .map(|s| s.len())
                .collect::<Vec<_>>(),
            [1, 2]
        );
        assert_eq!(
            split_at_spaces("a b.\n\n c").collect::<Vec<_>>(),
            [vec![0..1, 2..4], vec![Span { start: 7, end: 8 }]]
        );
    }

    #[test]
    fn tokens_are_in_order_and_lose_nothing_visible() {
        let pieces = [
            "o", "g", "A", "ў", "'", "‘", "ʻ", "-", ".", " ", "\n", "1", "000", ",", "@", "/",
            "www.", "uz", "\u{301}", "\u{200d}", "😀", "\t",
        ];
        let mut rng = fastrand::Rng::with_seed(3);

        for _ in 0..5000 {
            let text: String = (0..rng.usize(..14))
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect();
            let spans: Vec<Span> = sentences(&text, |word| word.len() % 2 == 0)
                .flatten()
                .collect();
            assert!(
                spans.windows(2).all(|pair| pair[0].end <= pair[1].start),
                "{text:?}"
            );
            let tokens: Vec<&str> = spans.into_iter().map(|span| &text[span]).collect();
            assert!(
                tokens
                    .iter()
                    .all(|token| !token.is_empty() && !token.contains(['\n', '\t'])),
                "{text:?}"
            );
            assert_eq!(visible(&tokens.concat()), visible(&text));
        }
    }
}
