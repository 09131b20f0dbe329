//! Finds the words that a carelessly typed one could stand for.
//!
//! Trying every choice of letters would take too long. So the search walks through the lexicon's
//! stems as it reads the word, and gives up a choice as soon as no stem starts with it.

use super::lexicon::Lexicon;
use super::sorted_stems::StemPrefix;
use crate::text::{Meant, NoiseSet, Reach, Respelling, Spelled, TypedLetter, typed_letters};

/// These bound the search, whatever the word.
const MOST_LETTERS: usize = 40;
const MOST_RESPELLINGS: usize = 24;
/// A suffix can change this many bytes at the end of a stem, as in `oʻgʻil` and `oʻgʻlim`.
const CHANGEABLE_END: usize = 2;
const SHORTEST_CHANGED_STEM: usize = 3;

/// The other spellings of `word` that start with a listed stem, under the `possible` kinds of
/// noise. Whether the rest of each is made of suffixes is for the analyser to say.
pub fn respellings(lexicon: &Lexicon, word: &str, possible: NoiseSet) -> Vec<Respelling> {
    let spelled = Spelled::new(word);
    let letters = typed_letters(&spelled);
    if letters.len() > MOST_LETTERS {
        return Vec::new();
    }
    let mut search = Search {
        letters: &letters,
        possible,
        chosen: Vec::with_capacity(letters.len()),
        found: Vec::new(),
    };
    search.in_stem(lexicon.sorted_stems().empty_prefix());
    let found = search.found.iter();
    found
        .map(|meanings| Respelling::new(&letters, meanings))
        .collect()
}

struct Search<'a> {
    letters: &'a [TypedLetter<'a>],
    possible: NoiseSet,
    /// What the letters so far are taken to stand for.
    chosen: Vec<Meant>,
    found: Vec<Vec<Meant>>,
}

impl Search<'_> {
    fn in_stem(&mut self, prefix: StemPrefix) {
        let mut goes_on = false;
        if let Some(&letter) = self.letters.get(self.chosen.len()) {
            for meant in letter.meanings(Reach::Stem, self.possible) {
                let [first, second] = letter.key(meant);
                if let Some(longer) = prefix.then(first).and_then(|prefix| prefix.then(second)) {
                    goes_on |= meant == Meant::Itself;
                    self.chosen.push(meant);
                    self.in_stem(longer);
                    self.chosen.pop();
                }
            }
        }
        let may_be_changed = !goes_on
            && prefix.length() >= SHORTEST_CHANGED_STEM
            && prefix.nearly_is_stem(CHANGEABLE_END);
        if prefix.nearly_is_stem(0) || may_be_changed {
            self.after_stem(Reach::Joint);
        }
    }

    fn after_stem(&mut self, place: Reach) {
        if self.found.len() == MOST_RESPELLINGS {
            return;
        }
        let Some(&letter) = self.letters.get(self.chosen.len()) else {
            // The lexicon has a few words that a quotation mark has stuck to.
            let ends_in_stop = self.chosen.last() == Some(&Meant::WithStop);
            if self.has_slip() && !ends_in_stop && !self.found.contains(&self.chosen) {
                self.found.push(self.chosen.clone());
            }
            return;
        };
        for meant in letter.meanings(place, self.possible) {
            self.chosen.push(meant);
            self.after_stem(Reach::Suffix);
            self.chosen.pop();
        }
    }

    fn has_slip(&self) -> bool {
        let mut choices = self.letters.iter().zip(&self.chosen);
        choices.any(|(letter, &meant)| letter.noise(meant).is_some())
    }
}
