//! A language that the trainer knows by its description and its treebank's lemmas alone.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::clues::{Clues, casing_name};
use super::observation::{Observation, Observer};
use super::tongue::Knowledge;
use crate::hmm::State;
use crate::morph::Stemmer;
use crate::text::{Casing, Description, is_address, is_word};

const LONGEST_ENDING: usize = 6;
const LONGEST_BEGINNING: usize = 5;
/// How many of a word's possible stems are looked at.
const STEMS: usize = 3;
const FOLDS: usize = 10;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Described {
    pub description: Description,
    pub(super) stemmer: Stemmer,
    /// The names of the stemmer's tags.
    pub(super) tags: Vec<String>,
}

/// The sentences of a treebank, with whatever lemmas can be trusted.
pub(super) struct Lemmatised<'a> {
    pub forms: &'a [Vec<&'a str>],
    pub tags: &'a [Vec<State>],
    pub lemmas: Vec<Vec<Option<&'a str>>>,
}

impl Lemmatised<'_> {
    /// The language, and the sentences as the guesser should meet them. Every stem of the treebank
    /// is in its own list, so each sentence is seen through the lists of the other folds.
    pub fn learn(&self, description: &Description, names: &[String]) -> (Described, Vec<Vec<Arc<Observation>>>) {
        let without = |fold: Option<usize>| {
            let words = (0..self.forms.len()).filter(|i| Some(i % FOLDS) != fold).flat_map(|i| {
                let words = self.forms[i].iter().zip(&self.tags[i]).zip(&self.lemmas[i]);
                words.filter_map(|((form, &tag), lemma)| {
                    Some((description.lower(form), tag, description.lower((*lemma)?)))
                })
            });
            let words: Vec<_> = words.filter(|(form, ..)| is_word(form)).collect();
            let tags = if words.is_empty() { Vec::new() } else { names.to_vec() };
            Described { description: description.clone(), stemmer: Stemmer::learn(words.into_iter()), tags }
        };
        let mut observed = vec![Vec::new(); self.forms.len()];
        for fold in 0..FOLDS {
            let (language, observer) = (without(Some(fold)), Observer::default());
            for i in (fold..observed.len()).step_by(FOLDS) {
                observed[i] = observer.observe(Knowledge::Lemmas(&language), &self.forms[i]);
            }
        }
        (without(None), observed)
    }
}

impl Described {
    pub(super) fn clues(&self, word: &str, key: &str, casing: Casing) -> Clues {
        let mut clues = Clues::new();
        clues.add("word", &[&key]);
        if !is_word(word) {
            clues.add("sign", &[]);
            return clues;
        }
        clues.add(if key.starts_with(char::is_numeric) { "number" } else { "letters" }, &[]);
        // Unlike Uzbek's, these treebanks have their capitals, so case may speak for any tag.
        clues.add("capitals", &[&casing_name(if is_address(word) { Casing::Capital } else { casing })]);
        let starts: Vec<usize> = key.char_indices().map(|(at, _)| at).skip(1).collect();
        starts.iter().rev().take(LONGEST_ENDING).for_each(|&at| clues.add("ending", &[&&key[at..]]));
        starts.iter().take(LONGEST_BEGINNING).skip(1).for_each(|&at| clues.add("beginning", &[&&key[..at]]));
        clues.add("length", &[&(starts.len() + 1).min(12)]);
        if key.contains(['-', '.']) {
            clues.add("hyphen", &[]);
        }
        let name = self.name_in(key);
        if name.is_some() {
            clues.add("name-mark", &[&casing_name(casing)]);
        }
        self.stem_clues(&mut clues, name.unwrap_or(key), casing);
        clues
    }

    fn stem_clues(&self, clues: &mut Clues, key: &str, casing: Casing) {
        let stems = self.stemmer.listed_stems(key);
        if stems.first().is_none_or(|(longest, _)| longest.stem.chars().count() <= 2 && longest.joint < key.len()) {
            clues.add("no-stem", &[&casing_name(casing)]);
        }
        for (rank, (cut, tags)) in stems.iter().take(STEMS).enumerate() {
            let ending = &key[cut.joint..];
            let start: String = ending.chars().take(2).collect();
            for tag in tags {
                let fit = if ending.is_empty() {
                    "alone"
                } else if self.stemmer.is_ending_of(ending, *tag) {
                    "usual-ending"
                } else {
                    "odd-ending"
                };
                let name = &self.tags[*tag];
                clues.add_once(if rank == 0 { "longest-stem" } else { "shorter-stem" }, &[&name, &fit]);
                clues.add_once("stem-before", &[&name, &&start]);
            }
            if rank == 0 {
                clues.add("stem", &[&&cut.stem]);
            }
        }
    }

    /// What stands before the apostrophe of `Ankara'da`.
    fn name_in<'a>(&self, key: &'a str) -> Option<&'a str> {
        key.rsplit_once('\'').map(|(name, _)| name).filter(|name| self.description.marks_names && !name.is_empty())
    }

    /// A word's lemma and its cut, in the writer's letters; `None` if no lemmas were learnt.
    pub(super) fn stem(&self, word: &str, key: &str, tag: State) -> Option<(String, Vec<String>)> {
        let is_name = self.tags.get(tag)? == "PROPN";
        if !is_word(word) || is_address(word) {
            return Some((word.to_owned(), vec![word.to_owned()]));
        }
        let (stem, joint) = match self.name_in(key) {
            Some(name) if is_name || name.contains(char::is_numeric) => (name.to_owned(), name.len()),
            name => {
                let stemmed = self.stemmer.stem(name.unwrap_or(key), tag);
                (stemmed.stem, stemmed.joint)
            }
        };
        let ends = || word.char_indices().map(|(at, c)| at + c.len_utf8()).take(200);
        let end = ends()
            .filter(|&end| self.description.lower(&word[..end]) == key[..joint])
            .last()
            .filter(|_| joint < key.len());
        let (written, ending) = word.split_at(end.unwrap_or(word.len()));
        let lemma =
            if is_name && end.is_some() == (joint < key.len()) { [written, &stem[joint..]].concat() } else { stem };
        Some((lemma, [written, ending].into_iter().filter(|part| !part.is_empty()).map(str::to_owned).collect()))
    }
}
