//! What has changed since a document was last saved, and the writes that would save it.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::storage::Write;
use super::{keys, record};
use crate::annotate::adapted_model::AdaptedModel;
use crate::annotate::document::Document;
use crate::annotate::history::History;
use crate::annotate::passage::{Passage, PassageId};
use crate::annotate::summary::Summary;

/// A chunk holds what began as 64 sentences.
const CHUNK_BITS: u32 = 37;

/// The records that are out of date. The summary is written with any of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unsaved {
    has_summary: bool,
    chunks: BTreeSet<u64>,
    /// The numbers of the steps that were added to the history or dropped from it.
    steps: BTreeSet<u32>,
    /// The keys of the updates that were learnt or forgotten.
    updates: BTreeSet<String>,
}

impl Unsaved {
    pub fn whole(document: &Document, history: &History) -> Self {
        let mut unsaved = Self::default();
        unsaved.add_steps(history.numbers());
        for passage in &document.passages {
            unsaved.add_passage(passage.id);
        }
        unsaved
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn add_summary(&mut self) {
        self.has_summary = true;
    }

    pub fn add_steps(&mut self, numbers: impl IntoIterator<Item = u32>) {
        self.steps.extend(numbers);
    }

    pub fn add_passage(&mut self, id: PassageId) {
        self.chunks.insert(chunk_of(id));
    }

    pub fn add_update(&mut self, key: String) {
        self.updates.insert(key);
    }

    pub fn drop_updates(&mut self) {
        self.updates.clear();
    }

    pub fn merge(&mut self, other: Self) {
        self.has_summary |= other.has_summary;
        self.steps.extend(other.steps);
        self.chunks.extend(other.chunks);
        self.updates.extend(other.updates);
    }
}

/// The writes that take a saved document from one revision to the next.
#[derive(Debug)]
pub struct PendingSave {
    pub(super) document: String,
    /// The revision that must still be the stored one. It is 0 for a new document.
    pub(super) previous_revision: u32,
    pub(super) writes: Vec<Write>,
}

impl PendingSave {
    /// `summary` has the new revision.
    pub fn new(summary: &Summary, document: &Document, unsaved: &Unsaved) -> Self {
        let mut writes = vec![Write::Put(
            keys::summary(&summary.id),
            record::write_summary(summary),
        )];
        for &number in &unsaved.chunks {
            writes.push(Write::Put(
                keys::chunk(&summary.id, number),
                record::write_chunk(chunk(document, number)),
            ));
        }
        Self {
            document: summary.id.clone(),
            previous_revision: summary.revision - 1,
            writes,
        }
    }

    pub fn add_steps(&mut self, history: &History, unsaved: &Unsaved) {
        for &number in &unsaved.steps {
            let key = keys::step(&self.document, number);
            self.writes.push(match history.step(number) {
                Some(step) => Write::Put(key, record::write_step(step)),
                None => Write::Remove(key),
            });
        }
    }

    pub fn add_updates(&mut self, adapted: &AdaptedModel, unsaved: &Unsaved) {
        for key in &unsaved.updates {
            let stored_key = keys::updates(adapted.name()) + key;
            self.writes.push(match adapted.updates().get(key) {
                Some(update) => Write::Put(stored_key, record::write_update(update)),
                None => Write::Remove(stored_key),
            });
        }
    }
}

fn chunk_of(id: PassageId) -> u64 {
    id >> CHUNK_BITS
}

fn chunk(document: &Document, number: u64) -> &[Rc<Passage>] {
    let start = document
        .passages
        .partition_point(|passage| chunk_of(passage.id) < number);
    let end = document
        .passages
        .partition_point(|passage| chunk_of(passage.id) <= number);
    &document.passages[start..end]
}
