//! Grammatical features for a language with no grammar, learnt from a treebank.
//!
//! A word is written as `^stem+ending`, and gets the features that are commonest for its tag among
//! the training words that end most like it. So its ending decides first, then the last letters of
//! its stem, and at last the whole word.

use std::collections::BTreeMap;

use crate::corpus::{Feats, TagId};
use crate::string_map::StringMap;

/// In characters. What comes before them is not looked at.
const LONGEST_TAIL: usize = 32;
/// Fewer different words than this say nothing of any others.
const FEWEST_WORDS: usize = 2;

#[derive(Clone, Debug, Default)]
pub struct FeatsTable {
    /// Each set of features that the treebank has, with its tag.
    sets: Vec<(TagId, Feats)>,
    /// Positions in `sets`, for the tails that give another set than the next shorter one does.
    by_tail: StringMap<Vec<usize>>,
}

/// A word of a treebank.
pub struct FeatsExample {
    pub spelling: String,
    pub tag: TagId,
    pub feats: Feats,
}

/// How often each set was seen, by its position.
type SetCounts = BTreeMap<usize, usize>;

impl FeatsTable {
    /// How a word is written for the table.
    pub fn spelling(stem: &str, ending: &str) -> String {
        format!("^{stem}+{ending}")
    }

    pub fn learn(examples: &[FeatsExample]) -> Self {
        let mut table = Self::default();
        let mut positions: BTreeMap<(TagId, &Feats), usize> = BTreeMap::new();
        let mut words: BTreeMap<(&str, TagId), SetCounts> = BTreeMap::new();
        for FeatsExample {
            spelling,
            tag,
            feats,
        } in examples
        {
            let position = *positions.entry((*tag, feats)).or_insert(table.sets.len());
            if position == table.sets.len() {
                table.sets.push((*tag, feats.clone()));
            }
            let counts = words.entry((spelling, *tag)).or_default();
            *counts.entry(position).or_default() += 1;
        }

        // By length first, so that each tail comes after all that it falls back on.
        let mut by_tail: BTreeMap<(usize, &str, TagId), SetCounts> = BTreeMap::new();
        for ((spelling, tag), counts) in words {
            let set = commonest(&counts, None);
            for tail in tails(spelling) {
                let counts = by_tail.entry((tail.len(), tail, tag)).or_default();
                *counts.entry(set).or_default() += 1;
            }
        }
        for ((_, tail, tag), counts) in by_tail {
            let fallback = table.position(tail, tag);
            let set = commonest(&counts, fallback);
            let is_telling = counts[&set] >= FEWEST_WORDS || tail.starts_with(['^', '+']);
            if fallback.is_none() || (Some(set) != fallback && is_telling) {
                table.by_tail.entry(tail).push(set);
            }
        }
        table
    }

    /// `None` unless the tables fit together.
    pub fn from_tables(sets: Vec<(TagId, Feats)>, by_tail: StringMap<Vec<usize>>) -> Option<Self> {
        let mut positions = by_tail.values().iter().flatten();
        if positions.any(|&position| position >= sets.len()) {
            return None;
        }
        Some(Self { sets, by_tail })
    }

    pub fn tables(&self) -> (&[(TagId, Feats)], &StringMap<Vec<usize>>) {
        (&self.sets, &self.by_tail)
    }

    pub fn feats(&self, spelling: &str, tag: TagId) -> Feats {
        match self.position(spelling, tag) {
            Some(position) => self.sets[position].1.clone(),
            None => Feats::default(),
        }
    }

    /// Every value that the treebank gives a tag. `None` if it has no features at all.
    pub fn allowed(&self, tag: TagId) -> Option<Feats> {
        if self.sets.is_empty() {
            return None;
        }
        let mut allowed = Feats::default();
        for (_, feats) in self.sets.iter().filter(|(of, _)| *of == tag) {
            for (name, _) in feats.iter() {
                for value in feats.values(name) {
                    allowed.add_value(name, value);
                }
            }
        }
        Some(allowed)
    }

    fn position(&self, spelling: &str, tag: TagId) -> Option<usize> {
        let mut positions = tails(spelling).flat_map(|tail| self.by_tail.row(tail));
        positions
            .find(|&&position| self.sets[position].0 == tag)
            .copied()
    }
}

/// From the longest down to the empty one.
fn tails(spelling: &str) -> impl Iterator<Item = &str> {
    let too_long = spelling.chars().count().saturating_sub(LONGEST_TAIL);
    let starts = spelling.char_indices().skip(too_long);
    starts.map(|(at, _)| &spelling[at..]).chain([""])
}

/// A tie goes to `favourite`.
fn commonest(counts: &SetCounts, favourite: Option<usize>) -> usize {
    let best = counts
        .iter()
        .max_by_key(|&(&set, &count)| (count, Some(set) == favourite));
    best.map_or(0, |(&set, _)| set)
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOUN: TagId = TagId::new(0);

    fn example(spelling: &str, feats: &str) -> FeatsExample {
        FeatsExample {
            spelling: spelling.to_owned(),
            tag: NOUN,
            feats: Feats::parse(feats),
        }
    }

    #[test]
    fn an_ending_carries_over_to_other_stems_and_a_whole_word_does_not() {
        let table = FeatsTable::learn(&[
            example("^ev+", "Case=Nom"),
            example("^at+", "Case=Nom"),
            example("^ev+de", "Case=Loc"),
            example("^biz+", "Case=Nom|Number=Plur"),
        ]);
        assert_eq!(table.feats("^el+de", NOUN).as_str(), "Case=Loc");
        assert_eq!(table.feats("^diz+", NOUN).as_str(), "Case=Nom");
        assert!(table.feats("^ev+de", TagId::new(1)).is_empty());
        assert_eq!(
            table.allowed(NOUN).unwrap().as_str(),
            "Case=Nom,Loc|Number=Plur"
        );
    }

    #[test]
    fn every_word_that_was_taught_gets_its_features_back() {
        let mut rng = fastrand::Rng::with_seed(6);
        let mut taught = BTreeMap::new();
        for _ in 0..400 {
            let letters: String = (0..rng.usize(1..7)).map(|_| rng.char('a'..='c')).collect();
            taught.insert(format!("^{letters}+"), format!("Person={}", rng.u8(1..4)));
        }
        let examples: Vec<_> = taught
            .iter()
            .map(|(word, feats)| example(word, feats))
            .collect();
        let table = FeatsTable::learn(&examples);
        for (word, feats) in &taught {
            assert_eq!(table.feats(word, NOUN).as_str(), feats);
        }
    }
}
