//! Work as the browser stores it. Every record is JSON: `{"version": 1, "content": …}`.
//!
//! A document is one [`Summary`] and its passages in chunks, so that an edit rewrites one chunk.

use std::collections::BTreeSet;
use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Document, Passage, PassageId, Spot};
use crate::corpus::{Sentence, TagColumns};
use crate::error::{Error, Result};

const VERSION: u32 = 1;
/// A chunk holds what began as 64 sentences.
const CHUNK_BITS: u32 = 37;

/// All of a document but its passages.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Summary {
    pub id: String,
    pub name: String,
    /// The model's name in the menu.
    pub model: String,
    pub learns: bool,
    /// Rises with every save, which is how a tab finds that another has saved since.
    pub revision: u32,
    /// Milliseconds since 1970.
    pub saved_at: f64,
    pub cursor: Spot,
    pub sentences: usize,
    pub accepted: usize,
    pub columns: TagColumns,
    pub trailer: Option<Sentence>,
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    content: T,
}

pub fn to_saved(content: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(&Versioned { version: VERSION, content })
        .expect("saved work has only strings and numbers as keys")
}

pub fn from_saved<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    match serde_json::from_slice::<Versioned<T>>(bytes) {
        Ok(Versioned { version: VERSION, content }) => Ok(content),
        _ => Err(match serde_json::from_slice::<Versioned<serde::de::IgnoredAny>>(bytes) {
            Ok(saved) if saved.version > VERSION => {
                Error::Corpus("it was saved by a newer Panjara than this site has".into())
            }
            _ => damaged(),
        }),
    }
}

fn damaged() -> Error {
    Error::Corpus("the browser's copy of it is damaged".into())
}

pub(super) fn chunk_of(id: PassageId) -> u64 {
    id >> CHUNK_BITS
}

impl Document {
    /// `chunks` must be in the order of their numbers.
    pub fn from_chunks(summary: &Summary, chunks: impl IntoIterator<Item = Vec<u8>>) -> Result<Self> {
        let mut passages: Vec<Rc<Passage>> = Vec::new();
        for chunk in chunks {
            passages.extend(from_saved::<Vec<Rc<Passage>>>(&chunk)?);
        }
        let is_whole = passages.len() == summary.sentences
            && !passages.is_empty()
            && passages.is_sorted_by(|a, b| a.id < b.id)
            && !passages.iter().any(|passage| passage.is_empty());
        is_whole
            .then(|| Self { columns: summary.columns, passages, trailer: summary.trailer.clone() })
            .ok_or_else(damaged)
    }

    pub fn chunk(&self, number: u64) -> Vec<u8> {
        let end = |number: u64| self.passages.partition_point(|passage| chunk_of(passage.id) < number);
        to_saved(&&self.passages[end(number)..end(number + 1)])
    }

    pub fn chunk_numbers(&self) -> BTreeSet<u64> {
        self.passages.iter().map(|passage| chunk_of(passage.id)).collect()
    }
}
