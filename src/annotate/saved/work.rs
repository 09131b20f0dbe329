//! Reads and writes documents and models in a [`Storage`].

use std::cell::Cell;
use std::collections::BTreeMap;

use super::pending::{PendingSave, Unsaved};
use super::storage::{Guard, Storage, StorageError, StoredRecord, Write};
use super::work_file::CarriedModel;
use super::{keys, record};
use crate::annotate::adapted_model::are_the_same;
use crate::annotate::document::Document;
use crate::annotate::history::History;
use crate::annotate::summary::Summary;
use crate::error::Error;
use crate::tagger::{OnlineUpdate, Rule};

#[derive(Debug)]
pub struct SavedWork<S>(pub S);

#[derive(Clone, Debug)]
pub struct SavedDocument {
    pub summary: Summary,
    pub document: Document,
    pub history: History,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaveOutcome {
    Saved,
    /// Another tab has saved since this one read. Nothing was written.
    Conflict,
    /// The document is no longer in storage. Nothing was written.
    Lost,
}

/// A model that the user trained or loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnModelTitle {
    pub id: String,
    pub title: String,
}

impl SavedDocument {
    pub fn new(summary: Summary, document: Document) -> Self {
        Self {
            summary,
            document,
            history: History::default(),
        }
    }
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

    /// Whether storage can be read, and has nothing of a document.
    pub async fn has_lost(&self, id: &str) -> bool {
        let found = self.0.read([&keys::summary(id)]).await;
        found.is_ok_and(|[records]| exact(records).is_none())
    }

    /// Fails unless the whole document is there. A damaged history is only left out.
    pub async fn open(&self, id: &str) -> Result<SavedDocument, Error> {
        let [summaries, chunks, steps] = self
            .read([&keys::summary(id), &keys::chunks(id), &keys::steps(id)])
            .await;
        let summary = record::read_summary(&exact(summaries).ok_or_else(record::damaged)?)?;
        let mut passages = Vec::new();
        for chunk in chunks {
            passages.extend(record::read_chunk(&chunk.value)?);
        }
        let document = Document {
            columns: summary.columns,
            passages,
            trailer: summary.trailer.clone(),
        };
        if document.passages.len() != summary.sentences || !document.is_sound() {
            return Err(record::damaged());
        }
        let history = read_history(&steps, summary.next_step).unwrap_or_default();
        Ok(SavedDocument {
            summary,
            document,
            history,
        })
    }

    /// Saves on condition that no other tab has saved the document since this one did.
    pub async fn save(&self, pending: PendingSave) -> Result<SaveOutcome, StorageError> {
        let is_there = Cell::new(false);
        let guard = Guard {
            key: &keys::summary(&pending.document),
            allows: &|stored| {
                is_there.set(stored.is_some());
                stored_revision(stored) == Some(pending.previous_revision)
            },
        };
        if self.0.write(Some(guard), pending.writes).await? {
            Ok(SaveOutcome::Saved)
        } else if is_there.get() {
            Ok(SaveOutcome::Conflict)
        } else {
            Ok(SaveOutcome::Lost)
        }
    }

    /// Saves a document that is not open, unless its ID is taken.
    pub async fn add(
        &self,
        summary: &Summary,
        document: &Document,
    ) -> Result<SaveOutcome, StorageError> {
        let summary = Summary {
            revision: 1,
            next_step: 0,
            ..summary.clone()
        };
        self.save(PendingSave::new(
            &summary,
            document,
            &Unsaved::whole(document, &History::default()),
        ))
        .await
    }

    /// Moves a document into the bin or out of it, unless another tab saves it meanwhile.
    pub async fn set_binned(&self, id: &str, is_binned: bool) -> Result<SaveOutcome, StorageError> {
        let [records] = self.0.read([&keys::summary(id)]).await?;
        let Some(Ok(mut summary)) = exact(records).map(|stored| record::read_summary(&stored))
        else {
            return Ok(SaveOutcome::Lost);
        };
        summary.is_binned = is_binned;
        summary.revision += 1;
        self.save(PendingSave::new(
            &summary,
            &Document::default(),
            &Unsaved::default(),
        ))
        .await
    }

    /// Deletes a document for good, unless another tab has saved it since it was `listed`.
    pub async fn delete(&self, listed: &Summary) -> Result<bool, StorageError> {
        let id = &listed.id;
        let guard = Guard {
            key: &keys::summary(id),
            allows: &|stored| stored_revision(stored).is_none_or(|now| now == listed.revision),
        };
        let writes = vec![
            Write::Remove(keys::summary(id)),
            Write::Clear(keys::chunks(id)),
            Write::Clear(keys::steps(id)),
            Write::Remove(keys::backup(id)),
        ];
        self.0.write(Some(guard), writes).await
    }

