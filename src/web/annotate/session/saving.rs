//! Saving. Every change is written at once, on condition that no other tab has saved since this one did.

use std::rc::Rc;

use crate::annotate::{Bench, Learning, Summary, from_saved, to_saved};
use crate::classroom::Message;
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::JsValue;

use super::{Session, new_id};
use crate::web::database::{Database, Write, is_full};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Saving {
    #[default]
    Done,
    Underway,
    Full,
    Forbidden,
}

/// The beginnings of the database's keys. docs/annotating.md lists them, and they must not change.
pub const SUMMARIES: &str = "document/";
pub const MODELS: &str = "model/";
pub const MODEL_TITLES: &str = "model-title/";

pub fn chunks_of(document: &str) -> String {
    format!("chunk/{document}/")
}

pub fn rules_of(model: &str) -> String {
    format!("rules/{model}/")
}

pub fn lessons_of(model: &str) -> String {
    format!("lesson/{}/", Learning::family(model))
}

impl Session {
    pub(super) async fn database(&self) -> Result<Rc<Database>, JsValue> {
        if let Some(database) = self.desk().database.clone() {
            return Ok(database);
        }
        let database = Rc::new(Database::open().await?);
        Ok(self.desk_mut().database.insert(database).clone())
    }

    pub fn has_unsaved_work(&self) -> bool {
        let desk = self.desk();
        desk.bench.as_ref().is_some_and(|bench| bench.unsaved.is_some() || desk.saving != Saving::Done)
    }

    pub async fn save(self) {
        if self.desk().saving == Saving::Underway {
            return;
        }
        while self.desk().bench.as_ref().is_some_and(|bench| bench.unsaved.is_some()) {
            self.update(|desk| desk.saving = Saving::Underway);
            let saving = match self.save_once().await {
                Ok(()) => Saving::Done,
                Err(error) if is_full(&error) => Saving::Full,
                Err(_) => Saving::Forbidden,
            };
            self.update(|desk| {
                (desk.saving, desk.last_failure) = (saving, Some(saving).filter(|&saving| saving != Saving::Done))
            });
            if saving != Saving::Done {
                // The connection may be what failed.
                self.desk_mut().database = None;
                return;
            }
        }
    }

    /// Waits until nothing more can be saved, and says whether everything was.
    pub(super) async fn finish_saving(&self) -> bool {
        self.with_bench(|bench| {
            while bench.has_lessons_to_learn() {
                bench.learn_some();
            }
        });
        while self.desk().saving == Saving::Underway {
            TimeoutFuture::new(20).await;
        }
        self.clone().save().await;
        !self.has_unsaved_work()
    }

    async fn save_once(&self) -> Result<(), JsValue> {
        let database = self.database().await?;
        let Some(((summary, mut writes), chunks, lessons)) = self.desk_mut().bench.as_mut().map(|bench| {
            let chunks = bench.unsaved.take().unwrap_or_default();
            (document_writes(bench, chunks.iter().copied()), chunks, bench.learning.take_unsaved())
        }) else {
            return Ok(());
        };
        writes.extend(lessons.iter().map(|(key, lesson)| {
            let key = lessons_of(&summary.model) + key;
            lesson.as_ref().map_or(Write::Remove(key.clone()), |lesson| Write::Put(key, to_saved(lesson)))
        }));
        let rules =
            self.desk_mut().bench.as_mut().and_then(|bench| {
                std::mem::take(&mut bench.has_unsaved_rules).then(|| to_saved(&bench.learning.rules()))
            });
        let has_rules = rules.is_some();
        writes.extend(rules.map(|rules| Write::Put(rules_of(&summary.model), rules)));
        let is_ours = |stored: Option<Vec<u8>>| {
            let revision = stored.map_or(Ok(0), |stored| from_saved::<Summary>(&stored).map(|stored| stored.revision));
            revision == Ok(summary.revision - 1)
        };
        let outcome = database.write(Some((&format!("{SUMMARIES}{}", summary.id), &is_ours)), writes).await;
        let store = self.store();
        if let Some(bench) = self.desk_mut().bench.as_mut().filter(|bench| bench.summary.id == summary.id) {
            if outcome == Ok(true) {
                bench.summary.revision = summary.revision;
            } else {
                bench.unsaved.get_or_insert_default().extend(chunks);
                bench.learning.return_unsaved(lessons);
                bench.has_unsaved_rules |= has_rules;
            }
            if outcome == Ok(false) {
                // Neither tab's work may be lost, so this one's becomes a document of its own.
                let name = text!(store, "saving.copy", summary.name);
                self.notify(Message::new("saving.conflict", &[&summary.name, &name]));
                bench.summary = Summary { id: new_id(), name, revision: 0, ..bench.summary.clone() };
                bench.unsaved = Some(bench.document.chunk_numbers());
                super::documents::remember_open(&bench.summary.id);
            }
        }
        outcome.map(drop)
    }
}

fn document_writes(bench: &Bench, chunks: impl Iterator<Item = u64>) -> (Summary, Vec<Write>) {
    let summary =
        Summary { revision: bench.summary.revision + 1, saved_at: js_sys::Date::now(), ..bench.summary.clone() };
    let chunk = |number| Write::Put(format!("{}{number:08}", chunks_of(&summary.id)), bench.document.chunk(number));
    let writes =
        chunks.map(chunk).chain([Write::Put(format!("{SUMMARIES}{}", summary.id), to_saved(&summary))]).collect();
    (summary, writes)
}
