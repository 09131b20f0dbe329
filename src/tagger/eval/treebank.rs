//! The tags and lemmas of a treebank, checked for training and scoring.

use super::tally::Tally;
use crate::corpus::{Column, Scheme, Sentence, TagColumns, Tagset, Word, agree, read_conllu};
use crate::error::{Error, Result};
use crate::morph::Analyser;
use crate::tagger::language::class_by_rule;
use crate::tagger::model::Model;
use crate::text::{plain_key, uzbek_key};

/// A file's lemmas are trusted when at least this percentage of them start as their words do.
const FITTING_LEMMAS: f64 = 95.0;

/// The sentences of one tagged file.
#[derive(Clone, Debug)]
pub struct Treebank {
    sentences: Vec<Sentence>,
    columns: TagColumns,
    scheme: Scheme,
    has_sound_lemmas: bool,
}

impl Treebank {
    /// Reads CoNLL-U in which every word has a tag.
    pub fn read(text: &str) -> Result<Self> {
        Self::new(read_conllu(text)?, None)
    }

    /// Checks that every word has a tag in `scheme`, by default UPOS or else whatever there is.
    pub fn new(mut sentences: Vec<Sentence>, scheme: Option<Scheme>) -> Result<Self> {
        sentences.retain(Sentence::has_words);
        let columns = TagColumns::of(&sentences);
        let Some(found) = columns.first_of([Tagset::Upos, Tagset::National]) else {
            return Err(Error::Corpus("there are no tagged words in it".into()));
        };
        let scheme = scheme.unwrap_or(found);
        for sentence in &sentences {
            sentence.check_words(|word| fault_in_tag(word, columns, scheme))?;
        }
        let has_sound_lemmas = has_sound_lemmas(&sentences);
        Ok(Self {
            sentences,
            columns,
            scheme,
            has_sound_lemmas,
        })
    }

    /// The sentences, none of them empty.
    pub fn sentences(&self) -> &[Sentence] {
        &self.sentences
    }

    pub fn words(&self) -> impl Iterator<Item = Word<'_>> {
        self.sentences.iter().flat_map(Sentence::words)
    }

    /// What every word has a tag in.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The same file with only the sentences at some positions.
    pub fn subset(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = self
            .sentences
            .iter()
            .enumerate()
            .filter(|&(position, _)| keep(position));
        Self {
            sentences: kept.map(|(_, sentence)| sentence.clone()).collect(),
            ..*self
        }
    }

    /// A word's lemma, if it has one and the file's lemmas can be trusted.
    pub fn lemma<'a>(&self, word: Word<'a>) -> Option<&'a str> {
        if self.has_sound_lemmas {
            word.get(Column::Lemma)
        } else {
            None
        }
    }

    /// A word's tag in the file's own scheme.
    pub fn own_tag<'a>(&self, word: Word<'a>) -> &'a str {
        self.columns.tag(word, self.scheme).unwrap_or_default()
    }

    /// A word's tag in `scheme` or, if it has none such, the tag that it does have.
    pub fn tag<'a>(&self, word: Word<'a>, scheme: Scheme) -> &'a str {
        let own = self.own_tag(word);
        let Scheme::Known(tagset) = scheme else {
            return own;
        };
        if let Some(tag) = self.columns.tag(word, scheme)
            && tagset.find(tag).is_some()
        {
            return tag;
        }
        match tagset {
            Tagset::National => Tagset::Upos.national_class(own).unwrap_or(own),
            Tagset::Upos => own,
        }
    }

    /// The tag to learn: as [`tag`](Self::tag), but with the modal and imitative words, which UPOS
    /// has no tags for, found by the lexicon.
    pub fn tag_to_learn<'a>(
        &self,
        word: Word<'a>,
        scheme: Scheme,
        analyser: Option<&Analyser>,
    ) -> &'a str {
        let is_mapped_from_upos =
            scheme == Scheme::NATIONAL && self.columns.written(word, scheme).is_none();
        if is_mapped_from_upos
            && let Some(analyser) = analyser
            && let Some(class) = class_by_rule(analyser, &uzbek_key(word.form()))
            && agree(class.code(), self.tag(word, Scheme::UPOS))
        {
            return class.code();
        }
        self.tag(word, scheme)
    }

    /// The tag that `model` should give a word. A model's own tags are looked for in column 5,
    /// where `panjara tag` writes them, and then in column 4.
    pub fn gold_tag<'a>(&self, word: Word<'a>, model: &'a Model) -> &'a str {
        if model.scheme() == Scheme::Own {
            for column in [Column::Xpos, Column::Upos] {
                if let Some(tag) = word.get(column).and_then(|name| model.find_tag(name)) {
                    return model.tag_name(tag);
                }
            }
        }
        self.tag(word, model.scheme())
    }
}

fn fault_in_tag(word: Word<'_>, columns: TagColumns, scheme: Scheme) -> Option<String> {
    if columns.tag(word, scheme).is_none() {
        let kind = scheme
            .tagset()
            .map_or(String::new(), |tagset| format!("{} ", tagset.name()));
        return Some(format!("{:?} has no {kind}tag", word.form()));
    }
    Some(columns.slip(word, scheme)? + "; mend it, or take the tags as the file's own")
}

fn has_sound_lemmas(sentences: &[Sentence]) -> bool {
    let mut fitting = Tally::default();
    for word in sentences.iter().flat_map(Sentence::words) {
        if let Some(lemma) = word.get(Column::Lemma) {
            fitting.add(initial(word.form()) == initial(lemma));
        }
    }
    fitting
        .percent()
        .is_some_and(|percent| percent >= FITTING_LEMMAS)
}

fn initial(text: &str) -> Option<char> {
    plain_key(text).chars().next()
}
