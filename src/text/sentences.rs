//! Groups tokens into sentences.

use std::iter;

use super::letters::{is_apostrophe, is_line_break};
use super::tokens::{Span, Tokens};

/// A longer run is cut off one token later, so that a caller can refuse it without reading it all.
pub const LONGEST_SENTENCE: usize = 100_000;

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
            stop = stop.after(&text[last.clone()]);
            let numbers_a_list =
                sentence.len() == 2 && text[sentence[0].clone()].parse::<u8>().is_ok();
            if sentence.len() > LONGEST_SENTENCE
                || gap.contains(is_line_break)
                || (!numbers_a_list && stop.ends_before(gap, &text[next.start..]))
            {
                break;
            }
            sentence.extend(tokens.next());
        }
        Some(sentence)
    })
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
            "." | "!" | "?" | "؟" | "。" => Self::Firm,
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
            _ if gap.is_empty() => self == Self::Firm && rest.starts_with(char::is_uppercase),
            _ if rest.starts_with(['.', '!', '?', ',', ';', '»', '”', '›', ')', ']']) => false,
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
    use crate::text::letters::is_invisible;

    fn visible(text: &str) -> String {
        text.chars()
            .filter(|&c| !c.is_whitespace() && !is_invisible(c))
            .collect()
    }

    #[track_caller]
    fn check(expected: &[&str]) {
        let text = expected.join(" ");
        let found: Vec<&str> = sentences(&text, |_| false)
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
