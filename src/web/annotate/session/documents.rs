//! Opening, listing and deleting documents. Nothing replaces the open one until it has been read whole.

use std::fmt::Display;
use std::rc::Rc;

use crate::annotate::{Bench, Document, Summary, from_saved};
use crate::classroom::Message;
use crate::corpus::{LARGEST_FILE_MB, ReadOptions, TagColumns};
use crate::jobs::{Job, Reply};
use gloo_timers::future::TimeoutFuture;
use web_sys::File;

use super::saving::{SUMMARIES, chunks_of};
use super::tasks::{Stop, failure};
use super::{Saving, Session, TEXT_PANE, Trouble, new_id};
use crate::web::browser::{confirm, read_file, window};
use crate::web::database::Write;

/// In session storage, so that each tab reloads its own document.
const OPEN_DOCUMENT: &str = "panjara:1:document";

pub(super) fn remember_open(id: &str) {
    let _ = window().session_storage().ok().flatten().map(|storage| storage.set_item(OPEN_DOCUMENT, id));
}

fn refusal(name: &str, cause: &dyn Display) -> Message {
    Message::new("library.refused", &[&name, cause])
}

impl Session {
    /// Reads what is saved, once, and goes back to the document that was last worked on.
    pub fn start(&self) {
        if std::mem::replace(&mut self.desk_mut().has_started, true) {
            return;
        }
        self.spawn(|session| async move {
            session.list_saved().await;
            let open =
                window().session_storage().ok().flatten().and_then(|storage| storage.get_item(OPEN_DOCUMENT).ok()?);
            let ids: Vec<String> = session.desk().documents.iter().map(|summary| summary.id.clone()).collect();
            if let Some(id) = open.filter(|id| ids.contains(id)).or(ids.into_iter().next()) {
                session.clone().open_saved(id).await;
            }
            session.update(|desk| desk.is_ready = true);
            session.share_model();
        });
    }

    pub async fn show_library(self) {
        self.update(|desk| (desk.shows_library, desk.focus) = (true, Some("#open")));
        self.finish_saving().await;
        self.list_saved().await;
    }

    pub async fn open_file(self, file: File) {
        match read_file(&file, LARGEST_FILE_MB).await {
            Ok(bytes) => self.open_bytes(file.name(), bytes.into(), ReadOptions::default()).await,
            Err(message) => self.update(|desk| desk.trouble = Some(message.into())),
        }
    }

    /// A pasted text is named after its first words.
    pub async fn open_text(self, text: String) {
        let start = text.split_whitespace().take(4).collect::<Vec<_>>().join(" ");
        let name =
            if start.is_empty() { text!(self.store(), "library.pasted") } else { start.chars().take(40).collect() };
        self.open_bytes(name, text.into_bytes().into(), ReadOptions::default()).await;
    }

    pub async fn open_bytes(self, name: String, bytes: Rc<[u8]>, reading: ReadOptions) {
        self.update(|desk| desk.trouble = None);
        let read_with = async |model: &str| {
            let tokeniser = self.learning(model).await.ok_or(Stop::Cancelled)?;
            let job = Job::Read { name: name.clone(), bytes: bytes.to_vec(), reading };
            self.work(Message::new("task.read", &[&name]), job, tokeniser.tagger()).await
        };
        let mut outcome = read_with(&self.present_model()).await;
        // Running text that turns out to be in another language is cut into words again, in that language's way.
        if let Ok(Reply::Document(document, _)) = &outcome
            && document.columns == TagColumns::default()
            && self.model_for(document) != self.present_model()
        {
            outcome = read_with(&self.model_for(document)).await;
        }
        match outcome {
            Ok(Reply::Document(document, notes)) => {
                let model = self.model_for(&document);
                let summary = Summary { id: new_id(), name: name.clone(), model, learns: true, ..Summary::default() };
                if self.put_on_bench(summary, document).await && !notes.is_empty() {
                    self.notify(Message::new("library.notes", &[&name, &notes.join("; ")]));
                }
            }
            Ok(Reply::Unreadable(cause, readings)) => {
                let retries = readings.into_iter().map(|reading| (name.clone(), bytes.clone(), reading)).collect();
                self.update(|desk| desk.trouble = Some(Trouble { message: refusal(&name, &cause), retries }));
            }
            Ok(Reply::Failed(cause)) => self.update(|desk| desk.trouble = Some(refusal(&name, &cause).into())),
            other => self.update(|desk| desk.trouble = failure(other).map(Trouble::from)),
        }
    }

