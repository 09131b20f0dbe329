//! Stems for a language with no grammar, learnt from a treebank's lemmas. The lemmas give a list
//! of stems, and what must be cut off or put back to reach them gives a list of endings.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::hmm::{State, ln};
use crate::keyed::Keyed;
use crate::text::shared_start;

/// Costs are in nats, and were chosen by cross-validation.
const OTHER_TAG: f64 = 2.5;
const NEW_STEM: f64 = 3.0;
const NEW_STEM_LETTER: f64 = 0.7;
const NEW_ENDING: f64 = 2.0;
const NEW_ENDING_LETTER: f64 = 0.35;
/// A stem that needs more letters put back than this is remembered whole.
const MOST_RESTORED: usize = 2;
const LONGEST_WORD: usize = 60;

/// For each tag, the number of different words that show something.
type Uses = Vec<(State, u16)>;

/// All its text is look-up keys.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Stemmer {
    stems: Keyed<Uses>,
    /// What is cut off, and what is then put back: `kitabı` is `kita` with `bı` for `p`.
    endings: Keyed<Vec<(String, Uses)>>,
    /// The words of the treebank that the lists would get wrong.
    exceptions: Keyed<Vec<(State, String)>>,
}

/// A word as a stem and an ending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stemmed {
    pub stem: String,
    /// Where the ending starts in the word.
    pub joint: usize,
}

impl Stemmer {
    /// Learns from each word's key, tag and lemma. Where they disagree, the commonest lemma wins.
    pub fn learn(words: impl Iterator<Item = (String, State, String)>) -> Self {
        let mut sightings: BTreeMap<(String, State), BTreeMap<String, usize>> = BTreeMap::new();
        words.for_each(|(word, tag, lemma)| *sightings.entry((word, tag)).or_default().entry(lemma).or_default() += 1);
        let commonest =
            |lemmas: BTreeMap<String, usize>| lemmas.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default().0;
        let lemmas: Vec<_> = sightings.into_iter().map(|(word, lemmas)| (word, commonest(lemmas))).collect();
        let mut stemmer = Self::default();
        for ((word, tag), lemma) in &lemmas {
            add(stemmer.stems.entry(lemma), *tag);
            let joint = shared_start(word, lemma);
            if joint > 0 && lemma[joint..].chars().count() <= MOST_RESTORED {
                let ways = stemmer.endings.entry(&word[joint..]);
                let at = ways.iter().position(|way| way.0 == lemma[joint..]).unwrap_or_else(|| {
                    ways.push((lemma[joint..].to_owned(), Vec::new()));
                    ways.len() - 1
                });
                add(&mut ways[at].1, *tag);
            }
        }
        for ((word, tag), lemma) in lemmas {
            if stemmer.stem(&word, tag).stem != lemma {
                stemmer.exceptions.entry(&word).push((tag, lemma));
            }
        }
        stemmer
    }

    /// The likeliest stem of a word that has `tag`.
    pub fn stem(&self, word: &str, tag: State) -> Stemmed {
        if let Some((_, stem)) = self.exceptions.row(word).iter().find(|exception| exception.0 == tag) {
            return Stemmed { stem: stem.clone(), joint: shared_start(word, stem) };
        }
        let letters = |text: &str| text.chars().count() as f64;
        let cost = |uses: Option<&Uses>, new: f64| match uses {
            Some(uses) => {
                uses.iter().find(|used| used.0 == tag).map_or(OTHER_TAG, |used| -0.5 * ln(used.1.into())).min(new)
            }
            None => new,
        };
        let priced = self.cuts(word).map(|(stemmed, ending)| {
            let stem_cost = cost(self.stems.get(&stemmed.stem), NEW_STEM + NEW_STEM_LETTER * letters(&stemmed.stem));
            let ending_cost = cost(ending, NEW_ENDING + NEW_ENDING_LETTER * letters(&word[stemmed.joint..]));
            let is_wild = ending.is_none() && self.stems.get(&stemmed.stem).is_none();
            (if is_wild { f64::MAX } else { stem_cost + ending_cost }, stemmed)
        });
        priced
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(Stemmed { stem: word.to_owned(), joint: word.len() }, |best| best.1)
    }