    /// For each document that has been downloaded, how many edits it then had.
    pub async fn backups(&self) -> BTreeMap<String, u32> {
        self.read_all(keys::BACKUPS, record::read_count).await
    }

    pub async fn note_backups(&self, backups: &BTreeMap<String, u32>) -> Result<(), StorageError> {
        let writes = backups
            .iter()
            .map(|(id, &edits)| Write::Put(keys::backup(id), record::write_count(edits)));
        self.write(writes.collect()).await
    }

    pub async fn annotator(&self) -> Option<String> {
        self.read_all(keys::ANNOTATOR, record::read_text)
            .await
            .remove("")
    }

    pub async fn keep_annotator(&self, name: &str) -> Result<(), StorageError> {
        self.write(vec![Write::Put(
            keys::ANNOTATOR.to_owned(),
            record::write_text(name),
        )])
        .await
    }

    /// What a model has learnt from accepted sentences.
    pub async fn updates(&self, model: &str) -> BTreeMap<String, OnlineUpdate> {
        self.read_all(&keys::updates(model), record::read_update)
            .await
    }

    /// The user's rules for a model, if they have replaced its own.
    pub async fn rules(&self, model: &str) -> Option<Vec<Rule>> {
        self.read_all(&keys::rules(model), record::read_rules)
            .await
            .remove("")?
    }

    /// Saves rules on condition that those `expected` are still the stored ones.
    pub async fn save_rules(
        &self,
        model: &str,
        expected: Option<&[Rule]>,
        rules: Option<&[Rule]>,
    ) -> Result<bool, StorageError> {
        let key = keys::rules(model);
        let guard = Guard {
            key: &key,
            allows: &|stored| {
                let stored = stored.and_then(|stored| record::read_rules(stored).ok()?);
                are_the_same(stored.as_deref(), expected)
            },
        };
        self.0
            .write(
                Some(guard),
                vec![Write::Put(key.clone(), record::write_rules(rules))],
            )
            .await
    }

    pub async fn own_models(&self) -> Vec<OwnModelTitle> {
        let [records] = self.read([keys::MODEL_TITLES]).await;
        let mut models = Vec::new();
        for StoredRecord { key, value } in records {
            let title = record::read_text(&value).unwrap_or(key.clone());
            models.push(OwnModelTitle { id: key, title });
        }
        models
    }

    pub async fn model_file(&self, id: &str) -> Option<Vec<u8>> {
        let [records] = self.read([&keys::model_file(id)]).await;
        exact(records)
    }

    /// Adds all that it has to what is stored under its name.
    pub async fn keep_model(&self, model: CarriedModel) -> Result<(), StorageError> {
        let name = &model.name;
        let mut writes = Vec::new();
        if let Some(file) = model.file {
            writes.push(Write::Put(keys::model_file(name), file));
        }
        if let Some(title) = &model.title {
            writes.push(Write::Put(
                keys::model_title(name),
                record::write_text(title),
            ));
        }
        for (key, update) in &model.updates {
            writes.push(Write::Put(
                keys::updates(name) + key,
                record::write_update(update),
            ));
        }
        self.write(writes).await?;
        if let Some(rules) = &model.rules {
            self.save_rules(name, None, Some(rules)).await?;
        }
        Ok(())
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

    /// The records under a prefix that can be read, by the rest of their keys.
    async fn read_all<T>(
        &self,
        prefix: &str,
        parse: fn(&[u8]) -> Result<T, Error>,
    ) -> BTreeMap<String, T> {
        let [records] = self.read([prefix]).await;
        let mut found = BTreeMap::new();
        for StoredRecord { key, value } in records {
            if let Ok(content) = parse(&value) {
                found.insert(key, content);
            }
        }
        found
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

/// The record whose key is the prefix itself.
fn exact(records: Vec<StoredRecord>) -> Option<Vec<u8>> {
    let found = records.into_iter().find(|record| record.key.is_empty())?;
    Some(found.value)
}

fn read_history(records: &[StoredRecord], next: u32) -> Option<History> {
    let first: u32 = records.first()?.key.parse().ok()?;
    let steps = records
        .iter()
        .map(|step| record::read_step(&step.value).ok());
    Some(History::restored(
        steps.collect::<Option<_>>()?,
        first,
        next,
    ))
}
