//! Tags that the user has pinned to words of the text box, and how they follow edits.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pin {
    /// Where the word starts in the text, in bytes. The pin holds while a token is exactly that word.
    pub start: usize,
    pub word: String,
    pub tag: String,
}

/// The pins of `old` at their places in `new`. One whose word is gone goes too.
pub fn carried_over(pins: &[Pin], old: &str, new: &str) -> Vec<Pin> {
    let same_start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let same_end = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    let carried = |pin: &Pin| {
        let start = match old.len().checked_sub(pin.start)? {
            _ if pin.start + pin.word.len() <= same_start => pin.start,
            from_end if from_end <= same_end => new.len() - from_end,
            // A paste can change both sides of a word at once.
            _ => {
                let is_changed = |&at: &usize| at + pin.word.len() > same_start && at < new.len() - same_end;
                new.match_indices(&pin.word)
                    .map(|(at, _)| at)
                    .filter(is_changed)
                    .min_by_key(|at| at.abs_diff(pin.start))?
            }
        };
        Some(Pin { start, ..pin.clone() })
    };
    pins.iter().filter_map(carried).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn start_in(new: &str) -> Option<usize> {
        let pin = Pin { start: 7, word: "olma".into(), tag: "VB".into() };
        carried_over(&[pin], "olma u olma ye", new).first().map(|pin| pin.start)
    }

    #[test]
    fn a_pin_follows_its_own_word_and_not_its_twin() {
        assert_eq!(
            ["olma u olma yedi", "Ў olma u olma ye", "olma ul olma!", "u olma ye"].map(start_in),
            [7, 10, 8, 2].map(Some)
        );
        assert_eq!(["olma u olcha ye", "olma u ye", ""].map(start_in), [None; 3]);
    }
}
