//! Stems for a language with no grammar, learnt from a treebank's lemmas. The lemmas give a list
//! of stems, and what must be cut off or put back to reach them gives a list of endings.

use std::collections::BTreeMap;

use crate::corpus::TagId;
use crate::hmm::ln;
use crate::sorting::sort_by;
use crate::string_map::StringMap;
use crate::text::shared_start;

/// Costs are in nats, and were chosen by cross-validation.
const OTHER_TAG: f64 = 2.5;
const NEW_STEM: f64 = 3.0;
const NEW_STEM_LETTER: f64 = 0.7;
const NEW_ENDING: f64 = 2.0;
const NEW_ENDING_LETTER: f64 = 0.35;
/// A stem that needs more letters put back than this is remembered whole.
const MOST_RESTORED: usize = 2;
/// In bytes. A longer word is not cut.
const LONGEST_WORD: usize = 120;

/// For each tag, the number of different words that show something.
pub type TagUses = Vec<(TagId, u16)>;

/// What is put back once an ending is cut off: `kitabı` loses `bı` and regains `p`.
#[derive(Clone, Debug)]
pub struct Ending {
    pub restored: String,
    pub uses: TagUses,
}

/// What a stemmer has learnt. All its words are look-up keys.
#[derive(Clone, Debug, Default)]
pub struct StemmerTables {
    pub stems: StringMap<TagUses>,
    /// By what is cut off.
    pub endings: StringMap<Vec<Ending>>,
    /// The words of the treebank that the lists would get wrong, with their stems.
    pub exceptions: StringMap<Vec<(TagId, String)>>,
    /// The names of the tags; none if the treebank had no lemmas.
    pub tags: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Stemmer(StemmerTables);

/// A word as a stem and an ending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stemmed {
    pub stem: String,
    /// Where the ending starts in the word.
    pub joint: usize,
}

impl Stemmer {
    /// Learns from each word's key, tag and lemma. Where they disagree, the commonest lemma wins.
    pub fn learn(words: Vec<(String, TagId, String)>, tag_names: &[String]) -> Self {
        if words.is_empty() {
            return Self::default();
        }
        let mut sightings: BTreeMap<(String, TagId), BTreeMap<String, usize>> = BTreeMap::new();
        for (word, tag, lemma) in words {
            *sightings
                .entry((word, tag))
                .or_default()
                .entry(lemma)
                .or_default() += 1;
        }
        let mut stemmer = Self(StemmerTables {
            tags: tag_names.to_vec(),
            ..StemmerTables::default()
        });
        let mut lemmatised = Vec::new();
        for ((word, tag), lemmas) in sightings {
            let (lemma, _) = lemmas
                .into_iter()
                .max_by_key(|&(_, count)| count)
                .unwrap_or_default();
            stemmer.add(&word, tag, &lemma);
            lemmatised.push((word, tag, lemma));
        }
        for (word, tag, lemma) in lemmatised {
            if stemmer.stem(&word, tag).stem != lemma {
                stemmer.0.exceptions.entry(&word).push((tag, lemma));
            }
        }
        stemmer
    }

    /// `None` unless the tables fit their tags.
    pub fn from_tables(tables: StemmerTables) -> Option<Self> {
        let of_endings = tables
            .endings
            .values()
            .iter()
            .flatten()
            .map(|ending| &ending.uses);
        let mut uses = tables.stems.values().iter().chain(of_endings).flatten();
        if uses.any(|&(tag, count)| tag.index() >= tables.tags.len() || count == 0) {
            return None;
        }
        Some(Self(tables))
    }

    pub fn tables(&self) -> &StemmerTables {
        &self.0
    }

    /// `None` if no lemmas were learnt.
    pub fn tag_name(&self, tag: TagId) -> Option<&str> {
        self.0.tags.get(tag.index()).map(String::as_str)
    }

    /// The likeliest stem of a word that has `tag`.
    pub fn stem(&self, word: &str, tag: TagId) -> Stemmed {
        for (exception_tag, stem) in self.0.exceptions.row(word) {
            if *exception_tag == tag {
                return Stemmed {
                    stem: stem.clone(),
                    joint: shared_start(word, stem),
                };
            }
        }
        let mut best = Stemmed {
            stem: word.to_owned(),
            joint: word.len(),
        };
        let mut least_cost = f64::INFINITY;
        for (cut, ending_uses) in self.cuts(word) {
            let cost = self.cost(word, tag, &cut, ending_uses);
            if cost < least_cost {
                least_cost = cost;
                best = cut;
            }
        }
        best
    }

    /// The listed stems that a word could have, longest first, each with its tags in order.
    pub fn listed_stems(&self, word: &str) -> Vec<(Stemmed, Vec<TagId>)> {
        let mut listed = Vec::new();
        for (cut, _) in self.cuts(word) {
            let uses = self.0.stems.row(&cut.stem);
            if cut.stem.chars().count() > 1 && !uses.is_empty() {
                let mut tags: Vec<TagId> = uses.iter().map(|&(tag, _)| tag).collect();
                sort_by(&mut tags, Ord::cmp);
                listed.push((cut, tags));
            }
        }
        listed
    }

