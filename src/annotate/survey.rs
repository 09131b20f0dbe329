//! What the model says of every word of a document. It takes a while, so it is made off the page's
//! thread, and it holds nothing that a correction would make untrue of the corrected word.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Decoded, Document, PassageId};
use crate::Tagger;
use crate::corpus::TagColumns;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Survey(pub(super) BTreeMap<PassageId, Surveyed>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Surveyed {
    pub words: Vec<Opinion>,
    /// Joined by tabs.
    pub lemmas: String,
}

/// Two tags, each with its probability. A model has at most 100.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Opinion {
    /// Under the given tags.
    pub bound: (u8, f32),
    /// With the model left to itself.
    pub free: (u8, f32),
}

impl Survey {
    /// `progress` gets the share that is done.
    pub fn new(document: &Document, tagger: &Tagger, progress: &mut dyn FnMut(f64)) -> Self {
        let mut survey = Self::default();
        for (done, passage) in document.passages.iter().enumerate() {
            progress(done as f64 / document.passages.len() as f64);
            survey.update(&Decoded::new(passage.clone(), document.columns, tagger), document.columns);
        }
        survey
    }

    pub(super) fn update(&mut self, decoded: &Decoded, columns: TagColumns) {
        let words = decoded.words.iter().map(|word| Opinion {
            bound: (word.state.unwrap_or(word.opinion.0) as u8, word.confidence as f32),
            free: (word.opinion.0 as u8, word.opinion.1 as f32),
        });
        let has_lemmas = decoded.passage.sentence.words().all(|word| word.get(crate::corpus::Column::Lemma).is_some());
        let records = if has_lemmas { Vec::new() } else { decoded.records(columns) };
        let lemmas = records.into_iter().map(|record| record.lemma.unwrap_or_default()).collect::<Vec<_>>().join("\t");
        self.0.insert(decoded.passage.id, Surveyed { words: words.collect(), lemmas });
    }
}
