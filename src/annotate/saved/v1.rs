//! Version 1 of saved work. These types are released, so no field or variant may be removed,
//! renamed or given another meaning. Each converts to today's type of the same name, and back if
//! later versions still write it.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::annotate::{document, passage, summary, values};
use crate::corpus::{self, Sentence};
use crate::tagger;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Summary {
    id: String,
    name: String,
    model: String,
    learns: bool,
    revision: u32,
    saved_at: f64,
    cursor: WordRef,
    sentences: usize,
    accepted: usize,
    columns: TagColumns,
    /// In CoNLL-U.
    trailer: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
struct WordRef {
    passage: u64,
    word: usize,
}

#[derive(Default, Serialize, Deserialize)]
struct TagColumns {
    upos: Option<Scheme>,
    xpos: Option<Scheme>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    Known(Tagset),
    Own,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tagset {
    National,
    Upos,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Passage {
    id: u64,
    /// In CoNLL-U.
    sentence: String,
    corrections: BTreeMap<usize, Correction>,
    is_accepted: bool,
    is_recut: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Correction {
    tags: Vec<(Scheme, String)>,
    is_confirmation: bool,
    lemma: Option<String>,
    cut: Option<Vec<String>>,
    subclasses: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
pub struct OnlineUpdate {
    words: Vec<String>,
    /// For each tagset, each word's tag and its number of boosts.
    layers: Vec<Vec<(String, u8)>>,
    #[serde(default)]
    unruled: Vec<String>,
}

/// Lines in version 1 of the rules' notation, or `None` for the model's own rules.
pub type Rules = Option<Vec<String>>;

impl From<Summary> for summary::Summary {
    fn from(stored: Summary) -> Self {
        Self {
            id: stored.id,
            name: stored.name,
            model: stored.model,
            learns: stored.learns,
            revision: stored.revision,
            saved_at: stored.saved_at,
            cursor: document::WordRef {
                passage: stored.cursor.passage,
                word: stored.cursor.word,
            },
            sentences: stored.sentences,
            accepted: stored.accepted,
            columns: corpus::TagColumns {
                upos: stored.columns.upos.map(Into::into),
                xpos: stored.columns.xpos.map(Into::into),
            },
            trailer: stored.trailer.map(Sentence::from_block),
            ..Self::default()
        }
    }
}

impl From<summary::Summary> for Summary {
    fn from(live: summary::Summary) -> Self {
        Self {
            id: live.id,
            name: live.name,
            model: live.model,
            learns: live.learns,
            revision: live.revision,
            saved_at: live.saved_at,
            cursor: WordRef {
                passage: live.cursor.passage,
                word: live.cursor.word,
            },
            sentences: live.sentences,
            accepted: live.accepted,
            columns: TagColumns {
                upos: live.columns.upos.map(Into::into),
                xpos: live.columns.xpos.map(Into::into),
            },
            trailer: live.trailer.map(|trailer| trailer.block().to_owned()),
        }
    }
}

impl From<Scheme> for corpus::Scheme {
    fn from(stored: Scheme) -> Self {
        match stored {
            Scheme::Known(Tagset::National) => Self::NATIONAL,
            Scheme::Known(Tagset::Upos) => Self::UPOS,
            Scheme::Own => Self::Own,
        }
    }
}

impl From<corpus::Scheme> for Scheme {
    fn from(live: corpus::Scheme) -> Self {
        match live {
            corpus::Scheme::NATIONAL => Self::Known(Tagset::National),
            corpus::Scheme::UPOS => Self::Known(Tagset::Upos),
            corpus::Scheme::Own => Self::Own,
        }
    }
}

impl From<Passage> for Rc<passage::Passage> {
    fn from(stored: Passage) -> Self {
        Self::new(passage::Passage {
            id: stored.id,
            sentence: Sentence::from_block(stored.sentence),
            corrections: stored
                .corrections
                .into_iter()
                .map(|(word, correction)| (word, correction.into()))
                .collect(),
            is_accepted: stored.is_accepted,
            is_recut: stored.is_recut,
            ..passage::Passage::default()
        })
    }
}

impl From<Correction> for passage::Correction {
    fn from(stored: Correction) -> Self {
        Self {
            tags: stored
                .tags
                .into_iter()
                .map(|(scheme, tag)| (scheme.into(), tag))
                .collect(),
            is_confirmation: stored.is_confirmation,
            values: values::WordValues {
                lemma: stored.lemma,
                cut: stored.cut,
                subclasses: stored.subclasses,
                feats: None,
            },
            ..Self::default()
        }
    }
}

impl From<OnlineUpdate> for tagger::OnlineUpdate {
    fn from(stored: OnlineUpdate) -> Self {
        let mut tagsets = Vec::new();
        for layer in stored.layers {
            tagsets.push(
                layer
                    .into_iter()
                    .map(|(tag, boosts)| tagger::UpdatedTag { tag, boosts })
                    .collect(),
            );
        }
        Self {
            words: stored.words,
            tagsets,
            exempt_from_rules: stored.unruled,
        }
    }
}

impl From<tagger::OnlineUpdate> for OnlineUpdate {
    fn from(live: tagger::OnlineUpdate) -> Self {
        let mut layers = Vec::new();
        for tagset in live.tagsets {
            layers.push(
                tagset
                    .into_iter()
                    .map(|word| (word.tag, word.boosts))
                    .collect(),
            );
        }
        Self {
            words: live.words,
            layers,
            unruled: live.exempt_from_rules,
        }
    }
}
