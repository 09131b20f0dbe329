//! The tags and lemmas of a treebank, checked for training and scoring.

use super::tagset::{Tagset, agree};
use crate::corpus::{Sentence, Word, read_conllu};
use crate::error::{Error, Result};
use crate::morph::{Analyser, Class, listed_subclasses};
use crate::text::{plain_key, uzbek_key};

/// A file's lemmas are trusted when at least this share of them start as their words do.
const FITTING_LEMMAS: f64 = 0.97;

/// The sentences of one tagged file.
#[derive(Clone, Debug)]
pub struct Treebank {
    pub(super) sentences: Vec<Sentence>,
    /// Whether column 5 holds national tags throughout.
    has_national_tags: bool,
    pub(super) has_lemmas: bool,
}

impl Treebank {
    /// Reads CoNLL-U in which every word has a universal tag.
    pub fn read(text: &str) -> Result<Self> {
        let mut sentences = read_conllu(text)?;
        sentences.retain(|sentence| sentence.words().next().is_some());
        for word in sentences.iter_mut().flat_map(Sentence::words_mut) {
            let unknown = || {
                Error::at(word.line, format!("column 4 of {:?} is {:?}, which is not a UPOS tag", word.form, word.upos))
            };
            word.upos = Tagset::Upos.find(&word.upos).ok_or_else(unknown)?.to_owned();
        }
        let words: Vec<&Word> = sentences.iter().flat_map(Sentence::words).collect();
        if words.is_empty() {
            return Err(Error::Corpus("there are no tagged words in it".into()));
        }
        let has_national_tags = words.iter().all(|word| Tagset::National.find(&word.xpos).is_some());
        let initial = |text: &str| plain_key(text).chars().next();
        let fitting = words.iter().filter(|word| initial(&word.form) == initial(&word.lemma)).count();
        let has_lemmas = fitting as f64 >= FITTING_LEMMAS * words.len() as f64;
        Ok(Self { sentences, has_national_tags, has_lemmas })
    }

    /// The sentences, none of them empty.
    pub fn sentences(&self) -> &[Sentence] {
        &self.sentences
    }

    /// The same file with only the sentences at some positions.
    pub(super) fn subset(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = self.sentences.iter().enumerate().filter(|&(position, _)| keep(position));
        Self { sentences: kept.map(|(_, sentence)| sentence.clone()).collect(), ..*self }
    }

    /// The file's own tag for a word; a national one is mapped from UPOS if the file has none.
    pub(super) fn tag(&self, word: &Word, tagset: Tagset) -> &'static str {
        let tag = match tagset {
            Tagset::Upos => tagset.find(&word.upos),
            Tagset::National if self.has_national_tags => tagset.find(&word.xpos),
            Tagset::National => Tagset::Upos.national_class(&word.upos),
        };
        tag.expect("every tag was checked when the file was read")
    }

    /// The tag to learn: as [`tag`](Self::tag), but with the modal and imitative words, which UPOS
    /// has no tags for, found by the lexicon.
    pub(super) fn tag_to_learn(&self, word: &Word, tagset: Tagset, analyser: Option<&Analyser>) -> &'static str {
        let by_rule = analyser.filter(|_| tagset == Tagset::National && !self.has_national_tags);
        let class = by_rule.and_then(|analyser| class_by_rule(analyser, &uzbek_key(&word.form)));
        class.map(Class::code).filter(|class| agree(class, &word.upos)).unwrap_or_else(|| self.tag(word, tagset))
    }
}

/// Modal or imitative, when the lexicon lists the word so and in no rival class.
pub fn class_by_rule(analyser: &Analyser, key: &str) -> Option<Class> {
    let entry = analyser.entry(key)?;
    let only =
        |class, rivals: &[Class]| (entry.is(class) && !rivals.iter().any(|&rival| entry.is(rival))).then_some(class);
    let modal = only(
        Class::Modal,
        &[Class::Verb, Class::Conjunction, Class::Particle, Class::Interjection, Class::Postposition],
    );
    // Doubling marks an imitative word even where the list of nouns or adverbs has it too.
    modal
        .or(only(Class::Imitative, if key.contains('-') { &[] } else { &[Class::Noun, Class::Adjective, Class::Verb] }))
}

/// The tag of a word that our own lists give one class, and a closed one.
pub fn closed_class_tag(analyser: &Analyser, key: &str, tagset: Tagset) -> Option<&'static str> {
    let [class] = analyser.entry(key)?.vouched_classes().collect::<Vec<_>>()[..] else { return None };
    let upos = match class {
        Class::Pronoun => "PRON",
        Class::Numeral => "NUM",
        Class::Adverb => "ADV",
        Class::Postposition => "ADP",
        Class::Particle => "PART",
        Class::Interjection => "INTJ",
        Class::Conjunction if listed_subclasses(key, "C").contains(&"CS") => "SCONJ",
        Class::Conjunction => "CCONJ",
        _ => return None,
    };
    Some(if tagset == Tagset::Upos { upos } else { class.national_tag() })
}
