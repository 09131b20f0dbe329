//! What the model says of every word of a document. It takes a while, so it is made off the page's
//! thread, and it holds nothing that a correction would make untrue of the corrected word.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::document::Document;
use super::passage::PassageId;
use crate::Tagger;
use crate::corpus::{Feats, TagColumns, TagId};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Survey {
    passages: BTreeMap<PassageId, SurveyedPassage>,
    /// Each set of grammatical features that the words have, once.
    feats: Vec<Feats>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct SurveyedPassage {
    pub words: Vec<SurveyedWord>,
    /// Joined by tabs.
    pub lemmas: String,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct SurveyedWord {
    /// Under the given tags.
    pub constrained: Prediction,
    /// With the model left to itself.
    pub free: Prediction,
    /// The probability of the `constrained` tag under plain tags, or 1 if the model has no others.
    pub second_opinion: f32,
    /// A position among the survey's sets of features.
    feats: u32,
}

/// A tag and its probability, kept small since a document can have millions.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Prediction {
    tag: u8,
    pub confidence: f32,
}

impl Prediction {
    fn new(tag: TagId, confidence: f64) -> Self {
        Self {
            tag: tag.index() as u8,
            confidence: confidence as f32,
        }
    }

    pub fn tag(self) -> TagId {
        TagId::new(self.tag.into())
    }
}

impl Survey {
    /// `progress` gets the share that is done.
    pub fn new(document: &Document, tagger: &Tagger, progress: &mut dyn FnMut(f64)) -> Self {
        let tagger = &document.fit(tagger);
        let mut survey = Self::default();
        for (done, passage) in document.passages.iter().enumerate() {
            progress(done as f64 / document.passages.len() as f64);
            let decoded = DecodedPassage::new(passage.clone(), document.columns, tagger);
            survey.update(&decoded, document.columns);
        }
        survey
    }

    pub(super) fn get(&self, id: PassageId) -> Option<&SurveyedPassage> {
        self.passages.get(&id)
    }

    pub(super) fn feats(&self, word: SurveyedWord) -> Option<&Feats> {
        self.feats.get(word.feats as usize)
    }

    pub(super) fn update(&mut self, decoded: &DecodedPassage, columns: TagColumns) {
        let plain = decoded.lattice().plain_confidences().unwrap_or_default();
        let mut words = Vec::new();
        let mut lemmas = Vec::new();
        for (t, described) in DescribedWord::all(decoded, columns).into_iter().enumerate() {
            let word = &decoded.words[t];
            words.push(SurveyedWord {
                constrained: Prediction::new(word.tag.unwrap_or(word.free_tag), word.confidence),
                free: Prediction::new(word.free_tag, word.free_confidence),
                second_opinion: plain.get(t).map_or(1.0, |&p| p as f32),
                feats: self.number_of(described.record.feats),
            });
            lemmas.push(described.record.lemma.unwrap_or_default());
        }
        let lemmas = lemmas.join("\t");
        self.passages
            .insert(decoded.passage.id, SurveyedPassage { words, lemmas });
    }

    fn number_of(&mut self, feats: Feats) -> u32 {
        let known = self.feats.iter().position(|known| *known == feats);
        let position = known.unwrap_or(self.feats.len());
        if known.is_none() {
            self.feats.push(feats);
        }
        position as u32
    }
}
