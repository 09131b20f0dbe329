//! What the model says of every word of a document. It takes a while, so it is made off the page's
//! thread, and it holds nothing that a correction would make untrue of the corrected word.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::decoded::DecodedPassage;
use super::document::Document;
use super::merged::{ExportOptions, MergedPassage};
use super::passage::PassageId;
use crate::Tagger;
use crate::corpus::{TagColumns, TagId};
use crate::search::SearchIndex;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Survey {
    passages: BTreeMap<PassageId, Vec<SurveyedWord>>,
    pub index: SearchIndex,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct SurveyedWord {
    /// Under the given tags.
    pub constrained: Prediction,
    /// With the model left to itself.
    pub free: Prediction,
    /// The probability of the `constrained` tag under plain tags, or 1 if the model has no others.
    pub second_opinion: f32,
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

    pub(super) fn get(&self, id: PassageId) -> Option<&[SurveyedWord]> {
        self.passages.get(&id).map(Vec::as_slice)
    }

    pub(super) fn update(&mut self, decoded: &DecodedPassage, columns: TagColumns) {
        let plain = decoded.lattice().plain_confidences().unwrap_or_default();
        let mut words = Vec::new();
        for (t, word) in decoded.words.iter().enumerate() {
            words.push(SurveyedWord {
                constrained: Prediction::new(word.tag.unwrap_or(word.free_tag), word.confidence),
                free: Prediction::new(word.free_tag, word.free_confidence),
                second_opinion: plain.get(t).map_or(1.0, |&p| p as f32),
            });
        }
        let id = decoded.passage.id;
        let merged = MergedPassage::new(decoded, columns, ExportOptions::default());
        self.passages.insert(id, words);
        self.index.insert(id, &merged.sentence, &merged.records);
    }

    pub(super) fn remove(&mut self, id: PassageId) {
        self.passages.remove(&id);
        self.index.remove(id);
    }
}
