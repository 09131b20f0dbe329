//! The tags and lemmas of a treebank, checked for training and scoring.

use super::tally::Tally;
use crate::corpus::{Column, Scheme, Sentence, TagColumns, Tagset, Word, read_conllu};
use crate::error::{Error, Result};
use crate::tagger::language::{Language, ObservationCache, national_tags};
use crate::tagger::model::Model;
use crate::tagger::rules::{Rule, WordFacts};
use crate::text::{NoiseSet, casings, plain_key, uzbek_key};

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

    /// A sentence's tags in `scheme`. Where Uzbek has only UPOS, its national tags come from that
    /// by the conventions, while [`tag`](Self::tag) maps each tag alike on every word.
    pub fn tags_to_learn<'a>(
        &self,
        sentence: &'a Sentence,
        scheme: Scheme,
        language: Option<&Language>,
    ) -> Vec<&'a str> {
        let mut tags: Vec<&str> = sentence
            .words()
            .map(|word| self.tag(word, scheme))
            .collect();
        if scheme == Scheme::NATIONAL
            && let Some(language @ Language::Uzbek { .. }) = language
        {
            let words = ObservationCache::default().observe(
                language,
                &sentence.forms(),
                NoiseSet::default(),
            );
            let upos: Vec<&str> = sentence
                .words()
                .map(|word| self.tag(word, Scheme::UPOS))
                .collect();
            let derived = national_tags(&words, &upos);
            for (t, word) in sentence.words().enumerate() {
                if self.columns.written(word, scheme).is_none() {
                    tags[t] = derived[t];
                }
            }
        }
        tags
    }

    /// The same file with the national tags that it lacks, by the conventions of `model`'s
    /// language.
    pub fn with_national_tags(&self, model: &Model) -> Result<Self> {
        let mut sentences = Vec::new();
        for sentence in &self.sentences {
            let tags = self.tags_to_learn(sentence, Scheme::NATIONAL, model.language());
            sentences.push(sentence.with_words(|t, cells| cells.set(Column::Xpos, tags[t])));
        }
        Self::new(sentences, Some(self.scheme))
    }

    /// The same file after some rules have mended its own tags. Words are compared by Uzbek keys.
    pub fn corrected(&self, rules: &[Rule]) -> Self {
        let column = self.columns.column_for(self.scheme);
        let mut corrected = self.clone();
        for sentence in &mut corrected.sentences {
            let facts = word_facts(&sentence.forms());
            let mut tags: Vec<&str> = sentence.words().map(|word| self.own_tag(word)).collect();
            let mut is_changed = false;
            for rule in rules.iter().filter(|rule| rule.is_on) {
                for t in rule.hits(&facts, &tags) {
                    tags[t] = &rule.to;
                    is_changed = true;
                }
            }
            if is_changed {
                *sentence = sentence.with_words(|t, cells| cells.set(column, tags[t]));
            }
        }
        corrected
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

fn word_facts(words: &[&str]) -> Vec<WordFacts> {
    let mut facts = Vec::new();
    for (word, casing) in words.iter().zip(casings(words)) {
        facts.push(WordFacts {
            key: uzbek_key(word).into(),
            is_known: true,
            has_capital: casing.is_chosen_capital(),
        });
    }
    facts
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
