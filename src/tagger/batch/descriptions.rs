//! The lemmas and features of tagged words, packed closely.

use std::ops::Range;

use hashbrown::HashMap;

use crate::corpus::{Feats, TagId, Tagset};
use crate::morph::{Analyser, Analysis, FeatsGrounds, WordUse};
use crate::tagger::language::{
    ClauseMark, Language, Observation, WordAnalysis, WordClass, choose_analysis,
};
use crate::tagger::model::Model;

/// They are numbered in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub struct WordDescriptions {
    words: Vec<WordDescription>,
    lemmas: String,
    /// There are few different ones, so each is kept once.
    feats: Vec<Feats>,
    feats_numbers: HashMap<Feats, u32>,
    feats_by_grounds: HashMap<FeatsGrounds, u32>,
}

#[derive(Clone, Debug)]
struct WordDescription {
    lemma: Range<u32>,
    feats_within_clause: u32,
    feats_at_clause_end: u32,
    mark: ClauseMark,
}

/// A word's tag in the tagger's own tagset, and its names in those that the model has.
#[derive(Clone, Copy)]
pub struct WordTags {
    own: TagId,
    pub national: Option<&'static str>,
    pub upos: Option<&'static str>,
}

impl WordTags {
    pub fn new(model: &Model, own: TagId) -> Self {
        let tags = Self {
            own,
            national: None,
            upos: None,
        };
        tags.with(model.tagset(), own)
    }

    pub fn with(mut self, tagset: Option<Tagset>, tag: TagId) -> Self {
        match tagset {
            Some(Tagset::National) => self.national = Some(Tagset::National.tag(tag)),
            Some(Tagset::Upos) => self.upos = Some(Tagset::Upos.tag(tag)),
            None => {}
        }
        self
    }
}

impl WordDescriptions {
    /// Roughly how much memory they hold.
    pub fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice())
            + self.lemmas.len()
            + self.feats_by_grounds.allocation_size()
    }

    pub fn lemma(&self, number: usize) -> &str {
        let range = &self.words[number].lemma;
        &self.lemmas[range.start as usize..range.end as usize]
    }

    pub fn feats(&self, number: usize, ends_clause: bool) -> &Feats {
        let word = &self.words[number];
        if ends_clause {
            &self.feats[word.feats_at_clause_end as usize]
        } else {
            &self.feats[word.feats_within_clause as usize]
        }
    }

    pub fn mark(&self, number: usize) -> ClauseMark {
        self.words[number].mark
    }

    /// Returns the new description's number. `word` is the one that `form` was taken for.
    pub fn add(
        &mut self,
        language: &Language,
        form: &str,
        word: &Observation,
        tags: WordTags,
    ) -> usize {
        let analysed = self.by_grammar(language, form, word, tags);
        let description =
            analysed.unwrap_or_else(|| self.as_learnt(language, form, word, tags.own));
        self.words.push(description);
        self.words.len() - 1
    }

    fn by_grammar(
        &mut self,
        language: &Language,
        form: &str,
        word: &Observation,
        tags: WordTags,
    ) -> Option<WordDescription> {
        let analyser = language.analyser()?;
        let national = tags.national?;
        let upos = tags.upos.unwrap_or_else(|| Tagset::usual_upos(national));
        let is_name = tags.upos == Some("PROPN");
        let analysis = choose_analysis(language, form, word, WordClass { national, is_name })?;
        let within = WordUse {
            upos,
            ends_clause: false,
        };
        let at_end = WordUse {
            upos,
            ends_clause: true,
        };
        Some(WordDescription {
            feats_within_clause: self.feats_of(analyser, &analysis, within),
            feats_at_clause_end: self.feats_of(analyser, &analysis, at_end),
            mark: ClauseMark::new(word, Some(&analysis)),
            lemma: self.keep(&WordAnalysis::new(analyser, form, word, analysis, is_name).lemma()),
        })
    }

    fn as_learnt(
        &mut self,
        language: &Language,
        form: &str,
        word: &Observation,
        tag: TagId,
    ) -> WordDescription {
        let (lemma, _) = language
            .learnt_stem(form, &word.key, tag)
            .unwrap_or_default();
        let feats = self.number_of(language.learnt_feats(&word.key, tag));
        WordDescription {
            lemma: self.keep(&lemma),
            feats_within_clause: feats,
            feats_at_clause_end: feats,
            mark: ClauseMark::new(word, None),
        }
    }

    fn keep(&mut self, lemma: &str) -> Range<u32> {
        let start = self.lemmas.len() as u32;
        self.lemmas += lemma;
        start..self.lemmas.len() as u32
    }

    fn feats_of(&mut self, analyser: &Analyser, analysis: &Analysis, used: WordUse) -> u32 {
        let grounds = analyser.feats_grounds(analysis, used);
        if let Some(&number) = self.feats_by_grounds.get(&grounds) {
            return number;
        }
        let number = self.number_of(analyser.feats_on(&grounds));
        self.feats_by_grounds.insert(grounds, number);
        number
    }

    fn number_of(&mut self, feats: Feats) -> u32 {
        *self.feats_numbers.entry(feats).or_insert_with_key(|feats| {
            self.feats.push(feats.clone());
            self.feats.len() as u32 - 1
        })
    }
}
