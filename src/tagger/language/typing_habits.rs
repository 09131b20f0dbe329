//! Tells from the start of a text which special letters its writer does without.
//!
//! Only words that make no sense as they stand can show a habit. Once it is known, even `ot` may
//! stand for `oʻt`.

use super::observation::Observation;
use crate::text::{Noise, NoiseSet};

/// A text is judged by this many words.
pub const WORDS_JUDGED: usize = 1000;
/// A habit must mend a word for every so many that have the letter in place.
const SPARED_PER_MENDED: usize = 4;

/// For each kind of noise, how many words show it and how many show its absence.
#[derive(Debug, Default)]
pub struct TypingHabits {
    mended: [usize; Noise::ALL.len()],
    spared: [usize; Noise::ALL.len()],
}

impl TypingHabits {
    /// The word must have been observed with no habits assumed.
    pub fn count(&mut self, written: &str, word: &Observation) {
        let slips = word.respelling.as_ref().map(|meant| meant.noise);
        let written = written.to_lowercase();
        for noise in Noise::ALL {
            if slips.is_some_and(|slips| slips.has(noise)) {
                self.mended[noise as usize] += 1;
            } else if noise.has_spared(&written, &word.key) {
                self.spared[noise as usize] += 1;
            }
        }
    }

    pub fn noise(&self) -> NoiseSet {
        let kinds = Noise::ALL.into_iter();
        let mut habits: NoiseSet = kinds.filter(|&noise| self.is_habit(noise)).collect();
        // That keyboard has no ҳ either.
        if habits.has(Noise::RussianKeyboard) {
            habits.add(Noise::XAndH);
        }
        habits
    }

    /// One slip is a habit only in a text that never has the letter.
    fn is_habit(&self, noise: Noise) -> bool {
        let mended = self.mended[noise as usize];
        let spared = self.spared[noise as usize];
        mended * SPARED_PER_MENDED > spared && (mended > 1 || spared == 0)
    }
}
