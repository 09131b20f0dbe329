//! Reads and writes documents and models in a [`Storage`].

use std::collections::BTreeMap;

use super::pending::PendingSave;
use super::storage::{Guard, Storage, StorageError, StoredRecord, Write};
use super::{keys, record};
use crate::annotate::document::Document;
use crate::annotate::summary::Summary;
use crate::error::Error;
use crate::tagger::{OnlineUpdate, Rule};

#[derive(Debug)]
pub struct SavedWork<S>(pub S);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaveOutcome {
    Saved,
    /// Another tab has saved or deleted the document since this one read it. Nothing was written.
    Conflict,
}

/// A model that the user trained or loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnModelTitle {
    pub id: String,
    pub title: String,
}

impl<S: Storage> SavedWork<S> {
    /// The documents, newest first. One that cannot be read is listed by its ID, so that opening it
    /// can say why.
    pub async fn documents(&self) -> Vec<Summary> {
        let [records] = self.read([keys::SUMMARIES]).await;
        let mut documents = Vec::new();
        for StoredRecord { key, value } in records {
            let unreadable = Summary {
                id: key.clone(),
                name: key,
                ..Summary::default()
            };
            documents.push(record::read_summary(&value).unwrap_or(unreadable));
        }
        documents.sort_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
        documents
    }

    /// Fails unless the whole document is there.
    pub async fn open(&self, id: &str) -> Result<(Summary, Document), Error> {
        let [summaries, chunks] = self.read([&keys::summary(id), &keys::chunks(id)]).await;
        let summary = record::read_summary(&summaries.first().ok_or_else(record::damaged)?.value)?;
        let mut passages = Vec::new();
        for chunk in chunks {
            passages.extend(record::read_chunk(&chunk.value)?);
        }
        let is_whole = passages.len() == summary.sentences
            && !passages.is_empty()
            && passages.is_sorted_by(|a, b| a.id < b.id)
            && passages.iter().all(|passage| !passage.is_empty());
        if !is_whole {
            return Err(record::damaged());
        }
        let document = Document {
            columns: summary.columns,
            passages,
            trailer: summary.trailer.clone(),
        };
        Ok((summary, document))
    }

    /// Saves on condition that no other tab has saved the document since this one did.
    pub async fn save(&self, pending: PendingSave) -> Result<SaveOutcome, StorageError> {
        let guard = Guard {
            key: &keys::summary(&pending.document),
            allows: &|stored| stored_revision(stored) == Some(pending.previous_revision),
        };
        if self.0.write(Some(guard), pending.writes).await? {
            Ok(SaveOutcome::Saved)
        } else {
            Ok(SaveOutcome::Conflict)
        }
    }

    pub async fn delete(&self, id: &str) -> Result<(), StorageError> {
        self.write(vec![
            Write::Remove(keys::summary(id)),
            Write::Clear(keys::chunks(id)),
        ])
        .await
    }

    /// What a model has learnt from accepted sentences.
    pub async fn updates(&self, model: &str) -> BTreeMap<String, OnlineUpdate> {
        let [records] = self.read([&keys::updates(model)]).await;
        let mut updates = BTreeMap::new();
        for StoredRecord { key, value } in records {
            if let Ok(update) = record::read_update(&value) {
                updates.insert(key, update);
            }
        }
        updates
    }

    /// The user's rules for a model, if they have replaced its own.
    pub async fn rules(&self, model: &str) -> Option<Vec<Rule>> {
        let [records] = self.read([&keys::rules(model)]).await;
        record::read_rules(&records.first()?.value).ok()?
    }

    pub async fn own_models(&self) -> Vec<OwnModelTitle> {
        let [records] = self.read([keys::MODEL_TITLES]).await;
        let mut models = Vec::new();
        for StoredRecord { key, value } in records {
            let title = record::read_title(&value).unwrap_or(key.clone());
            models.push(OwnModelTitle { id: key, title });
        }
        models
    }

    pub async fn model_file(&self, id: &str) -> Option<Vec<u8>> {
        let [records] = self.read([&keys::model_file(id)]).await;
        Some(records.into_iter().next()?.value)
    }

    pub async fn keep_model(
        &self,
        model: &OwnModelTitle,
        file: Vec<u8>,
    ) -> Result<(), StorageError> {
        self.write(vec![
            Write::Put(keys::model_file(&model.id), file),
            Write::Put(
                keys::model_title(&model.id),
                record::write_title(&model.title),
            ),
        ])
        .await
    }

    /// Deletes a model with all that it has learnt.
    pub async fn delete_model(&self, id: &str) -> Result<(), StorageError> {
        self.write(vec![
            Write::Remove(keys::model_file(id)),
            Write::Remove(keys::model_title(id)),
            Write::Clear(keys::updates(id)),
            Write::Clear(keys::rules(id)),
        ])
        .await
    }

    /// Storage that cannot be read holds nothing. The user is told when a save fails.
    async fn read<const N: usize>(&self, prefixes: [&str; N]) -> [Vec<StoredRecord>; N] {
        self.0
            .read(prefixes)
            .await
            .unwrap_or([const { Vec::new() }; N])
    }

    async fn write(&self, writes: Vec<Write>) -> Result<(), StorageError> {
        self.0.write(None, writes).await?;
        Ok(())
    }
}

/// 0 if nothing is stored, and `None` if what is stored cannot be read.
fn stored_revision(record: Option<&[u8]>) -> Option<u32> {
    match record {
        Some(record) => Some(record::read_summary(record).ok()?.revision),
        None => Some(0),
    }
}
