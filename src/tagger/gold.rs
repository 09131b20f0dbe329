//! The tags and lemmas of a treebank, checked for training and scoring.

use super::Share;
use crate::corpus::{Column, Scheme, Sentence, TagColumns, Tagset, Word, agree, read_conllu};
use crate::error::{Error, Result};
use crate::morph::{Analyser, Class, listed_subclasses};
use crate::text::{plain_key, uzbek_key};

/// A file's lemmas are trusted when at least this percentage of them start as their words do.
const FITTING_LEMMAS: f64 = 95.0;

/// The sentences of one tagged file.
#[derive(Clone, Debug)]
pub struct Treebank {
    pub(super) sentences: Vec<Sentence>,
    pub(super) columns: TagColumns,
    /// What every word has a tag in.
    pub(super) scheme: Scheme,
    pub(super) has_lemmas: bool,
}

impl Treebank {
    /// Reads CoNLL-U in which every word has a tag.
    pub fn read(text: &str) -> Result<Self> {
        Self::new(read_conllu(text)?, None)
    }

    /// Checks that every word has a tag in `scheme`, by default UPOS or else whatever there is.
    pub fn new(mut sentences: Vec<Sentence>, scheme: Option<Scheme>) -> Result<Self> {
        sentences.retain(|sentence| sentence.words().next().is_some());
        let columns = TagColumns::of(&sentences);
        let found = columns.first_of([Tagset::Upos, Tagset::National]);
        let found = found.ok_or_else(|| Error::Corpus("there are no tagged words in it".into()))?;
        let scheme = scheme.unwrap_or(found);
        for sentence in &sentences {
            sentence.check_words(|word| slip(word, columns, scheme))?;
        }
        let pairs =
            sentences.iter().flat_map(Sentence::words).filter_map(|word| Some((word.form(), word.get(Column::Lemma)?)));
        let initial = |text: &str| plain_key(text).chars().next();
        let fits = pairs.map(|(form, lemma)| initial(form) == initial(lemma));
        let has_lemmas = fits.collect::<Share>().percent().is_some_and(|percent| percent >= FITTING_LEMMAS);
        Ok(Self { sentences, columns, scheme, has_lemmas })
    }

    /// The sentences, none of them empty.
    pub fn sentences(&self) -> &[Sentence] {
        &self.sentences
    }

    pub fn has_lemmas(&self) -> bool {
        self.has_lemmas
    }

    /// Each word's tag in the file's own scheme.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.sentences.iter().flat_map(Sentence::words).map(|word| self.tag(word, self.scheme))
    }

    /// The same file with only the sentences at some positions.
    pub(super) fn subset(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = self.sentences.iter().enumerate().filter(|&(position, _)| keep(position));
        Self { sentences: kept.map(|(_, sentence)| sentence.clone()).collect(), ..*self }
    }

    /// The file's own tag for a word in `scheme` or, if it has none such, the tag that it does have.
    pub(super) fn tag<'a>(&self, word: Word<'a>, scheme: Scheme) -> &'a str {
        let is_sound = |tag: &&str| scheme.tagset().is_none_or(|tagset| tagset.find(tag).is_some());
        let own = self.columns.tag(word, self.scheme).unwrap_or_default();
        let mapped = || Tagset::Upos.national_class(own).filter(|_| scheme == Scheme::Known(Tagset::National));
        self.columns.tag(word, scheme).filter(|_| scheme != Scheme::Own).filter(is_sound).or_else(mapped).unwrap_or(own)
    }

    /// The tag to learn: as [`tag`](Self::tag), but with the modal and imitative words, which UPOS
    /// has no tags for, found by the lexicon.
    pub(super) fn tag_to_learn<'a>(&self, word: Word<'a>, scheme: Scheme, analyser: Option<&Analyser>) -> &'a str {
        let is_mapped = scheme == Scheme::Known(Tagset::National) && self.columns.written(word, scheme).is_none();
        let class =
            analyser.filter(|_| is_mapped).and_then(|analyser| class_by_rule(analyser, &uzbek_key(word.form())));
        let upos = self.tag(word, Scheme::Known(Tagset::Upos));
        class.map(Class::code).filter(|class| agree(class, upos)).unwrap_or_else(|| self.tag(word, scheme))
    }
}

/// What is wrong with a word's tag, if anything.
fn slip(word: Word<'_>, columns: TagColumns, scheme: Scheme) -> Option<String> {
    if columns.tag(word, scheme).is_none() {
        let kind = scheme.tagset().map_or(String::new(), |tagset| format!("{} ", tagset.name()));
        return Some(format!("{:?} has no {kind}tag", word.form()));
    }
    Some(columns.slip(word, scheme)? + "; mend it, or take the tags as the file's own")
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
