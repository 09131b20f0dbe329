//! Tags that the user has pinned to words of the text box, and how they follow edits.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    /// Where the word starts in the text, in bytes. The pin holds while a token there is exactly
    /// that word.
    pub start: usize,
    pub word: String,
    /// By name, so that it outlasts a change to the model.
    pub tag: String,
}

/// The pins of `old` at their places in `new`. One whose word is gone goes too.
pub fn carried_over(pins: &[Pin], old: &str, new: &str) -> Vec<Pin> {
    let same_start = matching_bytes(old.bytes(), new.bytes());
    let same_end = matching_bytes(old.bytes().rev(), new.bytes().rev());
    let mut carried = Vec::new();
    for pin in pins {
        let Some(from_end) = old.len().checked_sub(pin.start) else {
            continue;
        };
        let start = if pin.start + pin.word.len() <= same_start {
            Some(pin.start)
        } else if from_end <= same_end {
            Some(new.len() - from_end)
        } else {
            // A paste can change both sides of a word at once, so it is sought in the changed part.
            new.match_indices(&pin.word)
                .map(|(at, _)| at)
                .filter(|&at| at + pin.word.len() > same_start && at < new.len() - same_end)
                .min_by_key(|at| at.abs_diff(pin.start))
        };
        if let Some(start) = start {
            carried.push(Pin {
                start,
                ..pin.clone()
            });
        }
    }
    carried
}

fn matching_bytes(old: impl Iterator<Item = u8>, new: impl Iterator<Item = u8>) -> usize {
    old.zip(new).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn start_in(new: &str) -> Option<usize> {
        let pin = Pin {
            start: 7,
            word: "olma".into(),
            tag: "VB".into(),
        };
        carried_over(&[pin], "olma u olma ye", new)
            .first()
            .map(|pin| pin.start)
    }

    #[test]
    fn a_pin_follows_its_own_word_and_not_its_twin() {
        assert_eq!(
            [
                "olma u olma yedi",
                "Ў olma u olma ye",
                "olma ul olma!",
                "u olma ye"
            ]
            .map(start_in),
            [7, 10, 8, 2].map(Some)
        );
        assert_eq!(
            ["olma u olcha ye", "olma u ye", ""].map(start_in),
            [None; 3]
        );
    }
}