    /// The listed stems that a word could have, longest first, each with its tags.
    pub fn listed_stems(&self, word: &str) -> Vec<(Stemmed, Vec<State>)> {
        let tags = |stem: &str| {
            let uses = self.stems.get(stem)?;
            let last = uses.iter().map(|used| used.0).max()?;
            Some((0..=last).filter(|&tag| has_tag(uses, tag)).collect())
        };
        self.cuts(word)
            .filter(|(cut, _)| cut.stem.chars().count() > 1)
            .filter_map(|(cut, _)| tags(&cut.stem).map(|tags| (cut, tags)))
            .collect()
    }

    /// Whether a word with `tag` has exactly this ending.
    pub fn is_ending_of(&self, ending: &str, tag: State) -> bool {
        self.endings.row(ending).iter().any(|way| has_tag(&way.1, tag))
    }

    pub fn is_consistent(&self, tags: usize) -> bool {
        let of_endings = self.endings.values().iter().flatten().map(|way| &way.1);
        self.stems.values().iter().chain(of_endings).flatten().all(|&(tag, count)| tag < tags && count > 0)
    }

    /// Every way to cut a word, longest stem first, with the uses of its ending if that is listed.
    fn cuts<'a>(&'a self, word: &'a str) -> impl Iterator<Item = (Stemmed, Option<&'a Uses>)> {
        let joints =
            word.char_indices().map(|(at, c)| at + c.len_utf8()).rev().filter(|_| word.len() <= 2 * LONGEST_WORD);
        joints.flat_map(move |joint| {
            let ways = self.endings.row(&word[joint..]);
            let plain = (!ways.iter().any(|way| way.0.is_empty())).then_some(("", None));
            let ways = plain.into_iter().chain(ways.iter().map(|(restored, uses)| (restored.as_str(), Some(uses))));
            ways.map(move |(restored, uses)| (Stemmed { stem: [&word[..joint], restored].concat(), joint }, uses))
        })
    }
}

fn has_tag(uses: &Uses, tag: State) -> bool {
    uses.iter().any(|used| used.0 == tag)
}

fn add(uses: &mut Uses, tag: State) {
    match uses.iter_mut().find(|used| used.0 == tag) {
        Some(used) => used.1 = used.1.saturating_add(1),
        None => uses.push((tag, 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn endings_and_sound_changes_carry_over_to_new_words() {
        let pairs = [
            ("kitabı", 0, "kitap"),
            ("evler", 0, "ev"),
            ("dolap", 0, "dolap"),
            ("yazdı", 1, "yaz"),
            ("bana", 2, "ben"),
        ];
        let stemmer = Stemmer::learn(pairs.into_iter().map(|(word, tag, lemma)| (word.into(), tag, lemma.into())));
        let stems =
            [("dolabı", 0), ("kediler", 0), ("yazmış", 1), ("bana", 2)].map(|(word, tag)| stemmer.stem(word, tag).stem);
        assert_eq!(stems, ["dolap", "kedi", "yaz", "ben"]);
    }

    #[test]
    fn every_word_that_was_taught_gets_its_lemma_back() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut word = || (0..rng.usize(1..6)).map(|_| ['a', 'ş', 'ئ'][rng.usize(..3)]).collect::<String>();
        let taught: BTreeMap<String, String> = (0..300).map(|_| (word(), word())).collect();
        let stemmer = Stemmer::learn(taught.iter().map(|(word, lemma)| (word.clone(), 0, lemma.clone())));
        assert!(taught.iter().all(|(word, lemma)| stemmer.stem(word, 0).stem == *lemma));
    }
}