    /// Whether a word with `tag` has exactly this ending.
    pub fn is_ending_of(&self, ending: &str, tag: TagId) -> bool {
        self.0
            .endings
            .row(ending)
            .iter()
            .any(|ending| uses_with(&ending.uses, tag).is_some())
    }

    fn add(&mut self, word: &str, tag: TagId, lemma: &str) {
        add_use(self.0.stems.entry(lemma), tag);
        let joint = shared_start(word, lemma);
        let restored = &lemma[joint..];
        if joint == 0 || restored.chars().count() > MOST_RESTORED {
            return;
        }
        let endings = self.0.endings.entry(&word[joint..]);
        match endings
            .iter_mut()
            .find(|ending| ending.restored == restored)
        {
            Some(ending) => add_use(&mut ending.uses, tag),
            None => endings.push(Ending {
                restored: restored.to_owned(),
                uses: vec![(tag, 1)],
            }),
        }
    }

    fn cost(&self, word: &str, tag: TagId, cut: &Stemmed, ending_uses: Option<&TagUses>) -> f64 {
        let stem_uses = self.0.stems.get(&cut.stem);
        if stem_uses.is_none() && ending_uses.is_none() {
            return f64::MAX;
        }
        let new_stem = NEW_STEM + NEW_STEM_LETTER * cut.stem.chars().count() as f64;
        let new_ending = NEW_ENDING + NEW_ENDING_LETTER * word[cut.joint..].chars().count() as f64;
        part_cost(stem_uses, tag, new_stem) + part_cost(ending_uses, tag, new_ending)
    }

    /// Every way to cut a word, longest stem first, with the uses of its ending if that is listed.
    fn cuts(&self, word: &str) -> Vec<(Stemmed, Option<&TagUses>)> {
        let mut cuts = Vec::new();
        if word.len() > LONGEST_WORD {
            return cuts;
        }
        for (at, letter) in word.char_indices().rev() {
            let joint = at + letter.len_utf8();
            let (written, cut_off) = word.split_at(joint);
            let endings = self.0.endings.row(cut_off);
            if endings.iter().all(|ending| !ending.restored.is_empty()) {
                cuts.push((
                    Stemmed {
                        stem: written.to_owned(),
                        joint,
                    },
                    None,
                ));
            }
            for ending in endings {
                let stem = [written, &ending.restored].concat();
                cuts.push((Stemmed { stem, joint }, Some(&ending.uses)));
            }
        }
        cuts
    }
}

/// The cost of a stem or an ending, which is never more than it would be as a new one.
fn part_cost(uses: Option<&TagUses>, tag: TagId, cost_if_new: f64) -> f64 {
    let Some(uses) = uses else {
        return cost_if_new;
    };
    let cost = match uses_with(uses, tag) {
        Some(count) => -0.5 * ln(count.into()),
        None => OTHER_TAG,
    };
    cost.min(cost_if_new)
}

fn uses_with(uses: &TagUses, tag: TagId) -> Option<u16> {
    uses.iter()
        .find(|&&(used, _)| used == tag)
        .map(|&(_, count)| count)
}

fn add_use(uses: &mut TagUses, tag: TagId) {
    match uses.iter_mut().find(|(used, _)| *used == tag) {
        Some((_, count)) => *count = count.saturating_add(1),
        None => uses.push((tag, 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOUN: TagId = TagId::new(0);
    const VERB: TagId = TagId::new(1);
    const PRONOUN: TagId = TagId::new(2);

    fn random_word(rng: &mut fastrand::Rng) -> String {
        (0..rng.usize(1..6))
            .map(|_| ['a', 'ş', 'ئ'][rng.usize(..3)])
            .collect()
    }

    #[test]
    fn endings_and_sound_changes_carry_over_to_new_words() {
        let words = [
            ("kitabı", NOUN, "kitap"),
            ("evler", NOUN, "ev"),
            ("dolap", NOUN, "dolap"),
            ("yazdı", VERB, "yaz"),
            ("bana", PRONOUN, "ben"),
        ];
        let words = words.map(|(word, tag, lemma)| (word.into(), tag, lemma.into()));
        let stemmer = Stemmer::learn(words.into(), &[]);
        assert_eq!(stemmer.stem("dolabı", NOUN).stem, "dolap");
        assert_eq!(stemmer.stem("kediler", NOUN).stem, "kedi");
        assert_eq!(stemmer.stem("yazmış", VERB).stem, "yaz");
        assert_eq!(stemmer.stem("bana", PRONOUN).stem, "ben");
    }

    #[test]
    fn every_word_that_was_taught_gets_its_lemma_back() {
        let mut rng = fastrand::Rng::with_seed(3);
        let taught: BTreeMap<String, String> = (0..300)
            .map(|_| (random_word(&mut rng), random_word(&mut rng)))
            .collect();
        let words = taught
            .iter()
            .map(|(word, lemma)| (word.clone(), NOUN, lemma.clone()));
        let stemmer = Stemmer::learn(words.collect(), &[]);
        for (word, lemma) in &taught {
            assert_eq!(&stemmer.stem(word, NOUN).stem, lemma);
        }
    }
}