    pub async fn open_saved(self, id: String) {
        let read = async { self.database().await?.read([&format!("{SUMMARIES}{id}"), &chunks_of(&id)]).await };
        let [summaries, chunks] = read.await.unwrap_or_default();
        let summary = from_saved::<Summary>(summaries.first().map_or(&[], |(_, summary)| summary));
        let chunks = chunks.into_iter().map(|(_, chunk)| chunk);
        match summary.and_then(|summary| Ok((Document::from_chunks(&summary, chunks)?, summary))) {
            Ok((document, summary)) => drop(self.put_on_bench(summary, document).await),
            Err(cause) => {
                let name = self
                    .desk()
                    .documents
                    .iter()
                    .find(|summary| summary.id == id)
                    .map_or(id, |summary| summary.name.clone());
                self.update(|desk| desk.trouble = Some(refusal(&name, &cause).into()));
            }
        }
    }

    /// Takes up what another tab has saved, if this one has nothing of its own to lose.
    pub async fn refresh(self) {
        self.list_saved().await;
        let newer = {
            let desk = self.desk();
            let open = desk.bench.as_ref().map(|bench| &bench.summary).filter(|_| !desk.shows_library);
            open.filter(|open| desk.documents.iter().any(|saved| saved.id == open.id && saved.revision > open.revision))
                .cloned()
        };
        if let Some(summary) = newer.filter(|_| !self.has_unsaved_work()) {
            self.notify(Message::new("saving.refreshed", &[&summary.name]));
            self.open_saved(summary.id).await;
        }
    }

    pub async fn delete(self, summary: Summary) {
        if !confirm(&text!(self.store(), "library.delete-question", summary.name)) {
            return;
        }
        self.finish_saving().await;
        self.update(|desk| {
            if desk.bench.take_if(|bench| bench.summary.id == summary.id).is_some() {
                (desk.survey, desk.saving) = (None, Saving::Done);
            }
        });
        let writes = vec![Write::Remove(format!("{SUMMARIES}{}", summary.id)), Write::Clear(chunks_of(&summary.id))];
        let _ = async { self.database().await?.write(None, writes).await }.await;
        self.list_saved().await;
    }

    async fn list_saved(&self) {
        let read = async { self.database().await?.read([SUMMARIES, super::saving::MODEL_TITLES]).await };
        let [summaries, titles] = read.await.unwrap_or_default();
        // One that cannot be read is listed by its ID, so that opening it can say why.
        let summary = |(id, saved): (String, Vec<u8>)| {
            from_saved(&saved).unwrap_or(Summary { name: id.clone(), id, ..Summary::default() })
        };
        let mut documents: Vec<Summary> = summaries.into_iter().map(summary).collect();
        documents.sort_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
        self.update(|desk| desk.documents = documents);
        self.list_models(titles);
    }

    /// Whether it was put there: the user may prefer to keep work that could not be saved.
    async fn put_on_bench(&self, summary: Summary, document: Document) -> bool {
        let Some(learning) = self.learning_or_default(&summary.model, &document).await else { return false };
        if !self.finish_saving().await && !confirm(&text!(self.store(), "saving.abandon-question")) {
            return false;
        }
        remember_open(&summary.id);
        let mut bench = Bench::new(summary, document, learning);
        bench.unsaved = (bench.summary.revision == 0).then(|| bench.document.chunk_numbers());
        self.update(|desk| {
            (desk.fills_gaps, desk.scheme_to_train) = (bench.document.columns == TagColumns::default(), None);
            (desk.bench, desk.survey, desk.trouble, desk.shows_library) = (Some(bench), None, None, false);
            (desk.saving, desk.focus, desk.reveals_cursor) = (Saving::Done, Some(TEXT_PANE), true);
        });
        self.spawn(|session| async move {
            // The text is painted first, since copying a large document takes a moment.
            TimeoutFuture::new(30).await;
            session.clone().save().await;
            session.survey().await;
        });
        true
    }
}
